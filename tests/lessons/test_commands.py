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
    assert lessons("copy", folder).count("Wrote") == 10
    assert read_folder(folder).lessons == read_lessons(None).lessons
    assert lessons("check", folder).count("is in order") == 7
    (folder / "2-classic.toml").write_text("mine")
    assert lessons("copy", folder).count("Kept") == 10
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
