"""One set-up, which the controls, the ring, the results and the address never contradict."""

import re

from playwright.sync_api import expect

import kuramoto_dash as kd
from tests.support.processes import Server

LINK = "?v=1&sigma=0.1&K=-0.21&L=800&seed=3"
ITS_RING = "ring.setup?.K === -0.21 && ring.setup.L === 800 && ring.setup.seed === 3"
OWN_RING = "ring.setup && ring.omega.join() === '1,2,4,8'"


def test_a_lesson_borrows_the_ring_and_back_returns_it(visit):
    tab = visit(LINK, plots=False)
    opened = tab.page.url
    tab.follow("Start here")
    tab.until("ring.setup?.L === 5 && ring.setup.J === 0")
    tab.page.go_back()
    tab.until(ITS_RING)
    expect(tab.page).to_have_url(opened)
    expect(tab.field("K")).to_have_value("-0.21")
    tab.page.go_forward()
    tab.until("ring.setup.L === 5")
    tab.reload()
    tab.press("All lessons")
    tab.page.locator("[data-lesson='2-classic']").click()
    expect(tab.page.locator("#lesson .steps")).to_be_visible()
    tab.page.go_back()
    expect(tab.page.locator("#lesson h2")).to_have_text("Lessons")
    tab.follow("Explore")
    tab.until(ITS_RING)


def test_explores_results_and_a_step_under_way_both_wait_for_the_student(visit):
    tab = visit("?K=-0.21&L=200&duration=20")
    tab.press("Run")
    expect(tab.status("run")).to_contain_text("Mean r")
    tab.follow("Lessons")
    tab.page.locator("[data-lesson='2-classic']").click()
    tab.page.locator("#lesson .answers button").first.click()
    tab.type(sigma=0.4)
    tab.until("ring.setup.sigma === 0.4 && !kuramoto.explore.series.job.view")
    tab.follow("Experiments")
    tab.page.go_back()
    expect(tab.page.locator("#lesson .task")).to_be_visible()
    assert tab.read("kuramoto.explore.setup.values.sigma") == "0.4"
    tab.follow("Explore")
    expect(tab.status("run")).to_contain_text("Mean r")
    expect(tab.status("ramp")).to_contain_text("An example")
    tab.until("ring.setup.K === -0.21 && ring.time > 30")
    tab.until(
        "plot('series').data[0].x.at(-1) === 20 && trace('ramp', 'backward')?.x.length === 21"
    )


def test_a_mistyped_value_is_not_what_one_comes_back_to(visit):
    tab = visit(LINK, plots=False)
    for page in ("Start here", "Experiments"):
        tab.type(K="abc")
        expect(tab.page.locator("#explore-K-problem")).to_be_visible()
        tab.follow(page)
        if page == "Experiments":
            tab.reload()
        else:
            tab.until("ring.setup?.L === 5")
        tab.follow("Explore")
        tab.until(ITS_RING)
        expect(tab.field("K")).to_have_value("-0.21")


def test_a_lesson_gives_own_data_back_without_a_word(visit):
    tab = visit(LINK, plots=False)
    tab.load_own()
    tab.follow("Start here")
    tab.until("ring.setup?.L === 5")
    tab.follow("Explore")
    tab.until(OWN_RING)
    expect(tab.page.locator("#notices")).to_be_empty()


def test_back_after_a_reload_on_another_page_finds_the_links_values(visit):
    tab = visit(LINK, plots=False)
    for way_back in (tab.page.go_back, lambda: tab.follow("Explore")):
        tab.follow("Experiments")
        tab.reload()
        way_back()
        tab.until(ITS_RING)
    tab = visit("experiments?experiment=theory&L=123", plots=False)
    for way_back in (tab.page.go_back, lambda: tab.follow("Experiments")):
        tab.follow("Explore")
        tab.reload()
        way_back()
        expect(tab.field("L", "experiment")).to_have_value("123")
        expect(tab.page).to_have_url(re.compile("experiment=theory.*L=123"))


def test_back_finds_an_experiments_earlier_values(visit):
    tab = visit("experiments?experiment=theory&points=7", plots=False)
    expect(tab.field("points", "experiment")).to_have_value("7")
    tab.follow("Explore")
    tab.follow("Experiments")
    tab.press("Metastability")
    expect(tab.page).to_have_url(re.compile("experiment=metastability"))
    tab.page.evaluate("history.go(-2)")
    expect(tab.field("points", "experiment")).to_have_value("7")
    expect(tab.page).to_have_url(re.compile("experiment=theory"))


def test_back_needs_no_server(visit, warm):
    with Server(warm) as server:
        tab = visit(LINK, at=server, plots=False)
        tab.follow("Start here")
        tab.until("ring.setup?.L === 5")
        tab.page.wait_for_load_state("networkidle")
    tab.page.go_back()
    tab.until(ITS_RING)
    tab.page.close()
    tab.forgive("net::ERR_")


def test_a_result_says_which_set_up_it_belongs_to(visit):
    tab = visit("?sigma=0.2&K=-0.1&L=100&duration=20&dwell=5&points=3", plots=False)
    run, ramp = tab.page.locator("#run-origin"), tab.page.locator("#ramp-origin")
    tab.press("Run")
    tab.press("Ramp")
    expect(tab.status("run")).to_contain_text("Mean r")
    expect(tab.status("ramp")).to_contain_text("loop")
    tab.type(sigma=0.8)
    expect(run).to_have_text("This result is from an earlier set-up, with σ = 0.2.")
    expect(ramp).to_be_empty()  # It varies σ.
    tab.type(sigma="0.20", K=0)
    for origin in (run, ramp):
        expect(origin).to_have_text("This result is from an earlier set-up, with K = −0.1.")
    tab.press("Run")
    expect(tab.status("run")).to_contain_text("Mean r")
    expect(run).to_be_empty()
    tab.load_own()
    expect(run).to_contain_text("with L = 100, without your own data.")
    tab.press("Run")
    expect(tab.status("run")).to_contain_text("Mean r")
    tab.load_own(text="1 2 5 8")
    expect(run).to_contain_text("with your 4 frequencies from pasted text.")


def test_own_data_in_a_saved_result_is_shown_and_can_be_removed(visit, tmp_path):
    sweep = kd.Sweep(frequencies=[1, 2, 4, 8], points=3, duration=5, realizations=1)
    kd.save(kd.run(sweep), path := tmp_path / "mine.json")
    tab = visit("experiments", plots=False)
    expect(tab.page).to_have_url(re.compile("experiment=sweep"))
    tab.follow("Explore")
    tab.follow("Experiments")
    tab.upload("Open a saved result…", path)
    form, origin = tab.page.locator("#experiment-form"), tab.page.locator("#sweep-job-origin")
    size = "dash_component_api.getLayout('sweep-job-view').props.data.parameters.L"
    expect(form).to_contain_text("In use: 4 frequencies from mine.json")
    expect(tab.unfold(tab.field("L", "experiment"))).to_be_disabled()
    expect(tab.field("distribution", "experiment")).to_be_hidden()
    expect(origin).to_be_empty()
    expect(tab.page).to_have_url(re.compile("L=4"))
    tab.page.evaluate("history.go(-2)")
    expect(form).not_to_contain_text("In use")
    tab.page.evaluate("history.go(2)")
    expect(form).to_contain_text("In use")
    tab.press("Remove")
    expect(origin).to_contain_text("with your 4 frequencies from mine.json.")
    tab.press("Undo")
    expect(form).to_contain_text("In use")
    tab.press("Remove")
    expect(form).not_to_contain_text("In use")
    tab.type("experiment", L=30)
    expect(origin).to_contain_text("L = 4")
    tab.press("Run")
    tab.until(f"{size} === 30")
    expect(origin).to_be_empty()


def test_a_link_or_a_preset_that_drops_own_data_says_so_and_can_be_undone(visit, server):
    tab = visit("?sigma=1", plots=False)
    tab.load_own()
    leave = {
        "ring.setup?.sigma === 0.23 && ring.setup.L === 3200": lambda: tab.press("Near the star"),
        ITS_RING: lambda: tab.page.goto(f"{server.url}/{LINK}"),
    }
    for their_ring, go in leave.items():
        tab.until("location.search.includes('L=4')")
        go()
        tab.until(their_ring)
        notices = tab.page.locator("#notices")
        expect(notices).to_contain_text("Your 4 frequencies from pasted text are no longer in use")
        tab.press("Undo")
        tab.until(f"{OWN_RING} && ring.setup.sigma === 1")
        expect(notices).to_be_empty()


def test_a_link_inside_the_page_that_holds_no_set_up_changes_nothing(visit):
    tab = visit("?sigma=1", plots=False)
    tab.load_own()
    tab.until("location.search.includes('L=4')")
    address = tab.page.url
    for move in ("location.hash = 'panel'", "history.pushState({}, '', '/')"):
        tab.page.evaluate(move)
        expect(tab.page).to_have_url(address)
        tab.until(f"{OWN_RING} && ring.setup.sigma === 1")


def test_own_data_that_the_last_release_left_in_the_tab_is_in_use(visit):
    lists = "[{ kind: 'frequencies', name: 'old.csv', values: [1, 2, 4, 8] }]"
    script = f"""sessionStorage['kuramoto-own-numbers @/'] =
        JSON.stringify({{ version: 1, lists: {lists} }});"""
    tab = visit("?v=1&sigma=1&K=0&L=4&seed=0", plots=False, script=script)
    tab.until(OWN_RING)


def test_no_control_that_own_data_replaces_is_offered(visit):
    tab = visit("?sigma=1", plots=False)
    reseed = tab.page.get_by_role("button", name="New frequencies")
    replaced = [tab.field("distribution"), tab.field("sampling"), reseed]
    tab.load_own()
    expect(tab.page.locator("#scene-hint")).to_contain_text("your own 4 frequencies")
    expect(tab.field("L")).to_be_disabled()
    expect(tab.field("initial")).to_be_visible()
    for control in replaced:
        expect(control).to_be_hidden()
    tab.load_own("phases", "0 1 2 3")
    expect(tab.field("initial")).to_be_hidden()
    tab.press("Remove the frequencies")
    for control in replaced:
        expect(control).to_be_visible()
    expect(tab.field("L")).to_be_disabled()
    tab.type(sigma=0.6)
    tab.press("Undo")
    tab.until(f"{OWN_RING} && ring.setup.sigma === 0.6")


def test_the_example_is_saved_as_an_example(visit):
    tab = visit()
    tab.until("plot('ramp').data")
    tab.unfold(tab.page.locator("#save-ramp")).click()
    expect(tab.page.get_by_role("dialog")).to_contain_text("not a result of yours")
    data = tab.download(tab.page.get_by_role("button", name="CSV"))
    assert data.suggested_filename == "kuramoto-example-ramp.csv"
    picture = tab.download(tab.page.get_by_role("button", name="as SVG"))
    assert "(an example)" in picture.path().read_text()
    tab.press("Add to the lab book")
    tab.press("Close")
    tab.press("Lab book")
    expect(tab.page.locator(".entry")).to_contain_text("an example, not my own run")
