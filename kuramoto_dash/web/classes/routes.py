"""What a student's outbox and a teacher's marking send, and the download of the lab books.

No request waits for news, so an idle student holds no thread. A reply is JSON, and names the key
that it is `for`, by which the page tells it from anything that a proxy might say.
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
    book: str


class BookWanted(messages.Signed):
    digest: Label


@blueprint.errorhandler(limits.RefusalError)
def refuse(refusal: limits.RefusalError) -> Any:
    return _reply(refusal=refusal.kind, problem=str(refusal)), STATUS.get(refusal.kind, 400)


@blueprint.post("/sync")
def sync() -> Any:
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
    """All that the server holds of a student's work: the tries, and the digests of their books."""
    student = class_service().student(_received(messages.Signed))
    return _reply(tries=student.tries(), struck=student.struck(), books=student.books())


@blueprint.post("/sent-book")
def sent_book() -> Any:
    sent = _received(BookWanted)
    return _reply(book=class_service().student(sent).book(sent.digest).decode(errors="replace"))


@blueprint.post("/book")
def book() -> Any:
    sent = _received(SentBook, 2 * limits.LARGEST_BOOK)  # Room for JSON's escapes.
    student = class_service().student(sent)
    class_service().books.require(sent.key, "Too many lab books")
    return _reply(digest=student.hand_in(sent.book))


@blueprint.post("/marks")
def marks() -> Any:
    """The reply's `revision` tells the page from when on its list of answers has these marks."""
    sent = _received(messages.Marks)
    teacher = class_service().teacher(sent)
    teacher.mark(sent.marks)
    return _reply(revision=teacher.room["revision"])


@blueprint.post("/books")
def books() -> Any:
    """A form posts the teacher's key, so that the browser writes the reply straight to its disk."""
    try:
        teacher = class_service().teacher(messages.Signed(key=flask.request.form.get("key", "")))
    except ValidationError as error:
        raise limits.RefusalError(messages.in_words(error)) from None
    name = f"class-{teacher.room['code']}-lab-books.zip"
    headers = {"Content-Disposition": f"attachment; filename={name}", STREAMED: "no"}
    return flask.Response(downloads.zipped_books(teacher), 200, headers, "application/zip")


def _received(kind: type[Sent], largest: int = LARGEST_REQUEST) -> Sent:
    """The request's body. Keys travel there, since addresses end up in logs."""
    if (flask.request.content_length or 0) > largest:
        raise limits.RefusalError(f"This request may have {largest // 1000} kB.")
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
