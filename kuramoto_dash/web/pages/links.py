"""Read a set-up from the query of a link, and write one into it.

A bad value is reported and dropped, and the rest of the link still loads.
"""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.files.exports import ALWAYS_STATED
from kuramoto_dash.model.declaration import Declared
from kuramoto_dash.model.parameters import OWN_NUMBERS
from kuramoto_dash.teaching.controls import Explore

VERSION = "1"
NOT_PARAMETERS = ("v", "experiment", "lesson", "assignment")


def read_link(query: Mapping[str, str]) -> dict[str, Any]:
    """Validate a link's query.

    The reply holds `experiment` (None for Explore), the `values` that can be used, and a list of
    `problems` to show to the user.
    """
    problems, name = [], query.get("experiment")
    if query.get("v", VERSION) != VERSION:
        problems.append(
            "It comes from a later version of the dashboard, so some values may not load."
        )
    if name is not None and name not in EXPERIMENTS:
        problems.append(f"There is no experiment called {name:.40}.")
        name = None
    given = {key: text for key, text in query.items() if key not in NOT_PARAMETERS}
    values = usable_values(EXPERIMENTS[name] if name else Explore, given, problems)
    return {"experiment": name, "values": values, "problems": problems}


def query_for(experiment: str, values: Mapping[str, str], defaults: Mapping[str, str]) -> str:
    """The query of a link to an experiment.

    It holds the values that differ from the defaults, and those in `ALWAYS_STATED`.
    """
    stated = {
        n: text for n, text in values.items() if n in ALWAYS_STATED or text != defaults.get(n)
    }
    return urlencode({"v": VERSION, "experiment": experiment} | stated)


def usable_values(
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
