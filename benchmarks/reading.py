"""Reading a million numbers beside `numpy.loadtxt`, and the cost of refusing too many."""

import functools
import os
import re
import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.timing import best_seconds, in_new_process
from kuramoto_dash.errors import InputError
from kuramoto_dash.files.numbers import read_file

MILLION, ROUNDS = 10**6, 3


def valid_files(cells):
    """Each one's name and text, and the options with which NumPy reads the same numbers."""
    yield "One column", "\n".join(cells), {}
    yield "A header, and CRLF", "\r\n".join(["ω (rad/s)", *cells]), {"skiprows": 1}
    rows = (f"{n},cell{n},{cell}" for n, cell in enumerate(cells))
    options = {"skiprows": 1, "delimiter": ",", "usecols": 2}
    yield "An index, a label and a number", "\n".join(["i,name,w", *rows]), options
    yield "One line", ",".join(cells), {"delimiter": ","}
    yield "One column, with an empty line far down", "\n".join([*cells[:-9], "", *cells[-9:]]), {}


def long_files():
    yield "5 million lines", "0.125\n" * 5 * MILLION
    yield "16 million on one line", "1,2," * 8 * MILLION
    yield "10 million in JSON", '{"w": [' + "12," * 10 * MILLION + "1]}"
    yield "2 million lines, as in the page", "1\n2\n" * MILLION


def refusal():
    """Seconds, and the peak MB of this whole process. Linux only."""
    began = time.perf_counter()
    try:
        read_file(Path(os.environ["LONG_FILE"]))
    except InputError:
        # ru_maxrss would count the parent's memory too.
        peak = re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]
        return time.perf_counter() - began, int(peak) / 1024
    raise RuntimeError("The file was not refused.")


def measure():
    yield "File", "Size", "Outcome", "Time", "Time ÷ `numpy.loadtxt`", "Peak memory"
    cells = [f"{value:.6f}" for value in np.random.default_rng(1).normal(size=MILLION)]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "numbers.txt")
        for name, text, options in valid_files(cells):
            size = f"{path.write_bytes(text.encode()) / 1e6:.0f} MB"
            ours = functools.partial(read_file, path)
            numpy = functools.partial(np.loadtxt, path, encoding="utf-8", **options)
            if not np.array_equal(ours().numbers.values, numpy()):
                raise RuntimeError(f"{name}: NumPy reads other numbers.")
            best = best_seconds({"ours": ours, "numpy": numpy}, ROUNDS)
            ratio = f"{best['ours'] / best['numpy']:.1f}"
            yield name, size, "10⁶ numbers", f"{best['ours']:.1f} s", ratio, ""
        for name, text in long_files():
            size = f"{path.write_bytes(text.encode()) / 1e6:.0f} MB"
            seconds, memory = in_new_process("reading", "refusal", LONG_FILE=str(path))
            yield name, size, "refused", f"{seconds:.2f} s", "", f"{memory:.0f} MB"
