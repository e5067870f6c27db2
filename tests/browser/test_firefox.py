"""The main path in the system's own Firefox, by Mozilla's driver."""

import os
import shutil

import pytest
from marionette_driver.marionette import Marionette

from tests.support.browser import in_page
from tests.support.processes import free_port, wait_until

GATHER_ERRORS = """window.errors = [];
    console.error = (error) => errors.push(String(error));
    addEventListener("error", ({ message }) => errors.push(message));"""


@pytest.fixture
def firefox(tmp_path):
    names = (os.environ.get("FIREFOX"), "firefox-esr", "firefox")
    path = next(filter(None, (shutil.which(name) for name in names if name)))
    log = str(tmp_path / "firefox.log")
    driver = Marionette(bin=path, port=free_port(), headless=True, gecko_log=log)
    try:
        driver.start_session()
        driver.set_window_rect(width=1366, height=860)
        yield driver
    finally:
        driver.cleanup()


def test_the_main_path(firefox, server):
    def run(script):
        return firefox.execute_script(script, sandbox=None)

    def until(expression):
        wait_until(lambda: run(f"return Boolean(({in_page(expression)})())"), expression)

    def click(selector):
        firefox.find_element("css selector", selector).click()

    firefox.navigate(server.url)
    run(GATHER_ERRORS)
    until("ring.r > 0.9 && plot('map').data && plot('series').data")
    click("#ramp")
    until("trace('ramp', 'backward')?.x.length === 21")
    until("document.querySelector('#explore-ramp-status').innerText.includes('hysteresis loop')")
    click("[type=range][data-name=sigma]")
    until("Math.abs(ring.setup.sigma - 0.45) < 0.01 && ring.r < 0.1")
    click("label:has([value=history])")
    until("document.getElementById('second').getAttribute('aria-label').includes('recent')")
    click("a[data-page=lessons]")
    until("document.querySelector('[data-lesson]')")
    assert run("return errors") == []
