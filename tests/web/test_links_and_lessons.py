from urllib.parse import parse_qsl

import pytest

from kuramoto_dash.teaching.library import SHIPPED, read_folder, read_lessons
from kuramoto_dash.web.pages.links import read_link
from tests.support.links import read
from tests.support.processes import ROOT

FROZEN = ROOT / "tests/samples/lessons-v1-second-edition/1-synchrony.toml"


def link(query):
    """As the page reads it: the server reads only a link to an experiment that exists."""
    of_experiment = read_link(dict(parse_qsl(query, keep_blank_values=True)))
    return of_experiment if of_experiment["experiment"] else {"experiment": None} | read(query)


def test_version_1_links_keep_their_meaning():
    assert link("v=1&sigma=0.2&K=-0.202&seed=5&vary=K&start=-0.1&view=embed&second_panel=none") == {
        "experiment": None,
        "values": {
            "sigma": 0.2,
            "K": -0.202,
            "seed": 5,
            "vary": "K",
            "start": -0.1,
            "view": "embed",
            "second_panel": "none",
        },
        "problems": [],
    }
    assert link("v=1&experiment=metastability&sizes=50%2C100")["values"] == {"sizes": (50, 100)}


@pytest.mark.parametrize(
    ("query", "named"),
    [
        ("sigma=-1", "σ must be"),
        ("colour=red", "no parameter called colour"),
        ("dt=9", "unstable"),
        ("friction=0", "needs friction or inertia"),
        ("frequencies=1", "no parameter called frequencies"),
        ("Sigam=1", "Did you mean sigma?"),
        ("__proto__=1", "no parameter called __proto__"),
        ("points=1", "must be a whole number"),
        ("energy=1", "needs inertia"),
        ("v=2", "later version"),
        ("experiment=magic", "no experiment called magic"),
        ("experiment=sweep&family=J", "values of J"),
    ],
)
def test_a_bad_value_is_named_and_the_rest_loads(query, named):
    found = link(f"K=-0.2&seed=3&{query}")
    assert found["values"] == {"K": -0.2, "seed": 3}
    assert named in " ".join(found["problems"])


def test_what_moodle_adds_to_an_address_is_no_problem():
    assert read("embed=1&forcedownload=0&K=-0.2") == {"values": {"K": -0.2}, "problems": []}


def test_seven_lessons_ship():
    lessons, problems, *_ = read_lessons(None)
    assert (len(lessons), problems) == (7, [])


def test_stored_version_1_lessons_load():
    lessons, problems, *_ = read_lessons(ROOT / "tests" / "samples" / "lessons-v1")
    assert (len(lessons), problems) == (8, [])
    lessons, problems, *_ = read_folder(ROOT / "tests" / "samples" / "lessons-v1-first-edition")
    assert ([len(lesson.steps) for lesson in lessons.values()], problems) == (
        [3, 3, 4, 4, 5, 5],
        [],
    )
    assert list(lessons) == read_lessons(None).listed[:6], "links name lessons by these ids"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('title = "Five clocks"', 'title = "Five', "(at line 12"),
        ('title = "Pull one away"', 'titel = "x"', "step 3, title: this is missing"),
        ("do = { sigma = 0.2 }", "do = { sigma = -2 }", "step 5, do: σ must be"),
        ('"kicks >= 1"', '"kicks is 1"', "step 6, ready 1: “kicks is 1” is not a condition"),
        ('"kicks >= 1"', '"kiks >= 1"', "step 6: ready: “kiks” is not one of"),
        ("with r = {r}", "with r = {R}", "step 2: outcome 1: “R”"),
        ("choice = 2", "choice = 9", "step 1: outcome 1: there is no choice 9"),
        ("version = 1", "version = 3", "it has version 3"),
        ('controls = ["kick"]', 'controls = ["kik"]', "step 6, control 1: “kik” is not one of"),
        ("[5, 25, 200, 3200]", "[1, 25]", "step 4, picks: L must be"),
        ("picks = { J", "picks = { kick", "step 2, picks: There is no parameter called kick"),
        ('task = "Press Kick."', "", "step 6: a step that measures something needs a task"),
        ('choices = ["Follow it", ', "choices = [", "step 1: a question needs at least two"),
        (
            "wait = 6",
            'ask = { prompt = "r?", reading = "r" }',
            "step 1, ask: a number needs within, together with either reading or expect",
        ),
        ("wait = 6", 'ask = { prompt = "?", reading = "R", within = 1 }', "step 1: ask: “R”"),
    ],
)
def test_a_mistake_names_the_file_and_the_place(tmp_path, old, new, message):
    text = FROZEN.read_text()
    (tmp_path / "mine.toml").write_text(text.replace(old, new))
    lessons, (problem,), *_ = read_lessons(tmp_path)
    assert problem.startswith("mine.toml: ")
    assert message in problem
    assert len(lessons) == 7


def test_a_lesson_saved_by_notepad_loads(tmp_path):
    text = (SHIPPED / "1-synchrony.toml").read_text().replace("\n", "\r\n")
    for encoding in ("utf-8-sig", "utf-16"):
        (tmp_path / f"{encoding}.toml").write_bytes(text.encode(encoding))
    lessons = read_lessons(tmp_path).lessons
    assert lessons["utf-8-sig"] == lessons["utf-16"] == lessons["1-synchrony"]
