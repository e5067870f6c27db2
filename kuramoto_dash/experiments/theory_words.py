"""Write the conclusion of a `Theory`: where it differs from the simulation, and why."""

from collections.abc import Sequence

import numpy as np

from kuramoto_dash.arrays import Array, Table
from kuramoto_dash.experiments import wording
from kuramoto_dash.model.parameters import Setup

AGREEMENT = 0.05
STEADY, SWINGING = 1e-3, 0.1  # standard deviations of r(t)
SMALL_DRAW = 500


def cause_of_miss(row: dict[str, float], setup: Setup) -> str:
    """Give the likeliest reason why theory and simulation differ at one point, as a clause."""
    if not row["converged"]:
        return "the theory's equations did not converge there"
    if not row["settled"]:
        return "the simulation had not settled there, so try a longer duration"
    if row["gap"] > 0 and (setup.phases or setup.initial != "aligned"):
        return (
            "the theory describes a ring that starts aligned, and the start used here may lead to "
            "another state"
        )
    if row["std_r"] < STEADY:
        return (
            "r is steady there, but the local fields do not all point along the mean phase ψ, "
            "although the theory assumes that they do"
        )
    if setup.frequencies and row["std_r"] > SWINGING:
        return "r swings widely there, as when groups rotate at different rates"
    cause = "the theory ignores fluctuations, which matter there"
    if not setup.frequencies and setup.L < SMALL_DRAW:
        return f"{cause}. It also ignores that a ring this small may rotate as a whole"
    return cause


def failures(table: Table, vary: str, fails: Array, causes: Sequence[str]) -> list[str]:
    """Describe where the theory fails, in one sentence for each cause.

    `fails` and `causes` both have an entry for every row of the table.
    """
    sentences = []
    for cause in dict.fromkeys(np.array(causes)[fails]):
        chosen = fails & (np.array(causes) == cause)
        gap = wording.number(np.abs(table["gap"][chosen]).max(), 2)
        sentences.append(
            f"The theory breaks down for {_spans(table, vary, chosen)}, where it misses the "
            f"simulated r by up to {gap}. The likeliest reason is that {cause}."
        )
    return sentences


def doubt(table: Table, vary: str, undecided: Array) -> str:
    """Describe the gaps that are too uncertain to judge, or return "" if there are none."""
    if not undecided.any():
        return ""
    worst = np.where(undecided, np.abs(table["gap"]), 0).argmax()
    gap = wording.measured(abs(table["gap"][worst]), table["gap_error"][worst])
    return (
        f"For {_spans(table, vary, undecided)}, theory and simulation differ by up to {gap}. "
        "That is too uncertain to show that the theory fails, so try more realizations."
    )


def agreement(gaps: Array) -> str:
    """Say how well the theory agrees at the synchronized points, or "" if it agrees at none."""
    if not gaps.size:
        return "The ring is not synchronized anywhere in this range, so the theory is not tested."
    if gaps.max() <= AGREEMENT:
        gap = wording.number(gaps.max(), 2)
        return f"At each synchronized point, the theory is within {gap} of the simulated r."
    if gaps.min() > AGREEMENT:
        return ""
    return f"At the other synchronized points, the theory is within {AGREEMENT} of the simulated r."


def _spans(table: Table, vary: str, chosen: Array) -> str:
    """List the chosen values in words, joining adjacent ones into a span such as "0.2 to 0.3"."""
    rows = np.flatnonzero(chosen)
    stretches = np.split(table["value"][rows], np.flatnonzero(np.diff(rows) > 1) + 1)
    ends = (dict.fromkeys(map(wording.number, (s.min(), s.max()))) for s in stretches)
    return f"{wording.symbol(vary)} = {wording.listed(map(' to '.join, ends))}"
