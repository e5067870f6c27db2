"""python -m benchmarks [NAME ...] [--write]. Run it on an otherwise idle machine."""

import argparse
import importlib
import re
import signal
import sys

from tests.support.processes import ROOT, compile_kernels

PAGES = dict.fromkeys(
    ("kernel", "peers", "start", "page", "network", "classroom", "soak"), "docs/performance.md"
)
PAGES["shared_map"] = "docs/class.md"
PAGES["presets"] = "benchmarks/presets.md"


def markdown(rows):
    for number, row in enumerate(rows):
        yield f"| {' | '.join(map(str, row))} |"
        if number == 0:
            yield "|---" * len(row) + "|"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help=f"of {', '.join(PAGES)}; all by default"
    )
    parser.add_argument("--write", action="store_true", help="put the tables into the docs")
    options = parser.parse_args()
    if unknown := set(options.names) - set(PAGES):
        parser.error(f"there is no benchmark called {', '.join(unknown)}")
    compile_kernels()
    for name in options.names or PAGES:
        print(f"\n{name}\n")
        lines = []
        for line in markdown(importlib.import_module(f"benchmarks.{name}").measure()):
            print(line, flush=True)
            lines.append(line)
        table = "\n".join(lines)
        if options.write:
            page = ROOT / PAGES[name]
            before, after = re.split(
                f"(?s)<!-- {name} -->.*<!-- end of {name} -->", page.read_text()
            )
            page.write_text(f"{before}<!-- {name} -->\n{table}\n<!-- end of {name} -->{after}")


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))  # so that its servers are stopped
    main()
