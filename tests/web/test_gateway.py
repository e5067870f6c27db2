"""What lies between the network and Flask, around a small application that the test controls."""

import asyncio
import contextlib
import http.client
import io
import json
import socket
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import flask
import pytest

from kuramoto_dash.settings import MEGABYTE, Settings
from kuramoto_dash.web.server import connections, gateway, queues, serving
from kuramoto_dash.web.server.backlog import Backlog
from kuramoto_dash.web.server.guard import protect, refuse_other_hosts
from tests.support.processes import Process, environment, free_port, wait_until

LARGE = bytes(range(256)) * 4000
PAGE = {"Accept": "text/html"}


def ask(port, path, headers=None, body=None, method=None):
    with contextlib.closing(http.client.HTTPConnection("127.0.0.1", port, timeout=30)) as link:
        link.request(method or ("GET" if body is None else "POST"), path, body, headers or {})
        reply = link.getresponse()
        return reply.status, reply.read()


class Site:
    def __init__(self, listener):
        self.asked, self.go_on, self.backlog = [], threading.Event(), Backlog()
        self.listener = listener
        self.port = self.listener.getsockname()[1]
        self.app = flask.Flask(__name__)
        self.app.route("/<path:name>", methods=["GET", "POST"])(self.view)
        self.app.route("/caller", endpoint="caller")(lambda: flask.request.remote_addr)
        self.app.route("/cookies", endpoint="cookies")(lambda: flask.request.cookies.to_dict())
        refuse_other_hosts(self.app, "127.0.0.1")

    def view(self, name):
        request = flask.request
        self.asked.append(name)
        if name == "stuck":
            self.go_on.wait(30)
        if name != "lasting":
            return (
                f"{name} {request.args.get('q')} {len(request.data)} {request.headers.get('A-B')}"
            )
        if request.cookies.get("kuramoto") != "signed-in" and not request.authorization:
            return "Sign in.", 401
        return LARGE, {"Cache-Control": "max-age=31536000"}

    async def serve(self):
        self.task = asyncio.current_task()
        door = gateway.Gateway(self.app, Settings(max_request_mb=1), self.backlog)
        with contextlib.closing(door), self.listener, contextlib.suppress(asyncio.CancelledError):
            await connections.Connections(door.answer).accept_from(self.listener)


@contextlib.contextmanager
def site_on(listener):
    made = Site(listener)
    thread = threading.Thread(target=asyncio.run, args=(made.serve(),))
    thread.start()
    try:
        ask(made.port, "/ready")
        made.asked.clear()
        yield made
    finally:
        made.go_on.set()
        made.task.get_loop().call_soon_threadsafe(made.task.cancel)
        thread.join()


@pytest.fixture
def site():
    with site_on(socket.create_server(("127.0.0.1", 0))) as made:
        yield made


def test_paths_queries_headers_and_bodies_arrive_as_sent(site):
    chunks = iter([b"abc", b"de"])
    _, said = ask(site.port, "/zo%C3%AB%2541?q=%CF%83%26+1", {"A-B": "yes", "A_B": "no"}, chunks)
    assert said.decode() == "zoë%41 σ& 1 5 yes"
    assert ask(site.port, "/page", method="HEAD") == (200, b"")


def test_repeated_headers_are_joined_each_by_its_own_rule(site):
    headers = http.client.HTTPMessage()  # Unlike a dictionary, it repeats a name.
    for name, value in [("Cookie", "a=1"), ("Cookie", "b=2"), ("A-B", "x"), ("A-B", "y")]:
        headers[name] = value
    assert json.loads(ask(site.port, "/cookies", headers)[1]) == {"a": "1", "b": "2"}
    assert ask(site.port, "/page", headers)[1].endswith(b" x, y")


def test_a_refusal_is_plain_text_and_keeps_its_headers():
    app = flask.Flask(__name__)
    app.get("/file")(lambda: flask.send_file(io.BytesIO(b"12345"), "image/png"))
    protect(app, Settings())
    posted = app.test_client().post("/file")
    assert (posted.status_code, set(posted.allow)) == (405, {"GET", "HEAD", "OPTIONS"})
    beyond = app.test_client().get("/file", headers={"Range": "bytes=9-"})
    assert (beyond.status_code, beyond.headers["Content-Range"]) == (416, "bytes */5")
    assert beyond.headers.getlist("Content-Type") == ["text/plain; charset=utf-8"]


@pytest.mark.skipif(not socket.has_dualstack_ipv6(), reason="This machine has no IPv6.")
def test_listening_on_every_ipv6_address_serves_ipv4_callers_by_their_own_address(monkeypatch):
    bind = socket.socket.bind
    # The test stays on loopback. Only a socket that serves IPv4 too can take this address.
    monkeypatch.setattr(socket.socket, "bind", lambda self, _: bind(self, ("::ffff:127.0.0.1", 0)))
    with site_on(serving._listen("::", 0)) as site:
        assert site.listener.family == socket.AF_INET6
        assert ask(site.port, "/caller") == (200, b"127.0.0.1")


@pytest.mark.parametrize(
    "pieces", [bytes, lambda size: iter([bytes(size)])], ids=["whole", "chunked"]
)
def test_a_body_past_the_limit_is_refused_in_words(site, pieces):
    assert ask(site.port, "/upload", body=pieces(MEGABYTE))[0] == 200
    refusal = ask(site.port, "/upload", body=pieces(MEGABYTE + 1))
    assert refusal == (413, b"The request is larger than this server's 1 MB.")


def test_slow_uploads_hold_no_thread_and_what_is_not_http_is_no_fault(site, caplog):
    begun = b"POST /upload HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\n"
    with contextlib.ExitStack() as stack:
        for start in [begun + b"Content-Length: 9\r\n\r\n"] * 10 + [b"\x16\x03\x01 hello\r\n\r\n"]:
            link = stack.enter_context(socket.create_connection(("127.0.0.1", site.port), 30))
            link.sendall(start)
            assert link.recv(99).split()[1] == (b"100" if start.startswith(begun) else b"400")
        assert ask(site.port, "/page")[0] == 200
    assert ask(site.port, "/page")[0] == 200
    assert caplog.text == ""


def test_a_lasting_file_skips_flask_only_for_those_whom_the_guard_has_let_in(site):
    signed_in, password = {"Cookie": "kuramoto=signed-in"}, {"Authorization": "Basic OmE="}
    assert [ask(site.port, "/lasting", signed_in) for _ in range(3)] == [(200, LARGE)] * 3
    assert len(site.asked) == 1
    assert [ask(site.port, "/lasting", password)[0] for _ in range(2)] == [200, 200]
    assert len(site.asked) == 3
    assert ask(site.port, "/lasting")[0] == 401
    assert ask(site.port, "/lasting", {"Cookie": "kuramoto=other"})[0] == 401
    assert ask(site.port, "/lasting", signed_in | {"Host": "other.example"})[0] == 403


def test_a_crowd_that_queues_for_one_lasting_file_does_not_all_ask_flask(site):
    width, signed_in = queues.THREADS["normal"], {"Cookie": "kuramoto=signed-in"}
    with ThreadPoolExecutor(width + 12) as pool:
        for _ in range(width):
            pool.submit(ask, site.port, "/stuck")
        wait_until(lambda: len(site.asked) == width, "busy threads", 30)
        crowd = [pool.submit(ask, site.port, "/lasting", signed_in) for _ in range(12)]
        wait_until(lambda: len(site.backlog._arrivals) == 12, "all to queue", 30)
        site.go_on.set()
    assert [each.result() for each in crowd] == [(200, LARGE)] * 12
    assert site.asked.count("lasting") <= width


def test_behind_with_polls_it_serves_those_who_are_in_and_asks_newcomers_to_wait(site, monkeypatch):
    monkeypatch.setattr(gateway, "FULL_SECONDS", 0.05)
    with ThreadPoolExecutor(12) as pool:
        polls = [pool.submit(ask, site.port, "/stuck?cacheKey=1")]
        wait_until(lambda: site.asked, "one slow request", 30)
        assert site.backlog.seconds == 0
        polls += [pool.submit(ask, site.port, "/stuck?cacheKey=1") for _ in range(11)]
        wait_until(lambda: site.backlog.seconds > 0.1, "a backlog", 30)
        assert ask(site.port, "/page", PAGE | {"Cookie": "kuramoto=1"})[0] == 200
        status, said = ask(site.port, "/page", PAGE)
        assert (status, b"tries again by itself" in said) == (503, True)
        site.go_on.set()
        assert {poll.result()[0] for poll in polls} == {200}
    assert ask(site.port, "/page", PAGE)[0] == 200


def test_a_students_work_and_the_teachers_page_pass_polls_and_visits_that_queue(site):
    with ThreadPoolExecutor(14) as pool:
        for path in ("/stuck?cacheKey=1", "/stuck") * 6:
            pool.submit(ask, site.port, path)
        busy = queues.THREADS["poll"] + queues.THREADS["normal"]
        wait_until(lambda: len(site.asked) == busy, "busy threads", 30)
        asking = pool.submit(ask, site.port, "/news", {"Request-Queue": "poll"})
        # Nothing that a user can write into a body changes the queue.
        pool.submit(ask, site.port, "/call", body=b'{"state":[{"id":"teach-key"}]}')
        assert ask(site.port, "/work", {"Request-Queue": "urgent"})[0] == 200
        assert site.asked[busy:] == ["work"]
        site.go_on.set()
    assert asking.result()[0] == 200


def test_the_others_yield_to_urgent_work_but_not_for_ever(monkeypatch):
    async def order_of_ends(urgent_seconds):
        both, ended = queues.RequestQueues(), []

        async def work(queue, seconds):
            async with both.turn(queue):
                await asyncio.sleep(seconds)
                ended.append(queue)

        await asyncio.gather(work("urgent", urgent_seconds), work("cached", 0))
        return ended

    def run(urgent_seconds):
        with ThreadPoolExecutor() as pool:  # Playwright may have left a loop in this thread.
            return pool.submit(asyncio.run, order_of_ends(urgent_seconds)).result()

    assert run(10 * queues.LONGEST_YIELD_SECONDS) == ["cached", "urgent"]
    monkeypatch.setattr(queues, "LONGEST_YIELD_SECONDS", 60)
    assert run(0.05) == ["urgent", "cached"]


def test_a_poll_whose_page_has_given_up_takes_nothing(site):
    with ThreadPoolExecutor() as pool:
        for _ in range(queues.THREADS["poll"]):
            pool.submit(ask, site.port, "/stuck?cacheKey=1")
        wait_until(lambda: len(site.asked) == queues.THREADS["poll"], "busy threads", 30)
        with socket.create_connection(("127.0.0.1", site.port), 30) as link:
            link.sendall(b"GET /abandoned?cacheKey=1 HTTP/1.1\r\nHost: localhost\r\n\r\n")
            wait_until(lambda: site.backlog.seconds, "it to queue", 30)
            link.shutdown(socket.SHUT_WR)
            assert link.recv(1) == b""
        ask(site.port, "/page")
        site.go_on.set()
    ask(site.port, "/later?cacheKey=1")
    assert "abandoned" not in site.asked


@pytest.mark.parametrize(
    ("host", "status"),
    [
        *(
            (own, 200)
            for own in ("localhost:80", "LocalHost.", "[::1]:80", "127.0.0.2", "a.localhost")
        ),
        *(
            (other, 403)
            for other in ("localhost.example", "127.0.0.1.example", "notlocalhost", "[")
        ),
    ],
)
def test_only_this_machines_names_are_its_own(site, host, status):
    assert ask(site.port, "/page", {"Host": host})[0] == status


@pytest.mark.parametrize(("flags", "status"), [([], 403), (["--no-browser"], 200)])
def test_the_command_checks_the_host_when_it_opens_the_browser_itself(warm, flags, status):
    program = "import webbrowser; webbrowser.open = id; from kuramoto_dash.cli import main; main()"
    port, env = free_port(), environment(cache_dir=warm, classes_dir=warm / "classes")
    with Process([sys.executable, "-c", program, "--port", port, *flags], env) as server:
        wait_until(lambda: "is at" in server.log, "the server")
        assert ask(port, "/", {"Host": "other.example"})[0] == status
        assert ask(port, "/")[0] == 200
