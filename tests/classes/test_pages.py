"""The callbacks of Teach and Join, called as Dash's page calls them."""

import json

import pytest

from kuramoto_dash.teaching.classes.keys import new_key
from kuramoto_dash.teaching.marking.scores import columns_of
from kuramoto_dash.web.pages.teach.acting import lessons
from tests.support.classes import Person, Teacher, database_of, new_server
from tests.support.client import callback_body


def body_for(callback, values):
    """A pattern stands for one button, which has been pressed."""
    body = callback_body(callback, values)
    for n, each in enumerate(body["inputs"]):
        if each["id"].startswith("{"):
            (name,) = json.loads(each["id"])
            id = {name: values.get(name, 0)}
            body["inputs"][n] = [each | {"id": id, "value": 1}]
            body["changedPropIds"] = [f"{json.dumps(id, separators=(',', ':'))}.n_clicks"]
    return body


class Screen:
    """A teacher's page, which keeps what its callbacks set."""

    def __init__(self, teacher):
        self.person = Person(teacher.server)
        self.values = {"teach-key.data": teacher.key, "shown-page.data": "teach"}
        self.values |= {"teach-view.data": {}, "teach-drawn.data": {}, "teach-visit.data": {}}

    def do(self, changed, value=1):
        reply = self.person.call(changed, self.values | {changed: value})
        assert reply.status_code in (200, 204), reply.text
        content = reply.json if reply.status_code == 200 else {}
        self.values[changed] = value
        self.obey(content.get("response", {}) | content.get("sideUpdate", {}))
        return json.dumps(content, ensure_ascii=False)

    def obey(self, changes):
        for id, props in changes.items():
            for prop, new in props.items():
                name = f"{id}.{prop.partition('@')[0]}"
                is_patch = isinstance(new, dict) and "operations" in new
                merged = is_patch and self.values[name] | new["operations"][0]["params"]["value"]
                self.values[name] = merged or new

    def poll(self):
        return self.do("teach-poll.n_intervals")


def everything_in(server):
    with database_of(server).reading() as connection:
        return list(connection.iterdump())


def test_every_callback_of_an_open_class_checks_the_teachers_key(app, teacher):
    student, caller = teacher.admit("Ada"), Person(app)
    student.answer(answer="Ada's secret")
    before = everything_in(app)
    ours = [each for each in caller.callbacks() if "teach-view.data" in json.dumps(each)]
    assert len(ours) > 20
    for callback in ours:
        inputs = {"{id}.{property}".format(**each): 1 for each in callback["inputs"]}
        values = inputs | Screen(teacher).values | {"teach-view.data": {"names": True}}
        for key in (student.key, new_key(), "", None):
            body = body_for(callback, values | {"teach-key.data": key})
            reply = caller.client.post("/_dash-update-component", json=body)
            is_polling = reply.status_code == 200 and "teach-poll.n_intervals" in inputs
            assert reply.status_code in (400, 403) or is_polling, callback["inputs"]
            assert "cannot find this class" in reply.text or "not a request" in reply.text
            assert "Ada" not in reply.text and teacher.code not in reply.text
    assert everything_in(app) == before


@pytest.mark.parametrize("junk", [None, -1, "x\ud800", [[]], {"points": [{"x": {}}]}], ids=range(5))
def test_a_malformed_call_is_refused_without_a_traceback(later, app, teacher, junk):
    student = teacher.admit()
    sound = Screen(teacher).values | {
        "class-member.data": {"key": student.key, "who": student.state | {"stage": "guesses"}}
    }
    ours = ("teach-view.data", "teach-wish", "class-member", "guess-graph")
    for callback in student.callbacks():
        if callback.get("background") or not any(name in json.dumps(callback) for name in ours):
            continue
        names = ["{id}.{property}".format(**p) for p in callback["inputs"] + callback["state"]]
        if names[0] == "class-delete.submit_n_clicks":
            continue  # The rest would have no class to work on.
        pressed = {names[0]: sound.get(names[0], 1)}
        for values in ({}, pressed | sound):
            body = body_for(callback, dict.fromkeys(names, junk) | values)
            reply = student.client.post("/_dash-update-component", json=body)
            assert reply.status_code in (200, 204, 400), (names, reply.text)


def test_a_poll_sends_only_what_has_changed_and_tells_of_trouble(app, teacher):
    screen, student = Screen(teacher), teacher.admit()
    assert "xaxis2" in screen.poll()
    assert "sideUpdate" not in screen.poll()
    teacher.admit()
    news = screen.poll()
    assert "2 students" in news and "xaxis2" not in news
    database_of(app).row("PRAGMA max_page_count = 1")
    for step in range(4):
        student.answer(title=str(step), answer="x" * 2000)
    assert "cannot store classes" in screen.poll()


@pytest.mark.parametrize("order", [1, -1], ids=["in order", "overtaken"])
def test_the_board_that_was_chosen_last_is_shown_however_the_replies_arrive(teacher, order):
    screen = Screen(teacher)
    screen.poll()
    views = ({"teach-view.data": {"board": board}} for board in ("students", "map"))
    teacher.admit()
    replies = [screen.person.call("teach-view.data", screen.values | view) for view in views]
    for reply in replies[::order]:
        screen.obey(reply.json["sideUpdate"])
    screen.poll()
    assert (screen.values["map-board.hidden"], screen.values["students-board.hidden"]) == (0, 1)


@pytest.fixture
def sentences(app, teacher):
    """Two questions, which two students have each answered twice."""
    with app.app_context():
        columns = [c for c in columns_of(lessons(), [], lessons()) if c.kind == "sentence"][:2]
    for name in ("Ada", "Bo"):
        student = teacher.admit(name)
        for n, column in enumerate(columns):
            for id in (f"{name} {n}", f"{name} {n} again"):
                student.answer(id=id, lesson=column.lesson, title=column.step_id, answer=id)
    return columns


def test_the_whole_classs_unmarked_answers_are_counted_and_the_download_warns(teacher, sentences):
    screen = Screen(teacher)
    shown = screen.do("show-marks.n_clicks")
    assert "Still to mark in the whole class: 4 answers, in 2 questions." in shown
    pile = screen.values["mark-pile.data"]
    assert [answer["words"] for answer in pile["answers"]] == ["Ada 0", "Bo 0"]
    screen.do("mark-wish.data", pile["item"])
    teacher.give(1, "Ada 0", 3)
    teacher.give(2, "Bo 0", 1)
    assert "2 answers, in 1 question." in screen.poll()
    assert screen.values["mark-pile.data"]["item"] == pile["item"]
    warning = screen.do("get-marks-canvas.n_clicks")
    assert "2 answers still to mark" in warning and "class-file" not in warning
    screen.values["teach-view.data"]["left_out"] = [sentences[1].lesson]
    assert "Every answer in the class is marked" in screen.poll()
    screen.do("get-marks-canvas.n_clicks")
    assert sentences[1].lesson not in screen.values["class-file.data"]["content"]


def test_a_teacher_corrects_an_id_and_strikes_and_moves_a_try(teacher, sentences):
    screen = Screen(teacher)
    screen.values["roster-chosen.value"] = "1"
    assert "Ada 0 again" in screen.do("roster-work.n_clicks")
    screen.values |= {
        "student-shown.data": 1,
        "student-id.value": " ００７ ",
        "try-target.value": "",
    }
    screen.values["student-try.value"] = "Ada 0"
    screen.do("student-save.n_clicks")
    assert "Struck" in screen.do("try-strike.n_clicks")
    assert teacher.students()[0]["student_id"] == "007" and len(teacher.struck_tries()) == 1
    assert "Struck" not in screen.do("try-restore.n_clicks")
    for target, said in (
        ("", "Type the number"),
        ("9", "No student"),
        ("2", "counts for student 2"),
    ):
        screen.values["try-target.value"] = target
        screen.do("try-move.n_clicks")
        assert said in screen.values["student-status.children"]
    assert teacher.tries_of(2)[0]["id"] == "Ada 0"


def test_a_merge_shows_both_names_and_ids_and_warns_if_they_differ(app):
    teacher = Teacher(app, asks_id=True)
    for name, student_id in (("Zoë", "s1"), ("zoe\u0308", "S1"), ("Bo", "s2")):
        teacher.admit(name, student_id=student_id)
    screen = Screen(teacher)
    for pair, differ in (("1, 2", False), ("1, 3", True)):
        screen.values["roster-chosen.value"] = pair
        question = screen.do("roster-ask-merge.n_clicks")
        assert "Student 1: Zoë, ID s1" in question and ("Warning" in question) == differ
    assert "Student 3: Bo, ID s2" in question and "nicknames and IDs differ" in question


def test_strangers_are_chosen_and_removed_and_doubles_are_named_without_their_id(app):
    teacher = Teacher(app, asks_id=True)
    for student_id in ("s-one", "x", "y", "S-ONE"):
        student = teacher.admit(student_id=student_id)
        if len(student_id) > 1:
            student.answer(choice=1)
    screen = Screen(teacher)
    screen.do("class-names.n_clicks")
    shown = screen.do("show-students.n_clicks")
    assert "Student 4 · same ID as 1" in shown and "s-one" not in shown.lower()
    assert "share an ID: 1 and 4. Each has a separate row" in screen.do("show-marks.n_clicks")
    screen.do("roster-idle.n_clicks")
    assert "Remove 2 students? None sent work." in screen.do("roster-ask-remove.n_clicks")
    screen.do("roster-remove.submit_n_clicks")
    screen.values["roster-chosen.value"] = "1 - 4"
    screen.do("roster-merge.submit_n_clicks")
    assert [row["student"] for row in teacher.students()] == [1] and len(teacher.tries()) == 2


def test_a_teachers_browser_of_version_1_opens_its_class_and_forgets_none_on_a_hint(teacher):
    taught = [{"key": key, "code": key[:6], "started": 1} for key in (teacher.key, "f" * 32)]
    screen = Screen(teacher)
    old = {"version": 1, "value": {"open": teacher.key, "classes": taught}}
    screen.values["kuramoto-teaching.data"] = old
    assert f"join?code={teacher.code}" in screen.do("teach-wish.data", {})
    assert "does not know that class" in screen.do("teach-wish.data", {"key": "f" * 32})
    teacher.delete()
    assert "has been deleted" in screen.do("teach-wish.data", {})
    assert screen.values["kuramoto-teaching @/.data"]["value"]["classes"] == taught[1:]


def test_a_prefix_with_a_dot_can_name_the_teachers_store():
    layout = new_server(url_prefix="user/a.b").test_client().get("/_dash-layout").text
    assert "a%2Eb" in layout
