"""What the paper says of each figure, tested against a result."""

import numpy as np

from kuramoto_dash.atlas.shipped import exact_points
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.ramp import INCOHERENT_R
from kuramoto_dash.experiments.ramp_family import COINCIDENT
from kuramoto_dash.experiments.result import Result, rows_of, where
from kuramoto_dash.experiments.scaling import GREEK
from kuramoto_dash.experiments.sweep import JUMP, SMOOTH
from kuramoto_dash.experiments.theory import AGREEMENT
from kuramoto_dash.report.claims import Claim, agreement, bound, fact
from kuramoto_dash.theory.published import TRICRITICAL

TWO_DECIMALS = 0.005


def phase_diagram(atlas: Result) -> list[Claim]:
    classic, no_disorder = exact_points("gaussian")
    at_zero_K = next(iter(rows_of(where(atlas.details["continuous"], K=0.0))), {})
    at_zero_sigma = next(iter(rows_of(where(atlas.details["first_order"], sigma=0.0))), {})
    star = atlas.summary["tricritical"] or {}
    return [
        agreement(
            "Critical σ at K = 0",
            classic["sigma"],
            0,
            at_zero_K.get("sigma"),
            at_zero_K.get("error"),
        ),
        agreement(
            "Critical K at σ = 0",
            no_disorder["K"],
            0,
            at_zero_sigma.get("K"),
            at_zero_sigma.get("error"),
        ),
        *(
            agreement(
                f"Tricritical {wording.symbol(n)}",
                value,
                TWO_DECIMALS,
                star.get(n),
                star.get(f"{n}_error"),
            )
            for n, value in TRICRITICAL.items()
        ),
    ]


def sweep(result: Result, abrupt: float, smooth: float) -> list[Claim]:
    steps = dict(zip(result.summary["family"], result.summary["largest_step"], strict=True))
    vary, family = wording.symbol(result.parameters["vary"]), result.parameters["family"]
    cases = ((abrupt, "jumps", ">", JUMP), (smooth, "is continuous", "<", SMOOTH))
    return [
        bound(
            f"r({vary}) at {wording.setting(family, member)}",
            word,
            "largest step",
            steps[member],
            sign,
            limit,
        )
        for member, word, sign, limit in cases
    ]


def loops(result: Result, looped: tuple[float, ...]) -> list[Claim]:
    summary, family = result.summary, result.parameters["family"]
    words = {True: "loop", False: "no loop"}
    return [
        fact(
            f"Ramp at {wording.setting(family, member)}",
            words[member in looped],
            f"{words[found]}, area {wording.measured(area, error and 2 * error)}",
            "the ramp's loop test",
            found == (member in looped),
        )
        for member, found, area, error in zip(
            summary["family"],
            summary["hysteresis"],
            summary["loop_area"],
            summary["loop_area_error"],
            strict=True,
        )
    ]


def sigma_ramps(result: Result) -> list[Claim]:
    stuck = float(where(result.table, family=-0.21, direction="backward")["r"][-1])
    statement = "Back at σ = 0, for K = −0.21"
    return [
        *loops(result, (-0.21, -0.23)),
        bound(statement, "r stays near 0", "r =", stuck, "<", INCOHERENT_R),
    ]


def ratios(result: Result) -> list[Claim]:
    spread = result.summary["spread"]
    return [bound("Ramps at different J", "coincide", "mean difference", spread, "<", COINCIDENT)]


def metastability(result: Result) -> list[Claim]:
    first, *_, last = rows_of(result.table)
    ours = " to ".join(
        f"{row['eta']:.2f} ({row['eta_low']:.2f}–{row['eta_high']:.2f}) at L = {row['L']}"
        for row in (first, last)
    )
    return [
        fact(
            "η(L)",
            "falls with L",
            ours,
            "intervals do not overlap",
            result.summary["falls_with_size"],
        )
    ]


def exponents(result: Result) -> list[Claim]:
    summary, place = result.summary, wording.setting("K", result.parameters["K"])
    errors = {name: summary[f"{name}_error"] for name in GREEK}
    return [
        agreement(
            f"{GREEK[name]} at {place}",
            value,
            TWO_DECIMALS,
            summary[name],
            errors[name] and 2 * errors[name],
        )
        for name, value in summary["published"].items()
    ]


def bistability(result: Result) -> list[Claim]:
    summary = result.summary
    found = summary["transition"] is not None
    place = (
        f"at σ = {wording.measured(summary['transition'], 2 * summary['transition_error'])}"
        if found
        else "none"
    )
    motion = summary["motion"] + (
        f", period {wording.number(summary['period'])}" if summary["period"] else ""
    )
    return [
        fact("Equal peaks of P(r) at K = −0.202", "exist", place, "the search finds them", found),
        fact(
            "r(t) there",
            "switches between two states",
            motion,
            "irregular switching",
            summary["motion"] == "switching",
        ),
    ]


def theory(result: Result, agrees: bool) -> list[Claim]:
    statement = f"Theory at {wording.setting('K', result.parameters['K'])}"
    table = result.table
    gaps = np.abs(table["r"] - table["r_simulation"])
    if agrees:  # Near the transition the simulation itself is blurred by its size.
        gap = float(gaps[np.maximum(table["r"], table["r_simulation"]) > 0.6].max())
        return [bound(statement, "agrees", "largest gap where r > 0.6:", gap, "<", AGREEMENT)]
    return [
        bound(statement, "deviates", "largest gap", result.summary["largest_gap"], ">", AGREEMENT)
    ]


def oscillation(result: Result) -> list[Claim]:
    summary, given = result.summary, result.parameters
    statement = f"L = {given['L']}, seed {given['seed']}, dt = {wording.number(summary['dt'], 2)}"
    period = f"period {wording.number(summary['period'])}" if summary["period"] else "no period"
    ours = f"{period}, deviation {wording.number(summary['std_r'], 2)}"
    holds = bool(summary["period"]) and summary["std_r"] > 0.1
    return [fact(statement, "not reported", ours, "regular, deviation > 0.1", holds)]
