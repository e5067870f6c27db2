"""A class that has handed in its lab books: its teacher opens Students, and downloads the zip."""

import itertools
import tempfile
import threading
import time
import zipfile
from dataclasses import dataclass

import requests

from benchmarks.hall import RUNS, fresh_server, peak_megabytes
from benchmarks.timing import median_and_worst
from kuramoto_dash.teaching.classes.database import Database
from kuramoto_dash.teaching.classes.keys import new_key
from tests.support.books import class_with_books
from tests.support.browser import LAPTOP, Tab, chromium

SIZES, BOOK_MB, ANSWERS_A_SECOND = (600,), 2, 10

# The seconds from the click to the first frame that lists every book.
OPEN_STUDENTS = """(books) => new Promise((done) => {
    const [began, roster] = [performance.now(), document.querySelector("#roster")];
    const look = () => roster.textContent.split("lab book sent").length > books
        ? done((performance.now() - began) / 1000)
        : requestAnimationFrame(look);
    document.querySelector("#show-students").click();
    look();
})"""


@dataclass(frozen=True)
class Run:
    opening: float
    answer: float
    refused: int
    first_byte: float
    download: float
    megabytes: float


def direct_session():
    session = requests.Session()
    session.trust_env = False
    return session


class Answering(threading.Thread):
    """Students who go on answering, one after another, until `stop` is set."""

    def __init__(self, url, keys):
        super().__init__(daemon=True)
        self.url, self.keys, self.stop = f"{url}/_class/sync", keys, threading.Event()
        self.seconds, self.refused = [], 0

    def run(self):
        with direct_session() as session:
            session.headers["Request-Queue"] = "urgent"  # As the page sends an answer.
            for key in itertools.cycle(self.keys):
                answer = {"kind": "try", "id": new_key(), "lesson": "a", "title": "b", "choice": 1}
                began = time.perf_counter()
                reply = session.post(
                    self.url, json={"key": key, "messages": {0: answer}}, timeout=60
                )
                self.seconds.append(time.perf_counter() - began)
                self.refused += not (reply.ok and reply.json()["stored"])
                if self.stop.wait(1 / ANSWERS_A_SECOND):
                    return


def download_seconds(url, key, books):
    """Until the zip's first byte, and until its last."""
    with direct_session() as session, tempfile.TemporaryFile() as file:
        began = time.perf_counter()
        reply = session.post(f"{url}/_class/books", {"key": key}, stream=True, timeout=600)
        file.write(next(pieces := reply.iter_content(2**16)))
        first = time.perf_counter() - began
        file.writelines(pieces)
        last = time.perf_counter() - began
        if len(zipfile.ZipFile(file).namelist()) != books:
            raise RuntimeError("The zip lacks some books.")
    return first, last


def one_run(browser, size):
    with fresh_server() as server, browser.new_context(**LAPTOP) as context:
        key = new_key()
        students = class_with_books(Database(server.cache / "classes"), key, size, BOOK_MB)
        tab = Tab(context, f"{server.url}/teach#{key}")
        tab.until("plot('class-map').on")
        (answering := Answering(server.url, students)).start()
        try:
            opening = tab.page.evaluate(OPEN_STUDENTS, size)
            first, last = download_seconds(server.url, key, size)
        finally:
            answering.stop.set()
            answering.join()
        slowest = max(answering.seconds)
        return Run(opening, slowest, answering.refused, first, last, peak_megabytes(server))


def measure(runs=RUNS, sizes=SIZES):
    yield (
        f"Books of {BOOK_MB} MB",
        "Opening Students",
        "Slowest answer meanwhile",
        "Answers refused",
        "The zip's first byte",
        "The whole zip",
        "Memory",
    )
    with chromium() as browser:
        for size in sizes:
            found = [one_run(browser, size) for _ in range(runs)]
            yield (
                size,
                median_and_worst([run.opening for run in found], "s", 2),
                median_and_worst([run.answer for run in found], "s", 2),
                sum(run.refused for run in found),
                median_and_worst([run.first_byte for run in found], "s", 2),
                median_and_worst([run.download for run in found], "s", 0),
                median_and_worst([run.megabytes for run in found], "MB", 0),
            )
