"""Measure the gain on every ray and in every field of the `plan`.

The result holds only the readings, so that the analysis can change without measuring them again.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Annotated, Any, Literal

import numpy as np

from kuramoto_dash.arrays import Array, Table
from kuramoto_dash.atlas.gain import plan
from kuramoto_dash.experiments import field_probes
from kuramoto_dash.experiments.base import Experiment, Outcome
from kuramoto_dash.experiments.result import table_of
from kuramoto_dash.experiments.units.base import Findings, Progress, Unit
from kuramoto_dash.experiments.units.field_runs import HARMONICS, NUDGE_READINGS, FieldRun, Nudge
from kuramoto_dash.model.declaration import Parameter
from kuramoto_dash.model.parameters import MappedDistribution, Seed, Setup

Grid = Annotated[
    Literal["full", "coarse", "tiny"],
    Parameter("", "Grid", "The full grid of the shipped atlas, a coarse one, or a tiny test grid."),
]
Batches = list[list[Unit]]
"""The runs for one reading: a list for each batch, of the rings that are averaged in it."""
NUDGED_RINGS = 6


class GainMeasurement(Experiment):
    """How much order does a field produce, anywhere in the (σ, K) plane?"""

    name = "gain"
    title = "The gain over the plane"

    distribution: MappedDistribution = "gaussian"
    seed: Seed = 0
    grid: Grid = "full"

    def units(self, findings: Findings) -> Sequence[Unit]:
        """List the runs batch by batch, so that even an interrupted build covers the plane."""
        readings = (*self._fixed.values(), *self._nudged.values(), *self._wobbled.values())
        batches = range(self._effort.batches)
        return [unit for batch in batches for reading in readings for unit in reading[batch]]

    def combine(self, findings: Findings, complete: bool) -> Outcome:
        if not complete:
            return Outcome({}, {})
        rows = [
            {"ray": ray, "h": h, "start": start}
            | _by_batch("m", _read(runs, findings, lambda found: found.values["m"]), 6)
            | {"drift": _read(runs, findings, lambda found: found.values["drift"]).mean().round(5)}
            for (ray, h, start), runs in self._fixed.items()
        ]
        details = {"nudges": self._nudge_table(findings), "wobbles": self._wobble_table(findings)}
        summary = {"batches": self._effort.batches, "L": self._effort.L}
        conclusion = f"The gain was measured on {len(self._rays.all)} rays of the plane."
        return Outcome(summary, table_of(rows, rows[0]), conclusion, details)

    def _nudge_table(self, findings: Findings) -> Table:
        rows = []
        for ray, runs in self._nudged.items():
            rise = _read(runs, findings, lambda found: found.arrays["rise"])
            rows += [
                {"ray": ray, "reading": k + 1} | _by_batch("rise", rise[:, k], 4)
                for k in range(NUDGE_READINGS)
            ]
        return table_of(rows, rows[0])

    def _wobble_table(self, findings: Findings) -> Table:
        rows = []
        for (ray, h), runs in self._wobbled.items():
            gain = _read(runs, findings, lambda found: found.values["m"])[:, None] / h
            along = _read(runs, findings, lambda found: found.arrays["along"]) / gain
            across = (_read(runs, findings, lambda found: found.arrays["across"]) / gain).mean(0)
            rows += [
                {"ray": ray, "h": h, "harmonic": int(harmonic)}
                | _by_batch("real", along[:, k].real, 3)
                | _by_batch("imaginary", along[:, k].imag, 3)
                | {"across_real": across[k].real.round(3)}
                | {"across_imaginary": across[k].imag.round(3)}
                for k, harmonic in enumerate(HARMONICS)
            ]
        return table_of(rows, rows[0])

    @property
    def _effort(self) -> plan.Effort:
        return plan.effort(self.grid, self.distribution)

    @property
    def _rays(self) -> plan.Rays:
        return plan.RAYS[self.distribution]

    @cached_property
    def _fixed(self) -> dict[tuple[float, float, str], Batches]:
        return {
            (ray, h, start): self._in_fixed_field(ray, h, start)
            for ray in self._rays.all
            for h in ((plan.WEAKEST_FIELD,) if ray in self._rays.weak else ()) + plan.FIELDS
            for start in _starts(ray, h)
        }

    def _in_fixed_field(self, ray: float, h: float, start: str) -> Batches:
        near = ray in self._rays.near_star
        rings = plan.rings_in_field(h, ray in self._rays.weak)
        L = self._effort.L if near or h <= 0.15 else self._effort.L // 4
        burn_in, duration = plan.times_in_field(h, near)
        setup, dt = self._setup(ray, start, L), plan.time_step(ray, h)
        fields = {"setup": setup, "dt": dt, "h": h, "burn_in": burn_in, "duration": duration}
        if start == "aligned" and ray <= plan.LOWERED_UP_TO and h <= 0.9:
            fields |= {"lowered_from": plan.LOWERED_FROM, "burn_in": plan.LOWERED_BURN_IN}
        return self._batches(FieldRun, rings, **fields)

    @cached_property
    def _nudged(self) -> dict[float, Batches]:
        return {
            ray: self._batches(
                Nudge,
                NUDGED_RINGS,
                setup=self._setup(ray, "random", self._effort.L),
                dt=plan.time_step(ray, 0),
                burn_in=field_probes.NUDGE_BURN_IN,
                interval=plan.nudge_interval(**plan.place_of(ray)),
                nudges=field_probes.NUDGES,
            )
            for ray in self._rays.all
        }

    @cached_property
    def _wobbled(self) -> dict[tuple[float, float], Batches]:
        return {
            (ray, h): self._batches(
                FieldRun,
                1,
                setup=self._setup(ray, "aligned", self._effort.L),
                dt=plan.time_step(ray, h),
                h=h,
                wobble=field_probes.WOBBLE_SHARE * h,
                burn_in=field_probes.WOBBLE_BURN_IN,
                duration=field_probes.WOBBLE_DURATION,
            )
            for ray in self._rays.wobbled
            for h in plan.WOBBLED_FIELDS
        }

    def _setup(self, ray: float, start: str, L: int) -> Setup:
        chosen: dict[str, Any] = {"distribution": self.distribution, "seed": self.seed, "L": L}
        return Setup(J=0, sampling="quantile").changed(
            initial=start, **chosen, **plan.place_of(ray)
        )

    def _batches(self, kind: Callable[..., Unit], rings: int, **fields: Any) -> Batches:
        """Make the runs for one reading.

        A batch uses the same realizations on every ray and in every field, so that its curves are
        smooth.
        """
        return [
            [kind(realization=batch + plan.MOST_BATCHES * ring, **fields) for ring in range(rings)]
            for batch in range(self._effort.batches)
        ]


def _starts(ray: float, h: float) -> tuple[str, ...]:
    """Choose the starts from which to measure in this field.

    The real ring reaches a weak field from incoherence, and a strong one from synchrony. Both
    starts are used where m may depend on the start.
    """
    if h <= plan.WEAK_FIELDS[-1]:
        return ("random",)
    return ("aligned", "random") if ray <= plan.TWO_STARTS_UP_TO and h <= 0.7 else ("aligned",)


def _read(runs: Batches, findings: Findings, reading: Callable[[Progress], Any]) -> Array:
    """Return one reading for each batch, averaged over the rings in that batch."""
    return np.array([np.mean([reading(findings[run.key]) for run in batch], 0) for batch in runs])


def _by_batch(name: str, values: Array, decimals: int) -> dict[str, float]:
    return {f"{name}_{batch}": value for batch, value in enumerate(values.round(decimals))}
