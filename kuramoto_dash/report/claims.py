"""A claim, and the two ways in which its verdict follows from a measurement."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from kuramoto_dash.experiments import wording

PRECISE = 0.1  # With a 95% error above this share of a value, quite other values agree as well.

Verdict = Literal["confirmed", "not confirmed", "undecided"]


@dataclass(frozen=True)
class Claim:
    statement: str
    expected: str
    ours: str
    test: str
    verdict: Verdict


@dataclass(frozen=True)
class Question:
    """Two answers that exclude each other, each with the evidence that it takes."""

    yes: str
    yes_if: str
    no: str
    no_if: str

    def claim(self, statement: str, expected: bool, ours: str, *, yes: bool, no: bool) -> Claim:
        """`yes` and `no` say which evidence is there. With both or neither, nothing is decided."""
        verdict: Verdict = "undecided"
        if bool(yes) != bool(no):
            verdict = "confirmed" if bool(yes) == expected else "not confirmed"
        answer, test = (self.yes, self.yes_if) if expected else (self.no, self.no_if)
        return Claim(statement, answer, ours, test, verdict)


@dataclass(frozen=True)
class Estimate:
    value: float | None
    error: float | None
    """Half of the 95% interval."""
    poorly_determined: bool = False


def agreement(statement: str, expected: float, ours: Estimate, exact: bool = False) -> Claim:
    """Unless it is `exact`, the expected value is taken as rounded to the digits that it has."""
    digits = Decimal(repr(expected))
    theirs = wording.number(expected, 4) if exact else str(digits).replace("-", "−")
    precise = f"error under {PRECISE:.0%}"
    if ours.value is None or not ours.error:
        found = "not found" if ours.value is None else f"{wording.number(ours.value)}, no error"
        return Claim(statement, theirs, found, precise, "undecided")
    tolerance = ours.error + (0 if exact else 0.5 * 10.0 ** int(digits.as_tuple().exponent))
    verdict: Verdict = "confirmed"
    if abs(ours.value - expected) > tolerance:
        verdict = "not confirmed"
    elif ours.poorly_determined or not ours.error <= PRECISE * abs(expected):
        verdict = "undecided"
    found = wording.measured(ours.value, ours.error)
    found += ", poorly determined" if ours.poorly_determined else ""
    test = f"within {wording.number(tolerance, 2)}, {precise}"
    return Claim(statement, theirs, found, test, verdict)
