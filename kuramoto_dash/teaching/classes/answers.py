"""Match a class's stored tries to the current lessons, for display, download and marking."""

import contextlib
import functools
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

from kuramoto_dash.model.typed import number_in
from kuramoto_dash.teaching.classes.database import Row
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.teaching.lesson import Lesson, Retired
from kuramoto_dash.teaching.marking.scores import Work

Lessons = Mapping[str, Lesson]


def step_number(lesson: Lesson, step_id: str | None, was: int | None) -> int | None:
    """Return the current position of a step in its lesson, from 0, or None if it is not there.

    `was` is the position that was stored with the try. It serves only to choose between steps of
    the same title, which version 1 of the database did not tell apart by id.
    """
    steps = enumerate(zip(lesson.steps, lesson.step_ids(), strict=True))
    found = [n for n, (step, id) in steps if step_id in (id, step.id or step.title)]
    return was if was in found else min(found, default=None)


def worded(tries: Iterable[Row], lessons: Lessons) -> list[Row]:
    """Return the tries with the current number, id and title of their steps.

    Tries from version 1 of the database lack the text of their question, prediction and prompt, so
    missing text is filled in from the lesson.
    """

    @functools.cache
    def located(name: str, id: str, was: int | None) -> tuple[Row, Retired | None]:
        if (lesson := lessons.get(name)) is None:
            return {"step": was}, None
        if (number := step_number(lesson, id, was)) is None:
            return {"step": was}, next((old for old in lesson.retired if old.title == id), None)
        step, id, title = lesson.steps[number], lesson.step_ids()[number], lesson.titles()[number]
        prompt = step.ask.prompt if step.ask else None
        words = Retired(title=title, question=step.question, choices=step.choices, prompt=prompt)
        return {"step": number, "step_id": id, "title": title}, words

    found = []
    for each in tries:
        place, words = located(each["lesson"], each["step_id"], each.get("step"))
        found.append((_words(words, each) if words else {}) | each | place)
    return found


def standing_answers(tries: Iterable[Row]) -> list[Row]:
    """Summarize the tries as one row for each student and step.

    A row holds the student's last answer, and the last prediction that they made before they first
    saw the step's outcome. A step with neither is left out.
    """
    steps: dict[tuple[object, ...], list[Row]] = defaultdict(list)
    for each in sorted(tries, key=lambda each: each.get("number", 0)):
        steps[each["student"], each["lesson"], each["step"], each["step_id"]].append(each)
    rows = map(_standing, steps.values())
    return [row for row in rows if (row["choice"], row["answer"]) != (None, None)]


def works_of(teacher: Teacher, lessons: Lessons) -> dict[int, Work]:
    """Return each student's work by student number, with the marks of the answers that count."""
    tries: dict[int, dict[str, Row]] = defaultdict(dict)
    marks: dict[int, list[Row]] = defaultdict(list)
    for each in worded(teacher.tries(), lessons):
        tries[each["student"]][each["id"]] = each
    for mark in teacher.marks():
        marks[mark["student"]].append(mark)
    return {
        row["student"]: _work(row, tries[row["student"]], marks[row["student"]])
        for row in teacher.students()
    }


def _work(student: Row, tries: dict[str, Row], marks: list[Row]) -> Work:
    name = student["name"] or f"Student {student['student']}"
    work, standing = Work(name, student["student_id"], list(tries.values())), {}
    for mark in marks:
        if marked := tries.get(mark["try"]):
            key = marked["lesson"], marked["step_id"], mark["kind"]
            if work.first_try(key) is marked:
                standing[key] = mark["points"]
    return replace(work, marks=standing)


def _words(step: Retired, given: Row) -> Row:
    words = {
        "question": step.question,
        "prediction": dict(enumerate(step.choices, 1)).get(given.get("choice", 0)),
        "prompt": step.prompt,
    }
    return {name: text for name, text in words.items() if text}


def _standing(tries: list[Row]) -> Row:
    first_done = next((n for n, each in enumerate(tries) if each.get("done")), len(tries))
    predicted = next((each for each in tries[first_done::-1] if "choice" in each), {})
    answered = next((each for each in reversed(tries) if "answer" in each), {})
    asked = predicted or answered
    return {name: tries[0][name] for name in ("student", "lesson", "step", "title")} | {
        "question": asked.get("question") or asked.get("prompt"),
        "choice": predicted.get("choice"),
        "prediction": predicted.get("prediction"),
        "answer": _as_given(answered),
        "received": max(each["received"] for each in tries),
    }


def _as_given(answered: Row) -> float | str | None:
    """Return a try's answer, as a number if a number was asked for and can be read."""
    if answered.get("answer_kind") == "number":
        with contextlib.suppress(ValueError):
            number = number_in(answered.get("answer", ""))
            return int(number) if number.is_integer() and abs(number) < 1e15 else number
    return answered.get("answer")
