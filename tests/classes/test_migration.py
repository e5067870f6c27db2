"""Classes that an earlier version stored."""

import csv
import json
import shutil
import sqlite3

import pytest

from kuramoto_dash.settings import Settings
from kuramoto_dash.teaching.classes import migrations, schema
from kuramoto_dash.teaching.classes.limits import StorageError
from tests.support.classes import Person, Teacher, new_server
from tests.support.processes import ROOT

SAMPLES = ROOT / "tests" / "samples"
KILLED = SAMPLES / "classes-v1-killed"
"""Left by a server that was killed, so that the file has no tables and all is in the log."""
VERSION_2 = SAMPLES / "class-and-browser-v2"


def restore(version=1):
    folder = Settings().classes_folder
    folder.mkdir()
    connection = sqlite3.connect(folder / "classes.sqlite")
    connection.executescript((SAMPLES / "classes-v1" / "classes.sql").read_text("utf-8"))
    connection.executescript(f"UPDATE classes SET used = 1e10; PRAGMA user_version = {version}")
    connection.close()
    return new_server()


def restore_killed():
    shutil.copytree(KILLED, Settings().classes_folder)
    return new_server()


def test_a_class_of_version_1_opens_whole():
    downloaded = Teacher(restore(), "1" * 32).download("everything")
    pinned = json.loads((SAMPLES / "classes-v1" / "class.json").read_text("utf-8"))
    for content in (downloaded, pinned):  # A result may gain parameters.
        content["points"][0]["result"] = content["points"][0]["result"]["table"]
    assert [student.pop("student_id") for student in downloaded["students"]] == ["", ""]
    assert {name: downloaded[name] for name in pinned} == pinned


def test_a_class_that_is_all_in_its_log_opens_and_goes_on(tmp_path):
    lesson = (SAMPLES / "lessons-v1" / "7-heat.toml").read_text("utf-8")
    (tmp_path / "7-heat.toml").write_text(lesson.replace("Turn it up", "Heat"), "utf-8")
    teacher = Teacher(restore_killed(), "1" * 32)
    (row,) = teacher.download("answers", tmp_path)
    assert (teacher.code, row["prediction"], row["answer"]) == ("HMTRXK", "No", "Only in the log.")
    zoe = Person(teacher.server, "2" * 32)
    assert (zoe.state["name"], zoe.state["paused"]) == ("Zoë", False)
    assert zoe.record.ramp(1)["sampling"] == "random"  # As the rest of its map was measured.
    assert teacher.admit().state["seed"] == zoe.state["seed"] + 1
    assert teacher.admit(personal_code=zoe.state["personal_code"]).state == zoe.state


def restore_version_2():
    """A class as commit b098f5b stored it, with two lab books and a mark."""
    (folder := Settings().classes_folder).mkdir(exist_ok=True)
    shutil.copy(VERSION_2 / "classes.sqlite", folder)
    connection = sqlite3.connect(folder / "classes.sqlite")
    connection.executescript("UPDATE classes SET used = 1e10")
    connection.close()
    return folder


def test_a_class_of_version_2_opens_whole_with_its_marks_and_books():
    restore_version_2()
    teacher = Teacher(new_server(), "1" * 32)
    # A download gives each step's present title and number, so it gets the lessons of that time.
    downloaded = teacher.download("everything", SAMPLES / "lessons-v1-third-edition")
    pinned = json.loads((VERSION_2 / "class.json").read_text("utf-8"))
    for old, new in zip(pinned.pop("tries"), downloaded["tries"], strict=True):
        assert old.items() <= new.items()
    assert pinned["marks"] and {name: downloaded[name] for name in pinned} == pinned
    gradebook = (VERSION_2 / "gradebook.csv").read_text("utf-8-sig").splitlines()
    assert teacher.download("marks") == list(csv.DictReader(gradebook))
    books = [path.read_bytes() for path in sorted((VERSION_2 / "books").iterdir())]
    assert teacher.books_of(1) + teacher.books_of(2) == books
    teacher.merge(1, 2)
    assert teacher.admit(personal_code="MJX7-TFNR").state["name"] == "Zoë"


def test_an_upgrade_that_fails_leaves_version_1_as_it_was(monkeypatch):
    def full_disk(_):
        raise sqlite3.OperationalError("database or disk is full")

    server = restore()
    with monkeypatch.context() as patch, pytest.raises(StorageError, match="disk is full"):
        patch.setattr(migrations, "fall_of", full_disk)
        Teacher(server, "1" * 32)
    assert len(Teacher(server, "1" * 32).answers()) == 2


def test_classes_of_a_later_version_are_left_alone():
    server = restore(version=schema.VERSION + 1)
    with pytest.raises(StorageError, match="later kuramoto-dash"):
        Teacher(server)


def test_a_page_of_version_1_that_is_still_open_is_not_told_that_its_work_was_stored():
    """It drops a message on a 200, and on a refusal in plain text."""
    zoe = Person(restore_killed(), "2" * 32)
    reply = zoe.post("sync", message={"kind": "progress", "lesson": "a", "made": 1, "choice": 1})
    assert (reply.status_code, reply.mimetype) == (400, "application/json")
