"""The page on a bad network, and on a slow or old device."""

import re
import sys

import pytest
from playwright.sync_api import expect

from kuramoto_dash.teaching.library import read_lessons
from tests.support.browser import LAPTOP, Tab
from tests.support.processes import Server, wait_until

PROXY_PAGE = {"content_type": "text/html", "body": "<html><h1>Sorry</h1></html>"}
COUNT_ORDERS = """{
    const send = Worker.prototype.postMessage;
    window.orders = 0;
    Worker.prototype.postMessage = function (order) { orders++; send.call(this, order); };
}"""


def test_the_main_path_without_what_older_ipads_lack(visit):
    lacking = """delete window.OffscreenCanvas; delete AbortSignal.timeout; delete Object.groupBy;
        delete Array.prototype.toSorted; delete Promise.withResolvers; delete URL.canParse;"""
    tab = visit(script=lacking)
    tab.until("ring.r > 0.9 && plot('map').data && plot('series').data")
    tab.choose("show", "Space-time")
    tab.until("document.getElementById('second').getAttribute('aria-label').includes('recent')")
    tab.press("Ramp")
    expect(tab.status("ramp")).to_contain_text("There is a hysteresis loop")
    tab.until("trace('ramp', 'backward')?.x.length === 21")
    x, y = tab.thumb("Disorder σ")
    tab.page.mouse.click(x + 150, y)
    tab.until("ring.setup.sigma > 0.6 && ring.r < 0.1")


@pytest.mark.parametrize(
    "script", ["delete window.structuredClone", "Worker = class {}", "CSS.supports = () => false"]
)
def test_a_browser_that_is_too_old_is_told_so(browser, server, script):
    with browser.new_context() as context:
        context.add_init_script(script)
        page = context.new_page()
        page.goto(server.url)
        expect(page.get_by_text("This browser is too old")).to_be_visible()
        expect(page.locator("#steering")).to_be_hidden()


def test_the_ring_moves_and_jobs_run_before_plotly_has_arrived(browser, server):
    with browser.new_context(**LAPTOP) as context:
        held = []
        context.route(re.compile("_plotly.js"), lambda route: held.append(route))
        tab = Tab(context, f"{server.url}/?L=100&dwell=5")
        tab.wait_model_time(3)
        tab.press("Ramp")
        expect(tab.status("ramp")).to_contain_text("loop")
        tab.wait_until(lambda: held, "the request for plotly.js")
        held.pop().abort()
        tab.wait_until(lambda: held, "plotly.js to be asked for again")
        held.pop().continue_()
        tab.until("plot('ramp').layout?.meta.parameters.L === 100")


def test_a_hidden_tab_computes_nothing(visit):
    tab = visit(plots=False, script=COUNT_ORDERS)
    hide = """(Object.defineProperty(document, 'hidden', {{ value: {}, configurable: true }}),
        document.dispatchEvent(new Event('visibilitychange')), orders)"""
    tab.wait_model_time(5)
    given = tab.read(hide.format("true"))
    assert given > 0
    assert tab.over_frames(10, "orders") == [given] * 10  # A tab that only pretends has frames.
    tab.read(hide.format("false"))
    tab.wait_model_time(5)


def test_a_ring_too_large_for_the_device_slows_down_and_says_so(visit):
    tab = visit("?L=300000&speed=fastest", plots=False)
    hint = tab.page.locator("#scene-hint")
    expect(hint).to_contain_text("of the chosen speed")
    tab.type(L=10)
    expect(hint).to_contain_text("Drag a slider")
    tab.type(sigma=30, dt=1)
    expect(hint).to_contain_text("dt = 1 is too coarse")


def test_a_view_that_throws_stops_neither_the_ring_nor_the_other_views(visit):
    tab = visit("?sigma=0.5", plots=False)
    tab.until("ring.setup")
    tab.read("Object.defineProperty(record, 't', { get() { throw Error('spoilt'); } }) && 0")
    tab.read("(document.getElementById('circle').getContext('2d').arc = null)")
    tab.wait_model_time(10)
    picture = "document.getElementById('second').toDataURL()"
    tab.until(f"{picture} !== {tab.read(picture)!r}")
    assert len(tab.errors) == 2
    tab.forgive("spoilt", "arc is not a function")


def test_a_proxys_page_is_never_shown(visit):
    tab = visit("experiments?experiment=sweep&L=50&points=3&duration=5", plots=False)
    tab.press("Run")
    expect(tab.page.locator(".experiment .conclusion")).to_be_visible()
    tab.press("Save, or show the code")
    expect(tab.page.get_by_role("dialog")).to_be_visible()
    requests = re.compile("/_(dash-update|draw)")
    tab.intercept(requests, lambda route: route.fulfill(status=500, **PROXY_PAGE))
    tab.press("CSV")
    expect(tab.page.locator("dialog[open] .notice")).to_contain_text("error 500")
    tab.press("Close")
    tab.press("Run")
    expect(tab.page.locator("#notices")).to_contain_text("error 500")
    tab.press("Dismiss")
    tab.page.get_by_role("link", name="Explore").click()
    tab.type(seed=3)
    expect(tab.page.locator("#notices")).to_contain_text("error 500")
    tab.intercept(requests, lambda route: route.fulfill(status=200, **PROXY_PAGE))
    tab.press("Share")
    expect(tab.page.locator("#notices")).to_contain_text("The server is not answering")
    assert "Sorry" not in tab.page.locator("body").inner_text()
    tab.forgive("status of 500")


def test_without_the_server_the_ring_and_a_lesson_go_on_and_a_job_waits(visit, warm):
    name, lesson = next(iter(read_lessons(None).lessons.items()))
    with Server(warm, url_prefix="/user/ada/") as server:
        pupil = visit(f"user/ada/lessons?lesson={name}", at=server, plots=False)
        pupil.page.wait_for_load_state("networkidle")
        tab = visit("user/ada/?K=-0.21&stop=0.3&dwell=1500", at=server, plots=False)
        tab.press("Ramp")
        tab.until("kuramoto.explore.ramp.view")
        server.kill()
        expect(tab.page.locator("#notices")).to_contain_text("The server is not answering")
        tab.type(seed=5, sigma=0.05)
        tab.until("ring.setup.sigma === 0.05 && ring.setup.seed === 0 && ring.age > 5")
        for step in lesson.steps:
            pupil.page.locator("#lesson .answers button").nth(step.outcomes[0].choice - 1).click()
            pupil.press("Do it for me")
            expect(pupil.page.locator("#lesson .reply")).to_contain_text("As you predicted")
            pupil.press("Next")
        pupil.page.close()
        server.start()
        expect(tab.status("ramp")).to_contain_text("hysteresis loop")
        expect(tab.page.locator("#notices")).to_be_empty()
        tab.until("ring.setup.seed === 5")
        tab.page.close()
    for each in (tab, pupil):
        each.forgive("net::ERR_")


def test_on_the_first_start_the_ring_moves_while_the_kernels_compile(visit, cache):
    # The warm-up would race with the page, so here it never ends, and the job itself compiles.
    program = (
        "import threading; from kuramoto_dash.model import integrator;"
        "integrator.warm_up_all = threading.Event().wait;"
        "from kuramoto_dash.cli import main; main()"
    )
    with Server(cache, command=(sys.executable, "-c", program), wait=False) as server:
        wait_until(lambda: server.health()["status"] == "compiling", "the server")
        tab = visit("?L=50&duration=5", at=server, plots=False)
        tab.wait_model_time(5)
        tab.press("Run")
        expect(tab.status("run")).to_contain_text("Compiling")
        expect(tab.status("run")).to_contain_text("Mean r")
        assert "Compiling the rk4 integrator" in server.log
        tab.page.close()
