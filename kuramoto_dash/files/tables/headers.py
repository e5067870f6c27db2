"""Where a table's data begins and ends, and what its columns are called."""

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
MOST_OFFSETS = 20  # Enough of a long row to tell it from a title.
MOST_JUDGED = 1000  # A longer row is judged by this many of its cells.
_DECIMAL = r"[-+]?\d+[.,]\d+"
_WORD_AND_VALUE = rf"[^\W\d]+\.? {_DECIMAL}"


class Shape(NamedTuple):
    """Of a typical row of data."""

    offsets: tuple[int, ...]
    """Where it has values."""
    width: int


def split_off_header(grid: Grid, notes: Notes) -> tuple[list[Row], list[Row]]:
    """The filled rows above the data, and the data."""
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
    """One for each cell of the first row of data, or None if there is no such header."""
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
    """`h` and `s` could be names themselves, so each needs a name above it."""
    return all(
        not cell or UNIT.fullmatch(cell) or (ANY_UNIT.fullmatch(cell) and names.at(offset))
        for offset, cell in enumerate(row.cells)
    )


def _is_dashes_for_units(rows: list[Row]) -> bool:
    """Whether the second of these rows says "no unit", in a table that marks no gap so."""
    header, units, *data = rows
    if "-" not in units.cells or not _states_units(units, header):
        return False
    return bool(data) and not any("-" in row.cells for row in data)


def _with_units_joined(words: list[str]) -> list[str]:
    """`omega (rad/s)` and `Frequency, Hz` are one name each."""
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
    """The last three rows with values vote. A title's few numbers among words count for little."""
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
    """A label such as 7 or NA among the last rows does not make its column one of values."""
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
    """Settings such as `Rate,100` look like data with labels, but a clear header follows them."""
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
    if grid.kind == "spaced" and len(row.cells) != shape.width:  # Words of a title, or a fault.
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
    """pandas heads unnamed columns 0, 1, 2, …, with nothing above its index."""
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
    """`about 0.5` in front of the numbers is more likely one of them than a title."""
    patterns = [rf"{_DECIMAL} \S+"] if len(shape.offsets) == 1 else []
    if len(above) > 1 and shape.width == 1:
        patterns.append(_WORD_AND_VALUE)
    if grid.kind == "spaced" and 0 not in shape.offsets and len(above[-1].cells) > shape.width:
        patterns.append(rf"[^=:]+ {_DECIMAL}")  # Perhaps a label of two words.
    if any(re.fullmatch(pattern, above[-1].text) for pattern in patterns):
        raise Unreadable(
            f"{grid.noun} {above[-1].line}: “{above[-1].text:.30}” could be a label or a value."
        )
