"""The routes by which students send their work, and teachers send marks and fetch lab books.

Each request carries its sender's *key*, a random secret that identifies a student or a teacher.
Every request is answered at once, and pages poll for changes, so an idle student holds no thread.

A JSON reply repeats the start of the key in its field `for`. By that field the page tells our
replies from anything that a proxy might send in their place.
"""

from typing import Any, TypeVar

import flask
from pydantic import ValidationError

from kuramoto_dash.teaching.classes import downloads, limits, messages
from kuramoto_dash.teaching.tries import Label
from kuramoto_dash.web.classes.service import class_service
from kuramoto_dash.web.server.wsgi import STREAMED

blueprint = flask.Blueprint("classes", __name__, url_prefix="/_class")

LARGEST_REQUEST = 64_000
KEY_ECHOED = 8  # characters
STATUS = {"unknown": 404, "deleted": 410, "removed": 403, "limit": 409, "storage": 507}

Sent = TypeVar("Sent", bound=messages.Signed)


class SentBook(messages.Signed):
    """A request that hands in a lab book, as the text of its HTML file."""

    book: str


class BookWanted(messages.Signed):
    """A request for a lab book that the student sent earlier, named by its digest (hash)."""

    digest: Label


@blueprint.errorhandler(limits.RefusalError)
def refuse(refusal: limits.RefusalError) -> Any:
    """Turn a refusal into a JSON reply, with the HTTP status that fits its kind."""
    return _reply(refusal=refusal.kind, problem=str(refusal)), STATUS.get(refusal.kind, 400)


@blueprint.post("/sync")
def sync() -> Any:
    """Store a student's new work, and reply with the state of the class and when to ask again."""
    sent = _received(messages.Sync)
    student = class_service().student(sent)
    refused = student.send(sent.messages, sent.place) if sent.messages or sent.place else {}
    student.record_presence(class_service().attendance)
    return _reply(
        state=student.state(),
        stored=[name for name in sent.messages if name not in refused],
        refused=refused,
        wait=student.seconds_between_syncs(),
    )


@blueprint.post("/tries")
def tries() -> Any:
    """Return the student's stored tries, the ids of struck ones, and their lab books' digests."""
    student = class_service().student(_received(messages.Signed))
    return _reply(tries=student.tries(), struck=student.struck(), books=student.books())


@blueprint.post("/sent-book")
def sent_book() -> Any:
    """Return a lab book that this student sent earlier."""
    sent = _received(BookWanted)
    return _reply(book=class_service().student(sent).book(sent.digest).decode(errors="replace"))


@blueprint.post("/book")
def book() -> Any:
    """Store a student's lab book, and reply with its digest."""
    sent = _received(SentBook, 2 * limits.LARGEST_BOOK)  # Room for JSON's escapes.
    student = class_service().student(sent)
    class_service().books.require(sent.key, "Too many lab books")
    return _reply(digest=student.hand_in(sent.book))


@blueprint.post("/marks")
def marks() -> Any:
    """Store a teacher's marks, and reply with the class's revision number.

    The page then knows that a list of answers with that revision, or a later one, has these marks.
    """
    sent = _received(messages.Marks)
    teacher = class_service().teacher(sent)
    teacher.mark(sent.marks)
    return _reply(revision=teacher.room["revision"])


@blueprint.post("/books")
def books() -> Any:
    """Stream all the lab books of a class to its teacher, as one zip file.

    The key comes from an HTML form and not from a script, so that the browser writes the reply
    straight to disk.
    """
    try:
        teacher = class_service().teacher(messages.Signed(key=flask.request.form.get("key", "")))
    except ValidationError as error:
        raise limits.RefusalError(messages.in_words(error)) from None
    name = f"class-{teacher.room['code']}-lab-books.zip"
    headers = {"Content-Disposition": f"attachment; filename={name}", STREAMED: "no"}
    return flask.Response(downloads.zipped_books(teacher), 200, headers, "application/zip")


def _received(kind: type[Sent], largest: int = LARGEST_REQUEST) -> Sent:
    """Parse the request's JSON body as a message of this kind, or raise `RefusalError`.

    The key travels in the body and not in the URL, because URLs end up in logs.
    """
    if (flask.request.content_length or 0) > largest:
        raise limits.RefusalError(f"This request is larger than the limit of {largest // 1000} kB.")
    try:
        content = flask.request.get_json(silent=True)
        flask.g.class_key = messages.Signed.model_validate(content).key
        return kind.model_validate(content)
    except RecursionError:
        raise limits.RefusalError("This is not a request that the page sends.") from None
    except ValidationError as error:
        raise limits.RefusalError(messages.in_words(error)) from None


def _reply(**content: object) -> dict[str, object]:
    return {"for": flask.g.get("class_key", "")[:KEY_ECHOED]} | content
