"""The Key column, which records what `mark` wrote in a row, in a form that no spreadsheet alters.

A key is "v2:", then eight letters for each fact, then ":" and the row's ID in percent-encoding. The
letters are a hash, so a key can only confirm a fact: whose row it is, which answer a cell's points
belong to, and which points were automatic.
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
    facts: frozenset[str]
    student_id: str
    """As it was written into the row."""

    @classmethod
    def read(cls, cell: str) -> Self:
        """A cell that holds no key confirms nothing."""
        letters, student_id = found.groups() if (found := _KEY.fullmatch(cell)) else ("", "")
        return cls(frozenset(re.findall("." * LETTERS, letters)), unquote(student_id))

    @property
    def id_was_typed(self) -> bool:
        return _fact("typed ID") in self.facts

    def is_for_answer(self, work: Work, column: GradeItem) -> bool:
        return answer_fact(column, work.answer_to(column)) in self.facts

    def was_automatic(self, column: GradeItem, points: float) -> bool:
        return automatic_fact(column, points) in self.facts


def key_of(student: Submission, work: Work, columns: Sequence[GradeItem]) -> str:
    """The key for the row that shows `work`, which is the student's with the teacher's changes."""
    facts = [fact for fact in identity_facts(student) if fact]
    if work.student_id != student.student_id:
        facts.append(_fact("typed ID"))
    for column in columns:
        facts.append(answer_fact(column, work.answer_to(column)))
        if column.key not in work.marks and (points := automatic_score(work, column)) is not None:
            facts.append(automatic_fact(column, points))
    return f"v2:{''.join(facts)}:{quote(work.student_id or '', safe='')}"


def identity_facts(student: Submission) -> list[str]:
    """The ways to know a student's row again, the surest first. One that is not known is "".

    The later ones still hold when the student has handed in a newer book.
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
    """That a row's points for an item belong to this answer."""
    return _fact(column.key, "answer", answer)


def automatic_fact(column: GradeItem, points: float) -> str:
    """That these points for an item were not typed by the teacher."""
    return _fact(column.key, "automatic", f"{points:.2f}")


def _fact(*parts: object) -> str:
    digest = hashlib.blake2s(ascii(parts).encode(), digest_size=LETTERS).digest()
    return digest.translate(_AS_LETTERS).decode()
