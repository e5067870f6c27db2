"""The shipped lessons fit an hour, say how long they take, and follow the guide's rubric."""

import pytest

from kuramoto_dash.teaching.lesson import Lesson, items_of
from kuramoto_dash.teaching.library import read_lessons

LESSONS = read_lessons(None).lessons
CORE = list(LESSONS.values())[:5]
# The allowances that docs/reference/lessons.md states.
WORDS_A_MINUTE = 120
MINUTES = {"task": 0.6, "job": 1.5, "prediction": 0.25, "number": 0.5, "sentence": 2.0}


def words_in(lesson):
    """On one way through, with every choice and the reply that the step teaches."""
    texts = [lesson.title, lesson.summary, lesson.ending]
    for step in lesson.steps:
        texts += [step.title, step.text, step.question, *step.choices, step.task]
        texts += [step.ask and step.ask.prompt, *(o.says for o in step.outcomes[:1])]
    return len(" ".join(filter(None, texts)).split())


def test_five_lessons_take_about_an_hour():
    assert sum(lesson.minutes for lesson in CORE) <= 65
    assert sum(lesson.minutes for lesson in CORE[3:]) <= 40, "the lab leaves time to discuss"
    assert sum(step.watch == "ramp" for lesson in CORE for step in lesson.steps) <= 4


@pytest.mark.parametrize("name", LESSONS)
def test_the_minutes_allow_for_reading_doing_and_answering(name):
    lesson = LESSONS[name]
    work = [item.kind for item in items_of(lesson)]
    work += ["task" if step.watch == "live" else "job" for step in lesson.steps if step.task]
    needed = words_in(lesson) / WORDS_A_MINUTE + sum(MINUTES[kind] for kind in work)
    assert lesson.minutes == round(needed)


def test_the_shipped_points_are_the_rubrics():
    items = [item for lesson in CORE for item in items_of(lesson) if item.points]
    made = [item.points for item in items if item.kind == "prediction" and not item.needs_right]
    assert sum(made) == pytest.approx(2)
    assert [item.points for item in items if item.needs_right] == [1] * 4
    assert [item.points for item in items if item.kind == "sentence"] == [3] * 4
    assert all(item.model_answer for item in items)


def lesson_of(*steps, **more):
    steps = [{"title": "Same", "text": "Text"} | step for step in steps]
    return Lesson(version=1, title="T", summary="S", minutes=1, ending="E", steps=steps, **more)


def test_a_teacher_gives_points():
    quiz = {"question": "Q?", "choices": ["a", "b"], "outcomes": [{"says": "So.", "choice": 2}]}
    both = quiz | {"ask": {"prompt": "Why?"}, "points": 5}
    items = items_of(lesson_of(quiz | {"points": 2}, both, {}, prediction_points=0.5))
    assert [(i.title, i.kind, i.model_answer, i.points, i.needs_right) for i in items] == [
        ("Same", "prediction", "b", 2, True),
        ("Same (2)", "prediction", "b", 0.5, False),
        ("Same (2)", "sentence", "So.", 5, False),
    ]
    with pytest.raises(ValueError, match="points need a question"):
        lesson_of({"points": 1})
