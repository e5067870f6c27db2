"""Give the tries in lab books of versions 1 and 2 the fields that marking needs.

Those versions kept some facts only as English sentences, and this is the one place in Python that
reads them. The page has its own counterpart, `assets/js/migrations/entries.js`.
"""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from kuramoto_dash.teaching.lesson import Lesson

Entry = dict[str, Any]

_SOURCE = re.compile(r"(.*), step \d+(?: \(assignment, seed (\d{1,20})\))?", re.DOTALL)
_FIRST_TITLES = {
    "Neighbours who disagree": "3-neighbours",
    "Hunt for the tricritical point": "5-tricritical",
}
"""Version 1 names a lesson by its title, and these shipped lessons have another title now."""


def upgraded(entries: list[Entry], version: int, lessons: Mapping[str, Lesson]) -> Iterator[Entry]:
    """Yield a book's entries with the fields that the current version has.

    A book of any version may hold entries of version 1, which are recognized by having no `lesson`.
    """
    for entry in entries:
        if version < 3 and entry.get("help") == "Just show me":
            yield entry | {"answer_shown": True}
        else:
            yield entry if entry.get("lesson") else _from_version_1(entry, lessons)


def _from_version_1(entry: Entry, lessons: Mapping[str, Lesson]) -> Entry:
    if not (source := _SOURCE.fullmatch(str(entry.get("source")))):
        return entry
    # A title may since have gained a remark in brackets.
    by_title = _FIRST_TITLES | {
        lesson.title.partition(" (")[0]: name for name, lesson in lessons.items()
    }
    by_title |= {lesson.title: name for name, lesson in lessons.items()}
    found = {"lesson": by_title.get(source[1], source[1]), "seed": source[2] and int(source[2])}
    verdict = str(entry.get("verdict"))
    if verdict.startswith(("As you predicted.", "Yes.", "Not what you predicted.", "Not quite.")):
        found["prediction_right"] = not verdict.startswith("Not")
    if "your measurement" in verdict:
        found["answer_right"] = "agrees with your measurement" in verdict
    was_told = entry.get("prompt") and entry.get("reply") and "did not count" not in verdict
    return entry | found | {"answer_shown": bool(was_told and not entry.get("answer"))}
