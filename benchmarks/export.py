"""The default export from an empty cache, and a first visit to it beside one to the served page."""

import contextlib
import statistics
import tempfile
import time
from pathlib import Path

from benchmarks.link import SlowLink
from benchmarks.network import MILESTONES, visit
from benchmarks.timing import median_and_worst
from tests.support.browser import LAPTOP, chromium
from tests.support.copies import export
from tests.support.hosts import nginx_host
from tests.support.processes import Server

ROUNDS = 7


def seconds_to_export(target, cache):
    began = time.monotonic()
    done = export(target, cache_dir=cache)
    assert done.returncode == 0, done.stderr
    return time.monotonic() - began


def first_visit(browser, link):
    with browser.new_context(**LAPTOP) as context:
        context.add_init_script(MILESTONES)
        before = link.down.bytes
        _, _, milestones = visit(context, link)
        return milestones | {"bytes": (link.down.bytes - before) / 1e6}


def in_turns(*ports):
    """For each port, its first visits. An earlier one lets a server compress its files."""
    with contextlib.ExitStack() as stack:
        links = [stack.enter_context(SlowLink(port)) for port in ports]
        browser = stack.enter_context(chromium())
        rounds = [[first_visit(browser, link) for link in links] for _ in range(ROUNDS + 1)]
    return list(zip(*rounds[1:], strict=True))


def measure():
    with tempfile.TemporaryDirectory() as temporary:
        site, archive, cache = (Path(temporary) / name for name in ("site", "site.zip", "cache"))
        first, again = seconds_to_export(site, cache), seconds_to_export(archive, cache)
        sizes = [path.stat().st_size for path in site.rglob("*") if path.is_file()]
        yield "Measure", "Static copy", "Served page", "Ratio"
        yield "Export, from an empty cache", f"{first:.0f} s", "", ""
        yield "Export, again", f"{again:.0f} s", "", ""
        yield "Size of the folder", f"{sum(sizes) / 1e6:.1f} MB in {len(sizes)} files", "", ""
        yield "Size of the archive", f"{archive.stat().st_size / 1e6:.1f} MB", "", ""
        with nginx_host(site) as host, Server(cache) as server:
            both = in_turns(host.port, server.port)
    for name, label, unit in (
        ("bytes", "bytes received", "MB"),
        ("ring", "ring moving", "s"),
        ("plots", "all four plots drawn", "s"),
    ):
        copy, served = ([each[name] for each in visits] for visits in both)
        ratio = statistics.median(copy) / statistics.median(served)
        shown = (median_and_worst(values, unit, 2) for values in (copy, served))
        yield f"First visit, {label}", *shown, f"{ratio:.2f}"
