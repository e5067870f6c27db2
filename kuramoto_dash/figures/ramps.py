"""Draw ramps: r as a parameter is changed in one direction, and then back again."""

from typing import Any

import numpy as np

from kuramoto_dash.arrays import Floats, Table
from kuramoto_dash.atlas.gain.table import Kind
from kuramoto_dash.atlas.shipped import gain_table
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.ranges import ends_of
from kuramoto_dash.experiments.result import Result, where
from kuramoto_dash.experiments.scope import atlas_applies
from kuramoto_dash.figures import parts, style
from kuramoto_dash.figures.parts import Figure, Figures, Trace
from kuramoto_dash.model.scales import POWERS_OF_J
from kuramoto_dash.once import computed_once

PREDICTED: dict[Kind, tuple[str, dict[str, Any]]] = {
    "steady": ("predicted", {"color": style.THEORY, "width": 1.4}),
    "unstable": ("unstable", {"color": style.THEORY, "width": 1.4, "dash": "dash"}),
    "oscillating": ("oscillating", {"color": style.OSCILLATING, "width": 2, "dash": "dot"}),
}


def ramp(result: Result) -> Figures:
    """Draw a ramp as the figure `r`, over the infinite ring's states wherever the atlas applies."""
    return {"r": _over_prediction(measured_ramp(result), result.parameters)}


def measured_ramp(result: Result) -> Figure:
    """Draw a ramp's measured branches alone, without the predicted states."""
    loop = bool(result.summary["hysteresis"])
    return _ramp_figure("Ramp", result.table, result.parameters, loop)


def ramp_family(result: Result) -> Figures:
    """Draw a figure for each ramp of a family, and then `together`, with all on one pair of axes.

    Ramps that differ in J are drawn only together, in units of J, as the figure `r`.
    """
    parameters, members = result.parameters, result.summary["family"]
    family = parameters["family"]
    if family == "J":
        return {"r": _against_ratio(result)}
    figures = {}
    for member, loop in zip(members, result.summary["hysteresis"], strict=True):
        name, own = wording.setting(family, member), parameters | {family: member}
        figure = _ramp_figure(name, where(result.table, family=member), own, bool(loop))
        figures[name] = _over_prediction(figure, own)
    return figures | {"together": _together(result)}


def _together(result: Result) -> Figure:
    """Draw each ramp of a family in a colour of its own, with one entry in the legend for each."""
    parameters, members = result.parameters, result.summary["family"]
    vary, family, (start, stop) = parameters["vary"], parameters["family"], _ends(parameters)
    traces, sentences = [], []
    for index, member in enumerate(members):
        name, table = wording.setting(family, member), where(result.table, family=member)
        colour, _ = style.member_style(index, len(members))
        for trace in _branches(table, start < stop, (colour, colour)):
            trace["line"]["width"] = 2.6
            listed = {"name": name, "legendgroup": name, "showlegend": trace["meta"] == "forward"}
            traces.append(trace | listed)
        sentences.append(f"At {name}: {_in_words(table, vary)}")
    x = parts.parameter_axis(vary, range=parts.padded(start, stop))
    title = "All the ramps, forward (solid) and backward (dashed)"
    return parts.figure(title, " ".join(sentences), traces, x, parts.r_axis())


def _ends(parameters: dict[str, Any]) -> tuple[float, float]:
    return ends_of(parameters["vary"], parameters["start"], parameters["stop"])


def _branches(
    table: Table, rising: bool, colours: tuple[str, str], prefix: str = ""
) -> list[Trace]:
    """The forward branch, solid with filled arrowheads, and the backward, dashed with open ones."""
    out, home = ("right", "left") if rising else ("left", "right")
    looks = {
        "forward": (colours[0], "solid", f"triangle-{out}"),
        "backward": (colours[1], "dash", f"triangle-{home}-open"),
    }
    traces = []
    for direction, (colour, dash, symbol) in looks.items():
        branch = where(table, direction=direction)
        trace = parts.series(branch["value"], branch["r"], prefix + direction, (colour, symbol))
        trace["line"] |= {"dash": dash, "width": 1.8}
        trace["marker"] |= {"size": 8}
        traces.append(trace | {"meta": direction})
    return traces


def _ramp_figure(title: str, table: Table, parameters: dict[str, Any], loop: bool) -> Figure:
    vary, (start, stop) = parameters["vary"], _ends(parameters)
    traces = _branches(table, start < stop, (style.FORWARD, style.BACKWARD))
    if loop:
        inside = {"fill": "toself", "fillcolor": "rgba(143,107,240,0.12)", "hoverinfo": "skip"}
        traces.insert(0, parts.scatter(table["value"], table["r"], mode="none", **inside))
    x = parts.parameter_axis(vary, range=parts.padded(start, stop))
    x["title"]["text"] += f", at {_held(parameters)}"
    return parts.figure(title, _in_words(table, vary), traces, x, parts.r_axis())


def _held(parameters: dict[str, Any]) -> str:
    """Name the fixed parameters: σ and K, and J, T and I if they differ from the paper's."""
    usual = {"sigma": None, "K": None, "J": 1, "temperature": 0, "inertia": 0}
    held = (n for n in usual if n != parameters["vary"] and parameters[n] != usual[n])
    return ", ".join(wording.setting(name, parameters[name]) for name in held)


def _over_prediction(figure: Figure, parameters: dict[str, Any]) -> Figure:
    return figure | {"data": _prediction(parameters) + figure["data"]}


def _prediction(parameters: dict[str, Any]) -> list[Trace]:
    """The infinite ring's stationary states, from the shipped gain, wherever that applies."""
    vary, ends = parameters["vary"], _ends(parameters)
    if vary not in ("sigma", "K", "J") or not atlas_applies(parameters | {vary: max(ends)}):
        return []
    fixed = tuple((name, parameters[name]) for name in ("sigma", "K", "J"))
    branches = _predicted_branches(parameters["distribution"], fixed, vary, ends)
    return [
        parts.scatter(points[:, 0], points[:, 1], name, line=line, meta="atlas", legendrank=2000)
        for kind, (name, line) in PREDICTED.items()
        if (points := branches.get(kind)) is not None
    ]


# A running ramp is redrawn after every point, and each student in a class may be running one.
@computed_once(keep=1024)
def _predicted_branches(
    distribution: str, fixed: tuple[tuple[str, float], ...], vary: str, ends: tuple[float, float]
) -> dict[Kind, Floats]:
    def place_at(value: float) -> tuple[float, float]:
        now = dict(fixed) | {vary: value}
        J = max(now["J"], 1e-9)
        return now["sigma"] / J, now["K"] / J

    return gain_table(distribution).branches(place_at, *ends)


def _against_ratio(result: Result) -> Figure:
    """Draw ramps at several J in units of J, in which they should coincide."""
    vary, (start, stop) = result.parameters["vary"], _ends(result.parameters)
    members, traces = result.summary["family"], _prediction(result.parameters | {"J": 1.0})
    for index, J in enumerate(members):
        colour, _ = style.member_style(index, len(members))
        table = where(result.table, family=J)
        for trace in _branches(table, start < stop, (colour, colour), f"J = {J:g}, "):
            # Each is drawn smaller than the last, so that coinciding curves all show.
            trace["marker"]["size"] = float(
                np.interp(index, [0, max(1, len(members) - 1)], [16, 5])
            )
            traces.append(trace)
    per = {1: "/J", -1: "·J", 0: ""}[POWERS_OF_J.get(vary, 0)]
    x = parts.parameter_axis(vary, per, range=parts.padded(start, stop))
    summary = _in_words(where(result.table, family=members[0]), vary)
    return parts.figure("Ramps at several J", summary, traces, x, parts.r_axis())


def _in_words(table: Table, vary: str) -> str:
    return " ".join(
        f"{way.capitalize()}: "
        + parts.course(where(table, direction=way), "value", "r", wording.symbol(vary), "r")
        for way in ("forward", "backward")
    )
