"""Turn a result into a *view*: the figures, words and phase-diagram marks that the page shows."""

from collections.abc import Iterator
from typing import Any

from kuramoto_dash.arrays import plain
from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.experiments.document import to_json
from kuramoto_dash.experiments.result import Result, length
from kuramoto_dash.experiments.scope import atlas_applies
from kuramoto_dash.figures.catalogue import figures_of
from kuramoto_dash.files.exports import FROM_FILES, code_for

View = dict[str, Any]

LONGEST_STREAMED_TABLE = 1000

# For each experiment, the entries of its summary that locate a transition, and their labels.
_EDGES = {"forward_edge": "ramp, forward", "backward_edge": "ramp, backward"}
TRANSITIONS = {
    "ramp": _EDGES,
    "ramps": _EDGES,
    "sweep": {"edge": "sweep"},
    "scaling": {"sigma_c": "scaling"},
    "bistability": {"transition": "equal peaks"},
}


def view_of(result: Result) -> View:
    """Make the view of a partial or complete result, as a dictionary that JSON can hold.

    Its `document` is the result as it would be saved. A partial result with a long table has none,
    which keeps its snapshots small.
    """
    parameters = {k: v for k, v in result.parameters.items() if k not in FROM_FILES}
    figures = figures_of(result)
    view: View = {
        "experiment": result.experiment,
        "parameters": parameters,
        "complete": result.complete,
        "summary": result.summary,
        "conclusion": result.conclusion,
        "figures": figures,
        "titles": [figure["layout"]["meta"]["title"] for figure in figures.values()],
        "marks": list(_marks(result)),
        "code": code_for(EXPERIMENTS[result.experiment](**result.parameters)),
    }
    if result.complete or length(result.table) <= LONGEST_STREAMED_TABLE:
        view["document"] = to_json(result)
    return dict(plain(view))


def _marks(result: Result) -> Iterator[dict[str, Any]]:
    """Yield the transitions that a complete result found, as points (σ/J, K/J) for the atlas."""
    base = result.parameters
    if not result.complete or base.get("vary") not in ("sigma", "K"):
        return
    loop = result.summary["hysteresis"] if result.experiment == "ramp" else None
    for name, label in TRANSITIONS.get(result.experiment, {}).items():
        for place in _places(result, name):
            if place[base["vary"]] is not None and atlas_applies(place):
                scaled = {axis: place[axis] / place["J"] for axis in ("sigma", "K")}
                yield scaled | {"distribution": base["distribution"], "label": label, "loop": loop}


def _places(result: Result, name: str) -> list[dict[str, Any]]:
    """List the parameters at the transition called `name`, once for each member of a family."""
    base, found = result.parameters, result.summary.get(name)
    family, vary = base.get("family"), base["vary"]
    if family is None:
        return [base | {vary: found}]
    pairs = zip(base["family_values"], found or (), strict=False)
    if (result.experiment, family) != ("ramps", "J"):
        return [base | {family: member, vary: value} for member, value in pairs]
    # A family of ramps over J has its parameters in units of J. Its transitions are in those units
    # too, except in a saved file that lacks the entry `in_units_of_J`.
    scaled = result.summary.get("in_units_of_J")
    return [base | {"J": 1, vary: x if scaled or x is None else x / J} for J, x in pairs]
