"""What every request about a class goes through: its key, and its rate."""

import contextlib
import time
from collections.abc import Iterator

import flask
from werkzeug.exceptions import TooManyRequests

from kuramoto_dash.settings import Settings
from kuramoto_dash.teaching.classes import enrolment
from kuramoto_dash.teaching.classes.attendance import Attendance
from kuramoto_dash.teaching.classes.database import Database
from kuramoto_dash.teaching.classes.limits import RefusalError, UnknownError
from kuramoto_dash.teaching.classes.messages import Joining, Signed
from kuramoto_dash.teaching.classes.student import Student
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.web.server.throttle import GuessLimit, RateLimit

PURGE_SECONDS = 3600


class ClassService:
    def __init__(self, server: flask.Flask, settings: Settings) -> None:
        self.database = Database(settings.classes_folder)
        self.attendance = Attendance(self.database)
        self.books = RateLimit(5, 30)
        self._codes = GuessLimit("codes")
        self._starts = RateLimit(40, 60)
        self._requests = RateLimit(100, 0.1)
        self._next_purge = time.monotonic()
        server.extensions["classes"] = self
        server.before_request(self._purge)

    def student(self, sent: Signed) -> Student:
        self._requests.require(sent.key, "Too many requests")
        return Student(self.database, sent.key)

    def teacher(self, sent: Signed) -> Teacher:
        self._requests.require(sent.key, "Too many requests")
        return Teacher(self.database, sent.key)

    def start(self, sent: Signed, asks_id: bool) -> Teacher:
        self._starts.require(flask.request.remote_addr or "", "Too many new classes")
        return Teacher.start(self.database, sent.key, asks_id)

    def join(self, joining: Joining) -> Student:
        with self._guessing():
            enrolment.join(self.database, joining)
        return Student(self.database, joining.key)

    def asks_id(self, code: str) -> bool | None:
        """Whether the class with this code asks for student IDs, or None if that cannot be told."""
        with contextlib.suppress(RefusalError, TooManyRequests), self._guessing():
            return enrolment.asks_id(self.database, code)
        return None

    def trouble(self) -> str | None:
        return self.database.trouble() or None

    def close(self) -> None:
        self.database.close()

    @contextlib.contextmanager
    def _guessing(self) -> Iterator[None]:
        """A wrong code counts as a guess, whether it is the class's or a student's."""
        self._codes.admit()
        try:
            yield
        except UnknownError:
            self._codes.count_wrong()
            raise

    def _purge(self) -> None:
        """On any request, so that old classes also expire where no new one is held."""
        if time.monotonic() >= self._next_purge:
            self._next_purge = time.monotonic() + PURGE_SECONDS
            self.database.erase_expired()


def class_service() -> ClassService:
    found: ClassService = flask.current_app.extensions["classes"]
    return found
