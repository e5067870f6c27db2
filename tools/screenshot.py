"""Record the README's animation: K is dragged down until synchrony collapses, and back."""

import io
import tempfile

import numpy as np
from PIL import Image

from kuramoto_dash.files.writing import write_whole
from tests.support.browser import LAPTOP, Tab, chromium
from tests.support.processes import ROOT, Server, compile_kernels, warm_cache

LINK = "?sigma=0.1&K=-0.16&vary=K&start=-0.15&stop=-0.27&points=25&sampling=quantile&speed=fast"
COUPLINGS = np.concatenate((np.linspace(-0.16, -0.26, 26), np.linspace(-0.256, -0.16, 25))).round(3)
MODEL_TIME_PER_FRAME, FRAME_MS = 45, 160


def frames(tab):
    tab.press("Ramp")
    tab.until("kuramoto.explore.ramp.view?.complete")
    tab.page.mouse.click(700, 20)
    for K in COUPLINGS:
        tab.read(f"(kuramoto.explore.setup.set({{ K: {K} }}), ring.play(true))")
        tab.wait_model_time(MODEL_TIME_PER_FRAME)
        tab.read("ring.play(false)")  # A screenshot takes longer than a frame lasts.
        tab.page.wait_for_timeout(150)
        yield Image.open(io.BytesIO(tab.page.screenshot())).convert("RGB")


compile_kernels()
with (
    tempfile.TemporaryDirectory() as cache,
    Server(warm_cache(cache)) as server,
    chromium() as browser,
):
    first, *rest = frames(Tab(browser.new_context(**LAPTOP), f"{server.url}/{LINK}"))
film = io.BytesIO()
first.save(film, "webp", save_all=True, append_images=rest, duration=FRAME_MS, loop=0, quality=70)
write_whole(ROOT / "docs" / "pictures" / "explore.webp", film.getvalue())
