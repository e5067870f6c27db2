"""Take the picture of a finished class map: python -m tools.class_picture

Its students are simulated. Their ramps are real, and they call any fall above 0.3 a jump. Their
guesses are random numbers around the place where the class's verdicts change.
"""

import random
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from benchmarks.class_students import record, simulated_class, start_class
from benchmarks.hall import fresh_server
from kuramoto_dash.files.writing import write_whole
from kuramoto_dash.teaching.classes.database import Database
from kuramoto_dash.teaching.classes.student import Student
from tests.support.browser import LAPTOP, Tab, chromium
from tests.support.processes import ROOT, compile_kernels

STUDENTS, SCATTER = 40, {"sigma": 0.025, "K": 0.012}


def guess(student, dice):
    points = student.shared_map()
    lead_of_jumps = np.cumsum([1 if point["verdict"] == "jumped" else -1 for point in points])
    last_jump = points[lead_of_jumps.argmax()]
    place = {"sigma": last_jump["lost"], "K": last_jump["K"]}
    place = {name: round(dice.gauss(value, SCATTER[name]), 3) for name, value in place.items()}
    assert not student.send({"guess": {"kind": "guess", "number": 1} | place})


def take(path, server, browser, recording):
    # The server is on this machine. The page is opened as if by a name that students could reach.
    context = browser.new_context(**LAPTOP, device_scale_factor=1.5, proxy={"server": server.url})
    tab = Tab(context, "http://lab.example:8050/teach")
    code = start_class(tab)
    with ThreadPoolExecutor(1) as pool:  # Playwright has this thread's event loop.
        sent = pool.submit(simulated_class, server.port, recording, code, STUDENTS).result()
    assert not sent.errors, sent.errors
    tab.press("Ask for guesses")
    tab.page.get_by_role("button", name="Reveal the atlas").wait_for()
    database = Database(server.cache / "classes")
    for number, key in enumerate(sent.keys):
        guess(Student(database, key), random.Random(number))
    tab.press("Reveal the atlas")
    tab.until("plot('class-map').data.some(({ fill }) => fill)")
    tab.page.mouse.click(700, 20)
    write_whole(path, tab.page.screenshot())


if __name__ == "__main__":
    compile_kernels()
    with chromium() as browser:
        recording = record(browser)
        with fresh_server() as server:
            take(ROOT / "docs" / "pictures" / "class.png", server, browser, recording)
