"""A class is users' data: what has been called sent is kept, once, until it is deleted."""

import csv
import io
import json
import re
import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from pathlib import PurePosixPath

import pytest

import kuramoto_dash as kd
from kuramoto_dash.settings import Settings
from kuramoto_dash.teaching.classes.database import DAY
from kuramoto_dash.teaching.classes.limits import KEEP_DAYS
from kuramoto_dash.teaching.library import read_lessons
from tests.support.classes import Person, Teacher, new_server
from tests.support.processes import ROOT

SAMPLES = ROOT / "tests" / "samples" / "classes-v1"


def answers(teacher):
    return [(row["choice"], row["answer"]) for row in teacher.ask("news")["answers"]]


def on_disk():
    return b"".join(path.read_bytes() for path in Settings().classes_folder.iterdir())


def table(teacher, name):
    text = teacher.ask(f"download/{name}")["text"]
    assert text.startswith("\ufeff")
    return list(csv.DictReader(io.StringIO(text[1:], newline="")))


def test_what_is_sent_twice_or_late_counts_once(teacher):
    student = teacher.admit("Ada")
    assert student.ask("join", code=teacher.code.lower(), name="Ada") == student.state
    assert teacher.ask("start")["code"] == teacher.code
    first = {"choice": 2, "answer": "first", "made": 10}
    for message in (first, first, {"answer": "mended", "made": 20}, first):
        student.answer(**message)
    student.answer(step=1, made=30)
    student.answer(**first)
    assert answers(teacher) == [(2, "mended")]
    assert [(row["name"], row["step"]) for row in teacher.ask("news")["students"]] == [("Ada", 1)]
    assert student.ask("another-ramp")["ramps"] == student.state["ramps"]


def test_the_teacher_is_told_only_what_is_new(teacher):
    ada, bo = teacher.admit(), teacher.admit()
    ada.answer(choice=1)
    since = teacher.ask("news")["revision"]
    bo.answer(answer=0.25)
    assert [row["answer"] for row in teacher.ask("news", since=since)["answers"]] == [0.25]


def test_a_class_outlives_the_cache_and_its_secret(teacher, cache):
    student = teacher.admit()
    student.answer(answer="kept")
    ramp = student.send_point()
    shutil.rmtree(cache)
    teacher.client = student.client = new_server().test_client()
    assert answers(teacher) == [(None, "kept")]
    assert teacher.ask("ramp", ramp=ramp)["figure"]["data"]
    assert student.ask("sync")["ramps"][0]["verdict"] == "jumped"


def test_by_default_classes_lie_outside_the_cache(monkeypatch, cache):
    monkeypatch.delenv("KURAMOTO_CLASSES_DIR")
    assert not any(Settings().classes_folder.is_relative_to(each) for each in (cache, ROOT))
    image = dict(re.findall(r"KURAMOTO_(\w+)_DIR=(\S+)", (ROOT / "Dockerfile").read_text()))
    classes = PurePosixPath(image["CLASSES"])
    assert classes.is_relative_to("/cache") and not classes.is_relative_to(image["CACHE"])


def test_two_servers_share_a_class(teacher):
    def attend(server):
        student = Person(server)
        state = student.ask("join", code=teacher.code)
        assert student.answer(choice=1).status_code == 200
        return state["student"], state["ramps"][0]["K"]

    with ThreadPoolExecutor(6) as pool:
        numbers, Ks = zip(*pool.map(attend, [teacher.server, new_server()] * 15), strict=True)
    assert sorted(numbers) == list(range(1, 31))
    assert len(set(Ks)) == len(answers(teacher)) == 30


def test_an_answer_that_cannot_be_stored_is_not_called_sent(app, teacher):
    student = teacher.admit()
    with app.extensions["classes"].database.reading() as connection:
        connection.execute("PRAGMA max_page_count = 1")  # No more than it has: a full disk.
    replies = [student.answer(step=step, answer="x" * 2000) for step in range(4)]
    assert replies[-1].status_code == 507
    assert "cannot store classes (database or disk is full)" in replies[-1].text
    assert len(answers(teacher)) == sum(reply.status_code == 200 for reply in replies)


def test_a_folder_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "file").touch()
    refusal = Person(new_server(classes_dir=tmp_path / "file" / "classes")).post("start")
    assert refusal.status_code == 507
    assert "KURAMOTO_CLASSES_DIR" in refusal.text


def test_nothing_is_written_to_a_file_that_has_been_deleted(teacher):
    student = teacher.admit()
    shutil.rmtree(Settings().classes_folder)
    assert student.answer(choice=1).status_code == 404


def test_deleting_a_class_leaves_no_trace_of_it_and_spares_the_others(app, teacher):
    other, student = Teacher(app), teacher.admit("Zebedee")
    other.admit().answer(answer="another class's")
    student.answer(answer="my own words")
    assert b"Zebedee" in on_disk() and student.key.encode() not in on_disk()
    teacher.ask("delete")
    assert not re.search(b"Zebedee|my own words", on_disk())
    assert (student.post("sync").status_code, teacher.post("news").status_code) == (404, 404)
    assert answers(other) == [(None, "another class's")]


def test_a_class_expires_unless_it_is_used(later, app):
    idle, used = Teacher(app), Teacher(app)
    open_page = idle.admit()
    later((KEEP_DAYS - 1) * DAY)
    open_page.ask("sync")
    used.admit()
    later(2 * DAY)
    assert (idle.post("news").status_code, used.post("news").status_code) == (404, 200)


@pytest.mark.parametrize(
    ("typed", "cell"),
    [
        ("=1+1", "'=1+1"),
        (" \t@SUM(A1)", "'@SUM(A1)"),
        ("-2+3", "'-2+3"),
        ("a;=B1", "a;'=B1"),
        ('Zoë, "σ"', 'Zoë, "σ"'),
        ("a\x00\ud800\u202eb", "ab"),
    ],
)
def test_text_stays_text_in_a_spreadsheet(teacher, typed, cell):
    teacher.admit(typed).answer(answer=typed, lesson=typed)
    (row,) = table(teacher, "answers")
    assert (row["name"], row["answer"], row["lesson"]) == (cell,) * 3


def test_the_downloads_hold_everything(teacher, tmp_path):
    name, index, step = next(
        (name, index, step)
        for name, lesson in read_lessons(None)[0].items()
        for index, step in enumerate(lesson.steps)
        if step.choices
    )
    student = teacher.admit("=Ada")
    student.answer(lesson=name, step=index, title=step.title, choice=2, answer=-0.19)
    teacher.ask("hide", ramp=student.send_point(), hidden=True)
    student.guess(0.2, -0.2)
    (answer,), (point,) = table(teacher, "answers"), table(teacher, "points")
    assert (answer["prediction"], answer["answer"]) == (step.choices[1], "-0.19")
    assert (point["verdict"], point["loop"], point["hidden"]) == ("jumped", "True", "True")
    assert table(teacher, "guesses")[0]["K"] == "-0.2"
    content = json.loads(teacher.ask("download/everything")["text"])
    assert (content["version"], content["answers"][0]["name"]) == (1, "=Ada")
    (tmp_path / "ramp.json").write_text(json.dumps(content["points"][0]["result"]))
    assert kd.load(tmp_path / "ramp.json").summary["hysteresis"]


def restore(version=1):
    folder = Settings().classes_folder
    folder.mkdir()
    connection = sqlite3.connect(folder / "classes.sqlite")
    connection.executescript((SAMPLES / "classes.sql").read_text("utf-8"))
    connection.executescript(f"UPDATE classes SET used = 1e10; PRAGMA user_version = {version}")
    connection.close()
    teacher = Person(new_server())
    teacher.key = "1" * 32
    return teacher


def test_a_class_of_version_1_opens_whole():
    downloaded = json.loads(restore().ask("download/everything")["text"])
    pinned = json.loads((SAMPLES / "class.json").read_text("utf-8"))
    for content in (downloaded, pinned):  # A result may gain parameters.
        content["points"][0]["result"] = content["points"][0]["result"]["table"]
    assert downloaded == pinned


def test_classes_of_a_later_version_are_left_alone():
    assert "later kuramoto-dash" in restore(version=2).post("delete").text
