"""Draw the phase diagram of an infinite ring, as an overview and as a close-up near the star.

The diagram comes from the measured gain (see `atlas.gain`). Its four regions are synchronized,
incoherent, "both" (where either state persists) and oscillating.
"""

from typing import Any

import numpy as np

from kuramoto_dash.arrays import Floats
from kuramoto_dash.atlas.gain.diagram import Diagram
from kuramoto_dash.atlas.gain.regions import Regions
from kuramoto_dash.atlas.shipped import published_star
from kuramoto_dash.figures import plane, style
from kuramoto_dash.figures.parts import Figure, Trace, scatter

Annotation = dict[str, Any]
FILLS = {
    "synchronized": "rgba(240,180,41,0.3)",
    "both": "rgba(143,107,240,0.42)",
    "oscillating": "rgba(214,64,159,0.7)",
}
SMALL_JUMP_FILL = "rgba(224,49,63,0.16)"
LOWER_EDGE = {"color": style.BOTH, "dash": "dash", "width": 1.6}
CLOSE_UP = {"sigma": (-0.09, 0.14), "K": (-0.03, 0.042)}
"""The close-up's limits, relative to the point midway between the ends of the two lines."""
SENTENCE = (
    "Our analysis of an infinite ring: the transition changes type between ◆, where the lines "
    "meet, and ▲, near the end of the jump. There r oscillates. In the red strip a huge ring "
    "keeps weak order, so even the red line has a tiny jump."
)


def region_traces(diagram: Diagram) -> list[Trace]:
    """A filled outline for each region."""
    outlines = Regions(diagram.best).outlines
    return [_area(outline, FILLS[name], {"region": name}) for name, outline in outlines.items()]


def line_traces(diagram: Diagram, width: float = 3) -> list[Trace]:
    """The continuous and first-order lines, and the paper's star if it has one for this case."""
    regions = Regions(diagram.best)
    traces = [
        _curve(regions.continuous, "continuous", style.CONTINUOUS, "circle", width),
        _curve(regions.first_order, "first-order", style.FIRST_ORDER, "square", width),
    ]
    if star := published_star(diagram.distribution):
        traces.append(plane.star(star["sigma"], star["K"], "tricritical point", size=13))
    return traces


def labels(diagram: Diagram) -> list[Annotation]:
    """The regions' names, as plotly annotations."""
    swing = _middle(Regions(diagram.best).outlines["oscillating"], 0.6)
    return [
        _label("incoherent", 15, x=0.72, y=-0.17),
        _label("synchronized", 15, x=0.24, y=0.06),
        _pointer("both", 12, (0.03, -0.228), (0.12, -0.295)),
        _pointer("oscillating", 12, swing, (0.5, -0.25)),
    ]


def close_up(diagram: Diagram) -> dict[str, Any]:
    """Describe the close-up near the star: its axis ranges, extra traces, labels and caption."""
    regions, last = Regions(diagram.best), diagram.small_jump_ends
    traces = [_area(regions.small_jump(last), SMALL_JUMP_FILL, {"strip": "small jump"})]
    traces.append(_unhovered(regions.lower_edge) | {"line": LOWER_EDGE})
    for key, name, symbol in (
        ("meeting", "lines meet", "diamond"),
        ("cusp", "cusp", "triangle-up"),
    ):
        if point := diagram.points[key]:
            marker = {"symbol": symbol, "size": 10}
            trace = scatter([point["sigma"]], [point["K"]], name, "markers", marker=marker)
            traces.append(trace | plane.cross_bars(point, style.FAINT))
    ends = np.array([regions.first_order[:, -1], regions.continuous[:, 0]])
    (left, right), (bottom, top) = ends.mean(axis=0)[:, None] + list(CLOSE_UP.values())
    left, swing = max(left, -0.003), _middle(regions.outlines["oscillating"], 0.45)
    inside = left + 0.004
    under_the_lines = round(float(regions.continuous[1].min()) - 0.006, 4)
    above_the_line = float(np.interp(inside, *regions.first_order)) + 0.016
    annotations = [
        _label("incoherent", 14, x=right - 0.003, y=bottom + 0.006, xanchor="right"),
        _label("synchronized", 14, x=(left + right) / 2, y=top - 0.008),
        _label("both", 13, x=inside, y=above_the_line, xanchor="left"),
        _pointer("oscillating", 13, swing, (swing[0], under_the_lines)),
    ]
    ranges = {"x": np.round([left, right], 4), "y": np.round([bottom, top], 4)}
    return ranges | {"data": traces, "annotations": annotations, "sentence": SENTENCE}


def overview(diagram: Diagram, shading: list[Trace] | None = None) -> Figure:
    """Draw the whole phase diagram, over the heat map `shading` if one is given.

    `layout.meta.zoom` holds the `close_up`, which hides the shading because its grid is too coarse.
    """
    summary = (
        f"The phase diagram for {diagram.distribution.capitalize()} frequencies. The ring is "
        "synchronized at low σ and high K, and incoherent beyond the lines. Next to the "
        "first-order line both states persist, and at its end r oscillates."
    )
    traces = [*(shading or []), *region_traces(diagram), *line_traces(diagram)]
    figure = plane.plane("Disorder: the (σ, K) plane", summary, traces)
    figure["layout"]["annotations"] = labels(diagram)
    figure["layout"]["legend"] = {}
    figure["layout"]["meta"]["zoom"] = close_up(diagram) | {"hides_shading": bool(shading)}
    return figure


def papers_picture(diagram: Diagram, grid: Trace, tricritical: dict[str, float]) -> Figure:
    """Draw the diagram as the paper describes it: two phases, and two lines that meet at a star.

    The lines are our measured ones. They overlap for a short way, so each is cut off at the σ of
    the point `tricritical`. `grid` is a heat map, which takes the pointer's clicks.
    """
    regions, cut = Regions(diagram.best), tricritical["sigma"]
    first_order = regions.first_order[:, regions.first_order[0] <= cut]
    continuous = regions.continuous[:, regions.continuous[0] >= cut]
    synchronized = np.hstack((first_order, continuous, [[0], [continuous[1, -1]]]))
    is_published = published_star(diagram.distribution)
    star = ("tricritical point", "star") if is_published else ("our estimate", "star-open")
    traces = [
        grid,
        _area(synchronized, FILLS["synchronized"], {}),
        _curve(continuous, "continuous", style.CONTINUOUS, "circle", 3.5),
        _curve(first_order, "first-order", style.FIRST_ORDER, "square", 3.5),
        plane.star(cut, tricritical["K"], *star, size=19),
    ]
    summary = (
        "The ring is synchronized at low σ and high K, and incoherent beyond the lines. The "
        "first-order line and the continuous line meet at the tricritical point."
    )
    figure = plane.plane("Disorder: the (σ, K) plane", summary, traces)
    phases = [each for each in labels(diagram) if each["name"] in ("incoherent", "synchronized")]
    below = {"yanchor": "top", "yshift": -14, "font": {"size": 14, "color": style.STAR}}
    name = _label(star[0], 14, x=cut, y=tricritical["K"], xanchor="left") | below
    figure["layout"] |= {"annotations": [*phases, name], "legend": {}}
    return figure


def zoomed(figure: Figure) -> Figure:
    """Turn an `overview` into its close-up, as the page does when the user zooms in."""
    layout, zoom = dict(figure["layout"]), figure["layout"]["meta"]["zoom"]
    layout |= {
        f"{on}axis": layout[f"{on}axis"] | {"range": zoom[on], "automargin": True} for on in "xy"
    }
    layout["annotations"] = zoom["annotations"]
    layout["meta"] = {"title": "Near the star", "summary": zoom["sentence"]}
    hidden = zoom.get("hides_shading")
    return {"data": figure["data"][1 if hidden else 0 :] + zoom["data"], "layout": layout}


def _unhovered(points: Floats, name: str = "") -> Trace:
    """A trace that ignores the pointer, so that the heat map beneath it reports σ and K."""
    sigma, K = points.round(4)
    return scatter(sigma, K, name, hoverinfo="skip", hovertemplate=None)


def _area(outline: Floats, fill: str, meta: dict[str, str]) -> Trace:
    return _unhovered(outline) | {"mode": "none", "fill": "toself", "fillcolor": fill, "meta": meta}


def _curve(curve: Floats, name: str, colour: str, symbol: str, width: float) -> Trace:
    """A transition line. Its marker is not drawn, but is the line's symbol in the page's key."""
    line, marker = {"color": colour, "width": width}, {"color": colour, "symbol": symbol}
    return _unhovered(curve, name) | {"line": line, "marker": marker}


def _label(name: str, size: int, **where: Any) -> Annotation:
    words = "bistable" if name == "both" else name  # Saved atlases hold the region's name.
    return {"name": name, "text": f"<b>{words}</b>", "font": {"size": size}} | where


def _pointer(
    name: str, size: int, at: tuple[float, float], tail: tuple[float, float]
) -> Annotation:
    """A region's label, placed at `tail`, with a line to the point `at`."""
    colour = style.OSCILLATING if name == "oscillating" else style.BOTH
    arrow = {"showarrow": True, "arrowhead": 0, "arrowwidth": 1.4, "arrowcolor": colour}
    label = _label(
        name, size, x=at[0], y=at[1], ax=tail[0], ay=tail[1], axref="x", ayref="y", **arrow
    )
    return label | {"font": {"size": size, "color": colour}}


def _middle(outline: Floats, share: float) -> tuple[float, float]:
    """A point inside a thin outline, at the fraction `share` of its length."""
    half = outline.shape[1] // 2
    sides, along = (outline[:, :half], outline[:, : half - 1 : -1]), np.linspace(0, 1, half)
    sigma, K = (round(float(np.interp(share, along, row)), 4) for row in (sides[0] + sides[1]) / 2)
    return sigma, K
