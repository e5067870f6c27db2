"""A fast path for reading a long table whose lines all have the same form.

The general reader (`text` and `layout`) reads the first lines, with any title and header. If every
later line has the same form as the last of those, it cannot change any of that reader's decisions,
so its cells are simply appended to the columns. Any other table is left to the general reader, and
the result is the same either way.
"""

import re
from collections.abc import Callable
from dataclasses import replace

from kuramoto_dash.files.tables.grid import Column, Grid, Notes, Row, Unreadable
from kuramoto_dash.files.tables.layout import MOST_CELLS, columns_of
from kuramoto_dash.files.tables.separators import DECIMAL_COMMA, split
from kuramoto_dash.files.tables.sizes import blocks_of, require_count
from kuramoto_dash.files.tables.spelling import SPACED_THOUSANDS, counts
from kuramoto_dash.files.tables.text import text_grid

PREAMBLE = 100
"""The number of lines at the top that may have any form, such as titles and headers."""
HEAD = 3 * PREAMBLE
"""The number of lines that the general reader is given. Most of them lie below the preamble."""

# A line's form is its text with every digit made a 0.
_AS_FORM = bytes.maketrans(b"123456789", b"0" * 9)
_WITH_POINT = r"[-+]?(?:0+(?:\.0*)?|\.0+)(?:[eE][-+]?0+)?"
_WITH_COMMA = r"[-+]?0+(?:,0+)?(?:[eE][-+]?0+)?"
_LABEL = re.compile(r"([A-Za-z_]+)0+")


def regular_columns(
    text: str, bare: str, prepared: Callable[[Grid], Grid], notes: Notes
) -> list[Column] | None:
    """Return what the general reader would find, or None for a short or irregular table.

    `bare` is the text without its comments. `prepared` may mark clock times in the first lines.
    """
    *head, rest = bare.rstrip("\n").split("\n", HEAD)
    if len(head) < HEAD or _has_comments_below(text, bare):
        return None
    written, own = text.split("\n", HEAD)[:HEAD], Notes()
    try:
        grid = prepared(text_grid("\n".join(written), "\n".join(head), own))
        columns = columns_of(grid, own)
    except Unreadable:
        return None
    alike, (middle, _, last) = head[PREAMBLE:], rest.rpartition("\n")
    pattern = _pattern_of(alike, grid.separator)
    if not (pattern and _all_match(pattern, "\n".join([*alike, middle]))):
        return None
    width, height = len(_cells_in(head[-1], grid)), rest.count("\n") + 1
    if not _all_match(pattern, last):
        _refuse_long_wrapped_list(grid, last, width, height)
        return None
    if len(columns) * (HEAD + height) > MOST_CELLS or not all(map(_runs_down, columns)):
        return None
    for note in own.all:
        notes.tell(note, note in own.doubts)
    cells, lines = _cells_in(rest, grid), list(range(HEAD + 1, HEAD + 1 + height))
    return [_extended(column, cells, lines) for column in columns]


def _has_comments_below(text: str, bare: str) -> bool:
    """Whether comments follow the table. The general reader warns of one that holds a number."""
    ends = (each[len(each.rstrip(" \n")) :] for each in (text, bare))
    return len({end.count("\n") for end in ends}) > 1


def _form(text: str) -> str:
    return text.encode().translate(_AS_FORM).decode()


def _all_match(pattern: re.Pattern[str], text: str) -> bool:
    """Whether every line's form matches. Many lines share a form, so each form is tested once."""
    forms: set[str] = set()
    for block in blocks_of(f"\n{text}"):
        new = set(_form(block[1:]).split("\n")) - forms
        if not all(map(pattern.fullmatch, new)):
            return False
        forms |= new
    return True


def _pattern_of(lines: list[str], separator: str | None) -> re.Pattern[str] | None:
    """Build a pattern for forms with numbers, labels and quotes where the last of `lines` has them.

    Returns None if the form of a line is not enough to decide how it is read.
    """
    form = _form(lines[-1])
    # Whether `1,5` and `1 250` are two numbers or one depends on the digits of every line.
    unclear = DECIMAL_COMMA if separator == "," else SPACED_THOUSANDS
    if all(unclear.fullmatch(line.strip(' "')) for line in lines):
        return None
    number = _WITH_COMMA if separator != "," and "," in form else _WITH_POINT
    end = separator if separator and form.endswith(separator) else ""
    cells = []
    for cell in (cell.strip(" ") for cell in form.removesuffix(end).split(separator)):
        quote, label = '"' * cell.startswith('"'), _LABEL.fullmatch(cell.strip('"'))
        if label and number == _WITH_COMMA and not separator:  # The last line could change this.
            return None
        cells.append(quote + (f"{label[1]}0+" if label else number) + quote)
    if not cells or (separator and separator not in form):
        return None
    between = f" *{re.escape(separator)} *" if separator else " +"
    return re.compile(" *" + between.join(cells) + (between if end else ""))


def _cells_in(text: str, grid: Grid) -> list[str]:
    return text.replace(grid.separator or " ", " ").replace('"', "").split()


def _runs_down(column: Column) -> bool:
    return column.noun == "column" and column.lines[0] <= PREAMBLE + 1 and column.lines[-1] == HEAD


def _extended(column: Column, cells: list[str], lines: list[int]) -> Column:
    """Append a column's share of `cells`, which holds the further `lines` one after another."""
    width = len(cells) // len(lines)
    if not column.position:
        lines = [line for same in zip(*[lines] * width, strict=True) for line in same]
    elif column.position <= width:
        cells = cells[column.position - 1 :: width]
    else:
        cells = [""] * len(lines)
    return replace(column, cells=[*column.cells, *cells], lines=[*column.lines, *lines])


def _refuse_long_wrapped_list(grid: Grid, last: str, width: int, height: int) -> None:
    """Raise `TooLong` if a shorter last line makes the table one wrapped list that is too long."""
    rows = [row for row in grid.rows if any(row.cells)]
    ending = Row(HEAD + 1, split(last, grid.separator, HEAD + height))
    try:
        first, *others = columns_of(replace(grid, rows=[*rows, ending]), Notes())
    except Unreadable:
        return
    if not others and first.lines.count(HEAD) > 1 and not counts(first.cells[::width][:PREAMBLE]):
        require_count(len(first.cells) + width * (height - 1))
