"""Joining a class and leaving it: whose work is sent, and under whom it is filed."""

from playwright.sync_api import expect

from kuramoto_dash.teaching.classes import enrolment
from kuramoto_dash.teaching.classes.database import Database
from kuramoto_dash.teaching.classes.keys import new_key
from kuramoto_dash.teaching.classes.messages import Direction, Joining, Summons
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.teaching.marking.book_file import read_book
from tests.browser.test_class import delivery
from tests.support.browser import PHONE, SCRIPT
from tests.support.processes import wait_until


def test_a_try_made_while_the_classs_scripts_were_missing_is_sent_after_a_reload(visit, server):
    database = Database(server.cache / "classes")
    teacher = Teacher.start(database, new_key())
    tab = visit(f"join?code={teacher.room['code']}", plots=False)
    tab.press("Join")
    delivery(tab).to_contain_text("all sent")
    tab.intercept("**/class/start.js")
    tab.page.goto(f"{server.url}/lessons?lesson=1-synchrony")
    expect(tab.page.locator("#notices")).to_contain_text("Nothing is being sent")
    tab.page.locator("#lesson .answers button").first.click()
    tab.page.unroute("**/class/start.js")
    tab.page.reload()
    delivery(tab).to_contain_text("Class")
    wait_until(teacher.tries, "the try")
    assert [each["choice"] for each in teacher.tries()] == [1]
    tab.errors.clear()  # Of the script that was kept from it.


def test_the_next_student_hands_in_nothing_of_one_who_left_without_erasing(visit, server):
    teacher = Teacher.start(Database(server.cache / "classes"), new_key())
    tab = visit("join", plots=False)
    tab.page.on("dialog", lambda question: question.accept())
    for name, is_second in (("Ada", False), ("Cy", True)):
        tab.page.fill("#join-code", teacher.room["code"])
        tab.page.fill("#join-name", name)
        tab.press("Join")
        delivery(tab).to_contain_text("all sent")
        expect(tab.page.locator("#whose-work")).to_have_text(name)
        tab.page.goto(f"{server.url}/lessons?lesson=1-synchrony")
        tab.page.locator("#lesson .answers button").first.click()
        wait_until(lambda second=is_second: len(teacher.tries()) > second, "the try")
        tab.press("Lab book")
        tab.page.get_by_label("My note").fill(f"A note of {name}")
        tab.press("Send to my teacher")
        expect(tab.page.get_by_role("dialog")).to_contain_text("Your teacher has it")
        (file,) = teacher.books_of(1 + is_second)
        book = read_book(file, {})
        assert (b"A note of Ada" in file) != is_second
        assert book.name == name
        assert [each["id"] for each in book.tries] == [teacher.tries()[-1]["id"]]
        tab.page.keyboard.press("Escape")
        tab.page.get_by_role("link", name="Join").click()
        with tab.page.expect_event("load"):
            tab.press("Leave the class")
        tab.until("true")


def test_a_class_with_ids_is_joined_at_the_first_try_on_a_phone_with_an_input_method(visit, server):
    teacher = Teacher.start(Database(server.cache / "classes"), new_key(), asks_id=True)
    tab = visit(f"join?code={teacher.room['code']}", plots=False, **PHONE)
    box = tab.page.get_by_label("Student ID", exact=True)
    expect(box).to_have_attribute("autocapitalize", "none")
    box.fill("ｂ２０")
    box.dispatch_event("keydown", {"key": "Enter", "isComposing": True})
    box.dispatch_event("keydown", {"key": "Enter", "keyCode": 229})
    box.press("End")
    box.press_sequentially("26")
    in_dash = f"dash_component_api.getLayout('{box.get_attribute('id')}').props"
    tab.until(f"{in_dash}.value === 'ｂ２０26'")  # Dash has handled the keys before these too.
    assert not tab.read(f"{in_dash}.n_submit")
    box.press("Enter")
    delivery(tab).to_contain_text("all sent")
    assert [each["student_id"] for each in teacher.students()] == ["b2026"]


def test_a_latecomer_sees_their_code_and_a_pause_ends_only_as_the_teacher_says(visit, server):
    teacher = Teacher.start(Database(server.cache / "classes"), new_key())
    teacher.direct(Direction(summons=Summons(to="step", lesson="3-neighbours", step=5)))
    tab = visit(f"join?code={teacher.room['code']}", plots=False)
    tab.press("Join")
    delivery(tab).to_contain_text("all sent")
    expect(tab.page.locator("#class-who strong")).to_be_visible()
    tab.press("Go to where the class is")
    expect(tab.page.locator("#lesson h2")).to_have_text("Say why: the threshold")
    teacher.direct(Direction(paused=True))
    cover = tab.page.get_by_role("dialog", name="paused the class")
    expect(cover).to_be_visible()
    for _ in range(3):  # Chrome lets a page refuse only the first.
        tab.page.keyboard.press("Escape")
        assert cover.is_visible()
    teacher.remove([1])
    delivery(tab).to_contain_text("you were removed")
    assert not cover.is_visible()
    tab.forgive("Failed to load resource")


def test_a_teacher_merges_two_students_and_removes_a_stranger(visit, server):
    database, key = Database(server.cache / "classes"), new_key()
    code = Teacher.start(database, key).room["code"]
    for _ in range(3):
        enrolment.join(database, Joining(key=new_key(), code=code))
    tab = visit(f"teach#{key}", plots=False)
    tab.page.on("dialog", lambda question: question.accept())
    tab.press("Students")
    for chosen, deed, left in (("1, 3", "Merge two", [1, 2]), ("2", "Remove", [1])):
        tab.page.fill("#roster-chosen", chosen)
        tab.press(deed)
        lines = "\n".join(f"Student {number} · nothing sent" for number in left)
        expect(tab.page.locator("#roster")).to_have_text(lines)


def test_somebody_who_has_joined_no_class_sends_nothing(visit):
    tab = visit("lessons?lesson=2-classic", plots=False)
    tab.page.clock.install()
    tab.reload()  # The clock controls only the timers that are set after it is installed.
    tab.until("ring.setup")
    expect(tab.page.locator("#lesson h2")).to_be_visible()  # By then all its scripts have come.
    assert [url for url in tab.requests if "class/" in url] == []
    tab.page.get_by_role("link", name="Join").click()
    expect(tab.page.locator("#join-code")).to_be_visible()
    tab.until(SCRIPT.format("class/start"))
    tab.page.get_by_role("link", name="Lessons").click()
    expect(tab.page.locator("#lesson h2")).to_be_visible()
    for _ in range(3):
        tab.page.clock.fast_forward(20_000)  # A student's page syncs every few seconds.
    with tab.page.expect_response("**/health"):  # Any earlier request has been noted by then.
        tab.read("void fetch('health')")
    assert [url for url in tab.requests if "_class/" in url] == []
