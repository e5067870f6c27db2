"""Bytes of text → rows of cells: the encoding, comments and separators."""

import codecs
import csv
import itertools
import re
import unicodedata
from typing import NamedTuple

# The longer marks come first, because UTF-32's begins with UTF-16's.
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
_PLAIN = str.maketrans(dict.fromkeys("−–—‐‑", "-") | dict.fromkeys("\ufeff\u200b\u200e\u200f\x1a"))
# A spreadsheet's errors, such as #N/A and #DIV/0!, start like comments but stand for values.
_COMMENT = re.compile(r'^\s*"?(?:%|//|sep=|```).*|(?:^\s*"|(?<![^\s,;]))#(?!N/A|[A-Z/0]+[!?]).*')
_NUMERIC_LINE = re.compile(r"""[-+.,;|\s"'eEdD]*\d[-+.,;|\s"'eEdD\d]*""")
_DECIMAL_COMMA = re.compile(r"[-+]?\d+(,\d+)?([eE][-+]?\d+)?")


class Unreadable(ValueError):
    """Why a file cannot be read, worded to follow its name."""


class Row(NamedTuple):
    line: int
    cells: list[str]


def text_rows(data: bytes) -> list[Row]:
    text = unicodedata.normalize("NFC", decode(data)).translate(_PLAIN)
    lines = [_COMMENT.sub("", line).rstrip(" \xa0") for line in re.split(r"\r*\n|\r", text)]
    if printed := re.fullmatch(r"\s*(?:array\()?\[([^\[\]]*)\]\)?\s*", "\n".join(lines)):
        return _printed_list(printed.string, printed.span(1))
    separator, lines = _separator(lines), _without_gaps_in_title(lines)
    return [Row(n, _split(line, separator, n)) for n, line in enumerate(lines, 1) if line.strip()]


def is_index(cells: list[str]) -> bool:
    """0, 1, 2, … or 1, 2, 3, …"""
    counts = (range(first, first + len(cells)) for first in (0, 1))
    return any(
        all(c in (str(n), f"{n}.0") for c, n in zip(cells, count, strict=True)) for count in counts
    )


def decode(data: bytes) -> str:
    encoding = next((name for marks, name in _MARKS if data.startswith(marks)), None)
    if encoding is None and data[:400].count(0) > len(data[:400]) / 3:
        encoding = "utf-16-be" if data[:400:2].count(0) > data[1:400:2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise Unreadable(f"it starts as {encoding.upper()} text, but is damaged.") from None
        text = data.decode("cp1252", errors="replace")
    if "\0" in text:
        raise Unreadable("it is not text, .xlsx or .npy.")
    return text


def _without_gaps_in_title(lines: list[str]) -> list[str]:
    """A lone `""` is an empty row above the header, and a missing value below it."""
    top = itertools.takewhile(lambda line: not _NUMERIC_LINE.fullmatch(line), lines)
    header = max((n for n, line in enumerate(top) if line.strip('" ')), default=0)
    return ["" if n < header and line == '""' else line for n, line in enumerate(lines)]


def _printed_list(text: str, span: tuple[int, int]) -> list[Row]:
    """A list as Python or NumPy prints it, over however many lines."""
    lines = enumerate(text[slice(*span)].split("\n"), text.count("\n", 0, span[0]) + 1)
    return [Row(n, [cell]) for n, line in lines for cell in line.replace(",", " ").split()]


def _separator(lines: list[str]) -> str | None:
    """None stands for runs of spaces."""
    filled = [line for line in lines if re.search(r"\d", line)]
    numeric = [line for line in filled if _NUMERIC_LINE.fullmatch(line)] or filled[-1:]
    for separator in ";\t|":
        if any(separator in line for line in numeric):
            return separator
    if not any("," in line for line in numeric):
        return None
    if not all(_DECIMAL_COMMA.fullmatch(word) for line in numeric for word in line.split()):
        return ","
    return _comma_or_decimal(lines, numeric)


def _comma_or_decimal(lines: list[str], numeric: list[str]) -> str | None:
    """Lines such as `1,5` are one number each, unless the first parts count the lines."""
    if len(numeric) < 2 or not is_index([line.strip().split(",")[0] for line in numeric]):
        return None
    first = lines.index(numeric[0])
    if any("," in line for line in lines[:first] if line.strip()):
        return ","
    raise Unreadable(
        f"line {first + 1}: {numeric[0].strip():.30} could be one number with a decimal comma, "
        "or an index and a whole number. Use decimal points, or semicolons between columns."
    )


def _split(line: str, separator: str | None, number: int) -> list[str]:
    if line.strip() == '""':  # How pandas writes a missing value in a lone column.
        return ["NaN"]
    if separator is None:
        return [cell.strip("\"'") for cell in line.split()]
    try:
        cells = (
            next(csv.reader([line], delimiter=separator, skipinitialspace=True))
            if '"' in line
            else line.split(separator)
        )
    except csv.Error as error:
        raise Unreadable(f"line {number}: {error}.") from None
    return [cell.strip().strip("'") for cell in cells]
