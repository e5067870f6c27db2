"""Find the lists in a grid of cells, whether they run down, run across, or wrap over lines."""

import re
from collections import Counter
from collections.abc import Sequence

from kuramoto_dash.files.tables.grid import Column, Grid, Notes, Row, Unreadable, listed
from kuramoto_dash.files.tables.headers import names_of, split_off_header
from kuramoto_dash.files.tables.spelling import INDEX_NAME, could_be_value, counts, is_value
from kuramoto_dash.files.tables.structured import MOST_LISTS, runs_across
from kuramoto_dash.model.numbers import MIN_SITES

MOST_CELLS = 20_000_000
_SERIAL_NAME = re.compile(r"\D{0,8}\d+")


def columns_of(grid: Grid, notes: Notes) -> list[Column]:
    """Return every list in the grid that the user could mean, including lists of labels."""
    if grid.kind == "list":
        return [_line_by_line(grid.rows, grid, position=1)]
    above, data = split_off_header(grid, notes)
    names = names_of(above, data[0], grid)
    if len(data) == 1:
        return [_lone_row(data[0], names, above, grid, notes)]
    _note_gaps(grid, data, notes)
    if names is None and _wraps(data, grid):
        notes.doubt(f"Read the {len(data)} lines as one list, since only the last is shorter.")
        return [_line_by_line(data, grid, position=1)]
    width = _width(data, names, grid)
    if runs_across(len(data), width) and (names is None or len(data) < MIN_SITES):
        lists = [_across(row, n, grid, notes, names) for n, row in enumerate(data, 1)]
    else:
        lists = _down(data, names, grid)
    if names is None and len(lists) > 1 and all(map(is_value, filter(None, data[0].cells))):
        lists.append(_line_by_line(data, grid, position=0))
    return lists


def _line_by_line(rows: list[Row], grid: Grid, position: int) -> Column:
    filled = rows if grid.kind == "list" else [Row(row.line, _trimmed(row.cells)) for row in rows]
    cells = [cell for row in filled for cell in row.cells]
    lines = [row.line for row in filled for _ in row.cells]
    return Column(position, None, cells, lines, line_noun=grid.noun)


def _trimmed(cells: list[str]) -> list[str]:
    if cells[0] and cells[-1]:
        return cells
    filled = [i for i, cell in enumerate(cells) if cell] or [0]
    return cells[filled[0] : filled[-1] + 1]


def _note_gaps(grid: Grid, data: list[Row], notes: Notes) -> None:
    first, last = data[0].line, data[-1].line
    empty = [row.line for row in grid.rows if first < row.line < last and not any(row.cells)]
    if empty == list(range(first + 1, last, 2)) and len(empty) > 1:  # Merely double-spaced.
        return
    effect = "so the oscillators on either side become neighbours."
    if len(empty) == 1:
        notes.doubt(f"{grid.noun.title()} {empty[0]} is empty. It was skipped, {effect}")
    elif empty:
        notes.doubt(f"{grid.noun.title()}s {listed(empty)} are empty. They were skipped, {effect}")


def _wraps(data: list[Row], grid: Grid) -> bool:
    """Whether the lines are one wrapped list, as Fortran prints: full lines, then a shorter one."""
    *full, last = (len(_trimmed(row.cells)) for row in data)
    continued = grid.kind == "spaced" or (grid.kind == "delimited" and not data[0].cells[-1])
    if not continued or len(set(full)) > 1 or not last < full[0] >= 3:
        return False
    indexed = counts([row.cells[0] for row in data]) or counts(_trimmed(data[0].cells))
    return not indexed and all(map(is_value, _trimmed(data[0].cells)))


def _width(data: list[Row], names: Sequence[str] | None, grid: Grid) -> int:
    """Return the number of cells in a row of data.

    In a text, a line with too many cells is refused, as is a short line that is split at spaces,
    because its cells could be assigned to the wrong columns.
    """
    if grid.kind == "sheet":
        return max(len(_trimmed(row.cells)) for row in data)
    usual = Counter(len(row.cells) for row in data).most_common(1)[0][0]
    most = max(usual, len(names or ())) if grid.kind == "delimited" else usual
    for row in data:
        if any(row.cells[most:]) or (grid.kind == "spaced" and 1 < len(row.cells) < usual):
            raise Unreadable(
                f"line {row.line}: “{row.text:.30}” has {len(row.cells)} cells, "
                f"where other lines have {usual}."
            )
    return usual


def _down(data: list[Row], names: list[str] | None, grid: Grid) -> list[Column]:
    filled = {i for row in data for i, cell in enumerate(row.cells) if cell}
    offsets = sorted(filled | {i for i, name in enumerate(names or ()) if name})
    if len(offsets) > MOST_LISTS or len(offsets) * len(data) > MOST_CELLS:
        raise Unreadable(f"it has {len(offsets)} columns. Save only the one that you mean.")
    header, lines = Row(0, names or []), [row.line for row in data]
    return [
        Column(
            position=i + 1,
            name=None if names is None else header.at(i),
            cells=[row.at(i) for row in data],
            lines=lines,
            line_noun=grid.noun,
        )
        for i in offsets
    ]


def _across(row: Row, position: int, grid: Grid, notes: Notes, names: list[str] | None) -> Column:
    """Read a row as a list, which is named by the words in front of its values."""
    cells = _trimmed(row.cells)
    start = next((i for i, cell in enumerate(cells) if could_be_value(cell)), len(cells))
    if not start and _begins_with_index(row, names):
        notes.doubt(f"Skipped the index {cells[0]} at the start of {grid.noun} {row.line}.")
        return _row_of(row, position, None, cells[1:], grid)
    label, cells = " ".join(cells[:start]).strip(), cells[start:]
    if joined := re.fullmatch(r"(.*[:=])\s*([-+]?\d*\.\d+\S*)", label):  # `omega = 0.5, 1.5, …`
        label, cells = joined[1], [joined[2], *cells]
    elif re.fullmatch(r"[^\W\d]+\.? [-+]?\d+[.,]\d+", label):
        raise Unreadable(f"{grid.noun} {row.line}: “{label:.30}” could be a label or a value.")
    return _row_of(row, position, label.rstrip(":= ") or None, cells, grid)


def _row_of(row: Row, position: int, name: str | None, cells: list[str], grid: Grid) -> Column:
    return Column(position, name, cells, [row.line] * len(cells), "row", grid.noun)


def _begins_with_index(row: Row, names: list[str] | None) -> bool:
    first = next(i for i, cell in enumerate(row.cells) if cell)
    if names is None or len(names) < first + len(_trimmed(row.cells)):
        return False
    return bool(INDEX_NAME.fullmatch(names[first])) and counts([row.cells[first]])


def _lone_row(
    row: Row, names: list[str] | None, above: list[Row], grid: Grid, notes: Notes
) -> Column:
    header = above[-1].cells if above else []
    if names and len(header) < len(names) and not all(map(_SERIAL_NAME.fullmatch, header)):
        names = None  # A title can have one word fewer than the row by chance.
        if row.cells[0] in ("0", "1"):
            notes.doubt(f"The first {row.cells[0]} was read as a value, but may be a row number.")
    found = _across(row, 1, grid, notes, names)
    if found.name:
        notes.tell(f"Skipped the label “{found.name:.40}”.", bool(re.search(r"\d", found.name)))
    elif not row.cells[0] and not above:
        notes.tell("Skipped the empty cell(s) at the start of the row.", grid.kind != "sheet")
    name = found.name or " ".join(header).strip() or None
    return _row_of(row, 1, name, list(found.cells), grid)
