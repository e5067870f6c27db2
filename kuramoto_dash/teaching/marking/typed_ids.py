"""Tell an ID that a teacher has typed into the table from one that a spreadsheet has changed.

A spreadsheet reads some IDs in a CSV file as numbers or dates, and saves them in another form. For
example, 007 becomes 7, and 03-2045 becomes Mar-45.
"""

import re
from collections import defaultdict
from collections.abc import Iterator

from kuramoto_dash.teaching.identity import tidy_id
from kuramoto_dash.teaching.marking.gradebook import NO_ID
from kuramoto_dash.teaching.marking.scores import Work
from kuramoto_dash.teaching.marking.table_file import Text

EXACT = "#"
"""A prefix that keeps a spreadsheet from reading an ID as a number or a date."""

# A number that a spreadsheet saves unchanged, such as 20451234. It has no leading zero, and at most
# 11 digits.
_SAFE_NUMBER = re.compile("[1-9][0-9]{0,10}")
# A long number that a spreadsheet has rounded to scientific notation, such as 1.23457E+11.
_ROUNDED = re.compile(r"[\d.,]+E\+\d+")

# The letters that a number or a date may contain. The last two cover the months of any language
# that is written in ASCII, by the dash, slash or space that stands beside them.
_EXPONENT = r"(?<=\d)e(?=[-+\d])"  # The e in 12e3.
_ENGLISH_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"  # As in 3march21.
_MONTH_THEN_SEPARATOR = r"[a-z]{3,5}\.?[-/ ]"  # The "janv.-" in janv.-45.
_SEPARATOR_THEN_MONTH = r"[-/ ][a-z]{3,5}"  # The "-okt" in 03-okt.
_NUMBER_OR_DATE = re.compile(
    rf"""
    [\d\W]*  # Digits and punctuation, which may be the whole text, as in 007 and 03-2045.
    (?: {_EXPONENT} | {_ENGLISH_MONTH} | {_MONTH_THEN_SEPARATOR} | {_SEPARATOR_THEN_MONTH} )?
    [\d\W]*  # More digits and punctuation, such as the -45 in Mar-45.
    """,
    re.IGNORECASE | re.VERBOSE,
)

ADVICE = f"To keep an ID exactly as typed, write it as {EXACT}00123, or use an .xlsx table."
REMARKS = {
    "stands": "A spreadsheet may have changed these IDs, so they were restored: {}. " + ADVICE,
    "rounded": "A spreadsheet has rounded these IDs, so they were not taken: {}. " + ADVICE,
    "doubtful": "Check these new IDs, since a spreadsheet may have removed leading zeros or "
    "turned them into dates: {}. " + ADVICE,
    "corrected": "These IDs were corrected in the table: {}.",
}


class TypedIds:
    """Decides each row's ID, and collects the rows that the teacher should check."""

    def __init__(self) -> None:
        self._rows: dict[str, list[str]] = defaultdict(list)

    def decide(self, work: Work, cell: str, written: str, was_typed: bool) -> str:
        """Return the ID to use for a student, given the current content of their ID `cell`.

        `written` is what the previous run wrote into the cell, and `was_typed` says whether that ID
        had come from the teacher.
        """
        own, typed = work.student_id or "", tidy_id(cell.lstrip("'"))
        standing = written if was_typed else own
        if typed in ("", NO_ID):
            return own
        if typed == written.lstrip("'"):
            return standing
        is_exact = isinstance(cell, Text) or typed.startswith(EXACT)
        typed = typed.removeprefix(EXACT)
        if not is_exact and _may_have_become(written, typed):
            self._rows["stands"].append(f"{written} (now {typed})")
            return standing
        if _ROUNDED.fullmatch(typed):
            self._rows["rounded"].append(f"{typed} for {work.name}")
            return standing
        if not is_exact and _NUMBER_OR_DATE.fullmatch(typed):
            self._rows["doubtful"].append(f"{typed} for {work.name}")
        elif written:
            self._rows["corrected"].append(f"{written} is now {typed}")
        return typed

    def remarks(self) -> Iterator[str]:
        """Yield one remark for each kind of change or doubt that `decide` has met."""
        return (REMARKS[kind].format("; ".join(rows)) for kind, rows in self._rows.items())


def _may_have_become(written: str, cell: str) -> bool:
    """Whether opening the table in a spreadsheet, and saving it, could have made this change."""
    if not written.isascii() and ("?" in cell or not cell.isascii()):
        return True
    is_fragile = _NUMBER_OR_DATE.fullmatch(written) and not _SAFE_NUMBER.fullmatch(written)
    return bool(written and is_fragile and (_NUMBER_OR_DATE.fullmatch(cell) or not cell.isascii()))
