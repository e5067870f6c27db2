"""Find the stationary states of an infinite ring from its response to an external field.

The method is ours, and not the paper's. We replace the mean field J·r by a fixed field h, and
measure the order m(h) = ⟨cos θ⟩ and the gain G = m/h. The real ring has h = J·r, so its stationary
states solve

    r = m(J·r),   that is, r = 0 or J·G(J·r) = 1.

A state with r > 0 is stable against slow change if J·G falls through 1 there, and incoherence is
stable if J·G(0) < 1. A stable state still starts to oscillate if its response R(Ω) to a small
oscillating field is in phase at some Ω, with J·R(Ω) > 1.

`field_probes` makes the measurements, and `analysis.states` finds the states from them.
"""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property, partial
from typing import Annotated, Any, Literal

import numpy as np

from kuramoto_dash.analysis.smoothing import jackknife
from kuramoto_dash.analysis.states import (
    SMOOTHED_NOISE,
    SURE,
    Crossing,
    Excess,
    leads_when_slow,
    return_in_step,
    roughness,
)
from kuramoto_dash.arrays import Table
from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments import response_words
from kuramoto_dash.experiments.base import Duration, Outcome, RingExperiment, require_few_enough
from kuramoto_dash.experiments.field_probes import Probes, wobble_ratios
from kuramoto_dash.experiments.ranges import Points
from kuramoto_dash.experiments.result import labelled, stacked, table_of
from kuramoto_dash.experiments.units.base import Findings, Unit
from kuramoto_dash.experiments.units.field_runs import FieldRun
from kuramoto_dash.model.declaration import Parameter, fields_of
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.model.timestep import HEUN_LIMIT, RK4_LIMIT
from kuramoto_dash.theory import equilibrium
from kuramoto_dash.theory import response as exact

COLUMNS = ("h", "m", "m_error", "settled")
WOBBLE_COLUMNS = ("r", "period", "in_step", "leading", "error")
SEARCH_POINTS = 20
MORE_RINGS_IN_DOUBT = 4
CURVE_POINTS = 61
_MODEL = {name: field.parameter for name, field in fields_of(Setup).items()}
_NOT_IN_A_FIELD = {
    "inertia": "With inertia a field's effect depends on the ring's past. Set the inertia to 0.",
    "frequencies": (
        "The field does not rotate, so it needs drawn frequencies, which are centred on 0. "
        "Run this experiment without your own."
    ),
    "phases": (
        "This experiment chooses the start of each run, so it cannot use your phases. "
        "Run it without them."
    ),
}


class Response(RingExperiment):
    """How much order does a fixed field produce, and which stationary states follow from that?

    The mean field J·r is replaced by an external field h, and the order m(h) = ⟨cos θ⟩ is measured.
    The real ring makes its own field, so its stationary states solve r = m(J·r). For each state
    that is stable against slow change, a small oscillating field then tests whether it oscillates.

    Args:
        start, stop, points: The range of fields h in the table. The search for states always
            covers h from 0 to J.
        duration: The length of each run in a fixed field. Its second half is averaged.
        realizations: How many draws of the frequencies to average. Their scatter gives the errors.

    Returns:
        From `run`, a `Result` whose table has `h`, `m`, `m_error` and `settled`. Each of the
        summary's `states` has `r`, `kind` (steady, unstable or oscillating), `period`, their errors
        and `certain`. Its `doubts` say what could not be decided, and `gain_at_zero` is m/h as
        h → 0.

    Example:
        >>> result = kd.run(kd.Response(sigma=0.5, L=400, duration=100))
        >>> [(round(state["r"], 1), state["kind"]) for state in result.summary["states"]]
        [(0.0, 'unstable'), (0.7, 'steady')]
    """

    name = "response"
    title = "Response to a field"
    unused = ("inertia", "energy", "scheme", "frequencies", "phases")

    L: Annotated[int, _MODEL["L"]] = 12_800
    sampling: Annotated[Literal["random", "quantile"], _MODEL["sampling"]] = "quantile"
    start: Annotated[
        float | None, Parameter("", "From", "The first field h. By default it is J/20.", 0, 100)
    ] = None
    stop: Annotated[
        float | None,
        Parameter(
            "",
            "To",
            "The last field h. By default it is J, the largest possible mean field.",
            0,
            100,
        ),
    ] = None
    points: Points = 20
    duration: Duration = 500.0
    realizations: Annotated[
        int,
        Parameter(
            "",
            "Realizations",
            "How many draws of the frequencies to average. Their scatter gives the errors.",
            2,
            1000,
        ),
    ] = 4

    def _check(self) -> None:
        for name, reason in _NOT_IN_A_FIELD.items():
            if getattr(self, name):
                raise InputError({name: reason})
        if self.scheme != "standard":
            raise InputError({"scheme": "Runs in a field use the standard integrator only."})
        if len(set(self._fields)) < self.points:
            message = f"The range has no length: it starts and ends at {self._fields[0]:g}."
            raise InputError({"stop": f"{message} Change one end."})
        limit = (HEUN_LIMIT if self.temperature else RK4_LIMIT) * self.friction
        if self.dt and self.dt * (rate := max(self._fields) + 4 * abs(self.K)) >= limit:
            message = f"dt = {self.dt:g} is unstable in a field of {max(self._fields):g}."
            advice = f"Keep it below {limit / rate:.3g}, or leave it empty."
            raise InputError({"dt": f"{message} {advice}"})
        require_few_enough(2 * (self.points + SEARCH_POINTS) * self.realizations, "realizations")

    @cached_property
    def _probes(self) -> Probes:
        return Probes(self.as_setup(), self.realizations, self.duration)

    @cached_property
    def _fields(self) -> list[float]:
        stop = (self.J or 1.0) if self.stop is None else self.stop
        start = (self.J or 1.0) / SEARCH_POINTS if self.start is None else self.start
        return self._rounded(np.linspace(start, stop, self.points))

    @cached_property
    def _searched(self) -> list[float]:
        """The requested fields, with more added wherever they leave a gap between 0 and J."""
        step, asked = self.J / SEARCH_POINTS, np.array(self._fields)
        even = [k * step for k in range(1, SEARCH_POINTS)]
        gaps = [h for h in even if np.abs(asked - h).min() > 0.75 * step]
        return sorted({*self._fields, *self._rounded([*gaps, self.J] if self.J else [])})

    def units(self, findings: Findings) -> Sequence[Unit]:
        """List the runs in three stages, each of which needs the findings of the one before.

        The first measures m(h) and G(0), the second adds fields near the crossings of J·G = 1, and
        the third measures the response to a wobble about each stable state.
        """
        units: list[Unit] = [*self._in_fields(self._searched), *self._probes.nudged()]
        if self.J and _finished(units, findings):
            units += self._in_fields(self._closer(findings))
            if _finished(units, findings):
                for state in self._excess(findings, closer=True).states():
                    units += self._wobbled(state, findings)
        return units

    def cost(self) -> float:
        later = self._in_fields([self.J] * 3) + self._probes.wobbled(self.J, self.realizations)
        return super().cost() + sum(unit.cost() for unit in later)

    def combine(self, findings: Findings, complete: bool) -> Outcome:
        table, details = self._table(self._fields, findings), {"exact": self._exact_curve}
        if not complete:
            return Outcome({"states": []}, table, details=details)
        crossings, spans, fields = [Crossing(0.0, 0.0, True, True)], [], self._searched
        if self.J:
            excess = self._excess(findings, closer=True)
            crossings, spans = excess.states(), excess.doubtful_spans()
            fields = fields + self._closer(findings)
        states = [self._state(crossing, findings) for crossing in crossings]
        gain, error = self._probes.gain_without_field(findings)
        details["further"] = self._table(sorted(set(fields) - set(self._fields)), findings)
        details["wobbles"] = stacked((self._tones(c, findings) for c in crossings), WOBBLE_COLUMNS)
        doubts = response_words.doubts(states, spans)
        summary = {"states": states, "doubts": doubts, "gain_at_zero": gain}
        summary["gain_at_zero_error"] = error
        return Outcome(summary, table, response_words.conclusion(states, doubts, table), details)

    def _rounded(self, fields: Iterable[float]) -> list[float]:
        """Round the fields, so that tables show 0.3 as 0.3 and ranges share cached runs."""
        unit = 2.0 ** math.floor(math.log2(self.J or 1.0))
        return [round(float(h) / unit, 12) * unit for h in fields]

    def _in_fields(self, fields: Iterable[float]) -> list[FieldRun]:
        return [run for h in fields for runs in self._probes.fixed(h) for run in runs]

    def _table(self, fields: Iterable[float], findings: Findings, *more: str) -> Table:
        rows = filter(None, (self._probes.order(h, findings) for h in fields))
        return table_of(rows, (*COLUMNS, *more))

    def _closer(self, findings: Findings) -> list[float]:
        """Return the further fields to measure, near where J·G crosses 1 or almost does."""
        return self._rounded(self.J * self._excess(findings, closer=False).worth_a_closer_look())

    def _excess(self, findings: Findings, closer: bool) -> Excess:
        """Return J·G − 1 against r = h/J, with the fields of the second stage if `closer`."""
        fields = {*self._searched, *(self._closer(findings) if closer else ())}
        within = sorted(h for h in fields if 0 < h <= (1 + 1e-9) * self.J)
        table = self._table(within, findings, "noise", "spread")
        gain, error = self._probes.gain_without_field(findings)
        # A few realizations can agree by chance, so each error is raised to at least the mean of
        # itself and the errors at the two adjacent fields.
        errors = table["noise"]
        errors = np.maximum(errors, np.convolve(np.pad(errors, 1, "edge"), [1 / 3] * 3, "valid"))
        r = table["h"] / self.J
        value = np.append(self.J * gain, table["m"] / r) - 1
        errors, spread = np.append(self.J * error, errors / r), np.append(0, table["spread"] / r)
        return Excess(np.append(0.0, r), value, errors, spread)

    def _wobbled(self, state: Crossing, findings: Findings) -> list[FieldRun]:
        """Return the runs that test whether a state oscillates.

        There are none for r = 0, or for a state that is unstable against slow change. More
        realizations are added if the first ones leave the answer in doubt.
        """
        if not (state.stable and state.r):
            return []
        h = self.J * state.r
        runs = self._probes.wobbled(h, self.realizations)
        if _finished(runs, findings):
            (size, _), (error, _) = self._return(runs, findings)
            if abs(size - 1) < 2 * SURE * error:
                return self._probes.wobbled(h, MORE_RINGS_IN_DOUBT * self.realizations)
        return runs

    def _return(self, runs: list[FieldRun], findings: Findings) -> tuple[Any, Any]:
        """Return the in-phase J·R(Ω) and its period as a pair, and then their errors as another."""
        ratios = wobble_ratios(runs, findings, "along")
        found, errors = jackknife(partial(return_in_step, self._probes.tones), ratios)
        return found, np.maximum(errors, (SMOOTHED_NOISE * roughness(ratios.mean(axis=0)), 0))

    def _state(self, crossing: Crossing, findings: Findings) -> dict[str, Any]:
        """Classify one state as steady, unstable or oscillating, for the summary."""
        kind = "steady" if crossing.stable else "unstable"
        state = {"r": crossing.r, "r_error": float(crossing.error), "kind": kind, "period": None}
        state |= {"period_error": None, "certain": crossing.certain}
        state |= {"wobble_gain": None, "wobble_gain_error": None}
        if runs := self._wobbled(crossing, findings):
            (size, period), (error, period_error) = (
                pair.tolist() for pair in self._return(runs, findings)
            )
            state |= {"wobble_gain": size, "wobble_gain_error": error}
            state["certain"] = crossing.certain and abs(size - 1) > SURE * error
            if leads_when_slow(wobble_ratios(runs, findings, "across")):
                state["certain"] = False
            if size > 1:
                state |= {"kind": "oscillating", "period": period, "period_error": period_error}
        return state

    def _tones(self, crossing: Crossing, findings: Findings) -> Table:
        """Tabulate J·R(Ω) about one state, as its in-phase and leading parts at each period."""
        if not (runs := self._wobbled(crossing, findings)):
            return {}
        ratios = wobble_ratios(runs, findings, "along")
        mean, error = ratios.mean(axis=0), ratios.std(axis=0, ddof=1) / np.sqrt(2 * len(runs))
        error = np.maximum(error, roughness(mean))
        columns = (2 * np.pi / self._probes.tones, mean.real, mean.imag, error)
        return labelled(dict(zip(WOBBLE_COLUMNS[1:], columns, strict=True)), r=crossing.r)

    @cached_property
    def _exact_curve(self) -> Table:
        """The exact m(h) at K = 0, or at σ = 0 with enough noise. Otherwise it is empty."""
        T, top = self.temperature, max(self._searched)
        if self.K == 0:
            order = partial(exact.without_neighbours, self.distribution, self.sigma, T)
        elif self.sigma == 0 and equilibrium.COLDEST * max(top, abs(self.K)) <= T:
            order = partial(exact.without_disorder, self.K, T)
        else:
            return table_of([], ("h", "m"))
        fields = np.linspace(0, top, CURVE_POINTS).tolist()
        return table_of(({"h": h, "m": order(h)} for h in fields), ("h", "m"))


def _finished(units: Iterable[Unit], findings: Findings) -> bool:
    return all(findings.finished(unit) for unit in units)
