"""Finite-size scaling of a continuous transition, by the method of the paper's Fig. 8.

Near the critical σ_c, the curves for all sizes L should collapse onto two functions, f and g:

    r = L^(−β/ν) f(X),   χ = L^(γ/ν) g(X),   X = L^(1/ν) (σ − σ_c)/σ_c.

Here γ is the exponent of χ, and not the friction. The fits are in `analysis.scaling` and
`analysis.collapse`. Errors are one standard error, from a bootstrap over the realizations.
"""

from functools import cached_property
from typing import Annotated, Any, Literal

import numpy as np

from kuramoto_dash.analysis import collapse
from kuramoto_dash.analysis.scaling import (
    FEWEST_SIZES,
    RESAMPLES,
    TINY,
    Ensemble,
    Estimates,
    bootstrap,
    exponents,
)
from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments import averages, wording
from kuramoto_dash.experiments.base import (
    BurnIn,
    Duration,
    Outcome,
    Realizations,
    RingSizes,
    checked_burn_in,
    require_drawn_numbers,
    require_few_enough,
)
from kuramoto_dash.experiments.ranges import VARY, Points, RangeExperiment
from kuramoto_dash.experiments.result import Result, distinct, labelled, stacked
from kuramoto_dash.experiments.scope import is_published_case
from kuramoto_dash.experiments.units.base import Findings
from kuramoto_dash.experiments.units.observation import Observation
from kuramoto_dash.theory.published import EXPONENTS

ESTIMATES = ("sigma_c", "beta", "nu", "gamma", "beta_over_nu", "gamma_over_nu")
GREEK = {"beta": "β", "nu": "ν", "gamma": "γ"}
POOR_RELATIVE_DOUBT = 0.25
POOR_QUALITY = 5


class Scaling(RangeExperiment):
    """Where is the transition of an infinite ring, and what are its critical exponents?

    Measures r and χ against σ at several sizes. It extrapolates the peak of χ to σ_c, and then
    fits the exponents for which r·L^(β/ν) and χ·L^(−γ/ν) each fall on one curve against
    L^(1/ν)·(σ − σ_c)/σ_c.

    Args:
        start: The lowest σ. The peak of χ must lie well inside the range.
        stop: The highest σ.
        points: How many evenly spaced values of σ, both ends included.
        sizes: The values of L to compare. A fit needs at least three.
        realizations: How many draws of the frequencies at each size.
        duration: How long each run lasts, burn-in included.
        burn_in: The time left out of the averages. By default, the first half.
        **model: The model's parameters, such as `K`, `temperature` and `seed`, but not `L`.

    Returns:
        From `run`, a `Result` whose table has `L`, `value`, `r` and `chi`, with errors. Its summary
        has `sigma_c`, `beta`, `nu`, `gamma`, `beta_over_nu` and `gamma_over_nu`, each with an
        `_error`, or None if no critical point was found. `poorly_determined` lists the exponents
        that the data determine poorly.

    Example:
        >>> tiny = kd.Scaling(sizes=(50, 100, 200), start=0.3, stop=1, points=8, duration=100)
        >>> print(kd.run(tiny).conclusion)
        The peak of χ extrapolates to the critical σ = 0... poorly...
    """

    name = "scaling"
    title = "Finite-size scaling"
    unused = ("L",)

    vary: Annotated[Literal["sigma"], VARY] = "sigma"
    points: Points = 13
    sizes: RingSizes = (200, 400, 800, 1600, 3200)
    realizations: Realizations = 20
    duration: Duration = 1000.0
    burn_in: BurnIn = None

    def _check(self) -> None:
        require_drawn_numbers(self, self.sizes)
        checked_burn_in(self.burn_in, self.duration)
        require_few_enough(len(self.sizes) * self.points * self.realizations, "realizations")
        if self.inertia > 0:
            raise InputError(
                {
                    "inertia": "With inertia the transition in σ is hysteretic, so it has no "
                    "critical exponents. Set the inertia to 0, or use a ramp."
                }
            )
        super()._check()

    @cached_property
    def _runs(self) -> dict[int, dict[float, list[Observation]]]:
        return {
            L: {
                value: averages.realizations_of(
                    self.at(value, L=L), self.realizations, self.duration, self.burn_in
                )
                for value in sorted(self.values)
            }
            for L in sorted(self.sizes)
        }

    def units(self, findings: Findings) -> list[Observation]:
        return averages.interleaved([runs for c in self._runs.values() for runs in c.values()])

    def ensemble(self, findings: Findings) -> Ensemble:
        """Collect each run's r and χ as [size, realization, σ]. All units must have finished."""
        r, chi = (
            np.array(
                [
                    [findings.values_of(runs, name) for runs in c.values()]
                    for c in self._runs.values()
                ]
            ).swapaxes(1, 2)
            for name in ("mean_r", "chi")
        )
        return Ensemble(np.array(list(self._runs), float), np.sort(self.values), r, chi)

    def combine(self, findings: Findings, complete: bool) -> Outcome:
        curves = (labelled(averages.curve(c, findings), L=L) for L, c in self._runs.items())
        table = stacked(curves, ("L", "value", *averages.COLUMNS))
        summary: dict[str, Any] = {n + suffix: None for n in ESTIMATES for suffix in ("", "_error")}
        summary |= {"quality": None, "poorly_determined": [], "published": self._published()}
        summary["failed_resamples"] = None
        if not complete:
            return Outcome(summary, table)
        ensemble = self.ensemble(findings)
        if estimates := exponents(ensemble):
            errors, summary["failed_resamples"] = bootstrap(exponents, ensemble)
            summary |= estimates | {f"{name}_error": errors.get(name) for name in ESTIMATES}
            summary["poorly_determined"] = _poorly_determined(ensemble, estimates, errors)
        return Outcome(summary, table, _conclusion(summary))

    def _published(self) -> dict[str, float] | None:
        """Return the paper's exponents for this set-up, or None if it gives none."""
        comparable = is_published_case(self)
        return EXPONENTS.get(round(self.K / self.J, 9)) if comparable else None


def collapse_quality(result: Result, guess: dict[str, float]) -> tuple[float, float]:
    """Score how well r and χ collapse for a guess of `sigma_c`, `beta`, `nu` and `gamma`.

    Each of the two scores is about 1 for a perfect collapse, and larger for a worse one. The result
    must be complete.
    """
    table = result.table
    sizes, values = (np.array(distinct(table, name), float) for name in ("L", "value"))

    def score(name: str, exponent: float) -> float:
        y, error = (table[n].reshape(sizes.size, -1) for n in (name, f"{name}_error"))
        curves = collapse.Curves(sizes, values, np.maximum(y, TINY), error)
        return collapse.quality(curves, guess["sigma_c"], guess["nu"], exponent / guess["nu"])

    return score("r", -guess["beta"]), score("chi", guess["gamma"])


def _poorly_determined(ensemble: Ensemble, best: Estimates, errors: Estimates) -> list[str]:
    """Name the exponents that these data determine poorly.

    Our rule is that √((2δ)² + d²) exceeds a quarter of the exponent, where δ is its error and d is
    its shift when the smallest size is left out. If ν lies at a bound of the fit, all three
    exponents are named.
    """
    if np.isclose(best["nu"], collapse.NU_RANGE, rtol=0.02).any():
        return list(GREEK)
    larger = exponents(ensemble.without_smallest()) or best
    doubts = {
        name: np.hypot(2 * errors.get(name, np.inf), larger[name] - best[name]) for name in GREEK
    }
    return [name for name, doubt in doubts.items() if doubt > POOR_RELATIVE_DOUBT * abs(best[name])]


def _about_errors(summary: dict[str, Any]) -> str:
    failed = summary["failed_resamples"]
    failures = f"{failed} of {RESAMPLES} resamples of the realizations show no critical point"
    if summary["sigma_c_error"] is None:
        reason = failures if failed else "There is only one realization"
        return f"{reason}, so these values have no errors and are only a guess. Add realizations."
    text = "The errors are statistical, and leave out the bias of small rings."
    return f"{text} They are widened, because {failures}." if failed else text


def _conclusion(summary: dict[str, Any]) -> str:
    if summary["sigma_c"] is None:
        return (
            f"No critical point was found. The fit needs at least {FEWEST_SIZES} sizes, with a "
            "peak of χ that lies well inside the range and grows with L. Try another range, or "
            "more realizations."
        )

    def value(name: str) -> str:
        return wording.measured(summary[name], summary[f"{name}_error"])

    found = wording.listed(f"{GREEK[name]} = {value(name)}" for name in GREEK)
    sentences = [
        f"The peak of χ extrapolates to the critical σ = {value('sigma_c')} for an infinite ring.",
        f"The collapse gives {found}.",
    ]
    if published := summary["published"]:
        theirs = wording.listed(wording.number(published[name]) for name in GREEK)
        sentences.append(f"The paper's values are {theirs}.")
    if poor := summary["poorly_determined"]:
        sentences.append(
            f"These data determine {wording.listed(GREEK[name] for name in poor)} poorly. The "
            f"ratios are β/ν = {value('beta_over_nu')} and γ/ν = {value('gamma_over_nu')}."
        )
    sentences.append(_about_errors(summary))
    if summary["quality"] > POOR_QUALITY:
        sentences.append(
            "The rescaled curves differ by more than their errors, so these values are only rough."
        )
    return " ".join(sentences)
