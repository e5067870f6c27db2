"""Write and read the Key column, which records what `kuramoto-dash mark` put into each row.

A key lets the next run tell the teacher's edits from what the program wrote. It records "facts":
whose row this is, which answer each cell's points belong to, and which points were automatic.

A key consists of "v2:", eight letters for each fact, ":", and the row's ID in percent-encoding. No
spreadsheet alters such a text. The letters are a hash, so a fact can be tested for but not read.
"""

import hashlib
import re
from collections.abc import Sequence
from string import ascii_lowercase
from typing import NamedTuple, Self
from urllib.parse import quote, unquote

from kuramoto_dash.teaching.marking.scores import GradeItem, Work, automatic_score
from kuramoto_dash.teaching.marking.submissions import Submission

HEADING = "Key"
LETTERS = 8
_KEY = re.compile(rf"v2:((?:[a-z]{{{LETTERS}}})*):(\S*)")
_AS_LETTERS = bytes(ord(ascii_lowercase[byte % 26]) for byte in range(256))


class RowKey(NamedTuple):
    """The content of one cell of the Key column."""

    facts: frozenset[str]
    student_id: str
    """The ID as it was written into the row."""

    @classmethod
    def read(cls, cell: str) -> Self:
        """Parse a cell. One that holds no valid key gives a key without any facts."""
        letters, student_id = found.groups() if (found := _KEY.fullmatch(cell)) else ("", "")
        return cls(frozenset(re.findall("." * LETTERS, letters)), unquote(student_id))

    @property
    def id_was_typed(self) -> bool:
        """Whether the row's ID came from the teacher and not from the student's book."""
        return _fact("typed ID") in self.facts

    def is_for_answer(self, work: Work, column: GradeItem) -> bool:
        """Whether the row was written for the same answer to this item that counts in `work`."""
        return answer_fact(column, work.answer_to(column)) in self.facts

    def was_automatic(self, column: GradeItem, points: float) -> bool:
        """Whether these points are the automatic score that was written for this item."""
        return automatic_fact(column, points) in self.facts


def key_of(student: Submission, work: Work, columns: Sequence[GradeItem]) -> str:
    """Return the key for a student's row. `work` includes the teacher's marks and corrected ID."""
    facts = [fact for fact in identity_facts(student) if fact]
    if work.student_id != student.student_id:
        facts.append(_fact("typed ID"))
    for column in columns:
        facts.append(answer_fact(column, work.answer_to(column)))
        if column.key not in work.marks and (points := automatic_score(work, column)) is not None:
            facts.append(automatic_fact(column, points))
    return f"v2:{''.join(facts)}:{quote(work.student_id or '', safe='')}"


def identity_facts(student: Submission) -> list[str]:
    """Return the facts by which a student's row is recognized, with the most reliable first.

    A fact that is not known is "". The later ones still hold after the student has handed in a
    newer book.
    """
    identity = student.identity
    earliest = min(student.tries, key=lambda id: student.tries[id].get("time", ""), default=None)
    ways = (
        (identity, earliest, student.files),
        *(identity.get(kind) for kind in ("account", "ID", "owner")),
        earliest and (earliest, identity.get("name")),
        earliest,
    )
    return [_fact(rank, way) if way else "" for rank, way in enumerate(ways)]


def answer_fact(column: GradeItem, answer: str) -> str:
    """Return the fact that a row's points for an item belong to this answer."""
    return _fact(column.key, "answer", answer)


def automatic_fact(column: GradeItem, points: float) -> str:
    """Return the fact that these points for an item were scored automatically."""
    return _fact(column.key, "automatic", f"{points:.2f}")


def _fact(*parts: object) -> str:
    digest = hashlib.blake2s(ascii(parts).encode(), digest_size=LETTERS).digest()
    return digest.translate(_AS_LETTERS).decode()
