"""Take the README's picture of the running dashboard."""

import tempfile

from tests.support.browser import LAPTOP, Tab, chromium
from tests.support.processes import ROOT, Server, compile_kernels, warm_cache

compile_kernels()
with (
    tempfile.TemporaryDirectory() as cache,
    Server(warm_cache(cache)) as server,
    chromium() as browser,
):
    link = (
        "?sigma=0.1&K=-0.196&vary=K&start=-0.15&stop=-0.27&points=25&sampling=quantile&speed=fast"
    )
    tab = Tab(browser.new_context(**LAPTOP, device_scale_factor=1.5), f"{server.url}/{link}")
    tab.press("Ramp")
    tab.until("kuramoto.explore.ramp.view?.complete")
    tab.type(sigma=0.222)
    tab.page.mouse.click(700, 20)
    tab.until("ring.age > 1500 && ring.r > 0.5 && ring.r < 0.65")
    tab.read("ring.play(false)")
    tab.page.wait_for_timeout(600)
    tab.page.screenshot(path=ROOT / "docs" / "explore.png")
