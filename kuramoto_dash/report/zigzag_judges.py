"""Judges for the role of the zigzag Z in the oscillation. Errors are twice the standard error."""

from typing import Any

from kuramoto_dash.atlas.zigzag import Place
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.result import Result, rows_of, where
from kuramoto_dash.report.claims import Claim, Question

SMALL_GAP = 0.01
SMALL_RETREAT = 0.03
SMALL_GROWTH = 0.005

LOOP = Question("a gap", f"surely over {SMALL_GAP}", "little or none", f"surely under {SMALL_GAP}")
LIMITS = f"{SMALL_RETREAT} and {SMALL_GROWTH}"
ECHO = Question(
    "order retreats, Z grows", f"surely over {LIMITS}", "neither", f"surely under {LIMITS}"
)


def loop(result: Result, places: tuple[Place, ...], expected: bool) -> Claim:
    """Judge whether r and Z trace a loop at every one of these places.

    The loop's width is the `gap`: Z while r falls minus Z while r rises, at the same r.
    """
    rows = [rows_of(where(result.table, **place._asdict()))[0] for place in places]
    yes, no = (all(test(row, "gap", SMALL_GAP) for row in rows) for test in (_is_over, _is_under))
    couplings = wording.listed(wording.number(place.K) for place in places)
    ours = wording.listed(_measured(row, "gap") for row in rows)
    return LOOP.claim(f"Z down less Z up, at K = {couplings}", expected, ours, yes=yes, no=no)


def echo(result: Result, place: Place, expected: bool) -> Claim:
    """Judge whether, after a step up in the field, the order falls back while Z grows."""
    row = rows_of(where(result.details["steps"], **place._asdict()))[0]
    limits = {"retreat": SMALL_RETREAT, "growth": SMALL_GROWTH}
    yes = all(_is_over(row, name, limit) for name, limit in limits.items())
    no = all(_is_under(row, name, limit) for name, limit in limits.items())
    ours = wording.listed(_measured(row, name) for name in limits)
    statement = f"A step of h at {wording.setting('K', place.K)}"
    return ECHO.claim(statement, expected, ours, yes=yes, no=no)


def _is_over(row: dict[str, Any], name: str, limit: float) -> bool:
    return bool(row[name] - row[f"{name}_error"] > limit)


def _is_under(row: dict[str, Any], name: str, limit: float) -> bool:
    return bool(abs(row[name]) + row[f"{name}_error"] < limit)


def _measured(row: dict[str, Any], name: str) -> str:
    return wording.measured(row[name], row[f"{name}_error"])
