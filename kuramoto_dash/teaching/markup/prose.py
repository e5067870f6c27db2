"""Convert one text of a lesson from Markdown, and find the mistakes in it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from html import escape
from typing import Any
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.token import Token

from kuramoto_dash.teaching.markup.formulas import FORMULA, mathml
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
# Formulas are taken out first, or Markdown would divide a table's row at the bars of |r|.
_FORMULA_OR_OTHER = re.compile(
    rf"""{FORMULA}
      | (?P<literal> ```.*?``` | `[^`]*` | \\[$\\] | \$(?=\d) )
      | \]\( (?P<address> [^()<>"\n]* ) \)
      | (?P<unpaired> \$+ )""",
    re.VERBOSE | re.DOTALL,
)
# Two characters that Unicode leaves for private use enclose the number of a formula.
_PLACEHOLDER = re.compile("\ue000(\\d+)\ue001")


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


@dataclass
class _Conversion:
    """What is gathered while one text is converted."""

    readings: bool
    formulas: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    def set_aside(self, found: re.Match[str]) -> str:
        """Convert a formula, and return its placeholder. Whatever else was found stays."""
        match found.lastgroup:
            case "literal":
                return found[0]
            case "address":  # Markdown allows a space in a file's name only within <>.
                return f"](<{found['address'].strip()}>)"
            case "unpaired":
                self.faults.append(
                    f"the $ in “{_shortened(found.string[found.start() :])}” has no partner. "
                    "Write a formula as $x$, and a dollar sign as \\$."
                )
                return found[0]
        try:
            self.formulas.append(mathml(found, self.readings))
        except ValueError as error:
            self.faults.append(f"the formula {_shortened(found[0])} cannot be rendered. {error}")
            self.formulas.append(f"<code>{escape(found[0])}</code>")
        return f"\ue000{len(self.formulas) - 1}\ue001"


def typeset(source: str, *, inline: bool = False, readings: bool = False) -> Prose:
    """Convert Markdown with formulas. An `inline` text is one line, without paragraphs or lists.

    Nothing is refused. A formula that cannot be converted is shown as it was written, and the
    result's `faults` say why. `readings` is passed on to `mathml`.
    """
    conversion = _Conversion(readings)
    markdown = _FORMULA_OR_OTHER.sub(conversion.set_aside, source.replace("\ue000", ""))
    tokens = _MARKDOWN.parseInline(markdown) if inline else _MARKDOWN.parse(markdown)
    if any(token.level + 1 >= _MARKDOWN.options.maxNesting for token in tokens):
        conversion.faults.append("its lists or quotations are nested too deeply to be shown.")
    markup = _MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {"conversion": conversion})
    nodes = parsed(_PUNCTUATED.sub(r'<span style="white-space: nowrap">\g<0></span>', markup))
    prose = Prose(plain_text(nodes) or source)
    prose.nodes, prose.faults = nodes, conversion.faults
    if _EATEN_BACKSLASH.search(source):  # Any other mistake probably follows from this one.
        prose.faults = [
            f"a backslash was lost, because the text is in double quotes. {QUOTES_ADVICE}"
        ]
    return prose


def _shortened(text: str) -> str:
    words = " ".join(text.split())
    return words[:LONGEST_QUOTE] + "…" * (len(words) > LONGEST_QUOTE)


def _text(_: Any, tokens: Sequence[Token], at: int, __: Any, context: dict[str, Any]) -> str:
    text, conversion = tokens[at].content, context["conversion"]
    if not conversion.faults and (command := re.search(r"\\[A-Za-z]{2,}", text)):
        conversion.faults.append(
            f"{command[0]} is outside any formula. LaTeX works only between $ signs. For emphasis, "
            "lists and pictures, use Markdown."
        )
    return _PLACEHOLDER.sub(lambda found: conversion.formulas[int(found[1])], escape(text))


def _picture(
    renderer: Any, tokens: Sequence[Token], at: int, options: Any, context: dict[str, Any]
) -> str:
    token = tokens[at]
    name = unquote(str(token.attrs["src"])).replace("\\", "/").removeprefix("./")
    description = plain_text(parsed(renderer.renderInline(token.children or [], options, context)))
    if not description:
        context["conversion"].faults.append(
            f"the picture {name} has no description. Write one in its square brackets, for "
            "students who cannot see it."
        )
    return f'<img src="{escape(name)}" alt="{escape(description)}" />'


def _link(_: Any, tokens: Sequence[Token], at: int, __: Any, context: dict[str, Any]) -> str:
    if not (address := str(tokens[at].attrs["href"])).startswith(("https:", "http:", "mailto:")):
        context["conversion"].faults.append(f"the link to {address} must begin with https://.")
    return f'<a href="{escape(address)}">'


# Without "code", a text that is indented in the file is not mistaken for a program.
_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table").disable("code")
_MARKDOWN.add_render_rule("text", _text)
_MARKDOWN.add_render_rule("image", _picture)
_MARKDOWN.add_render_rule("link_open", _link)
_MARKDOWN.add_render_rule("softbreak", lambda *_: " ")
