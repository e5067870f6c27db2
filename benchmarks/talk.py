"""The frames a second in each scene of the built-in talk, in Chromium with no graphics card."""

import tempfile

import numpy as np

from kuramoto_dash.web.pages.talk.scenes import BUILT_IN
from tests.support.browser import Tab, chromium
from tests.support.processes import Server, warm_cache

SCREENS = ((1024, 768), (1920, 1080))
SECONDS = 8
FILMED = 6
NOTE_FRAMES = """() => (function frame(now) {
    window.frameTimes?.push(now);
    requestAnimationFrame(frame);
})()"""


def watch(tab, scene, key="PageDown"):
    """Press the clicker, and count frames until a live ramp has ended, or else for `SECONDS`."""
    tab.read("(window.frameTimes = [])")
    tab.page.keyboard.press(key)
    tab.page.wait_for_timeout(1000 * SECONDS)
    if scene.action == "live":
        tab.until("kuramoto.explore.ramp.curve")
    times = np.array(tab.read("frameTimes")) / 1000
    seconds = times[-1] - times[0]
    each_second = np.bincount((times - times[0]).astype(int))[:-1]
    length = f", for {seconds:.0f} s" if scene.action == "live" else ""
    return f"{len(times) / seconds:.0f} (worst second {each_second.min()}){length}"


def give_talk(browser, url, width, height):
    with browser.new_context(viewport={"width": width, "height": height}) as context:
        tab = Tab(context, f"{url}/?view=projector")
        tab.until("ring.time > 40 && plot('series').data")
        tab.page.evaluate(NOTE_FRAMES)
        cells = [watch(tab, scene) for scene in BUILT_IN]
        for _ in BUILT_IN[FILMED + 1 :]:
            tab.page.keyboard.press("PageUp")
        tab.press("Record a movie")
        return [*cells, watch(tab, BUILT_IN[FILMED - 1], "PageUp")]


def measure():
    with (
        tempfile.TemporaryDirectory() as cache,
        Server(warm_cache(cache)) as server,
        chromium() as browser,
    ):
        columns = [give_talk(browser, server.url, *screen) for screen in SCREENS]
    names = [f"{number}. {scene.title}" for number, scene in enumerate(BUILT_IN, start=1)]
    names.append(f"Scene {FILMED}, while a movie is recorded")
    return [
        ("Scene", *(f"Frames a second at {width}×{height}" for width, height in SCREENS)),
        *zip(names, *columns, strict=True),
    ]
