"""A class presses Ramp within two seconds, each student with another seed."""

import asyncio
import os
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np

from benchmarks.page import probed_tab, slider_milliseconds
from benchmarks.students import Tally, record, student
from kuramoto_dash.experiments.ramp import Ramp
from kuramoto_dash.model.integrator import advance, warm_up_all
from kuramoto_dash.model.state import initial_state
from kuramoto_dash.settings import Settings
from tests.support.browser import chromium
from tests.support.processes import Server, warm_cache

SIZES = (60, 100, 150, 200, 300)
FIRST_SEED, PATIENCE_SECONDS = 100, 120


async def simulate(port, recording, size, seconds, paced, awaited):
    tally, deadline = Tally(), time.monotonic() + seconds
    pressing = asyncio.Barrier(size)
    tasks = [
        asyncio.create_task(student(port, recording, tally, FIRST_SEED + n, pressing, paced))
        for n in range(size)
    ]
    while len(getattr(tally, awaited)) + len(tally.errors) < size and time.monotonic() < deadline:
        await asyncio.sleep(0.2)
    for task in tasks:
        task.cancel()
    await asyncio.wait(tasks)
    return tally


def simulated_class(*arguments):
    return asyncio.run(simulate(*arguments))


def lesson(recording, size, seconds, paced=True, awaited="finished", browser=None):
    """The class's tally and, with a browser, the times of its slider while the ramps run."""
    with (
        tempfile.TemporaryDirectory() as cache,
        Server(warm_cache(cache)) as server,
        # In a session of their own, or the time that Chromium keeps them waiting would be counted.
        ProcessPoolExecutor(1, get_context("spawn"), os.setsid) as pool,
    ):
        tab = browser and probed_tab(browser, server.url)
        others = pool.submit(simulated_class, server.port, recording, size, seconds, paced, awaited)
        if not tab:
            return others.result(), None
        server.wait_for_jobs(size)
        moves = [slider_milliseconds(tab, 100)]
        give_way(server)
        moves.append(slider_milliseconds(tab, 160))
        assert server.health()["jobs"] == size, "the class left before the slider was timed"
        tab.page.context.close()
        return others.result(), moves


def give_way(server):
    """A student's browser does not share the server's cores. This is as near as two cores come."""
    Path(f"/proc/{server.process.pid}/autogroup").write_text("19")


def bare_seconds(recording, size):
    """The same ramps' steps and nothing else, on as many threads as the server has."""

    def steps(seed):
        (run,) = Ramp(**recording.values | {"seed": seed}).units({})
        return initial_state(run.setup), [(each.setup, each.schedule) for each in run.accumulators]

    def integrate(ramp):
        state, points = ramp
        for setup, schedule in points:
            state, _ = advance(state, setup, schedule)

    warm_up_all()
    ramps, began = [steps(FIRST_SEED + n) for n in range(size)], time.perf_counter()
    with ThreadPoolExecutor(Settings().cores) as pool:
        list(pool.map(integrate, ramps))
    return time.perf_counter() - began


def whole_ramps(recording, bare, paced):
    tally, _ = lesson(recording, 30, PATIENCE_SECONDS, paced)
    seconds = max(tally.finished) - min(tally.pressed)
    return f"{seconds / bare:.2f}× ({seconds:.1f} s against {bare:.1f}){errors(tally)}"


def first_points(recording, size):
    tally, _ = lesson(recording, size, PATIENCE_SECONDS, awaited="first_points")
    if len(tally.first_points) < size:
        return f"only {len(tally.first_points)} had any{errors(tally)}"
    slowest, median = max(tally.first_points), np.median(tally.first_points)
    return f"{slowest:.1f} s (median {median:.1f}){errors(tally)}"


def errors(tally):
    return f", {len(tally.errors)} errors" if tally.errors else ", no error"


def measure():
    yield "Measure", "Target", "Result"
    with chromium() as browser:
        with tempfile.TemporaryDirectory() as cache, Server(warm_cache(cache)) as server:
            tab = probed_tab(browser, server.url)
            recording = record(tab)
            tab.page.context.close()
        tally, moves = lesson(recording, 100, 30, browser=browser)
    shared, apart = (f"{np.percentile(times, 95):.0f} ms{errors(tally)}" for times in moves)
    yield "Slider to paint beside 100 ramps, p95, with the browser served first", "≤ 50 ms", apart
    yield "The same, with browser and server competing for the two cores", "", shared
    bare = bare_seconds(recording, 30)
    yield "30 ramps, against their bare steps", "≤ 1.25×", whole_ramps(recording, bare, True)
    yield "The same, polling at Dash's fixed rate", "", whole_ramps(recording, bare, False)
    for size in SIZES:
        target = "≤ 2 s" if size == 100 else ""
        yield f"{size} ramps: the slowest first points", target, first_points(recording, size)
