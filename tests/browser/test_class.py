"""A whole class: a teacher, a student at the keyboard, one on a phone, and one who is offline."""

import csv
import json
import re
import shutil

import pytest
from playwright.sync_api import expect

from tests.browser.test_classroom import serious_violations
from tests.support.browser import PHONE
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
outcomes = [{ choice = 2, says = "It falls." }]
"""
MARKUP = "=<img src=x onerror=alert(1)>"
TRACES = "document.querySelector('.class-map .area').data"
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
        e === document.body ||
            getComputedStyle(e.type === 'radio' ? e.nextElementSibling : e).outlineStyle !== 'none',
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
    tab.page.locator(".class-map").scroll_into_view_if_needed()
    x, y = tab.read(
        f"""((area) => {{
            const box = area.getBoundingClientRect();
            const {{ xaxis: x, yaxis: y }} = area._fullLayout;
            return [box.x + x._offset + x.l2p({sigma}), box.y + y._offset + y.l2p({K})];
        }})(document.querySelector('.class-map .area'))"""
    )
    tab.page.mouse.move(x, y)
    tab.page.mouse.click(x, y, delay=100)


def delivery(tab):
    return expect(tab.page.locator("#class-delivery"))


def gather(visit, school):
    teacher = visit("lab/teach", at=school)
    expect(teacher.page.locator("#teach-start")).to_contain_text("cannot reach 127.0.0.1")
    assert serious_violations(teacher) == []
    press_by_keyboard(teacher, "Start a class")
    link = teacher.page.locator("#class-link:not(:empty)").inner_text()
    expect(teacher.page.get_by_role("img", name="QR code")).to_be_visible()
    path, code = link.removeprefix(f"{school.url}/"), teacher.page.inner_text("#class-code")
    assert path == f"lab/join?code={code}"

    ada = visit("lab/join", at=school, plots=False, reduced_motion="reduce")
    expect(ada.page.get_by_role("heading", name="Join a class")).to_be_focused()
    tab_to(ada, "Class code")
    ada.page.keyboard.type("AAAAAA\n")
    expect(ada.page.locator("#join-form .problem")).to_contain_text("No class has that code")
    assert serious_violations(ada) == []
    ada.page.keyboard.press("Control+A")
    ada.page.keyboard.type(code.lower())
    tab_to(ada, "Nickname")
    ada.page.keyboard.type("Ada\n")
    delivery(ada).to_have_text(f"Class {code}: all sent")
    phone = visit(path, at=school, color_scheme="dark", reduced_motion="reduce", **PHONE)
    phone.press("Join")
    delivery(phone).to_contain_text("all sent")
    bo = visit(path, at=school, plots=False)
    bo.page.fill("#join-name", MARKUP)
    bo.press("Join")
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
    brief = ada.page.inner_text("#class-ramp .question")
    ada.press("Take another K")
    expect(ada.page.locator("#class-ramp .question")).not_to_have_text(brief)


def look_at_a_point(teacher):
    jumped = f"{TRACES}.find(({{ name }}) => name === 'it jumped')"
    click_on_map(teacher, *teacher.read(f"[{jumped}.x[0], {jumped}.y[0]]"))
    expect(teacher.page.locator("#point-detail")).to_contain_text("Student 2: K")
    teacher.until("document.querySelector('#point-detail .area').data?.at(-1).x.length === 21")
    assert serious_violations(teacher) == []
    press_by_keyboard(teacher, "Hide this point")
    teacher.until(f"{POINTS} === 2")


def take_a_lesson(teacher, ada, phone, bo):
    tab_to(teacher, "Shared map")
    teacher.page.keyboard.press("ArrowRight")
    teacher.page.select_option("#class-lesson", "together")
    press_by_keyboard(teacher, "Think")
    press_by_keyboard(teacher, "Bring everyone to this step")
    expect(teacher.page.get_by_role("button", name="Think")).to_contain_text("3 students")
    bo.page.context.set_offline(True)
    for tab, choice in ((ada, "Fall"), (phone, "Rise"), (bo, "Fall")):
        tab.press(choice)
    bo.page.fill("#lesson-answer", f"{MARKUP} because they differ")
    bo.press("Answer")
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
    teacher.page.get_by_text("Shared map", exact=True).click()


def pause_and_steer(teacher, bo):
    teacher.press("Pause everyone")
    expect(bo.page.get_by_role("dialog")).to_contain_text("paused the class")
    bo.page.keyboard.press("Escape")
    expect(bo.page.get_by_role("dialog")).to_be_visible()
    assert not bo.read("ring.playing")
    teacher.read("kuramoto.explore.form.set({ K: -0.21, L: 60 })")
    teacher.press("Bring everyone to my set-up")
    teacher.press("Let them go on")
    bo.until("ring.playing && ring.setup.K === -0.21 && ring.setup.L === 60")
    expect(bo.page.locator("#steering")).to_be_visible()


def find_the_star(teacher, ada, phone):
    press_by_keyboard(teacher, "Ask for guesses")
    expect(ada.page.locator("#guess-sigma")).to_be_visible()
    tab_to(ada, "σ")
    ada.page.keyboard.type("0.2")
    tab_to(ada, "K")
    ada.page.keyboard.type("−0.2\n")
    phone.until(f"{POINTS} === 2")
    click_on_map(phone, 0.3, -0.1)
    phone.press("Send my guess")
    expect(phone.page.locator("#class-guess-status")).to_contain_text("Sent")
    expect(teacher.page.locator("#map-status")).to_have_text("2 points, 2 guesses.")
    assert "published star" not in teacher.read(f"{TRACES}.map(({{ name }}) => name)")
    teacher.press("Reveal the atlas")
    expect(teacher.page.locator("#map-status")).to_contain_text("guess was σ = 0.25, K = −0.15")
    for tab in (teacher, phone):
        tab.until(f"{TRACES}.some(({{ name }}) => name === 'published star')")
    assert serious_violations(phone) == []


def download_elsewhere_and_delete(visit, school, teacher, ada):
    teacher.press("Private link")
    private = teacher.page.locator("dialog pre").text_content()
    home = visit(private.removeprefix(f"{school.url}/"), at=school, plots=False)
    home.press("Download or delete")
    assert home.page.url == f"{school.url}/lab/teach"
    assert serious_violations(home) == []
    answers, everything = (
        home.download(home.page.get_by_role("button", name=name)).path().read_text("utf-8-sig")
        for name in ("Answers (CSV)", "Everything (JSON)")
    )
    assert [(row["name"], row["prediction"]) for row in csv.DictReader(answers.splitlines())] == [
        ("Ada", "Fall"),
        ("", "Rise"),
        (f"'{MARKUP}", "Fall"),
    ]
    assert [point["hidden"] for point in json.loads(everything)["points"]] == [False, True, False]
    home.page.on("dialog", lambda question: question.accept())
    home.press("Delete the class")
    expect(ada.page.locator("#notices")).to_contain_text("Your class has ended")
    expect(teacher.page.locator("#teach-start")).to_contain_text("has been deleted")
    return home


def test_a_whole_class(visit, school):
    tabs = teacher, ada, phone, bo = gather(visit, school)
    measure_through_a_restart(school, *tabs)
    look_at_a_point(teacher)
    take_a_lesson(*tabs)
    pause_and_steer(teacher, bo)
    find_the_star(teacher, ada, phone)
    home = download_elsewhere_and_delete(visit, school, teacher, ada)
    assert "Traceback" not in school.log
    for tab in (*tabs, home):  # The browser logs each request that fails or is refused.
        tab.page.close()
        tab.errors[:] = [text for text in tab.errors if "Failed to load resource" not in text]


def test_somebody_who_has_joined_no_class_sends_nothing(visit):
    tab = visit("lessons?lesson=2-classic", plots=False)
    tab.until("ring.setup")
    assert [url for url in tab.requests if "class/" in url] == []
    tab.page.get_by_role("link", name="Join").click()
    expect(tab.page.locator("#join-code")).to_be_visible()
    tab.page.get_by_role("link", name="Lessons").click()
    expect(tab.page.locator("#lesson h2")).to_be_visible()
    tab.page.wait_for_timeout(2500)
    assert [url for url in tab.requests if "_class/" in url and "blank-map" not in url] == []
