"""Every shipped step, taken on the real model: live steps under Deno, and jobs in Python."""

import re

import pytest

from kuramoto_dash.teaching.lesson import Lesson
from kuramoto_dash.teaching.library import read_lessons
from tests.support.lessons import take
from tests.support.processes import ROOT

pytestmark = pytest.mark.slow

LESSONS = read_lessons(None).lessons
FIRST_EDITION = read_lessons(ROOT / "tests" / "samples" / "lessons-v1-first-edition").lessons
SLOPPY = {
    "1-synchrony": 8,
    "2-classic": 3,
    "3-neighbours": 2,
    "4-hysteresis": 3,
    "5-tricritical": 2,
}


@pytest.mark.parametrize("name", LESSONS)
def test_the_simulation_does_what_each_step_teaches(name):
    """An outcome holds only if its conditions are met, and the first is what the step teaches."""
    (report,) = take(LESSONS[name])
    for step in report:
        (tried,) = step["tries"]
        assert (tried["stage"], tried["outcome"]) == ("reply", 0), step
        assert tried.get("right", True), "a number read to two decimals is good enough"
        assert step["doneAtFirst"]


@pytest.mark.parametrize("name", SLOPPY)
def test_a_sloppy_student_with_a_seed_of_their_own_is_never_stranded(name):
    lesson = LESSONS[name]
    reports = take(lesson, range(1, 1 + SLOPPY[name]), seed=4242, jobs=False)
    pairs = [pair for report in reports for pair in zip(lesson.steps, report, strict=True)]
    live = [(step, taken) for step, taken in pairs if step.watch == "live" and step.task]
    assert any(hint.get("task") for _, taken in live for hint in taken["hints"])
    for step, taken in live:
        first, last = taken["tries"][0], taken["tries"][-1]
        assert last["stage"] == "reply", taken
        assert taken["doneAtFirst"] == (first["stage"] == "reply")
        assert not re.search(r"unknown|undefined|NaN|[{}]", first["text"] + last["text"])
        for hint in taken["hints"]:
            check_hint(step, hint)


def check_hint(step, hint):
    words, values = hint.get("task", ""), hint["values"]
    if not hint["playing"]:
        assert "paused" in hint["note"]
    if "0..3" in values.values():
        assert "not 0..3" in words
    elif correction := re.match(r"(\S+) is .* too (high|low)", words):
        name = {"σ": "sigma"}.get(correction[1], correction[1])
        limits = [limit for other, _, limit in step.ready if other == name]
        value = float(values[name])
        assert value > max(limits) if correction[2] == "high" else value < min(limits)


def test_a_step_that_teaches_something_false_fails():
    lesson = LESSONS["1-synchrony"].model_dump()
    step = lesson["steps"][3] | {"ready": ["sigma <= 0.8"], "do": {"sigma": 0.8}}
    step["outcomes"] = [{"when": ["r > 0.9"], "says": "They gathered."}]
    ((taken,),) = take(Lesson(**lesson | {"steps": [step]}))
    assert (taken["tries"][0]["stage"], taken["doneAtFirst"]) == ("failed", False)


@pytest.mark.parametrize("name", ["1-synchrony", "3-neighbours"])
def test_a_version_1_lesson_can_still_be_finished(name):
    (report,) = take(FIRST_EDITION[name])
    assert {step["tries"][0]["outcome"] for step in report} == {0}


def test_no_seed_can_leave_a_job_without_a_reply():
    """A job gives the same result each time, so trying it again would not help."""
    for step in (step for lesson in LESSONS.values() for step in lesson.steps):
        if step.watch != "live":
            assert step.outcomes[-1].when == [], step.title
            assert not step.outcomes[-1].retry or "sigma" in step.controls, step.title
