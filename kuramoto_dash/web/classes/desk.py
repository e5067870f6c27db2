"""What every request about a class goes through: its size, its form, its key and its rate."""

import time
from typing import Any, TypeVar

import flask
from pydantic import ValidationError

from kuramoto_dash.errors import InputError
from kuramoto_dash.settings import Settings
from kuramoto_dash.teaching.classes.database import Database
from kuramoto_dash.teaching.classes.messages import Signed
from kuramoto_dash.teaching.classes.student import Student
from kuramoto_dash.teaching.classes.teacher import Teacher
from kuramoto_dash.web.server.throttle import Allowance, Guesses

LARGEST_REQUEST = 64_000
SWEEP_SECONDS = 3600

Sent = TypeVar("Sent", bound=Signed)


class Desk:
    def __init__(self, server: flask.Flask, settings: Settings) -> None:
        self.database = Database(settings.classes_folder)
        self.codes = Guesses("codes")
        self.starts = Allowance(40, 60)
        self._requests = Allowance(100, 0.1)
        self._next_sweep = time.monotonic()
        server.extensions["classes"] = self
        server.before_request(self._sweep)

    def student(self, sent: Signed) -> Student:
        self._requests.require(sent.key, "Too many requests")
        return Student(self.database, sent.key)

    def teacher(self, sent: Signed) -> Teacher:
        self._requests.require(sent.key, "Too many requests")
        return Teacher(self.database, sent.key)

    def _sweep(self) -> None:
        """On any request, so that old classes also expire where no new one is held."""
        if time.monotonic() >= self._next_sweep:
            self._next_sweep = time.monotonic() + SWEEP_SECONDS
            self.database.erase_expired()


def desk() -> Desk:
    found: Desk = flask.current_app.extensions["classes"]
    return found


def received(kind: type[Sent]) -> Sent:
    """The request's body. Keys travel there, since addresses end up in logs."""
    if (flask.request.content_length or 0) > LARGEST_REQUEST:
        flask.abort(400, f"A request about a class may have {LARGEST_REQUEST // 1000} kB.")
    try:
        content: Any = flask.request.get_json()
        return kind.model_validate(content)
    except RecursionError:
        flask.abort(400, "This is not a request that the page sends.")
    except ValidationError as error:
        first = error.errors()[0]
        if isinstance(cause := first.get("ctx", {}).get("error"), InputError):
            flask.abort(400, str(cause))
        place = ".".join(map(str, first["loc"]))
        flask.abort(
            400, f"This is not a request that the page sends ({place}: {first['msg']:.99})."
        )
