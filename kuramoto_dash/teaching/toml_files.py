"""Read the TOML files that teachers write, and describe their mistakes in a teacher's words."""

import re
import tomllib
import unicodedata
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from kuramoto_dash.teaching.markup.prose import QUOTES_ADVICE

Model = TypeVar("Model", bound=BaseModel)

MESSAGES = {"missing": "this is missing", "extra_forbidden": "a lesson has no such key"}
# Signs that a file is not really in Windows-1252: other alphabets turn into long runs of accented
# letters, and UTF-8 turns into characteristic pairs.
GARBLED = re.compile(r"[¡-ª¬-º¼-ÿ]{4}|\ufffd|[ÃÎÏ][\xa1-\xbfƒ]|â€")


def table_in(text: str, guessed: bool) -> dict[str, Any]:
    """Parse a file's text, whose encoding may have been `guessed`. Raises `ValueError`."""
    if guessed and GARBLED.search(text):
        raise ValueError(
            "its encoding is not recognized, so its text cannot be read. Save it as UTF-8."
        )
    text = re.sub(r"\r+\n|\r", "\n", text).rstrip("\x1a\n")
    try:
        return tomllib.loads(text + "\n")
    except tomllib.TOMLDecodeError as error:
        raise ValueError(f"{error}{_advice(text, str(error))}") from None


def version_of(table: dict[str, Any], known: tuple[int, ...]) -> int:
    """Return a file's version, or raise `ValueError` if it is not one of those that are `known`."""
    version = table.get("version", known[0])
    for number in known:
        if version in (number, str(number), f"{number}.0"):
            return number
    raise ValueError(f"it has version {version!r}; this program reads up to version {known[-1]}.")


def validated(model: type[Model], table: dict[str, Any], **context: Any) -> Model:
    """Build a model from a file's table, or raise a `ValueError` that names its first mistakes."""
    try:
        return model.model_validate(table, context=context)
    except ValidationError as error:
        raise ValueError("; ".join(map(_in_words, error.errors()[:3]))) from None


def _advice(text: str, complaint: str) -> str:
    """Explain a TOML error that a word processor or a formula may have caused, or return "".

    Special spaces, dashes and curly quotes are hard to see in an editor.
    """
    position = re.search(r"line (\d+), column (\d+)", complaint)
    line, column = map(int, position.groups()) if position else (1, len(text) + 1)
    written = text.split("\n")[line - 1]
    culprit = written[column - 1 : column]
    if culprit and not culprit.isascii() and unicodedata.category(culprit) in ("Zs", "Zl", "Cf"):
        name = unicodedata.name(culprit).lower()
        return (
            f". There is an invisible character there, a {name} (U+{ord(culprit):04X}), as word "
            "processors make. Replace each with a plain space."
        )
    if culprit and culprit in "−–—":
        return f". Type a plain minus (-) in place of the {unicodedata.name(culprit).lower()}."
    if re.search("Unescaped|Invalid hex", complaint):
        return f". {QUOTES_ADVICE}"
    if written[: column - 1].rstrip().endswith("'"):
        return ". Put a text that has an apostrophe in three single quotes, as in '''it's'''."
    if re.search(r"=\s*\[?\s*[“”„‘’]", text):
        return '. Put text in straight quotes ("), not curly ones.'
    return ""


def _in_words(error: ErrorDetails) -> str:
    message = MESSAGES.get(error["type"], error["msg"]).removeprefix("Value error, ")
    return f"{location_in_words(error['loc'])}: {message}" if error["loc"] else message


def location_in_words(location: tuple[int | str, ...]) -> str:
    """Describe the place of an error: ("steps", 1, "when", 0) becomes "step 2, when 1"."""
    words: list[str] = []
    for part in location:
        if isinstance(part, int):
            words[-1] = f"{words[-1].removesuffix('s')} {part + 1}"
        else:
            words.append(part)
    return ", ".join(words)
