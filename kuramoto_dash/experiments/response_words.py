"""Write the conclusion of a `Response`: the states that it found, and what remains in doubt."""

from typing import Any

from kuramoto_dash.arrays import Table
from kuramoto_dash.experiments import wording

StateRow = dict[str, Any]


def conclusion(states: list[StateRow], doubts: list[str], table: Table) -> str:
    """Describe the stationary states, then what follows from them, and then the doubts."""
    count = "one stationary state" if len(states) == 1 else f"{len(states)} stationary states"
    sentences = [f"An infinite ring has {count} here: {wording.listed(map(_named, states))}."]
    if sum(state["kind"] != "unstable" for state in states) > 1:
        sentences.append(
            "The state that the ring reaches depends on its history, so a ramp shows a loop."
        )
    if any(state["kind"] == "oscillating" for state in states):
        sentences.append(
            "The period given is that of a small oscillation. The period of a large one may differ "
            "from it by about 50%."
        )
    if unsettled := int((~table["settled"]).sum()):
        sentences.append(
            f"At {unsettled} marked value(s) of the field h, the order m is still drifting or "
            "depends on how the ring started."
        )
    if doubts:
        sentences += [
            "This measurement does not decide everything.",  # Each doubt begins "It cannot tell".
            *doubts,
            "A larger L, more realizations or a longer run may help.",
        ]
    return " ".join(sentences)


def doubts(states: list[StateRow], spans: list[tuple[float, float]]) -> list[str]:
    """A sentence for each span of r, and each state, that the errors leave undecided."""
    found = [
        f"It cannot tell how many states lie between r = {low:.2f} and {high:.2f}, where the "
        "gain is within its error of 1."
        for low, high in spans
    ]
    found += [_unsure(state) for state in states if not state["certain"]]
    return found


def _named(state: StateRow) -> str:
    kind = state["kind"] if state["certain"] else f"perhaps {state['kind']}"
    if state["period"]:
        kind += f", with period {wording.measured(state['period'], state['period_error'])}"
    return f"r = {wording.measured(state['r'], state['r_error'])} ({kind})"


def _unsure(state: StateRow) -> str:
    if state["r"] == 0:
        return "It cannot tell whether incoherence is stable."
    return f"It cannot tell whether the state at r = {state['r']:.2f} is really {state['kind']}."
