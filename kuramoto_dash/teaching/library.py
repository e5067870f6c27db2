"""Load the shipped lessons and a teacher's own.

A file with a mistake is reported, and the other files still load.
"""

import re
import tomllib
import unicodedata
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from kuramoto_dash.files.encodings import decode
from kuramoto_dash.once import computed_once
from kuramoto_dash.teaching.lesson import VERSION, Lesson

SHIPPED = Path(__file__).parent / "lessons"
MESSAGES = {"missing": "this is missing", "extra_forbidden": "a lesson has no such key"}
# Signs that a file is not really in Windows-1252: other alphabets turn into long runs of accented
# letters, and UTF-8 turns into characteristic pairs.
GARBLED = re.compile(r"[¡-ª¬-º¼-ÿ]{4}|\ufffd|[ÃÎÏ][\xa1-\xbfƒ]|â€")


def read_lessons(own_folder: Path | None) -> tuple[dict[str, Lesson], list[str]]:
    """Return all lessons by file name, and a message for each problem.

    A file in `own_folder` replaces a shipped lesson of the same name.
    """
    lessons, problems = read_folder(SHIPPED)
    own, own_problems = read_folder(own_folder) if own_folder else ({}, [])
    return lessons | own, problems + own_problems


def read_folder(folder: Path) -> tuple[dict[str, Lesson], list[str]]:
    """Return the lessons in one folder by file name, and a message for each problem."""
    lessons: dict[str, Lesson] = {}
    problems: list[str] = []
    for path in _lesson_files(folder, problems):
        try:
            text, guessed = decode(path.read_bytes())
            lessons[path.stem] = _parse(text, guessed)
        except (ValueError, OSError) as error:
            problems.append(f"{path.name}: {getattr(error, 'strerror', error)}")
            continue
        if guessed:
            problems.append(
                f"{path.name}: it was read as Windows-1252, so some letters may be wrong. "
                "Save it as UTF-8."
            )
    return lessons, problems


def _lesson_files(folder: Path, problems: list[str]) -> list[Path]:
    if not folder.is_dir():
        problems.append(f"There is no folder of lessons called {folder.name}.")
    found: dict[str, Path] = {}
    for path in sorted(folder.glob("*")):
        name = path.name.lower()
        if name.startswith(("._", ".#")):  # What macOS and Emacs leave beside a file.
            continue
        if name.endswith((".toml.txt", ".toml.rtf")):  # Editors add these endings unseen.
            problems.append(f"{path.name}: save it as plain text, with a name that ends in .toml.")
        elif name.endswith(".toml"):
            if path.stem in found:
                problems.append(f"{found[path.stem].name}: {path.name} has the same name.")
            found[path.stem] = path
    return list(found.values())


def _table(text: str) -> dict[str, Any]:
    text = re.sub(r"\r+\n?", "\n", text).rstrip("\x1a\n")
    try:
        return tomllib.loads(text + "\n")
    except tomllib.TOMLDecodeError as error:
        raise ValueError(f"{error}{_advice(text, str(error))}") from None


def _advice(text: str, complaint: str) -> str:
    """Explain a TOML error that a word processor may have caused, or return "".

    Special spaces, dashes and curly quotes are hard to see in an editor.
    """
    position = re.search(r"line (\d+), column (\d+)", complaint)
    line, column = map(int, position.groups()) if position else (1, len(text) + 1)
    culprit = text.split("\n")[line - 1][column - 1 : column]
    if culprit and not culprit.isascii() and unicodedata.category(culprit) in ("Zs", "Zl", "Cf"):
        name = unicodedata.name(culprit).lower()
        return (
            f". There is an invisible character there, a {name} (U+{ord(culprit):04X}), as word "
            "processors make. Replace each with a plain space."
        )
    if culprit and culprit in "−–—":
        return f". Type a plain minus (-) in place of the {unicodedata.name(culprit).lower()}."
    if re.search(r"=\s*\[?\s*[“”„‘’]", text):
        return '. Put text in straight quotes ("), not curly ones.'
    return ""


@computed_once(keep=64)
def _parse(text: str, guessed: bool) -> Lesson:
    if guessed and GARBLED.search(text):
        raise ValueError(
            "its encoding is not recognized, so its text cannot be read. Save it as UTF-8."
        )
    content = _table(text)
    if (version := content.get("version", VERSION)) not in (VERSION, str(VERSION), f"{VERSION}.0"):
        raise ValueError(f"it has version {version!r}; this program reads only version {VERSION}.")
    try:
        return Lesson.model_validate(content)
    except ValidationError as error:
        raise ValueError("; ".join(map(_in_words, error.errors()[:3]))) from None


def _in_words(error: ErrorDetails) -> str:
    message = MESSAGES.get(error["type"], error["msg"]).removeprefix("Value error, ")
    return f"{_location_in_words(error['loc'])}: {message}" if error["loc"] else message


def _location_in_words(location: tuple[int | str, ...]) -> str:
    """Describe the place of an error: ("steps", 1, "when", 0) becomes "step 2, when 1"."""
    words: list[str] = []
    for part in location:
        if isinstance(part, int):
            words[-1] = f"{words[-1].removesuffix('s')} {part + 1}"
        else:
            words.append(part)
    return ", ".join(words)
