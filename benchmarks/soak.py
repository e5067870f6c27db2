"""Ten minutes in which a student comes every second and a half, and most leave in mid-ramp."""

import asyncio
import random
import tempfile
import time

import psutil

from benchmarks.page import probed_tab
from benchmarks.students import Tally, record, student
from tests.support.browser import chromium
from tests.support.processes import Server, warm_cache

SECONDS, PARTS, ARRIVALS = 600, 5, 1.5


async def come_and_go(server, recording):
    process, tally, chance = psutil.Process(server.process.pid), Tally(), random.Random(0)
    began, tasks, readings = time.monotonic(), [], [[] for _ in range(PARTS)]
    while (elapsed := time.monotonic() - began) < SECONDS:
        tasks.append(
            asyncio.create_task(student(server.port, recording, tally, 100 + len(tasks), 2))
        )
        asyncio.get_running_loop().call_later(chance.uniform(5, 60), tasks[-1].cancel)
        reading = (
            process.memory_info().rss / 2**20,
            process.num_threads(),
            process.num_fds(),
            len(tally.errors),
        )
        readings[int(PARTS * elapsed / SECONDS)].append(reading)
        await asyncio.sleep(ARRIVALS)
    for task in tasks:
        task.cancel()
    await asyncio.wait(tasks)
    return [[max(column) for column in zip(*part, strict=True)] for part in readings]


def measure():
    with tempfile.TemporaryDirectory() as cache, Server(warm_cache(cache)) as server:
        with chromium() as browser:
            recording = record(probed_tab(browser, server.url))
        parts = asyncio.run(come_and_go(server, recording))
    minutes = SECONDS // 60 // PARTS
    return [("Minutes", "Most memory", "Against the first", "Threads", "Open files", "Errors")] + [
        (
            f"{n * minutes}–{(n + 1) * minutes}",
            f"{memory:.0f} MB",
            f"{memory / parts[0][0]:.2f}×",
            *counts,
        )
        for n, (memory, *counts) in enumerate(parts)
    ]
