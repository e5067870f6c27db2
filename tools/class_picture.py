"""Take the picture of a finished class map: python -m tools.class_picture

Its students are simulated. Their ramps are real, and their guesses are random numbers around the
place where the class's verdicts change.
"""

import random
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import requests

from benchmarks.class_students import simulated_class
from tests.support.browser import LAPTOP, Tab, chromium
from tests.support.processes import ROOT, Server, compile_kernels, warm_cache

STUDENTS, SCATTER = 40, {"sigma": 0.025, "K": 0.012}


def post(server, route, **content):
    with requests.Session() as session:
        session.trust_env = False
        reply = session.post(f"{server.url}/_class/{route}", json=content, timeout=30)
    reply.raise_for_status()
    return reply.json()


def guess(server, key, dice):
    points = post(server, "shared-map", key=key)["points"]
    lead_of_jumps = np.cumsum([1 if point["verdict"] == "jumped" else -1 for point in points])
    last_jump = points[lead_of_jumps.argmax()]
    place = {"sigma": last_jump["lost"], "K": last_jump["K"]}
    place = {name: round(dice.gauss(value, SCATTER[name]), 3) for name, value in place.items()}
    post(server, "sync", key=key, message={"kind": "guess", "made": time.time()} | place)


def take(path, server, browser):
    # The server is on this machine. The page is opened as if by a name that students could reach.
    context = browser.new_context(**LAPTOP, device_scale_factor=1.5, proxy={"server": server.url})
    tab = Tab(context, "http://lab.example:8050/teach")
    tab.press("Start a class")
    code = tab.page.locator("#class-code:not(:empty)").inner_text()
    with ThreadPoolExecutor(1) as pool:  # Playwright has this thread's event loop.
        sent = pool.submit(simulated_class, server.port, code, STUDENTS).result()
    assert not sent.errors, sent.errors
    tab.press("Ask for guesses")
    tab.page.get_by_role("button", name="Reveal the atlas").wait_for()
    for number, key in enumerate(sent.keys):
        guess(server, key, random.Random(number))
    tab.press("Reveal the atlas")
    tab.until("document.querySelector('.class-map .area').data.some(({ fill }) => fill)")
    tab.page.mouse.click(700, 20)
    tab.page.screenshot(path=path)
    return tab


if __name__ == "__main__":
    compile_kernels()
    with (
        tempfile.TemporaryDirectory() as cache,
        Server(warm_cache(cache)) as server,
        chromium() as browser,
    ):
        take(ROOT / "docs" / "class.png", server, browser)
