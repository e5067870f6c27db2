"""The lab books that a class is sent, and the zip in which its teacher gets them."""

import io
import zipfile

import pytest
import requests

from kuramoto_dash.teaching.classes import limits
from kuramoto_dash.teaching.classes.database import Database
from kuramoto_dash.teaching.classes.keys import new_key
from kuramoto_dash.teaching.classes.teacher import Teacher
from tests.support.books import book_html, class_with_books
from tests.support.classes import database_of

RUN = {"id": "run", "title": "Ramp", "pictures": [{}], "note": "Old.", "note_edits": {"a": 1}}
TRY = {"id": "try", "lesson": "a", "title": "b", "choice": 1}


def held_after(teacher, *books):
    """Send books with these entries. Gives the positions of those that the teacher then has."""
    student = teacher.admit()
    files = [book_html(entries, str(n)) for n, entries in enumerate(books)]
    for file in files:
        student.record.hand_in(file)
    return sorted(files.index(book.decode()) for book in teacher.books_of(1))


@pytest.mark.parametrize(
    ("later", "held"),
    [
        ([RUN, TRY | {"answer": "more"}], [1]),
        ([RUN | {"note": "New.", "note_edits": {"a": 1, "b": 1}}, TRY], [1]),
        ([TRY], [0]),
        ([RUN | {"pictures": []}, TRY | {"answer": "more"}], [0, 1]),
        ([RUN | {"note": "Apart.", "note_edits": {"b": 1}}, TRY], [0, 1]),
        ([RUN, TRY | {"choice": 2}], [0, 1]),
        ([RUN | {"note": 7, "pictures": None}, TRY], [0, 1]),
    ],
    ids=["more", "edited", "less", "no plots", "note apart", "changed", "malformed"],
)
def test_a_book_replaces_only_one_that_it_wholly_holds(teacher, later, held):
    assert held_after(teacher, [RUN, TRY], later) == held


def test_no_number_of_sends_deletes_the_full_copy(teacher):
    lesser = [[TRY | {"id": str(n)}] for n in range(limits.MOST_BOOKS)]
    with pytest.raises(limits.LimitError, match="10 different lab books"):
        held_after(teacher, [RUN, TRY], *lesser)
    assert b"Old." in teacher.books_of(1)[-1]


def test_the_books_reach_the_teacher_and_come_back_to_the_student(app, teacher):
    student = teacher.admit("../Zoë")
    for book in ("one", "two", "two"):
        assert student.post("book", book=book).status_code == 200
    digests = student.post("tries").json["books"]
    assert [student.post("sent-book", digest=d).json["book"] for d in digests] == ["one", "two"]
    too_large = teacher.admit().post("book", book="x" * (limits.LARGEST_BOOK + 1))
    assert "may be at most 4 MB" in too_large.json["problem"]
    with app.test_client().post("/_class/books", data={"key": teacher.key}) as reply:
        archive = zipfile.ZipFile(io.BytesIO(reply.data))
    files = {name: archive.read(name) for name in archive.namelist()}
    assert files == {"001-Zoë.html": b"two", "earlier/001-Zoë-1.html": b"one"}
    assert app.test_client().post("/_class/books", data={"key": student.key}).status_code == 404


def test_listing_the_books_reads_none_of_them(app, teacher):
    teacher.admit().record.hand_in("book")
    read = []
    with database_of(app).reading() as connection:
        connection.set_authorizer(lambda _, table, column, *__: read.append((table, column)) or 0)
    assert teacher.senders_of_books() == {1} and teacher.idle_students() == []
    assert ("books", "student") in read and ("books", "content") not in read


def test_the_zip_is_sent_while_it_is_being_made(server):
    database, key = Database(server.cache / "classes"), new_key()
    class_with_books(database, key, students=30, megabytes=2)
    with requests.Session() as session:
        session.trust_env = False
        reply = session.post(f"{server.url}/_class/books", {"key": key}, stream=True, timeout=240)
        # No buffer holds 29 books, so a zip that was made beforehand would have the last one too.
        Teacher(database, key).remove([30])
        archive = zipfile.ZipFile(io.BytesIO(reply.content))
    assert archive.testzip() is None and len(archive.namelist()) == 29
    Teacher(database, key).delete()
