"""Claims, and the rules that give their verdicts.

`Question` judges a claim that is answered by yes or no, and `agreement` judges a number.
"""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from kuramoto_dash.experiments import wording

# If the 95% error exceeds this share of a value, very different values would agree as well.
PRECISE = 0.1

Verdict = Literal["confirmed", "not confirmed", "undecided"]


@dataclass(frozen=True)
class Claim:
    """One row of the report: what was expected, what we measured, the test and its verdict."""

    statement: str
    expected: str
    ours: str
    test: str
    verdict: Verdict


@dataclass(frozen=True)
class Question:
    """A question with two opposite answers, in the words of the report.

    `yes` and `no` are the answers. `yes_if` and `no_if` describe the evidence that each one needs.
    """

    yes: str
    yes_if: str
    no: str
    no_if: str

    def claim(self, statement: str, expected: bool, ours: str, *, yes: bool, no: bool) -> Claim:
        """Judge the claim that the answer is `expected`.

        `yes` and `no` say whether the evidence for each answer was found. If both are true, or
        neither is, the claim is undecided.
        """
        verdict: Verdict = "undecided"
        if bool(yes) != bool(no):
            verdict = "confirmed" if bool(yes) == expected else "not confirmed"
        answer, test = (self.yes, self.yes_if) if expected else (self.no, self.no_if)
        return Claim(statement, answer, ours, test, verdict)


@dataclass(frozen=True)
class Estimate:
    """A measured value with its error. Either is None if it could not be determined."""

    value: float | None
    error: float | None
    """Half of the 95% interval."""
    poorly_determined: bool = False


def agreement(statement: str, expected: float, ours: Estimate, exact: bool = False) -> Claim:
    """Judge whether our estimate agrees with an expected number.

    The claim is not confirmed if the two differ by more than our 95% error. Unless the expected
    number is `exact`, it is taken as rounded, and half a unit of its last digit is added to that
    tolerance. Agreement confirms the claim only if our estimate is well determined and its error is
    at most `PRECISE` times the expected number. Otherwise the claim is undecided.
    """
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
