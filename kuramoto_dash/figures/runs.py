"""Figures of r(t) and P(r): trajectories, bistability and metastability."""

import numpy as np

from kuramoto_dash.arrays import Table
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.result import Result, distinct, length, rows_of, table_of, where
from kuramoto_dash.figures import parts, phases, style
from kuramoto_dash.figures.parts import Figure, Figures, axis, figure, r_axis, scatter
from kuramoto_dash.model.scales import time_unit

EMPTY = table_of([], ("t", "r", "density", "value"))
BISTABILITY_WINDOW = 6000  # The longest r(t) that is drawn, in units of the ring's `time_unit`.


def time_series(
    trace: Table, title: str = "r(t)", end: float | None = None, burn_in: float = 0
) -> Figure:
    """Draw r against t, up to the time `end`, with the burn-in shaded."""
    x = axis("time", "t", range=[0, end]) if end else axis("time", "t")
    shade = {"type": "rect", "yref": "paper", "x0": 0, "x1": burn_in, "y0": 0, "y1": 1}
    shade |= {"fillcolor": style.FAINT, "opacity": 0.14, "line": {"width": 0}}
    label = {
        "text": "burn-in",
        "x": 0,
        "xanchor": "left",
        "y": 1,
        "yref": "paper",
        "yanchor": "bottom",
    }
    extras = {"shapes": [shade], "annotations": [label], "margin": {"t": 20}} if burn_in else {}
    line = scatter(trace["t"], trace["r"], line={"width": 1.3})
    return figure(title, parts.course(trace, "t", "r", "t", "r"), [line], x, r_axis(), **extras)


def distribution(histogram: Table) -> Figure:
    """Draw P(r) from a table with the columns `r` and `density`."""
    line = {"color": style.SYNCHRONY, "shape": "hvh", "width": 1.5}
    area = scatter(histogram["r"], histogram["density"], line=line, fill="tozeroy")
    y = axis("", "P(r)", rangemode="tozero")
    return figure("P(r)", _peak_in_words(histogram), [area], axis("order parameter", "r"), y)


def trajectory(result: Result) -> Figures:
    """Draw `r` against time and its `distribution`.

    Rotors also get the figure `energy`. A run that kept its phases also gets `circle` and
    `history`.
    """
    table, end = result.table, result.parameters["duration"]
    figures = {
        "r": time_series(table, end=end, burn_in=result.summary["burn_in"]),
        "distribution": distribution(result.details.get("histogram", EMPTY)),
    }
    if "energy" in table:
        kinetic = {"color": style.THEORY, "dash": "dot"}
        traces = [
            scatter(table["t"], table["energy"], "energy per rotor"),
            scatter(table["t"], table["kinetic_temperature"], "kinetic temperature", line=kinetic),
        ]
        summary = parts.course(table, "t", "energy", "t", "The energy")
        figures["energy"] = figure("Energy", summary, traces, axis("time", "t"), axis("energy"))
    if result.phases is not None:
        omega = result.details["oscillators"]["omega"]
        figures["circle"] = phases.circle(result.phases[-1], omega, end)
        figures["history"] = phases.history(result.details["snapshots"])
    return figures


def bistability(result: Result) -> Figures:
    """Draw `r` and its `distribution` near the transition, and the heights of the `peaks`."""
    vary, shown = result.parameters["vary"], result.summary.get("shown")
    title = "r(t)" if shown is None else f"r(t) at {wording.setting(vary, shown)}"
    ring = result.parameters | ({} if shown is None else {vary: shown})
    window = BISTABILITY_WINDOW * time_unit(ring["J"], ring["friction"], ring["inertia"])
    end = min(ring["duration"], window)
    return {
        "r": time_series(result.details.get("trace", EMPTY), title, end),
        "distribution": _distributions(result.details.get("histograms", EMPTY), vary, shown),
        "peaks": _peak_heights(result),
    }


def _distributions(histograms: Table, vary: str, shown: float | None) -> Figure:
    traces, summaries = [], []
    for value in distinct(histograms, "value"):
        histogram, name = where(histograms, value=value), wording.setting(vary, value)
        look = {"line": {"color": style.SYNCHRONY}, "fill": "tozeroy"}
        if value != shown:
            look = {"line": {"dash": "dash" if value < shown else "dot", "width": 1.3}}
        traces.append(scatter(histogram["r"], histogram["density"], name) | look)
        summaries.append(f"At {name}: {_peak_in_words(histogram)}")
    # Scale the axis to the curve at `shown`, whose two peaks a tall single peak would dwarf.
    top = 2.2 * where(histograms, value=shown)["density"].max(initial=1)
    x, y = axis("order parameter", "r", range=[0, 1]), axis("", "P(r)", range=[0, top])
    title = f"P(r) at several values of {wording.symbol(vary)}"
    return figure(title, " ".join(summaries) or "No points yet.", traces, x, y)


def _peak_heights(result: Result) -> Figure:
    table, vary = result.table, result.parameters["vary"]
    peaks = {"high": (style.SYNCHRONY, "triangle-up"), "low": (style.FAINT, "triangle-down")}
    traces, summaries = [], []
    for side, look in peaks.items():
        column = f"{side}_peak_height"
        heights = np.where(table[column] > 0, table[column], np.nan)
        traces.append(parts.series(table["value"], heights, f"peak at {side} r", look))
        summaries.append(
            parts.course(table, "value", column, wording.symbol(vary), f"The {side} peak")
        )
    found = result.summary["transition"]
    line = {"type": "line", "x0": found, "x1": found, "yref": "paper", "y0": 0, "y1": 1}
    shapes = [] if found is None else [line | {"line": {"color": style.FIRST_ORDER, "dash": "dot"}}]
    x, y = (
        parts.parameter_axis(vary),
        axis("height of the peak", type="log", tickvals=[0.2, 0.5, 1, 2, 5, 10, 20]),
    )
    return figure("Heights of the peaks", " ".join(summaries), traces, x, y, shapes=shapes)


def metastability(result: Result) -> Figures:
    """Draw `r` against time for the first few runs, and the fraction `eta` that synchronizes."""
    table, runs, sizes = result.table, result.details["traces"], sorted(result.parameters["sizes"])
    traces = []
    for index, L in enumerate(sizes):
        of_size = where(runs, L=L)
        line = {"color": style.member_style(index, len(sizes))[0], "width": 1.1}
        for run in distinct(of_size, "run"):
            trace = where(of_size, run=run)
            look = {"line": line, "legendgroup": str(L), "showlegend": run == 0}
            traces.append(scatter(trace["t"], trace["r"], f"L = {L}", **look))
    counts = [f"{row['synchronized']} of {row['runs']} at L = {row['L']}" for row in rows_of(table)]
    summary = f"Runs that synchronized: {wording.listed(counts)}." if counts else "No points yet."
    share = parts.series(
        table["L"], table["eta"], "", (style.SYNCHRONY, "circle"), table["eta_high"] - table["eta"]
    )
    share["error_y"] |= {"arrayminus": table["eta"] - table["eta_low"], "width": 4}
    x = axis("oscillators", "L", type="log", tickvals=sizes)
    y = axis("share that synchronize", "η", range=[-0.03, 1.03])
    return {
        "r": figure(
            "The first five runs at each size", summary, traces, axis("time", "t"), r_axis()
        ),
        "eta": figure("η(L), with 95% intervals", summary, [share], x, y),
    }


def _peak_in_words(histogram: Table) -> str:
    if not length(histogram):
        return "No points yet."
    r = histogram["r"]
    low, high, top = (wording.number(x) for x in (r[0], r[-1], r[histogram["density"].argmax()]))
    return f"r ranges from {low} to {high}, and is most often near {top}."
