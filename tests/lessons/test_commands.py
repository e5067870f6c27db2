import pytest
from click.testing import CliRunner

from kuramoto_dash.cli import cli
from kuramoto_dash.errors import InputError
from kuramoto_dash.teaching.library import read_folder, read_lessons
from tests.support.processes import ROOT


def lessons(*arguments):
    return CliRunner().invoke(cli, ["lessons", *map(str, arguments)], catch_exceptions=False).output


def test_copies_are_the_shipped_lessons_and_never_replace_a_teachers_work(tmp_path):
    folder = tmp_path / "course" / "lessons"
    assert lessons("copy", folder).count("Wrote") == 11
    assert read_folder(folder).lessons == read_lessons(None).lessons
    assert lessons("check", folder).count("is in order") == 7
    (folder / "2-classic.toml").write_text("mine")
    assert lessons("copy", folder).count("Kept") == 11
    assert (folder / "2-classic.toml").read_text() == "mine"


def test_version_1_lessons_are_in_order():
    assert lessons("check", ROOT / "tests/samples/lessons-v1-first-edition").count("in order") == 6


def test_check_names_every_file_with_a_mistake(tmp_path):
    with pytest.raises(InputError, match="There is no lesson in"):
        lessons("check", tmp_path)
    heat = (ROOT / "tests/samples/lessons-v1/7-heat.toml").read_text()
    (tmp_path / "a.toml").write_text(heat.replace("choice = 2", "choice = 3"))
    (tmp_path / "b.toml").write_text(heat.replace("temperature = 0.7", "temperature = 0.6"))
    with pytest.raises(InputError) as refusal:
        lessons("check", tmp_path)
    assert str(refusal.value).splitlines() == [
        "a.toml: step 1: outcome 1: there is no choice 3",
        "b.toml: step 1: it waits for temperature >= 0.65, but its “setup” and “do” leave "
        "temperature at 0.6.",
    ]


def test_check_names_a_formula_a_picture_and_an_outcome(tmp_path):
    source = (ROOT / "tests/samples/lessons-v2/formulas.toml").read_text()
    (tmp_path / "a.toml").write_text(source.replace(r"\sqrt", r"\wurzel").replace("< 0.4", "> 4"))
    with pytest.raises(InputError) as refusal:
        lessons("check", tmp_path)
    missing = "the picture pictures/grey square.svg is missing from the lesson's folder."
    assert [line.partition(" Check")[0] for line in str(refusal.value).splitlines()] == [
        r"a.toml: step 1, choice 2: the formula $\wurzel{J}$ cannot be rendered. "
        r'Unknown command "\wurzel".',
        f"a.toml: step 1, text: {missing}",
        f"a.toml: step 2, text: {missing}",
        "a.toml: step 2, outcome 1: it can never hold, because no possible value meets r > 4.",
    ]


def test_a_version_1_lesson_still_passes_with_an_outcome_that_can_never_hold(tmp_path):
    heat = (ROOT / "tests/samples/lessons-v1/7-heat.toml").read_text()
    (tmp_path / "a.toml").write_text(heat.replace("r < 0.15", "r < 0"))
    printed = lessons("check", tmp_path)
    assert "it can never hold" in printed and "is in order" in printed


def test_check_says_which_lessons_students_are_offered(tmp_path):
    (tmp_path / "contents.toml").write_text('version = 1\nlessons = ["7-noise", "2-classic"]')
    assert lessons("check", tmp_path) == "Students are offered these lessons: 7-noise, 2-classic.\n"
