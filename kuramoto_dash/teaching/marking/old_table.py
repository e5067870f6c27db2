"""Read a marking table from an earlier release, which has no Key column.

Rows are matched to students by their names, files, sentences and IDs. Each row is then given the
key that it would have had, so that `filled_in` can treat it like a current one.
"""

import re
from collections.abc import Hashable, Sequence
from difflib import SequenceMatcher

from kuramoto_dash.model.typed import NoNumber, number_in
from kuramoto_dash.teaching.identity import comparable
from kuramoto_dash.teaching.marking.gradebook import NO_ID, answer_heading
from kuramoto_dash.teaching.marking.row_key import RowKey, answer_fact, automatic_fact
from kuramoto_dash.teaching.marking.scores import GradeItem, automatic_score
from kuramoto_dash.teaching.marking.submissions import Submission
from kuramoto_dash.teaching.marking.table_file import WHO, Row

SAME_SENTENCE = 0.8  # Only this fraction must match, since Excel may save σ as s or as ?.

Clues = list[list[Hashable]]


def clues(
    students: Sequence[Submission], rows: Sequence[Row], columns: Sequence[GradeItem]
) -> tuple[Clues, Clues]:
    """Return the clues that identify each book and each row, with the most reliable first."""
    sentences = [column for column in columns if column.kind == "sentence"]
    ours = [
        _clues(s.student_id, s.name, " | ".join(s.files), "".join(map(s.work.answer_to, sentences)))
        for s in students
    ]
    theirs = []
    for row in rows:
        student_id, name, file = (row.get(heading, "") for heading in WHO)
        written = "".join(row.get(answer_heading(column), "") for column in sentences)
        theirs.append(_clues(student_id, name, file, written))
    return ours, theirs


def key_for(student: Submission, row: Row, columns: Sequence[GradeItem]) -> RowKey:
    """Reconstruct the key for a student's row.

    Those tables counted practice too, so the automatic scores are worked out from all the student's
    tries.
    """
    work, facts = student.work, set()
    for column in columns:
        answer, earned = work.answer_to(column), automatic_score(work, column)
        if earned is not None:
            facts.add(automatic_fact(column, earned))
        # A lower score may have been written before a later download added the try.
        is_lower = earned is not None and _number(row.get(column.heading, "")) < round(earned, 2)
        if not is_lower and _is_same_answer(row.get(answer_heading(column)), answer):
            facts.add(answer_fact(column, answer))
    return RowKey(frozenset(facts), student.student_id)


def _clues(student_id: str, name: str, file: str, sentences: str) -> list[Hashable]:
    ways = (
        (_letters(name), _letters(file)),
        re.sub("[^a-z0-9]", "", (name + file).lower()),
        _letters(name),
        sentences and (_letters(file), _letters(sentences)),
        student_id != NO_ID and comparable(student_id),
    )
    return [way and (rank, way) for rank, way in enumerate(ways)]


def _number(cell: str) -> float:
    try:
        return number_in(cell)
    except NoNumber:
        return 0


def _letters(text: str) -> str:
    return re.sub(r"\W", "", comparable(text))


def _is_same_answer(quoted: str | None, answer: str) -> bool:
    if quoted is None:
        return True
    if re.sub(r"[^\x00-\x7f]", "?", answer.strip()) == re.sub(r"[^\x00-\x7f]", "?", quoted):
        return "?" in quoted or _letters(quoted) == _letters(answer)  # A code page lacked letters.
    old, new = _letters(quoted), _letters(answer)
    return bool(old and new) and SequenceMatcher(None, old, new, False).ratio() >= SAME_SENTENCE
