"""A claim, and the three ways in which its verdict is computed."""

from dataclasses import dataclass
from typing import Literal

from kuramoto_dash.experiments import wording

VAGUE = 0.5  # A 95% error above this share of the value would agree with almost anything.

Verdict = Literal["confirmed", "not confirmed", "undecided"]


@dataclass(frozen=True)
class Claim:
    statement: str
    paper: str
    ours: str
    test: str
    verdict: Verdict


def fact(statement: str, paper: str, ours: str, test: str, holds: bool) -> Claim:
    return Claim(statement, paper, ours, test, "confirmed" if holds else "not confirmed")


def bound(
    statement: str, paper: str, quantity: str, value: float, sign: str, limit: float
) -> Claim:
    """The claim holds if the quantity is on the side of the limit given by `sign`, < or >."""
    holds = value < limit if sign == "<" else value > limit
    ours = f"{quantity} {wording.number(value, 2)}"
    return fact(statement, paper, ours, f"{sign} {wording.number(limit)}", holds)


def agreement(
    statement: str, paper: float, rounding: float, ours: float | None, error: float | None
) -> Claim:
    """`error` is our 95% error, and `rounding` half of the paper's last printed digit."""
    theirs = wording.number(paper, 4)
    if ours is None or error is None:
        return Claim(statement, theirs, "not found", "a value with an error", "not confirmed")
    tolerance = error + rounding
    verdict: Verdict = "undecided" if error > VAGUE * abs(paper) else "confirmed"
    if abs(ours - paper) > tolerance:
        verdict = "not confirmed"
    test = f"within {wording.number(tolerance, 2)}"
    return Claim(statement, theirs, wording.measured(ours, error), test, verdict)
