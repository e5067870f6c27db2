"""The Marks board, over a connection that is slow or drops."""

import pytest
from playwright.sync_api import expect

from kuramoto_dash.teaching.classes import enrolment
from kuramoto_dash.teaching.classes.database import Database
from kuramoto_dash.teaching.classes.keys import new_key
from kuramoto_dash.teaching.classes.messages import Joining
from kuramoto_dash.teaching.classes.student import Student
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.teaching.library import read_lessons
from tests.browser.test_classroom import serious_violations
from tests.support.books import every_step

STUDENTS = 30
FIRST = "3-neighbours Say why: the threshold"


@pytest.fixture
def board(visit, server):
    """The teacher of a class that has done lessons 3 and 4, and their tab on the first sentence."""
    database, key = Database(server.cache / "classes"), new_key()
    teacher = Teacher.start(database, key)
    lessons = {name: each for name, each in read_lessons(None).lessons.items() if name[0] in "34"}
    for number in range(1, STUDENTS + 1):
        enrolment.join(database, Joining(key=(own := new_key()), code=teacher.room["code"]))
        Student(database, own).send(dict(enumerate(every_step(lessons, number))))
    tab = visit(f"teach#{key}", plots=False)
    tab.press("Marks")
    expect(tab.page.get_by_role("listbox")).to_be_focused()
    return teacher, tab


def marks(teacher):
    return {mark["try"].removesuffix(f" {FIRST}"): mark["points"] for mark in teacher.marks()}


def saving(tab):
    return expect(tab.page.locator("#mark-saving"))


def highlighted(tab):
    return tab.page.locator("#mark-answers [aria-selected=true]")


def test_keys_typed_while_the_connection_is_down_mark_the_right_answers(board):
    teacher, tab = board
    tab.intercept("**/_class/marks")
    for key in ("3", "h", "2", "Backspace", "Backspace", "1", "Space", "f"):
        tab.page.keyboard.press(key)
    expect(highlighted(tab)).to_contain_text("Student 5")
    saving(tab).to_contain_text("4 marks are not saved yet. The server is not answering.")
    expect(tab.page.locator("#mark-answers li").first).to_contain_text("3 of 3 (not saved)")
    tab.press("For Canvas")
    expect(tab.page.locator("#mark-problem")).to_contain_text("missing from the gradebook")
    assert serious_violations(tab) == []
    tab.reload()
    tab.page.unroute("**/_class/marks")
    tab.press("Marks")
    saving(tab).to_have_text("27 of 30 answers here are still to mark. Every mark is saved.")
    for key in ("Home", "Space", "Backspace"):  # It passes over a mark, and leaves it.
        tab.page.keyboard.press(key)
    expect(highlighted(tab)).to_contain_text("Student 1: 3 of 3")
    assert marks(teacher) == {"1": 3, "2": 1, "4": 3}
    tab.forgive("Failed to load resource")


def test_with_a_slow_link_every_press_counts_and_the_highlight_stays_in_view(board):
    teacher, tab = board
    link = tab.page.context.new_cdp_session(tab.page)
    slow = {"offline": False, "latency": 400, "downloadThroughput": -1, "uploadThroughput": -1}
    link.send("Network.enable")
    link.send("Network.emulateNetworkConditions", slow)
    for _ in range(STUDENTS // 3):
        for name in ("None", "Half", "Full"):
            expect(highlighted(tab)).to_be_in_viewport(ratio=0.99)
            tab.press(name)
    saving(tab).to_have_text("0 of 30 answers here are still to mark. Every mark is saved.")
    assert marks(teacher) == {str(n + 1): 1.5 * (n % 3) for n in range(STUDENTS)}
    expect(tab.page.locator("#mark-standing")).to_contain_text("30 answers, in 1 question")
    tab.press("For Canvas")
    expect(tab.page.get_by_role("dialog")).to_contain_text("The totals count each as 0")
    assert tab.download(tab.page.get_by_role("button", name="Download anyway"))
    tab.press("Go on marking")
    tab.page.get_by_role("listbox").press("Enter")
    saving(tab).to_contain_text("30 of 30 answers here are still to mark")
    assert "4-hysteresis" in tab.page.input_value("#mark-item")


def test_any_answer_is_marked_again_a_slip_marks_nobody_and_a_try_is_struck(board):
    teacher, tab = board
    tab.page.keyboard.type("1,2")
    expect(tab.page.locator("#mark-problem")).to_contain_text("“,” is not a mark")
    tab.page.locator("#mark-answers li").first.click()
    tab.page.get_by_label("Other points").fill("2,5")
    tab.press("Give")
    saving(tab).to_have_text("29 of 30 answers here are still to mark. Every mark is saved.")
    assert marks(teacher) == {"1": 2.5}
    tab.press("This student's tries")
    tab.press("Strike")
    expect(tab.page.locator("#student-status")).to_have_text("The try is struck.")
    assert serious_violations(tab) == []
    assert [each["id"] for each in teacher.struck_tries()] == [f"2 {FIRST}"]
    tab.press("Close")
    saving(tab).to_contain_text("28 of 29 answers here are still to mark")
    tab.page.select_option("#mark-item", index=0)
    expect(highlighted(tab)).to_contain_text("Student 1: 0.1 of 0.1")


def test_the_keys_mark_again_when_the_teacher_comes_back_from_another_board(board):
    teacher, tab = board
    tab.page.keyboard.press("3")
    tab.page.locator("#show-map").click()
    expect(tab.page.get_by_role("listbox")).to_be_hidden()
    tab.press("Marks")
    expect(tab.page.get_by_role("listbox")).to_be_focused()
    tab.page.keyboard.press("2")
    saving(tab).to_have_text("28 of 30 answers here are still to mark. Every mark is saved.")
    assert marks(teacher) == {"1": 3, "2": 2}
