"""A teacher's folder: the order of the lessons, their pictures, and what `lessons check` finds."""

import shutil

import pytest

from kuramoto_dash.teaching.dead_ends import impossible_outcomes
from kuramoto_dash.teaching.lesson import Lesson, items_of
from kuramoto_dash.teaching.library import read_lessons
from tests.support.processes import ROOT

SAMPLE = ROOT / "tests" / "samples" / "lessons-v2"
HEAD = (
    'version = 2\ntitle = "T"\nsummary = "S"\nminutes = 1\nending = "E"\n[[steps]]\ntitle = "A"\n'
)
SHIPPED = read_lessons(None).listed


def write(folder, text="Text", name="mine", more=""):
    (folder / f"{name}.toml").write_text(f"{HEAD}text = '{text}'\n{more}")


def test_a_stored_folder_of_version_2_loads_in_its_own_order():
    lessons, problems, listed, pictures, _ = read_lessons(SAMPLE)
    assert (listed, problems) == (["formulas", "2-classic"], [])
    assert set(lessons) == {"formulas", *SHIPPED}, "links and marks need those that are left out"
    assert list(pictures["formulas"]) == ["pictures/grey square.svg"]
    number = items_of(lessons["formulas"])[1]
    assert (number.kind, number.question, number.model_answer, number.points) == (
        "number",
        "Calculate T_c = J/2 for J = 1.",
        "Within 0.01 of 0.5",
        1,
    )


@pytest.mark.parametrize("ending", ["\r", "\r\n", "\r\r\n"])
def test_paragraphs_survive_any_line_ending(tmp_path, ending):
    source = (SAMPLE / "formulas.toml").read_text().replace("\n", ending)
    (tmp_path / "formulas.toml").write_bytes(source.encode())
    assert read_lessons(tmp_path).as_json == read_lessons(SAMPLE).as_json


def test_without_a_contents_file_all_lessons_are_in_the_order_of_their_names(tmp_path):
    for name in ("0-first", "2b-mine", "10-last", "Zeta", "contents"):
        write(tmp_path, name=name)
    expected = ["0-first", *SHIPPED[:2], "2b-mine", *SHIPPED[2:], "10-last", "contents", "Zeta"]
    assert read_lessons(tmp_path).listed == expected


@pytest.mark.parametrize(
    ("contents", "listed", "problem"),
    [
        ('version = 1\nlessons = ["7-noise", "typo", "7-noise"]', ["7-noise"], "called “typo”"),
        ('version = 1\nlessons = ["typo"]', SHIPPED, "called “typo”"),
        ("version = 1\nlessons = []", SHIPPED, "at least 1 item"),
        ('version = 1\nlessons = "7-noise"', SHIPPED, "a valid list"),
        ('version = 2\nlessons = ["7-noise"]', SHIPPED, "it has version 2"),
    ],
)
def test_a_mistake_in_the_contents_is_named_and_leaves_some_lessons(
    tmp_path, contents, listed, problem
):
    (tmp_path / "contents.toml").write_text(contents)
    library = read_lessons(tmp_path)
    (found,) = library.problems
    assert (library.listed, found.startswith("contents.toml: ")) == (listed, True)
    assert problem in found


@pytest.mark.parametrize(
    ("name", "problem"),
    [
        ("absent.png", "is missing from the lesson's folder"),
        ("large.jpg", "has 1.2 MB, and may have at most 1 MB"),
        ("empty.png", "is an empty file"),
        ("mine.toml", "must have one of the endings .png"),
        ("../outside.png", "is not in the lesson's folder"),
        ("link.png", "is not in the lesson's folder"),
        ("/outside.png", "is not in the lesson's folder"),
        ("https://example.org/a.png", "is not in the lesson's folder"),
        ("//example.org/a.png", "is not in the lesson's folder"),
    ],
)
def test_a_picture_that_cannot_be_shown_is_named_and_the_lesson_loads(tmp_path, name, problem):
    (folder := tmp_path / "lessons").mkdir()
    (tmp_path / "outside.png").write_bytes(b"secret")
    (folder / "link.png").symlink_to(tmp_path / "outside.png")
    (folder / "large.jpg").write_bytes(bytes(1_258_000))
    (folder / "empty.png").touch()
    write(folder, f"![A plot]({name})")
    lessons, (found,), _, pictures, _ = read_lessons(folder)
    assert found.startswith(f"mine.toml: step 1, text: the picture {name} {problem}")
    assert (lessons["mine"].steps[0].text, pictures["mine"]) == ("[A plot]", {})


def test_a_picture_is_found_once_it_has_been_added(tmp_path):
    write(tmp_path, r"![A plot](pictures\grey square.svg)")
    assert len(read_lessons(tmp_path).problems) == 1
    shutil.copytree(SAMPLE / "pictures", tmp_path / "pictures")
    assert read_lessons(tmp_path).problems == []


@pytest.mark.parametrize(
    ("more", "problem"),
    [
        ("choices = " + "[" * 5000 + "]" * 5000, "nested too deeply"),
        ("do = " + "{ a = " * 5000 + "1" + " }" * 5000, "nested too deeply"),
        ("do.sigma" + ".a" * 990 + " = 1", ""),
        (r'task = "$\sigma$"', "Put a text that has backslashes in single quotes"),
        (r'task = "$\upsilon$"', "Put a text that has backslashes in single quotes"),
        ("task = 'It is $f'(x)$'", "an apostrophe in three single quotes"),
        ('ask = { prompt = "?", expect = 1 }', "a number needs within"),
        ('ask = { prompt = "?", expect = 1, reading = "r", within = 1 }', "either reading or"),
        ('ask = { prompt = "?", expect = nan, within = 1 }', "finite number"),
        ('question = "?"\nchoices = ["$v$", "*v*"]', "two choices have the same words"),
    ],
    ids=lambda text: text[:30],
)
def test_a_broken_file_is_reported_and_the_others_load(tmp_path, more, problem):
    write(tmp_path, more=more)
    lessons, (found,), *_ = read_lessons(tmp_path)
    assert (list(lessons), found.startswith("mine.toml: ")) == (SHIPPED, True)
    assert problem in found and len(found) < 400


def test_a_calculated_number_needs_version_2(tmp_path):
    ask = 'text = "?"\nask = { prompt = "?", expect = 1, within = 1 }'
    (tmp_path / "mine.toml").write_text(HEAD.replace("version = 2", "version = 1") + ask)
    assert read_lessons(tmp_path).problems == ["mine.toml: step 1: expect needs version = 2"]


FIXED = {"setup": {"temperature": 0.3}, "controls": ["sigma"]}


@pytest.mark.parametrize(
    ("whens", "step", "reason"),
    [
        ([["r < 0.2", "r > 0.5"]], {}, "no possible value meets r < 0.2 and r > 0.5"),
        ([["r < 0.5", "r >= 0.5"]], {}, "no possible value"),
        ([["highest_r > 1"]], {}, "no possible value meets highest_r > 1"),
        ([["valleys > 1", "valleys < 2"]], {}, "no possible value"),
        ([["K > 0"]], {"ready": ["K <= -0.2"]}, "the step is measured only when K <= -0.2"),
        ([["J == 0"]], FIXED, "the step keeps J at 1"),
        ([["valleys == 2"]], FIXED, "the landscape does not apply"),
        ([[], ["r < 0.2"]], {}, "an earlier outcome always holds first"),
        ([["r < 0.5"], ["r < 0.2", "K < 0"]], {}, "an earlier outcome"),
        ([["r < 0.5"], ["r >= 0.5"], []], {}, "an earlier outcome"),
        ([["r < 0.5"], ["r > 0.5"], []], {}, None),
        ([["r < 0.2", "K < 0"], ["r < 0.5"]], {}, None),
        ([["r > 0.1", "r < 0.1000001"], ["r == 1"], ["L > 1000000"]], {}, None),
        ([["period >= 0"], []], {"watch": "run"}, None),
        ([["J == 0"], ["valleys == 2"]], {"setup": {}}, None),
    ],
)
def test_an_outcome_that_can_never_hold_is_found(whens, step, reason):
    outcomes = [{"when": when, "says": "So."} for when in whens]
    steps = [{"title": "A", "text": "B", "task": "C", "outcomes": outcomes} | step]
    lesson = Lesson(version=2, title="T", summary="S", minutes=1, ending="E", steps=steps)
    start = f"step 1, outcome {len(whens)}: it can never hold, because {reason}"
    assert [each.startswith(start) for each in impossible_outcomes(lesson)] == [True] * bool(reason)
