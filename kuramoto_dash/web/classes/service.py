"""Give requests access to the classes, after checking the sender's key and rate of requests."""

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
    """The database of classes and its rate limits, which all requests to one server share.

    The methods raise `TooManyRequests` past a rate limit, and `RefusalError` for a key or a code
    that is not accepted.
    """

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
        """Find the student whose key is in this request."""
        self._requests.require(sent.key, "Too many requests")
        return Student(self.database, sent.key)

    def teacher(self, sent: Signed) -> Teacher:
        """Find the teacher whose key is in this request."""
        self._requests.require(sent.key, "Too many requests")
        return Teacher(self.database, sent.key)

    def start(self, sent: Signed, asks_id: bool) -> Teacher:
        """Start a class for the teacher's key in this request, unless the key already has one."""
        self._starts.require(flask.request.remote_addr or "", "Too many new classes")
        return Teacher.start(self.database, sent.key, asks_id)

    def join(self, joining: Joining) -> Student:
        """Let a student join the class whose code they typed."""
        with self._guessing():
            enrolment.join(self.database, joining)
        return Student(self.database, joining.key)

    def asks_id(self, code: str) -> bool | None:
        """Whether the class with this code asks for student IDs, or None if that cannot be told."""
        with contextlib.suppress(RefusalError, TooManyRequests), self._guessing():
            return enrolment.asks_id(self.database, code)
        return None

    def trouble(self) -> str | None:
        """Say why classes cannot be stored at present, or return None if they can."""
        return self.database.trouble() or None

    def close(self) -> None:
        """Close the database."""
        self.database.close()

    @contextlib.contextmanager
    def _guessing(self) -> Iterator[None]:
        """Limit the guessing of codes in this block, both class codes and personal codes."""
        self._codes.admit()
        try:
            yield
        except UnknownError:
            self._codes.count_wrong()
            raise

    def _purge(self) -> None:
        """Erase expired classes, at most once an hour.

        This runs before every request, so old classes also expire on a server that holds no new
        ones.
        """
        if time.monotonic() >= self._next_purge:
            self._next_purge = time.monotonic() + PURGE_SECONDS
            self.database.erase_expired()


def class_service() -> ClassService:
    """Return the `ClassService` of the server that is answering the current request."""
    found: ClassService = flask.current_app.extensions["classes"]
    return found
