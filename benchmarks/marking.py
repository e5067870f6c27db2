"""`kuramoto-dash mark` on a course site's zip, beside the time that unpacking alone takes."""

import os
import subprocess
import tempfile
import time
import zipfile
from pathlib import Path

from tests.support.books import full_books
from tests.support.processes import COMMAND, ROOT, environment

SIZES, ROUNDS = (200, 2000), 3
BOOK_MB = 2.0  # About that of lessons 1 to 5.


def write_zip(path, books):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for n, (_, html) in enumerate(full_books(books, BOOK_MB)):
            archive.writestr(f"Student {n}_{n}_assignsubmission_file_/lab-book.html", html)


def unpacking_seconds(path):
    began = time.perf_counter()
    with zipfile.ZipFile(path) as archive:
        archive.testzip()
    return time.perf_counter() - began


def marked(path, out, books):
    """Seconds and peak MB of the whole command."""
    began = time.perf_counter()
    command = [*COMMAND, "mark", path, "--out", out]
    with subprocess.Popen(command, env=environment(), cwd=ROOT, stdout=subprocess.DEVNULL) as run:
        _, status, usage = os.wait4(run.pid, 0)
    seconds = time.perf_counter() - began
    if status or len(out.read_text("utf-8").splitlines()) != books + 1:
        raise RuntimeError("Not every book was marked.")
    return seconds, usage.ru_maxrss / 1024


def measure(sizes=SIZES):
    first = f"Best and worst of {ROUNDS}", f"Best ÷ that of {sizes[0]}", "Best ÷ unpacking"
    yield f"Books of {BOOK_MB:g} MB", *first, "Again, reading the table", "Memory"
    smallest = None
    for books in sizes:
        with tempfile.TemporaryDirectory() as folder:
            write_zip(path := Path(folder, "site.zip"), books)
            runs = [marked(path, Path(folder, f"{n}.csv"), books) for n in range(ROUNDS)]
            again, most = marked(path, Path(folder, "0.csv"), books)
            unpacking = min(unpacking_seconds(path) for _ in range(ROUNDS))
        seconds, memory = zip(*runs, strict=True)
        best = min(seconds)
        smallest = smallest or best
        ratios = f"{best / smallest:.1f}", f"{best / unpacking:.1f}"
        times = f"{best:.1f} s, {max(seconds):.1f} s"
        yield books, times, *ratios, f"{again:.1f} s", f"{max(most, *memory):.0f} MB"
