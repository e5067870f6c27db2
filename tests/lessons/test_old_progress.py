"""Progress of versions 1 and 2 opens in today's lessons, with the words that it answered."""

import json

import pytest

from kuramoto_dash.teaching.library import read_folder, read_lessons
from tests.support.deno import deno
from tests.support.processes import ROOT

pytestmark = pytest.mark.slow

SAMPLES = ROOT / "tests" / "samples"
LESSONS = read_lessons(None).lessons


def opened(cases):
    lessons = {name: each.model_dump(mode="json") | {"id": name} for name, each in LESSONS.items()}
    request = [{"lesson": lessons[name], "stored": stored} for name, stored in cases]
    return json.loads(deno("run", "tests/js/old-progress.js", text=json.dumps(request)))


def test_version_2_opens_whole_with_the_steps_that_are_gone():
    stored = json.loads((SAMPLES / "lesson-progress-v2.json").read_text())
    edition = read_folder(SAMPLES / "lessons-v1-second-edition").lessons
    for name, found in zip(edition, opened((name, stored) for name in edition), strict=True):
        tries = {each["title"]: each for each in found["tries"]}
        assert found["left"] == [other for other in stored["lessons"] if other != name]
        assert len(found["tries"]) == len(edition[name].steps)
        for step in edition[name].steps:
            old, new = stored["lessons"][name]["steps"][f"{step.title}/0"], tries[step.title]
            assert (new["id"], new.get("reply")) == (old["id"], old.get("reply"))
            assert new.get("question") == step.question
            assert new.get("prediction") == (step.question and step.choices[old["choice"] - 1])
            if "answer" in old:
                assert (new["prompt"], new["answer"]) == (step.ask.prompt, str(old["answer"]))
                assert new.get("answer_right") == old.get("right")
        for step, stage in zip(LESSONS[name].steps, found["stages"], strict=True):
            is_over = "reply" in tries.get(step.id or step.title, {}) or not step.outcomes
            assert (stage == "reply") == is_over, step.title


def test_version_1_opens_at_every_step_of_the_first_edition():
    edition = read_folder(SAMPLES / "lessons-v1-first-edition").lessons
    places = [(name, n) for name, lesson in edition.items() for n in range(len(lesson.steps))]
    entry = {"choice": 1, "reply": {"outcome": 0, "text": "It was so."}}
    cases = [(name, {"version": 1, "lessons": {name: {"step": n} | entry}}) for name, n in places]
    for (name, n), found in zip(places, opened(cases), strict=True):
        lesson = LESSONS[name]
        named = [(step.id or step.title, step.was) for step in lesson.steps]
        named += [(step.title, step.was) for step in lesson.retired]
        (title,) = {id for id, was in named if was == n + 1}
        (last,) = [each for each in found["tries"] if "reply" in each]
        assert (last["title"], last["choice"], last["reply"]["text"]) == (title, 1, "It was so.")
        asked = edition[name].steps[n]
        assert (last["question"], last["prediction"]) == (asked.question, asked.choices[0])
        assert sum(each.get("done", 0) for each in found["tries"]) == n + 1
        if title in lesson.step_ids():
            assert lesson.step_ids()[found["at"]] == title
