"""The queues that requests name, and jobs when the page is away or the server slow or upgraded."""

import re
import sys

from playwright.sync_api import expect

from kuramoto_dash.teaching.classes.database import Database
from kuramoto_dash.teaching.classes.keys import new_key
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.web.server.queues import HEADER
from tests.support.client import start_class
from tests.support.processes import COMMAND, Server, serving, wait_until

PANEL = """
import asyncio
from pathlib import Path
import kuramoto_dash as kd
from dash import Input, Output, html, set_props
from kuramoto_dash.web.jobs import manager
from tests.support.processes import wait_until

manager.SILENCE_SECONDS = 1
names = ("Job", "Slow", "Async", "Async job")
app = kd.create_app([*(html.Button(n, id=n) for n in names), html.P(id="said"), html.P(id="beat")])

def pressed(name, **options):
    said = Output("said", "children", allow_duplicate=True)
    return app.callback(said, Input(name, "n_clicks"), prevent_initial_call=True, **options)

@pressed("Job", background=True, progress=Output("beat", "title"), interval=100)
def job(set_progress, _):
    def beat():
        set_props("beat", {"children": "beating"})
        set_progress("beating")
        return Path("enough").exists()

    print("It starts", flush=True)
    try:
        wait_until(beat, "the test to end the job", 1200)
    finally:
        print("It stops", flush=True)
    return "The job is done"

@pressed("Slow")
def slow(_):
    print("It starts", flush=True)
    wait_until(Path("enough").exists, "the test to end the work", 1200)
    return "The slow work is done"

@pressed("Async")
async def awaiting(_):
    set_props("beat", {"children": "set from a coroutine"})
    return await asyncio.sleep(0, "Awaited")

@pressed("Async job", background=True)
async def awaiting_in_a_job(_):
    return await asyncio.sleep(0, "Awaited in a job")

app.run()
"""
LOCKABLE = """{
    const [now, send] = [Date.now, fetch];
    Object.assign(window, { slept: 0, locked: null });
    Date.now = () => now() + slept;
    window.fetch = async (...request) => (await locked, send(...request));
}"""
IMPATIENT = """{
    const later = setTimeout;
    window.setTimeout = (action, ms, ...rest) => later(action, ms >= 30000 ? 3000 : ms, ...rest);
}"""
WITH = "import {0} as it; it.{1}; from kuramoto_dash.cli import main; main()"


def lock_phone(tab, until):
    """The page's polls stop until the server has given its job up, and its clock jumps."""
    tab.read("void (locked = new Promise((unlock) => (window.unlock = unlock)))")
    wait_until(until, "the server to stop the job")
    tab.read("(slept += 60000, unlock())")


def requests_to(tab, route):
    """A list that gathers the tab's requests to a route, from a fresh load of its page onwards."""
    made = []
    tab.page.on("request", lambda request: route in request.url and made.append(request))
    tab.reload()
    return made


def queues_of(requests):
    return {request.headers.get(HEADER.lower()) for request in requests}


def test_the_page_names_the_queue_of_each_request(visit, server):
    key = new_key()
    code = Teacher.start(Database(server.cache / "classes"), key).room["code"]

    teacher = visit(f"teach#{key}", plots=False)
    expect(teacher.page.locator("#class-code")).to_have_text(code)  # A reload opens it again.
    callbacks = requests_to(teacher, "_dash-update-component")
    teacher.press("Marks")
    expect(teacher.page.locator("#marks-board")).to_be_visible()
    assert queues_of(callbacks) == {"urgent"}
    teacher.page.close()

    student = visit(f"join?code={code}", plots=False)
    syncs = requests_to(student, "_class/sync")
    student.press("Join")
    student.wait_until(lambda: syncs, "a sync without work")
    student.follow("Lessons")
    student.page.locator("[data-lesson]").first.click()
    student.page.locator("#lesson .answers button").first.click()

    def with_work():
        return [sync for sync in syncs if sync.post_data_json["messages"]]

    student.wait_until(with_work, "a sync with the answer")
    assert queues_of(with_work()) == {"urgent"}
    assert queues_of(set(syncs) - set(with_work())) == {"poll"}
    student.page.close()

    visitor = visit("?L=50&duration=5", plots=False)
    callbacks = requests_to(visitor, "_dash-update-component")
    visitor.press("Run")
    expect(visitor.status("run")).to_contain_text("Mean r")
    assert queues_of(callbacks) == {None}


def test_a_job_with_props_waiting_survives_any_number_of_absences(visit, warm, tmp_path):
    with serving(PANEL, tmp_path, warm) as server:
        tab = visit("?L=50", at=server, plots=False, script=LOCKABLE)
        tab.press("Job")

        def count(word):
            return server.log.count(f"It {word}")

        for _ in range(7):
            wait_until(lambda: count("starts") > count("stops"), "the job to start again")
            lock_phone(tab, lambda: count("starts") == count("stops"))
        (tmp_path / "enough").touch()
        expect(tab.page.locator("#said")).to_have_text("The job is done")
        expect(tab.page.locator("#notices")).to_be_empty()
        tab.page.close()


def test_a_run_goes_on_after_the_phone_was_locked(visit, warm):
    program = WITH.format("kuramoto_dash.web.jobs.manager", "SILENCE_SECONDS = 2")
    with Server(warm, command=(sys.executable, "-c", program)) as server:
        tab = visit("?duration=100000", at=server, plots=False, script=LOCKABLE)
        tab.press("Run")
        expect(tab.status("run")).to_contain_text("% done")
        lock_phone(tab, lambda: server.health()["jobs"] == 0)
        expect(tab.status("run")).to_contain_text("Mean r")
        tab.page.close()


def test_slow_work_runs_once_however_often_the_page_asks(visit, warm, tmp_path):
    with serving(PANEL, tmp_path, warm) as server:
        tab = visit("?L=50", at=server, plots=False, script=IMPATIENT)
        with tab.page.expect_response(lambda reply: reply.status == 202):
            tab.press("Slow")
        expect(tab.page.locator("#notices")).to_contain_text("taking a long time")
        (tmp_path / "enough").touch()
        expect(tab.page.locator("#said")).to_have_text("The slow work is done")
        assert server.log.count("It starts") == 1
        expect(tab.page.locator("#notices")).to_be_empty()
        tab.page.close()


def test_a_panels_callbacks_may_be_async(visit, warm, tmp_path):
    with serving(PANEL, tmp_path, warm) as server:
        tab = visit("?L=50", at=server, plots=False)
        tab.press("Async")
        expect(tab.page.locator("#said")).to_have_text("Awaited")
        expect(tab.page.locator("#beat")).to_have_text("set from a coroutine")
        tab.press("Async job")
        expect(tab.page.locator("#said")).to_have_text("Awaited in a job")
        tab.page.close()


def test_a_tab_from_before_an_upgrade_asks_for_a_reload(visit, warm):
    upgraded = WITH.format("kuramoto_dash.fingerprint", "assets_fingerprint = lambda: 'another'")
    with Server(warm) as server:
        teacher = visit(f"teach#{start_class(server.url)}", at=server, plots=False)
        code = re.search(r"code=(\w+)", teacher.page.get_by_text("code=").first.inner_text())[1]
        teacher.page.close()
        student = visit(f"join?code={code}", at=server, plots=False)
        student.page.locator("#join-name").fill("Ada")
        student.page.keyboard.press("Enter")
        delivery = student.page.locator("#class-delivery")
        expect(delivery).to_contain_text("all sent")
        tab = visit("?sigma=0.2&L=50&duration=5", at=server, plots=False)
        server.stop()
        student.page.bring_to_front()
        expect(delivery).to_contain_text("not connected")
        server.command[: len(COMMAND)] = sys.executable, "-c", upgraded
        server.start()
        tab.press("Run")
        for each in (student, tab):
            expect(each.page.locator(".notice")).to_have_text([re.compile("has been updated")])
        with tab.page.expect_navigation():
            tab.press("Reload")
        tab.until("ring.setup?.sigma === 0.2")
        tab.press("Run")
        expect(tab.status("run")).to_contain_text("Mean r")
        expect(tab.page.locator("#notices")).to_be_empty()
        for each in (student, tab):
            each.page.close()
            each.forgive("net::ERR_", "status of 409")
