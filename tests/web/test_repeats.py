"""A request that is sent again, and a page from another release, without a browser."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from dash import Input, Output, html

from kuramoto_dash.jobs.redis_link import PromptRedis
from kuramoto_dash.settings import Settings
from kuramoto_dash.web.app import create_app
from kuramoto_dash.web.jobs import repeats
from kuramoto_dash.web.jobs.calls import CALLBACK_ROUTE
from kuramoto_dash.web.jobs.mailbox import MemoryMailbox, RedisMailbox
from kuramoto_dash.web.server.release import release
from tests.support.client import callback_body
from tests.support.processes import Redis, wait_until

CALL = callback_body(
    {"output": "go.title", "inputs": [{"id": "go", "property": "n_clicks"}], "state": []}, {}
)


class Panel:
    """Its callback counts its runs, and ends when it may."""

    def __init__(self):
        self.runs, self.may_end = 0, threading.Event()
        self.app = create_app(Settings(), [html.Button(id="go")])
        self.app.callback(Output("go", "title"), Input("go", "n_clicks"))(self._work)

    def _work(self, _):
        self.runs += 1
        self.may_end.wait(60)
        return f"run {self.runs}"

    def call(self, page="a", **headers):
        named = {name.replace("_", "-"): value for name, value in headers.items()}
        client = self.app.server.test_client()
        return client.post(f"{CALLBACK_ROUTE}?endId={page}", json=CALL, headers=named)


def test_a_repeat_waits_for_the_first_and_gets_its_reply(monkeypatch):
    monkeypatch.setattr(repeats, "SLOW_SECONDS", 0)
    panel = Panel()
    with ThreadPoolExecutor() as pool:
        first = pool.submit(panel.call, Request_Id="1")
        wait_until(lambda: panel.runs, "the callback")
        assert panel.call(Request_Id="1").status_code == 202
        panel.may_end.set()
    for _ in range(2):  # The reply to a repeat can be lost too.
        assert panel.call(Request_Id="1").json == first.result().json
    assert panel.runs == 1
    assert "run 2" in panel.call(Request_Id="2").text
    assert "run 3" in panel.call("another page", Request_Id="1").text


def test_another_releases_callback_is_refused_and_every_reply_names_the_release():
    panel = Panel()
    panel.may_end.set()
    refusal = panel.call(Page_Release="earlier")
    assert (refusal.status_code, panel.runs) == (409, 0)
    assert "Reload the page" in refusal.text
    assert panel.call(Page_Release=release()).status_code == 200
    client = panel.app.server.test_client()
    known = {"If-None-Match": client.get("/_lessons").headers["ETag"]}
    for reply in (refusal, client.get("/_lessons", headers=known), client.post("/_class/sync")):
        assert reply.headers["Release"] == release()


@pytest.mark.slow
def test_only_one_claim_holds_in_either_mailbox():
    with Redis() as redis:
        for mailbox in (MemoryMailbox(), RedisMailbox(PromptRedis(redis.url))):
            assert [mailbox.set("a", n, ex=60, nx=True) for n in "12"] == [True, False]
            assert mailbox.getdel("a") in ("1", b"1")
