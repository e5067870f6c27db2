"""Convert one text of a lesson from Markdown, and find the mistakes in it."""

import re
from collections.abc import Sequence
from html import escape
from typing import Any
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

from kuramoto_dash.teaching.markup.formulas import mathml
from kuramoto_dash.teaching.markup.plain import plain_text
from kuramoto_dash.teaching.markup.tree import Node, elements, parsed

LONGEST_QUOTE = 60
QUOTES_ADVICE = "Put a text that has backslashes in single quotes, as in '$\\theta$'."
# Between double quotes, TOML turns the start of \beta, \frac, \rho, \theta and \nu into a control
# character without complaint.
_EATEN_BACKSLASH = re.compile(
    r"[\x08\x0c\r]|(?<=[^\n\t])\t[a-z]|\$([^$\s][^$\n]*)?\n(u|abla|eq)(?![a-z])[^$\n]*(?<! )\$"
)
# A browser would begin a new line between a formula and the full stop after it.
_PUNCTUATED = re.compile(r"\(?<math>(?:(?!</math>).)*</math>[.,;:?!)]+")


class Prose(str):
    """A text in its plain form, which also carries its typeset form and its mistakes."""

    nodes: list[Node]
    faults: list[str]

    @property
    def has_markup(self) -> bool:
        """Whether it has anything besides paragraphs, which the plain form can show too."""
        return any(tag != "p" for tag, *_ in elements(self.nodes))

    @property
    def pictures(self) -> list[str]:
        """The names of the pictures that it shows, relative to the lesson's folder."""
        return [attributes["src"] for tag, attributes, *_ in elements(self.nodes) if tag == "img"]


def typeset(source: str, *, inline: bool = False, readings: bool = False) -> Prose:
    """Convert Markdown with formulas. An `inline` text is one line, without paragraphs or lists.

    Nothing is refused. A formula that cannot be converted is shown as it was written, and the
    result's `faults` say why. `readings` is passed on to `mathml`.
    """
    faults: list[str] = []
    if _EATEN_BACKSLASH.search(source):
        faults.append(f"the double quotes round it have swallowed a backslash. {QUOTES_ADVICE}")
    tokens = _MARKDOWN.parseInline(source) if inline else _MARKDOWN.parse(source)
    if any(token.level + 1 >= _MARKDOWN.options.maxNesting for token in tokens):
        faults.append("its lists or quotations are nested too deeply to be shown.")
    context = {"faults": faults, "readings": readings}
    markup = _MARKDOWN.renderer.render(tokens, _MARKDOWN.options, context)
    nodes = parsed(_PUNCTUATED.sub(r'<span style="white-space: nowrap">\g<0></span>', markup))
    prose = Prose(plain_text(nodes) or source)
    prose.nodes, prose.faults = nodes, faults
    return prose


def _formula(_: Any, tokens: Sequence[Token], at: int, __: Any, context: dict[str, Any]) -> str:
    token = tokens[at]
    latex, display = token.content.strip(), token.type != "math_inline"
    try:
        markup = mathml(latex, display=display, readings=context["readings"])
    except ValueError as error:
        quoted = " ".join(latex.split())
        quoted = quoted[:LONGEST_QUOTE] + "…" * (len(quoted) > LONGEST_QUOTE)
        context["faults"].append(f"the formula ${quoted}$ cannot be rendered. {error}")
        markup = f"<code>{escape(latex)}</code>"
    return f"<p>{markup}</p>" if token.block else markup


def _text(_: Any, tokens: Sequence[Token], at: int, __: Any, context: dict[str, Any]) -> str:
    if command := re.search(r"\\[A-Za-z]{2,}", text := tokens[at].content):
        context["faults"].append(
            f"{command[0]} is outside any formula. Put a formula between $ signs, with no digit "
            "just before or after them."
        )
    return escape(text)


def _picture(_: Any, tokens: Sequence[Token], at: int, __: Any, context: dict[str, Any]) -> str:
    token = tokens[at]
    name = unquote(str(token.attrs["src"])).replace("\\", "/").removeprefix("./")
    description = str(typeset(token.content, inline=True))
    if not description:
        context["faults"].append(
            f"the picture {name} has no description. Write one in its square brackets, for "
            "students who cannot see it."
        )
    return f'<img src="{escape(name)}" alt="{escape(description)}" />'


def _markdown() -> MarkdownIt:
    # Without "code", a text that is indented in the file is not mistaken for a program.
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table").disable("code")
    # Without digits next to the signs, "$5 and $6" is not a formula.
    markdown.use(dollarmath_plugin, allow_labels=False, allow_digits=False, double_inline=True)
    for kind in ("math_inline", "math_inline_double", "math_block"):
        markdown.add_render_rule(kind, _formula)
    markdown.add_render_rule("text", _text)
    markdown.add_render_rule("image", _picture)
    markdown.add_render_rule("softbreak", lambda *_: " ")
    return markdown


_MARKDOWN = _markdown()
