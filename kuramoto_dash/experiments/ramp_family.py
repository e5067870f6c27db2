"""Ramps side by side, one for each value of a second parameter."""

from functools import cached_property
from typing import Annotated, Any, Literal

import numpy as np

from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments import ramp, wording
from kuramoto_dash.experiments.base import Outcome
from kuramoto_dash.experiments.ramp import UNCLEAR_GAP, Ramp, widest_gap
from kuramoto_dash.experiments.ranges import FAMILY, FamilyValues, check_family
from kuramoto_dash.experiments.result import labelled, stacked
from kuramoto_dash.experiments.units.base import Findings
from kuramoto_dash.experiments.units.ramp_run import RampRun
from kuramoto_dash.model.declaration import fields_of
from kuramoto_dash.model.scales import POWERS_OF_J

COINCIDENT = 0.05  # the mean difference in r below which ramps count as one curve


class RampFamily(Ramp):
    """Which settings give a hysteresis loop, and does the loop remain in a slower ramp?

    Runs a `Ramp` for each value of a second parameter. If that is J, the other parameters and the
    findings are in units of J, so the ramps should fall on one curve.

    Args:
        family: The name of the second parameter, or `"dwell"` to compare speeds.
        family_values: Its values.
        **ramp: The arguments of `Ramp`.

    Returns:
        From `run`, a `Result` like a ramp's, with a further column `family`, and a list for each
        entry of the summary. `spread` is the mean difference in r between the ramps.
        `plots(result)["together"]` draws them on one pair of axes, as `plot` does if J is compared.

    Example:
        >>> ramps = kd.RampFamily(family_values=(0, -0.23), L=400, stop=0.3, points=7, dwell=300)
        >>> kd.run(ramps).summary["hysteresis"]
        [False, True]
    """

    name = "ramps"
    title = "Ramp families"

    family: Annotated[
        Literal["K", "sigma", "J", "dwell", "temperature", "inertia", "friction"], FAMILY
    ] = "K"
    family_values: FamilyValues = (0.04, -0.1, -0.21, -0.23)

    @cached_property
    def _ramps(self) -> dict[float, Ramp]:
        shared = {name: getattr(self, name) for name in fields_of(Ramp)}
        members = self.family_values or ()
        return {member: Ramp(**shared | self._changes(member)) for member in members}

    def _changes(self, member: float) -> dict[str, Any]:
        """Return the parameters to change for the ramp at this value of the compared one."""
        if self.family != "J":
            return {self.family: member}
        if member <= 0:
            raise InputError({"J": "J must be above 0 here, because the axis is divided by it."})
        # Every other parameter is then read in units of J, so that the curves should coincide.
        changes = {
            name: value * member**power
            for name, power in (POWERS_OF_J | {"dwell": -1}).items()
            if (value := getattr(self, name)) is not None
        }
        start, stop = (end * self._unit(member) for end in self.ends)
        return changes | {"J": member, "start": start, "stop": stop}

    def _unit(self, member: float) -> float:
        """Return the factor that converts a value of the family's range to this member's ramp.

        It is a power of J when the family compares J, and 1 otherwise.
        """
        return member ** POWERS_OF_J.get(self.vary, 0) if self.family == "J" else 1.0

    def _check(self) -> None:
        check_family(self.vary, self.family, self.family_values)
        try:
            _ = self._ramps
        except InputError as error:
            if self.family in error.problems:
                raise InputError({"family_values": str(error)}) from None
            raise

    def units(self, findings: Findings) -> list[RampRun]:
        return [unit for member in self._ramps.values() for unit in member.units(findings)]

    def combine(self, findings: Findings, complete: bool) -> Outcome:
        outcomes = {key: member.combine(findings, complete) for key, member in self._ramps.items()}
        there_and_back = np.array(self.values + self.values[::-1])
        tables = [
            labelled(each.table | {"value": there_and_back[: each.table["r"].size]}, family=member)
            for member, each in outcomes.items()
        ]
        table = stacked(tables, ("family", *ramp.COLUMNS))
        summary: dict[str, Any] = {"family": list(outcomes)}
        for name in ramp.SUMMARY:
            found = ((each.summary[name], self._unit(m)) for m, each in outcomes.items())
            summary[name] = [x / unit if isinstance(x, float) else x for x, unit in found]
        summary["in_units_of_J"] = self.family == "J"
        if not complete:
            return Outcome(summary, table)
        r = table["r"].reshape(len(outcomes), -1)
        summary["spread"] = float(np.ptp(r, axis=0).mean())
        apart = [m for m, each in zip(outcomes, r, strict=True) if widest_gap(each) > UNCLEAR_GAP]
        return Outcome(summary, table, self._family_conclusion(summary, apart))

    def _family_conclusion(self, summary: dict[str, Any], apart: list[float]) -> str:
        """Say which members have a loop. `apart` lists those whose branches differ widely."""
        name, vary = wording.symbol(self.family), wording.symbol(self.vary)
        if self.family == "J":
            verdict = "fall on one curve" if summary["spread"] < COINCIDENT else "do not coincide"
            spread = wording.number(summary["spread"], 2)
            axis = vary + {1: "/J", -1: "·J", 0: ""}[POWERS_OF_J.get(self.vary, 0)]
            return (
                f"Plotted against {axis}, the ramps {verdict}. Their values of r differ by "
                f"{spread} on average."
            )
        rows = list(
            zip(summary["family"], summary["hysteresis"], summary["loop_area"], strict=True)
        )
        loops = [f"{wording.number(m)} (area {wording.number(a, 2)})" for m, on, a in rows if on]
        flat = [wording.number(member) for member, on, _ in rows if not on and member not in apart]
        unclear = [member for member, on, _ in rows if not on and member in apart]
        sentences = [f"There is a loop at {name} = {wording.listed(loops)}."] if loops else []
        sentences += [f"There is no loop at {name} = {wording.listed(flat)}."] if flat else []
        if unclear:
            members = wording.listed(map(wording.number, unclear))
            sentences.append(
                f"At {name} = {members} the forward and backward branches differ, but no loop is "
                "established."
            )
        if loops and self.family == "dwell" and max(rows)[0] not in unclear:
            sentences.append(
                "The loop remains in the slowest ramp, so at these speeds it is not just a delay "
                "in the ring's response."
                if max(rows)[1]
                else "The loop closes in the slowest ramp, so it came only from a delay in the "
                "ring's response."
            )
        elif loops:
            sentences.append("A loop that survives slower ramps marks a first-order transition.")
        return " ".join(sentences)
