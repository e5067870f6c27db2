"""One long run at fixed parameters, with the time averages and the distribution of r."""

from functools import cached_property
from typing import Annotated, Any, Self

import numpy as np

from kuramoto_dash.analysis.peaks import bin_centres, density
from kuramoto_dash.analysis.rhythm import SMALLEST_AMPLITUDE, Rhythm, find_rhythm
from kuramoto_dash.arrays import Array, Table
from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.base import (
    BurnIn,
    Duration,
    Outcome,
    RingExperiment,
    checked_burn_in,
)
from kuramoto_dash.experiments.exact import isolated_r
from kuramoto_dash.experiments.ramp import vanishing_level
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.experiments.units.accumulator import block_means
from kuramoto_dash.experiments.units.base import Findings, Progress
from kuramoto_dash.experiments.units.observation import ROTOR_COLUMNS, Observation
from kuramoto_dash.model.declaration import Parameter
from kuramoto_dash.model.parameters import Momenta
from kuramoto_dash.model.timestep import dt_warning

TRACE_POINTS = 4000
SUMMARY = ("mean_r", "r_error", "std_r", "chi", "final_r", "psi_rate")
MOST_KEPT_PHASES = 10**7  # 80 MB

KeepPhases = Annotated[
    int,
    Parameter(
        "",
        "Snapshots",
        "How many evenly spaced snapshots of the phases to keep, the last at the end. "
        "This number times L may be at most 10⁷.",
        0,
        10_000,
    ),
]
NoiseUsed = Annotated[
    int,
    Parameter(
        "",
        "Noise used",
        "How much of the seed's noise to skip, because earlier runs have used it.",
        0,
        1e15,
    ),
]


class Trajectory(RingExperiment):
    """How much synchrony is there at these parameters, and how does it fluctuate?

    Integrates one ring at fixed parameters, and averages r(t) after the burn-in. The fluctuations
    are χ = L(⟨r²⟩ − ⟨r⟩²), over time.

    Args:
        duration: How long the run lasts, burn-in included.
        burn_in: The time left out of the averages. By default, the first half.
        keep_phases: How many evenly spaced snapshots of the phases to keep as `result.phases`,
            the last at the end. This number times L may be at most 10⁷, which takes 80 MB.
        momenta: The rotors' initial momenta. `after` fills this in.
        noise_used: How much of the seed's noise to skip. `after` fills this in too.
        **model: The model's parameters, such as `sigma`, `K`, `L`, `temperature` and `seed`.

    Returns:
        From `run`, a `Result` whose table has `t`, `r` and `psi`, thinned to about 4000 rows. Its
        summary has `mean_r`, `r_error`, `std_r`, `chi`, `final_r`, `motion`, `period`, `settled`,
        `reliable`, and `psi_rate`, the mean of dψ/dt. `details["histogram"]` is P(r).

    Example:
        >>> result = kd.run(kd.Trajectory(L=200, sigma=0.2, duration=100, keep_phases=10))
        >>> round(result.summary["mean_r"], 2), result.phases.shape
        (0.98, (10, 200))
    """

    name = "trajectory"
    title = "Long run"
    not_on_page = ("keep_phases", "momenta", "noise_used")

    duration: Duration = 5000.0
    burn_in: BurnIn = None
    keep_phases: KeepPhases = 0
    momenta: Momenta = None
    noise_used: NoiseUsed = 0

    @classmethod
    def after(cls, result: Result, **changes: Any) -> Self:
        """Make a run that continues where another ended, with its phases, momenta and noise.

        Two runs in a row follow the path of one long run. Each counts its time from zero.

        Args:
            result: A finished trajectory with `keep_phases` of at least 1, fresh or loaded.
            changes: Parameters to replace, such as `duration` or `K`. Another `seed` draws
                other frequencies as well as other noise.

        Example:
            >>> first = kd.run(kd.Trajectory(L=100, duration=50, keep_phases=1))
            >>> quenched = kd.run(kd.Trajectory.after(first, K=-0.3))
            >>> first.summary["final_r"] > 0.9 > quenched.summary["final_r"]
            True
        """
        if result.phases is None:
            message = (
                "This result has no final phases to continue from. Only a finished Trajectory with "
                "keep_phases of at least 1 keeps them."
            )
            raise InputError({"result": message})
        ending = {"phases": result.phases[-1], "noise_used": result.summary["noise_used"]}
        values = result.parameters | ending | {"energy": None, "momenta": None} | changes
        if values["inertia"] and values["energy"] is None and "momenta" not in changes:
            values["momenta"] = result.details["oscillators"].get("momentum")
        return cls(**values)

    @cached_property
    def _run(self) -> Observation:
        return Observation(
            setup=self.as_setup(),
            duration=self.duration,
            burn_in=checked_burn_in(self.burn_in, self.duration),
            trace_points=TRACE_POINTS,
            detailed=True,
            snapshots=self.keep_phases,
            momenta=self.momenta,
            noise_used=self.noise_used,
        )

    def _check(self) -> None:
        checked_burn_in(self.burn_in, self.duration)
        if (count := self.keep_phases * self.L) > MOST_KEPT_PHASES:
            message = (
                f"{self.keep_phases} snapshots of {self.L} phases need {8 * count / 1e6:.4g} MB, "
                f"and a result may hold {8 * MOST_KEPT_PHASES / 1e6:.0f} MB. Keep at most "
                f"{MOST_KEPT_PHASES // self.L}, or run in parts with Trajectory.after."
            )
            raise InputError({"keep_phases": message})
        if self.momenta and (problem := self._misfit_of_momenta()):
            raise InputError({"momenta": problem})

    def _misfit_of_momenta(self) -> str:
        """Say why the given momenta cannot be used, or return "" if they can."""
        if self.inertia == 0:
            return "Momenta need inertia above 0."
        if self.energy is not None:
            return "The momenta fix the starting energy, so give one or the other, but not both."
        count = len(self.momenta)
        return "" if count == self.L else f"There are {count} momenta, but L = {self.L}."

    def units(self, findings: Findings) -> list[Observation]:
        return [self._run]

    def combine(self, findings: Findings, complete: bool) -> Outcome:
        progress = findings.latest(self._run)
        summary: dict[str, Any] = dict.fromkeys(SUMMARY)
        summary |= {"dt": self._run.accumulator.schedule.dt, "burn_in": self._run.burn_in}
        if progress is None:
            return Outcome(summary, {name: np.empty(0) for name in ("t", "r", "psi")})
        table = self._run.trace(progress)
        details = {"histogram": histogram_table(progress.arrays["histograms"].sum(axis=0))}
        if not progress.finished:
            return Outcome(summary, table, details=details)
        values, rhythm = progress.values, rhythm_of(self._run, progress)
        summary |= {name: values[name] for name in (*SUMMARY, *ROTOR_COLUMNS) if name in values}
        summary |= {name: bool(values[name]) for name in ("settled", "reliable")}
        summary["reliable"] &= not dt_warning(self)
        summary |= {"motion": rhythm.motion, "period": rhythm.period}
        if self.keep_phases:
            summary["noise_used"] = int(progress.arrays["noise_used"])
            details |= self._kept_tables(progress.arrays)
        sentences = [_conclusion(values, rhythm), _about_psi(values["psi_rate"], table["t"])]
        if miss := self._miss_of_equilibrium(values):
            summary["reliable"] = False
        return Outcome(summary, table, " ".join(filter(None, [*sentences, miss])), details)

    def _miss_of_equilibrium(self, values: dict[str, float]) -> str:
        """Warn if frictionless rotors are further from equilibrium than their finite L explains."""
        if self.friction > 0 or (exact := isolated_r(self, values["energy"])) is None:
            return ""
        level = vanishing_level(self.L)
        allowed = level if exact < level else max(0.01, 3 / self.L)
        if abs(values["mean_r"] - exact) <= allowed + 3 * np.nan_to_num(values["r_error"]):
            return ""
        return f"This is not equilibrium, which has r = {exact:.2f} at this energy."

    def _kept_tables(self, arrays: dict[str, Array]) -> dict[str, Table]:
        times = np.linspace(0, self.duration, self.keep_phases + 1)[1:]
        columns = ("omega", "mean_frequency", "momentum")
        return {
            "snapshots": {"t": times, "theta": arrays["phases"]},
            "oscillators": {name: arrays[name] for name in columns if arrays[name].size},
        }


def rhythm_of(run: Observation, progress: Progress) -> Rhythm:
    """Classify the motion of r(t) after the burn-in, from a finished run that is `detailed`."""
    means = block_means(progress.arrays["sums"])
    # In a very long run, each block averages over whole cycles, which hides the motion.
    if progress.values["std_r"] > max(SMALLEST_AMPLITUDE, 2 * means.std()):
        return Rhythm("unresolved")
    return find_rhythm(means, (run.duration - run.burn_in) / means.size)


def histogram_table(counts: Array, most_bins: int = 100) -> Table:
    """Turn a histogram of r into the density P(r), over the range of r that was visited.

    Bins are merged until at most about `most_bins` are left.
    """
    occupied = np.flatnonzero(counts)
    if not occupied.size:
        return {"r": np.empty(0), "density": np.empty(0)}
    merge = next(n for n in (1, 2, 5, 10) if np.ptp(occupied) < n * most_bins)
    merged = counts.reshape(-1, merge).sum(axis=1)
    shown = slice(max(0, occupied[0] // merge - 1), occupied[-1] // merge + 2)
    return {"r": bin_centres(merged.size)[shown], "density": density(merged)[shown]}


def describe_rhythm(rhythm: Rhythm) -> str:
    """Describe the motion of r(t) in a sentence, or return "" if r is steady."""
    if rhythm.period:
        return f"r(t) oscillates regularly, with a period of {wording.number(rhythm.period)}."
    if rhythm.low_dwell and rhythm.high_dwell:
        high, low = wording.number(rhythm.high_dwell), wording.number(rhythm.low_dwell)
        return (
            f"r(t) switches irregularly ({rhythm.switches} times), and on average stays high for "
            f"{high} time units and low for {low}."
        )
    if rhythm.motion == "jump":
        return "r(t) jumps between two levels, but too rarely to be averaged."
    if rhythm.motion == "unresolved":
        return "r(t) varies too fast to be resolved in a run this long. Try a shorter run."
    return ""


def _about_psi(rate: float, times: Array) -> str:
    """Warn if the table's rows are too far apart in time to show how ψ turns."""
    turns = abs(rate) * float(np.diff(times).max()) / (2 * np.pi)
    if turns < 0.5:
        return ""
    return (
        f"ψ turns at a mean rate of {wording.number(rate, 4)}, or up to {wording.number(turns, 2)} "
        "turns between two rows, so the column psi is too coarse to show its motion."
    )


def _conclusion(values: dict[str, float], rhythm: Rhythm) -> str:
    mean = wording.measured(values["mean_r"], values["r_error"])
    sentences = [f"Mean r = {mean}, χ = {wording.number(values['chi'])}.", describe_rhythm(rhythm)]
    if not values["settled"]:
        sentences.append("r is still drifting: run for longer.")
    elif not values["reliable"] and rhythm.motion != "oscillation":
        sentences.append("The run spans few correlation times, so the error may be too small.")
    return " ".join(filter(None, sentences))
