"""python -m benchmarks [NAME ...] [--write]. Run it on an otherwise idle machine."""

import argparse
import importlib
import re

from tests.support.processes import ROOT, compile_kernels

PAGES = dict.fromkeys(
    ("kernel", "peers", "start", "page", "classroom", "soak"), "docs/performance.md"
)
PAGES["presets"] = "benchmarks/presets.md"


def markdown(rows):
    head, *body = (f"| {' | '.join(map(str, row))} |" for row in rows)
    return "\n".join([head, "|---" * len(rows[0]) + "|", *body])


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
        table = markdown(importlib.import_module(f"benchmarks.{name}").measure())
        print(f"\n{name}\n\n{table}", flush=True)
        if options.write:
            page = ROOT / PAGES[name]
            before, after = re.split(
                f"(?s)<!-- {name} -->.*<!-- end of {name} -->", page.read_text()
            )
            page.write_text(f"{before}<!-- {name} -->\n{table}\n<!-- end of {name} -->{after}")


main()
