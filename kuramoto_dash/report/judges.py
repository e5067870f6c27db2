"""Judges for the paper's claims, and for our claim that r(t) oscillates.

Each judge measures one thing in a result, and compares it with what is `expected`. The measurement
never depends on what is expected, so no result can confirm both a claim and its opposite. Failing
to see an effect is not evidence against it, so each answer needs evidence of its own.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.ramp import INCOHERENT_R
from kuramoto_dash.experiments.ramp_family import COINCIDENT
from kuramoto_dash.experiments.result import Result, rows_of, where
from kuramoto_dash.experiments.scaling import GREEK
from kuramoto_dash.experiments.sweep import JUMP, SMOOTH
from kuramoto_dash.experiments.theory import AGREEMENT
from kuramoto_dash.report.claims import Claim, Estimate, Question, agreement

ORDERED_R = 1 - INCOHERENT_R
SMALL_FALL = 0.2  # A fall in the share of runs that synchronize.
LARGE_SWING = 0.1  # A standard deviation of r(t). A steady ring of 6400 has about a tenth of it.

JUMPS = Question("jumps", f"a step over {JUMP}", "looks continuous", f"every step under {SMOOTH}")
LOOPS = Question("loop", "two distinct branches", "no loop", "one branch, area within its error")
STICKS = Question("r stays near 0", f"r < {INCOHERENT_R}", "r recovers", f"r > {ORDERED_R}")
COINCIDES = Question("coincide", f"under {COINCIDENT}", "differ", f"over {COINCIDENT}")
FALLS = Question(
    "falls with L", "intervals apart, and no rise", "does not fall", f"a fall under {SMALL_FALL}"
)
BALANCES = Question("exist", "r(t) visits both", "do not exist", "r falls without switching back")
SWITCHES = Question(
    "switches between two states", "irregular switching", "does not switch", "steady or periodic"
)
DEVIATES = Question(
    "deviates", f"a gap over {AGREEMENT}, beyond its error", "agrees", f"no gap over {AGREEMENT}"
)
OSCILLATES = Question(
    "oscillates", f"regular, deviation over {LARGE_SWING}", "does not", "steady or switching"
)


def critical_point(atlas: Result, line: str, name: str, expected: float) -> Claim:
    """Judge the σ or K, as `name` says, at which a line of the atlas meets that axis."""
    other = "K" if name == "sigma" else "sigma"
    point = next(iter(rows_of(where(atlas.details[line], **{other: 0.0}))), {})
    statement = f"Critical {wording.symbol(name)} at {wording.setting(other, 0)}"
    return agreement(statement, expected, Estimate(point.get(name), point.get("error")), exact=True)


def tricritical(atlas: Result, name: str, expected: float) -> Claim:
    """Judge the σ or K, as `name` says, of the atlas's tricritical point."""
    star = atlas.summary["tricritical"] or {}
    ours = Estimate(star.get(name), star.get(f"{name}_error"))
    return agreement(f"Tricritical {wording.symbol(name)}", expected, ours)


def exponent(scaling: Result, name: str, expected: float) -> Claim:
    """Judge one critical exponent from finite-size scaling, with twice its standard error."""
    summary = scaling.summary
    error = summary[f"{name}_error"]
    ours = Estimate(summary[name], error and 2 * error, name in summary["poorly_determined"])
    return agreement(f"{GREEK[name]} at {_setting(scaling, 'K')}", expected, ours)


def jump(sweep: Result, members: Sequence[float], expected: bool) -> Claim:
    """Judge whether r jumps on the sweep's curves for these members of its family.

    An answer must hold for every one of them, so that the clearest curve cannot decide for the
    rest.
    """
    steps = [_of_member(sweep, member, "largest_step") for member in members]
    crosses = all(_crosses_transition(sweep, member) for member in members)
    return JUMPS.claim(
        f"r({wording.symbol(sweep.parameters['vary'])}) at {_members(sweep, members)}",
        expected,
        f"largest step {wording.listed(wording.number(step, 2) for step in steps)}",
        yes=all(_of_member(sweep, member, "jump") for member in members),
        no=crosses and max(steps) < SMOOTH,
    )


def loop(ramps: Result, member: float, expected: bool) -> Claim:
    """Judge whether the ramp for one member of the family shows a hysteresis loop."""
    found, area, error = (
        _of_member(ramps, member, name) for name in ("hysteresis", "loop_area", "loop_area_error")
    )
    error = 2 * (error or 0)
    return LOOPS.claim(
        f"Ramp at {_members(ramps, [member])}",
        expected,
        f"{'two branches' if found else 'one branch'}, area {wording.measured(area, error)}",
        yes=found,
        no=not found and area <= error and _crosses_transition(ramps, member),
    )


def stuck(ramps: Result, members: Sequence[float], expected: bool) -> Claim:
    """Judge whether rings that began in order, and lost it, are still incoherent after the ramp."""
    curves = [where(ramps.table, family=member)["r"] for member in members]
    lost_order = all(r[0] > ORDERED_R and r.min() < INCOHERENT_R for r in curves)
    last = [float(r[-1]) for r in curves]
    start = wording.setting(ramps.parameters["vary"], ramps.table["value"][0])
    return STICKS.claim(
        f"Back at {start}, for {_members(ramps, members)}",
        expected,
        f"r = {wording.listed(f'{r:.2f}' for r in last)}",
        yes=lost_order and max(last) < INCOHERENT_R,
        no=lost_order and min(last) > ORDERED_R,
    )


def coincidence(ramps: Result, expected: bool) -> Claim:
    """Judge whether ramps at different J fall on one curve when plotted against K/J."""
    spread = ramps.summary["spread"]
    crosses = all(_crosses_transition(ramps, member) for member in ramps.summary["family"])
    return COINCIDES.claim(
        "Ramps against K/J at different J",
        expected,
        f"mean difference {wording.number(spread, 2)}",
        yes=crosses and spread < COINCIDENT,
        no=spread >= COINCIDENT,
    )


def fall_with_size(metastability: Result, expected: bool) -> Claim:
    """Judge whether η(L), the share of random starts that synchronize, falls as L grows."""
    low, high = metastability.table["eta_low"], metastability.table["eta_high"]
    rises = bool(np.any(low[1:] > np.minimum.accumulate(high)[:-1]))
    falls = high[-1] < low[0]
    rows = rows_of(metastability.table)
    ours = " to ".join(
        f"{row['eta']:.2f} ({row['eta_low']:.2f}–{row['eta_high']:.2f}) at L = {row['L']}"
        for row in (rows[0], rows[-1])
    )
    level = not falls and high[0] - low[-1] < SMALL_FALL
    return FALLS.claim("η(L)", expected, ours, yes=falls and not rises, no=level)


def equal_peaks(bistability: Result, expected: bool) -> Claim:
    """Judge whether there is a σ at which P(r) has two equally high peaks."""
    summary = bistability.summary
    sigma, error = summary["transition"], summary["transition_error"]
    found = sigma is not None
    return BALANCES.claim(
        f"Equal peaks of P(r) at {_setting(bistability, 'K')}",
        expected,
        f"at σ = {wording.measured(sigma, 2 * error)}, for one draw" if found else "not found",
        yes=found,
        no=not found and bool(summary["bracket"]),
    )


def switching(bistability: Result, expected: bool) -> Claim:
    """Judge whether r(t) switches irregularly between two states at the transition."""
    motion, at_transition = bistability.summary["motion"], bool(bistability.summary["bracket"])
    return SWITCHES.claim(
        f"r(t) at the transition, {_setting(bistability, 'K')}",
        expected,
        _motion(bistability),
        yes=motion == "switching",
        no=at_transition and motion in ("steady", "oscillation"),
    )


def deviation(theory: Result, expected: bool) -> Claim:
    """Judge whether the time-averaged theory deviates from the simulation.

    This uses the experiment's own criterion, so that the report and the page say the same.
    """
    gap = theory.summary["largest_gap"]
    return DEVIATES.claim(
        f"Theory at {_setting(theory, 'K')}",
        expected,
        f"largest gap {wording.number(gap, 2)}",
        yes=theory.summary["fails_from"] is not None,
        no=gap <= AGREEMENT and theory.table["r_simulation"].max() > ORDERED_R,
    )


def oscillation(trajectory: Result, expected: bool) -> Claim:
    """Judge whether r(t) oscillates regularly and with a large amplitude."""
    summary, given = trajectory.summary, trajectory.parameters
    return OSCILLATES.claim(
        f"r(t) at L = {given['L']}, seed {given['seed']}, dt = {wording.number(summary['dt'], 2)}",
        expected,
        f"{_motion(trajectory)}, deviation {wording.number(summary['std_r'], 2)}",
        yes=summary["motion"] == "oscillation" and summary["std_r"] > LARGE_SWING,
        no=summary["motion"] in ("steady", "switching"),
    )


def _crosses_transition(result: Result, member: float) -> bool:
    """Whether this member's curve includes both order and incoherence.

    A curve that stays on one side has no jump and no loop, but that is no evidence about the
    transition.
    """
    r = where(result.table, family=member)["r"]
    return bool(r.min() < INCOHERENT_R and r.max() > ORDERED_R)


def _of_member(result: Result, member: float, name: str) -> Any:
    return result.summary[name][result.summary["family"].index(member)]


def _members(result: Result, members: Sequence[float]) -> str:
    values = wording.listed(wording.number(member) for member in members)
    return f"{wording.symbol(result.parameters['family'])} = {values}"


def _setting(result: Result, name: str) -> str:
    return wording.setting(name, result.parameters[name])


def _motion(result: Result) -> str:
    period = result.summary["period"]
    return f"regular, period {wording.number(period)}" if period else str(result.summary["motion"])
