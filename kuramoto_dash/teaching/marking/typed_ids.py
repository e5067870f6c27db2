"""Tell an ID that a teacher has typed into the table from one that a spreadsheet has changed."""

import re
from collections import defaultdict
from collections.abc import Iterator

from kuramoto_dash.teaching.identity import tidy_id
from kuramoto_dash.teaching.marking.gradebook import NO_ID
from kuramoto_dash.teaching.marking.scores import Work
from kuramoto_dash.teaching.marking.table_file import Text

EXACT = "#"
"""In front of an ID it keeps a spreadsheet from reading a number or a date."""
_SAFE_NUMBER = re.compile("[1-9][0-9]{0,10}")
_ROUNDED = re.compile(r"[\d.,]+E\+\d+")
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
# A month of any language that writes in ASCII stands beside a dash, a slash or a space.
_NUMBER_OR_DATE = re.compile(
    rf"[\d\W]*(?:(?<=\d)e(?=[-+\d])|{_MONTH}|[a-z]{{3,5}}\.?[-/ ]|[-/ ][a-z]{{3,5}})?[\d\W]*", re.I
)
ADVICE = f"To keep an ID exactly as typed, write it as {EXACT}00123, or use an .xlsx table."
REMARKS = {
    "stands": "A spreadsheet may have changed these IDs, so they were put back: {}. " + ADVICE,
    "rounded": "A spreadsheet has rounded these IDs, so they were not taken: {}. " + ADVICE,
    "doubtful": "Check these new IDs, since a spreadsheet drops zeros and makes dates: {}. "
    + ADVICE,
    "corrected": "These IDs were corrected in the table: {}.",
}


class TypedIds:
    """Decides each row's ID, and gathers the rows that the teacher should check."""

    def __init__(self) -> None:
        self._rows: dict[str, list[str]] = defaultdict(list)

    def decide(self, work: Work, cell: str, written: str, was_typed: bool) -> str:
        """The student's ID, given the cell as it is now and what had been `written` into it."""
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
        return (REMARKS[kind].format("; ".join(rows)) for kind, rows in self._rows.items())


def _may_have_become(written: str, cell: str) -> bool:
    """Whether opening the table in a spreadsheet, and saving it, could have made this change."""
    if not written.isascii() and ("?" in cell or not cell.isascii()):
        return True
    is_fragile = _NUMBER_OR_DATE.fullmatch(written) and not _SAFE_NUMBER.fullmatch(written)
    return bool(written and is_fragile and (_NUMBER_OR_DATE.fullmatch(cell) or not cell.isascii()))
