"""Made-up lab books. `tests/browser/test_book.py` marks one that the page itself wrote."""

import base64
import io
import json
import random
import zipfile

from kuramoto_dash.teaching.classes import enrolment
from kuramoto_dash.teaching.classes.keys import new_key
from kuramoto_dash.teaching.classes.messages import Joining
from kuramoto_dash.teaching.classes.student import Student
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.teaching.lesson import items_of
from kuramoto_dash.teaching.library import read_lessons

SENTENCE = (
    "Each neighbour is twice the tilt away and there are two of them, so they push four times as "
    "hard as σ or the crowd would suggest, and they win at a quarter."
)


def book_html(entries, name="", student_id="", pictures="", **more):
    book = {"format": "kuramoto-dash lab book", "version": 3, "name": name}
    content = json.dumps(book | {"student_id": student_id, "entries": entries} | more)
    safe = content.replace("<", "\\u003c")
    return (
        f"<!doctype html>\n<title>Lab book</title>\n{pictures}\n"
        f'<script type="application/json" id="lab-book">{safe}</script>\n'
    )


def every_step(lessons, student):
    """One right try at each step that asks for something."""
    tries = {}
    for name, lesson in lessons.items():
        for item in items_of(lesson):
            place = {"lesson": name, "title": item.title, "number": 1, "seed": 7}
            place |= {"kind": "try", "step_id": item.step_id, "made_for": "assignment"}
            each = tries.setdefault((name, item.title), place)
            each |= {"id": f"{student} {name} {item.title}", "lesson_title": lesson.title}
            if item.kind == "prediction":
                each |= {"question": item.question, "prediction": item.model_answer or "It falls"}
                each |= {"prediction_right": True, "verdict": "As you predicted."}
                continue
            each |= {"prompt": item.question, "answer_kind": item.kind, "answer": SENTENCE}
            if item.kind == "number":
                verdict = "Your 0.62 agrees with your measurement, 0.631."
                each |= {"answer": "0.62", "answer_right": True, "verdict": verdict}
    return list(tries.values())


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(data := io.BytesIO(), "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def full_books(count, megabytes):
    """Each student's tries and book. Random bytes stand in for plots, which pack no better."""
    lessons = read_lessons(None).lessons
    plots = base64.b64encode(random.Random(1).randbytes(int(megabytes * 0.75 * 2**20))).decode()
    for n in range(count):
        tries = every_step(lessons, n)
        yield tries, book_html(tries, f"Student {n}", str(n), pictures=plots)


def class_with_books(database, key, students, megabytes):
    """Start a class in which everyone has done every lesson and sent a book. Gives their keys."""
    code, keys = Teacher.start(database, key).room["code"], []
    for tries, book in full_books(students, megabytes):
        keys.append(own := new_key())
        enrolment.join(database, Joining(key=own, code=code))
        (student := Student(database, own)).send(dict(enumerate(tries)))
        student.hand_in(book)
    return keys
