"""Draw phase diagrams: the atlas, a coarse map, and the exact equilibrium diagram."""

from typing import Any

import numpy as np

from kuramoto_dash.arrays import Table
from kuramoto_dash.atlas import shipped
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.result import Result, distinct, length, table_of, where
from kuramoto_dash.figures import parts, regions, style
from kuramoto_dash.figures.parts import Figure, Figures, Trace, heatmap, math, scatter
from kuramoto_dash.figures.plane import cross_bars, plane, star

MEASURED = {
    "r_aligned": "r, aligned start",
    "r_random": "r, random start",
    "chi": "Fluctuations χ",
    "both": "Both states persist",
    "amplitude": "Oscillation of r",
}
LAYERS = MEASURED | {
    "r_aligned": "Phases",
    "two_lines": "The paper's picture",
    "paper": "By the paper's methods",
}
"""The layers that the page offers, with their labels.

The default layer is labelled "Phases", but keeps the key `r_aligned` because links contain it. That
r still shades its synchronized region.
"""
LINE_LOOKS = {
    "continuous": ("continuous", (style.CONTINUOUS, "circle")),
    "first_order": ("first-order", (style.FIRST_ORDER, "square")),
    "weak_order": ("weak order", (style.CONTINUOUS, "circle-open")),
}
SCALES = {
    "both": [[0, "rgba(143,107,240,0)"], [1, "rgba(143,107,240,0.7)"]],
    "amplitude": [[0, "rgba(214,64,159,0)"], [0.2, "rgba(214,64,159,0.5)"], [1, style.OSCILLATING]],
}
# This scale is pale because it is drawn together with the synchronized region's own fill.
PALE_SCALE = [[0, "rgba(240,180,41,0)"], [1, "rgba(240,180,41,0.5)"]]


def phase_diagram(atlas: Result, layer: str = "r_aligned") -> Figure:
    """Draw one layer of the page's map. The first trace is always a heat map on `shipped.axes`."""
    diagram = shipped.shipped_diagram(atlas.parameters["distribution"])
    if layer == "r_aligned":
        r = np.where(shipped.region_names(atlas) == "synchronized", shipped.layer(atlas, layer), 0)
        look = {"zsmooth": "fast", "colorscale": PALE_SCALE, "showscale": False}
        return regions.overview(diagram, [heatmap(*shipped.axes(atlas), r.round(2), "") | look])
    if layer == "two_lines":
        unseen = _layer(atlas, "r_aligned") | {"opacity": 0, "showscale": False}
        return regions.papers_picture(diagram, unseen, star_of(atlas))
    if layer == "paper":
        return _by_the_papers_methods(atlas, "r_aligned")
    figure = regions.overview(diagram)
    figure["data"] = [_layer(atlas, layer), *regions.line_traces(diagram, width=1.6)]
    if layer == "amplitude":  # The oscillating region is too small to see without zooming in.
        close = figure["layout"]["meta"]["zoom"]
        figure["layout"]["xaxis"]["range"], figure["layout"]["yaxis"]["range"] = (
            close["x"],
            close["y"],
        )
        figure["layout"]["annotations"] = close["annotations"]
    return figure


def star_of(atlas: Result) -> dict[str, float]:
    """The tricritical point that the page shows: the paper's if it gives one, and else ours."""
    distribution = atlas.parameters["distribution"]
    cusp = shipped.shipped_diagram(distribution).points["cusp"]
    return shipped.published_star(distribution) or cusp or atlas.summary["tricritical"]


def atlas(result: Result) -> Figures:
    """Draw one diagram for each layer that was measured by the paper's methods."""
    figures = {layer: _by_the_papers_methods(result, layer) for layer in MEASURED}
    for layer, diagram in figures.items():
        diagram["layout"]["meta"]["title"] = f"The (σ, K) plane: {MEASURED[layer]}"
    return figures


def _by_the_papers_methods(atlas: Result, layer: str) -> Figure:
    distribution, ours = atlas.parameters["distribution"], atlas.summary["tricritical"]
    traces = [_layer(atlas, layer)]
    traces += [
        _line(atlas.details[name], name) for name in shipped.LINES if length(atlas.details[name])
    ]
    exact = table_of(shipped.exact_points(distribution), ("sigma", "K"))
    marker = {"symbol": "diamond-open", "size": 11, "line": {"width": 1.6}}
    traces.append(scatter(exact["sigma"], exact["K"], "exact", "markers", marker=marker))
    if ours:
        estimate = star(ours["sigma"], ours["K"], "our estimate", "star-open")
        traces.append(estimate | cross_bars(ours, style.STAR))
    if published := shipped.published_star(distribution):
        traces.append(star(published["sigma"], published["K"], "tricritical point"))
    summary = (
        f"The phase diagram for {distribution.capitalize()} frequencies. The ring is synchronized "
        f"at low σ and high K, and incoherent beyond the lines. {atlas.conclusion}"
    )
    figure = plane("Disorder: the (σ, K) plane", summary, traces)
    corner = {"xref": "paper", "yref": "paper", "x": 0.97, "y": 0.04, "xanchor": "right"}
    figure["layout"]["annotations"] = [{"text": "incoherent"} | corner]
    return figure


def coarse_map(result: Result) -> Figures:
    """Draw `r` over the (σ/J, K/J) plane. Cells that are not yet measured are blank."""
    table = result.table
    sigmas, couplings = distinct(table, "sigma"), distinct(table, "K")
    cells = heatmap(sigmas, couplings, table["r"].reshape(len(sigmas), -1).T, math("r"))
    summary = result.conclusion or f"{np.isfinite(table['r']).sum()} cells have been measured."
    return {"r": plane("r over the (σ, K) plane", summary, [cells])}


def equilibrium(result: Result) -> Figures:
    """Draw the exact (T, K) plane, and the Gaussian (σ, K) plane for comparison."""
    table, line = result.table, result.details["line"]
    point = {
        "temperature": result.summary["tricritical_temperature"],
        "K": result.summary["tricritical_K"],
    }
    temperatures, couplings = distinct(table, "temperature"), distinct(table, "K")
    r = table["r"].reshape(len(temperatures), len(couplings)).T
    traces = [heatmap(temperatures, couplings, r, math("r"), zsmooth="best")]
    for name in ("continuous", "first_order"):
        points = where(line, continuous=name == "continuous")
        traces.append(parts.series(points["temperature"], points["K"], *LINE_LOOKS[name]))
    traces.append(star(point["temperature"], point["K"], "tricritical, exact"))
    meeting = wording.listed(wording.setting(*item) for item in point.items())
    summary = f"The ring is ordered at low T and high K. The two lines meet at {meeting}."
    heat = plane("Heat: the (T, K) plane at σ = 0", summary, traces, "temperature")
    heat["layout"]["xaxis"]["range"] = [0, 0.75]
    return {"temperature": heat, "sigma": regions.overview(shipped.shipped_diagram("gaussian"))}


def _layer(atlas: Result, name: str) -> Trace:
    options: dict[str, Any] = {"zsmooth": "fast"}
    options["colorscale"] = SCALES.get(name, style.SYNCHRONY_SCALE)
    if name == "both":
        z = shipped.layer(atlas, "r_aligned") - shipped.layer(atlas, "r_random")
        label = f"{math('r')} aligned − {math('r')} random"
    elif name == "chi":
        z, label = np.log10(1 + shipped.layer(atlas, name)), f"log₁₀(1 + {math('χ')})"
    else:
        z, label = shipped.layer(atlas, name), "amplitude" if name == "amplitude" else math("r")
    highest = None if name in ("chi", "amplitude") else 1
    return heatmap(*shipped.axes(atlas), z.round(2), label, highest, **options)


def _line(points: Table, name: str) -> Trace:
    legend, look = LINE_LOOKS[name]
    trace = parts.series(points["sigma"], points["K"], legend, look)
    for on, varied in (("x", "sigma"), ("y", "K")):
        errors = np.where(points["error_in"] == varied, points["error"], 0)
        trace[f"error_{on}"] = parts.error_bars(errors, look[0])
    trace["marker"]["size"] = 5 if name == "first_order" else 6
    return trace | {"text": points["method"], "hovertemplate": "%{x:.3f}, %{y:.4f}<br>%{text}"}
