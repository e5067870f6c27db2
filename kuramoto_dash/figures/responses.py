"""Draw the ring's response to an external field: its gain, its order, and its oscillations.

`analysis/states.py` explains the terms gain, wobble and tone.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from kuramoto_dash.arrays import Array, Table
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.result import Result, distinct, length, stacked, where
from kuramoto_dash.figures import parts, style
from kuramoto_dash.figures.parts import Figure, Figures, Trace, axis, math, scatter

STATE_LOOKS: dict[str, dict[str, Any]] = {
    "steady": {"symbol": "circle", "color": style.THEORY},
    "unstable": {"symbol": "circle-open", "color": style.THEORY},
    "oscillating": {"symbol": "diamond", "color": style.OSCILLATING},
}
MEASURED = (style.SYNCHRONY, "circle")
BALANCE = {"color": style.FAINT, "dash": "dash", "width": 1.4}


def response(result: Result) -> Figures:
    """Draw the `gain` m/h, the order `m`, and a figure for each state tested for oscillation."""
    columns = ("h", "m", "m_error", "settled")
    table = stacked((result.table, result.details.get("further", {})), columns)
    table = {name: column[np.argsort(table["h"])] for name, column in table.items()}
    figures = {"gain": _gain(result, table), "m": _order(result, table)}
    wobbles = result.details.get("wobbles", {})
    for r in distinct(wobbles, "r") if length(wobbles) else ():
        figures[f"wobble at r = {r:.3f}"] = _wobble(where(wobbles, r=r), r)
    return figures


def _gain(result: Result, table: Table) -> Figure:
    J, summary, exact = result.parameters["J"], result.summary, result.details["exact"]
    table = {name: column[table["h"] > 0] for name, column in table.items()}
    h, gain, error = table["h"], table["m"] / table["h"], table["m_error"] / table["h"]
    traces = parts.flagged(h, gain, table["settled"], "not settled")
    if "gain_at_zero" in summary:
        h, gain = np.append(0, h), np.append(summary["gain_at_zero"], gain)
        error = np.append(summary["gain_at_zero_error"], error)
    traces.insert(0, parts.series(h, gain, "measured", MEASURED, error))
    traces += _exact(exact["h"][1:], exact["m"][1:] / exact["h"][1:])
    if J:
        traces.append(
            scatter([0, J], [1 / J] * 2, "1/J: order grows above this line", line=BALANCE)
        )
        traces += state_markers(summary["states"], lambda r: (J * r, np.full(r.size, 1 / J)))
    words = result.conclusion or parts.course({"h": h, "G": gain}, "h", "G", "h", "The gain")
    y = axis("gain", "G = m/h")
    return parts.figure("Order produced per unit of field", words, traces, axis("field", "h"), y)


def _order(result: Result, table: Table) -> Figure:
    J, exact = result.parameters["J"], result.details["exact"]
    traces = [parts.series(table["h"], table["m"], "measured", MEASURED, table["m_error"])]
    traces += _exact(exact["h"], exact["m"])
    if J:
        traces.append(scatter([0, J], [0, 1], "the ring's own field, h = J r", line=BALANCE))
        traces += state_markers(result.summary["states"], lambda r: (J * r, r))
    y = axis("order", "m", range=[-0.03, 1.03])
    words = parts.course(table, "h", "m", "h", "m")
    return parts.figure("Order in a fixed field", words, traces, axis("field", "h"), y)


def _wobble(tones: Table, r: float) -> Figure:
    """Plot J·R(Ω) in the complex plane for the state at `r`, with its real part upwards."""
    size = parts.series(tones["leading"], tones["in_step"], "one point per frequency", MEASURED)
    size |= {f"error_{on}": parts.error_bars(tones["error"], MEASURED[0]) for on in "xy"}
    size |= {"text": [f"period {wording.number(period)}" for period in tones["period"]]}
    size |= {"hovertemplate": "%{text}<extra></extra>"}
    top = max(1.1, float(tones["in_step"].max()) + 0.05)
    line = {"color": style.OSCILLATING, "width": 4}
    growing = scatter(
        [0, 0], [1, top], "it grows if the curve crosses here", line=line, hoverinfo="skip"
    )
    words = (
        f"The response to a small oscillation of the field, about the state at r = {r:.3f}. The "
        "oscillation grows if the response is in phase with it and larger than it."
    )
    x, y = axis(f"lagging or leading, Im {math('J R')}"), axis(f"in phase, Re {math('J R')}")
    return parts.figure(
        f"Response to an oscillating field at r = {r:.2f}", words, [growing, size], x, y
    )


def _exact(h: Array, values: Array) -> list[Trace]:
    return [scatter(h, values, "exact", line={"color": style.THEORY})] if h.size else []


def state_markers(
    states: list[dict[str, Any]], xy_of: Callable[[Array], tuple[Array, Array]]
) -> list[Trace]:
    """Mark the stationary states, with one trace for each kind. `xy_of` maps their r to x and y."""
    traces = []
    for kind, look in STATE_LOOKS.items():
        r = np.array([state["r"] for state in states if state["kind"] == kind])
        if r.size:
            x, y = xy_of(r)
            marker = look | {"size": 12, "line": {"width": 2 if kind == "unstable" else 0}}
            traces.append(scatter(x, y, kind, "markers", marker=marker, cliponaxis=False))
    return traces
