"""How the Explore page feels in Chromium, with no graphics card."""

import tempfile
from pathlib import Path

import numpy as np

from tests.support.browser import LAPTOP, Tab, chromium
from tests.support.processes import Server, warm_cache

SLOWDOWN = 4
# Chromium's throttle leaves workers alone, so the ring's is made to wait out the difference.
SLOW_WORKER = f"""() => {{
    const obey = self.onmessage, reply = self.postMessage.bind(self);
    let began;
    self.onmessage = (order) => (began = performance.now(), obey(order));
    self.postMessage = (snapshot) =>
        setTimeout(() => reply(snapshot), {SLOWDOWN - 1} * (performance.now() - began));
}}"""


def probe(tab):
    tab.until("ring.time > 40 && plot('map').data")
    tab.page.evaluate((Path(__file__).parent / "probe.js").read_text())
    return tab


def probed_tab(browser, url):
    return probe(Tab(browser.new_context(**LAPTOP), url))


def slider_milliseconds(tab, moves):
    """Hold the σ slider and move it back and forth, each time as soon as the last move is seen."""
    (x, y), mouse, times = tab.thumb("Disorder σ"), tab.page.mouse, []
    mouse.move(x, y)
    mouse.down()
    for move in range(1, moves + 1):
        tab.page.evaluate("probe.armSlider()")
        mouse.move(x + 3 * abs((move + 20) % 40 - 20), y)
        times += tab.page.evaluate("probe.watched")
    mouse.up()
    return times


def job_milliseconds(tab, button, card, seed):
    tab.read(f"kuramoto.explore.setup.set({{ seed: {seed} }})")  # so that no cache can answer
    tab.until(f"ring.setup.seed === {seed} && ring.time > 10")
    tab.page.evaluate(f"probe.armJob('{card}', {seed})")
    tab.page.click(button)
    return tab.page.evaluate("probe.watched")


def frames_during(tab, action):
    tab.page.evaluate("probe.countFrames()")
    outcome = action()
    return tab.page.evaluate("probe.framesPerSecond()"), outcome


def speed_held(tab, speed):
    """In words: the share of the chosen speed that the ring reaches, and the frames a second."""
    tab.read(f"kuramoto.explore.setup.set({{ speed: '{speed}' }})")
    tab.page.wait_for_timeout(1000)
    clocks = "[ring.time / ring.speed, performance.now() / 1000]"
    before = tab.read(clocks)
    frames, _ = frames_during(tab, lambda: tab.page.wait_for_timeout(6000))
    model, wall = np.subtract(tab.read(clocks), before)
    return f"{model / wall:.0%} of its speed, at {frames:.0f} frames a second"


def visit_experiments(tab):
    """Their panels stay mounted, and every component slows each of Dash's updates."""
    tab.page.get_by_role("link", name="Experiments").click()
    for title in ("Stationary sweep", "Metastability", "Bistability"):
        tab.press(title)
        tab.page.get_by_role("region", name=title).locator(".js-plotly-plot").first.wait_for()
    tab.page.get_by_role("link", name="Explore").click()
    tab.wait_model_time(40)


def slow_down(tab):
    throttle = tab.page.context.new_cdp_session(tab.page)
    throttle.send("Emulation.setCPUThrottlingRate", {"rate": SLOWDOWN})
    tab.page.workers[0].evaluate(SLOW_WORKER)


def measure():
    with (
        tempfile.TemporaryDirectory() as cache,
        Server(warm_cache(cache)) as server,
        chromium() as browser,
    ):
        tab = probed_tab(browser, server.url)
        idle, _ = frames_during(tab, lambda: tab.page.wait_for_timeout(4000))
        ramping, ramps = frames_during(
            tab, lambda: [job_milliseconds(tab, "#ramp", "ramp", n) for n in range(1, 8)]
        )
        assert tab.read("kuramoto.explore.ramp.view.summary.hysteresis")
        dragging, moves = frames_during(tab, lambda: slider_milliseconds(tab, 160))
        runs = [job_milliseconds(tab, "#run", "series", seed) for seed in range(11, 18)]
        tab.press("Back to live")
        fastest = speed_held(tab, "fastest")
        tab.read("kuramoto.explore.setup.set({ speed: 'normal' })")
        visit_experiments(tab)
        crowded = slider_milliseconds(tab, 160)
        slow_down(tab)
        slowed = speed_held(tab, "fast")
    (ramp_first, ramp_whole), (run_first, _) = np.transpose(ramps), np.transpose(runs)

    def spread(times):
        return f"{np.median(times):.0f} ms (slowest {max(times):.0f})"

    return [
        ("Measure", "Result"),
        (
            "Slider moved → new state painted, p95 of 160",
            f"{np.percentile(moves, 95):.0f} ms (median {np.median(moves):.0f})",
        ),
        (
            "The same, once three experiments have been opened",
            f"{np.percentile(crowded, 95):.0f} ms (median {np.median(crowded):.0f})",
        ),
        (
            "Frames a second",
            f"{idle:.0f} ({dragging:.0f} while dragging, {ramping:.0f} during ramps)",
        ),
        ("“Fastest”", fastest),
        ("“Fast”, with the processor slowed fourfold", slowed),
        ("Run pressed → first points drawn, median of 7", spread(run_first)),
        ("Ramp pressed → first points drawn, median of 7", spread(ramp_first)),
        ("The default ramp, with its loop, median of 7", spread(ramp_whole)),
    ]
