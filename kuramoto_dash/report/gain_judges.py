"""Judges for the claims that we derive from the gain.

Each reads a result to which the atlas's findings have been added: the special points in its
summary, and the tables in its details. Errors are twice the standard error.
"""

import numpy as np

from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.result import Result, rows_of, where
from kuramoto_dash.report.claims import Claim, Estimate, Question, agreement

SHARP = 0.01  # Two places that agree count as one point only if the error in σ is below this.
SMALL_RISE = 0.005
SMALL_DRIFT = 0.15

STRETCH = Question("a stretch", "apart beyond the error", "one point", f"within {SHARP}")
JUMP = Question("a small jump", "rise beyond its error", "no jump", f"rise under {SMALL_RISE:.1%}")
DRIFT = Question(
    "depends on the window",
    f"drift over {SMALL_DRIFT / 2}, beyond its error",
    "is one number",
    f"drift under {SMALL_DRIFT}",
)
EDGES = Question("agree", "each within the errors", "differ", "one off by twice the errors")


def onset(result: Result, expected: float) -> Claim:
    """Judge the σ at which order sets in at K = 0 against its exact value."""
    point = rows_of(where(result.details["onset"], K=0.0))[0]
    ours = Estimate(point["sigma"], point["error"])
    return agreement("Onset at K = 0", expected, ours, exact=True)


def stretch(result: Result, expected: bool) -> Claim:
    """Judge whether the cusp lies apart from the point at which the two lines meet.

    At a true tricritical point they would coincide.
    """
    points = result.summary
    statement = "From the lines' meeting to the cusp"
    if not ((cusp := points["cusp"]) and (meeting := points["meeting"])):
        return STRETCH.claim(statement, expected, "not found", yes=False, no=False)
    length = cusp["sigma"] - meeting["sigma"]
    error = float(np.hypot(cusp["sigma_error"], meeting["sigma_error"]))
    ours = f"{wording.measured(length, error)} in σ"
    apart = abs(length) > error
    return STRETCH.claim(statement, expected, ours, yes=apart, no=not apart and error < SHARP)


def small_jump(result: Result, K: float, expected: bool) -> Claim:
    """Judge whether the gain rises in weak fields near this K, so that the onset hides a jump."""
    row = min(rows_of(result.details["small_jump"]), key=lambda each: abs(each["K"] - K))
    rise, error = row["rise"], row["error"]
    ours = f"the gain rises by {wording.measured(100 * rise, 100 * error)}%"
    statement = f"The onset at K = {wording.number(row['K'], 2)}"
    yes, no = rise > max(error, SMALL_RISE), rise + error < SMALL_RISE
    return JUMP.claim(statement, expected, ours, yes=yes, no=no)


def edge(result: Result, name: str, expected: bool) -> Claim:
    """Judge whether the real ring and the gain agree on the position of the named edge."""
    table = result.details["checks"]
    chosen = table["edge"] == name
    gaps = np.abs(table["ring"] - table["gain"])[chosen]
    allowed = (table["ring_error"] + table["gain_error"])[chosen]
    statement = f"Ring and gain on the edge “{name.replace('_', ' ')}”"
    ours = f"{gaps.size} walk(s), off by at most {wording.number(np.fmax.reduce(gaps), 2)}"
    yes, no = bool((gaps <= allowed).all()), bool((gaps > 2 * allowed).any())
    return EDGES.claim(statement, expected, ours, yes=yes, no=no)


def drifting_beta(result: Result, K: float, expected: bool) -> Claim:
    """Judge whether the effective exponent β at this K depends on the window of r.

    A true exponent is the same in every window, apart from a small drift that even the exact
    solution at K = 0 shows.
    """
    rows = rows_of(where(result.details["exponents_by_r"], K=K))
    near, far = rows[-2:]
    drift, error = near["beta"] - far["beta"], np.hypot(near["beta_error"], far["beta_error"])
    ours = wording.listed(
        wording.measured(row["beta"], row["beta_error"])
        + " for r = {r_from} to {r_to}".format(**row)
        for row in (near, far)
    )
    yes, no = abs(drift) - error > SMALL_DRIFT / 2, abs(drift) + error < SMALL_DRIFT
    return DRIFT.claim(f"β at {wording.setting('K', K)}", expected, ours, yes=yes, no=no)


def falls_as(result: Result, K: float, expected: float) -> Claim:
    """Judge the exponent β/ν in r ∝ L^(−β/ν) at the transition, on the three largest rings."""
    row = rows_of(where(result.details["exponents_by_size"], K=K))[-1]
    statement = f"β/ν at {wording.setting('K', K)}, L = {row['L_from']} to {row['L_to']}"
    ours = Estimate(row["beta_over_nu"], row["beta_over_nu_error"])
    return agreement(statement, expected, ours, exact=True)
