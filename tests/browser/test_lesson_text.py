"""Formulas and pictures in a lesson, and what a student on a phone or a keyboard is shown."""

import shutil

import pytest
import requests
from playwright.sync_api import expect

from tests.support.browser import PHONE
from tests.support.processes import ROOT, Server

IMAGES_LOADED = "[...document.querySelectorAll('#lesson img')].some((img) => img.naturalWidth)"


@pytest.fixture
def own(warm, tmp_path):
    """A server with a teacher's folder of version 2."""
    folder = tmp_path / "lessons"
    shutil.copytree(ROOT / "tests" / "samples" / "lessons-v2", folder)
    (folder / "private.png").write_bytes(b"Not shown by any lesson.")
    with Server(warm, lessons_dir=folder) as server:
        yield server


def test_a_teachers_formulas_reach_the_page_a_screen_reader_and_the_book(visit, own, tmp_path):
    tab = visit("", at=own, plots=False)
    page, lesson = tab.page, tab.page.locator("#lesson")
    page.get_by_role("link", name="Start here").click()
    expect(lesson).to_contain_text('It costs $5 or $6, and <b onclick="throw 1">HTML</b> stays')
    tab.until(IMAGES_LOADED)
    top, bottom = (part.bounding_box() for part in lesson.locator("button mfrac > *").all())
    assert top["y"] + top["height"] < bottom["y"], "the browser lays the fraction out"
    spoken = page.context.new_cdp_session(page).send("Accessibility.getFullAXTree")["nodes"]
    assert {"MathMLMath", "MathMLFraction"} <= {node["role"]["value"] for node in spoken}
    tab.press("√J")
    page.get_by_role("textbox", name="Calculate T_c = J/2 for J = 1.").fill("1/2")
    tab.press("Answer")
    expect(lesson).to_contain_text("Your 0.5 agrees with the calculated value, 0.5.")
    expect(lesson.locator(".reply mfrac")).to_have_count(2)  # The right choice, and the reply's.

    page.context.set_offline(True)
    tab.press("Next")
    tab.until(IMAGES_LOADED)
    tab.press("Yes")
    tab.press("Do it for me")
    expect(lesson.locator(".reply mn")).to_have_text("2")

    page.context.set_offline(False)
    tab.press("Lab book")
    expect(page.locator(".entry").locator("msqrt")).to_be_visible()
    tab.download(page.get_by_role("button", name="Download")).save_as(path := tmp_path / "b.html")
    printed = page.context.new_page()
    printed.goto(path.as_uri())
    printed.emulate_media(media="print")
    expect(printed.locator("table mfrac")).to_be_visible()
    expect(printed.locator("section msqrt")).to_be_visible()


def test_a_lesson_that_is_left_out_is_not_listed_but_opens_from_a_link(visit, own):
    tab = visit("lessons?lesson=1-synchrony", at=own, plots=False)
    expect(tab.page.locator("#lesson h2")).to_have_text("Five oscillators")
    tab.press("All lessons")
    expect(tab.page.locator("[data-lesson] > strong")).to_contain_text(
        ["1. Finding", "2. Disorder"]
    )
    expect(tab.page.locator("[data-lesson]")).to_have_count(2)


def test_only_the_pictures_that_a_lesson_shows_are_served(own):
    def fetch(name):
        with requests.Session() as session:
            session.trust_env = False
            return session.get(f"{own.url}/_lessons/formulas/{name}")

    shown = fetch("pictures/grey square.svg")
    assert shown.headers["Content-Type"].startswith("image/svg+xml")
    assert "sandbox" in shown.headers["Content-Security-Policy"]
    hidden = ("private.png", "formulas.toml", "pictures/..%2Fprivate.png")
    assert [fetch(name).status_code for name in hidden] == [404] * 3


def test_the_keyboards_focus_follows_a_step_and_no_plot_asks_for_a_missing_button(visit):
    tab = visit("lessons?lesson=5-tricritical")
    page = tab.page
    expect(page.locator("#circle")).to_be_visible()
    expect(tab.status("ramp")).to_be_hidden()
    page.get_by_role("button", name="Jump").press("Enter")
    expect(page.locator("#lesson .task")).to_be_focused()
    expect(tab.status("ramp")).to_be_visible()
    page.get_by_role("button", name="Change").press("Enter")
    expect(page.locator("#lesson h2")).to_be_focused()
    page.get_by_role("button", name="Jump").press("Enter")
    page.keyboard.press("Tab")
    expect(page.get_by_role("button", name="Ramp", exact=True)).to_be_focused()


def test_on_a_small_phone_the_hill_is_several_times_as_high_as_the_ball(visit):
    small = PHONE | {"viewport": {"width": 375, "height": 667}}
    tab = visit("lessons?lesson=4-hysteresis", plots=False, **small)
    tab.page.get_by_role("button", name="A larger ring").click()
    tab.press("Escape sooner")
    tab.until("kuramoto.explore.why.landscape?.valleys.length === 2")
    hill = """(({ terrain, landscape: { states: [valley, top] } }) =>
        terrain.y(valley.r) - terrain.y(top.r))(kuramoto.explore.why)"""
    tab.until(f"{hill} > 40")
