"""A whole class: a teacher, a student at the keyboard, one on a phone, and one who is offline."""

import csv
import json
import re
import shutil
import zipfile

import pytest
from playwright.sync_api import expect

from tests.browser.test_classroom import serious_violations
from tests.support.browser import PHONE, RECORD
from tests.support.processes import Server

LESSON = """
version = 1
title = "Together"
summary = "Two steps."
minutes = 1
ending = "That was all."

[[steps]]
title = "Welcome"
text = "Read this."
setup = { L = 50 }

[[steps]]
title = "Think"
text = "The paces spread."
question = "What will r do?"
choices = ["Rise", "Fall"]
ask = { prompt = "Say why." }
points = 4
outcomes = [{ choice = 2, says = "It falls." }]
"""
MARKUP = "=<img src=x onerror=alert(1)>"
TRACES = "document.querySelector('.class-map .js-plotly-plot')?.data"
POINTS = f"{TRACES}?.filter(({{ meta }}) => meta === 'points').flatMap(({{ x }}) => x).length"


@pytest.fixture
def school(warm, tmp_path):
    (tmp_path / "together.toml").write_text(LESSON)
    settings = {"classes_dir": tmp_path / "classes", "lessons_dir": tmp_path, "url_prefix": "lab"}
    with Server(warm, **settings) as server:
        yield server


def tab_to(tab, name):
    """Press Tab until a control has the focus. Every stop on the way must show it."""
    describe = """((e) => [
        (e.labels?.[0] ?? e).textContent,
        e === document.body || getComputedStyle(e).outlineStyle !== 'none',
    ])(document.activeElement)"""
    for _ in range(60):
        tab.page.keyboard.press("Tab")
        text, shows_focus = tab.read(describe)
        assert shows_focus, text
        if text.startswith(name):
            return
    raise AssertionError(f"Tab never reaches {name}")


def press_by_keyboard(tab, name):
    expect(tab.page.locator("button:visible, summary:visible", has_text=name).first).to_be_visible()
    tab_to(tab, name)
    tab.page.keyboard.press("Enter")


def click_on_map(tab, sigma, K):
    """Once the map has its size: plotly follows its frame a tenth of a second late."""
    area = "document.querySelector('.class-map .js-plotly-plot')"
    settled = """(area) => !area.classList.contains("dash-graph--pending") &&
        Math.abs(area._fullLayout.width - area.clientWidth) < 1 &&
        Math.abs(area._fullLayout.height - area.clientHeight) < 1"""
    tab.page.locator(".class-map").scroll_into_view_if_needed()
    tab.until(f"({settled})({area})")
    x, y = tab.read(
        f"""((area) => {{
            const box = area.getBoundingClientRect();
            const {{ xaxis: x, yaxis: y }} = area._fullLayout;
            return [box.x + x._offset + x.l2p({sigma}), box.y + y._offset + y.l2p({K})];
        }})({area})"""
    )
    tab.page.mouse.click(x, y)


def delivery(tab):
    return expect(tab.page.locator("#class-delivery"))


def gather(visit, school):
    teacher = visit("lab/teach", at=school)
    expect(teacher.page.locator("#teach-start")).to_contain_text("cannot reach this address")
    assert serious_violations(teacher) == []
    teacher.page.select_option("#teach-asked", "id")
    press_by_keyboard(teacher, "Start a class")
    expect(teacher.page.get_by_role("dialog")).to_contain_text("Keep this link")
    teacher.private = teacher.page.locator("dialog[open] pre").text_content()
    teacher.page.keyboard.press("Escape")
    link = teacher.page.inner_text("#class-link")
    expect(teacher.page.get_by_role("img", name="QR code")).to_be_visible()
    path, code = link.removeprefix(f"{school.url}/"), teacher.page.inner_text("#class-code")
    assert path == f"lab/join?code={code}"

    ada = visit("lab/join", at=school, plots=False, reduced_motion="reduce")
    expect(ada.page.get_by_role("heading", name="Join a class")).to_be_visible()
    tab_to(ada, "Class code")
    ada.page.keyboard.type("AAAAAA\n")
    expect(ada.page.locator("#join-problem")).to_contain_text("No class has that code")
    assert serious_violations(ada) == []
    ada.page.keyboard.press("Control+A")
    ada.page.keyboard.type(code.lower())
    tab_to(ada, "Nickname")
    ada.page.keyboard.type("Ada")
    tab_to(ada, "Student ID")
    ada.page.keyboard.type("id-of-ada\n")
    delivery(ada).to_have_text(f"Class {code}: all sent")
    phone = visit(path, at=school, color_scheme="dark", reduced_motion="reduce", **PHONE)
    bo = visit(path, at=school, plots=False)
    bo.page.fill("#join-name", MARKUP)
    for tab, student_id in ((phone, "id-2"), (bo, "id-3")):
        tab.page.fill("#join-id", student_id)
        tab.press("Join")
        delivery(tab).to_contain_text("all sent")
    expect(teacher.page.locator("#class-count")).to_have_text("3 students")
    return teacher, ada, phone, bo


def measure_through_a_restart(school, teacher, ada, phone, bo):
    press_by_keyboard(ada, "Run")
    expect(ada.page.get_by_role("button", name="It faded")).to_be_focused()
    ada.page.keyboard.press("Enter")
    press_by_keyboard(ada, "Send it in")
    expect(ada.page.locator("#class-reading")).to_contain_text(re.compile(r"σ = 0\.\d\d.* Sent"))
    for tab in (phone, bo):
        tab.press("Run")
    phone.press("It jumped")
    bo.press("It faded")
    expect(phone.page.locator("#class-reading")).to_contain_text("r fell by at most 0.")
    assert serious_violations(phone) == []
    assert phone.read("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]

    school.kill()
    for folder in ("units", "views", "server"):
        shutil.rmtree(school.cache / folder)
    phone.press("Send it in")
    expect(phone.page.locator("#notices")).to_contain_text("has not reached the teacher")
    delivery(phone).to_contain_text("not sent yet")
    school.start()
    delivery(phone).to_contain_text("all sent")
    bo.page.reload()
    bo.press("It faded")
    bo.press("Send it in")
    teacher.until(f"{POINTS} === 3")
    brief = ada.page.inner_text("#class-brief")
    ada.press("Take another K")
    expect(ada.page.locator("#class-brief")).not_to_have_text(brief)


def look_at_a_point(teacher):
    jumped = f"{TRACES}.find(({{ name }}) => name === 'it jumped')"
    click_on_map(teacher, *teacher.read(f"[{jumped}.x[0], {jumped}.y[0]]"))
    expect(teacher.page.locator("#point-detail")).to_contain_text("Student 2: K")
    teacher.until("plot('point').data?.at(-1)?.x.length === 21")
    assert serious_violations(teacher) == []
    press_by_keyboard(teacher, "Hide this point")
    teacher.until(f"{POINTS} === 2")
    teacher.press("Close")


def take_a_lesson(teacher, ada, phone, bo):
    teacher.press("Lessons")
    teacher.page.select_option("#class-lesson", "together")
    press_by_keyboard(teacher, "Think")
    expect(teacher.page.locator("#class-question")).to_have_text("What will r do?")
    press_by_keyboard(teacher, "Bring everyone to this step")
    expect(teacher.page.get_by_role("button", name=re.compile("Think ?3 students"))).to_be_visible()
    expect(bo.page.get_by_role("button", name="Fall")).to_be_visible()
    bo.page.context.set_offline(True)
    for tab, choice in ((ada, "Fall"), (phone, "Rise"), (bo, "Fall")):
        tab.press(choice)
    write(bo, f"{MARKUP} because they differ")
    delivery(bo).to_contain_text("not sent yet")
    press_by_keyboard(teacher, "Predictions (2)")
    bo.page.context.set_offline(False)
    expect(teacher.page.locator("#class-predictions strong")).to_have_text(["1", "2"])
    press_by_keyboard(teacher, "Answers (1)")
    written = teacher.page.locator("#class-answers li > *")
    expect(written).to_have_text([f"{MARKUP} because they differ", "Student 3"])
    assert "Ada" not in teacher.page.inner_text("#teach")
    press_by_keyboard(teacher, "Show names")
    expect(written.last).to_have_text(MARKUP)
    assert serious_violations(teacher) == []
    write(ada, "The fast ones leave.")
    expect(written).to_have_count(4)
    teacher.press("Welcome")
    expect(teacher.page.locator("#class-folds [open]")).to_have_count(0)


def write(tab, sentence):
    tab.page.fill("#lesson-answer", sentence)
    tab.press("Answer")


def mark(teacher):
    teacher.press("Marks")
    expect(teacher.page.locator("#mark-model")).to_have_text("It falls.")
    expect(teacher.page.get_by_role("option", selected=True).last).to_contain_text("The fast ones")
    expect(teacher.page.get_by_role("listbox")).to_be_focused()
    for key in ("4", "0", "Backspace", "h"):  # Faster than the server answers.
        teacher.page.keyboard.press(key)
    expect(teacher.page.locator("#mark-answers bdi")).to_have_text(
        ["Ada: 4 of 4", f"{MARKUP}: 2 of 4"]
    )
    teacher.press("Show names")
    expect(teacher.page.locator("#mark-answers bdi").first).to_have_text("Student 1: 4 of 4")
    teacher.press("Show names")
    assert serious_violations(teacher) == [] and "id-of-ada" not in teacher.page.content()
    rows = csv.DictReader(saved(teacher, "Gradebook for Moodle").splitlines())
    totals = {row["ID"]: row["Total"] for row in rows}
    assert totals == {"id-of-ada": "4.1", "id-2": "0.1", "id-3": "2.1"}
    teacher.press("Shared map")


def saved(tab, name):
    return tab.download(tab.page.get_by_role("button", name=name)).path().read_text("utf-8-sig")


def pause_and_steer(teacher, phone, bo):
    teacher.press("Pause everyone")
    expect(bo.page.get_by_role("dialog")).to_contain_text("paused the class")
    bo.page.keyboard.press("Escape")
    expect(bo.page.get_by_role("dialog")).to_be_visible()
    assert not bo.read("ring.playing")
    teacher.page.get_by_role("link", name="Explore").click()
    teacher.type(K=-0.21, L=60)
    teacher.page.get_by_role("link", name="Teach").click()
    teacher.press("Bring everyone to my set-up")
    expect(teacher.page.locator("#notices")).to_contain_text("K = -0.21")
    teacher.press("Let them go on")
    bo.until("ring.playing && ring.setup.K === -0.21 && ring.setup.L === 60")
    expect(bo.page.locator("#steering")).to_be_visible()
    phone.until("plot('map').layout?.meta.hidden")
    assert "tricritical point" not in phone.read("plot('map').data.map(({ name }) => name)")


def find_the_star(teacher, ada, phone):
    press_by_keyboard(teacher, "Ask for guesses")
    expect(ada.page.locator("#guess-sigma")).to_be_visible()
    tab_to(ada, "σ")
    ada.page.keyboard.type("0.2")
    tab_to(ada, "K")
    ada.page.keyboard.type("−0.2\n")
    phone.until(f"{POINTS} === 2")
    click_on_map(phone, 0.3, -0.1)
    expect(phone.page.locator("#guess-K")).not_to_have_value("")
    phone.press("Send my guess")
    expect(phone.page.locator("#class-guess-status")).to_contain_text("Sent")
    expect(teacher.page.locator("#map-status")).to_have_text("2 points, 2 guesses.")
    assert not {"tricritical point", "guesses"} & set(teacher.read(f"{TRACES}.map((t) => t.name)"))
    teacher.press("Reveal the atlas")
    expect(teacher.page.locator("#map-status")).to_contain_text("guess was σ = 0.25, K = −0.15")
    for tab in (teacher, phone):
        tab.until(f"{TRACES}.some(({{ name }}) => name === 'tricritical point')")
    assert serious_violations(phone) == []


def hand_over_the_computer(teacher, ada, bo):
    """Ada hands in and erases. Bo's browser leaves, and Bo comes back at her computer."""
    ada.press("Lab book")
    ada.press("Send to my teacher")
    teacher.press("Students")
    expect(teacher.page.locator("#roster")).to_contain_text("Student 1 · Ada · lab book sent")
    ada.press("Erase…")
    expect(ada.page.get_by_role("dialog")).to_contain_text("You will leave the class")
    with ada.page.expect_event("load"):
        ada.page.get_by_role("button", name=re.compile("^Erase")).click()
    expect(ada.page.locator("#join-form")).to_be_visible()
    delivery(ada).to_be_empty()
    teacher.page.fill("#roster-chosen", "3")
    teacher.press("Personal code")
    own = teacher.page.locator("dialog[open] pre").text_content()
    teacher.page.keyboard.press("Escape")
    expect(bo.page.locator("#class-who")).to_contain_text(own)
    ada.page.fill("#join-code", teacher.page.inner_text("#class-code"))
    ada.unfold(ada.page.locator("#join-own")).fill(own)
    ada.press("Join")
    expect(ada.page.locator("#class-who")).to_contain_text("student 3")
    ada.until(f"{RECORD}.then(({{ record }}) => window.count = record.work.length) && window.count")
    ada.press("Lab book")
    expect(ada.page.get_by_role("dialog")).to_contain_text("because they differ")
    assert "fast ones" not in ada.page.get_by_role("dialog").inner_text()


def download_elsewhere_and_delete(school, teacher, phone, bo):
    bo.page.get_by_role("link", name="Teach").click()
    expect(bo.page.locator("#teach-start")).to_be_visible()
    bo.page.goto(teacher.private)  # Only the fragment differs, so nothing is loaded again.
    expect(bo.page.locator("#class-count")).to_contain_text("3 students")
    assert bo.page.url == f"{school.url}/lab/teach"
    bo.page.reload()
    bo.press("Download or delete")
    rows = csv.DictReader(saved(bo, "Answers (CSV)").splitlines())
    assert [(row["name"], row["prediction"]) for row in rows] == [
        ("Ada", "Fall"),
        ("", "Rise"),
        (f"'{MARKUP}", "Fall"),
    ]
    assert serious_violations(bo) == []
    points = json.loads(saved(bo, "Everything (JSON)"))["points"]
    assert [point["hidden"] for point in points] == [False, True, False]
    books = bo.download(bo.page.get_by_role("button", name="Lab books of 1 student"))
    assert b"The fast ones leave." in zipfile.ZipFile(books.path()).read("001-Ada.html")
    bo.page.on("dialog", lambda question: question.accept())
    bo.press("Delete the class")
    expect(phone.page.locator("#notices")).to_contain_text("Your class has ended")
    expect(teacher.page.locator("#teach-start")).to_contain_text("has been deleted")


def test_a_whole_class(visit, school):
    tabs = teacher, ada, phone, bo = gather(visit, school)
    measure_through_a_restart(school, *tabs)
    look_at_a_point(teacher)
    take_a_lesson(*tabs)
    mark(teacher)
    pause_and_steer(teacher, phone, bo)
    find_the_star(teacher, ada, phone)
    hand_over_the_computer(teacher, ada, bo)
    download_elsewhere_and_delete(school, teacher, phone, bo)
    assert "Traceback" not in school.log
    for tab in tabs:  # The browser logs each request that fails or is refused.
        tab.page.close()
        tab.errors[:] = [text for text in tab.errors if "Failed to load resource" not in text]
