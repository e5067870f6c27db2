"""Read an experiment from the query of a link, and write one into it.

A bad value is reported and dropped, and the rest of the link still loads. A link to Explore must
open without a server, so the script `shell/link.js` reads that.
"""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.files.exports import ALWAYS_STATED
from kuramoto_dash.model.declaration import Declared
from kuramoto_dash.model.parameters import OWN_NUMBERS

VERSION = "1"
IGNORED = ("lesson", "assignment", "embed", "forcedownload")
"""The names in a query that say nothing of the set-up. Moodle adds the last two to an address."""
LATER_VERSION = "It comes from a later version of the dashboard, so some values may not load."


def read_link(query: Mapping[str, str]) -> dict[str, Any]:
    """Validate the query of a link to an experiment.

    The reply holds the `experiment`, the `values` that can be used, and a list of `problems` to
    show to the user. Its `experiment` is None if the link names none that exists.
    """
    name = query.get("experiment", "")
    if name not in EXPERIMENTS:
        return {"experiment": None, "values": {}, "problems": []}
    problems = [LATER_VERSION] if query.get("v", VERSION) != VERSION else []
    given = {key: text for key, text in query.items() if key not in ("v", "experiment", *IGNORED)}
    values = _usable_values(EXPERIMENTS[name], given, problems)
    return {"experiment": name, "values": values, "problems": problems}


def query_for(experiment: str, values: Mapping[str, str], defaults: Mapping[str, str]) -> str:
    """The query of a link to an experiment.

    It holds the values that differ from the defaults, and those in `ALWAYS_STATED`.
    """
    stated = {
        n: text for n, text in values.items() if n in ALWAYS_STATED or text != defaults.get(n)
    }
    return urlencode({"v": VERSION, "experiment": experiment} | stated)


def _usable_values(
    kind: type[Declared], given: dict[str, str], problems: list[str]
) -> dict[str, Any]:
    """Drop invalid values until the rest are valid, and add the reasons to `problems`."""
    while True:
        try:
            return kind(**given).model_dump(include=set(given) - set(OWN_NUMBERS))
        except InputError as error:
            problems += error.problems.values()
            # A clash may be blamed on a parameter that the link leaves out.
            dropped = set(error.problems) & set(given) or _culprit(kind, given)
            given = {key: text for key, text in given.items() if key not in dropped}


def _culprit(kind: type[Declared], given: dict[str, str]) -> set[str]:
    """Find one parameter whose removal makes the rest valid. If there is none, return them all."""
    for suspect in reversed(given):
        try:
            kind(**{key: text for key, text in given.items() if key != suspect})
        except InputError:
            continue
        return {suspect}
    return set(given)
