"""Student IDs and names, which different keyboards spell with different characters."""

import unicodedata


def tidy_id(typed: str) -> str:
    """An ID as a course site has it: full-width letters and digits become ordinary ones."""
    return " ".join(unicodedata.normalize("NFKC", typed).split())


def comparable(name_or_id: str) -> str:
    """A form in which two spellings of one name, or of one ID, are equal."""
    return tidy_id(name_or_id).casefold()
