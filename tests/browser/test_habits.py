"""What hands and screens really do: zoom, double-click, tap, and make corrections."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.browser import LAPTOP, PHONE

WATCH_ARROW = """async () => {
    const views = document.querySelector("script[type=module]").src.replace("main.js", "views/");
    const { Surface } = await import(views + "surface.js");
    const { dots, arrow } = Surface.prototype;
    let mean;
    window.misses = [];
    Surface.prototype.dots = function (count, place, ...rest) {
        const sum = [0, 0];
        const add = (x, y) => (sum[0] += x - this.width / 2, sum[1] += this.height / 2 - y);
        for (let index = 0; index < count; index++) place(index, add);
        mean = Math.atan2(sum[1], sum[0]);
        dots.call(this, count, place, ...rest);
    };
    Surface.prototype.arrow = function (x, y, angle, ...rest) {
        if (this.canvas.id === "circle") misses.push(1 - Math.cos(angle - mean));
        arrow.call(this, x, y, angle, ...rest);
    };
}"""


def drag_across(tab, plot, start, end):
    box = tab.page.locator(f"#{plot}-plot .nsewdrag").bounding_box()
    at = [(box["x"] + x * box["width"], box["y"] + y * box["height"]) for x, y in (start, end)]
    tab.page.mouse.move(*at[0])
    tab.page.mouse.down()
    tab.page.mouse.move(*at[1], steps=4)
    tab.page.mouse.up()
    return at[0]


def test_a_zoom_on_the_live_plots_lasts_until_it_is_undone(visit):
    tab = visit("?sigma=0.5&L=200&speed=fast")
    tab.until("plot('distribution').data?.[0].y?.length && ring.time > 300")
    axes = "['series', 'distribution'].map((name) => plot(name).layout.yaxis.range)"
    time_axis = "plot('series').layout.xaxis.range"
    whole = tab.read(axes)
    drag_across(tab, "distribution", (0.3, 0.3), (0.9, 0.8))
    expect(tab.page.get_by_role("button", name="Back to live")).to_be_visible()
    corner = drag_across(tab, "series", (0.05, 0.1), (0.3, 0.6))
    expect(tab.status("run")).to_contain_text("is not updated")
    zoomed, stretch = tab.read(axes), tab.read(time_axis)
    assert all(one != other for one, other in zip(zoomed, whole, strict=True))
    tab.wait_model_time(1200)  # The time axis would have moved on twice.
    assert (tab.read(axes), tab.read(time_axis)) == (zoomed, stretch)
    assert tab.read("plot('series').data[0].x[0]") <= stretch[0]
    tab.page.mouse.dblclick(*corner)
    tab.until(f"{time_axis}[1] > ring.time && String({axes}[0]) === String({whole[0]})")
    expect(tab.page.get_by_role("button", name="Back to live")).to_be_hidden()
    expect(tab.status("run")).to_contain_text("This is live")


def test_the_arrow_points_at_the_dots_however_fast_they_turn(visit):
    tab = visit("?sigma=1&speed=slow", plots=False)
    tab.load_own(text=" ".join(str(20 + n / 500) for n in range(50)))
    tab.until("ring.setup.L === 50 && ring.time > 1")
    tab.page.evaluate(WATCH_ARROW)
    tab.until("misses.length > 40")
    assert max(tab.read("misses")) < 0.01


@pytest.mark.parametrize("screen", [PHONE, LAPTOP], ids=["phone", "laptop"])
def test_a_box_shows_its_whole_number(visit, screen):
    tab = visit("?K=-0.16771&sigma=0.215&start=-0.215&stop=-0.285&vary=K", plots=False, **screen)
    expect(tab.field("K")).to_have_value("-0.16771")
    tab.read("document.fonts.ready.then(() => null)")
    for name in ("sigma", "K", "start", "stop"):
        assert tab.field(name).evaluate("(box) => box.scrollWidth <= box.clientWidth"), name


def test_on_a_phone_the_maps_caption_forgets_a_tap(visit):
    tab = visit(**PHONE)
    tab.page.touchscreen.tap(*tab.point_on_map(0.7, -0.15))
    tab.until("ring.setup.sigma > 0.6")
    tab.type(sigma=0.1, K=0)
    expect(tab.page.locator("#map-caption")).to_contain_text("You are at ◎: synchronized")


def test_a_double_click_starts_a_job_once(visit):
    tab = visit("?L=100&dwell=5&seed=271", plots=False)
    tab.page.locator("#ramp").dblclick()
    expect(tab.status("ramp")).to_contain_text("loop")


def test_a_jobs_error_goes_when_its_value_is_corrected(visit):
    tab = visit("?L=100&dwell=5", plots=False)
    tab.type(start=0.2, stop=0.2)
    tab.press("Ramp")
    expect(tab.status("ramp")).to_contain_text("no length")
    tab.wait_model_time(5)
    assert "no length" in tab.status("ramp").inner_text()
    tab.type(stop=0.4)
    expect(tab.status("ramp")).to_contain_text("Press Ramp")
    tab.follow("Experiments")
    tab.type("experiment", points=0)
    tab.press("Run")
    expect(tab.status("sweep-job")).to_have_class("problem")
    tab.type("experiment", points=5)
    expect(tab.status("sweep-job")).to_contain_text("An example")


def test_a_size_keeps_other_edits_and_what_it_replaces_can_be_undone(visit):
    tab = visit("experiments", plots=False)
    quick, undo = (
        tab.page.get_by_role("button", name="Quick"),
        tab.page.locator("#sweep-panel-undo"),
    )
    tab.type("experiment", seed=7)
    expect(tab.page).to_have_url(re.compile("seed=7"))
    tab.press("Paper")
    expect(tab.field("points", "experiment")).to_have_value("49")
    expect(undo).to_be_empty()
    tab.type("experiment", points=11)
    expect(tab.page).to_have_url(re.compile("points=11"))
    quick.click()
    expect(tab.field("points", "experiment")).to_have_value("25")
    expect(tab.field("seed", "experiment")).to_have_value("7")
    expect(quick).to_have_attribute("aria-pressed", "true")
    expect(undo).to_contain_text("no longer has your Points = 11.")
    tab.press("Undo")
    expect(tab.field("points", "experiment")).to_have_value("11")
    expect(undo).to_be_empty()


def test_the_same_file_can_be_chosen_again(visit, tmp_path):
    (path := tmp_path / "cells.txt").write_text("1\n2\n4\n")
    tab = visit(plots=False)
    tab.press("Load frequencies or phases…")
    dialog = tab.page.get_by_role("dialog")
    for _ in range(2):
        tab.upload("Choose a file…", path)
        expect(dialog).to_contain_text("cells.txt: 3 numbers")
        dialog.get_by_label("Or paste them").fill("1 2 3 4")
        tab.press("Read what is pasted")
        expect(dialog).to_contain_text("Pasted text: 4 numbers")


def test_canvases_sharpen_on_a_sharper_screen(visit):
    tab = visit(plots=False)
    screen = tab.page.context.new_cdp_session(tab.page)
    densities = "['circle', 'second', 'why'].map((id) => document.getElementById(id))"
    for density in (2, 3):
        metrics = {"width": 1366, "height": 768, "deviceScaleFactor": density, "mobile": False}
        screen.send("Emulation.setDeviceMetricsOverride", metrics)
        tab.until(f"{densities}.every((c) => Math.round(c.width / c.clientWidth) === {density})")
