"""Load the shipped lessons and a teacher's own, and put them in order.

A file with a mistake is reported, and the other files still load.
"""

import re
from pathlib import Path
from typing import Annotated, NamedTuple

from pydantic import BaseModel, Field

from kuramoto_dash.files.encodings import decode
from kuramoto_dash.once import computed_once
from kuramoto_dash.teaching.lesson import VERSIONS, Lesson
from kuramoto_dash.teaching.pictures import picture_in
from kuramoto_dash.teaching.toml_files import location_in_words, table_in, validated, version_of

SHIPPED = Path(__file__).parent / "lessons"
CONTENTS = "contents"


class Contents(BaseModel, extra="forbid"):
    """The file `contents.toml`, in which a teacher lists the lessons that students are offered."""

    version: int
    lessons: Annotated[list[str], Field(min_length=1)]


class Library(NamedTuple):
    """Some lessons, each under the name of its file without the ending."""

    lessons: dict[str, Lesson]
    problems: list[str]
    listed: list[str]
    """The lessons that are offered, in order. The others still open by a link, and are marked."""
    pictures: dict[str, dict[str, Path]]
    """For each lesson, the files of its pictures, by the names that its text gives them."""
    as_json: dict[str, str]
    """Each lesson as the page reads it. This is slow to make, and a whole class asks at once."""


class _Parsed(NamedTuple):
    lesson: Lesson
    as_json: str
    faults: list[str]
    pictures: list[tuple[str, str]]
    """The place and the name of each picture."""


def read_lessons(own_folder: Path | None) -> Library:
    """Return all the lessons, in the order of the folder's contents file or else of their names.

    A file in `own_folder` replaces a shipped lesson of the same name.
    """
    shipped = read_folder(SHIPPED)
    own = read_folder(own_folder) if own_folder else Library({}, [], [], {}, {})
    lessons, problems = shipped.lessons | own.lessons, shipped.problems + own.problems
    by_name = sorted(lessons, key=_with_numbers_by_size)
    problems += [
        f"{CONTENTS}.toml: no lesson called “{name}” could be loaded."
        for name in own.listed
        if name not in lessons
    ]
    listed = [name for name in own.listed if name in lessons] or by_name
    in_order = {name: lessons[name] for name in listed + by_name}
    pictures, as_json = shipped.pictures | own.pictures, shipped.as_json | own.as_json
    return Library(in_order, problems, listed, pictures, as_json)


def read_folder(folder: Path) -> Library:
    """Return the lessons in one folder. Nothing is `listed` unless it has a contents file."""
    library = Library({}, [], [], {}, {})
    for path in _lesson_files(folder, library.problems):
        try:
            faults = _add(path, library)
        except RecursionError:
            faults = ["its brackets or keys are nested too deeply to be read."]
        except (ValueError, OSError) as error:
            faults = [str(getattr(error, "strerror", error))]
        library.problems.extend(f"{path.name}: {fault}" for fault in faults)
    return library


def _add(path: Path, library: Library) -> list[str]:
    """Add a file to the library, and return the mistakes that do not keep it from loading."""
    text, guessed = decode(path.read_bytes())
    faults = guessed * [
        "it was read as Windows-1252, so some letters may be wrong. Save it as UTF-8."
    ]
    # A lesson may have this name too.
    if path.stem.lower() == CONTENTS and "steps" not in (table := table_in(text, guessed)):
        version_of(table, (1,))
        names = validated(Contents, table).lessons
        library.listed.extend(dict.fromkeys(name.removesuffix(".toml") for name in names))
        return faults
    parsed = _parse(text, guessed)
    library.lessons[path.stem], library.as_json[path.stem] = parsed.lesson, parsed.as_json
    found = library.pictures[path.stem] = {}
    for place, name in parsed.pictures:
        try:
            found[name] = picture_in(path.parent, name)
        except (ValueError, OSError) as error:
            faults.append(f"{place}: the picture {name} {error}")
    return parsed.faults + faults


@computed_once(keep=64)
def _parse(text: str, guessed: bool) -> _Parsed:
    table = table_in(text, guessed)
    lesson = validated(Lesson, table, markdown=version_of(table, VERSIONS) > 1)
    texts = [(location_in_words(location), prose) for location, prose in lesson.prose()]
    faults = [f"{place}: {fault}" for place, prose in texts for fault in prose.faults]
    pictures = [(place, name) for place, prose in texts for name in prose.pictures]
    return _Parsed(lesson, lesson.model_dump_json(), faults, pictures)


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


def _with_numbers_by_size(name: str) -> str:
    """The key for sorting names so that 2-classic comes before 2b-mine, and that before 10-last."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), name.casefold())
