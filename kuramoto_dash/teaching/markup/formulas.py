"""Find the LaTeX formulas in a text, and convert them to MathML, which browsers draw."""

import re

from math_core import LatexError, LatexToMathML

MOST_LEVELS = 60
FORMULA = r"""
    \$\$ (?P<displayed> (?:(?!\n\s*\n).)+? ) \$\$
  | \\\[ (?P<bracketed> .+? ) \\\]
  | (?P<environment> \\begin\{ (?P<name> (?:equation|align|gather|multline)\*? ) \}
                     .+? \\end\{ (?P=name) \} )
  | \\\( (?P<parenthesized> .+? ) \\\)
    # A space at only one end, as in "$5 or $6", means that the two signs are not a pair.
  | \$ (?P<tight> (?!\s) (?:\\.|(?!\n\s*\n)[^$`\\])+ (?<!\s) ) \$
  | \$ (?P<spaced> [ ] (?:\\.|[^$\\\n])+ [ ] ) \$
"""
"""A verbose regular expression for each way in which LaTeX marks a formula."""
_DISPLAYED = ("displayed", "bracketed", "environment")

_CONVERTER = LatexToMathML(fancy_error=False)
# Braces round one word name a reading wherever they cannot be the argument of a command.
_READING = re.compile(
    r"(^|[-+−=<>≈±(,/&{]|\\(?:approx|simeq|sim|[lg]eq?|pm|times|cdot|[,; ]))"
    r"\s*\{([A-Za-z]\w*)\}(?![_^])"
)
_BOX = '<mrow style="border: 0.06em solid; padding: 0.2em">'


def mathml(found: re.Match[str], readings: bool) -> str:
    """Return the MathML of a match of `FORMULA`, or raise a `ValueError` that says what is wrong.

    With `readings`, the `{r}` of `x = {r}` is kept as it is written, so that the page can put a
    measured value in its place.
    """
    kind = found.lastgroup or ""
    # In a lesson, a % is far more often a percentage than the start of a comment.
    latex = re.sub(r"(?<!\\)%", r"\\%", found[kind])
    if r"\\" in latex and r"\begin" not in latex:
        raise ValueError(r"To start a new line, put it in \begin{aligned} and \end{aligned}.")
    if readings:
        latex = _READING.sub(_kept_as_text, latex)
    try:
        markup = _CONVERTER.convert_with_local_state(latex, displaystyle=kind in _DISPLAYED)
    except LatexError as error:
        raise ValueError(re.sub(r"^\d+: ", "", str(error))) from None
    if _depth_of(markup) > MOST_LEVELS:
        raise ValueError("It is nested too deeply.")
    # Chrome has no <menclose>, and would draw a cancelled term as if it were not cancelled.
    markup = markup.replace('<menclose notation="box">', _BOX)
    if "<menclose" in markup:
        raise ValueError("Not every browser can draw a line through a term.")
    markup = markup.replace("</menclose>", "</mrow>")
    return re.sub(r"<mtext>(\{\w+\})</mtext>", r"<mn>\1</mn>", markup)


def _kept_as_text(found: re.Match[str]) -> str:
    name = found[2].replace("_", r"\_")
    return rf"{found[1]}\text{{\{{{name}\}}}}"


def _depth_of(markup: str) -> int:
    depth = deepest = 0
    for closing in re.findall(r"<(/?)[^>]*(?<!/)>", markup):
        depth += -1 if closing else 1
        deepest = max(deepest, depth)
    return deepest
