"""Load the shipped lessons and a teacher's own. A broken file is reported, and the rest load."""

import tomllib
from pathlib import Path

from pydantic import ValidationError

from kuramoto_dash.files.cells import decode
from kuramoto_dash.teaching.lesson import VERSION, Lesson

SHIPPED = Path(__file__).parent / "lessons"
MESSAGES = {"missing": "this is missing", "extra_forbidden": "a lesson has no such key"}


def read_lessons(own_folder: Path | None) -> tuple[dict[str, Lesson], list[str]]:
    """Lessons by file name, and a message for each broken one. Own files replace namesakes."""
    lessons, problems = {}, []
    for folder in filter(None, (SHIPPED, own_folder)):
        if not folder.is_dir():
            problems.append(f"There is no folder of lessons called {folder.name}.")
        for path in sorted(folder.glob("*.toml")):
            try:
                lessons[path.stem] = _read(path)
            except (ValueError, OSError) as error:
                problems.append(f"{path.name}: {getattr(error, 'strerror', error)}")
    return lessons, problems


def _read(path: Path) -> Lesson:
    content = tomllib.loads(decode(path.read_bytes()).removeprefix("\ufeff"))
    if content.get("version", VERSION) != VERSION:
        raise ValueError(f"it has version {content['version']}; this program reads {VERSION}.")
    try:
        return Lesson.model_validate(content)
    except ValidationError as error:
        messages = (
            f"{_place(e['loc'])}: {MESSAGES.get(e['type'], e['msg']).removeprefix('Value error, ')}"
            for e in error.errors()[:3]
        )
        raise ValueError("; ".join(messages)) from None


def _place(location: tuple[int | str, ...]) -> str:
    """("steps", 1, "when", 0) reads as "step 2, when 1"."""
    words: list[str] = []
    for part in location:
        if isinstance(part, int):
            words[-1] = f"{words[-1].removesuffix('s')} {part + 1}"
        else:
            words.append(part)
    return ", ".join(words)
