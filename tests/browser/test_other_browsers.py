"""The main path in the system's Firefox, and in WebKitGTK, which is Safari's engine."""

import contextlib
import functools
import os
import shutil

import pytest
import requests
from marionette_driver.marionette import Marionette

from tests.support.browser import in_page
from tests.support.hosts import nginx_host, python_host
from tests.support.processes import Process, free_port, wait_until

GATHER_ERRORS = """window.errors = [];
    console.error = (error) => errors.push(String(error));
    addEventListener("error", ({ message }) => errors.push(message));"""

CATCH_DOWNLOADS = """window.saved = [];
    URL.createObjectURL = ({ size }) => (saved.push({ size }), "");
    HTMLAnchorElement.prototype.click = function () { saved.at(-1).name = this.download; };"""


class Firefox(contextlib.AbstractContextManager):
    def __init__(self, folder):
        names = (os.environ.get("FIREFOX"), "firefox-esr", "firefox")
        path = next(filter(None, (shutil.which(name) for name in names if name)))
        log = str(folder / "firefox.log")
        self.driver = Marionette(bin=path, port=free_port(), headless=True, gecko_log=log)

    def open(self, url):
        self.driver.start_session()
        self.driver.set_window_rect(width=1366, height=860)
        self.driver.navigate(url)

    def run(self, script):
        return self.driver.execute_script(script, sandbox=None)

    def click(self, selector):
        self.driver.find_element("css selector", selector).click()

    def __exit__(self, *_):
        self.driver.cleanup()


class WebKit(contextlib.ExitStack):
    """Five of WebDriver's commands are all that it takes."""

    def __init__(self, folder):
        super().__init__()
        port, self.http = free_port(), requests.Session()
        self.url, self.http.trust_env = f"http://127.0.0.1:{port}/session", False
        screen = self._start(["Xvfb", "-displayfd", 1, "-screen", 0, "1400x1000x24"])
        display = wait_until(lambda: next(filter(str.isdigit, screen.log.split()), ""), "Xvfb")
        env = os.environ | {"DISPLAY": f":{display}", "HOME": str(folder), "no_proxy": "*"}
        self._start(["WebKitWebDriver", f"--port={port}"], env)

    def _start(self, command, env=None):
        process = Process(command, env)
        self.callback(process.stop)
        return process

    def _send(self, command, **content):
        reply = self.http.post(f"{self.url}/{command}".rstrip("/"), json=content, timeout=240)
        assert reply.ok, reply.text
        return reply.json()["value"]

    def _session(self):
        with contextlib.suppress(requests.ConnectionError):
            return self._send("", capabilities={})["sessionId"]

    def open(self, url):
        self.url += f"/{wait_until(self._session, 'WebKit')}"
        self.callback(self.http.delete, self.url, timeout=60)
        self._send("window/rect", width=1366, height=900)
        self._send("url", url=url)

    def run(self, script):
        return self._send("execute/sync", script=script, args=[])

    def click(self, selector):
        (found,) = self._send("element", using="css selector", value=selector).values()
        self._send(f"element/{found}/click")


def wait_in(browser, expression):
    wait_until(lambda: browser.run(f"return Boolean(({in_page(expression)})())"), expression)


@pytest.mark.parametrize("kind", [Firefox, WebKit])
def test_the_main_path(kind, server, tmp_path):
    with kind(tmp_path) as browser:
        until = functools.partial(wait_in, browser)
        browser.open(server.url)
        browser.run(GATHER_ERRORS)
        until("ring.r > 0.9 && plot('map').data && plot('series').data")
        browser.click("#ramp")
        until("document.querySelector('#ramp-status').innerText.includes('hysteresis loop')")
        until("trace('ramp', 'backward')?.x.length === 21")
        browser.click("#sigma .dash-slider-track")
        until("Math.abs(ring.setup.sigma - 0.45) < 0.01 && ring.r < 0.1")
        browser.click("[data-panel=oscillators] summary")
        browser.click("option[value=history]")
        until("document.getElementById('second').getAttribute('aria-label').includes('recent')")
        browser.run(CATCH_DOWNLOADS)
        browser.click("[data-panel=oscillators] [data-action=card-picture]")
        until("saved[0]?.size > 20000")
        if kind is Firefox:  # WebKitGTK records only if the system has GStreamer's encoders.
            browser.click("#top summary")
            browser.click("#top [data-action=movie]")
            until("document.querySelector('.notice button')")
            began = browser.run("return kuramoto.explore.ring.time")
            until(f"ring.time > {began + 60}")
            browser.click(".notice button")
            until("saved[1]?.size > 20000 && saved[1].name === 'kuramoto-movie.webm'")
        browser.click("nav [data-page=experiments]")
        until("document.querySelector('.experiment .js-plotly-plot')")
        browser.click("nav [data-page=lessons]")
        until("document.querySelector('[data-lesson]')")
        browser.click("[data-lesson='7-noise']")
        until("document.querySelector('#lesson img')?.naturalWidth")
        fraction = "[...document.querySelector('#lesson mfrac').children]"
        top, bottom = browser.run(
            f"return {fraction}.map((part) => part.getBoundingClientRect().y)"
        )
        assert top + 8 < bottom
        assert browser.run("return errors") == []


@pytest.mark.parametrize(("kind", "host"), [(Firefox, python_host), (WebKit, nginx_host)])
def test_a_static_copy(kind, host, static_copy, tmp_path):
    shutil.copytree(static_copy, tmp_path / "a" / "b")
    with host(tmp_path) as site, kind(tmp_path) as browser:
        until = functools.partial(wait_in, browser)
        browser.open(f"{site.url}/a/b/")
        browser.run(GATHER_ERRORS)
        until("ring.r > 0.9 && plot('map').data && plot('series').data")
        browser.click("#ramp")
        until("document.querySelector('#ramp-status').innerText.includes('computed beforehand')")
        until("trace('ramp', 'backward')?.x.length === 21")
        browser.click("#run")
        until("plot('series').data[0].x.at(-1) > 4900")
        browser.run("kuramoto.explore.setup.set({ seed: 77 })")
        until("ring.isDrawnHere && ring.time > 1")
        browser.click("nav [data-page=lessons]")
        until("document.querySelector('[data-lesson]')")
        browser.click("[data-lesson='7-noise']")
        until("document.querySelector('#lesson img')?.naturalWidth")
        assert browser.run("return errors") == []
