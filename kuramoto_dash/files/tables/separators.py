"""Find the separator between a text's cells, and decide whether `1,5` is one number or two."""

import csv
import re

from kuramoto_dash.files.tables.grid import Unreadable
from kuramoto_dash.files.tables.spelling import INDEX_NAME, UNIT, counts

# The quantifier is possessive, or the matcher would keep a state for each character of a long line.
_NUMERIC = r"""[-+0-9.,;|\s"'\d]*+"""
NUMERIC_LINE = re.compile(rf"(?=\D*+\d){_NUMERIC}(?:(?<=[\d.])[eEdD]{_NUMERIC})*")
DECIMAL_COMMA = re.compile(r"[-+]?\d+,\d+([eE][-+]?\d+)?")
_NEVER_TWO_NUMBERS = re.compile(r"-0,|,0\d|,\d+[eE]")
_LONE_DATE = re.compile(r"\s*\d{1,4}([-./])\d{1,2}\1\d{1,4}\s*$")
_QUOTED_WORDS = re.compile(r'"[^"]*"')
_WORD = re.compile(r'"(?=[^"]*[^\W\deEdD])[^"]*"(?!\S)|\S+')


def separator_of(lines: list[str]) -> str | None:
    """Return the character that separates the cells, or None if runs of spaces do."""
    body = _body(lines)
    for separator in ";\t|":
        if any(separator in line for line in body):
            return separator
    if not any("," in line for line in body):
        return None
    words = (word.strip('"') for line in body for word in line.split() if "," in word)
    if not all(map(DECIMAL_COMMA.fullmatch, words)):
        return ","
    return "," if _commas_part_columns(lines, body) else None


def split(line: str, separator: str | None, number: int) -> list[str]:
    """Split a line into cells, without their quotes. `number` is the line's number, for errors."""
    if line.strip() == '""':  # How pandas writes a missing value in a lone column.
        return ["NaN"]
    if separator is None:
        return [
            cell.strip("\"'") for cell in (_WORD.findall(line) if '"' in line else line.split())
        ]
    if separator == "|" and line.startswith("| ") and line.endswith("|"):  # Markdown
        line = line[1:-1]
    try:
        cells = (
            next(csv.reader([line], delimiter=separator, skipinitialspace=True))
            if '"' in line
            else line.split(separator)
        )
    except csv.Error as error:
        raise Unreadable(f"line {number}: {error}.") from None
    return [cell.strip().strip("'") for cell in cells]


def _body(lines: list[str]) -> list[str]:
    """Select the lines that are certainly data, since a title may hold any punctuation."""
    filled = [line for line in lines if re.search(r"\d", line) and not _LONE_DATE.match(line)]
    last = filled[-3:]
    if last and (NUMERIC_LINE.fullmatch(last[-1]) or all(map(NUMERIC_LINE.fullmatch, last[:2]))):
        return [line for line in filled if NUMERIC_LINE.fullmatch(line)]
    # The lines have labels, so keep those that have the same separators as the last line.
    bare = [_QUOTED_WORDS.sub('""', line) for line in filled]
    marks = [{mark for mark in ";\t|," if mark in line} for line in bare]
    return [line for line, own in zip(bare, marks, strict=True) if own == marks[-1]]


def _commas_part_columns(lines: list[str], body: list[str]) -> bool:
    """Whether commas that all stand between digits separate columns, instead of marking decimals.

    The header and the digits themselves decide. Raises `Unreadable` if they leave it open.
    """
    if not all(line.count(",") == 1 for line in body) or len(body) < 2:
        return False
    first = next((n for n, line in enumerate(lines) if line == body[0]), 0)
    header = next((line for line in reversed(lines[:first]) if re.search(r"\w", line)), "")
    names = split(header, ",", first)
    two_names = len(names) == 2 and bool(names[1]) and not UNIT.fullmatch(names[1])
    counted = counts([line.partition(",")[0].split()[-1] for line in body])
    if two_names and (counted or INDEX_NAME.fullmatch(names[0])):
        return True
    if any(map(_NEVER_TWO_NUMBERS.search, body)) or (len(names) == 2 and UNIT.fullmatch(names[1])):
        return False
    if counted and not NUMERIC_LINE.fullmatch(body[0]):  # Such as `run 1,5`.
        return True
    if len(body[0].split()) > 1:  # Spaces already part the columns.
        return two_names and len(header.split()) < len(body[0].split())
    if counted:
        raise Unreadable(
            f"line {first + 1}: {body[0].strip():.30} could be one number with a decimal comma, "
            "or an index and a whole number. Use decimal points, or semicolons between columns."
        )
    return two_names and ", " not in header  # With a space, it reads as a title.
