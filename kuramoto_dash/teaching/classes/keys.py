"""The codes and keys that identify classes and people.

A code is short, and people type it: a class code lets a student join, and a personal code brings a
student back on another device. A key is a long secret that a browser sends with every request, and
by which the server recognizes a student or a teacher.
"""

import hashlib
import re
import secrets
import sqlite3
import time
import unicodedata

from kuramoto_dash.teaching.classes import limits

# There are no vowels, so a code spells no word, and no characters that look alike on a projector.
CODE_LETTERS = "CDFGHJKMNPQRTWX34679"
CLASS_CODE_LENGTH, PERSONAL_CODE_LENGTH = 6, 8


def new_code(length: int) -> str:
    """Draw a random code for a class or a student."""
    return "".join(secrets.choice(CODE_LETTERS) for _ in range(length))


def as_stored(typed_code: str) -> str:
    """Convert a typed code to its stored form, in capitals and without spaces or dashes.

    Full-width characters are accepted too, because some input methods produce them.
    """
    return re.sub(r"[\Wー]", "", unicodedata.normalize("NFKC", typed_code)).upper()


def as_shown(personal_code: str) -> str:
    """Format a personal code for display, as two groups of four characters."""
    return f"{personal_code[:4]}-{personal_code[4:]}"


def new_key() -> str:
    """Draw a random secret key."""
    return secrets.token_hex(16)


def digest(key: str) -> str:
    """Hash a key. Only the hash is stored, so that a copy of the database reveals no key."""
    return hashlib.sha256(key.encode()).hexdigest()


def end_keys(connection: sqlite3.Connection, why: str, condition: str, *values: object) -> None:
    """Record why the keys that match `condition` are about to be deleted.

    `refusal_of` uses this record to tell their pages what happened.
    """
    connection.execute(
        f"INSERT OR REPLACE INTO ended_keys SELECT key, ?, ? FROM keys WHERE {condition}",
        (why, time.time(), *values),
    )


def refusal_of(connection: sqlite3.Connection, key_digest: str) -> limits.RefusalError:
    """Return the error that explains why a key is not accepted."""
    ended = connection.execute("SELECT why FROM ended_keys WHERE key = ?", (key_digest,)).fetchone()
    if ended is None:
        return limits.UnknownError("The server cannot find this class at the moment.")
    if ended["why"] == "removed":
        return limits.RemovedError("Your teacher has removed you from the class.")
    return limits.DeletedError("This class has been deleted.")
