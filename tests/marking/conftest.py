import csv

import pytest
from click.testing import CliRunner

from kuramoto_dash.cli import cli
from kuramoto_dash.teaching.library import read_folder
from tests.support.books import book_html, every_step, zipped

LESSON = """
version = 1
title = "A lab"
summary = "Short."
minutes = 1
ending = "Done."
prediction_points = 0.5

[[steps]]
title = "Edge"
text = "Look."
question = "Will r fall?"
choices = ["Yes", "No"]
task = "Wait."
ask = { prompt = "What is r?", reading = "r", within = 0.1 }
outcomes = [{ choice = 1, says = "It fell." }]

[[steps]]
title = "Quiz"
text = "Think."
question = "Which?"
choices = ["This", "That"]
points = 2
outcomes = [{ choice = 2, says = "That." }]

[[steps]]
title = "Why, at σ = 0?"
text = "Say."
ask = { prompt = "Why?" }
outcomes = [{ says = "Because." }]
"""


@pytest.fixture
def lessons_folder(tmp_path):
    (folder := tmp_path / "lessons").mkdir()
    for name in ("lab", "untried"):
        (folder / f"{name}.toml").write_text(LESSON.replace("A lab", f"A {name}"), "utf-8")
    return folder


@pytest.fixture
def lessons(lessons_folder):
    found, problems, *_ = read_folder(lessons_folder)
    assert problems == []
    return found


@pytest.fixture
def out(tmp_path):
    return tmp_path / "marks.csv"


@pytest.fixture
def mark(tmp_path, lessons_folder, out):
    """Marks a zip, given as its files or its bytes, or a path. Gives the rows and what was said."""

    def run(source, *more):
        if isinstance(source, dict | bytes):
            data = source if isinstance(source, bytes) else zipped(source)
            (source := tmp_path / "site.zip").write_bytes(data)
        arguments = ["mark", source, "--out", out, "--lessons", lessons_folder, *more]
        done = CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False)
        assert done.exit_code == 0, done.output
        with out.open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file)), done.output

    return run


@pytest.fixture
def book(lessons):
    def make(name, student_id="", steps=3, of=None, **more):
        tries = every_step({"lab": lessons["lab"]}, of or name)[:steps]
        return book_html(tries, name, student_id, **more).encode()

    return make
