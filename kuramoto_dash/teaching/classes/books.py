"""Store the lab books that students send to their teacher.

A new book replaces an earlier one only if it contains all of it, so the teacher never loses work.
"""

import hashlib
import sqlite3
import time
from collections.abc import Iterable, Mapping
from typing import Any

from kuramoto_dash.teaching.classes import limits
from kuramoto_dash.teaching.classes.database import OWN, Row, value_of
from kuramoto_dash.teaching.marking.book_file import content_of
from kuramoto_dash.teaching.tries import FIELD_TYPES

Entry = Mapping[str, Any]


def digest_of(book: bytes) -> str:
    """Return the hash by which a stored lab book is identified."""
    return hashlib.sha256(book).hexdigest()


def holds_all(book: bytes, other: bytes) -> bool:
    """Whether `book` contains every entry of the `other` book, with its note and its plots."""
    try:
        ours, theirs = content_of(book), content_of(other)
        if ours is None or theirs is None:
            return book == other
        by_id = {entry.get("id"): entry for entry in ours["entries"]}
        return all(_holds(by_id.get(entry.get("id"), {}), entry) for entry in theirs["entries"])
    except (ValueError, TypeError, AttributeError):  # One of them is not as the page writes it.
        return book == other


def store(connection: sqlite3.Connection, who: Row, book: bytes, replaced: Iterable[str]) -> None:
    """Add a student's book, and delete their earlier books whose digests are in `replaced`.

    Raises `LimitError` if the student or the class would exceed a limit. The caller's transaction
    must then be rolled back.
    """
    values = who | {"digest": digest_of(book), "content": book, "received": time.time()}
    connection.executemany(
        f"DELETE FROM books WHERE {OWN} AND digest = :digest",
        [who | {"digest": digest} for digest in replaced],
    )
    connection.execute(
        "INSERT OR IGNORE INTO books VALUES "
        "(NULL, :class, :student, :digest, length(:content), :received, :content)",
        values,
    )
    (count,) = connection.execute(f"SELECT count(*) FROM books WHERE {OWN}", who).fetchone()
    if count > limits.MOST_BOOKS:
        raise limits.LimitError(
            f"Your teacher has {limits.MOST_BOOKS} different lab books of yours, which is the "
            "limit. Download this one instead."
        )
    held = value_of(connection, "SELECT sum(size) FROM books WHERE class = ?", who["class"])
    if held > limits.MOST_BOOK_BYTES:
        raise limits.LimitError(
            "This class has no more room for lab books. Download yours instead."
        )


def _holds(entry: Entry, other: Entry) -> bool:
    return (
        all(entry.get(name) == other[name] for name in FIELD_TYPES if other.get(name))
        and len(entry.get("pictures", ())) >= len(other.get("pictures", ()))
        and ("recipe" in entry or "recipe" not in other)
        and (other.get("note", "") in entry.get("note", "") or _is_later_note(entry, other))
    )


def _is_later_note(entry: Entry, other: Entry) -> bool:
    """Whether the note in `entry` is a later edit of the note in `other`.

    `note_edits` is a version vector, which `record/entry.js` explains.
    """
    ours, theirs = entry.get("note_edits", {}), other.get("note_edits", {})
    has_seen = all(ours.get(browser, 0) >= count for browser, count in theirs.items())
    return bool(theirs) and has_seen and ours != theirs
