"""A class steers at L = 3200, and all press Ramp within two seconds. One of them is Chromium."""

import asyncio
import os
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np

from benchmarks.page import probed_tab, slider_milliseconds
from benchmarks.students import Tally, record, student
from tests.support.browser import chromium
from tests.support.processes import Server, warm_cache

# The classes with 40 s only test steering, and do not wait for their ramps.
SECONDS_BY_CLASS = {30: 300, 60: 40, 100: 900, 200: 40}
SETTLING = 5


async def simulate(port, recording, size):
    tally, deadline = Tally(), time.monotonic() + SECONDS_BY_CLASS[size + 1]
    tasks = [
        asyncio.create_task(student(port, recording, tally, 100 + n, SETTLING)) for n in range(size)
    ]
    while len(tally.finished) + len(tally.errors) < size and time.monotonic() < deadline:
        await asyncio.sleep(0.2)
    for task in tasks:
        task.cancel()
    await asyncio.wait(tasks)
    return tally


def simulated_class(*arguments):
    return asyncio.run(simulate(*arguments))


def lesson(browser, size):
    with (
        tempfile.TemporaryDirectory() as cache,
        Server(warm_cache(cache)) as server,
        # In a session of their own, or the time that Chromium keeps them waiting would be counted.
        ProcessPoolExecutor(1, get_context("spawn"), os.setsid) as pool,
    ):
        tab = probed_tab(browser, server.url)
        others = pool.submit(simulated_class, server.port, record(tab), size - 1)
        tab.page.wait_for_timeout(1000 * (SETTLING + 3))
        moves = slider_milliseconds(tab, 40)
        tab.page.evaluate("probe.armJob('ramp', 'ramp')")
        tab.read("kuramoto.explore.form.set({ seed: 7 })")
        tab.press("Ramp")
        tally = others.result()
        first, whole = np.array(tab.page.evaluate("probe.watched")) / 1000
        tab.page.context.close()
    pointed, finished = [first, *tally.first_points], [whole, *tally.finished]
    return (
        size,
        f"{1000 * np.percentile(tally.steering, 95):.0f} ms",
        f"{1 / np.percentile(tally.periods, 50):.1f}",
        f"{np.percentile(moves, 95):.0f} ms",
        f"{max(pointed):.1f} s" if len(pointed) == size else f"only {len(pointed)} had any",
        f"all within {max(finished):.0f} s" if len(finished) == size else "not all, when stopped",
        len(tally.errors + tab.errors),
    )


def measure():
    yield (
        "Students",
        "Steering reply, p95",
        "Ticks a second",
        "Slider to paint in Chromium, p95",
        "Slowest first points",
        "Ramps finished",
        "Errors",
    )
    with chromium() as browser:
        yield from (lesson(browser, size) for size in SECONDS_BY_CLASS)
