"""The pieces from which figures are put together."""

from typing import Any

import numpy as np

from kuramoto_dash.arrays import Array, Table
from kuramoto_dash.experiments import wording
from kuramoto_dash.figures.style import FAINT, MATH_FONT, SYNCHRONY_SCALE
from kuramoto_dash.model.declaration import fields_of
from kuramoto_dash.model.parameters import Setup

Figure = dict[str, Any]
Figures = dict[str, Figure]
Trace = dict[str, Any]


def figure(
    title: str,
    summary: str,
    traces: list[Trace],
    x: dict[str, Any],
    y: dict[str, Any],
    **layout: Any,
) -> Figure:
    """Assemble a figure from its traces and axes.

    The title and `summary` are stored in `layout.meta`. The summary says in words what the figure
    shows, for those who cannot see it.
    """
    meta = {"title": title, "summary": summary}
    return {"data": traces, "layout": {"meta": meta, "xaxis": x, "yaxis": y} | layout}


def math(symbols: str) -> str:
    """Wrap symbols in plotly's markup for mathematical italics."""
    return f'<span style="font-family:{MATH_FONT};font-size:1.2em"><i>{symbols}</i></span>'


def axis(words: str, symbols: str = "", **options: Any) -> dict[str, Any]:
    """A plotly axis, titled with words and then symbols."""
    return {"title": {"text": f"{words} {math(symbols) if symbols else ''}".strip()}} | options


def r_axis() -> dict[str, Any]:
    """The axis for r, from 0 to 1 with a margin for markers."""
    return axis("order parameter", "r", range=[-0.03, 1.03])


def parameter_axis(name: str, per: str = "", **options: Any) -> dict[str, Any]:
    """The axis for one of the model's parameters, titled with its declared label and symbol.

    `per` is appended to the symbol, as "/J" is in "σ/J".
    """
    parameter = fields_of(Setup)[name].parameter
    return axis(parameter.label.lower(), parameter.symbol + per, **options)


def padded(low: float, high: float) -> list[float]:
    """An axis range that covers both values in increasing order, with 3% extra at each end."""
    low, high = sorted((low, high))
    return [low - 0.03 * (high - low), high + 0.03 * (high - low)]


def scatter(x: Any, y: Any, name: str = "", mode: str = "lines", **options: Any) -> Trace:
    """A plotly trace with rounded points. It is in the legend if it has a name."""
    points = {"x": _rounded(x), "y": _rounded(y)}
    trace = {"type": "scatter", "mode": mode, "name": name, "showlegend": bool(name)}
    return trace | points | {"hovertemplate": "%{x:.4g}, %{y:.4g}"} | options


def series(
    x: Any, y: Any, name: str, style: tuple[str, str], error: Any = None, **options: Any
) -> Trace:
    """A trace of markers joined by a line, in `style` = (colour, symbol), with any error bars."""
    colour, symbol = style
    look = {"line": {"color": colour, "width": 1.4}, "marker": {"color": colour, "symbol": symbol}}
    bars = {} if error is None else {"error_y": error_bars(error, colour)}
    return scatter(x, y, name, "lines+markers") | look | bars | options


def error_bars(error: Any, colour: str) -> dict[str, Any]:
    """The value of a trace's `error_x` or `error_y`."""
    return {"array": _rounded(error), "color": colour, "thickness": 1, "width": 0}


def flagged(x: Array, y: Array, fine: Array, name: str) -> list[Trace]:
    """Circle the points that are not `fine`. Returns one trace, or none if all points are fine."""
    doubtful = ~fine.astype(bool)
    marker = {"symbol": "circle-open", "size": 13}
    return (
        [scatter(x[doubtful], y[doubtful], name, "markers", marker=marker)]
        if doubtful.any()
        else []
    )


def vertical(x: float, name: str, colour: str = FAINT) -> Trace:
    """A dotted vertical line at `x`, across the whole height of a plot of r."""
    line = {"color": colour, "dash": "dot", "width": 1.5}
    return scatter([x, x], [-0.03, 1.03], name, line=line, hoverinfo="skip", hovertemplate=None)


def heatmap(x: Any, y: Any, z: Any, label: str, highest: float | None = 1, **options: Any) -> Trace:
    """A heat map of z[y, x], coloured from 0 to `highest`, or to z's maximum if that is None."""
    bar = {"thickness": 8, "outlinewidth": 0, "xpad": 4, "title": {"text": label, "side": "right"}}
    scale = {"colorscale": SYNCHRONY_SCALE, "zmin": 0, "zmax": highest or float(np.max(z)) or 1}
    trace = {"type": "heatmap", "x": x, "y": y, "z": np.round(z, 3), "colorbar": bar}
    return trace | scale | {"hovertemplate": "%{x}, %{y}: %{z}<extra></extra>"} | options


def _rounded(values: Any) -> Array:
    """Round to six decimals, or to more if all the values are small.

    That is more than a screen can show, and halves the amount of data that is sent.
    """
    sizes = np.abs(np.asarray(values, float))
    largest = sizes.max(initial=0, where=np.isfinite(sizes))
    zeros = int(-np.log10(largest)) if 1e-30 < largest < 1 else 0
    return np.asarray(np.round(values, 6 + zeros))


def course(table: Table, x: str, y: str, x_name: str, y_name: str) -> str:
    """Describe a curve in one sentence, by its two ends and its highest value."""
    if not np.isfinite(table[y]).any():
        return "No points yet."
    ends = (
        f"{wording.number(table[y][i])} at {x_name} = {wording.number(table[x][i])}"
        for i in (0, -1)
    )
    highest = wording.number(np.nanmax(table[y]))
    return f"{y_name} goes from {' to '.join(ends)}, and is at most {highest}."
