"""Parse lists as Python, NumPy, MATLAB, Mathematica, Julia and R print them."""

import re
from decimal import Decimal

from kuramoto_dash.files.tables.grid import Grid, Notes, Row, Unreadable
from kuramoto_dash.files.tables.sizes import (
    require_few_lines,
    require_short_brackets,
    require_short_list,
)

_BRACKETED = re.compile(
    r"\s*+(?:[\w.\[\]]++\s*+(?:=|<-|:=?)\s*)?(?:[\w.]+\(\s*(?=[\[{])|c(?=\())?"
    r"(?:[A-Z]\w*(?:\{[^\[\]\n]*\})?(?=\[))?"  # Julia's type, as in Float32[0.6, 0.7]
    r"(?P<list>\[.*\]|\{.*\}|\([^()]*\))(?:,\s*dtype=[\w.]+)?\)?[';]*\s*",
    re.DOTALL,
)
_SCALAR_TYPE = re.compile(r"np\.(?:float|int)\d+\(([^()]*)\)")
_INNER = re.compile(r"[\[{(]([^\[\]{}()]*)[\]})]")
_TWO_DECIMAL_COMMAS = re.compile(r"\d,\d+[,;]? +[-+]?\d+,\d")
_R_POSITION = re.compile(r"(?m)^ *\[\d+\](?= )")
_MATLAB_BLOCK = re.compile(r"(?m)^ *Columns? \d+(?: (?:through|and) \d+)?:?$")
_MATLAB_FACTOR = re.compile(r"(?m)^ *(1(?:\.0+)?e[-+]\d{1,3}) +\*$")
_SHORT_LINE = 50  # NumPy wraps a list only near 75 characters.


def printed_grid(text: str) -> Grid | None:
    """Split a printed list or matrix into cells, or return None if the text is not one."""
    if text.lstrip().startswith("[1] "):
        return _one_list(_R_POSITION.sub("", text), 1)
    if "Column" in text and (block := _MATLAB_BLOCK.search(text)):
        return _matlab_row(text[block.start() :], _line_at(text, block.start()))
    text = _SCALAR_TYPE.sub(r"\1", text)
    if not (match := _BRACKETED.fullmatch(text)):
        return None
    inside, line = match["list"][1:-1], _line_at(text, match.start("list"))
    if _INNER.search(inside):
        return _nested(inside, line)
    if re.search(r"[\[\]{}]", inside):
        return None
    grid = _matrix(inside, line) or _one_list(inside, line)
    if "." not in inside and (unclear := _TWO_DECIMAL_COMMAS.search(inside)):
        raise Unreadable(f"the commas in {unclear[0]:.30} could mark decimals or separate numbers.")
    return grid


def take_common_factor(text: str, notes: Notes) -> tuple[str, Decimal]:
    """Return the text without MATLAB's common factor, and that factor, which is 1 if there is none.

    MATLAB prints a line such as `1.0e-03 *` above numbers that are all to be multiplied by it.
    """
    if "*" not in text or not (match := _MATLAB_FACTOR.search(text)):
        return text, Decimal(1)
    line = _line_at(text, match.start())
    notes.doubt(f"Multiplied every number by {match[1]}, the factor on line {line}.")
    return text[: match.start()] + text[match.end() :], Decimal(match[1])


def _line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def _words(text: str) -> list[str]:
    require_short_list(text)
    return [word.strip("\"'") for word in text.replace(",", " ").split()]


def _one_list(text: str, first_line: int) -> Grid:
    require_short_list(text)
    require_few_lines(text)
    lines = enumerate(text.split("\n"), first_line)
    return Grid([Row(n, words) for n, line in lines if (words := _words(line))], "list")


def _matlab_row(text: str, first_line: int) -> Grid:
    if any("\n" in block.strip() for block in _MATLAB_BLOCK.split(text)):
        raise Unreadable("it is a matrix printed in blocks of columns. Save it with writematrix.")
    return _one_list(_MATLAB_BLOCK.sub("", text), first_line)


def _nested(inside: str, line: int) -> Grid | None:
    require_short_brackets(inside)
    if _INNER.sub("", inside).replace(",", "").strip():
        if "..." in inside:
            raise Unreadable("“...” stands for numbers that were left out in printing.")
        return None
    rows, offset = [], 0
    for match in _INNER.finditer(inside):
        line, offset = line + inside.count("\n", offset, match.start()), match.start()
        rows.append(Row(line, _words(match[1])))
    return _table(rows)


def _matrix(inside: str, first_line: int) -> Grid | None:
    """Parse a MATLAB or Julia matrix, whose rows end with a semicolon or a line break."""
    if ";" not in inside and "," in inside:
        return None
    require_few_lines(inside.replace(";", "\n"), "rows")
    lines = inside.split("\n")
    if ";" not in inside and max(map(len, lines)) >= _SHORT_LINE:
        return None
    parts = ((n, part) for n, line in enumerate(lines, first_line) for part in line.split(";"))
    rows = [Row(n, words) for n, part in parts if (words := _words(part))]
    even = len(rows) > 2 and len({len(row.cells) for row in rows}) == 1
    return _table(rows) if ";" in inside or even else None


def _table(rows: list[Row]) -> Grid:
    is_list = len(rows) == 1 or all(len(row.cells) == 1 for row in rows)
    return Grid(rows, "list" if is_list else "delimited")
