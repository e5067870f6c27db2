"""Locate points of the continuous transition line by finite-size scaling.

At each K, σ_c is the value for which r·L^(β/ν), plotted against L^(1/ν)·(σ − σ_c)/σ_c, falls best
on one curve for all sizes. The exponents are held at β/ν = 1/5 and ν = 5/2. The paper extrapolates
the peak of χ instead, which is less accurate at these sizes.
"""

import math
from typing import Any

import numpy as np

from kuramoto_dash.analysis.collapse import best_critical
from kuramoto_dash.analysis.scaling import Ensemble, Estimates, bootstrap_errors
from kuramoto_dash.arrays import Table
from kuramoto_dash.atlas.first_order import JUMP
from kuramoto_dash.atlas.plan import Plan
from kuramoto_dash.experiments.result import where
from kuramoto_dash.experiments.scaling import Scaling
from kuramoto_dash.experiments.units.base import Findings
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.theory.published import EXPONENTS

METHOD = "finite-size scaling"
# The exponents of the Kuramoto model with randomly drawn frequencies.
MEAN_FIELD = {"beta": 0.5, "nu": 2.5}
WEAK_R, STRONG_R = 0.1, 0.4
POINTS, HALF_WIDTH = 7, 0.045


def studies(setup: Setup, plan: Plan, survey: Table, findings: Findings) -> list[Scaling]:
    """Make a scaling study for each K at which the map shows order fading, and not jumping."""
    rows = {K: where(survey, K=K) for K in plan.continuous_couplings}
    found = []
    for K, row in rows.items():
        ordered = np.flatnonzero(row["r_aligned"] > WEAK_R)
        if ordered.size and row["r_aligned"][ordered[-1]] < STRONG_R:
            first = study(setup, plan, K, float(row["sigma"][ordered[-1]]))
            found.append(_recentred(first, findings))
    return found


def study(setup: Setup, plan: Plan, K: float, centre: float) -> Scaling:
    """Make the finite-size scaling study at this K, over a narrow range of σ about `centre`."""
    half_width = min(HALF_WIDTH, centre / 3)
    return Scaling(
        K=K,
        distribution=setup.distribution,
        seed=setup.seed,
        start=centre - half_width,
        stop=centre + half_width,
        points=POINTS,
        sizes=plan.sizes,
        realizations=plan.scaling_realizations,
        duration=plan.scaling_duration,
    )


def _recentred(scaling: Scaling, findings: Findings) -> Scaling:
    """Move a finished study's range of σ if the transition does not lie well inside it.

    The map uses a single draw of the frequencies, so the range that it suggests can miss the
    transition. The range is moved only once, by half of its length. The move is undone if the new
    range includes a jump of r.
    """
    if not _is_finished(scaling, findings):
        return scaling
    ensemble, values = scaling.ensemble(findings), scaling.values
    found = _critical(ensemble)
    if found and values[1] < found["sigma"] < values[-2]:
        return scaling
    scaled = ensemble.r.mean(axis=1)[:, POINTS // 2] * ensemble.sizes ** (
        MEAN_FIELD["beta"] / MEAN_FIELD["nu"]
    )
    shift = math.copysign((values[-1] - values[0]) / 2, scaled[-1] - scaled[0])
    moved = Scaling(
        **scaling.model_dump() | {"start": values[0] + shift, "stop": values[-1] + shift}
    )
    return scaling if _is_finished(moved, findings) and _jumps(moved, findings) else moved


def _is_finished(scaling: Scaling, findings: Findings) -> bool:
    return all(findings.finished(unit) for unit in scaling.units(findings))


def _jumps(scaling: Scaling, findings: Findings) -> bool:
    """Whether r jumps within the range on the largest ring.

    Such a range crosses the first-order line, and the collapse would locate the jump instead.
    """
    largest = scaling.ensemble(findings).r[-1].mean(axis=0)
    return bool(np.abs(np.diff(largest)).max() > JUMP)


def point(scaling: Scaling, findings: Findings) -> dict[str, Any] | None:
    """Return the point of the line that a finished study gives, with its error in σ.

    The error is 2√(δ² + d²), where δ is the bootstrap error and d is the shift on using the paper's
    exponents for K = 0.04. This returns None if the curves do not collapse on a value inside the
    range.
    """
    ensemble = scaling.ensemble(findings)
    best, errors = _critical(ensemble), bootstrap_errors(_critical, ensemble)
    if not best or not errors:
        return None
    other = _critical(ensemble, EXPONENTS[0.04])
    shift = best["sigma"] - (other["sigma"] if other else scaling.ends[1])
    error = 2 * math.hypot(errors["sigma"], shift)
    return {
        "K": scaling.K,
        "sigma": best["sigma"],
        "error": error,
        "error_in": "sigma",
        "method": METHOD,
    }


def _critical(ensemble: Ensemble, exponents: dict[str, float] = MEAN_FIELD) -> Estimates | None:
    nu = exponents["nu"]
    sigma = best_critical(ensemble.curves(ensemble.r), nu, -exponents["beta"] / nu)
    return None if sigma is None else {"sigma": sigma}
