"""Drop summary rows, such as a total or a mean, from the bottom of a table."""

import re

from kuramoto_dash.files.tables.grid import Notes, Row
from kuramoto_dash.files.tables.spelling import is_value, whole

FEWEST_KEPT, LONGEST_FOOTER, WIDEST = 3, 10, 50
_SUMMARY = re.compile(
    r"(?i)(total|sum|mean|average|avg|median|count|variance|s\.?d|s\.?e\.?m|"
    r"std|st(d|andard)?[ ._]*(dev(iation)?|err(or)?))\.?:?"
)
_PERHAPS_SUMMARY = re.compile(r"(?i)(n|se|cv|var|min(imum)?|max(imum)?)\.?:?")
"""Words that could also label an oscillator. They count only beside a row that matches `_SUMMARY`.
"""


def without_summary(rows: list[Row], noun: str, notes: Notes) -> list[Row]:
    """Return the rows above the summary, with a note on each row dropped or doubtfully kept."""
    end = len(rows)
    if end <= FEWEST_KEPT or _label(rows[-1]) == _label(rows[FEWEST_KEPT - 1]) != "":
        return rows  # A word that is on every row, such as a method's name, marks no summary.
    while end > FEWEST_KEPT and _may_sum_up(rows[end - 1]):
        end -= 1
    if not any(_SUMMARY.fullmatch(_label(row)) for row in rows[end:]):
        end = len(rows)
    for row in rows[end:]:
        notes.doubt(f"Skipped {noun} {row.line}, “{row.text:.40}”, which looks like a summary.")
    for row in rows[max(FEWEST_KEPT, end - LONGEST_FOOTER) : end]:
        if _SUMMARY.fullmatch(_label(row)):
            notes.doubt(
                f"Kept {noun} {row.line}, “{row.text:.40}”, and those below it. "
                "Delete them if they are a summary, such as a total or a mean."
            )
    return rows[:end]


def _label(row: Row) -> str:
    """Return the row's first cell that is not a value, even if it comes after the values."""
    return next((cell for cell in row.cells[:WIDEST] if cell and not is_value(cell)), "")


def _may_sum_up(row: Row) -> bool:
    # "n" is a count only if its values are whole. Otherwise it is one of the labels a, b, c, …
    if (label := _label(row)).lower() == "n":
        return all(whole(value) is not None for value in filter(is_value, row.cells))
    return bool(_SUMMARY.fullmatch(label) or _PERHAPS_SUMMARY.fullmatch(label))
