"""Phase diagrams: the atlas, a coarse map, and the equilibrium one."""

from typing import Any

import numpy as np

from kuramoto_dash.arrays import Table
from kuramoto_dash.atlas import shipped
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.result import Result, distinct, length, table_of, where
from kuramoto_dash.figures import parts, style
from kuramoto_dash.figures.parts import Figure, Figures, Trace, figure, heatmap, math, scatter
from kuramoto_dash.model.parameters import usual_range

LAYERS = {
    "r_aligned": "r, aligned start",
    "r_random": "r, random start",
    "chi": "Fluctuations χ",
    "both": "Both states persist",
    "amplitude": "Oscillation of r",
}
LINE_LOOKS = {
    "continuous": ("continuous", (style.CONTINUOUS, "circle")),
    "first_order": ("first-order", (style.FIRST_ORDER, "square")),
    "weak_order": ("weak order", (style.CONTINUOUS, "circle-open")),
}
# The synchronized corner is plain, so the legend costs no room there.
LEGEND = {"orientation": "v", "x": 0.035, "y": 0.98, "yanchor": "top", "font": {"size": 9.5}}


def phase_diagram(atlas: Result, layer: str = "r_aligned") -> Figure:
    distribution, ours = atlas.parameters["distribution"], atlas.summary["tricritical"]
    traces = [_layer(atlas, layer)]
    traces += [
        _line(atlas.details[name], name) for name in shipped.LINES if length(atlas.details[name])
    ]
    exact = table_of(shipped.exact_points(distribution), ("sigma", "K"))
    marker = {"symbol": "diamond-open", "size": 11, "line": {"width": 1.6}}
    traces.append(scatter(exact["sigma"], exact["K"], "exact", "markers", marker=marker))
    if ours:
        bars = {
            f"error_{on}": parts.error_bars([ours[f"{name}_error"]], style.STAR)
            for on, name in (("x", "sigma"), ("y", "K"))
        }
        traces.append(_star(ours["sigma"], ours["K"], "our estimate", "star-open") | bars)
    if published := shipped.published_star(distribution):
        traces.append(_star(published["sigma"], published["K"], "published star"))
    summary = (
        f"The phase diagram for {distribution.capitalize()} frequencies. The ring is synchronized "
        f"at low σ and high K, and incoherent beyond the lines. {atlas.conclusion}"
    )
    plane = _plane("Disorder: the (σ, K) plane", summary, traces, "sigma")
    corner = {"xref": "paper", "yref": "paper", "x": 0.97, "y": 0.04, "xanchor": "right"}
    plane["layout"]["annotations"] = [{"text": "incoherent"} | corner]
    return plane


def atlas(result: Result) -> Figures:
    figures = {layer: phase_diagram(result, layer) for layer in LAYERS}
    for layer, diagram in figures.items():
        diagram["layout"]["meta"]["title"] = f"The (σ, K) plane: {LAYERS[layer]}"
    return figures


def coarse_map(result: Result) -> Figures:
    table = result.table
    sigmas, couplings = distinct(table, "sigma"), distinct(table, "K")
    cells = heatmap(sigmas, couplings, table["r"].reshape(len(sigmas), -1).T, math("r"))
    summary = result.conclusion or f"{np.isfinite(table['r']).sum()} cells have been measured."
    return {"r": _plane("r over the (σ, K) plane", summary, [cells], "sigma")}


def equilibrium(result: Result) -> Figures:
    table, line = result.table, result.details["line"]
    star = {
        "temperature": result.summary["tricritical_temperature"],
        "K": result.summary["tricritical_K"],
    }
    temperatures, couplings = distinct(table, "temperature"), distinct(table, "K")
    r = table["r"].reshape(len(temperatures), len(couplings)).T
    traces = [heatmap(temperatures, couplings, r, math("r"), zsmooth="best")]
    for name in ("continuous", "first_order"):
        points = where(line, continuous=name == "continuous")
        traces.append(parts.series(points["temperature"], points["K"], *LINE_LOOKS[name]))
    traces.append(_star(star["temperature"], star["K"], "tricritical, exact"))
    place = wording.listed(wording.setting(*item) for item in star.items())
    summary = f"The ring is ordered at low T and high K. The two lines meet at {place}."
    heat = _plane("Heat: the (T, K) plane at σ = 0", summary, traces, "temperature")
    heat["layout"]["xaxis"]["range"] = [0, 0.75]
    return {"temperature": heat, "sigma": phase_diagram(shipped.shipped_atlas("gaussian"))}


def _plane(title: str, summary: str, traces: list[Trace], across: str) -> Figure:
    # The margins leave room for a marker at the end of a slider.
    right, (bottom, top) = usual_range(across)[1], usual_range("K")
    x = parts.parameter_axis(across, "/J", range=[-0.015, right + 0.025], showgrid=False)
    y = parts.parameter_axis("K", "/J", range=[bottom - 0.025, top], showgrid=False)
    return figure(title, summary, traces, x, y, legend=LEGEND, margin={"l": 54})


def _layer(atlas: Result, name: str) -> Trace:
    options: dict[str, Any] = {"zsmooth": "fast"}
    if name == "both":
        z = shipped.layer(atlas, "r_aligned") - shipped.layer(atlas, "r_random")
        label = f"{math('r')} aligned − {math('r')} random"
    elif name == "chi":
        z, label = np.log10(1 + shipped.layer(atlas, name)), f"log₁₀(1 + {math('χ')})"
    else:
        z, label = shipped.layer(atlas, name), "amplitude" if name == "amplitude" else math("r")
    highest = None if name in ("chi", "amplitude") else 1
    return heatmap(*shipped.axes(atlas), z, label, highest, **options)


def _line(points: Table, name: str) -> Trace:
    legend, look = LINE_LOOKS[name]
    trace = parts.series(points["sigma"], points["K"], legend, look)
    for on, varied in (("x", "sigma"), ("y", "K")):
        errors = np.where(points["error_in"] == varied, points["error"], 0)
        trace[f"error_{on}"] = parts.error_bars(errors, look[0])
    trace["marker"]["size"] = 5 if name == "first_order" else 6
    return trace | {"text": points["method"], "hovertemplate": "%{x:.3f}, %{y:.4f}<br>%{text}"}


def _star(x: float, K: float, name: str, symbol: str = "star") -> Trace:
    outline = {"width": 1.6} if symbol.endswith("open") else {"width": 1, "color": "white"}
    marker = {"symbol": symbol, "size": 14, "color": style.STAR, "line": outline}
    return scatter([x], [K], name, "markers", marker=marker)
