"""Test whether the zigzag is the slow variable behind the collective oscillation of r.

This analysis is ours. The zigzag is measured by Z = ⟨sin(θᵢ − ψ) sin(θᵢ₊₂ − ψ)⟩, and there are two
tests:

- In the real ring, the `gap` is Z where r falls through its mean, minus Z where r rises through it.
  It is positive if Z lags behind r. Points at which r is steady serve as controls.
- In an external field that steps up, `retreat` is how far Δm/Δh falls back between early and late
  times, and `growth` is how far Z rises meanwhile. The ring at K = 0 serves as a control.

At one oscillating point, `FOLLOWED`, the whole `Reading` is also measured in fixed fields and at
four stages of the cycle. `zigzag_tables` makes those tables.

Each ring gives one value of each quantity. The errors come from the scatter between rings, and are
Student's equivalent of two standard errors. Times are in units of 1/J.
"""

import itertools
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kuramoto_dash.analysis import lags
from kuramoto_dash.arrays import Floats, Table
from kuramoto_dash.atlas import zigzag_tables
from kuramoto_dash.atlas.gain.checks import SHRINK
from kuramoto_dash.atlas.gain.measuring import Grid
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.base import Experiment, Outcome
from kuramoto_dash.experiments.result import labelled, stacked, table_of
from kuramoto_dash.experiments.units.base import Findings, Unit
from kuramoto_dash.experiments.units.zigzag_runs import INTERVAL, FieldStep, ZigzagRun
from kuramoto_dash.model.parameters import Seed, Setup


class Place(NamedTuple):
    """A point of the (σ, K) plane, with the size of the rings that are run there."""

    sigma: float
    K: float
    L: int


SWINGING = (Place(0.245, -0.19, 25_600), Place(0.245, -0.19, 3200), Place(0.222, -0.196, 25_600))
STEADY = (Place(0.18, -0.19, 25_600), Place(0.3, -0.17, 25_600), Place(0.6, 0.0, 25_600))
STEPPED = (Place(0.245, -0.19, 2**17), Place(0.3, -0.17, 2**17), Place(0.6, 0.0, 2**17))
FOLLOWED = Place(0.225, -0.196, 25_600)
"""The ring of the lesson on the oscillation."""
RINGS = {"full": 8, "coarse": 4, "tiny": 2}

BURN_IN, WATCHED = 600.0, 4000.0
LONGEST_DELAY = 100.0  # About half a period. A longer delay would match the next cycle.
FIELDS = (0.3, 0.4)
BEFORE, EARLY, LATE = (-100.0, 0.0), (6.0, 10.0), (200.0, 400.0)
"""The windows of time over which the response is averaged, counted from the step of the field."""
FIXED_FIELDS = (0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 1.0)
SETTLED = (300.0, 600.0)  # The window of time over which a ring in a fixed field is averaged.
SHOWN = 1000.0  # How much of the first ring's trace is kept, to be drawn.


class Zigzag(Experiment):
    """Does the zigzag trail r through its swings, and take back what a stronger pull has won?"""

    name = "zigzag"
    title = "The zigzag and the oscillation"

    seed: Seed = 0
    grid: Grid = "full"

    @cached_property
    def _free(self) -> dict[Place, list[ZigzagRun]]:
        return {
            place: [
                ZigzagRun(setup=self._setup(place), duration=BURN_IN + WATCHED, realization=ring)
                for ring in range(RINGS[self.grid])
            ]
            for place in (*SWINGING, *STEADY, FOLLOWED)
        }

    @cached_property
    def _stepped(self) -> dict[Place, list[FieldStep]]:
        return {
            place: [
                FieldStep(
                    setup=self._setup(place),
                    duration=BURN_IN + LATE[1],
                    realization=ring,
                    fields=FIELDS,
                    moment=BURN_IN,
                )
                for ring in range(RINGS[self.grid])
            ]
            for place in STEPPED
        }

    @cached_property
    def _fixed(self) -> dict[float, list[FieldStep]]:
        setup = self._setup(FOLLOWED)
        return {
            h: [
                FieldStep(
                    setup=setup, duration=SETTLED[1], realization=ring, fields=(h, h), moment=0
                )
                for ring in range(RINGS[self.grid])
            ]
            for h in FIXED_FIELDS
        }

    def _setup(self, place: Place) -> Setup:
        L = max(50, place.L // SHRINK[self.grid])
        return Setup(sigma=place.sigma, K=place.K, L=L, seed=self.seed, sampling="quantile")

    def units(self, findings: Findings) -> Sequence[Unit]:
        in_a_field = itertools.chain(*self._stepped.values(), *self._fixed.values())
        return list(itertools.chain(*self._free.values(), in_a_field))

    def combine(self, findings: Findings, complete: bool) -> Outcome:
        if not complete:
            return Outcome({}, {})

        def readings(runs: Sequence[ZigzagRun]) -> Floats:
            return np.array([findings[run.key].arrays["readings"] for run in runs])

        def r_and_Z(runs: Sequence[ZigzagRun]) -> Floats:
            return readings(runs)[..., :2]

        loops, steps, courses = [], [], []
        for place in SWINGING + STEADY:
            free = self._free[place]
            loops.append(_row(free, [_loop(ring) for ring in r_and_Z(free)]))
        for place, stepped in self._stepped.items():
            steps.append(_row(stepped, [_step(ring) for ring in r_and_Z(stepped)]))
            course = _course(r_and_Z(stepped).mean(axis=0))
            courses.append(labelled(course, sigma=place.sigma, K=place.K))
        settled = {
            h: readings(runs)[:, round(SETTLED[0] / INTERVAL) :].mean(axis=1)
            for h, runs in self._fixed.items()
        }
        followed = readings(self._free[FOLLOWED])[:, round(BURN_IN / INTERVAL) :]
        details = {
            "trace": _trace(r_and_Z(self._free[SWINGING[0]])[0]),
            "steps": table_of(steps, steps[0]),
            "courses": stacked(courses, courses[0]),
            "fields": zigzag_tables.fields(settled),
            "stages": zigzag_tables.stages(followed, settled),
            "cycle": zigzag_tables.cycle(followed[0]),
        }
        return Outcome({}, table_of(loops, loops[0]), _conclusion(loops[0]), details)


def _times(readings: Floats) -> Floats:
    """Return the time of each reading, counted from the end of the burn-in."""
    return INTERVAL * np.arange(1.0, len(readings) + 1) - BURN_IN


def _loop(readings: Floats) -> dict[str, float]:
    """Measure the loop that one ring traces in the (r, Z) plane, and the delay of Z behind r."""
    r, Z = readings[_times(readings) > 0].T
    rising, falling = lags.on_the_way(r, Z)
    shift, likeness = lags.delay(r, Z, round(LONGEST_DELAY / INTERVAL))
    levels = {"r": r.mean(), "std_r": r.std(), "Z": Z.mean(), "rising": rising, "falling": falling}
    return levels | {"gap": falling - rising, "delay": shift * INTERVAL, "likeness": likeness}


def _changes(readings: Floats) -> Floats:
    """Return the changes since before the step of the field, in columns for Δm/Δh and ΔZ."""
    return (readings - _mean_in(readings, BEFORE)) / (FIELDS[1] - FIELDS[0], 1)


def _mean_in(readings: Floats, window: tuple[float, float]) -> Floats:
    times = _times(readings)
    return np.asarray(readings[(window[0] <= times) & (times <= window[1])].mean(axis=0))


def _step(readings: Floats) -> dict[str, float]:
    """Compare one ring's early and late response to the step of the field."""
    early, late = (_mean_in(_changes(readings), window) for window in (EARLY, LATE))
    gains = {"early_gain": early[0], "late_gain": late[0], "retreat": early[0] - late[0]}
    return gains | {"early_Z": early[1], "late_Z": late[1], "growth": late[1] - early[1]}


def _row(runs: Sequence[ZigzagRun], rings: list[dict[str, float]]) -> dict[str, float]:
    """Average each quantity over the rings at one point, and add its error."""
    setup = runs[0].setup
    place = {"sigma": setup.sigma, "K": setup.K, "L": setup.L, "rings": len(rings)}
    return place | zigzag_tables.averaged(rings)


def _trace(readings: Floats) -> Table:
    times = _times(readings)
    shown = (times > 0) & (times <= SHOWN)
    r, Z = readings[shown].round(4).T
    return {"t": times[shown], "r": r, "Z": Z}


def _course(readings: Floats) -> Table:
    times = _times(readings)
    gain, Z = _changes(readings)[times >= 0].round(4).T
    return {"t": times[times >= 0], "gain": gain, "Z": Z}


def _conclusion(loop: dict[str, float]) -> str:
    gap = wording.measured(loop["gap"], loop["gap_error"])
    place = f"{wording.setting('sigma', loop['sigma'])}, {wording.setting('K', loop['K'])}"
    return f"At {place}, Z on r's way down less Z on its way up is {gap}."
