import re

import pytest
from playwright.sync_api import expect

from kuramoto_dash.web.pages.explore.presets import ROTOR_SCENES, SCENES

PIXELS = "document.getElementById('{}').toDataURL()"
CUT_OFF = """[...document.querySelectorAll(
    "#explore :is(canvas, .plot, button, .fold > summary, input, select, .card)"
)].filter((part) => part.checkVisibility()).filter((part) => {
    const { right, bottom, width } = part.getBoundingClientRect();
    const pen = document.createElement("canvas").getContext("2d");
    const style = getComputedStyle(part);
    pen.font = `${style.fontSize} ${style.fontFamily}`;
    const room = width - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight);
    const cut = [...part.options ?? []].some(({ text }) => pen.measureText(text).width > room);
    return cut || right > innerWidth || bottom > innerHeight || part.scrollWidth > width + 1;
}).map((part) => part.outerHTML.slice(0, 90))"""


ON_SCREEN = r"""(() => {
    const seen = (part) => part.checkVisibility() && !part.closest(".unseen, #js-plotly-tester");
    const all = (selector) => [...document.querySelectorAll(selector)].filter(seen);
    const controls = all("a[href], button, input, select, textarea, summary, [tabindex='0']");
    const words = all("body *:not(.menu > summary)").flatMap((part) => [
        ...[...part.childNodes].map((node) => node.data ?? ""),
        part.selectedOptions?.[0].text ?? part.dataset.symbol ?? "",
    ]).join(" ").split(/\s+/).filter((word) => /\p{L}/u.test(word));
    return [controls.length, words.length];
})()"""


def fits(tab, width, height):
    """Nothing needs scrolling to, and no box cuts its text."""
    page = "[document.documentElement.scrollWidth, document.documentElement.scrollHeight]"
    tab.page.set_viewport_size({"width": width, "height": height})
    tab.until(
        "[...document.querySelectorAll('.cards .js-plotly-plot')]"
        ".every((area) => Math.abs(area._fullLayout.width - area.clientWidth) < 1)"
    )
    assert tab.read(page) == [width, height]
    assert tab.read(CUT_OFF) == []


def test_it_opens_moving_with_everything_in_view(visit):
    tab = visit()
    tab.until("ring.time > 0 && plot('map').data && plot('series').data && plot('ramp').data")
    assert tab.read("ring.setup.L") == 3200
    for canvas in ("circle", "second"):
        tab.until(f"{PIXELS.format(canvas)} !== {tab.read(PIXELS.format(canvas))!r}")
    fits(tab, 1366, 768)
    fits(tab, 1024, 768)
    tab.until("ring.r > 0.9 && record.r[0] < 0.1")
    tab.until("plot('distribution').data[0].y.slice(90).some(Boolean)")


def test_the_first_screen_is_calm_says_what_it_shows_and_leads_to_the_first_lesson(visit):
    tab = visit()
    tab.until("ring.r > 0.9 && trace('ramp', 'backward')?.x.length === 21 && plot('map').data")
    controls, words = tab.read(ON_SCREEN)
    assert 20 < controls <= 31
    assert 100 < words <= 221
    expect(tab.status("ramp")).to_contain_text("An example")
    assert not [url for url in tab.requests if "_dash-update" in url]
    tab.page.get_by_role("link", name="Start here").click()
    expect(tab.page).to_have_url(re.compile("lessons.*lesson=1-synchrony"))
    expect(tab.page.locator("#lesson .steps")).to_be_visible()


def test_sliders_and_boxes_steer_without_a_restart(visit):
    tab = visit("?sigma=0.1&K=-0.2&speed=fastest", plots=False)
    tab.until("ring.time > 300")
    tab.page.wait_for_load_state("networkidle")
    asked = len(tab.requests)
    tab.page.get_by_role("slider", name="Neighbour coupling K").focus()
    tab.page.keyboard.press("ArrowLeft")
    tab.until("ring.setup.K === -0.201")
    tab.page.keyboard.press("ArrowLeft")
    expect(tab.field("K")).to_have_value("-0.202")
    x, y = tab.thumb("Disorder σ")
    tab.page.mouse.move(x, y)
    tab.page.mouse.down()
    tab.page.mouse.move(x + 140, y, steps=8)
    tab.page.mouse.up()
    tab.until("ring.setup.sigma > 0.5 && ring.r < 0.1")
    assert tab.read("ring.changedAt") > 300
    tab.type(sigma=0.1, K=-0.28)
    expect(tab.page.locator("#second")).to_have_attribute("aria-label", re.compile("rs oppose"))
    tab.press("Kick")
    tab.press("Restart")
    tab.until("ring.time < 300")
    assert [url for url in tab.requests[asked:] if "/icons/" not in url] == []


def test_pause_speed_restart_kick_and_new_frequencies(visit):
    tab = visit("?sigma=0.2", plots=False)
    tab.wait_model_time(20)
    tab.press("Pause")
    tab.until("!ring.playing && ring.current")  # The worker has finished its last steps.
    stopped = tab.read("[ring.time, ring.omega[0]]")
    assert tab.over_frames(5, "ring.time") == [stopped[0]] * 5
    tab.press("Kick")
    tab.until("ring.r < 0.6")
    assert tab.read("ring.time") == stopped[0]
    tab.press("Restart")
    tab.until("ring.time === 0 && ring.r > 0.999")
    tab.press("New frequencies")
    tab.until(f"ring.setup.seed > 0 && ring.omega[0] !== {stopped[1]}")
    tab.choose("speed", "Fastest")
    tab.press("Play")
    tab.until("ring.time > 2 * ring.count + 100")


def test_the_folded_options_reach_the_model(visit):
    tab = visit("?sigma=0.1")
    tab.type(L=12, J=2, seed=4)
    tab.choose("distribution", "Lorentzian")
    tab.choose("initial", "Alternating")
    tab.choose("scheme", "Adams")
    tab.press("Paper's dt")
    # dt steers the old ring at once, while a new seed must wait for its draw from the server.
    tab.until("ring.setup.dt === 0.01 && ring.setup.seed === 4 && ring.current")
    chosen = {"L": 12, "J": 2, "seed": 4, "distribution": "lorentzian", "initial": "alternating"}
    assert (chosen | {"scheme": "adams"}).items() <= tab.read("ring.setup").items()
    expect(tab.page.locator("#map-plot figcaption")).to_contain_text("Lorentzian")
    tab.until("kuramoto.explore.map.plot.shapes.at(-1)?.xanchor === 0.05")


def test_run_streams_and_ends_with_its_numbers(visit):
    tab = visit("?sigma=0.4&sampling=quantile&duration=120000")
    tab.until("plot('map').data")
    tab.press("Run")
    bar = "document.querySelector('#run-status progress')"
    tab.until(f"kuramoto.explore.series.job.view?.complete === false && {bar}.value > 0")
    expect(tab.status("run")).to_have_text(re.compile(r"Mean r = 0\.8(69|70)\d* ± [\d.]+, χ = "))
    tab.until(
        "plot('series').data[0].x.at(-1) === 120000 && plot('distribution').data[0].x[0] > 0.8"
    )
    tab.press("Back to live")
    tab.until("plot('series').data[0].x.at(-1) < 40000")


def test_the_default_ramp_shows_a_loop_which_the_map_marks(visit):
    tab = visit()
    tab.press("Ramp")
    expect(tab.status("ramp")).to_contain_text("There is a hysteresis loop, of area")
    tab.until("trace('ramp', 'backward')?.x.length === 21 && trace('ramp', 'atlas')")
    forward, backward = (tab.read(f"trace('ramp', '{way}')") for way in ("forward", "backward"))
    assert forward["line"]["dash"] != backward["line"]["dash"]
    assert forward["marker"]["symbol"] != backward["marker"]["symbol"]
    tab.until(
        "kuramoto.explore.map.plot.shapes?.[0].name === 'ramp'"
        " && plot('map').data.some(({ name }) => name === 'yours')"
    )
    tab.read("kuramoto.explore.map.hide(true)")
    tab.until("trace('ramp', 'atlas').visible === false && plot('map').layout.meta.hidden")
    expect(tab.page.locator("#ramp-key :visible")).to_have_text(["forward", "backward", "live"])


def test_cancel_keeps_what_has_arrived_and_stops_the_work(visit, server):
    tab = visit("?K=-0.21&points=500&dwell=3000")
    tab.press("Ramp")
    tab.until("kuramoto.explore.ramp.view && trace('ramp', 'forward').x.length > 21")
    tab.press("Cancel")
    expect(tab.status("ramp")).to_contain_text("Cancelled")
    server.wait_for_jobs(0)
    assert 21 < tab.read("trace('ramp', 'forward').x.length") < 500


def test_closing_the_tab_stops_its_job(visit, server):
    tab = visit("?duration=50000000", plots=False)
    tab.press("Run")
    server.wait_for_jobs(1)
    tab.page.close()
    server.wait_for_jobs(0)
    assert server.health()["jobs"] == 0


def test_two_tabs_do_not_disturb_each_other(visit):
    link = "?sigma=0.2&K=-0.21&stop=0.3&dwell=600&seed=31"
    one = visit(link, plots=False)
    two = visit(link, beside=one, plots=False)
    for tab in (one, two):
        tab.press("Ramp")
    one.type(sigma=0.7)
    one.until("ring.setup.sigma === 0.7")
    one.read("kuramoto.explore.ramp.job.cancel()")
    expect(two.status("ramp")).to_contain_text("hysteresis loop")
    assert two.read("ring.setup.sigma") == 0.2


@pytest.mark.parametrize("has_touch", [False, True])
def test_a_quick_click_on_a_plot_counts_though_the_hand_still_moves(visit, has_touch):
    tab = visit(has_touch=has_touch)
    tab.page.mouse.move(*tab.point_on_map(0.7, -0.15))
    tab.until("plot('map')._hoverdata")
    tab.page.mouse.down()
    # plotly looks under the pointer at most every 50 ms. With a stopped clock, any click is quick.
    tab.read("void (Date.now = ((now) => () => now)(Date.now()))")
    # This is the look that plotly puts off when the pointer moves just before the press.
    tab.read("Plotly.Fx.hover(plot('map'), { xval: 0.7, yval: -0.15 })")
    tab.until("!plot('map')._hoverdata")
    tab.page.mouse.up()
    tab.until("Math.abs(ring.setup.sigma - 0.7) < 0.02")


def test_other_pages_draw_no_frames_and_the_ring_goes_on_afterwards(visit):
    tab = visit(plots=False)
    tab.wait_model_time(1)
    tab.page.get_by_role("link", name="Join").click()
    expect(tab.page.locator("#join-code")).to_be_visible()
    tab.page.evaluate("""() => {
        const ask = requestAnimationFrame;
        window.asked = 0;
        window.requestAnimationFrame = (draw) => (asked++, ask(draw));
    }""")
    frames = 10
    asked_by_page = tab.over_frames(frames, "asked")[-1] - frames
    assert asked_by_page < 5
    tab.page.get_by_role("link", name="Explore").click()
    tab.wait_model_time(1)
    tab.until(f"asked > {frames + 10}")


def test_the_map_shows_the_star_names_phases_and_moves_the_sliders(visit):
    tab = visit()
    tab.page.mouse.move(*tab.point_on_map(0.7, -0.15))
    expect(tab.page.locator("#map-caption")).to_have_text(
        re.compile(r"At σ/J = 0\.[67]\d*, K/J = −0\.1\d*: incoherent")
    )
    traces = {trace.get("name"): trace for trace in tab.read("plot('map').data.slice(1)")}
    star = traces["tricritical point"]
    assert (star["x"], star["y"], star["marker"]["color"]) == ([0.23], [-0.19], "#16a34a")
    labels = {label["name"] for label in tab.read("plot('map').layout.annotations")}
    assert labels == {"synchronized", "incoherent", "both", "oscillating"}
    assert set(filter(None, traces)) == {"continuous", "first-order", "tricritical point"}
    tab.page.mouse.click(*tab.point_on_map(0.7, -0.15))
    tab.until("Math.abs(ring.setup.sigma - 0.7) < 0.01 && Math.abs(ring.setup.K + 0.15) < 0.01")
    tab.until("kuramoto.explore.map.plot.shapes?.at(-1).xanchor === ring.setup.sigma")
    corners = tab.point_on_map(0.12, -0.14), tab.point_on_map(0.4, -0.24)
    tab.page.mouse.move(*corners[0])
    tab.page.mouse.down()
    tab.page.mouse.move(*corners[1], steps=3)
    tab.page.mouse.up()
    cusp = "plot('map').data.some(({ name }) => name === 'cusp')"
    tab.until(f"{cusp} && Math.abs(plot('map').layout.xaxis.range[1] - 0.4) < 0.01")
    expect(tab.page.locator("#map-detail")).to_contain_text("Our analysis")
    # The detail's words resize the plot, which plotly may tell of before the whole map is back.
    zoom = "document.querySelector('[data-action=zoom-star]')"
    resized = "plot('map').emit('plotly_relayout', { autosize: true })"
    assert tab.read(f"({zoom}.click(), {resized}, {zoom}.ariaPressed)") == "false"
    tab.until(f"!{cusp} && plot('map').layout.xaxis.range[1] > 0.9")
    expect(tab.page.locator("#map-detail")).to_be_hidden()
    tab.choose("layer", "Paper's methods")
    exact = "plot('map').data.find(({ name }) => name === 'exact')?.x"
    tab.until(exact)
    assert tab.read(exact) == pytest.approx([0.62666, 0], abs=1e-5)
    tab.press("Zoom to the star")
    tab.choose("layer", "Oscillation of r")
    tab.until("plot('map').layout.xaxis.range[1] < 0.4 && plot('map').data[0].zmax < 0.6")
    tab.until(cusp)


def test_the_ring_falls_when_its_valley_vanishes_and_captions_follow_a_swing(visit):
    tab = visit("?sigma=0.1&K=-0.17&speed=fast", plots=False)
    why = tab.page.locator("#why-caption")
    expect(why).to_contain_text("One valley")
    asked = len(tab.requests)
    tab.type(K=-0.22)
    expect(why).to_contain_text("Two valleys")
    tab.until("document.getElementById('why').painted.K === -0.22 && ring.r > 0.85")
    tab.type(K=-0.255)
    expect(why).to_contain_text("has vanished")
    tab.until("ring.r < 0.1")
    tab.type(K=-0.22)
    expect(tab.page.locator("#why")).to_have_attribute(
        "aria-label", re.compile(r"incoherent at 0.00, unstable .* r is 0\.0")
    )
    assert not [url for url in tab.requests[asked:] if "_gain" in url]
    tab.press("Near the star")
    expect(tab.page.locator("#map-caption")).to_contain_text("r varies from")
    expect(why).to_contain_text("r overshoots")


PROMISES = {
    "classic": "ring.r > 0.6 && ring.r < 0.8 && summary?.hysteresis === false",
    "continuous": "ring.r > 0.5 && summary?.hysteresis === false",
    "loop": "ring.r > 0.9 && summary?.hysteresis",
    "star": "ring.setup.sigma === 0.23 && ring.setup.K === -0.19",
    "stuck": "ring.age > 80 && ring.r < 0.1",
    "oscillation": "ring.age > 500 && record.statistics?.deviation > 0.1",
    "noise": "Math.abs(summary?.forward_edge - 0.5) < 0.04",
    "inertia": "summary?.hysteresis && ring.momentum.length === 3200",
    "hamiltonian": "ring.age > 5 && Math.abs(ring.rotors.energy - 0.6) < 0.001",
    "equilibrium": "ring.setup.K === -0.16771 && Math.abs(summary?.forward_edge - 0.273) < 0.03",
}


def test_each_preset_shows_what_it_names(visit):
    tab = visit(plots=False)
    for name, scene in (SCENES | ROTOR_SCENES).items():
        tab.unfold(tab.page.locator(f"[data-scene={name}]")).click()
        expect(tab.page.locator("#scene-hint")).to_have_text(scene.hint)
        for control in scene.controls:
            expect(tab.page.locator(f"[data-slider={control}]")).to_be_in_viewport(ratio=0.99)
        tab.until(f"((summary) => {PROMISES[name]})(kuramoto.explore.ramp.view?.summary)")
    tab.page.get_by_role("slider", name="Temperature T").press("ArrowRight")
    tab.until("ring.setup.temperature === 0.274")
    expect(tab.page.locator("#scene-hint")).to_have_text(scene.hint)
    tab.type(sigma=0.1)
    expect(tab.page.locator("#scene-hint")).to_contain_text("Drag a slider")


def test_with_noise_the_map_says_that_it_does_not_apply_and_offers_another(visit):
    tab = visit("?sigma=0.1&L=200")
    tab.type(temperature=0.3, inertia=1)
    expect(tab.status("coarse-map")).to_contain_text("does not apply")
    expect(tab.page.locator("#why-caption")).to_contain_text("does not apply")
    expect(tab.page.locator("#second-caption")).to_contain_text("kinetic temperature")
    tab.until("ring.setup.temperature && ring.setup.inertia")
    tab.press("Map these values")
    expect(tab.status("coarse-map")).to_contain_text("r stays above")
    tab.until("plot('map').data[0].x.length === 16")
    tab.type(temperature=0, inertia=0)
    expect(tab.page.locator("#map-offer")).to_be_hidden()
    tab.until("plot('map').data[0].x.length > 100")


def test_bad_input_is_named_beside_its_control_and_the_ring_goes_on(visit):
    tab = visit("?sigma=0.2&K=0&dwell=5&L=100")
    tab.press("Ramp")
    tab.until("kuramoto.explore.ramp.view?.complete")
    cases = [
        ("sigma", "NaN", "not NaN"),
        ("sigma", "-1", "from 0"),
        ("K", "", "empty"),
        ("dt", "3", "unstable"),
        ("L", "1e10", "to 1000000"),
    ]
    for name, text, cause in cases:
        good = tab.field(name).input_value()
        tab.type(**{name: text})
        expect(tab.page.locator(f"#explore-{name}-problem")).to_contain_text(cause)
        expect(tab.field(name)).to_have_attribute("aria-invalid", "true")
        tab.wait_model_time(3)
        tab.type(**{name: good})
        expect(tab.page.locator(f"#explore-{name}-problem")).to_be_hidden()
        expect(tab.field(name)).to_have_attribute("aria-invalid", "false")
    tab.type(start=0.2, stop=0.2)
    tab.press("Ramp")
    expect(tab.status("ramp")).to_contain_text("no length")
    assert tab.read("trace('ramp', 'backward').x.length") == 21
