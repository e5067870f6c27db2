"""A class draws its map and writes answers, while its teacher watches in Chromium."""

import contextlib
import json
import os
import tempfile
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np
from playwright.sync_api import TimeoutError as NeverShown

from benchmarks.class_students import ANSWERS_EACH, simulated_class
from tests.support.browser import LAPTOP, Tab, chromium
from tests.support.processes import Server, warm_cache

SIZES, PATIENCE_SECONDS = (100, 300), 400

# `shown` gets the time of the first frame after each point is plotted, or each answer is listed.
WATCH = """() => {
    window.shown = {};
    const note = (names) =>
        requestAnimationFrame(() => setTimeout(() => {
            for (const name of names) shown[name] ??= Date.now() / 1000;
        }));
    const map = document.querySelector(".class-map .area");
    const list = document.querySelector("#class-answers ul");
    map.on("plotly_afterplot", () => note(map.data.flatMap((trace) => trace.customdata ?? [])));
    const listed = () => note([...list.querySelectorAll("span")].map((each) => each.textContent));
    new MutationObserver(listed).observe(list, { childList: true });
}"""


def teachers_screens(browser, server):
    """Two tabs of one class: its map, and its written answers."""
    context, tabs = browser.new_context(**LAPTOP), []
    for _ in range(2):
        tabs.append(tab := Tab(context, f"{server.url}/teach"))
        if len(tabs) == 1:
            tab.press("Start a class")
        tab.until("document.querySelector('.class-map .area')?.on")
        tab.page.evaluate(WATCH)
    tab.page.locator(".boards .tabs").get_by_text("Lessons").click()
    tab.read("document.querySelector('#class-answers').open = true")
    return tabs


def delays(tab, sent):
    """Seconds from the sending of each to its showing, and when the last was shown."""
    with contextlib.suppress(NeverShown):
        every = f"{json.dumps(list(sent))}.every((name) => name in shown)"
        tab.page.wait_for_function(every, timeout=5000, polling=100)
    shown = tab.read("shown")
    return [shown.get(name, np.inf) - at for name, at in sent.items()], max(shown.values())


def kept_after_a_kill(server, tab):
    """How many points and last answers the teacher can download once the server is back."""
    server.kill()
    server.start()
    server.wait_healthy()
    tab.press("Download or delete")
    file = tab.download(tab.page.get_by_role("button", name="Everything (JSON)"))
    content = json.loads(file.path().read_text("utf-8"))
    last = [row["answer"].startswith(f"Answer {ANSWERS_EACH - 1} ") for row in content["answers"]]
    return len(content["points"]) + sum(last)


def one_class(browser, size):
    with (
        tempfile.TemporaryDirectory() as cache,
        Server(warm_cache(cache)) as server,
        # In a session of their own, or the time that Chromium keeps them waiting would be counted.
        ProcessPoolExecutor(1, get_context("spawn"), os.setsid) as pool,
    ):
        the_map, the_answers = teachers_screens(browser, server)
        code = the_map.page.inner_text("#class-code")
        lesson = the_answers.page.input_value("#class-lesson")
        students = pool.submit(simulated_class, server.port, code, size, lesson, PATIENCE_SECONDS)
        sent = students.result()
        points, last_point = delays(the_map, sent.points)
        answers, _ = delays(the_answers, sent.answers)
        lost = len(sent.points) + size - kept_after_a_kill(server, the_map)
        the_map.page.context.close()
    whole = f"{last_point - sent.began:.0f} s"
    if len(sent.points) < size:
        whole = f"only {len(sent.points)} points in {whole}"
    p95 = (f"{np.percentile(each, 95, method='higher'):.2f} s" for each in (answers, points))
    return size, *p95, whole, lost, len(sent.errors)


def measure(sizes=SIZES):
    yield (
        "Students",
        "Answer to screen, p95",
        "Point to map, p95",
        "Map complete",
        "Lost after a kill",
        "Errors",
    )
    yield "Target, for 100", "≤ 2 s", "≤ 2 s", "≤ 180 s", 0, 0
    with chromium() as browser:
        for size in sizes:
            yield one_class(browser, size)
