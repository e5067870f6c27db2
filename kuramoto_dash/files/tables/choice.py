"""Choose the column of a table that the user means."""

import re
from collections.abc import Sequence
from dataclasses import replace

from kuramoto_dash.files.tables.clocks import has_clock_times
from kuramoto_dash.files.tables.crosswise import Crosswise
from kuramoto_dash.files.tables.grid import Column, Notes, Unreadable, listed
from kuramoto_dash.files.tables.spelling import (
    ANY_UNIT,
    INDEX_NAME,
    QUANTITY_NAME,
    SPACED_THOUSANDS,
    counts,
    is_missing,
    is_value,
    whole,
)
from kuramoto_dash.model.numbers import MIN_SITES

SAMPLE = 200
ALL = "all"


class Undecided(Unreadable):
    """The user must say which column to read."""


def of_numbers(columns: list[Column]) -> list[Column]:
    """Select the columns that hold a list of numbers, even a faulty one.

    Columns of labels, and columns with only a stray value, are left out.
    """
    return [column for column in columns if _holds_numbers(column)]


def crosswise_of(columns: list[Column]) -> Crosswise:
    """Return the table's rows if its lists run down the page, and otherwise its columns."""
    lists = [c for c in of_numbers(columns) if c.position]
    return Crosswise(lists[1:] if lists and _is_index(lists[0]) else lists, columns)


def choose(columns: list[Column], wanted: str | int | None, notes: Notes) -> Column:
    """Return the list that the user means, and add notes on what was skipped or assumed.

    `wanted` is a header, a position from 1, a row's label, or words such as `row 3`. If it is None,
    the table must have only one plausible list. Raises `Undecided` if the user has to choose.
    """
    chosen = _only_one(columns, notes) if wanted is None else _named(columns, wanted)
    if chosen.crosswise:
        lines = crosswise_of(columns)
        notes.tell(f"Read {chosen.label}, {lines.span}.", doubt=bool(lines.gaps) or not chosen.name)
        return chosen
    if len(columns) > 1:
        across = wanted is not None and chosen.noun == "row"
        notes.tell(f"Read {chosen.label}.", doubt=across)
    _note_units(chosen, columns, notes)
    _note_doubtful_top(chosen, len(columns) == 1, notes)
    return _without_empty_end(chosen, columns, notes)


def _sample(column: Column) -> Sequence[str]:
    cells = column.cells
    return cells[:] if len(cells) <= 2 * SAMPLE else [*cells[:SAMPLE], *cells[-SAMPLE:]]


def _values_in(column: Column) -> int:
    return sum(map(is_value, _sample(column)))


def _holds_numbers(column: Column) -> bool:
    values = _values_in(column)
    filled = sum(bool(cell) and not is_missing(cell) for cell in _sample(column))
    return 2 * values >= filled and values >= min(MIN_SITES, len(column.cells) - 1) and values > 0


def _is_index(column: Column) -> bool:
    """Whether a column only numbers the rows.

    Such a column either counts up from 0 or 1, or has a header like `id` above distinct integers.
    """
    name = (column.name or "").rpartition(".")[2] or column.name
    if name is not None and INDEX_NAME.fullmatch(name) and (name or column.position == 1):
        cells = [cell for cell in _sample(column) if cell]
        numbers = [number for cell in cells if (number := whole(cell)) is not None]
        vague = name.lower() in ("k", "n")  # These name quantities too.
        return len(set(numbers)) == len(cells) and not (vague and numbers != sorted(numbers))
    return not QUANTITY_NAME.search(name or "") and counts(column.cells)


def _only_one(columns: list[Column], notes: Notes) -> Column:
    real = [column for column in columns if column.position]
    if not real:
        raise Unreadable("it holds no row or column of numbers.")
    numeric = of_numbers(real) or [max(real, key=_values_in)]
    candidates = [column for column in numeric if len(real) == 1 or not _is_index(column)]
    candidates = candidates or _instead_of_indices(numeric, real)
    if len(candidates) > 1:
        offered = [*candidates, *of_numbers([c for c in columns if not c.position])]
        labels = listed([column.label for column in offered], 12)
        raise Undecided(f"it holds several lists of numbers: {labels}.{_other_readings(columns)}")
    for column in real:
        if column is not candidates[0]:
            _note_skipped(column, any(column is other for other in numeric), notes)
    return candidates[0]


def _other_readings(columns: list[Column]) -> str:
    """Suggest another way to read a table of several lists, as a sentence to add to a message."""
    if len(real := [c for c in columns if c.position]) == 2:
        pairs = [" ".join(pair) for pair in zip(*map(_sample, real), strict=False)]
        if pairs and all(map(SPACED_THOUSANDS.fullmatch, pairs)):
            return f" If {pairs[0]} is one number, remove the spaces between thousands."
    if not (lines := crosswise_of(columns).first(1)):
        return ""
    return f" A {lines[0].noun} can be read too, such as “{lines[0].name or lines[0].key:.40}”."


def _instead_of_indices(numeric: list[Column], columns: list[Column]) -> list[Column]:
    """Find the candidates when every column of numbers looks like an index.

    A column of 1, 2, 3 can hold real values if another column in front of it names the rows.
    """
    later = [
        column
        for column in numeric
        if column is not columns[0] and not (column.name and INDEX_NAME.fullmatch(column.name))
    ]
    if later:
        return later
    others = [column for column in columns if all(column is not index for index in numeric)]
    if spoilt := [c for c in others if _values_in(c) or any(map(is_missing, _sample(c)))]:
        return spoilt[:1]
    if empty := [column for column in others if not any(column.cells)]:
        raise Unreadable(f"{empty[0].line_of(0)}the column under the header has no values.")
    raise Undecided(f"its only numbers, in {numeric[0].label}, seem to count the rows.")


def _note_skipped(column: Column, is_index: bool, notes: Notes) -> None:
    if is_index:
        notes.doubt(f"Skipped {column.label}, which numbers the oscillators.")
    elif _values_in(column) or all(is_missing(cell) or not cell for cell in _sample(column)):
        notes.doubt(f"Skipped {column.label}, which holds too few numbers.")
    else:
        held = "clock times" if has_clock_times(column) else "labels"
        notes.tell(f"Skipped {column.label}, which holds {held}.")


def _named(columns: list[Column], wanted: str | int) -> Column:
    text = str(wanted).strip()
    by_position = [c for c in columns if text.lower() == (str(c.position) if c.position else ALL)]
    exact = [c for c in columns if text in _names(c)]
    loose = [c for c in columns if text.casefold() in map(str.casefold, _names(c))]
    found = (by_position if isinstance(wanted, int) else []) or exact or loose or by_position
    found = found or [c for c in columns if text.lower() == f"{c.noun} {c.position}"]
    found = found or [c for c in columns if text in _name_and_unit(c)]
    if not found and isinstance(wanted, str):
        found = crosswise_of(columns).named(text)
    elif len(found) > 1:  # A sheet's name stands for its one list.
        found = [column for column in of_numbers(found) if not _is_index(column)] or found
    if len(found) == 1:
        return found[0]
    labels = listed([column.label for column in found or columns], 12)
    if found:
        raise Undecided(f"“{text:.40}” could mean any of {labels}.")
    raise Undecided(f"it has no column “{text:.40}”, only {labels}.{_other_readings(columns)}")


def _names(column: Column) -> list[str]:
    name = column.name or ""
    return list(filter(None, (name, column.sheet, column.sheet and f"{column.sheet}: {name}")))


def _name_and_unit(column: Column) -> list[str]:
    """Split a header that ends in a unit into its two parts, either of which selects the column."""
    name, _, unit = (column.name or "").rpartition(" ")
    return [name, unit] if name and column.noun == "column" and ANY_UNIT.fullmatch(unit) else []


def _note_units(chosen: Column, columns: list[Column], notes: Notes) -> None:
    if re.search(r"(?i)[/(\[]\s*2?\s*(pi\b|π)", chosen.name or ""):
        notes.doubt(
            f"The header “{chosen.name:.40}” mentions π, but the numbers were not multiplied by it."
        )
    for column in columns:
        units = (
            list(dict.fromkeys(_sample(column))) if column.position == chosen.position + 1 else []
        )
        if len(units) > 1 and all(map(ANY_UNIT.fullmatch, units)):
            notes.doubt(f"The units beside the numbers differ ({listed(units)}), and were ignored.")


def _note_doubtful_top(column: Column, alone: bool, notes: Notes) -> None:
    """Warn if the first value of a column without a header may really be a header or a count."""
    if column.name is not None or column.noun != "column" or len(column.lines) <= MIN_SITES:
        return
    top, rest = column.cells[0], column.cells[1:]
    if column.lines[0] == column.lines[1] or counts(column.cells) or top in rest:
        return
    if top == "0":
        notes.doubt(
            f"The 0 on {column.line_noun} {column.lines[0]} was read as a value, but may be the "
            "header that pandas gives an unnamed column. If so, delete it, or save with "
            "header=False."
        )
    elif top.isdigit() and (top == str(len(rest)) or not alone) and not any(map(str.isdigit, rest)):
        notes.doubt(
            f"The {top} at the top was read as a value, but may be a count or part of a title."
        )


def _without_empty_end(chosen: Column, columns: list[Column], notes: Notes) -> Column:
    """Drop the empty cells at the end of a list that is shorter than the lists beside it.

    If its own index or labels go on further, the cells are kept, and are reported as missing
    values.
    """
    if not chosen.lines or chosen.cells[-1]:
        return chosen
    end = max((i + 1 for i, cell in enumerate(chosen.cells) if cell), default=0)
    left = [c for c in columns if c.sheet == chosen.sheet and 0 < c.position < chosen.position]
    if not end or any(any(c.cells[end:]) and (_is_index(c) or not _holds_numbers(c)) for c in left):
        return chosen
    notes.doubt(
        f"This column ends at {chosen.line_noun} {chosen.lines[end - 1]}, before the others."
    )
    return replace(chosen, cells=chosen.cells[:end], lines=chosen.lines[:end])
