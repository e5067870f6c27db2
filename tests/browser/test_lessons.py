import pytest
from playwright.sync_api import expect

from kuramoto_dash.teaching.library import read_lessons
from tests.support.browser import LAPTOP, PHONE
from tests.support.processes import ROOT, Server

LESSONS = read_lessons(None)[0]


def predict(tab, step):
    expect(tab.page.locator("#lesson h2")).to_have_text(step.title)
    tab.page.locator("#lesson .answers button").nth(step.outcomes[0].choice - 1).click()


def act(tab):
    tab.page.locator("#lesson .row button").first.click()


@pytest.mark.parametrize("name", LESSONS)
def test_the_simulation_does_what_each_step_claims(visit, name):
    """A step's first outcome is what it teaches, and holds only if its conditions are met."""
    tab = visit("lessons", plots=name[0] in "356", **(PHONE if name[0] in "24" else LAPTOP))
    tab.page.locator(f'[data-lesson="{name}"]').click()
    for step in LESSONS[name].steps:
        predict(tab, step)
        if step.hide_map:
            tab.until("plot('map').data?.[0].opacity === 0")
        if step.watch == "guess":
            names = "plot('map').data.slice(1).map(({ name }) => name).join()"
            tab.until(f"{names} === 'your ramps with a loop,without one'")
            tab.page.mouse.click(*tab.point_on_map(0.22, -0.2))
            tab.until("ring.setup.sigma > 0.2")
        act(tab)
        reply = tab.page.locator("#lesson .reply")
        expect(reply).to_be_visible()
        assert reply.get_attribute("data-outcome") == "0", reply.inner_text()
        assert reply.inner_text().startswith("As you predicted")
        assert "unknown" not in reply.inner_text()
        if step.watch == "guess":
            tab.until("plot('map').data.some(({ name }) => name === 'published star')")
            assert tab.read("plot('map').layout.xaxis.range[1]") < 0.4
        tab.press("Next")
    expect(tab.page.locator("#lesson")).to_contain_text(LESSONS[name].ending)


def test_progress_survives_a_reload_and_the_reply_follows_the_simulation(visit):
    steps = LESSONS["1-synchrony"].steps
    tab = visit("lessons?lesson=1-synchrony", plots=False)
    tab.page.locator("#lesson .answers button").first.click()
    tab.type(K=-0.3, sigma=0.2)
    expect(tab.page.locator("#lesson .reply")).to_contain_text("did not foresee")
    tab.press("Try this step again")
    tab.page.locator("#lesson .answers button").first.click()
    tab.type(sigma=0.15)
    expect(tab.page.locator("#lesson .reply")).to_contain_text("Not what you predicted")
    tab.press("Next")
    tab.page.reload()
    expect(tab.page.locator("#lesson h2")).to_have_text(steps[1].title)
    tab.until("ring.setup?.sigma === 0.2")


def test_the_button_rescues_a_student_who_moved_another_control(visit):
    tab = visit("lessons?lesson=4-hysteresis", plots=False)
    predict(tab, LESSONS["4-hysteresis"].steps[0])
    tab.type(K=-0.23)
    tab.press("Ramp")
    expect(tab.page.locator("#lesson")).to_contain_text("This step needs K ≥ −0.15.")
    tab.press("Do it for me")
    expect(tab.page.locator("#lesson .reply")).to_contain_text("As you predicted")


def test_a_teachers_folder(visit, warm, tmp_path):
    (tmp_path / "heat.toml").write_text((ROOT / "tests/samples/lessons-v1/7-heat.toml").read_text())
    (tmp_path / "broken.toml").write_text("version = 1\ntitle = oops\n")
    with Server(warm, lessons_dir=tmp_path) as server:
        tab = visit("lessons", at=server, plots=False)
        expect(tab.page.locator("#lesson .problem")).to_contain_text(
            "broken.toml: Invalid value (at line 2"
        )
        tab.page.locator("[data-lesson=heat]").click()
        expect(tab.page.locator("#lesson")).to_contain_text("<b>noise</b>")
        tab.press("No")
        act(tab)
        expect(tab.page.locator("#lesson .reply")).to_contain_text("No: r fell to 0.0")
        tab.page.close()
