"""What only a browser shows of the lessons. `tests/lessons` takes every step without one."""

import json

from playwright.sync_api import expect

from tests.support.browser import PHONE
from tests.support.processes import ROOT, Server

EVENTS = "import(document.querySelector('script[type=module]').src.replace('main', 'core/events'))"
MARKUP = '<img src=x onerror="throw 1"></script> & so on'


def choose(tab, number):
    tab.page.locator("#lesson .answers button").nth(number - 1).click()


def go_to(tab, step):
    tab.page.get_by_role("button", name=f"Step {step}:").click()


def answer(tab, text):
    tab.page.locator("#lesson-answer").fill(text)
    tab.press("Answer")


def panels(tab):
    shown = tab.page.locator("[data-panel]:visible")
    return shown.evaluate_all("(cards) => cards.map(({ dataset }) => dataset.panel)")


def announce(tab, name, detail):
    tab.read(f"{EVENTS}.then(({{ announce }}) => announce('{name}', {json.dumps(detail)}))")


def is_uncovered(target):
    return target.evaluate(
        """(part) => {
            const { x, y, width, height } = part.getBoundingClientRect();
            const at = (row) => document.elementFromPoint(x + width / 2, row);
            return [y + 3, y + height - 3].every((row) => part.contains(at(row)));
        }"""
    )


def test_on_a_phone_a_question_is_seen_with_all_its_choices(visit):
    tab = visit("lessons?lesson=5-tricritical", plots=False, **PHONE)
    for step in (4, 6, 7, 12):
        go_to(tab, step)
        expect(tab.page.locator("#lesson .answers button").last).to_be_in_viewport(ratio=1)


def test_on_a_phone_a_dot_is_dragged_and_a_task_is_seen_with_its_effect(visit):
    tab = visit("lessons?lesson=1-synchrony", plots=False, **PHONE)
    page, lesson = tab.page, tab.page.locator("#lesson")
    choose(tab, 1)
    assert panels(tab) == ["oscillators"]
    expect(page.get_by_role("slider")).to_have_count(0)
    expect(page.locator("#lesson .term")).to_have_count(2)
    expect(lesson).to_contain_text("thousands of fireflies")
    tab.press("Pause")
    tab.until("ring.current && ring.setup.L === 5 && document.querySelector('.handful')")
    box = page.locator("#circle").bounding_box()
    x, y, reach = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, 0.37 * box["height"]
    cos, sin = tab.read("[Math.cos(ring.theta[0]), Math.sin(ring.theta[0])]")
    page.mouse.move(x + reach * cos, y - reach * sin)
    page.mouse.down()
    page.mouse.move(x, y - reach, steps=3)
    site = tab.read("ring.held.site")
    page.mouse.up()
    tab.until(f"ring.grabs === 1 && Math.sin(ring.theta[{site}]) > 0.999")
    expect(lesson).to_contain_text("The ring is paused")
    tab.press("Play")
    expect(lesson.locator(".reply")).to_contain_text("Not what you predicted")

    go_to(tab, 4)
    choose(tab, 2)
    expect(lesson).to_contain_text("Drag the disorder σ down")
    parts = (".task .question", "#lesson [data-slider=sigma]", "#circle")
    assert [part for part in parts if not is_uncovered(page.locator(part))] == []
    tab.press("Do it for me")
    expect(lesson.locator(".reply")).to_contain_text("As you predicted")
    tab.press("Next")
    expect(lesson.locator("h2")).to_have_text("Not finished yet")

    page.get_by_role("link", name="Explore").click()
    expect(page.locator("#steering [data-slider=sigma]")).to_be_visible()
    assert len(panels(tab)) == 5
    assert tab.read("document.documentElement.scrollWidth") == 390


def test_an_assignment_is_handed_in_opened_and_redone(visit, tmp_path):
    tab = visit("lessons?lesson=4-hysteresis&assignment=1")
    page, reply = tab.page, tab.page.locator("#lesson .reply")
    go_to(tab, 7)
    choose(tab, 2)
    tab.press("Ramp")
    expect(page.locator("#lesson-answer")).to_be_visible()
    seed = tab.read("kuramoto.explore.ramp.view.parameters.seed")
    assert seed > 0
    expect(tab.status("ramp")).to_be_hidden()
    expect(page.get_by_role("button", name="Just show me")).to_have_count(0)
    answer(tab, "0.15")
    expect(page.locator("#lesson blockquote")).to_contain_text("Mind the sign")
    expect(reply).not_to_contain_text("your measurement")
    expect(tab.status("ramp")).to_be_visible()
    go_to(tab, 8)
    answer(tab, MARKUP)
    go_to(tab, 3)
    choose(tab, 2)
    page.locator("#lesson .picker > span").hover()
    expect(page.locator("#tip")).to_be_visible()
    tip, picks = (page.locator(part).bounding_box() for part in ("#tip", "#lesson .picker .tabs"))
    assert tip["y"] + tip["height"] <= picks["y"]
    page.get_by_text("−0.215", exact=True).click()
    expect(reply).to_contain_text("As you predicted")
    page.get_by_role("link", name="Explore").click()
    tab.type(L=50, dwell=5)
    tab.press("Ramp")
    expect(tab.status("ramp")).to_contain_text("loop")
    tab.press("Lab book")
    expect(page.locator(".entry")).to_have_count(4)

    page.reload()
    tab.until("window.Plotly")
    tab.press("Lab book")
    page.get_by_label("Your name").fill("Ada <b>")
    saved = tab.download(page.get_by_role("button", name="Download"))
    assert saved.suggested_filename == "lab-book-Ada-b.html"
    saved.save_as(path := tmp_path / "book.html")
    printed = page.context.new_page()
    printed.goto(path.as_uri())
    expect(printed.locator("body")).to_contain_text(MARKUP)
    assert printed.evaluate("[...document.images].map((i) => i.naturalWidth > 100)") == [True] * 3
    printed.close()

    tab.press("Erase…")
    with page.expect_event("load"):
        tab.press("Erase the book and all progress")
    tab.press("Lab book")
    expect(page.get_by_role("dialog")).to_contain_text("Nothing is here yet")
    with page.expect_file_chooser() as chooser:
        tab.press("Open a file…")
    chooser.value.set_files(path)
    expect(page.locator("dialog[open] h2")).to_have_text("Lab book of Ada <b>")
    expect(page.get_by_role("dialog")).to_contain_text(MARKUP)
    expect(page.locator(".entry img")).to_have_count(3)
    page.get_by_role("button", name="Redo").first.click()
    expect(page.get_by_role("dialog")).to_contain_text(
        "The numbers are the same as in the lab book."
    )
    tab.press("Back to the lab book")
    page.get_by_role("button", name="Redo").nth(1).click()
    expect(page.locator("#notices")).to_contain_text("has reached the moment")
    assert tab.read("[ring.moves.start.K, ring.setup.K, ring.setup.seed]") == [-0.1, -0.215, seed]


def test_half_an_answer_survives_a_reload_and_two_tabs_agree(visit):
    first = visit("lessons?lesson=3-neighbours", plots=False)
    go_to(first, 6)
    second = visit("lessons?lesson=3-neighbours", beside=first)
    expect(second.page.locator("#lesson-answer")).to_be_visible()
    first.page.bring_to_front()
    first.page.locator("#lesson-answer").fill("Each neighbour is")
    first.page.reload()
    expect(first.page.locator("#lesson-answer")).to_have_value("Each neighbour is")
    answer(first, "Each neighbour is 2a away.")
    second.page.bring_to_front()
    expect(second.page.locator("#lesson blockquote")).to_contain_text("is 2a away.")
    go_to(second, 3)
    choose(second, 3)
    expect(first.page.locator("#lesson .steps .done")).to_have_count(2)
    expect(first.page.locator("#lesson blockquote")).to_contain_text("is 2a away.")


def test_a_class_sends_a_student_to_the_hidden_map_with_their_own_seed(visit):
    mark = json.dumps({"sigma": 0.13, "K": -0.23, "fall": 0.84, "label": "fell 0.84"})
    script = f"""localStorage['kuramoto-lessons-3 mark 5-tricritical/77 0.13 -0.23 @/'] = '{mark}';
        localStorage['kuramoto-lessons-3 seed * @/'] = 77;"""
    tab = visit("?L=50", script=script)
    assert not [url for url in tab.requests if "/course.js" in url]
    tab.read(f"{EVENTS}.then(({{ on }}) => on('lesson-progress', (p) => (window.told = p)) && 1)")
    announce(tab, "go-to-step", {"lesson": "5-tricritical", "step": 2})
    tab.page.get_by_role("link", name="Lessons").click()
    tab.until("window.told?.title === 'Place your guess' && ring.setup.seed === 77")
    tab.until("plot('map').data?.[0].opacity === 0 && plot('map')._fullLayout.width > 700")
    expect(tab.page.locator("#map-plot .textpoint")).to_have_text(["fell 0.84"])
    tab.page.mouse.click(*tab.point_on_map(0.22, -0.2))
    tab.until("ring.setup.sigma > 0.2")
    tab.press("Place my guess here")
    expect(tab.page.locator("#lesson .reply")).to_contain_text("Well done")
    tab.until("plot('map').data.some(({ name }) => name === 'tricritical point')")
    assert tab.read("plot('map').layout.xaxis.range[1]") > 0.9
    assert tab.read("[told.lesson, told.step, told.done]") == ["5-tricritical", 2, True]
    announce(tab, "go-to-step", {"lesson": "2-classic", "step": 0})
    choose(tab, 3)
    tab.type(sigma=0.7)
    expect(tab.page.locator(".task")).to_contain_text("too high. Lower it")
    assert tab.read("told.choice") == 3
    tab.press("All lessons")
    tab.until("told.lesson === null")


def test_a_teachers_version_1_folder_with_stored_progress(visit, warm, tmp_path):
    heat = (ROOT / "tests/samples/lessons-v1/7-heat.toml").read_text()
    (tmp_path / "heat.toml").write_text(f'language = "en-GB"\n{heat}')
    (tmp_path / "broken.toml").write_text("version = 1\ntitle = oops\n")
    small = 'experiment = { name = "sweep", L = 20, points = 3, duration = 5, realizations = 2 }'
    head = heat.partition("setup =")[0]
    (tmp_path / "sweep.toml").write_text(
        f'{head}task = "Go."\nwatch = "experiment"\n{small}\noutcomes = [{{ says = "L = {{L}}" }}]'
    )
    places = {"heat": {"step": 0, "choice": 2}, "1-synchrony": {"step": 1, "choice": 2}}
    old = {"version": 1, "lessons": places}
    script = f"localStorage['kuramoto-lessons'] ??= '{json.dumps(old)}';"
    with Server(warm, lessons_dir=tmp_path) as server:
        tab = visit("lessons", at=server, plots=False, script=script)
        lesson = tab.page.locator("#lesson")
        expect(lesson.locator(".problem")).to_contain_text("broken.toml: Invalid value (at line 2")
        tab.page.locator("[data-lesson=sweep]").click()
        tab.press("Run the experiment")
        expect(lesson.locator(".reply")).to_have_text("L = 20")
        tab.press("All lessons")
        tab.page.locator("[data-lesson=heat]").click()
        expect(lesson.locator(".prose[lang=en-GB]").first).to_contain_text("<b>noise</b>")
        assert panels(tab) == ["oscillators", "series", "map", "ramp"]
        tab.press("Do it for me")
        expect(lesson.locator(".reply")).to_contain_text("As you predicted.No: r fell to 0.0")
        tab.until("location.search.includes('lesson=heat')")
        tab.page.reload()
        expect(lesson.locator(".reply")).to_contain_text("No: r fell to 0.0")
        tab.press("All lessons")
        tab.page.locator("[data-lesson='1-synchrony']").click()
        expect(lesson.locator("h2")).to_have_text("Five oscillators")
        lesson.get_by_text("Your answers to steps that are gone").click()
        expect(lesson.locator("blockquote")).to_contain_text("after a kick? Drop, then recover")
        tab.page.close()
