"""A lecture: the scenes, the projector's keys and the editor."""

import re

import pytest
from playwright.sync_api import expect

from kuramoto_dash.web.pages.talk.scenes import BUILT_IN
from tests.support.browser import PHONE

SHOWN = "[...document.querySelectorAll('.cards > .chosen')].map(({ dataset }) => dataset.panel)"
# The smallest text on a card that the audience reads, as a share of the screen's height.
SMALLEST_TEXT = """Math.min(...[
    ...[...document.querySelectorAll('#talk-title, .cards :is(h2, figcaption, p, .key span)')]
        .filter((part) => part.clientHeight > 1)
        .map((part) => parseFloat(getComputedStyle(part).fontSize)),
    ...[...document.querySelectorAll('.chosen .main-svg text')]
        .map((text) => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a)
        .filter((size) => size > 1),
    ...[...document.querySelectorAll('.chosen canvas')]
        .map((canvas) => parseFloat(getComputedStyle(canvas).fontSize) * 11 / 13),
]) / innerHeight"""
OVERFLOWS = """[document.documentElement, ...document.querySelectorAll('.cards > .chosen')]
    .some((part) => part.scrollHeight > part.clientHeight || part.scrollWidth > part.clientWidth)"""


def title(tab):
    return tab.page.locator("#talk-title")


def expect_titles(tab, titles):
    boxes = "[...document.querySelectorAll('#talk-editor input')].map(({ value }) => value)"
    tab.wait_until(lambda: tab.read(boxes) == titles, f"the titles {titles}")


@pytest.mark.parametrize(("width", "height"), [(1024, 768), (1920, 1080)])
def test_a_clicker_steps_through_scenes_that_fit_and_can_be_read(visit, width, height):
    tab = visit("?view=projector", viewport={"width": width, "height": height})
    tab.until("plot('series').data")
    expect(title(tab)).to_be_hidden()
    for number, scene in enumerate(BUILT_IN, start=1):
        tab.page.keyboard.press("PageDown")
        expect(title(tab)).to_have_text(scene.title)
        expect(tab.page.locator("#talk-position")).to_have_text(f"{number} of {len(BUILT_IN)}")
        panels = {
            scene.values.get("panel", "oscillators"),
            scene.values.get("second_panel", "series"),
        }
        assert set(tab.read(SHOWN)) == panels - {"none"}
        tab.until(
            {
                "": f"ring.setup.K === {scene.values.get('K', 0)}",
                "kick": "ring.kicks === 1",
                "live": "trace('ramp', 'forward') === undefined && ring.course",
                "compare": "document.querySelectorAll('#compared-key .curve').length === 2",
            }[scene.action]
        )
        tab.until(f"{SMALLEST_TEXT} > 0.023 && !{OVERFLOWS}")
    tab.until("plot('map').layout.annotations.some(({ name }) => name === 'tricritical point')")
    assert tab.read("plot('map').data.map(({ name }) => name).filter(Boolean)") == [
        "continuous",
        "first-order",
        "tricritical point",
    ]
    assert tab.read("kuramoto.explore.ramp.kept.list") == []
    tab.page.keyboard.press("PageDown")
    tab.page.keyboard.press("PageUp")
    expect(title(tab)).to_have_text(BUILT_IN[-2].title)


def test_the_keys_work_whichever_control_was_used_last(visit):
    tab = visit("?scene=4", plots=False)
    tab.until("ring.setup")
    controls = [
        tab.field("second_panel"),
        tab.page.get_by_role("button", name="Restart"),
        tab.page.get_by_role("slider", name="Disorder σ"),
    ]
    for control in controls:
        control.focus()
        for key, outcome in (
            ("Space", "!ring.playing"),
            (".", "ring.playing"),
            ("k", "ring.kicks === 1"),
            ("PageDown", "ring.setup.K === -0.22 && ring.setup.sigma === 0.1"),
            ("PageUp", "ring.setup.K === -0.3 && ring.setup.sigma === 0.03 && !ring.kicks"),
        ):
            tab.page.keyboard.press(key)
            tab.until(outcome)
        assert tab.read(SHOWN) == ["oscillators"]
    tab.field("sigma").fill("")
    tab.page.keyboard.type("0.15\n")
    tab.until("ring.setup.sigma === 0.15")
    tab.page.keyboard.press("Space")
    tab.until("!ring.playing")
    tab.field("K").focus()
    tab.page.keyboard.press("PageDown")
    expect(title(tab)).to_have_text(BUILT_IN[4].title)


def test_a_preset_brings_its_ramp_into_view_and_the_talk_keeps_its_place(visit):
    tab = visit("?scene=4", plots=False)
    tab.page.keyboard.press("3")
    expect(tab.status("ramp")).to_contain_text("hysteresis loop")
    assert tab.read(SHOWN) == ["why", "ramp"]
    expect(title(tab)).to_be_hidden()
    tab.page.keyboard.press("PageUp")
    expect(title(tab)).to_have_text(BUILT_IN[3].title)
    tab.page.keyboard.press("l")
    tab.until("ring.course")
    assert tab.read(SHOWN) == ["oscillators", "ramp"]


def test_the_clicker_plays_a_scene_even_with_reduced_motion(visit):
    tab = visit("?scene=1", plots=False, reduced_motion="reduce")
    tab.until("ring.setup && !ring.playing")
    tab.page.keyboard.press("PageDown")
    tab.until("ring.playing")


def test_a_phone_shows_a_scene_above_its_controls(visit):
    tab = visit("?scene=5", plots=False, **PHONE)
    for part in ("[data-panel=oscillators]", "[data-panel=why]", "[data-action=next-scene]"):
        expect(tab.page.locator(part)).to_be_in_viewport(ratio=0.99)


def test_the_projector_opens_from_a_lesson(visit):
    tab = visit("lessons?lesson=4-hysteresis", plots=False)
    tab.until("ring.setup")
    tab.press("Projector")
    expect(tab.page.get_by_role("button", name="Edit talk")).to_be_visible()


def test_a_teacher_makes_a_talk_and_its_link_opens_it_anywhere(visit):
    tab = visit("?view=projector&sigma=0.2&L=100", plots=False)
    tab.press("Edit talk")
    tab.press("Remove all")
    expect_titles(tab, [])
    tab.press("Add the present scene")
    expect_titles(tab, ["σ = 0.2, K = 0"])
    tab.page.get_by_label("Action of scene 1").select_option(label="Kick")
    tab.page.get_by_label("Title of scene 1").fill("<b>One</b> & all")
    tab.press("Close")
    expect(title(tab)).to_have_text("<b>One</b> & all")
    tab.type(K=-0.1)
    tab.choose("panel", "Why?")
    tab.press("Edit talk")
    tab.press("Add the present scene")
    both = ["<b>One</b> & all", "σ = 0.2, K = −0.1"]
    expect_titles(tab, both)
    for press, titles in (("Move scene 2 up", both[::-1]), ("Remove scene 2", both[1:])):
        tab.press(press)
        expect_titles(tab, titles)
    tab.press("Undo")
    expect_titles(tab, both[::-1])

    other = visit(tab.page.locator("#talk-link pre").inner_text().split("/", 3)[3], plots=False)
    expect(title(other)).to_have_text(both[1])
    other.until("ring.setup?.K === -0.1 && ring.setup.L === 100")
    assert other.read(SHOWN) == ["why", "series"]
    other.page.keyboard.press("PageDown")
    other.until("ring.setup.K === 0 && ring.kicks === 1")
    expect(other.page).to_have_url(re.compile("&scene=2&scenes=2&"))
    other.reload()
    expect(title(other)).to_have_text(both[0])

    other.page.keyboard.press("Escape")
    other.follow("Experiments")
    other.reload()
    other.page.go_back()
    other.press("Projector")
    other.press("Edit talk")
    expect_titles(other, both[::-1])


def test_a_link_that_was_cut_short_names_what_is_missing(visit):
    tab = visit("?scene=1&scenes=3&1.K=-0.1&1.title=One&2.sigma=0.", plots=False)
    expect(tab.page.locator("#notices")).to_contain_text(
        "Scene 2: Its title is missing, and some of its values may be missing too. "
        "Scene 3 is missing. The link may have been cut short."
    )
    expect(title(tab)).to_have_text("One")
    expect(tab.page.locator("#talk-position")).to_have_text("1 of 2")
