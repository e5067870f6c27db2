"""The figure of the Phase diagram card: whole, close up, faded or hidden, with the user's marks."""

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
    """A point (σ, K) on the map, in units of J."""

    sigma: float
    K: float
    label: Annotated[str, Field(pattern=r"^[^<>]{0,40}$")] = ""
    fall: Annotated[float, Field(ge=-1, le=1)] | None = None
    """If the point comes from a lesson's ramp, the fall of r in that ramp's steepest step."""


class MapState(BaseModel):
    """What the map should show. `explore/map.js` keeps this in the store `map-state`."""

    distribution: str = "gaussian"
    layer: str = "r_aligned"
    applies: bool = True
    """Whether the atlas holds for the live ring's set-up. If not, the map is faded."""
    hidden: bool = False
    """Whether the atlas is concealed, so that a student must guess where the star is."""
    zoom: Literal["", "button", "drag"] = ""
    """How the user zoomed to the star, or "" if they have not."""
    revision: int = 0
    """Changing this number discards any zoom that the user has made by dragging."""
    marks: Annotated[list[MapMarker], Field(max_length=MOST_MARKS)] = []
    guess: MapMarker | None = None


def map_figure(state: MapState) -> Figure:
    """Draw the phase diagram in the given state.

    The figure's `layout.meta` also holds what the script needs to name the region that the live
    ring is in.
    """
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


def _marked(figure: Figure, state: MapState) -> Figure:
    """Add the user's transitions and guess, and keep the stars on top of them."""

    def is_star(trace: Trace) -> bool:
        return str(trace.get("marker", {}).get("symbol")).startswith("star")

    guess = _markers("your guess", [state.guess] if state.guess else [], "cross-thin-open", 13)
    is_alone = state.layer == "two_lines" and not guess  # The paper's picture has no crosses.
    data = sorted([*figure["data"], *_own([] if is_alone else state.marks), *guess], key=is_star)
    ink = {"color": style.INK}
    labels = [
        each | {"font": ink | each.get("font", {})} for each in figure["layout"]["annotations"]
    ]
    return _changed(figure, data, annotations=labels)


def _hidden(figure: Figure, marks: list[MapMarker]) -> Figure:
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
    data = [shading | {"opacity": 0, "showscale": False}, *_own(marks)]
    return _changed(figure, data, meta=meta, annotations=[], **axes)


def _own(marks: list[MapMarker]) -> list[Trace]:
    """The traces of the user's marks. A mark from a lesson's ramp is larger if r fell further."""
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
    """A list with one trace of these marks, or an empty list if there are no marks."""
    trace = {
        "type": "scatter",
        "mode": "markers",
        "name": name,
        "x": [mark.sigma for mark in marks],
        "y": [mark.K for mark in marks],
        "text": [mark.label or name for mark in marks],
        "hoverinfo": "text",
        "meta": "extra",  # A saved picture leaves it out, unless the user asks for it.
        "marker": {"symbol": symbol, "size": size, "line": {"width": 1.6}},
    }
    return [trace] if marks else []
