"""The figure of the Phase diagram card: whole, close up, faded or hidden.

The script `explore/map-marks.js` adds the user's own marks, in the styles that `MARKS` gives them.
"""

from typing import Any, Literal, get_args

from pydantic import BaseModel

from kuramoto_dash.arrays import plain
from kuramoto_dash.atlas import shipped
from kuramoto_dash.experiments.scope import MAPPED_DISTRIBUTIONS
from kuramoto_dash.figures import maps, style
from kuramoto_dash.figures.parts import Figure, Trace
from kuramoto_dash.once import computed_once

Zoom = Literal["", "button", "drag"]
ZOOMS = get_args(Zoom)
ROUND_THE_STAR = {"sigma": 0.13, "K": 0.055}


def _markers(name: str, symbol: str, size: float, **look: Any) -> Trace:
    return {
        "type": "scatter",
        "mode": "markers",
        "name": name,
        "hoverinfo": "text",
        "meta": "extra",  # A saved picture leaves it out, unless the user asks for it.
        "marker": {"symbol": symbol, "size": size, "line": {"width": 1.6}},
    } | look


MARKS = {
    "transitions": _markers("yours", "x-thin-open", 7),
    "falls": _markers(
        "your ramps' steepest falls", "circle", 6, mode="markers+text", textposition="middle right"
    ),
    "guess": _markers("your guess", "cross-thin-open", 13),
}
"""An empty trace for each kind of mark. A figure's `meta["marks"]` lists those that it takes."""


class MapState(BaseModel):
    """What the map should show. `explore/map.js` keeps this in the store `map-state`."""

    distribution: str = "gaussian"
    layer: str = "r_aligned"
    applies: bool = True
    """Whether the atlas holds for the live ring's set-up. If not, the map is faded."""
    hidden: bool = False
    """Whether the atlas is concealed, so that a student must guess where the star is."""
    zoom: Zoom = ""
    """How the user zoomed to the star, or "" if they have not."""


def map_figure(state: MapState) -> Figure:
    """Draw the phase diagram in the given state.

    The figure's `layout.meta` also holds what the script needs to name the region that the live
    ring is in.
    """
    known = state.distribution if state.distribution in MAPPED_DISTRIBUTIONS else "gaussian"
    figure = _shipped(known, state.layer if state.layer in maps.LAYERS else "r_aligned")
    meta = figure["layout"]["meta"]
    if state.hidden:
        figure = _hidden(figure)
    elif not state.applies:
        faded = [trace | {"opacity": 0.3} for trace in figure["data"]]
        figure = _changed(figure, faded, annotations=[])
    else:
        figure = _inked(_closer(figure) if state.zoom else figure)
    if state.zoom == "button" and not state.hidden:
        ranges = meta["ground"]["close_up"]
        axes = {f"{on}axis": figure["layout"][f"{on}axis"] | {"range": ranges[on]} for on in "xy"}
        figure = _changed(figure, **axes)
    told = {name: figure["layout"]["meta"].get(name) for name in ("title", "summary", "sentence")}
    told |= {"ground": meta["ground"], "hidden": state.hidden, "marks": _marks_on(state)}
    return bare(_changed(figure, meta=told))


def bare(figure: Figure) -> Figure:
    """Remove a map's legend and its shading's hover labels, which would cover a third of it."""
    shading, *others = figure["data"]
    silent = shading | {"hoverinfo": "none", "hovertemplate": None}
    return _changed(figure, [silent, *others], hoverdistance=5, showlegend=False)


def _changed(figure: Figure, data: list[Trace] | None = None, **layout: Any) -> Figure:
    return {"data": figure["data"] if data is None else data, "layout": figure["layout"] | layout}


@computed_once()
def _shipped(distribution: str, layer: str) -> Figure:
    """The shipped atlas's figure, with the star and each cell's region in `meta["ground"]`."""
    atlas = shipped.shipped_atlas(distribution)
    figure: Figure = plain(maps.phase_diagram(atlas, layer))
    star = maps.star_of(atlas)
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
    """Add the close-up's labels and finer structure, with a sentence that explains its marks."""
    meta, (shading, *others) = figure["layout"]["meta"], figure["data"]
    if not (zoom := meta.get("zoom")):
        return figure
    finer = [trace | {"showlegend": False} for trace in zoom["data"]]
    data = [shading | {"opacity": 0} if zoom["hides_shading"] else shading, *others, *finer]
    told = {"summary": f"{meta['summary']} {zoom['sentence']}", "sentence": zoom["sentence"]}
    return _changed(figure, data, meta=meta | told, annotations=zoom["annotations"])


def _marks_on(state: MapState) -> list[str]:
    if state.hidden:
        return ["transitions", "falls"]
    if not state.applies:
        return []
    # The paper's picture has no crosses.
    return ["falls", "guess"] if state.layer == "two_lines" else list(MARKS)


def _inked(figure: Figure) -> Figure:
    """Give the labels their colour, and draw the stars on top of everything else."""
    data = sorted(
        figure["data"], key=lambda trace: "star" in str(trace.get("marker", {}).get("symbol"))
    )
    ink = {"color": style.INK}
    labels = [
        each | {"font": ink | each.get("font", {})} for each in figure["layout"]["annotations"]
    ]
    return _changed(figure, data, annotations=labels)


def _hidden(figure: Figure) -> Figure:
    """The map with the atlas concealed, so that it shows only the student's own ramps.

    The shading is made transparent and not removed, because plotly reports clicks only on data.
    """
    shading, layout = figure["data"][0], figure["layout"]
    # Show the whole map, because one layer opens zoomed on the star and would give it away.
    axes = {
        f"{on}axis": layout[f"{on}axis"]
        | {"range": [shading[on][0] - 0.02, shading[on][-1] + 0.02]}
        for on in "xy"
    }
    meta = {"title": "Phase diagram", "summary": "The phase diagram is hidden for now."}
    data = [shading | {"opacity": 0, "showscale": False}]
    return _changed(figure, data, meta=meta, annotations=[], **axes)
