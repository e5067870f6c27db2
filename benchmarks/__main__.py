"""python -m benchmarks [NAME ...] [--write]. Run it on an otherwise idle machine."""

import argparse
import importlib
import inspect
import os
import re
import signal
import sys

from benchmarks.timing import AVX2
from kuramoto_dash.files.writing import write_whole
from tests.support.processes import ROOT, compile_kernels

PAGES = dict.fromkeys(
    (
        *("kernel", "peers", "start", "page", "talk", "network", "hall", "classroom", "soak"),
        *("shared_map", "handed_in", "marking", "reading", "export"),
    ),
    "docs/reference/performance.md",
) | {"class_star": "docs/physics/methods.md", "presets": "docs/reference/presets.md"}


def markdown(rows):
    for number, row in enumerate(rows):
        yield f"| {' | '.join(map(str, row))} |"
        if number == 0:
            yield "|---" * len(row) + "|"


def rows_of(name, options):
    """A benchmark gets those of the given options that its `measure` takes."""
    measure = importlib.import_module(f"benchmarks.{name}").measure
    taken = {key: getattr(options, key, None) for key in inspect.signature(measure).parameters}
    return measure(**{key: value for key, value in taken.items() if value})


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help=f"of {', '.join(PAGES)}; all by default"
    )
    parser.add_argument("--write", action="store_true", help="put the tables into the docs")
    parser.add_argument("--runs", type=int, help="fresh servers for each row of a load test")
    parser.add_argument("--sizes", type=int, nargs="+", help="students in a load test")
    parser.add_argument("--avx2", action="store_true", help="compile as for an older processor")
    options = parser.parse_args()
    if unknown := set(options.names) - set(PAGES):
        parser.error(f"there is no benchmark called {', '.join(unknown)}")
    if options.avx2:
        os.environ.update(AVX2)
    compile_kernels()
    for name in options.names or PAGES:
        print(f"\n{name}\n")
        lines = []
        for line in markdown(rows_of(name, options)):
            print(line, flush=True)
            lines.append(line)
        table = "\n".join(lines)
        if options.write:
            page = ROOT / PAGES[name]
            before, after = re.split(
                f"(?s)<!-- {name} -->.*<!-- end of {name} -->", page.read_text()
            )
            write_whole(page, f"{before}<!-- {name} -->\n{table}\n<!-- end of {name} -->{after}")


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))  # so that its servers are stopped
    main()
