"""The exact (T, K) phase diagram of identical oscillators in a heat bath."""

from functools import cached_property
from typing import Annotated

import numpy as np

from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.base import Experiment, Outcome
from kuramoto_dash.experiments.result import labelled, stacked, table_of
from kuramoto_dash.experiments.units.base import Findings
from kuramoto_dash.experiments.units.solutions import Isotherm
from kuramoto_dash.model.declaration import Parameter
from kuramoto_dash.theory.equilibrium import tricritical_point

TEMPERATURES, COUPLINGS = (0.02, 0.74), (-0.3, 0.2)


class Equilibrium(Experiment):
    """Does thermal noise alone, with identical frequencies, also give a tricritical point?

    Solves the infinite ring at σ = 0 and J = 1 exactly, over the (T, K) plane. r minimizes the
    free energy r²/2 − T ln λ(r), where λ is the top eigenvalue of the ring's transfer operator.

    Args:
        points: How many values each axis has.

    Returns:
        From `run`, a `Result` whose table has `temperature`, `K` and `r`. Its summary has
        `tricritical_K` and `tricritical_temperature`. `details["line"]` is the transition line.

    Example:
        >>> round(kd.run(kd.Equilibrium(points=4)).summary["tricritical_K"], 5)
        -0.16771
    """

    name = "equilibrium"
    title = "Equilibrium diagram"

    points: Annotated[int, Parameter("", "Points", "How many values each axis has.", 4, 121)] = 37

    @cached_property
    def _isotherms(self) -> list[Isotherm]:
        couplings = tuple(np.linspace(*COUPLINGS, self.points).round(12).tolist())
        temperatures = np.linspace(*TEMPERATURES, self.points).round(12).tolist()
        return [Isotherm(temperature=T, couplings=couplings) for T in temperatures]

    def units(self, findings: Findings) -> list[Isotherm]:
        return self._isotherms

    def combine(self, findings: Findings, complete: bool) -> Outcome:
        done = [(unit, found) for unit in self._isotherms if (found := findings.finished(unit))]
        rows = (
            labelled(
                {"K": np.array(u.couplings), "r": found.arrays["r"]}, temperature=u.temperature
            )
            for u, found in done
        )
        line = table_of(
            (found.values | {"temperature": unit.temperature} for unit, found in done),
            ("temperature", "K", "continuous"),
        )
        line["continuous"] = line["continuous"] > 0
        K, T = tricritical_point()
        conclusion = (
            "In equilibrium, too, the line of continuous transitions ends at a tricritical point, "
            f"at K = {wording.number(K, 5)} and T = {wording.number(T, 5)}. At lower K, r jumps. "
            "This diagram follows exactly from a free energy. With unequal frequencies there is no "
            "free energy, so the transition lines must be measured."
        )
        summary = {"tricritical_K": K, "tricritical_temperature": T}
        table = stacked(rows, ("temperature", "K", "r"))
        return Outcome(summary, table, conclusion, {"line": line})
