"""Whose work is it? Students who share a computer, change device, or lose their connection."""

import json

import pytest
from playwright.sync_api import expect

from kuramoto_dash.teaching.classes.database import Database
from kuramoto_dash.teaching.classes.keys import new_key
from kuramoto_dash.teaching.classes.teacher import Teacher
from tests.browser.test_book import BOOK, content, downloaded
from tests.browser.test_class import delivery
from tests.browser.test_classroom import serious_violations
from tests.browser.test_lessons import answer, go_to
from tests.classes.test_migration import VERSION_2, restore_version_2
from tests.support.browser import RECORD
from tests.support.processes import Server, wait_until

LESSON = "lessons?lesson=3-neighbours"
STORE_AS_VERSION_2 = """(stored) => new Promise((done) => {
    Object.assign(localStorage, stored.localStorage);
    Object.assign(sessionStorage, stored.sessionStorage);
    const request = indexedDB.open("kuramoto-lab-book @/", 2);
    request.onupgradeneeded = () => {
        const store = request.result.createObjectStore("entries", { keyPath: "id" });
        stored.labBook.forEach((entry) => store.put(entry));
    };
    request.onsuccess = () => done(request.result.close());
})"""


@pytest.fixture
def teacher(server):
    return Teacher.start(Database(server.cache / "classes"), new_key())


def open_page(tab, path):
    tab.page.goto(f"{'/'.join(tab.page.url.split('/')[:3])}/{path}")
    tab.until("true")


def join(tab, teacher, name="", personal_code=""):
    open_page(tab, f"join?code={teacher.room['code']}")
    tab.page.fill("#join-name", name)
    tab.unfold(tab.page.locator("#join-own")).fill(personal_code)
    tab.press("Join")
    delivery(tab).to_contain_text("all sent")
    return tab.page.inner_text("#class-who strong")


def write(tab, sentence, path=LESSON):
    open_page(tab, path)
    go_to(tab, 6)
    answer(tab, sentence)


def whose(tab):
    return expect(tab.page.locator("#whose-work"))


def lesson(tab):
    return expect(tab.page.locator("#lesson"))


def answers_in_book(tab):
    tab.press("Lab book")
    found = [entry.get("answer") for entry in downloaded(tab)["entries"]]
    tab.press("Close")
    return found


def change_person(tab, label, typed, button):
    tab.press("Not you?")
    tab.page.get_by_role("dialog").get_by_label(label).fill(typed)
    with tab.page.expect_event("load"):
        tab.press(button)
    tab.until("true")


def test_the_next_student_is_asked_and_only_a_personal_code_leads_back(visit, teacher):
    tab = visit(plots=False)
    whose(tab).to_have_text("Guest")
    code = join(tab, teacher, "Ada")
    write(tab, "Ada's own words.")
    long_ago = "record.setFact('last active', Date.now() - 11 * 60_000)"
    tab.read(f"{RECORD}.then(({{ record }}) => {long_ago})")
    tab.page.close()
    tab = visit(f"join?code={teacher.room['code']}", beside=tab)
    whose(tab).to_have_text("Ada")
    expect(tab.page.get_by_role("dialog")).to_contain_text("belongs to Ada")
    assert serious_violations(tab) == []
    with tab.page.expect_event("load"):
        tab.press("No, start my own work")
    join(tab, teacher, "Bo")
    write(tab, "Bo's own words.")
    assert answers_in_book(tab) == ["Bo's own words."]

    tab.press("Not you?")
    tab.page.get_by_label("Your personal code").last.fill("CDFG-3467")
    tab.press("Go back to my work")
    expect(tab.page.get_by_role("dialog")).to_contain_text("No work in this browser has that")
    assert "Ada" not in tab.page.get_by_role("dialog").inner_text()
    assert serious_violations(tab) == []
    tab.press("Close")
    change_person(tab, "Your personal code", code.lower(), "Go back to my work")
    whose(tab).to_have_text("Ada")
    lesson(tab).to_contain_text("Ada's own words.")
    sent = [(each["student"], each["answer"]) for each in teacher.tries()]
    assert sent == [(1, "Ada's own words."), (2, "Bo's own words.")]


def test_work_that_was_left_unsent_goes_under_its_own_student(visit, teacher):
    tab = visit(plots=False)
    join(tab, teacher, "Ada")
    tab.intercept("**/_class/*")
    write(tab, "Written offline.")
    tab.press("Lab book")
    tab.press("Send to my teacher")
    expect(tab.page.get_by_role("dialog")).to_contain_text("book waits in this browser")
    tab.reload()
    delivery(tab).to_contain_text("not sent yet")
    change_person(tab, "Your name", "Bo", "Start my own work")
    tab.page.unroute("**/_class/*")
    join(tab, teacher, "Bo")
    (book,) = wait_until(lambda: teacher.books_of(1), "Ada's book")
    assert content(book.decode())["name"] == "Ada"
    assert [(each["student"], each["answer"]) for each in teacher.tries()] == [
        (1, "Written offline.")
    ]
    tab.forgive("Failed to load resource")


def test_a_student_who_was_removed_with_work_unsent_joins_again_and_sends_it(visit, teacher):
    tab = visit(plots=False)
    join(tab, teacher, "Ada")
    tab.intercept("**/_class/*")
    write(tab, "Written offline.")
    teacher.remove(teacher.idle_students())
    tab.page.unroute("**/_class/*")
    delivery(tab).to_contain_text("you were removed")
    tab.follow("Join")
    tab.press("Leave the class")
    join(tab, teacher, "Ada")
    tab.press("It is mine: add it")
    (sent,) = wait_until(teacher.tries, "the try")
    assert (sent["student"], sent["answer"]) == (2, "Written offline.")
    tab.press("Lab book")
    tab.press("Erase…")
    with tab.page.expect_event("load"):
        tab.press("Erase the book and all progress")
    assert "Written offline" not in str(tab.page.evaluate("Object.values(localStorage)"))
    tab.forgive("Failed to load resource")


def test_on_a_new_device_notes_and_plots_come_back_and_sending_only_adds(visit, teacher):
    laptop = visit("?L=50&dwell=5")
    laptop.press("Ramp")
    laptop.until("Object.keys(localStorage).some((key) => key.includes(' result '))")
    laptop.read(f"{BOOK}.then((book) => book.attachments.put([]))")  # The plot is stored by then.
    code = join(laptop, teacher, "Ada")
    laptop.press("It is mine: add it")
    expect(laptop.page.locator("#class-earlier")).to_be_hidden()
    laptop.until("window.Plotly.toImage")
    laptop.press("Lab book")
    laptop.page.get_by_label("My note").fill("From the laptop.")
    laptop.press("Send to my teacher")
    expect(laptop.page.get_by_role("dialog")).to_contain_text("Your teacher has it.")

    phone = visit(plots=False)
    join(phone, teacher, personal_code=code)
    write(phone, "From the phone.")
    phone.press("Lab book")
    phone.press("Send to my teacher")
    expect(phone.page.get_by_role("dialog")).to_contain_text("Your teacher has it.")
    (book,) = (each.decode() for each in teacher.books_of(1))
    assert all(part in book for part in ("From the laptop.", "From the phone.", "data:image/png"))
    phone.press("Close")
    phone.press("Lab book")
    expect(phone.page.get_by_label("My note").last).to_have_value("From the laptop.")
    expect(phone.page.locator(".entry img")).to_have_count(1)


def test_a_draft_outlasts_the_browser_and_an_answer_is_in_the_book_at_once(visit):
    tab = visit(LESSON, plots=False)
    go_to(tab, 6)
    tab.page.fill("#lesson-answer", "Half a sen")
    tab.page.close()
    tab = visit(LESSON, beside=tab)
    expect(tab.page.locator("#lesson-answer")).to_have_value("Half a sen")
    with tab.page.expect_event("load"):
        tab.read("(document.querySelector('#lesson form').requestSubmit(), location.reload())")
    tab.until("true")
    expect(tab.page.locator("#lesson blockquote")).to_contain_text("Half a sen")
    assert answers_in_book(tab) == ["Half a sen"]


def test_ones_own_file_restores_progress_and_anothers_is_kept_apart(visit, tmp_path):
    home = visit(plots=False)
    write(home, "Ada's answer.", f"{LESSON}&assignment=1")
    purpose = home.page.inner_text(".purpose")
    home.press("Lab book")
    home.page.get_by_label("Your name").fill("Ada")
    home.page.get_by_label("Student ID").fill("007")
    home.download(home.page.get_by_role("button", name="Download")).save_as(file := tmp_path / "a")

    elsewhere = visit(f"{LESSON}&assignment=1", plots=False)
    lesson(elsewhere).to_contain_text("This is your assignment")
    elsewhere.press("Lab book")
    elsewhere.upload("Open a file…", file)
    elsewhere.press("This is my book: go on with it")
    assert downloaded(elsewhere)["owner"] == content(file.read_text("utf-8"))["owner"]
    expect(elsewhere.page.locator(".purpose")).to_have_text(purpose)
    elsewhere.page.close()

    lab = visit(plots=False)
    write(lab, "Bo's answer.")
    lab.press("Lab book")
    lab.page.get_by_label("Your name").fill("Bo")
    lab.upload("Open a file…", file)
    expect(lab.page.get_by_role("dialog")).to_contain_text("belongs to Bo")
    lab.press("This is my book: go on with it")
    expect(lab.page.get_by_label("Student ID")).to_have_value("007")
    lab.press("Close")
    whose(lab).to_have_text("Ada")
    expect(lab.page.locator(".purpose")).to_have_text(purpose)
    lesson(lab).to_contain_text("Ada's answer.")
    lab.press("Not you?")
    with lab.page.expect_event("load"):
        lab.press("Open")
    lab.until("true")
    lab.press("Lab book")
    book = downloaded(lab)
    assert (book["name"], book["student_id"], len(book["entries"])) == ("Bo", "", 1)


def test_the_page_says_whether_it_shows_practice_or_the_assignment(visit):
    tab = visit(plots=False)
    write(tab, "For practice.")
    write(tab, "For the assignment.", "lessons?assignment=1&lesson=3-neighbours")
    lesson(tab).to_contain_text("This is your assignment")
    tab.press("Show my practice")
    lesson(tab).to_contain_text("For practice.")
    tab.reload()
    lesson(tab).to_contain_text("This is practice")
    tab.press("All lessons")
    tab.press("Show my assignment")
    expect(tab.page.locator("[data-lesson='3-neighbours']")).to_contain_text("assignment, 1 of 6")
    change_person(tab, "Your name", "Bo", "Start my own work")
    expect(tab.page.locator("[data-lesson='3-neighbours']")).to_contain_text("assignment, 10 min")


def test_a_browser_and_a_class_as_commit_b098f5b_stored_them_open_whole(visit, warm):
    folder = restore_version_2()
    stored = json.loads((VERSION_2 / "browser.json").read_text("utf-8"))
    with Server(warm, classes_dir=folder) as server:
        tab = visit(at=server, plots=False)
        tab.page.wait_for_function(STORE_AS_VERSION_2, arg=stored)
        open_page(tab, LESSON)
        tab.press("Yes, go on")
        delivery(tab).to_have_text("Class XPQMTW: all sent")
        expect(tab.page.locator("#lesson-answer")).to_have_value("Half a sent")
        teacher = Teacher(Database(folder), "1" * 32)
        assert [each.get("choice") for each in teacher.tries_of(1)] == [None, 2]
        assert [guess["K"] for guess in teacher.guesses()] == [-0.18]

        tab.press("Lab book")
        book = downloaded(tab)
        entries = {entry["id"]: entry for entry in book["entries"]}
        assert (book["name"], book["student_id"], book["lacks"]) == ("Zoë", "007", "")
        purposes = {None: "practice", 807888: "assignment", 832173: "class"}
        for old in stored["labBook"]:
            new = entries.pop(old["id"])
            assert new["reply"]["text"] == old.pop("reply")
            assert len(new["pictures"]) == len(old.pop("pictures", []))
            assert old.pop("source").startswith(new["source"]) and old.items() <= new.items()
            assert new.get("made_for") == (purposes[old.get("seed")] if "lesson" in old else None)
        assert entries == {}
        tab.press("Send to my teacher")
        expect(tab.page.get_by_role("dialog")).to_contain_text("Your teacher has it.")
        assert len(teacher.books_of(1)) == 1
        assert [key for key in stored["localStorage"] if tab.read(f"localStorage[{key!r}]")] == []

        teacher.delete()
        tab.press("Close")
        lesson(tab).to_contain_text("Assignment: they push")
        tab.press("Show my class work")
        lesson(tab).to_contain_text("This is your work from a class.")
        tab.press("Show my practice")
        expect(tab.page.locator("#lesson .steps .done")).to_have_count(2)
        tab.page.close()
        tab.forgive("Failed to load resource")
