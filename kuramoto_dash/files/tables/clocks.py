"""Read clock times, such as 23:30, as hours.

Clock times are treated as labels unless the user asks for the unit `hours`.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from kuramoto_dash.files.tables.grid import Column, Grid, Notes, Row

_CLOCK = re.compile(
    r"(?i)(?P<date>\d{1,4}[-./]\d{1,2}[-./]\d{1,4}[ T]|1 day, )?"
    r"(?P<hour>\d{1,2})"
    r"(?P<rest>h|[:h](?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d(?:[.,]\d+)?))?)?"
    r"\s?(?:(?P<half>[ap])\.?m\.?)?"
)
_HALF_OF_DAY = re.compile(r"(?i)[ap]\.?m\.?")
_SLIP = re.compile(r"(?i)[-~]?\d+:\d\S*( [ap]\.?m\.?)?")
_WITHOUT_COLON = re.compile(r"([01]?\d|2[0-3])[.,]?[0-5]\d")
_LATEST_HOUR = 47  # Timetables and actograms count on past midnight.


class ClockTime(str):
    """A cell that holds a clock time. It counts as a value, and keeps its original text."""

    hours: float | None
    """None for a mistake such as 12:75, which is then reported instead of skipped as a title."""


def hours_of(cell: str) -> float | None:
    """Convert `23:30`, `23h30`, `11:30:00 pm` or `2024-05-03 23:30` to hours since midnight.

    Returns None if the cell is not a clock time.
    """
    match = _CLOCK.fullmatch(cell)
    if not match or not (match["rest"] or match["half"]):
        return None
    hour = int(match["hour"])
    if hour > (12 if match["half"] else _LATEST_HOUR):
        return None
    if match["half"]:
        hour = hour % 12 + 12 * (match["half"] in "pP")
    seconds = float((match["second"] or "0").replace(",", "."))
    return hour + int(match["minute"] or 0) / 60 + seconds / 3600


def grid_with_clock_times(grid: Grid) -> Grid:
    """Return a copy of the grid in which clock times count as values."""
    joined = _with_half_of_day_joined if grid.kind == "spaced" else list
    return replace(grid, rows=[Row(row.line, _marked(joined(row.cells))) for row in grid.rows])


def column_with_clock_times(column: Column) -> Column:
    """Return a copy of the column in which clock times count as values."""
    return replace(column, cells=_marked(column.cells))


def has_clock_times(column: Column) -> bool:
    """Whether any of the column's first three cells is written as a clock time."""
    return any(hours_of(cell) is not None for cell in column.cells[:3])


def note_on_hours(column: Column, notes: Notes) -> None:
    """Add a note on how clock times were read, or a warning about numbers that look like them."""
    cells = column.cells
    if clock := next((cell for cell in cells if isinstance(cell, ClockTime)), None):
        dated = bool(re.match(r"\d+[-./]\d", clock))
        dates = ", without their dates" if dated else ""
        notes.tell(f"Read clock times as hours{dates}: {clock} is {clock.hours:.6g}.", dated)
    elif all(map(_WITHOUT_COLON.fullmatch, cells)) and (cells[3:] or all(map(str.isdigit, cells))):
        notes.doubt(
            f"Read {cells[0]} as that many hours. If it is a clock time, write it with a colon."
        )


def _marked(cells: Sequence[str]) -> list[str]:
    marked = list(cells)
    for index, cell in enumerate(cells):
        if (hours := hours_of(cell)) is not None or _SLIP.fullmatch(cell):
            marked[index] = clock = ClockTime(cell)
            clock.hours = hours
    return marked


def _with_half_of_day_joined(words: Sequence[str]) -> list[str]:
    cells: list[str] = []
    for word in words:
        if cells and cells[-1][-1:].isdigit() and _HALF_OF_DAY.fullmatch(word):
            cells[-1] += f" {word}"
        else:
            cells.append(word)
    return cells
