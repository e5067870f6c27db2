"""Find where a table's data begins and ends, and what its columns are called."""

import itertools
import re
from collections import defaultdict
from typing import NamedTuple

from kuramoto_dash.files.tables.footers import without_summary
from kuramoto_dash.files.tables.grid import Grid, Notes, Row, Unreadable
from kuramoto_dash.files.tables.spelling import (
    ANY_UNIT,
    INDEX_NAME,
    QUANTITY_NAME,
    UNIT,
    could_be_value,
    counts,
    is_missing,
    is_value,
    whole,
)

LONGEST_PREAMBLE = 50
MOST_OFFSETS = 20  # This many values are enough to tell a long row from a title.
MOST_JUDGED = 1000  # A longer row is judged by this many of its cells.
_DECIMAL = r"[-+]?\d+[.,]\d+"
_WORD_AND_VALUE = rf"[^\W\d]+\.? {_DECIMAL}"


class Shape(NamedTuple):
    """The layout of a typical row of data."""

    offsets: tuple[int, ...]
    """The indices of the cells that hold values."""
    width: int


def split_off_header(grid: Grid, notes: Notes) -> tuple[list[Row], list[Row]]:
    """Return the rows above the data, and the rows of data. Empty and summary rows are dropped."""
    rows = without_summary([row for row in grid.rows if any(row.cells)], grid.noun, notes)
    shape = _without_labels(_typical_shape(rows), rows)
    start = _end_of_preamble(rows, shape)
    first = next((n for n in range(start, len(rows)) if _is_data(rows, n, shape, grid)), None)
    if first is None:
        raise Unreadable("it holds no row or column of numbers.")
    if _is_numbered_header(rows[first:]):
        first += 1
    if first and _is_dashes_for_units(rows[first - 1 :]):
        notes.doubt(
            f"Took {grid.noun} {rows[first].line}, “{rows[first].text:.30}”, for the header's "
            "units, and not for a missing value."
        )
        first += 1
    above = rows[:first]
    if above:
        if above[-1].line + 1 == rows[first].line:
            _refuse_spoilt_value(above, shape, grid)
        text = above[-1].text
        plain = len(above) == 1 and not any(map(could_be_value, above[0].cells))
        note = f"Skipped {len(above)} {grid.noun}(s) of title or header, down to “{text:.40}”."
        notes.tell(note, doubt=not plain)
    return above, rows[first:]


def names_of(above: list[Row], first: Row, grid: Grid) -> list[str] | None:
    """Return the names of the columns, or None if no header fits the `first` row of data."""
    header, width = list(above[-1].cells if above else grid.comment), len(first.cells)
    if len(above) > 1 and _states_units(above[-1], above[-2]):
        joined = (f"{above[-2].at(i)} {above[-1].at(i)}" for i in range(max(width, 1)))
        header = [name.removesuffix(" -").strip() for name in joined]
    if not header or grid.kind == "sheet":
        return header or None
    if grid.kind == "spaced" and width == 1:
        return [" ".join(header)]
    if grid.kind == "spaced":
        header = _with_units_joined(header)
    if len(header) == width - 1 and first.cells[-1] and _names_its_row(first):
        return ["", *header]  # pandas and R print nothing above their row names.
    return header if len(header) == width or (grid.kind == "delimited" and header[1:]) else None


def _states_units(row: Row, names: Row) -> bool:
    """Whether a row holds only units.

    Units such as `h` and `s` could be names themselves, so each of those needs a name above it.
    """
    return all(
        not cell or UNIT.fullmatch(cell) or (ANY_UNIT.fullmatch(cell) and names.at(offset))
        for offset, cell in enumerate(row.cells)
    )


def _is_dashes_for_units(rows: list[Row]) -> bool:
    """Whether the second row is a row of units in which "-" means "no unit".

    This is assumed only if no later row uses "-" for a missing value.
    """
    header, units, *data = rows
    if "-" not in units.cells or not _states_units(units, header):
        return False
    return bool(data) and not any("-" in row.cells for row in data)


def _with_units_joined(words: list[str]) -> list[str]:
    """Join each unit to the name before it, as in `omega (rad/s)` and `Frequency, Hz`."""
    names: list[str] = []
    for word in words:
        if names and (word.startswith(("(", "[")) or (names[-1][-1:] == "," and UNIT.match(word))):
            names[-1] += f" {word}"
        else:
            names.append(word)
    return names


def _names_its_row(row: Row) -> bool:
    return row.cells[0] in ("0", "1") or not is_value(row.cells[0])


def _typical_shape(rows: list[Row]) -> Shape:
    """Find the shape of the data by a weighted vote among the last three rows that have values.

    A row with few values among many words has little weight, because it is probably a title.
    """
    votes: dict[Shape, float] = defaultdict(float)
    voters = 0
    for row in reversed(rows):
        judged = list(itertools.islice(filter(row.at, range(len(row.cells))), MOST_JUDGED))
        offsets = tuple(i for i in judged if is_value(row.at(i)) or is_missing(row.at(i)))
        if offsets:
            votes[Shape(offsets[:MOST_OFFSETS], len(row.cells))] += (
                len(offsets) ** 3 * (len(row.cells) - row.cells.count("")) / len(judged) ** 3
            )
            if (voters := voters + 1) == 3:
                break
    return max(votes, key=lambda shape: votes[shape], default=Shape((), 0))


def _without_labels(shape: Shape, rows: list[Row]) -> Shape:
    """Remove from a shape the columns that mostly hold labels.

    A label such as 7 or NA in the last rows can make such a column look like one of values.
    """
    alike = [row for row in rows[-LONGEST_PREAMBLE:] if len(row.cells) == shape.width]
    alike = [row for row in alike if any(is_value(row.at(offset)) for offset in shape.offsets)]
    offsets = tuple(
        offset
        for offset in shape.offsets
        if 2 * sum(not row.at(offset) or could_be_value(row.at(offset)) for row in alike)
        >= len(alike)
    )
    return Shape(offsets or shape.offsets, shape.width)


def _is_header(row: Row, shape: Shape) -> bool:
    cells = [row.at(offset) for offset in shape.offsets]
    return any(cells) and not any(map(could_be_value, cells))


def _end_of_preamble(rows: list[Row], shape: Shape) -> int:
    """Return the index of a clear header that follows lines of settings, or 0 if there is none.

    Settings such as `Rate,100` would otherwise look like data with labels.
    """
    for n, row in enumerate(rows[:LONGEST_PREAMBLE]):
        if is_value(next(filter(None, row.cells))):
            break
        if n and n + 1 < len(rows) and _is_header(row, shape):
            named = any(QUANTITY_NAME.search(row.at(offset)) for offset in shape.offsets)
            apart = row.line > rows[n - 1].line + 1 and (n < 2 or rows[n - 1].line == n)
            if named or apart or (row.cells[0] and INDEX_NAME.fullmatch(row.cells[0])):
                return n
    return 0


def _is_data(rows: list[Row], n: int, shape: Shape, grid: Grid) -> bool:
    row, later = rows[n], rows[n + 1 : n + 2]
    cells = [cell for offset in shape.offsets if (cell := row.at(offset))]
    values = sum(map(could_be_value, cells))
    if grid.kind == "spaced" and len(row.cells) != shape.width:  # A title, or a faulty row.
        found = list(map(could_be_value, row.cells))
        return found[0] and 2 * sum(found) > len(found)
    if values and (values == len(cells) or not later):
        return True
    if not later or not shape.offsets:
        return False
    # The first row of data may itself have a gap or a fault, which must not pass for a title.
    first = shape.offsets[0]
    count = whole(row.at(first))
    if count is not None and whole(later[0].at(first)) == count + 1:
        return True
    if could_be_value(row.at(first)) and 2 * values > len(cells):
        return True
    headed = n > 0 and _is_header(rows[n - 1], shape) and all(map(rows[n - 1].at, shape.offsets))
    spoilt = any(re.fullmatch(_WORD_AND_VALUE, cell) for cell in cells)
    return headed and (values > 0 or spoilt or not cells) and not _is_header(later[0], shape)


def _is_numbered_header(rows: list[Row]) -> bool:
    """Whether the first row is the header 0, 1, 2, … that pandas gives to unnamed columns.

    pandas leaves the cell above its index empty.
    """
    if len(rows) < 2:
        return False
    top, below = rows[0].cells, rows[1].cells
    left = next(i for i, cell in enumerate(top) if cell)
    names = [cell for cell in top if cell]
    if not counts(names) or not all(map(str.isdigit, names)):
        return False
    if any(below[:left]) or (len(below) == len(top) + 1 and counts(below[:1]) and top[0] == "0"):
        return True
    if len(rows) == 2:
        return len(names) > 2
    later = [row.at(left) for row in rows[1:4]]
    return len(names) > 1 and names[0] == "0" and not all(map(str.isdigit, later))


def _refuse_spoilt_value(above: list[Row], shape: Shape, grid: Grid) -> None:
    """Refuse a line such as `about 0.5` just above the data, which may be a faulty value."""
    patterns = [rf"{_DECIMAL} \S+"] if len(shape.offsets) == 1 else []
    if len(above) > 1 and shape.width == 1:
        patterns.append(_WORD_AND_VALUE)
    if grid.kind == "spaced" and 0 not in shape.offsets and len(above[-1].cells) > shape.width:
        patterns.append(rf"[^=:]+ {_DECIMAL}")  # Perhaps a label of two words.
    if any(re.fullmatch(pattern, above[-1].text) for pattern in patterns):
        raise Unreadable(
            f"{grid.noun} {above[-1].line}: “{above[-1].text:.30}” could be a label or a value."
        )
