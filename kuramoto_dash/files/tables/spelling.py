"""Classify a cell's text as a number, a faulty number or a word, and convert cells to numbers."""

import itertools
import re
from collections.abc import Sequence

from kuramoto_dash.files.tables.clocks import ClockTime
from kuramoto_dash.files.tables.grid import Column, Notes, Unreadable
from kuramoto_dash.model.numbers import MAX_SITES

UNCOMPUTED = "=?"
"""A prefix to a cell's address, which marks a workbook's formula that has no stored value."""

UNIT = re.compile(
    r"(?i)[(\[]?(?:in )?([kmµμ]?Hz|[кМ]?Гц|rad(ians?)?(/s(ec)?)?|deg(rees?)?(/s)?|°|1/s)[)\]]?"
)
ANY_UNIT = re.compile(
    UNIT.pattern + r"|[(\[]?(?:in )?(-|h|hrs?|hours?|hh:mm|m?s|sec|min|days?|[br]pm|"
    r"(1|rad|deg)/(h|min|day)|[ap]\.?u\.?)[)\]]?|[(\[]1?[)\]]"
)
"""`UNIT`, and also the units that could be a name or a missing value in another position."""
SPACED_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}(?:[ '’]\d{3})+(?:[.,]\d+)?")
INDEX_NAME = re.compile(
    r"(?i)|#|[ijkn]|n[or]\.?|№|idx|(\w+[ _])?(index|id)|site|node|row|osc(illator)?|unnamed: \d+"
)
QUANTITY_NAME = re.compile(r"(?i)fr[eé][qck]|omega|phase|theta|angle|hz|[ωθφ]|^(w|f|phi)$")

_NUMBER = re.compile(
    r"[-+]?(?:\d[\d.,]*|[.,]\d+)(?:(?:[eEdD]|\*\^)[-+]?\d+)?"
    r"|[-+]?\d\.\d+f-?\d+|" + SPACED_THOUSANDS.pattern  # Julia's Float32 has an f for the e.
)
_PLAIN_CHARACTERS = re.compile(r"[-+0-9.,eE]*+")
_MISSING = re.compile(
    r"(?i)[-+]?(nan|inf(inity)?|∞|<?n/?a>?|null|none|#[a-z/0]+[!?]?|\?|-+|\.\.\.)"
)
_DATE = re.compile(r"\d{1,4}([-./])\d{1,2}\1\d{1,4}(?!\d).*|\d{1,2}:\d\d.*")
# Cells such as pi/2, sqrt(2), 1/3, ~0.5, 12 Hz and =A1, which are meant as values but are unusable.
_SPOILT = re.compile(
    r"(?i)=.+|(?=.*(?:pi|π|sqrt|\d[./]\d))(?:[-+*/^~≈<>$()\d.,\s]|pi|π|sqrt|np|math)+"
    r"|[-+]?\d+[.,]\d+\s?\S{1,6}|[-+]?\d+\s?(?:%|°|k?hz|deg|rad\S*|bpm)"
)
# A mistyped number, such as O.5 with the letter O.
_SLIP = re.compile(r"[-+~≈<>(]?[OolI]*[.,]?\d\S*")
_WHOLE = re.compile(r"\d{1,15}(?:[.,]0*)?|\d\.\d*[eE]\+?\d\d?")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")
_GROUPED = re.compile(r"[-+]?\d{1,3}(?:([.,])\d{3})+(?!\1)[.,]\d+")
_OTHER_EXPONENT = re.compile(r"[dDf]|\*\^")
_WITHOUT_GROUPING = str.maketrans("", "", " '’")


def is_missing(cell: str) -> bool:
    """Whether the cell marks a missing value, as NaN, n/a and #DIV/0! do."""
    return bool(_MISSING.fullmatch(cell))


def is_value(cell: str) -> bool:
    """Whether the cell is meant as a number.

    A faulty value such as `pi/2` counts, so that it is reported instead of skipped as a label.
    """
    if isinstance(cell, ClockTime):
        return True
    return bool(_NUMBER.fullmatch(cell) or _SPOILT.fullmatch(cell)) and not _DATE.fullmatch(cell)


def could_be_value(cell: str) -> bool:
    """Like `is_value`, but also true for missing values and for typing mistakes such as O.5."""
    slip = _SLIP.fullmatch(cell) and not _DATE.fullmatch(cell) and not UNIT.fullmatch(cell)
    return bool(slip) or is_value(cell) or is_missing(cell)


def whole(cell: str) -> int | None:
    """Read a whole number written as `3`, `3.0` or NumPy's `3.000e+00`, or else return None."""
    number = float(cell.replace(",", ".")) if _WHOLE.fullmatch(cell) else 0.5
    return int(number) if number.is_integer() else None


def counts(cells: Sequence[str]) -> bool:
    """Whether the cells count up in steps of one, from 0 or from 1."""
    first = whole(cells[0]) if cells else None
    numbered = enumerate(itertools.islice(cells, MAX_SITES), first or 0)
    return first in (0, 1) and all(cell == str(n) or whole(cell) == n for n, cell in numbered)


def numbers_in(column: Column, notes: Notes) -> list[float]:
    """Convert a column's cells to numbers, or raise `Unreadable` for a cell that is not one.

    The meaning of a comma is decided once for the whole column.
    """
    plain = _plain_numbers(column.cells)
    for index, text in enumerate(() if plain else column.cells):
        if not (_NUMBER.fullmatch(text) or isinstance(text, ClockTime)):
            raise Unreadable(_fault(column, index))
    comma = "," in "".join(column.cells) and _has_decimal_commas(column)
    numbers = plain or [_number(column, index, comma) for index in range(len(column.cells))]
    if comma:
        index = next(i for i, text in enumerate(column.cells) if "," in text)
        notes.doubt(
            f"Read commas as decimal marks: {column.cells[index]:.30} is {numbers[index]:.10g}."
        )
    return numbers


def _plain_numbers(cells: Sequence[str]) -> list[float] | None:
    """Convert cells quickly, or return None if any of them needs the slower `_number`.

    Only those characters are allowed for which `float` and `_number` accept the same cells.
    """
    if not _PLAIN_CHARACTERS.fullmatch(joined := "".join(cells)):
        return None
    try:
        return list(map(float, [c.replace(",", ".") for c in cells] if "," in joined else cells))
    except ValueError:
        return None


def _fault(column: Column, index: int) -> str:
    text = column.cells[index]
    if text.startswith(UNCOMPUTED):
        return (
            f"cell {text.removeprefix(UNCOMPUTED):.12} is a formula with no stored value. "
            "Open the workbook in a spreadsheet program, and save it again."
        )
    if text in ("...", "…"):
        return f"{column.line_of(index)}“...” stands for numbers that were left out in printing."
    if not text:
        what = "a value is missing"
    elif could_be_value(text) and not is_missing(text):
        what = f"“{text:.30}” looks like a value, but is not a plain number"
    else:
        what = f"“{text:.30}” is not a finite number"
    return f"{column.line_of(index)}{what} (number {index + 1} of the list)."


def _has_decimal_commas(column: Column) -> bool:
    cells = column.cells
    commas = [i for i, text in enumerate(cells) if text.rfind(",") > text.rfind(".")]
    if not commas:
        return False
    if points := [i for i, text in enumerate(cells) if text.rfind(".") > text.rfind(",")]:
        odd = min(commas, points, key=len)[0]
        raise Unreadable(
            f"{column.line_of(odd)}{cells[odd]:.30} does not use the decimal mark of the others."
        )
    if all(_THOUSANDS.fullmatch(cells[i]) for i in commas):
        raise Unreadable(
            f"{column.line_of(commas[0])}the comma in {cells[commas[0]]} could mark decimals or "
            "thousands. Use decimal points, and no thousands marks."
        )
    return True


def _number(column: Column, index: int, comma: bool) -> float:
    text = column.cells[index]
    if isinstance(text, ClockTime):
        if text.hours is None:
            raise Unreadable(f"{column.line_of(index)}“{text:.30}” is not a clock time.")
        return text.hours
    digits = text.replace("." if comma else ",", "") if _GROUPED.fullmatch(text) else text
    digits = digits.translate(_WITHOUT_GROUPING)
    try:
        return float(_OTHER_EXPONENT.sub("e", digits.replace(",", ".")))
    except ValueError:
        raise Unreadable(f"{column.line_of(index)}“{text:.30}” is not a number.") from None
