"""How the Explore page feels in Chromium, with no graphics card."""

import tempfile
from pathlib import Path

import numpy as np

from tests.support.browser import LAPTOP, Tab, chromium
from tests.support.processes import Server, warm_cache


def probed_tab(browser, url):
    tab = Tab(browser.new_context(**LAPTOP), url)
    tab.until("ring.time > 40 && plot('map').data")
    tab.page.evaluate((Path(__file__).parent / "probe.js").read_text())
    return tab


def slider_milliseconds(tab, moves):
    """Hold the σ slider and move it back and forth, each time as soon as the last move is seen."""
    box, mouse = tab.page.get_by_role("slider", name="Disorder σ").bounding_box(), tab.page.mouse
    x, y, times = box["x"] + 9, box["y"] + 9, []
    mouse.move(x, y)
    mouse.down()
    for move in range(1, moves + 1):
        tab.page.evaluate("probe.armSlider()")
        mouse.move(x + 3 * abs((move + 20) % 40 - 20), y)
        times += tab.page.evaluate("probe.watched")
    mouse.up()
    return times


def job_milliseconds(tab, button, card, seed):
    tab.read(f"kuramoto.explore.form.set({{ seed: {seed} }})")  # so that no cache can answer
    tab.until(f"ring.setup.seed === {seed} && ring.time > 10")
    tab.page.evaluate(f"probe.armJob('{card}', '{card}')")
    tab.page.click(button)
    return tab.page.evaluate("probe.watched")


def frames_during(tab, action):
    tab.page.evaluate("probe.countFrames()")
    outcome = action()
    return tab.page.evaluate("probe.framesPerSecond()"), outcome


def measure():
    with (
        tempfile.TemporaryDirectory() as cache,
        Server(warm_cache(cache)) as server,
        chromium() as browser,
    ):
        tab = probed_tab(browser, server.url)
        idle, _ = frames_during(tab, lambda: tab.page.wait_for_timeout(10_000))
        ramping, ramps = frames_during(
            tab, lambda: [job_milliseconds(tab, "#ramp", "ramp", n) for n in range(1, 8)]
        )
        assert tab.read("kuramoto.explore.ramp.view.summary.hysteresis")
        dragging, moves = frames_during(tab, lambda: slider_milliseconds(tab, 160))
        runs = [job_milliseconds(tab, "#run", "series", seed) for seed in range(11, 18)]
    (ramp_first, ramp_whole), (run_first, _) = np.transpose(ramps), np.transpose(runs)

    def spread(times):
        return f"{np.median(times):.0f} ms (slowest {max(times):.0f})"

    return [
        ("Measure", "Target", "Result"),
        (
            "Slider moved → new state painted, p95 of 160",
            "≤ 100 ms",
            f"{np.percentile(moves, 95):.0f} ms (median {np.median(moves):.0f})",
        ),
        (
            "Frames a second",
            "≥ 50",
            f"{idle:.0f} ({dragging:.0f} while dragging, {ramping:.0f} during ramps)",
        ),
        ("Run pressed → first points drawn, median of 7", "≤ 300 ms", spread(run_first)),
        ("Ramp pressed → first points drawn, median of 7", "≤ 300 ms", spread(ramp_first)),
        ("The default ramp, with its loop, median of 7", "≤ 5 s", spread(ramp_whole)),
    ]
