"""Read a student's name and tries from a lab book.

A lab book is an HTML file that `assets/js/book/format.js` writes. Only the JSON in it is read.
"""

import json
import unicodedata
from collections.abc import Mapping
from typing import Any, NamedTuple

from kuramoto_dash.files.encodings import decode
from kuramoto_dash.teaching.identity import tidy_id
from kuramoto_dash.teaching.lesson import Lesson
from kuramoto_dash.teaching.marking.old_books import upgraded
from kuramoto_dash.teaching.marking.scores import TryFields
from kuramoto_dash.teaching.tries import FIELD_TYPES, printable

FORMAT, VERSION = "kuramoto-dash lab book", 3
LONGEST_TEXT = 4000
_MARK = b' id="lab-book"'
_SIGNS_OF_A_BOOK = (b"<title>Lab book", b"open this file under Lab book")
_TYPES = FIELD_TYPES | {"time": str}
_DAMAGED = "it is damaged or cut short. Ask for it again."


class Book(NamedTuple):
    """The parts of a lab book that marking needs."""

    name: str
    student_id: str
    owner: str
    """The random id of the person whose record the book came from. Older books have none."""
    lacks: str
    """A note on what the student's browser could not put into the book, or ""."""
    tries: list[TryFields]
    disowned: int
    """The number of tries left out because a teacher struck them or they are another student's."""


def read_book(data: bytes, lessons: Mapping[str, Lesson]) -> Book | None:
    """Read a lab book of any supported version, or return None if the file is not a lab book.

    Raises `ValueError` if the book is damaged or its version is too new.
    """
    if (content := content_of(data)) is None:
        return None
    entries = upgraded(content["entries"], content["version"], lessons)
    made = [entry for entry in entries if text_in(entry.get("lesson"))]
    tries = [_try(entry) for entry in made if not entry.get("not_counted")]
    name, student_id, owner, lacks = (
        " ".join(text_in(content.get(field)).split()) for field in Book._fields[:4]
    )
    name = unicodedata.normalize("NFC", name)
    return Book(name, tidy_id(student_id), owner, lacks, tries, len(made) - len(tries))


def content_of(data: bytes) -> dict[str, Any] | None:
    """Return the JSON inside a lab book, or None if the file is not a lab book.

    Only the format, the version and the list of `entries` are checked. Raises `ValueError` if the
    book is damaged or its version is too new.
    """
    if (content := _json_in(data)) is None:
        return None
    version, entries = content.get("version"), content.get("entries")
    if content.get("format") != FORMAT or not isinstance(version, int) or version < 1:
        raise ValueError(_DAMAGED)
    if version > VERSION:
        raise ValueError(f"it has version {version}; this program reads up to version {VERSION}.")
    if not isinstance(entries, list) or not all(isinstance(each, dict) for each in entries):
        raise ValueError(_DAMAGED)
    return content


def text_in(value: Any) -> str:
    """Make a text from a file safe to print and to store. A value of any other type gives ""."""
    return printable(value[:LONGEST_TEXT]) if isinstance(value, str) else ""


def _json_in(data: bytes) -> dict[str, Any] | None:
    if b"<\0" in data[:400] or b"\0<" in data[:400]:  # An editor has saved it as UTF-16.
        try:
            data = decode(data).text.encode()
        except ValueError:
            return None
    # The JSON is near the end, after megabytes of pictures that need not be decoded.
    if (mark := data.rfind(_MARK)) < 0:
        if any(sign in data[:20_000] for sign in _SIGNS_OF_A_BOOK):
            raise ValueError("it is cut short, or was saved by another program. Ask for it again.")
        return None
    try:
        start = data.index(b">", mark) + 1
        content = json.loads(decode(data[start : data.index(b"<", start)]).text)
    except (ValueError, RecursionError):
        raise ValueError(_DAMAGED) from None
    if not isinstance(content, dict):
        raise ValueError(_DAMAGED)
    return content


def _try(entry: dict[str, Any]) -> TryFields:
    """Keep a try's fields that have the right type, as a student may have edited the file."""
    known = {
        name: text_in(value) if kind is str else value
        for name, kind in _TYPES.items()
        if type(value := entry.get(name)) is kind and value != ""
    }
    return {"step_id": known.get("title", "")} | known
