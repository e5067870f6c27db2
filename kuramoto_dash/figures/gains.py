"""Draw the parts of the atlas that concern the gain: its table, its checks, and large rings."""

import numpy as np

from kuramoto_dash.atlas.gain import comparison, plan
from kuramoto_dash.atlas.gain.diagram import Diagram
from kuramoto_dash.atlas.gain.edges import place
from kuramoto_dash.atlas.gain.table import GainTable
from kuramoto_dash.atlas.shipped import shipped_diagram
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.result import Result, distinct, rows_of, where
from kuramoto_dash.figures import parts, regions, style
from kuramoto_dash.figures.parts import Figure, Figures, axis, math, scatter
from kuramoto_dash.figures.responses import BALANCE, state_markers

PLACES = {
    "gaussian": ((0.51, 0.0), (0.245, -0.19), (0.13, -0.22)),
    "lorentzian": ((0.36, 0.0), (0.1, -0.22), (0.028, -0.235)),
}
"""Three example points (σ, K): a continuous transition, the oscillation, and a hysteresis loop."""


def gain(result: Result) -> Figures:
    """Draw the gain's curves, preceded by the diagram and its close-up if all edges were found."""
    diagram = Diagram(result)
    figures = {"gain": _curves(diagram), "weak fields": _weak_fields(diagram)}
    if all(diagram.points.values()):  # A rough measurement may find no edges to draw.
        overview = regions.overview(diagram)
        figures = {"diagram": overview, "close-up": regions.zoomed(overview)} | figures
    return figures


def checks(result: Result) -> Figures:
    """Draw how far the simulated ring's transitions lie from those that the gain predicts."""
    diagram = shipped_diagram(result.parameters["distribution"])
    table = comparison.edges_compared(result, diagram)
    names = [
        f"{row['edge'].replace('_', ' ')}, "
        + wording.setting("K" if row["vary"] == "sigma" else "sigma", row["at"])
        for row in rows_of(table)
    ]
    trace = scatter(table["ring"] - table["gain"], np.arange(len(names)), mode="markers")
    trace["error_x"] = parts.error_bars(
        np.hypot(table["ring_error"], table["gain_error"]), style.FAINT
    )
    x = axis("simulated minus predicted edge, in σ or K", zeroline=True, zerolinecolor=style.FAINT)
    y = {"tickvals": list(range(len(names))), "ticktext": names, "autorange": "reversed"}
    title = "The simulated ring against the prediction from the gain"
    return {"edges": parts.figure(title, result.conclusion, [trace], x, y, margin={"l": 220})}


def sizes(result: Result) -> Figures:
    """Draw r at the transition against L, beside the slope −β/ν = −1/5 that holds at K = 0."""
    couplings, lengths, traces = distinct(result.table, "K"), distinct(result.table, "L"), []
    for index, K in enumerate(couplings):
        rings = [where(result.table, K=K, L=L) for L in lengths]
        r = [(each["r_below"] + each["r_above"]) / 2 for each in rings]
        mean, error = np.array([(each.mean(), each.std() / np.sqrt(each.size)) for each in r]).T
        look = style.member_style(index, len(couplings))
        traces.append(parts.series(lengths, mean, wording.setting("K", K), look, 2 * error))
    ends = np.array((lengths[0], lengths[-1]))
    traces.append(scatter(ends, 0.6 * ends**-0.2, "slope −1/5", line=BALANCE))
    x = axis("oscillators", "L", type="log", tickvals=lengths)
    y = axis("order parameter", "r", type="log", tickvals=[0.05, 0.1, 0.2, 0.3])
    summary = "How r at the transition falls with the size of the ring, for three values of K."
    return {"r": parts.figure("r at the transition", summary, traces, x, y)}


def _curves(diagram: Diagram) -> Figure:
    """Draw the gain against r at the three `PLACES`, with the stationary states marked."""
    table, r = GainTable.of(diagram.best), np.linspace(0, 1, 101)
    traces = [scatter([0, 1], [1, 1], line=BALANCE, hoverinfo="skip")]
    states = []
    colours = (style.CONTINUOUS, style.OSCILLATING, style.FIRST_ORDER)
    for (sigma, K), colour, dash in zip(
        PLACES[diagram.distribution], colours, ("dashdot", "dot", "solid"), strict=True
    ):
        name = f"{wording.setting('K', K)}, {wording.setting('sigma', sigma)}"
        traces.append(
            scatter(r, table.gain(sigma, K, r), name, line={"color": colour, "dash": dash})
        )
        states += [state._asdict() for state in table.states(sigma, K) if state.r]
    traces += state_markers(states, lambda r: (r, np.ones(r.size)))
    summary = (
        "The gain against r at three points of the phase diagram. Order grows where the gain is "
        "above 1. A falling gain crosses 1 once. A gain with a hump crosses 1 twice, which allows "
        "two stable states."
    )
    x, y = axis("order parameter", "r"), axis("gain", "G", range=[0.8, 1.25])
    return parts.figure("Order grows where the gain is above 1", summary, traces, x, y)


def _weak_fields(diagram: Diagram) -> Figure:
    """Draw the gain in weak fields at the onset of order, as measured and without smoothing."""
    readings, traces = diagram.readings, []
    fields = np.array((0, plan.WEAKEST_FIELD, *plan.FIELDS[:6]))
    gains = np.array([readings.gain(batch, "random", fields) for batch in readings.batches])
    rays = plan.RAYS[diagram.distribution].weak
    for index, ray in enumerate(rays):
        row = gains[:, readings.rays.searchsorted(ray)]
        onset = row[:, 0].mean()
        name = f"{math('K')} = {wording.number(place(ray, onset)[1], 2)}"
        error = 2 * row.std(axis=0, ddof=1) / np.sqrt(len(row)) / onset
        look = style.member_style(index, len(rays))
        traces.append(parts.series(fields * onset, row.mean(axis=0) / onset, name, look, error))
    summary = (
        "The gain in weak fields, at the onset of order. If the gain rises at first, r makes a "
        "small jump at the transition."
    )
    x, y = axis("order parameter", "r"), axis("gain at the onset", "G")
    return parts.figure("The gain in weak fields", summary, traces, x, y)
