"""Which try counts for each item of a lesson, and what it earns."""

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
    """An item of a lesson, as a gradebook has it."""

    lesson: str
    step_id: str
    title: str
    kind: str
    question: str
    model_answer: str
    points: float
    needs_right: bool

    @property
    def key(self) -> ItemKey:
        return self.lesson, self.step_id, self.kind

    @property
    def heading(self) -> str:
        return f"{self.lesson} / {self.title} / {self.kind}"


@dataclass(frozen=True)
class Work:
    """A student's tries in the order in which they arrived, and the points that a teacher gave."""

    name: str
    student_id: str | None
    tries: Sequence[TryFields]
    marks: Mapping[ItemKey, float] = field(default_factory=dict)
    canvas_id: str = ""
    """Canvas's own number for the student, if it has put that into a file's name."""

    @cached_property
    def by_step(self) -> dict[tuple[str, str], list[TryFields]]:
        steps: dict[tuple[str, str], list[TryFields]] = {}
        for each in self.tries:
            steps.setdefault((each["lesson"], each["step_id"]), []).append(each)
        return {step: _in_order(tries) for step, tries in steps.items()}

    def first_try(self, key: ItemKey) -> TryFields | None:
        """The first that gives what the item asks for, unless the answer was shown before it.

        Where a step was taken for an assignment or a class, practice at it does not count.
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
        """The words of the try that counts, or "" if there is none."""
        counted = self.first_try(column.key) or {}
        return str(counted.get("prediction" if column.kind == "prediction" else "answer", ""))


def purposes_of(attempt: TryFields) -> frozenset[str]:
    """What a try may have been made for. Older books do not tell a class from an assignment."""
    if made_for := attempt.get("made_for"):
        return frozenset([made_for])
    return frozenset(["practice"]) if attempt.get("seed") is None else ASSIGNED


def _in_order(arrived: list[TryFields]) -> list[TryFields]:
    """A student who joined twice has two seeds, and numbers order only the tries of one."""
    by_seed: dict[int | None, list[TryFields]] = {}
    for each in sorted(arrived, key=lambda each: each.get("number") or 0):
        by_seed.setdefault(each.get("seed"), []).append(each)
    return [by_seed[each.get("seed")].pop(0) for each in arrived]


def columns_of(
    lessons: Mapping[str, Lesson], works: Sequence[Work], chosen: Collection[str] | None = None
) -> list[GradeItem]:
    """Every item that has points, in the `chosen` lessons or else in those that somebody tried."""
    if chosen is None:
        chosen = {name for work in works for name, _ in work.by_step}
    return [
        GradeItem(name, **asdict(item))
        for name, lesson in lessons.items()
        if name in chosen
        for item in (*items_of(lesson), *_retired_items(name, lesson, works))
        if item.points
    ]


def _retired_items(name: str, lesson: Lesson, works: Sequence[Work]) -> Iterator[Item]:
    """What the lesson no longer asks, and somebody answered when it did."""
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
    """The teacher's mark if there is one, and otherwise the automatic score."""
    return work.marks[column.key] if column.key in work.marks else automatic_score(work, column)


def automatic_score(work: Work, column: GradeItem) -> float | None:
    """None waits for a teacher's mark: a sentence, or a number that the page could not judge."""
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
    """How many answers to an item wait for the teacher."""
    return sum(score(work, column) is None for work in works)
