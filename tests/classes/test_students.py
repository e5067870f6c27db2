"""Who is who: the way back in, and what a teacher can do about strangers and doubles."""

import pytest

from kuramoto_dash.teaching.classes.answers import works_of
from kuramoto_dash.teaching.classes.limits import LimitError, NeedsIdError, UnknownError
from tests.support.classes import Person, Teacher


def test_a_personal_code_brings_a_student_back_and_a_name_or_id_does_not(app):
    teacher, other = Teacher(app, asks_id=True), Teacher(app)
    ada = teacher.admit("Ada", student_id="s1")
    ada.answer(answer="mine")
    namesake = teacher.admit("Ada", student_id="s1")
    assert (namesake.state["student"], namesake.post("tries").json["tries"]) == (2, [])
    code = ada.state["personal_code"]
    teacher.order(closed=True)
    phone = teacher.admit(personal_code=f" {code.lower()} ")
    assert phone.state == ada.state and phone.post("tries").json["tries"][0]["answer"] == "mine"
    for room, wrong in ((teacher, "s1"), (teacher, ""), (other, code)):
        with pytest.raises(UnknownError, match="Nobody in this class has that code"):
            room.admit(personal_code=wrong)
    with pytest.raises(LimitError, match="closed to newcomers"):
        teacher.admit(student_id="s2")


def test_an_id_is_stored_only_where_it_is_asked_for(app, teacher):
    assert teacher.admit(student_id="s1").state["student_id"] == ""
    with pytest.raises(NeedsIdError):
        Teacher(app, asks_id=True).admit("Ada", student_id=" ")


def test_a_removed_student_is_told_and_their_number_and_seed_are_not_given_again(teacher):
    ada, stranger = teacher.admit(), teacher.admit()
    ada.answer(answer="mine")
    assert teacher.idle_students() == [2]
    stranger.answer(answer="spam")
    stranger.send_point()
    seed = stranger.state["seed"]
    teacher.remove([2])
    assert stranger.answer(choice=1).json["refusal"] == "removed"
    assert (teacher.answers(), teacher.points()) == ([(None, "mine")], [])
    newcomer = teacher.admit().state
    assert newcomer["student"] == 3 and newcomer["seed"] > seed


def test_two_students_become_one_with_the_work_of_both(teacher):
    laptop, phone = teacher.admit(), teacher.admit("Ada")
    laptop.answer(id="both", choice=1)
    phone.answer(id="both", answer="because")
    phone.answer(title="later", choice=2)
    phone.send_point()
    phone.guess(0.2, -0.2)
    teacher.give(2, "both", 3)
    codes = [each.state["personal_code"] for each in (laptop, phone)]
    teacher.merge(2, 1)
    assert [teacher.admit(personal_code=code).state for code in codes] == [laptop.state] * 2
    assert phone.state == laptop.state and phone.state["name"] == "Ada"
    assert phone.state["task"]["verdict"] is None  # The laptop's ramp is still to be run.
    assert teacher.answers() == [(1, "because"), (2, None)]
    rows = teacher.students() + teacher.points() + teacher.guesses() + teacher.marks()
    assert [row["student"] for row in rows] == [1] * 4


@pytest.mark.parametrize("first", [1, 2])
def test_after_a_merge_the_earlier_answer_counts_and_takes_no_other_answers_mark(teacher, first):
    students = {1: teacher.admit(), 2: teacher.admit()}
    early, late = students[first], students[3 - first]
    for title in ("both marked", "later marked"):
        for person, number, answer in ((early, 3, "no idea"), (late, 1, "the model answer")):
            filing = {"id": f"{title} {number}", "seed": person.state["seed"], "number": number}
            person.answer(title=title, answer=answer, **filing)
        teacher.give(3 - first, f"{title} 1", 3)
    teacher.give(first, "both marked 3", 0)
    teacher.merge(1, 2)
    (work,) = works_of(teacher, {}).values()
    assert work.first_try(("a", "later marked", "sentence"))["answer"] == "no idea"
    assert work.marks == {("a", "both marked", "sentence"): 0}


def counted(teacher):
    """Each student's answer that counts, and its mark."""
    key = "a", "b", "sentence"
    works = works_of(teacher, {}).values()
    return [((work.first_try(key) or {}).get("answer"), work.marks.get(key)) for work in works]


def test_a_struck_try_gives_way_to_the_next_and_stays_struck_when_it_is_sent_again(teacher):
    ada = teacher.admit()
    for id in ("slip", "meant"):
        ada.answer(id=id, answer=id)
    teacher.give(1, "slip", 0)
    teacher.strike(1, "slip", True)
    ada.answer(id="slip", done=True)
    assert counted(teacher) == [("meant", None)]
    assert [each["answer"] for each in teacher.download("everything")["struck_tries"]] == ["slip"]
    teacher.strike(1, "slip", False)
    assert counted(teacher) == [("slip", 0)]


def test_a_moved_try_takes_its_mark_along_and_can_be_moved_back_or_merged(teacher):
    ada, bo = teacher.admit(), teacher.admit()
    ada.answer(id="x", answer="Bo's")
    teacher.give(1, "x", 2)
    teacher.move(1, "x", 2)
    ada.answer(id="x", answer="Bo's")
    assert counted(teacher) == [(None, None), ("Bo's", 2)]
    assert [len(each.post("tries").json["tries"]) for each in (ada, bo)] == [0, 1]
    teacher.move(2, "x", 1)
    assert counted(teacher) == [("Bo's", 2), (None, None)]
    teacher.move(1, "x", 2)
    teacher.merge(1, 2)
    assert counted(teacher) == [("Bo's", 2)]


def test_a_mark_that_arrives_late_undoes_no_later_one_and_another_page_can_change_it(teacher):
    teacher.admit().answer(id="x", answer="mine")
    teacher.give(1, "x", None, page="a", serial=2)
    teacher.give(1, "x", 3, page="a", serial=1)
    assert counted(teacher) == [("mine", None)]
    teacher.give(1, "x", 1, page="b", serial=1)
    assert counted(teacher) == [("mine", 1)]


def test_codes_and_ids_may_be_typed_full_width(app):
    teacher = Teacher(app, asks_id=True)
    wide = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
    ada = Person(app).join(teacher.code.lower().translate(wide), student_id="Ｂ２０２６００７")
    assert ada.state["student_id"] == "B2026007"
    own = ada.state["personal_code"].replace("-", "ー").translate(wide)
    assert teacher.admit(personal_code=own).state == ada.state


def test_a_pause_ends_when_the_teacher_has_gone_and_greets_no_later_meeting(later, teacher):
    student = teacher.admit()
    teacher.order(paused=True)
    for _ in range(5):
        later(60)
        teacher.record_presence()
    assert student.state["paused"]
    later(101)
    assert not student.state["paused"]
    teacher.record_presence()
    assert not student.state["paused"] and not teacher.room["paused"]


def test_a_student_whose_page_is_closed_is_soon_not_present(later, app, teacher):
    stays, _ = teacher.admit(), teacher.admit()
    for _ in range(4):
        later(30)
        stays.send()
    room = Teacher(app, teacher.key).room
    assert (room["joined"], room["present"]) == (2, 1)
