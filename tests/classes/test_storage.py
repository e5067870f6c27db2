"""A class is users' data: what has been called sent is kept, once, until it is deleted."""

import json
import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import PurePosixPath

import pytest
from click.testing import CliRunner

import kuramoto_dash as kd
from kuramoto_dash.cli import cli
from kuramoto_dash.settings import Settings
from kuramoto_dash.teaching.classes import limits
from kuramoto_dash.teaching.classes.database import DAY
from tests.support.classes import Person, Teacher, database_of, new_server
from tests.support.processes import ROOT

LESSON = 'version = 1\ntitle = "Own"\nsummary = "s"\nminutes = 1\nending = "e"\n'
INTRODUCTION = '[[steps]]\ntitle = "New"\ntext = "t"\n'
STEPS = """
[[steps]]
title = "Predict"
text = "t"
question = "What will r do?"
choices = ["Rise", "Fall"]
outcomes = [{ choice = 2, says = "It falls." }]
[[steps]]
title = "Explain"
text = "t"
ask = { prompt = "Say why." }
"""


def on_disk():
    return b"".join(path.read_bytes() for path in Settings().classes_folder.iterdir())


def command(*arguments):
    return CliRunner().invoke(cli, ["classes", *map(str, arguments)])


def test_copies_of_a_try_add_to_it_and_change_nothing(teacher):
    student = teacher.admit("Ada")
    assert student.join(teacher.code.lower()).state["student"] == 1
    for copy in ({"answer": "first"}, {"choice": 2}, {"choice": 1, "answer": "stale"}):
        student.answer(id="x", number=1, **copy)
    (kept,) = student.post("tries").json["tries"]
    assert (kept["choice"], kept["answer"], len(teacher.students())) == (2, "first", 1)


def test_a_revised_answer_stands_whatever_the_clocks_say(later, teacher):
    student = teacher.admit()
    student.answer(number=3, choice=1, answer="revised")
    later(-3600)
    student.answer(number=1, choice=1)
    student.answer(number=2, choice=2, answer="first", done=True)
    assert teacher.answers() == [
        (2, "revised")
    ]  # A choice that knows the outcome is no prediction.
    assert len(teacher.download("tries")) == 3


def test_answers_stay_with_their_question_when_the_lesson_is_edited(teacher, tmp_path):
    student = teacher.admit()
    student.answer(lesson="own", title="Predict", step=0, choice=2, prediction="Fall")
    student.answer(lesson="own", title="Explain", step=1, answer="Because.")
    swapped = STEPS.replace('"Rise", "Fall"', '"Fall", "Rise"')
    (tmp_path / "own.toml").write_text(LESSON + INTRODUCTION + swapped)
    columns = ("step", "question", "prediction", "answer")
    assert [[row[name] for name in columns] for row in teacher.download("answers", tmp_path)] == [
        ["2", "What will r do?", "Fall", ""],
        ["3", "Say why.", "", "Because."],
    ]


def test_a_class_outlives_the_cache_and_its_secret(teacher, cache):
    student = teacher.admit()
    student.answer(answer="kept")
    ramp = student.send_point()
    shutil.rmtree(cache)
    again = Teacher(new_server(), teacher.key)
    assert again.answers() == [(None, "kept")] and again.result(ramp).summary["hysteresis"]
    assert Person(again.server, student.key).state["task"]["verdict"] == "jumped"


def test_by_default_classes_lie_outside_the_cache(monkeypatch, cache):
    monkeypatch.delenv("KURAMOTO_CLASSES_DIR")
    assert not any(Settings().classes_folder.is_relative_to(each) for each in (cache, ROOT))
    image = dict(re.findall(r"KURAMOTO_(\w+)_DIR=(\S+)", (ROOT / "Dockerfile").read_text()))
    classes = PurePosixPath(image["CLASSES"])
    assert classes.is_relative_to("/cache") and not classes.is_relative_to(image["CACHE"])


def test_two_servers_share_a_class(teacher):
    def attend(server):
        student = Person(server).join(teacher.code)
        state = student.answer(choice=1).json["state"]
        return state["student"], state["task"]["K"]

    with ThreadPoolExecutor(6) as pool:
        numbers, Ks = zip(*pool.map(attend, [teacher.server, new_server()] * 15), strict=True)
    assert sorted(numbers) == list(range(1, 31))
    assert len(set(Ks)) == len(teacher.answers()) == 30


def test_an_answer_that_cannot_be_stored_is_not_called_sent(app, teacher):
    student, database = teacher.admit(), database_of(app)
    assert database.trouble() == ""
    database.row("PRAGMA max_page_count = 1")  # No more than it has: a full disk.
    replies = [student.answer(title=str(step), answer="x" * 2000) for step in range(4)]
    assert replies[-1].status_code == 507
    assert "cannot store classes (database or disk is full)" in replies[-1].json["problem"]
    assert len(teacher.answers()) == sum(reply.status_code == 200 for reply in replies)
    assert database.trouble() == replies[-1].json["problem"]


def test_a_folder_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "file").touch()
    server = new_server(classes_dir=tmp_path / "file" / "classes")
    assert "KURAMOTO_CLASSES_DIR" in database_of(server).trouble()
    with pytest.raises(limits.StorageError, match="KURAMOTO_CLASSES_DIR"):
        Teacher(server)


def test_all_is_back_when_a_missing_folder_is(teacher, tmp_path):
    student, folder = teacher.admit(), Settings().classes_folder
    folder.rename(tmp_path / "away")
    assert student.answer(choice=1).json["refusal"] == "unknown"
    assert not folder.exists()
    (tmp_path / "away").rename(folder)
    assert student.answer(choice=2).json["stored"] and teacher.answers() == [(2, None)]


@pytest.mark.parametrize("way", ["clean stop", "backup"])
def test_one_file_holds_the_classes(app, teacher, tmp_path, way):
    teacher.admit().answer(answer="kept")
    (copy := tmp_path / "copy" / "classes.sqlite").parent.mkdir()
    if way == "backup":
        assert command("backup", copy).exit_code == 0
        assert "exists already" in str(command("backup", copy).exception)
    else:
        database_of(app).close()
        shutil.copy(database_of(app).path, copy)
    assert Teacher(new_server(classes_dir=copy.parent), teacher.key).answers() == [(None, "kept")]


def test_whoever_keeps_the_server_can_recover_a_class(app):
    assert "There are no classes" in str(command("list").exception)
    teacher = Teacher(app)
    teacher.admit()
    assert re.search(rf"(?m)^{teacher.code} .* 1$", command("list").stdout)
    path, key = command("link", teacher.code.lower()).stdout.strip().split("#")
    assert (path, Teacher(app, key).code) == ("/teach", Teacher(app, teacher.key).code)
    assert "No class has the code" in str(command("link", "AAAAAA").exception)


def test_deleting_a_class_leaves_no_trace_of_it_and_spares_the_others(app, teacher):
    other, student = Teacher(app), teacher.admit("Zebedee")
    other.admit().answer(answer="another class's")
    student.answer(answer="my own words")
    student.post("book", book="my own book")
    assert b"Zebedee" in on_disk() and student.key.encode() not in on_disk()
    teacher.delete()
    assert not re.search(b"Zebedee|my own", on_disk())
    assert student.send().json["refusal"] == "deleted"
    assert other.answers() == [(None, "another class's")]


def test_a_class_expires_unless_it_is_used(later, app):
    open_page, used = Teacher(app).admit(), Teacher(app)
    later((limits.KEEP_DAYS - 1) * DAY)
    assert open_page.state
    newcomer = used.admit()
    later(2 * DAY)
    assert open_page.send().json["refusal"] == "deleted" and newcomer.state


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
    for (row,) in map(teacher.download, ("answers", "tries")):
        assert (row["name"], row["answer"], row["lesson"]) == (cell,) * 3


def test_the_downloads_keep_their_columns_and_hold_everything(teacher, tmp_path):
    student = teacher.admit("=Ada")
    student.answer(answer="−0,19", answer_kind="number", help="Do it for me")
    teacher.hide(student.send_point(), True)
    student.guess(0.2, -0.2)
    rows = [teacher.download(table)[0] for table in ("answers", "points", "guesses")]
    assert [" ".join(row) for row in rows] == [
        f"student name {own} received version"
        for own in (
            "lesson step title question choice prediction answer",
            "K seed verdict lost regained loop largest_drop hidden",
            "sigma K late",
        )
    ]
    answer, point, guess = rows
    assert (answer["answer"], guess["K"]) == ("-0.19", "-0.2")
    assert (point["verdict"], point["loop"], point["hidden"]) == ("jumped", "True", "True")
    content = teacher.download("everything")
    assert (content["tries"][0]["help"], content["answers"][0]["name"]) == ("Do it for me", "=Ada")
    (tmp_path / "ramp.json").write_text(json.dumps(content["points"][0]["result"]))
    assert kd.load(tmp_path / "ramp.json").summary["hysteresis"]
