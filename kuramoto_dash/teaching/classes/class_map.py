"""Draw and describe the map that a class builds in the (σ, K) plane.

The map shows where each ramp lost and regained order, how far r fell, the students' guesses of the
star and, once the teacher reveals it, the atlas.
"""

import statistics
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from kuramoto_dash.arrays import plain
from kuramoto_dash.atlas import shipped
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.figures import parts, regions, style
from kuramoto_dash.figures.parts import Figure, Trace
from kuramoto_dash.figures.ramps import measured_ramp
from kuramoto_dash.once import computed_once
from kuramoto_dash.teaching.classes.database import Row
from kuramoto_dash.teaching.star import JUMP, Fall, Star, estimate_star

SIGMA_RANGE, K_RANGE = (0, 0.9), (-0.31, 0.12)
CLICK_STEP = 0.005
SAME_PLACE = 0.03  # Edges this close are only one step of a ramp apart, so no loop is drawn.
# These positions keep the atlas's labels clear of the legend, the loops and the guesses.
LABEL_POSITIONS: dict[str, dict[str, float]] = {
    "incoherent": {"x": 0.3, "y": -0.268},
    "both": {"x": 0.04, "y": -0.185, "showarrow": False},
    "oscillating": {"ax": 0.43, "ay": -0.22},
}
LOOKS = {
    "faded": {"color": style.CONTINUOUS, "symbol": "circle", "size": 7, "opacity": 0.85},
    "jumped": {"color": style.FIRST_ORDER, "symbol": "square", "size": 7, "opacity": 0.85},
}


def class_map(
    points: Sequence[Row], guesses: Sequence[Row] = (), revealed: bool = False, chosen: int = 0
) -> Figure:
    """Draw the class's map, with each point's largest fall of r in a strip beside it.

    `chosen` is the number of a ramp to circle. Until the atlas is `revealed`, the last trace holds
    the guesses, so that a caller can replace it.
    """
    placed = [point for point in points if point["lost"] is not None]
    atlas, labels = _atlas() if revealed else ([], [])
    ringed = [point for point in placed if point.get("ramp") == chosen]
    traces = [
        *(trace for trace in atlas if trace.get("mode") != "markers"),
        *_loops(placed),
        *(trace for verdict in LOOKS for trace in _verdicts(placed, verdict)),
        _markers(ringed, "lost", "", {"symbol": "circle-open", "size": 17}),
        guess_markers(guesses),
        *(trace for trace in atlas if trace.get("mode") == "markers"),
        *(_own_star(star_of(points)) if revealed else ()),
    ]
    x = parts.parameter_axis("sigma", range=SIGMA_RANGE, domain=[0, 0.8])
    y = parts.parameter_axis("K", range=K_RANGE)
    falls = parts.axis("fall of r", range=[0, 1], domain=[0.84, 1], tickvals=[JUMP, 1], anchor="y")
    layout = {"xaxis2": falls, "annotations": labels, "margin": {"l": 58}, "showlegend": False}
    return dict(plain(parts.figure("The class's map", _summary(placed), traces, x, y, **layout)))


def guess_markers(guesses: Sequence[Row]) -> Trace:
    """Return the trace that marks guesses of the star, small and faint if there are several."""
    many = len(guesses) > 1
    look = {"symbol": "cross-thin-open", "size": 6 if many else 12, "line": {"width": 1.5}}
    name = "guesses" if many else "guess" * len(guesses)
    return _markers(guesses, "sigma", name, look) | {"opacity": 0.4 if many else 1}


@computed_once()
def clickable_ground() -> Trace:
    """Return an invisible trace that covers the map, because plotly reports clicks only on data."""
    x, y = (np.arange(low, high, CLICK_STEP).round(3) for low, high in (SIGMA_RANGE, K_RANGE))
    cover = {"x": x.tolist(), "y": y.tolist(), "z": [[0] * len(x)] * len(y)}
    return {"type": "heatmap", "opacity": 0, "showscale": False, "hoverinfo": "none"} | cover


def ramp_figure(result: Result | None, edges: Sequence[float | None] = ()) -> Figure:
    """Draw one student's ramp with a dotted line at each σ in `edges`, or empty axes for None.

    The atlas's prediction is left out, because it would give the answer away.
    """
    if result is None:
        x = parts.parameter_axis("sigma", range=SIGMA_RANGE)
        return parts.figure("Ramp", "No ramp has been run yet.", [], x, parts.r_axis())
    dotted = {"width": 1.5, "dash": "dot"}
    line = {"type": "line", "yref": "paper", "y0": 0, "y1": 1, "line": dotted}
    shapes = [line | {"x0": edge, "x1": edge} for edge in edges if edge is not None]
    figure: Figure = plain(measured_ramp(result))
    figure["layout"] |= {"showlegend": True, "margin": {"t": 8}, "shapes": shapes}
    return figure


def star_of(points: Sequence[Row]) -> Star | None:
    """Estimate the star from the class's points, or return None if they are not enough."""
    return estimate_star(Fall(point["K"], point["fell_at"], point["fall"]) for point in points)


def stars_in_words(points: Sequence[Row], guesses: Sequence[Row]) -> str:
    """Describe the published star, the class's own estimate, and the median guess."""
    published = shipped.published_star("gaussian") or {}
    said = [f"The published tricritical point is at {place_in_words(published)}."]
    if own := star_of(points):
        sigma = f"{fixed(own.sigma)} ± {fixed(max(own.sigma_error, 0.01))}"
        K = f"{fixed(own.K, 3)} ± {fixed(max(own.K_error, 0.001), 3)}"
        said.append(f"The class measured σ = {sigma}, K = {K}.")
    else:
        said.append("The class needs more jumps and fades to locate the star.")
    if guesses:
        middle = {name: statistics.median(g[name] for g in guesses) for name in ("sigma", "K")}
        whose = "The guess" if len(guesses) == 1 else "The median guess"
        said.append(f"{whose} was {place_in_words(middle)}.")
    return " ".join(said)


def point_in_words(point: Row) -> str:
    """Describe one point: its verdict, its largest fall, and where order was lost and regained."""
    fall = f"r fell by at most {fixed(point['fall'])} in one step."
    if point["lost"] is None:
        return f"Order was not lost in this range: {fall}"
    regained = point["regained"]
    back = "not regained" if regained is None else f"regained at {fixed(regained)}"
    return (
        f"It {point['verdict']}: {fall} Order was lost at σ = {fixed(point['lost'])}, and {back}."
    )


def place_in_words(place: Mapping[str, float]) -> str:
    """Format a position on the map, such as "σ = 0.23, K = −0.19"."""
    return f"σ = {fixed(place['sigma'])}, K = {fixed(place['K'])}"


def fixed(value: float, digits: int = 2) -> str:
    """Format a number to a fixed number of decimals, with a true minus sign and never as −0."""
    return f"{value:z.{digits}f}".replace("-", "−")


def counted(count: int, one: str, many: str = "") -> str:
    """Format a count with its noun, such as "2 ramps". `many` is an irregular plural."""
    return f"{count} {one if count == 1 else many or f'{one}s'}"


@computed_once()
def _atlas() -> tuple[list[Trace], list[Any]]:
    diagram = shipped.shipped_diagram("gaussian")
    areas = [area | {"opacity": 0.6} for area in regions.region_traces(diagram)]
    labels = [label | LABEL_POSITIONS.get(label["name"], {}) for label in regions.labels(diagram)]
    return plain([*areas, *regions.line_traces(diagram, width=2)]), plain(labels)


def _markers(rows: Sequence[Row], x: str, name: str, look: Mapping[str, Any]) -> Trace:
    across, up = [row[x] for row in rows], [row["K"] for row in rows]
    trace = {"type": "scatter", "mode": "markers", "x": across, "y": up, "marker": look}
    return trace | {"name": name, "showlegend": bool(name), "hoverinfo": "skip"}


def _verdicts(placed: Sequence[Row], verdict: str) -> list[Trace]:
    """Return two traces for the points with this verdict: their positions, and their falls."""
    points = [point for point in placed if point["verdict"] == verdict]
    edges = _markers(points, "lost", f"it {verdict}", LOOKS[verdict]) | {"meta": "points"}
    falls = _markers(points, "fall", "", LOOKS[verdict]) | {"meta": "falls", "xaxis": "x2"}
    ramps = [point["ramp"] for point in points if "ramp" in point]
    clickable = {"customdata": ramps, "hoverinfo": "x+y"} if ramps else {}
    return [edges | clickable, falls | clickable]


def _loops(placed: Sequence[Row]) -> list[Trace]:
    """Return the traces of the hysteresis loops, and the dotted line at the threshold for a jump.

    A loop is a line from where order was lost to where it returned, or to σ = 0 if it never did.
    """
    loops = [point for point in placed if point["lost"] - (point["regained"] or 0) > SAME_PLACE]
    lines = {
        "mode": "lines",
        "line": {"color": style.FAINT, "width": 1},
        "x": [end for point in loops for end in (point["lost"], point["regained"] or 0, None)],
        "y": [end for point in loops for end in (point["K"], point["K"], None)],
    }
    closed = [point for point in loops if point["regained"] is not None]
    arrow = {"symbol": "triangle-left", "size": 7, "color": style.FAINT}
    dotted = {"color": style.FAINT, "width": 1, "dash": "dot"}
    jump = {"x": [JUMP, JUMP], "y": K_RANGE, "xaxis": "x2", "line": dotted}
    return [
        _markers([], "", "hysteresis", {}) | lines,
        _markers(closed, "regained", "order returned", arrow),
        _markers([], "", "", {}) | lines | jump,
    ]


def _own_star(star: Star | None) -> list[Trace]:
    if star is None:
        return []
    look = {"symbol": "star-open", "size": 15, "color": style.STAR, "line": {"width": 1.8}}
    bars = {
        "error_x": parts.error_bars([star.sigma_error], style.STAR),
        "error_y": parts.error_bars([star.K_error], style.STAR),
    }
    return [_markers([star._asdict()], "sigma", "the class's star", look) | bars]


def _summary(placed: Sequence[Row]) -> str:
    said = []
    for verdict in LOOKS:
        Ks = [point["K"] for point in placed if point["verdict"] == verdict]
        span = f" for K from {fixed(min(Ks), 3)} to {fixed(max(Ks), 3)}" if Ks else ""
        said.append(f"{verdict} in {counted(len(Ks), 'ramp')}{span}")
    return f"A map of where order was lost. It {', and '.join(said)}."
