"""Write the marking table as CSV or .xlsx, and read it back after a spreadsheet has saved it."""

import csv
import io
import re
import warnings
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from kuramoto_dash.files.encodings import decode
from kuramoto_dash.teaching.marking.gradebook import Table, to_csv

Row = dict[str, str]
"""The cells of one row, keyed by heading."""

WHO = ("ID", "Name", "File")
"""The headings by which a marking table is recognized."""
# What "Save as CSV" uses on Windows and on older Macs, in different countries.
CODE_PAGES = [f"cp{n}" for n in (1252, 932, 936, 949, 950, 874, *range(1250, 1259))] + ["mac_roman"]
TEXT_FORMAT = "@"


class Text(str):
    """A cell that a workbook stores as text, so it has not become a number or a date."""


def is_workbook(path: Path) -> bool:
    """Whether the file's name ends in .xlsx. Any other file is treated as CSV."""
    return path.suffix.lower() == ".xlsx"


def table_bytes(table: Table, path: Path) -> bytes:
    """Encode a table as a workbook or as CSV, according to the ending of `path`."""
    return _workbook(table) if is_workbook(path) else to_csv(table).encode()


def read_rows(path: Path, expected: Table, other_headings: dict[str, str]) -> list[Row] | None:
    """Read the rows of a marking table, or return None if the file holds no such table.

    `expected` is the table as this run would write it. It is used to guess the encoding and to
    repair damaged headings. `other_headings` maps the headings of older tables to the current ones.
    """
    for grid in _sheets(path) if is_workbook(path) else _csv_grids(path.read_bytes(), expected):
        for place, cells in enumerate(grid):
            if set(map(_skeleton, WHO)) <= set(map(_skeleton, cells)):
                header = _restored([other_headings.get(cell, cell) for cell in cells], expected[0])
                return [dict(zip(header, line, strict=False)) for line in grid[place + 1 :]]
    return None


def _workbook(table: Table) -> bytes:
    import openpyxl
    from openpyxl.styles import Alignment, Font

    workbook = openpyxl.Workbook()
    sheet = workbook.active
    sheet.title, sheet.freeze_panes = "Marks", "C2"
    is_long = ["/ answer (" in heading for heading in table[0]]
    wrapped, plain = Alignment(wrap_text=True, vertical="top"), Alignment(vertical="top")
    for row, values in enumerate(table, 1):
        for place, value in enumerate(values):
            cell = sheet.cell(row, place + 1, round(value, 2) if type(value) is float else value)
            cell.alignment = wrapped if row == 1 or is_long[place] else plain
            if isinstance(value, str):
                cell.data_type = "s"  # Otherwise text that begins with = would be a formula.
        # A cell that is formatted as text also keeps an ID that is typed into it.
        sheet.cell(row, 1).number_format = TEXT_FORMAT
    for cell, long in zip(sheet[1], is_long, strict=True):
        cell.font = Font(bold=True)
        sheet.column_dimensions[cell.column_letter].width = 60 if long else 20
    workbook.save(data := io.BytesIO())
    return data.getvalue()


def _sheets(path: Path) -> list[list[list[str]]]:
    import openpyxl

    data = io.BytesIO(path.read_bytes())
    try:
        with warnings.catch_warnings(action="ignore"):  # They concern styles and extensions.
            sheets = [list(sheet.values) for sheet in openpyxl.load_workbook(data, data_only=True)]
    except Exception:  # openpyxl passes on whatever zipfile and its XML parser raise.
        return []
    return [[list(map(_cell_as_text, row)) for row in rows] for rows in sheets]


def _cell_as_text(value: object) -> str:
    if isinstance(value, str):
        return Text(value.strip())
    return "" if value is None else str(value)


def _csv_grids(data: bytes, expected: Table) -> Iterator[list[list[str]]]:
    try:
        text, is_guessed = decode(data)
    except ValueError:
        return
    if is_guessed:
        text = _in_likeliest_code_page(data, expected)
    for delimiter in ",;\t":
        try:
            lines = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter)
            yield [[cell.strip() for cell in line] for line in lines]
        except csv.Error:
            continue


def _in_likeliest_code_page(data: bytes, expected: Table) -> str:
    """Decode with the code page that recovers most of the expected table's non-ASCII letters."""
    letters = {c for c in set("".join(map(str, expected))) if not c.isascii()}
    readings = (data.decode(name, errors="replace") for name in CODE_PAGES)
    return max(readings, key=lambda text: len(letters.intersection(text)))


def _skeleton(text: str) -> str:
    """Reduce a text to its ASCII letters and digits, which survive any change of encoding."""
    return re.sub(r"[^a-z0-9]", "", text.lower())


def _restored(header: list[str], headings: Sequence[str]) -> list[str]:
    """Repair headings that a code page has damaged. Any that look alike are matched in order."""
    lost, damaged = defaultdict(list), defaultdict(list)
    for heading in headings:
        if heading not in header:
            lost[_skeleton(heading)].append(heading)
    for place, cell in enumerate(header):
        if cell not in headings:
            damaged[_skeleton(cell)].append(place)
    found = {
        place: heading
        for skeleton, places in damaged.items()
        if len(places) == len(lost[skeleton])
        for place, heading in zip(places, lost[skeleton], strict=True)
    }
    return [found.get(place, cell) for place, cell in enumerate(header)]
