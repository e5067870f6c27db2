import json
import re
import shlex
import subprocess

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.browser import PHONE
from tests.support.processes import COMMAND, environment


def test_the_address_holds_the_set_up_and_reopens_it(visit):
    tab = visit(permissions=["clipboard-read", "clipboard-write"], plots=False)
    tab.type(K=-0.202, seed=99, L=64, dwell=77)
    expect(tab.page).to_have_url(re.compile(r"K=-0\.202&L=64&seed=99.*dwell=77"))
    tab.until("ring.setup.seed === 99 && ring.setup.L === 64")
    tab.press("Share")
    tab.press("Copy link")
    expect(tab.page.get_by_role("dialog")).to_contain_text("HTTPS will not show a frame")
    expect(tab.page.get_by_role("img", name="A QR code of the link")).to_be_visible()
    link = tab.read("navigator.clipboard.readText()")
    assert link == tab.page.url
    other = visit(link.split("/", 3)[3], plots=False)
    other.until("ring.setup")
    assert other.read("[ring.setup, ring.omega[5]]") == tab.read("[ring.setup, ring.omega[5]]")
    expect(other.field("dwell")).to_have_value("77")


def test_a_bad_value_in_a_link_is_named_and_the_rest_loads(visit):
    tab = visit("?sigma=<img src=x>&K=-0.11", plots=False)
    expect(tab.page.locator("#notices")).to_contain_text(
        "σ must be a number from 0 to 100, not <img src=x>"
    )
    tab.until("ring.setup?.K === -0.11")


def test_the_shown_command_redoes_the_result(visit, warm):
    tab = visit("?sigma=0.2&K=-0.1&L=300&seed=8&dwell=40&points=4", plots=False)
    tab.press("Ramp")
    tab.until("kuramoto.explore.ramp.view?.complete")
    tab.unfold(tab.page.locator("#save-ramp")).click()
    words = shlex.split(tab.page.locator("dialog[open] pre").first.inner_text())
    printed = subprocess.run(
        [*COMMAND, *words[1:]], env=environment(cache_dir=warm), capture_output=True, check=True
    )
    assert json.loads(printed.stdout) == json.loads(tab.read("kuramoto.explore.ramp.view.document"))


def test_the_projector_has_large_type_chosen_panels_and_keys(visit):
    tab = visit()
    tab.press("Projector")
    tab.choose("second_panel", "Ramp")
    expect(tab.page.locator(".cards .card:visible h2")).to_have_text(["Oscillators", "Hysteresis"])
    tab.until("plot('ramp').querySelector?.('.xtick text')?.getBoundingClientRect().height > 18")
    tab.page.keyboard.press("5")
    tab.until("ring.setup.sigma === 0.05 && ring.time > 5")
    tab.page.keyboard.press("Space")
    tab.page.keyboard.press("r")
    tab.until("!ring.playing && ring.time === 0")
    tab.page.keyboard.press("h")
    expect(tab.status("ramp")).to_contain_text("loop")
    tab.page.keyboard.press("Escape")
    expect(tab.page.locator(".cards .card:visible")).to_have_count(5)


def test_the_embedded_view_has_only_its_panel_and_the_sliders(visit):
    tab = visit(
        "?view=embed&panel=map&second_panel=none",
        viewport={"width": 760, "height": 560},
        plots=False,
    )
    expect(tab.page.locator(".cards .card:visible h2")).to_have_text(["Phase diagram"])
    expect(tab.page.get_by_role("link", name="Lessons")).to_be_hidden()
    expect(tab.page.get_by_role("slider", name="Disorder σ")).to_be_in_viewport()


def test_the_theme_reaches_the_plots_and_is_remembered(visit):
    tab = visit(color_scheme="dark")
    for part, name, dark, light in (
        (".js-line", "stroke", "rgb(232, 234, 240)", "rgb(29, 35, 48)"),
        (".xtick text", "fill", "rgb(163, 171, 189)", "rgb(88, 96, 114)"),
        (".main-svg", "background-color", "rgba(0, 0, 0, 0)", "rgb(255, 255, 255)"),
    ):
        for colour in (dark, light):
            expect(tab.page.locator(f"#series-plot {part}").first).to_have_css(name, colour)
            tab.press("Theme")
    tab.press("Theme")
    tab.page.reload()
    expect(tab.page.locator("html")).to_have_attribute("data-theme", "light")


def test_the_other_views_and_the_sound(visit):
    tab = visit("?sigma=0.5&sampling=quantile&speed=fast", plots=False)
    tab.choose("show", "Space-time")
    expect(tab.page.locator("#second")).to_have_attribute(
        "aria-label", re.compile("recent phases of 64")
    )
    tab.choose("show", "Frequencies")
    # Those with σ|ω| < r = 0.715 are locked, and they are 85%.
    expect(tab.page.locator("#second-caption")).to_have_text(
        re.compile("The 8[4-6]% on the flat part")
    )
    tab.read(
        "(window.levels = [], AudioParam.prototype.setTargetAtTime = (x) => levels.push(x), 0)"
    )
    tab.press("Sound")
    tab.until(
        "levels.some((level) => level > 0.03) && levels.some((level) => level > 0 && level < 0.001)"
    )


def test_reduced_motion_starts_still(visit):
    tab = visit(reduced_motion="reduce", plots=False)
    expect(tab.page.locator("#scene-hint")).to_contain_text("reduced motion")
    tab.until("ring.setup")
    assert tab.over_frames(5, "ring.time") == [0] * 5
    tab.press("Play")
    tab.wait_model_time(1)


def test_everything_is_reached_by_keyboard_with_visible_focus(visit):
    tab = visit(plots=False)
    tab.until("ring.setup")
    reached = set()
    describe = """((e) => [
        e.dataset.action ?? e.closest('.field')?.dataset.name ?? e.ariaLabel ?? e.innerText,
        getComputedStyle(e).outlineStyle,
    ])(document.activeElement)"""
    for _ in range(200):
        tab.page.keyboard.press("Tab")
        name, outline = tab.read(describe)
        assert outline != "none", name
        if tab.read("document.activeElement.matches('summary')"):
            tab.page.keyboard.press("Enter")
        reached.add(name)
        if name == "vary":
            break
    assert {
        "sigma",
        "Disorder σ",
        "theme",
        "L",
        "temperature",
        "play",
        "speed",
        "scene",
        "show",
        "layer",
        "run",
        "ramp",
        "ramp-live",
        "share",
        "vary",
    } <= reached
    tab.page.locator("#play").focus()
    tab.page.keyboard.press("?")
    expect(tab.page.locator("dialog[open] dt")).to_contain_text(["σ", "K", "θ", "r", "χ", "β"])


def test_symbols_explain_themselves_on_hover_and_tap(visit):
    tab = visit()
    tab.page.locator("#series-title .symbol").last.hover()
    expect(tab.page.get_by_role("tooltip")).to_contain_text("How often each value of r occurs")
    phone = visit(**PHONE)
    phone.page.locator("#steering label").first.tap()
    expect(phone.page.get_by_role("tooltip")).to_contain_text("How widely the natural frequencies")


def serious_violations(tab):
    found = Axe().run(tab.page).response["violations"]
    return [
        (v["id"], [node["html"][:150] for node in v["nodes"][:3]])
        for v in found
        if v["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_serious(visit, theme):
    tab = visit("?temperature=0.1&L=100&dwell=5&unknown=1", color_scheme=theme)
    tab.type(seed="x", friction=1)
    expect(tab.page.locator("#explore-seed-problem")).to_be_visible()
    assert serious_violations(tab) == []
    for opener in ("Symbols", "Share"):
        tab.press(opener)
        expect(tab.page.get_by_role("dialog")).to_be_visible()
        assert serious_violations(tab) == []
        tab.press("Close")
    tab.press("Projector")
    assert serious_violations(tab) == []
    tab.page.keyboard.press("PageDown")
    tab.press("Edit talk")
    expect(tab.page.get_by_label("Title of scene 8")).to_be_visible()
    assert serious_violations(tab) == []
    tab.page.close()
    tab = visit("lessons?lesson=3-neighbours", color_scheme=theme)
    expect(tab.page.locator("#lesson .sketch")).to_be_visible()
    assert serious_violations(tab) == []
    tab.page.close()
    tab = visit("experiments?experiment=scaling", color_scheme=theme)
    expect(tab.page.locator(".collapse [role=slider]").first).to_be_visible()
    assert serious_violations(tab) == []


def test_a_phone_needs_no_sideways_scrolling(visit):
    tab = visit("?L=200&dwell=20", **PHONE)
    width = "document.documentElement.scrollWidth"
    track = tab.page.locator("#sigma")
    track.tap(position={"x": 0.8 * track.bounding_box()["width"], "y": 6})
    tab.until("ring.setup?.sigma > 0.6")
    tab.page.touchscreen.tap(*tab.point_on_map(0.2, 0.1))
    expect(track).to_be_in_viewport(ratio=1)
    tab.until("ring.setup.K > 0.08")
    tab.page.locator("#ramp").tap()
    expect(tab.status("ramp")).to_contain_text("loop")
    assert tab.read(width) == 390
    tab.unfold(tab.page.locator("[data-scene=star]")).tap()
    for part in ("#series-plot", "[data-action=kick]", "#sigma"):
        expect(tab.page.locator(part)).to_be_in_viewport(ratio=0.99)
    for page in ("Lessons", "Experiments"):
        tab.page.get_by_role("link", name=page).tap()
        expect(
            tab.page.locator("#lesson button:visible, #experiment-form input:visible").first
        ).to_be_visible()
        assert tab.read(width) == 390
