"""Decide which try counts for each item of a lesson, and how many points it earns."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from kuramoto_dash.teaching.lesson import ANSWER_POINTS, Item, Lesson, items_of

TryFields = Mapping[str, Any]
"""The known fields of a `tries.Try`."""
ItemKey = tuple[str, str, str]
"""The lesson, the step's id, and the kind of question."""

ASSIGNED = frozenset(["assignment", "class"])


class GradeItem(NamedTuple):
    """One column of a gradebook: a `lesson.Item` together with the name of its lesson."""

    lesson: str
    step_id: str
    title: str
    kind: str
    question: str
    model_answer: str
    points: float
    needs_right: bool
    name_in_table: str
    """The step's id, which outlasts any rewording. Lessons of version 1 use the title instead."""

    @property
    def key(self) -> ItemKey:
        return self.lesson, self.step_id, self.kind

    @property
    def heading(self) -> str:
        return f"{self.lesson} / {self.name_in_table} / {self.kind}"


@dataclass(frozen=True)
class Work:
    """A student's tries in the order in which they arrived, and the points that a teacher gave."""

    name: str
    student_id: str | None
    tries: Sequence[TryFields]
    marks: Mapping[ItemKey, float] = field(default_factory=dict)
    canvas_id: str = ""
    """Canvas's own number for the student, if it appears in the name of a handed-in file."""

    @cached_property
    def by_step(self) -> dict[tuple[str, str], list[TryFields]]:
        """The tries in order, grouped by the lesson's name and the step's id."""
        steps: dict[tuple[str, str], list[TryFields]] = {}
        for each in self.tries:
            steps.setdefault((each["lesson"], each["step_id"]), []).append(each)
        return {step: _in_order(tries) for step, tries in steps.items()}

    def first_try(self, key: ItemKey) -> TryFields | None:
        """Return the try that counts for an item: the first that gives a prediction or answer.

        An answer does not count if the student had been shown the answer in an earlier try. If the
        step was taken for an assignment or a class, practice tries at that step are ignored.
        """
        lesson, step_id, kind = key
        tries = self.by_step.get((lesson, step_id), [])
        for each in [one for one in tries if purposes_of(one) & ASSIGNED] or tries:
            if kind == "prediction":
                if each.get("prediction") or each.get("choice"):
                    return each
            elif each.get("answer"):
                return each
            elif each.get("answer_shown"):
                break
        return None

    def answer_to(self, column: GradeItem) -> str:
        """Return the prediction or answer of the try that counts, or "" if there is none."""
        counted = self.first_try(column.key) or {}
        return str(counted.get("prediction" if column.kind == "prediction" else "answer", ""))


def purposes_of(attempt: TryFields) -> frozenset[str]:
    """Return what a try may have been made for: practice, an assignment or a class.

    Older books do not tell a class from an assignment, so their tries can have both purposes.
    """
    if made_for := attempt.get("made_for"):
        return frozenset([made_for])
    return frozenset(["practice"]) if attempt.get("seed") is None else ASSIGNED


def _in_order(arrived: list[TryFields]) -> list[TryFields]:
    """Sort the tries at one step by their numbers, separately for each seed.

    A student who joined twice has two seeds, and the numbers of different seeds cannot be compared.
    Tries with different seeds therefore stay interleaved as they arrived.
    """
    by_seed: dict[int | None, list[TryFields]] = {}
    for each in sorted(arrived, key=lambda each: each.get("number") or 0):
        by_seed.setdefault(each.get("seed"), []).append(each)
    return [by_seed[each.get("seed")].pop(0) for each in arrived]


def columns_of(
    lessons: Mapping[str, Lesson], works: Sequence[Work], chosen: Collection[str] | None = None
) -> list[GradeItem]:
    """List the items that earn points, in the `chosen` lessons or else in those that were tried."""
    if chosen is None:
        chosen = {name for work in works for name, _ in work.by_step}
    return [
        GradeItem(
            name, **asdict(item), name_in_table=item.step_id if lesson.version > 1 else item.title
        )
        for name, lesson in lessons.items()
        if name in chosen
        for item in (*items_of(lesson), *_retired_items(name, lesson, works))
        if item.points
    ]


def _retired_items(name: str, lesson: Lesson, works: Sequence[Work]) -> Iterator[Item]:
    """Yield the items of a lesson's retired steps that some student has answered."""
    asked = {item.step_id for item in items_of(lesson) if item.kind != "prediction"}
    prompts = {step.title: step.prompt for step in lesson.retired if step.prompt}
    for title, prompt in prompts.items():
        tries = [each for work in works for each in work.by_step.get((name, title), [])]
        if title in asked or not any(each.get("answer") for each in tries):
            continue
        if any(
            t.get("answer_kind") == "number" or t.get("answer_right") is not None for t in tries
        ):
            yield Item(title, title, "number", prompt, "", ANSWER_POINTS["number"], True)
        else:
            yield Item(title, title, "sentence", prompt, "", ANSWER_POINTS["sentence"])


def score(work: Work, column: GradeItem) -> float | None:
    """Return the teacher's mark if there is one, and otherwise the automatic score."""
    return work.marks[column.key] if column.key in work.marks else automatic_score(work, column)


def automatic_score(work: Work, column: GradeItem) -> float | None:
    """Return the points that an item earns by itself, or None if the teacher must mark it.

    The teacher marks sentences, and numbers that the page could not judge. An item that the student
    has not answered earns 0.
    """
    if (counted := work.first_try(column.key)) is None:
        return 0
    if column.kind == "prediction":
        right = counted.get("prediction_right")
        if right is None:  # Version 1 kept no verdict.
            right = counted.get("prediction") == column.model_answer
        return column.points if right or not column.needs_right else 0
    if column.kind == "sentence" or counted.get("answer_right") is None:
        return None
    return column.points if counted["answer_right"] else 0


def unmarked(works: Collection[Work], column: GradeItem) -> int:
    """Count the answers to an item that the teacher has yet to mark."""
    return sum(score(work, column) is None for work in works)
