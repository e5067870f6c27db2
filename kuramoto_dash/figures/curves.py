"""Draw stationary curves: sweeps, finite-size scaling and the time-averaged theory."""

from typing import Any

import numpy as np

from kuramoto_dash.analysis.collapse import scaled_distance
from kuramoto_dash.arrays import Table
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.result import Result, length, where
from kuramoto_dash.figures import parts, style
from kuramoto_dash.figures.parts import Figure, Figures, axis, figure, scatter

Curves = dict[str, Table]
"""The table of each curve, by its name in the legend."""

NAMES = {"r": "r", "chi": "χ"}


def sweep(result: Result) -> Figures:
    """Draw `r`, with the exact curve and threshold where they are known, and `chi`."""
    family, members = result.parameters["family"], result.parameters["family_values"]

    def split(table: Table) -> Curves:
        if family is None:
            return {"simulation": table}
        return {wording.setting(family, member): where(table, family=member) for member in members}

    figures = _r_and_chi(split(result.table), result)
    exact = [curve for curve in split(result.details["exact"]).values() if length(curve)]
    lines = [
        scatter(c["value"], c["r"], "exact, infinite ring", line={"width": 1.2}) for c in exact
    ]
    thresholds = [
        parts.vertical(x, "exact threshold") for x in result.details["thresholds"]["value"]
    ]
    for group in (lines, thresholds):
        figures["r"]["data"] += [
            trace | {"showlegend": i == 0, "legendgroup": trace["name"]}
            for i, trace in enumerate(group)
        ]
    return figures


def scaling(result: Result) -> Figures:
    """Draw `r` and `chi` at each size, and their collapses if σ_c was found."""
    figures = _r_and_chi(_by_size(result), result)
    if (critical := result.summary["sigma_c"]) is None:
        return figures
    figures["r"]["data"].append(
        parts.vertical(critical, parts.math("σ<sub>c</sub>"), style.CONTINUOUS)
    )
    return figures | collapse(result, result.summary)


def collapse(result: Result, guess: dict[str, Any]) -> Figures:
    """Draw r and χ rescaled with the `sigma_c`, `beta`, `nu` and `gamma` in `guess`."""
    critical, nu = guess["sigma_c"], guess["nu"]
    x = axis("", "L<sup>1/ν</sup> (σ − σ<sub>c</sub>)/σ<sub>c</sub>")
    scales = {
        "r": (guess["beta"] / nu, "r L<sup>β/ν</sup>"),
        "chi": (-guess["gamma"] / nu, "χ L<sup>−γ/ν</sup>"),
    }
    figures = {}
    for name, (power, label) in scales.items():
        curves = {
            legend: {"value": scaled_distance(c["value"], c["L"], critical, nu)}
            | {column: c[column] * c["L"] ** float(power) for column in (name, f"{name}_error")}
            for legend, c in _by_size(result).items()
        }
        summary = f"{NAMES[name]} times L to the power {wording.number(power)}, for each size."
        title, y = f"Collapse of {NAMES[name]}", axis("", label, rangemode="tozero")
        figures[f"{name}_collapse"] = figure(title, summary, _traces(curves, name), x, y)
    return figures


def theory(result: Result) -> Figures:
    """Draw `r` from theory and simulation, and the `shares` of locked and drifting oscillators."""
    table, vary = result.table, result.parameters["vary"]
    value, x, name = table["value"], parts.parameter_axis(vary), wording.symbol(vary)
    simulated = (value, table["r_simulation"], "simulation", (style.SYNCHRONY, "circle"))
    traces = [
        parts.series(*simulated, table["r_simulation_error"], mode="markers"),
        scatter(value, table["r"], "time-averaged theory", line={"color": style.THEORY}),
        *parts.flagged(value, table["r"], table["converged"], "not converged"),
    ]
    shares = [
        scatter(value, table["locked"], "locked", line={"color": style.SYNCHRONY}, fill="tozeroy"),
        scatter(value, table["drifting"], "drifting", line={"color": style.FAINT, "dash": "dash"}),
    ]
    columns = {"r": "The theory's r", "r_simulation": "The simulated r"}
    summary = " ".join(parts.course(table, "value", y, name, words) for y, words in columns.items())
    locked = parts.course(table, "value", "locked", name, "The locked share")
    y = axis("share of the oscillators", range=[-0.03, 1.03])
    return {
        "r": figure("Theory and simulation", summary, traces, x, parts.r_axis()),
        "shares": figure("Locked and drifting, in the theory", locked, shares, x, y),
    }


def _by_size(result: Result) -> Curves:
    return {f"L = {L}": where(result.table, L=L) for L in sorted(result.parameters["sizes"])}


def _traces(curves: Curves, name: str) -> list[parts.Trace]:
    return [
        parts.series(
            c["value"], c[name], legend, style.member_style(i, len(curves)), c[f"{name}_error"]
        )
        for i, (legend, c) in enumerate(curves.items())
    ]


def _r_and_chi(curves: Curves, result: Result) -> Figures:
    vary, table = result.parameters["vary"], result.table

    def draw(name: str, title: str, y: dict[str, Any]) -> Figure:
        summary = " ".join(
            f"{legend}: {parts.course(curve, 'value', name, wording.symbol(vary), NAMES[name])}"
            for legend, curve in curves.items()
        )
        unsettled = parts.flagged(table["value"], table[name], table["settled"], "not settled")
        return figure(
            title, summary, _traces(curves, name) + unsettled, parts.parameter_axis(vary), y
        )

    return {
        "r": draw("r", "Synchrony", parts.r_axis()),
        "chi": draw("chi", "Fluctuations", _chi_axis(table, result.complete)),
    }


def _chi_axis(table: Table, complete: bool) -> dict[str, Any]:
    """The axis for χ, which is logarithmic if a few points lie far above the rest.

    It always has an explicit range, because plotly does not return to an automatic range once an
    axis has had an explicit one.
    """
    chi = table["chi"]
    top = float((chi + np.nan_to_num(table["chi_error"])).max(initial=0)) or 1
    # One oscillating point can have a hundred times the χ of the rest. So can the first few points
    # of any peak, so wait for the complete result, or the scale would switch back and forth.
    if complete and chi.max() > 8 * np.quantile(chi, 0.9) > 0:
        high = float(np.log10(2 * top))
        span = [min(-2, high - 4), high]
        # A zoom that was made on the linear axis would mean something else here.
        return axis("fluctuations", "χ", type="log", range=span, dtick=1, uirevision="log")
    return axis("fluctuations", "χ", type="linear", range=parts.padded(0, top))
