"""The phase diagram as Explore shows it: whole, close up, faded or hidden, with a user's marks."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field

from kuramoto_dash.arrays import plain
from kuramoto_dash.atlas import shipped
from kuramoto_dash.experiments.scope import MAPPED_DISTRIBUTIONS
from kuramoto_dash.figures import maps, style
from kuramoto_dash.figures.parts import Figure, Trace
from kuramoto_dash.once import computed_once

ROUND_THE_STAR = {"sigma": 0.13, "K": 0.055}
MOST_MARKS = 60


class MapMarker(BaseModel):
    """A place on the map, in units of J."""

    sigma: float
    K: float
    label: Annotated[str, Field(pattern=r"^[^<>]{0,40}$")] = ""
    fall: Annotated[float, Field(ge=-1, le=1)] | None = None
    """Of r, in the steepest step of a lesson's ramp."""


class MapState(BaseModel):
    distribution: str = "gaussian"
    layer: str = "r_aligned"
    applies: bool = True
    hidden: bool = False
    zoom: Literal["", "button", "drag"] = ""
    """What took the view to the star."""
    revision: int = 0
    """A new one discards whatever view the reader has dragged out."""
    marks: Annotated[list[MapMarker], Field(max_length=MOST_MARKS)] = []
    guess: MapMarker | None = None


def map_figure(state: MapState) -> Figure:
    """`layout.meta` also has what the script needs to name the region under the live ring."""
    known = state.distribution if state.distribution in MAPPED_DISTRIBUTIONS else "gaussian"
    figure = _shipped(known, state.layer if state.layer in maps.LAYERS else "r_aligned")
    meta = figure["layout"]["meta"]
    if state.hidden:
        figure = _hidden(figure, state.marks)
    elif not state.applies:
        faded = [trace | {"opacity": 0.3} for trace in figure["data"]]
        figure = _changed(figure, faded, annotations=[])
    else:
        figure = _marked(_closer(figure) if state.zoom else figure, state)
    if state.zoom == "button" and not state.hidden:
        ranges = meta["ground"]["close_up"]
        axes = {f"{on}axis": figure["layout"][f"{on}axis"] | {"range": ranges[on]} for on in "xy"}
        figure = _changed(figure, **axes)
    told = {name: figure["layout"]["meta"].get(name) for name in ("title", "summary", "sentence")}
    return bare(_changed(figure, meta=told | {"ground": meta["ground"], "hidden": state.hidden}))


def bare(figure: Figure) -> Figure:
    """Without plotly's legend and hover labels, which would cover a third of so small a map."""
    shading, *others = figure["data"]
    silent = shading | {"hoverinfo": "none", "hovertemplate": None}
    return _changed(figure, [silent, *others], hoverdistance=5, showlegend=False)


def _changed(figure: Figure, data: list[Trace] | None = None, **layout: Any) -> Figure:
    return {"data": figure["data"] if data is None else data, "layout": figure["layout"] | layout}


@computed_once()
def _shipped(distribution: str, layer: str) -> Figure:
    atlas = shipped.shipped_atlas(distribution)
    figure: Figure = plain(maps.phase_diagram(atlas, layer))
    cusp = shipped.shipped_diagram(distribution).points["cusp"]
    star = shipped.published_star(distribution) or cusp or atlas.summary["tricritical"]
    near = {
        on: [star[name] - reach, star[name] + reach]
        for on, (name, reach) in zip("xy", ROUND_THE_STAR.items(), strict=True)
    }
    zoom = figure["layout"]["meta"].get("zoom", near)
    figure["layout"]["meta"]["ground"] = plain(
        {
            "star": star,
            "close_up": {on: zoom[on] for on in "xy"},
            "regions": list(shipped.REGIONS),
            "cells": ["".join(map(str, cells)) for cells in shipped.phases(atlas).tolist()],
        }
    )
    return figure


def _closer(figure: Figure) -> Figure:
    """With the close-up's labels and finer structure. Its sentence is the key to its marks."""
    meta, (shading, *others) = figure["layout"]["meta"], figure["data"]
    if not (zoom := meta.get("zoom")):
        return figure
    finer = [trace | {"showlegend": False} for trace in zoom["data"]]
    data = [shading | {"opacity": 0} if zoom["hides_shading"] else shading, *others, *finer]
    told = {"summary": f"{meta['summary']} {zoom['sentence']}", "sentence": zoom["sentence"]}
    return _changed(figure, data, meta=meta | told, annotations=zoom["annotations"])


def _marked(figure: Figure, state: MapState) -> Figure:
    def is_star(trace: Trace) -> bool:
        return str(trace.get("marker", {}).get("symbol")).startswith("star")

    guess = _markers("your guess", [state.guess] if state.guess else [], "cross-thin-open", 13)
    data = sorted([*figure["data"], *_own(state.marks), *guess], key=is_star)
    ink = {"color": style.INK}
    labels = [
        each | {"font": ink | each.get("font", {})} for each in figure["layout"]["annotations"]
    ]
    return _changed(figure, data, annotations=labels)


def _hidden(figure: Figure, marks: list[MapMarker]) -> Figure:
    """The student's ramps alone. The shading stays, unseen: plotly reports clicks only on data."""
    shading, layout = figure["data"][0], figure["layout"]
    # One layer opens on the star, which would give it away.
    axes = {
        f"{on}axis": layout[f"{on}axis"]
        | {"range": [shading[on][0] - 0.02, shading[on][-1] + 0.02]}
        for on in "xy"
    }
    meta = {"title": "Phase diagram", "summary": "The map is hidden until you guess."}
    data = [shading | {"opacity": 0, "showscale": False}, *_own(marks)]
    return _changed(figure, data, meta=meta, annotations=[], **axes)


def _own(marks: list[MapMarker]) -> list[Trace]:
    falls = [mark for mark in marks if mark.fall is not None]
    sizes = [6 + 12 * max(0, mark.fall or 0) for mark in falls]
    named = {"mode": "markers+text", "textposition": "middle right"}
    return [
        *_markers("yours", [mark for mark in marks if mark.fall is None], "x-thin-open", 7),
        *(each | named for each in _markers("your ramps' steepest falls", falls, "circle", sizes)),
    ]


def _markers(
    name: str, marks: list[MapMarker], symbol: str, size: float | list[float]
) -> list[Trace]:
    """One trace, or none if there are no marks."""
    trace = {
        "type": "scatter",
        "mode": "markers",
        "name": name,
        "x": [mark.sigma for mark in marks],
        "y": [mark.K for mark in marks],
        "text": [mark.label or name for mark in marks],
        "hoverinfo": "text",
        "marker": {"symbol": symbol, "size": size, "line": {"width": 1.6}},
    }
    return [trace] if marks else []
