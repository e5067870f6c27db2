"""Convert a LaTeX formula to MathML, which browsers draw and screen readers speak."""

import re

from math_core import LatexError, LatexToMathML

MOST_LEVELS = 60
_CONVERTER = LatexToMathML(fancy_error=False)
# LaTeX never needs braces round one word after a relation, so there they can name a reading.
_READING = re.compile(r"(=|<|>|≈|\\approx)\s*\{([A-Za-z]\w*)\}")
_BOX = '<mrow style="border: 0.06em solid; padding: 0.2em">'


def mathml(latex: str, *, display: bool, readings: bool) -> str:
    """Return the MathML of a formula, or raise a `ValueError` that says what is wrong with it.

    A `display` formula stands on a line of its own. With `readings`, the `{r}` of `x = {r}` is kept
    as it is written, so that the page can put a measured value in its place.
    """
    if readings:
        latex = _READING.sub(_kept_as_text, latex)
    try:
        markup = _CONVERTER.convert_with_local_state(latex, displaystyle=display)
    except LatexError as error:
        raise ValueError(re.sub(r"^\d+: ", "", str(error))) from None
    if _depth_of(markup) > MOST_LEVELS:
        raise ValueError("It is nested too deeply.")
    # Chrome has no <menclose>, and would draw a cancelled term as if it were not cancelled.
    markup = markup.replace('<menclose notation="box">', _BOX)
    if "<menclose" in markup:
        raise ValueError("Not every browser can draw a line through a term.")
    return markup.replace("</menclose>", "</mrow>")


def _kept_as_text(found: re.Match[str]) -> str:
    name = found[2].replace("_", r"\_")
    return rf"{found[1]}\text{{\{{{name}\}}}}"


def _depth_of(markup: str) -> int:
    depth = deepest = 0
    for closing in re.findall(r"<(/?)[^>]*(?<!/)>", markup):
        depth += -1 if closing else 1
        deepest = max(deepest, depth)
    return deepest
