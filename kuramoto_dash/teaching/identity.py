"""Normalize student IDs and names, which different keyboards type with different characters."""

import unicodedata


def tidy_id(typed: str) -> str:
    """Normalize an ID to the form that a course site uses.

    Full-width letters and digits become ordinary ones, and extra spaces are removed.
    """
    return " ".join(unicodedata.normalize("NFKC", typed).split())


def comparable(name_or_id: str) -> str:
    """Return a form in which two spellings of the same name or ID compare equal."""
    return tidy_id(name_or_id).casefold()
