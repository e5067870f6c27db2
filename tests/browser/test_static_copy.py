"""A static copy, in a subfolder of hosts that only send files."""

import csv
import shutil
import subprocess

import pytest
from playwright.sync_api import expect

from kuramoto_dash.teaching.library import read_lessons
from kuramoto_dash.web.pages.explore.presets import ROTOR_SCENES, SCENES
from tests.browser.test_lessons import answer, choose, go_to
from tests.support.hosts import nginx_host, python_host
from tests.support.processes import COMMAND, ROOT

FOLDER = "course files/content/7"
AT = FOLDER.replace(" ", "%20")
BEFOREHAND = "This result was computed beforehand."


@pytest.fixture
def site(static_copy, tmp_path):
    shutil.copytree(static_copy, tmp_path / FOLDER)
    return tmp_path


@pytest.fixture
def host(site):
    with python_host(site) as running:
        yield running


@pytest.fixture
def nginx(site):
    with nginx_host(site) as running:
        yield running


def test_an_assignment_is_walked_moved_downloaded_and_marked(visit, nginx, site):
    tab = visit(f"{AT}/assignment.html?lesson=2-classic&embed=1", at=nginx)
    page, reply = tab.page, tab.page.locator("#lesson .reply")
    for choice, has_task in ((2, True), (2, False), (1, True)):
        choose(tab, choice)
        if has_task:
            tab.press("Do it for me")
        tab.press("Next")
    seed = tab.read("ring.setup.seed")
    assert (seed in (1, 2), tab.read("ring.isDrawnHere")) == (True, False)

    # Moodle does this whenever the teacher edits the resource.
    (site / FOLDER).rename(site / "8")
    page.goto(f"{nginx.url}/8/lessons.html?lesson=2-classic&embed=1")
    expect(page.locator("#lesson")).to_contain_text(f"your assignment, with seed {seed}.")
    choose(tab, 2)
    tab.press("Ramp")
    expect(page.locator("#lesson-answer")).to_be_visible()
    expect(page.get_by_text(BEFOREHAND)).to_be_visible()
    answer(tab, f"{tab.read('kuramoto.explore.ramp.view.summary.forward_edge'):.2f}")
    expect(reply).to_contain_text("As you predicted")
    tab.press("Next")
    expect(page.locator("#lesson h2")).to_have_text("Finished")
    expect(page.locator(".notice")).to_have_count(0)

    tab.press("Open the lab book")
    page.get_by_label("Your name").fill("Ada")
    (handed_in := site / "handed in").mkdir()
    tab.download(page.get_by_role("button", name="Download")).save_as(handed_in / "ada.html")
    assert (handed_in / "ada.html").read_text("utf-8").count("<img") >= 3
    page.get_by_role("button", name="Redo").first.click()
    expect(page.get_by_role("dialog")).to_contain_text("cannot compute this result again")
    subprocess.run([*COMMAND, "mark", handed_in, "--out", site / "marks.csv"], check=True)
    (row,) = csv.DictReader((site / "marks.csv").read_text("utf-8-sig").splitlines())
    assert (row["Name"], row["2-classic / The whole curve / number"], row["Total"]) == (
        "Ada",
        "1",
        "1.3",
    )


@pytest.mark.parametrize("file", ["lessons.html", "assignment.html"])
def test_every_job_that_a_lesson_offers_has_been_computed(visit, host, static_copy, file):
    tab = visit(f"{AT}/{file}", at=host, plots=False)
    page, lessons = tab.page, read_lessons(static_copy.parent / "lessons").lessons
    slots = {"ramp": "ramp", "run": "run", "experiment": "lesson-run"}
    for name, lesson in lessons.items():
        page.locator(f"[data-lesson='{name}']").click()
        for number, step in enumerate(lesson.steps, 1):
            go_to(tab, number)
            tab.until("ring.current")
            assert not tab.read("ring.isDrawnHere"), (name, number)
            if not (slot := slots.get(step.watch)):
                continue
            if step.choices:
                choose(tab, 1)
            if (picks := page.locator("#lesson .picker label")).count():
                picks.nth(2).click()
            page.locator(f"#{slot}").click()
            expect(page.locator(f"#{slot}-line")).to_have_class("conclusion")
            expect(page.locator("#lesson .reply, #lesson-answer")).to_be_visible()
        tab.press("All lessons")
    page.locator("[data-lesson='ours']").click()
    go_to(tab, 1)
    tab.until("document.querySelector('#lesson img')?.naturalWidth === 9")


def test_the_hidden_map_shows_a_students_ramps_and_then_their_guess(visit, host):
    tab = visit(f"{AT}/lessons.html?lesson=5-tricritical", at=host)
    choose(tab, 1)
    tab.press("Ramp")
    expect(tab.page.locator("#ramp-line")).to_have_class("conclusion")
    go_to(tab, 3)
    names = "plot('map').data?.map(({ name }) => name).filter(Boolean).join()"
    tab.until(f"{names}?.endsWith('steepest falls') && plot('map').layout.meta.hidden")
    tab.press("Place my guess here")
    tab.until(f"/steepest falls,your guess,.*tricritical/.test({names})")
    expect(tab.page.locator("#map-key")).to_contain_text("your guess")


def test_every_preset_has_its_ring_and_its_ramp(visit, host):
    tab = visit(f"{AT}/", at=host, plots=False)
    for preset in (SCENES | ROTOR_SCENES).values():
        tab.press(preset.title)
        if not preset.starts_ramp:
            tab.press("Ramp")
        tab.until(
            "ring.current && !ring.isDrawnHere && kuramoto.explore.ramp.view?.complete"
            f" && kuramoto.explore.setup.hint.text === {preset.hint!r}"
        )


def test_what_was_not_computed_says_so_and_offers_the_live_ring(visit, host):
    tab = visit(
        f"{AT}/index.html?sigma=0,14&K=-0.3&vary=K&start=-.16&stop=-0.260&colour=1", at=host
    )
    page = tab.page
    expect(page.locator(".notice")).to_contain_text("no parameter called colour")
    tab.press("Dismiss")
    assert page.locator("nav a").all_inner_texts() == ["Explore", "Lessons"]
    tab.press("Ramp")  # It is the first set-up's, since a ramp of K ignores the slider.
    tab.until("plot('map').data?.some(({ name }) => name === 'yours')")
    expect(page.get_by_text(BEFOREHAND)).to_be_visible()

    tab.type(seed=77, L=200)
    expect(page.locator("#scene-hint")).to_contain_text("would give another ring in Python")
    tab.until("ring.setup.L === 200 && ring.time > 1")
    for button in ("Run", "Ramp"):
        tab.press(button)
        expect(tab.status(button.lower())).to_contain_text("was not computed beforehand")
    expect(page.locator(".beforehand:visible")).to_have_count(0)
    tab.status("ramp").get_by_role("button", name="Ramp the live ring").click()
    expect(tab.status("ramp")).to_contain_text("The live ring ramps K there and back")

    for button in ("load-numbers", "save-ramp", "save-series", "save-map"):
        tab.unfold(page.locator(f"#{button}")).click()
        expect(page.get_by_role("dialog")).to_contain_text("has no server, so it cannot")
        expect(page.get_by_role("button", name="CSV")).to_have_count(0)
        tab.press("Close")
    tab.choose("layer", "The paper's picture")
    tab.type(temperature=0.1)
    tab.until("plot('map').data[0].opacity === 0.3")
    expect(page.get_by_role("button", name="Map these values")).to_have_count(0)
    page.goto(f"{host.url}/{AT}/index.html?experiment=scaling")
    expect(page.locator("#experiments")).to_contain_text("cannot run new experiments")


def test_the_example_does_not_pass_for_a_ramp_that_was_refused(visit, host):
    tab = visit(f"{AT}/index.html?K=-0.07", at=host)
    tab.until("trace('ramp', 'forward')")
    tab.press("Ramp")
    tab.until("plot('ramp').data.length === 0")
    expect(tab.status("ramp")).to_contain_text("was not computed beforehand")
    tab.type(dwell=100)
    expect(tab.status("ramp")).to_contain_text("Press Ramp to step the parameter")


def test_the_talk_runs_and_a_teachers_own_opens_from_its_link(visit, host):
    tab = visit(f"{AT}/index.html?scene=7", at=host, plots=False)
    ramp = "kuramoto.explore.ramp"
    tab.until(f"{ramp}.kept.list.length === 1 && {ramp}.curve?.parameters.sigma === 0.5")
    own = (ROOT / "tests" / "samples" / "talk-v1.txt").read_text().strip()
    tab.page.goto(f"{host.url}/{AT}/index.html?{own}")
    expect(tab.page.locator("#talk-title")).to_have_text("σ = 0.1")
    tab.page.keyboard.press("PageDown")
    expect(tab.page.locator("#talk-position")).to_have_text("3 of 3")
    expect(tab.status("ramp")).to_contain_text("Ramp the live ring")
    tab.press("Edit talk")
    expect(tab.page.get_by_role("dialog")).to_contain_text(f"{host.url}/{AT}/index.html")


@pytest.mark.parametrize("kind", ["host", "nginx"])
def test_the_frame_that_share_offers_works_in_a_course_page(visit, site, kind, request):
    at = request.getfixturevalue(kind)
    tab = visit(f"{AT}/index.html?sigma=0.3&second_panel=ramp", at=at, plots=False)
    tab.press("Share")
    frame = tab.page.locator("dialog pre").last.inner_text()
    homework = f'<iframe src="{AT}/assignment.html" width="1000" height="600"></iframe>'
    (site / "course.html").write_text(f'<link rel="icon" href="data:,">{frame}{homework}')
    tab.page.goto(f"{at.url}/course.html")
    embedded, lessons = (tab.page.frame_locator("iframe").nth(n) for n in (0, 1))
    expect(embedded.locator("#explore-sigma")).to_have_value("0.3")
    expect(embedded.locator("html")).to_have_attribute("data-view", "embed")
    lessons.locator("[data-lesson='1-synchrony']").click()
    lessons.get_by_role("button", name="Step 4:").click()
    lessons.locator("#lesson .answers button").nth(1).click()
    lessons.get_by_role("button", name="Do it for me").click()
    expect(lessons.locator("#lesson .reply")).to_contain_text("As you predicted")


def test_a_busy_host_a_missing_file_and_a_page_opened_from_disk_are_explained(visit, host, site):
    tab = visit(f"{AT}/", at=host, plots=False)
    tab.until("ring.time > 1")
    tab.intercept("**/data/*.json", lambda route: route.fulfill(status=503))
    tab.press("Run")
    expect(tab.page.locator(".notice")).to_contain_text("is not answering")
    tab.page.unroute("**/data/*.json")
    expect(tab.status("run")).to_contain_text("Mean r")
    (site / FOLDER).rename(site / "moved")
    tab.press("Ramp")
    expect(tab.page.locator("#notices")).to_contain_text("The page may have been replaced")
    expect(tab.page.locator("#ramp")).to_have_text("Ramp")
    tab.forgive("404", "503")
    from_disk = tab.page.context.new_page()
    from_disk.goto((site / "moved" / "index.html").as_uri())
    expect(from_disk.locator(".obstacle:visible")).to_contain_text("python -m http.server")
