"""The page's own records, outbox and lab books, under Deno, against the real routes."""

import json
import random
import subprocess
from collections import defaultdict

import pytest
from deno import find_deno_bin

from kuramoto_dash.settings import Settings
from kuramoto_dash.teaching.classes.database import Database
from kuramoto_dash.teaching.classes.limits import UnknownError
from kuramoto_dash.teaching.marking.book_file import content_of
from tests.classes.test_migration import KILLED, restore_killed
from tests.support.classes import Person, Teacher, new_server
from tests.support.processes import ROOT

pytestmark = pytest.mark.slow


class Host:
    """Each method answers one kind of line from `afternoon.js`."""

    def __init__(self, teacher):
        self.teacher, self.service = teacher, teacher.server.extensions["classes"]
        self.client = teacher.server.test_client()

    def play(self, *arguments):
        command = [find_deno_bin(), "run", "--no-check", "tests/classes/afternoon.js", *arguments]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
        with subprocess.Popen(command, cwd=ROOT, **pipes) as room:
            try:
                for what, *given in map(json.loads, room.stdout):
                    print(json.dumps(getattr(self, what)(*given)), file=room.stdin, flush=True)
            except BaseException:
                room.kill()
                raise
        assert room.returncode == 0

    def post(self, route, body):
        reply = self.client.post(f"/_class/{route}", json=body)
        return {"status": reply.status_code, "text": reply.text}


class Afternoon(Host):
    def __init__(self, teacher, later):
        super().__init__(teacher)
        self.later, self.dice, self.files_opened = later, random.Random(0), 0
        self.tries, self.pieces = {}, defaultdict(set)

    def join(self, key, name, personal_code):
        person = Person(self.teacher.server, key)
        try:
            person.join(self.teacher.code, name=name, personal_code=personal_code)
            return person.record.state()
        except UnknownError:
            return None

    def restart(self):
        self.later(60)
        self.service.database = Database(Settings().classes_folder)

    def empty(self):
        self.service.database = Database(Settings().classes_folder / "elsewhere")

    def shift_clock(self):
        self.later(self.dice.choice([-3600, 3600]))

    def opened_file(self):
        self.files_opened += 1

    def sent(self, name, tries, pieces):
        """The page has called these tries sent, and a book with these pieces."""
        self.tries |= {(name, each["id"]): each for each in tries}
        self.pieces[name].update(pieces)
        names = {row["student"]: row["name"] for row in self.teacher.students()}
        held = {(names[each["student"]], each["id"]): each for each in self.teacher.tries()}
        assert all(each["prediction"].startswith(maker) for (maker, _), each in held.items())
        assert all(each.items() <= held[key].items() for key, each in self.tries.items())
        for student, maker in names.items():
            in_books = {piece for book in self.teacher.books_of(student) for piece in in_book(book)}
            assert self.pieces[maker] <= in_books
            assert all(piece.startswith(maker) for piece in in_books)


def in_book(book):
    """As `piecesIn` of the script."""
    for entry in content_of(book)["entries"]:
        texts = entry.get("prediction"), entry.get("answer"), *entry.get("note", "").split("\n\n")
        yield from filter(None, (*texts, entry["pictures"] and entry["title"]))


@pytest.mark.parametrize("seed", range(6))
def test_no_entry_is_lost_and_none_appears_under_another_person(later, teacher, seed):
    """For any order of people, devices, files, tabs, reloads, repeats, outages and restarts."""
    host = Afternoon(teacher, later)
    host.play("afternoon", str(seed))
    in_books = sum(map(len, host.pieces.values()))
    assert min(len(host.tries), in_books) > 10 and host.files_opened  # Or it has shown little.


class Script(Host):
    """Tells one tab what to do, and notes what its header says after each order."""

    def follow(self, kept, *orders):
        self.orders, self.headers = list(orders), []
        self.play("obedient", kept)
        return self.headers[1:]

    def told(self, member, header):
        self.headers.append(member and header)
        while self.orders and callable(self.orders[0]):
            self.orders.pop(0)()
        return self.orders.pop(0) if self.orders else None


def test_a_place_in_a_class_of_version_1_is_kept_with_its_unsent_work():
    teacher = Teacher(restore_killed(), "1" * 32)
    kept = (KILLED / "browser.json").read_text("utf-8")
    assert Script(teacher).follow(kept, "reload", "sync") == ["sending…", "all sent"]
    assert teacher.answers() == [(2, "Only in the log."), (None, 0.5)]
    assert [guess["K"] for guess in teacher.guesses()] == [-0.18]


@pytest.mark.parametrize(("end", "header"), [("delete", None), ("remove", "you were removed")])
def test_the_header_is_true_and_only_a_deleted_class_is_forgotten(end, header):
    teacher = Teacher(new_server())
    student = teacher.admit()
    kept = json.dumps({"version": 2, "value": {"key": student.key, "state": student.state}})
    point = {"kind": "point", "ramp": 1, "verdict": "jumped"}
    guess = {"kind": "guess", "number": 1, "sigma": 0.2, "K": 0}
    ending = teacher.delete if end == "delete" else lambda: teacher.remove([1])
    orders = (point, guess, "sync", student.send_point, "reload", "sync", ending, "sync")
    assert Script(teacher).follow(kept, *orders) == [
        *("sending…", "sending…", "1 not accepted", "sending…", "all sent"),
        header,
    ]
