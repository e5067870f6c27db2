"""The example of `docs/reference/panels.md`, as its reader runs it."""

import re
import shutil

from playwright.sync_api import expect

import kuramoto_dash as kd
from tests.support.processes import ROOT, serving

PAGE = (ROOT / "docs/reference/panels.md").read_text("utf-8")
EXAMPLE = re.search(r"(?s)```python\n(.*?)```", PAGE)[1]
STEER = """
@app.callback(Output("sigma", "value"), Input("done", "n_clicks"), prevent_initial_call=True)
def steer(_):
    return 0.7
"""
CANCELLING = """
import itertools
import kuramoto_dash as kd
from dash import Input, Output, dcc, html
from tests.support.processes import wait_until

buttons = [html.Button("Count", id="go"), html.Button("Halt", id="halt")]
app = kd.create_app([*buttons, html.P(id="count"), dcc.Dropdown(["a"], "a", id="choice")])

@app.callback(
    Output("count", "title"), Input("go", "n_clicks"), background=True, prevent_initial_call=True,
    progress=Output("count", "children"), cancel=Input("halt", "n_clicks"),
    running=[(Output("go", "disabled"), True, False)],
)
def count(set_progress, _):
    print("It starts", flush=True)
    numbers = itertools.count()
    wait_until(lambda: set_progress(str(next(numbers))), "Halt, which ends the job", 1200)

app.run()
"""


def test_a_users_panels_follow_the_ring_run_a_job_and_steer(visit, warm, tmp_path):
    program = EXAMPLE.replace("if __name__", STEER + "if __name__")
    with serving(program, tmp_path, warm) as server:
        tab = visit("?sigma=0.4&K=0&L=200", at=server)
        expect(tab.page.locator("#place")).to_have_text("σ = 0.4, K = 0")
        tab.page.get_by_role("slider", name="Neighbour coupling K").press("ArrowRight")
        expect(tab.page.locator("#place")).to_have_text("σ = 0.4, K = 0.001")
        held = []
        tab.intercept("**/_dash-update-component*", lambda route: held.append(route))
        tab.page.keyboard.press("ArrowRight")
        tab.wait_until(lambda: held, "the first call")
        tab.page.keyboard.press("ArrowLeft")
        tab.wait_until(lambda: len(held) > 1, "the second call, which overtakes the first")
        tab.page.unroute("**/_dash-update-component*")
        expect(tab.page.locator("#place")).not_to_have_attribute("data-dash-is-loading", "true")
        tab.until("dash_component_api.getLayout('setup').props.data.K === 0.001")
        tab.press("Try five seeds")
        expect(tab.page.locator("#done")).to_have_text("5 of 5")
        bars = "document.querySelector('#scatter .js-plotly-plot')?.data?.[0]?.y"
        tab.until(bars)
        last = kd.run(kd.Trajectory(sigma=0.4, K=0.001, L=200, seed=4, duration=200))
        assert tab.read(bars)[4] == last.summary["mean_r"]
        tab.page.locator("#done").click()
        tab.until("ring.setup.sigma === 0.7")
        expect(tab.field("sigma")).to_have_value("0.7")
        tab.page.close()


def test_a_users_cancel_stops_the_job_and_dashs_controls_follow_the_theme(visit, warm, tmp_path):
    with serving(CANCELLING, tmp_path, warm) as server:
        tab = visit("?L=50", at=server, plots=False, color_scheme="dark")
        tab.press("Count")
        expect(tab.page.locator("#count")).not_to_be_empty()
        tab.press("Halt")
        expect(tab.page.locator("#go")).to_be_enabled()
        assert server.log.count("It starts") == 1
        ink, paper = "rgb(232, 234, 240)", "rgb(24, 28, 37)"
        expect(tab.page.locator("#choice")).to_have_css("color", ink)
        expect(tab.page.locator("#choice")).to_have_css("background-color", paper)
        tab.page.close()


def test_debug_mode_finds_no_fault_and_reloads_a_changed_checkout(visit, warm, tmp_path):
    for part in ("kuramoto_dash", "assets"):
        shutil.copytree(ROOT / part, tmp_path / part)
    options = "debug=True, use_reloader=False, dev_tools_disable_version_check=True"
    options += ", dev_tools_hot_reload_interval=0.3"
    # A copy compiles its kernels anew, and the ramp needs only one of them.
    one_kernel = "from kuramoto_dash.model import integrator\nintegrator.warm_up_all = lambda: 0\n"
    with serving(one_kernel + EXAMPLE, tmp_path, warm, options) as server:
        tab = visit("?L=50&dwell=5", at=server, plots=False)
        tab.press("Ramp")
        expect(tab.status("ramp")).to_contain_text("loop")
        tab.page.get_by_role("link", name="Experiments").click()
        expect(tab.page.locator(".example")).to_be_visible()
        expect(tab.page.locator(".dash-debug-menu__outer")).to_be_visible()
        expect(tab.page.locator(".test-devtools-error-count")).to_have_count(0)
        with (tmp_path / "assets/css/3-shell.css").open("a") as sheet:
            sheet.write("#top h1 { color: rgb(1, 2, 3) }")
        expect(tab.page.locator("#top h1")).to_have_css("color", "rgb(1, 2, 3)")
        with (tmp_path / "assets/js/main.js").open("a") as script:
            script.write("window.changed = true;")
        tab.until("window.changed")
        tab.page.close()
