"""Who may do what, how often, and how much."""

import re

import pytest

from kuramoto_dash.teaching.classes import limits
from tests.support.classes import Person, Teacher, new_server

TEACHERS_ROUTES = ("news", "direct", "hide", "ramp", "download/answers", "delete")
CHECK = {"experiment": "ramp", "values": {}}


def browser(server):
    """Somebody who has loaded a page, and so has a cookie."""
    person = Person(server)
    person.client.get("/join")
    return person


def test_a_key_opens_only_its_own_part(app, teacher):
    ada, bo, other = teacher.admit("Ada"), teacher.admit("Bo"), Teacher(app)
    ada.answer(answer="Ada's secret")
    ramp = ada.send_point()
    for route in TEACHERS_ROUTES:
        assert bo.post(route, ramp=ramp, hidden=True, paused=True).status_code == 404, route
    assert teacher.post("sync").status_code == 404
    point = {"kind": "point", "ramp": ramp, "verdict": "faded"}
    assert bo.post("sync", message=point).status_code == 404
    bo.answer(answer="Bo's", student=1, **{"class": 2})
    assert "Ada" not in bo.post("sync").text
    for route in ("hide", "ramp"):
        assert other.post(route, ramp=ramp, hidden=True).status_code == 404
    assert other.ask("news")["answers"] == other.ask("news")["students"] == []
    news = teacher.ask("news")
    assert [row["answer"] for row in news["answers"]] == ["Ada's secret", "Bo's"]
    assert not news["paused"] and not news["points"][0]["hidden"]


def test_a_direction_reaches_only_its_class(app, teacher):
    student, outsider = teacher.admit(), Teacher(app).admit()
    teacher.ask("direct", summons={"to": "setup", "values": {"K": "-0.2"}})
    teacher.ask("direct", paused=True)
    state = student.ask("sync")
    assert (state["summons"]["values"], state["paused"]) == ({"K": -0.2}, True)
    assert outsider.ask("sync") == outsider.state
    refusal = teacher.post("direct", summons={"to": "setup", "values": {"sigma": "x"}})
    assert refusal.status_code == 400 and "σ" in refusal.text


@pytest.mark.parametrize(
    "body",
    [
        "[]",
        "{",
        "[" * 30_000,
        '{"key": "short"}',
        '{"key": "KEY", "message": {"kind": "guess", "made": 1, "sigma": NaN, "K": 0}}',
        '{"key": "KEY", "message": {"kind": "progress", "made": 1, "lesson": "", "answer": 1e999}}',
        '{"key": "KEY", "message": {"kind": "point", "verdict": "faded", "ramp": 1e30}}',
        '{"key": "KEY", "message": {"kind": "\\ud800"}}',
        '{"key": "KEY", "padding": "' + "x" * 70_000 + '"}',
    ],
    ids=range(9),
)
def test_malformed_requests_get_400(teacher, body):
    student = teacher.admit()
    data = body.replace("KEY", student.key)
    reply = student.client.post("/_class/sync", data=data, content_type="application/json")
    assert (reply.status_code, reply.mimetype) == (400, "text/plain")


def test_each_limit_is_named_when_it_is_met(app, teacher, monkeypatch):
    for name in ("MOST_CLASSES", "MOST_STUDENTS", "MOST_ANSWERS", "MOST_RAMPS"):
        monkeypatch.setattr(limits, name, 1)
    student = teacher.admit("n" * 40)
    assert student.answer(answer="x" * 2000).status_code == 200
    student.send_point()
    refusals = {
        "holds its 1 classes": Person(app).post("start"),
        "class is full": Person(app).post("join", code=teacher.code),
        "nickname may have 40": Person(app).post("join", code=teacher.code, name="n" * 41),
        "answer may have 2000": student.answer(answer="x" * 2001),
        "may answer 1 steps": student.answer(step=1, choice=1),
        "may run 1 ramps": student.post("another-ramp"),
    }
    for words, reply in refusals.items():
        assert reply.status_code == 409 and words in reply.text
    assert len(teacher.ask("news")["answers"]) == 1


def test_one_students_flood_slows_nobody_else(later, teacher):
    noisy, quiet = teacher.admit(), teacher.admit()
    replies = [noisy.post("sync") for _ in range(110)]
    assert 99 <= sum(reply.status_code == 200 for reply in replies) <= 100
    assert (replies[-1].status_code, replies[-1].headers["Retry-After"]) == (429, "1")
    assert quiet.post("sync").status_code == 200
    later(1)
    assert noisy.post("sync").status_code == 200


def test_classes_cannot_be_started_without_end(later, app):
    assert [Person(app).post("start").status_code for _ in range(41)] == [200] * 40 + [429]


@pytest.fixture(params=["code", "password"])
def secret(request, later):
    """A server, and a function that tries its secret, rightly or wrongly, and names the outcome."""
    server = new_server(password="firefly" if request.param == "password" else None)
    code = Teacher(server).code if request.param == "code" else None

    def attempt(person, right):
        if code:
            reply = person.post("join", code=code if right else "AAAAAA")
        else:
            reply = person.client.post("/", data={"password": "firefly" if right else "moth"})
        return {200: "in", 303: "in", 401: "wrong", 404: "wrong", 429: "wait"}[reply.status_code]

    return server, attempt


def test_a_guessing_browser_waits_and_its_neighbours_do_not(secret, later):
    server, attempt = secret
    guesser = browser(server)
    assert [attempt(guesser, False) for _ in range(50)] == ["wrong"] * 8 + ["wait"] * 42
    assert attempt(guesser, True) == "wait"  # Or the wait would hide nothing from it.
    assert attempt(browser(server), True) == "in"
    later(10)
    assert attempt(guesser, True) == "in"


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
    client = browser(app).client
    for headers in allowed + refused:
        status = client.post("/_check", json=CHECK, headers=headers).status_code
        assert status == (200 if headers in allowed else 403), headers
    asking = {"Origin": theirs, "Access-Control-Request-Headers": "page-origin"}
    assert "Access-Control-Allow-Origin" not in client.options("/_check", headers=asking).headers


def test_the_passwords_form_works_behind_a_proxy_that_hides_the_host():
    client, origin = new_server(password="firefly").test_client(), {"Origin": "http://lab.example"}
    visitor = re.search(r'name="visitor"[^>]*value="(\w+)"', client.get("/").text)[1]
    for given, status in (("another", 403), (visitor, 303)):
        form = {"password": "firefly", "visitor": given}
        assert client.post("/", data=form, headers=origin).status_code == status


def test_a_first_visit_names_none_of_the_classs_scripts(app):
    page = app.test_client().get("/").text
    assert "js/shell/classes.js" in page and "js/class/" not in page
