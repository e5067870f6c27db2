"""Codes, which people type, and keys, by which the server knows a browser."""

import hashlib
import re
import secrets
import sqlite3
import time
import unicodedata

from kuramoto_dash.teaching.classes import limits

# No vowels, so that a code spells nothing, and nothing that is mistaken on a projector.
CODE_LETTERS = "CDFGHJKMNPQRTWX34679"
CLASS_CODE_LENGTH, PERSONAL_CODE_LENGTH = 6, 8


def new_code(length: int) -> str:
    return "".join(secrets.choice(CODE_LETTERS) for _ in range(length))


def as_stored(typed_code: str) -> str:
    """Without spaces and dashes, in capitals. An input method may type all of them full-width."""
    return re.sub(r"[\Wー]", "", unicodedata.normalize("NFKC", typed_code)).upper()


def as_shown(personal_code: str) -> str:
    return f"{personal_code[:4]}-{personal_code[4:]}"


def new_key() -> str:
    return secrets.token_hex(16)


def digest(key: str) -> str:
    """What is stored of a key, so that a copy of the file holds none."""
    return hashlib.sha256(key.encode()).hexdigest()


def end_keys(connection: sqlite3.Connection, why: str, condition: str, *values: object) -> None:
    """Remember keys that are about to go, so that their pages can be told what became of them."""
    connection.execute(
        f"INSERT OR REPLACE INTO ended_keys SELECT key, ?, ? FROM keys WHERE {condition}",
        (why, time.time(), *values),
    )


def refusal_of(connection: sqlite3.Connection, key_digest: str) -> limits.RefusalError:
    """Why a key opens nothing."""
    ended = connection.execute("SELECT why FROM ended_keys WHERE key = ?", (key_digest,)).fetchone()
    if ended is None:
        return limits.UnknownError("This server does not know the class just now.")
    if ended["why"] == "removed":
        return limits.RemovedError("Your teacher has removed you from the class.")
    return limits.DeletedError("This class has been deleted.")
