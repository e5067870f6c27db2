"""Decode text files in the encodings that editors and spreadsheets use."""

import codecs
from typing import NamedTuple

# The longer byte-order marks come first, because that of UTF-32 begins with that of UTF-16.
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)


class Decoded(NamedTuple):
    """A file's text, and whether its encoding had to be guessed."""

    text: str
    guessed: bool
    """True if the file was read as Windows-1252, so that letters beyond ASCII may be wrong."""


def decode(data: bytes) -> Decoded:
    """Decode UTF-8, UTF-16 or UTF-32 without any byte-order mark, or else assume Windows-1252.

    Raises `ValueError` for damaged UTF-16 or UTF-32.
    """
    encoding = next((name for marks, name in _MARKS if data.startswith(marks)), None)
    if encoding is None and data[:400].count(0) > len(data[:400]) / 3:
        encoding = "utf-16-be" if data[:400:2].count(0) > data[1:400:2].count(0) else "utf-16-le"
    try:
        return Decoded(data.decode(encoding or "utf-8").lstrip("\ufeff"), guessed=False)
    except UnicodeDecodeError:
        if encoding:
            raise ValueError(f"it starts as {encoding.upper()} text, but is damaged.") from None
    text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    return Decoded(text, guessed=True)
