"""Who may do what, how often, and how much."""

import re

import pytest

from kuramoto_dash.teaching.classes import limits
from kuramoto_dash.teaching.classes.messages import Correction
from tests.support.classes import Person, Teacher, new_server


def browser(server):
    """Somebody who has loaded a page, and so has a cookie."""
    person = Person(server)
    person.client.get("/join")
    return person


def test_a_key_opens_only_its_own_part(app, teacher):
    ada, bo, other = teacher.admit("Ada"), teacher.admit("Bo"), Teacher(app)
    ada.answer(id="x", answer="Ada's secret")
    ramp = ada.send_point()
    assert Person(app, teacher.key).send().json["refusal"] == "unknown"
    assert bo.send({"kind": "point", "ramp": ramp, "verdict": "faded"}).json["refused"]
    bo.answer(id="x", answer="Bo's", student=1, points=3, **{"class": 2})
    teacher.give(2, "x", 1.25)
    digest = ada.post("book", book="Ada's book").json["digest"]
    assert bo.post("sent-book", digest=digest).json["book"] == ""
    assert ada.post("marks", marks=[]).json["refusal"] == "unknown"
    other.give(1, "x", 0)
    assert [mark["points"] for mark in teacher.marks()] == [1.25]
    assert not re.search("Ada|points|1.25", bo.post("tries").text)
    deeds = (
        lambda: other.hide(ramp, True),
        lambda: other.result(ramp),
        lambda: other.remove([1]),
        lambda: other.merge(1, 2),
        lambda: other.strike(1, "x", True),
        lambda: other.move(1, "x", 2),
        lambda: other.correct(1, Correction(student_id="1")),
    )
    for deed in deeds:
        with pytest.raises(limits.UnknownError):
            deed()
    assert other.tries() == other.students() == []
    assert teacher.answers() == [(None, "Ada's secret"), (None, "Bo's")]


def test_a_direction_reaches_only_its_class(app, teacher):
    student, outsider = teacher.admit(), Teacher(app).admit()
    before = outsider.state
    teacher.order(summons={"to": "setup", "values": {"K": "-0.2"}})
    teacher.order(paused=True)
    assert (student.state["summons"]["values"], student.state["paused"]) == ({"K": -0.2}, True)
    assert outsider.state == before


@pytest.mark.parametrize(
    "body",
    [
        "[]",
        "{",
        "[" * 30_000,
        '{"key": "short"}',
        '{"key": "KEY", "messages": []}',
        '{"key": "KEY", "messages": {"\\ud800": 1}}',
        '{"key": "KEY", "messages": {}, "place": {"lesson": "a", "step": 1e30}}',
        '{"key": "KEY", "padding": "' + "x" * 70_000 + '"}',
    ],
    ids=range(8),
)
def test_malformed_requests_get_400(teacher, body):
    student = teacher.admit()
    data = body.replace("KEY", student.key)
    reply = student.client.post("/_class/sync", data=data, content_type="application/json")
    assert reply.status_code == 400 and "request" in reply.json["problem"]


def test_a_malformed_message_holds_up_no_other(teacher):
    good = {"kind": "guess", "number": 1, "sigma": 0.2, "K": 0}
    bad = (7, {"kind": "\ud800"}, good | {"sigma": float("nan")}, good | {"number": 1e30})
    reply = teacher.admit().send(*bad, good).json
    assert (len(reply["refused"]), len(reply["stored"]), len(teacher.guesses())) == (4, 1, 1)


def test_each_limit_is_named_when_it_is_met(app, teacher, monkeypatch):
    for name in ("MOST_CLASSES", "MOST_STUDENTS", "MOST_TRIES", "MOST_RAMPS", "MOST_BOOK_BYTES"):
        monkeypatch.setattr(limits, name, 1)
    student = teacher.admit("n" * 40)
    assert student.answer(id="x", answer="x" * 2000).json["stored"]
    assert student.answer(id="x", done=True).json["stored"]
    student.send_point()
    deeds = {
        "its limit of 1 classes": lambda: Teacher(app),
        "class is full": teacher.admit,
        "may run at most 1 ramps": student.record.take_ramp,
        "no more room for lab books": lambda: student.record.hand_in("book"),
    }
    for words, deed in deeds.items():
        with pytest.raises(limits.LimitError, match=words):
            deed()
    with pytest.raises(ValueError, match="nickname may have at most 40"):
        teacher.admit("n" * 41)
    assert "answer may have at most 2000" in student.answer(answer="x" * 2001).text
    assert "may make at most 1 tries" in student.answer(choice=1).text
    assert (len(teacher.tries()), teacher.books_of(1)) == (1, [])


def test_one_students_flood_slows_nobody_else(later, teacher):
    noisy, quiet = teacher.admit(), teacher.admit()
    replies = [noisy.send() for _ in range(110)]
    assert 99 <= sum(reply.status_code == 200 for reply in replies) <= 100
    assert (replies[-1].status_code, replies[-1].headers["Retry-After"]) == (429, "1")
    assert quiet.send().status_code == 200
    later(1)
    assert noisy.send().status_code == 200


def test_a_link_with_a_wrong_code_counts_as_a_guess(later, app):
    code, guesser = Teacher(app, asks_id=True).code, browser(app)

    def form(code):
        visit = {"origin": "http://localhost", "query": {"code": code}, "fragment": ""}
        return guesser.call("join-visit.data", {"join-visit.data": visit}).text

    assert "if your teacher asks" not in form(code)
    assert all("if your teacher asks" in form(each) for each in ["AAAAAA"] * 8 + [code])


def test_classes_cannot_be_started_without_end(later, app):
    pressed = {"teach-new.n_clicks": 1, "teach-asked.value": "name"}
    replies = [Person(app).call("teach-new.n_clicks", pressed) for _ in range(41)]
    assert ["is_new" in reply.text for reply in replies] == [True] * 40 + [False]
    assert "Too many new classes" in replies[-1].text


def try_to_join(person, code, own=""):
    boxes = {"code": code, "name": "", "id": "", "own": own}
    values = {f"join-{name}.value": text for name, text in boxes.items()}
    reply = person.call("join-send.n_clicks", values | {"class-member.data": {"key": person.key}})
    outcomes = {"class-joined": "in", "has that code": "wrong", "Trying again in": "wait"}
    return next(outcome for words, outcome in outcomes.items() if words in reply.text)


@pytest.fixture(params=["code", "password"])
def secret(request, later):
    """A server, and a function that tries its secret, rightly or wrongly, and names the outcome."""
    server = new_server(password="firefly" if request.param == "password" else None)
    code = Teacher(server).code

    def attempt(person, right):
        if request.param == "code":
            return try_to_join(person, code if right else "AAAAAA")
        reply = person.client.post("/", data={"password": "firefly" if right else "moth"})
        return {303: "in", 401: "wrong", 429: "wait"}[reply.status_code]

    return server, attempt


def test_a_guessing_browser_waits_and_its_neighbours_do_not(secret, later):
    server, attempt = secret
    guesser = browser(server)
    assert [attempt(guesser, False) for _ in range(50)] == ["wrong"] * 8 + ["wait"] * 42
    assert attempt(guesser, True) == "wait"  # Or the wait would hide nothing from it.
    assert attempt(browser(server), True) == "in"
    later(10)
    assert attempt(guesser, True) == "in"


def test_guessing_a_personal_code_is_slowed_too(later, app, teacher):
    own, guesser = teacher.admit().state["personal_code"], browser(app)
    tried = [try_to_join(guesser, teacher.code, code) for code in ["AAAA-AAAA"] * 8 + [own]]
    assert tried == ["wrong"] * 8 + ["wait"]
    assert try_to_join(browser(app), teacher.code, own) == "in"


@pytest.mark.parametrize("newcomer", [Person, browser])
def test_a_script_that_drops_its_cookie_is_slowed_and_the_class_gets_in(secret, later, newcomer):
    server, attempt = secret
    students = [browser(server) for _ in range(40)]
    later(5)
    assert [attempt(newcomer(server), False) for _ in range(40)].count("wrong") == 30
    for student in students:
        assert [attempt(student, right) for right in (False, True)] == ["wrong", "in"]
    assert attempt(newcomer(server), True) == "wait"


def test_guesses_by_http_basic_count_too(later):
    server = new_server(password="firefly")
    signed_in = server.test_client()
    assert signed_in.get("/_lessons", auth=("", "firefly")).status_code == 200
    codes = [server.test_client().get("/", auth=("", "moth")).status_code for _ in range(31)]
    assert codes == [401] * 30 + [429]
    assert signed_in.get("/_lessons", auth=("", "firefly")).status_code == 200


def test_only_our_own_page_may_post(app):
    ours, theirs = "http://localhost", "http://elsewhere.example"
    allowed = [
        {},
        {"Origin": ours},
        {"Referer": f"{ours}/teach"},
        {"Origin": "http://lab.example", "X-Forwarded-Host": "lab.example"},
        {"Origin": "http://lab.example", "Page-Origin": "http://lab.example"},
        {"Origin": "https://lab.example", "Sec-Fetch-Site": "same-origin"},
    ]
    refused = [
        {"Origin": theirs},
        {"Origin": "null"},
        {"Origin": "http://["},
        {"Origin": f"{ours}:8888", "Sec-Fetch-Site": "same-site"},
        {"Origin": f"{ours}.elsewhere.example"},
        {"Origin": theirs, "Page-Origin": ours},
        {"Referer": f"{theirs}/localhost"},
        {"Sec-Fetch-Site": "cross-site"},
    ]
    client, sync = browser(app).client, {"key": Teacher(app).admit().key, "messages": {}}
    for headers in allowed + refused:
        status = client.post("/_class/sync", json=sync, headers=headers).status_code
        assert status == (200 if headers in allowed else 403), headers
    asking = {"Origin": theirs, "Access-Control-Request-Headers": "page-origin"}
    assert (
        "Access-Control-Allow-Origin" not in client.options("/_class/sync", headers=asking).headers
    )


def test_the_passwords_form_works_behind_a_proxy_that_hides_the_host():
    client, origin = new_server(password="firefly").test_client(), {"Origin": "http://lab.example"}
    visitor = re.search(r'name="visitor"[^>]*value="(\w+)"', client.get("/").text)[1]
    for given, status in (("another", 403), (visitor, 303)):
        form = {"password": "firefly", "visitor": given}
        assert client.post("/", data=form, headers=origin).status_code == status


def test_a_first_visit_names_none_of_the_classs_scripts(app):
    page = app.test_client().get("/").text
    assert "js/shell/classes.js" in page and "js/class/" not in page
