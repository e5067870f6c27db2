"""Draw the zigzag Z = ⟨sin(θᵢ − ψ) sin(θᵢ₊₂ − ψ)⟩, which lags behind r when r oscillates."""

import numpy as np

from kuramoto_dash.arrays import Table
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.result import Result, distinct, length, where
from kuramoto_dash.figures import parts, style
from kuramoto_dash.figures.parts import Figure, Figures, Trace, axis, scatter

DASHES = ("solid", "dash", "dot")


def zigzag(result: Result) -> Figures:
    """Draw the `loop` of Z against r, and how `order` and `zigzag` follow a step in the field.

    If the result holds a stretch of the oscillation, that is drawn too, as `cycle`.
    """
    courses, cycle = result.details["courses"], result.details.get("cycle", {})
    figures = {
        "loop": _loop(result.details["trace"], result.conclusion),
        "order": _after_the_step(courses, "gain", "order gained", "Δm/Δh"),
        "zigzag": _after_the_step(courses, "Z", "zigzag gained", "ΔZ"),
    }
    if length(cycle):
        figures["cycle"] = _cycle(cycle, result.details["fields"])
    return figures


def _loop(trace: Table, words: str) -> Figure:
    rising = np.gradient(trace["r"]) > 0
    traces: list[Trace] = []
    for name, chosen, colour in (
        ("r rises", rising, style.FORWARD),
        ("r falls", ~rising, style.BACKWARD),
    ):
        joined = chosen | np.roll(chosen, 1)
        line = {"color": colour, "dash": DASHES[len(traces)], "width": 1.4}
        traces.append(scatter(trace["r"], np.where(joined, trace["Z"], np.nan), name, line=line))
    x, y = axis("order parameter", "r"), axis("zigzag", "Z")
    return parts.figure("The loop of r and Z", words, traces, x, y)


def _cycle(cycle: Table, fields: Table) -> Figure:
    """Draw r against time, and below it both parts of the zigzag and the steady value of Z."""
    t, steady = cycle["t"], np.interp(cycle["r"], fields["h"], fields["Z"])
    traces = [scatter(t, cycle["r"], line={"color": style.SYNCHRONY}, yaxis="y2")]
    for values, name, colour, dash in (
        (cycle["Z"], "Z, across the field", style.OSCILLATING, "solid"),
        (steady, "Z in a fixed field h = Jr", style.FAINT, "dot"),
        (cycle["along"], "along the field", style.FAMILY[2], "dash"),
    ):
        traces.append(scatter(t, values, name, line={"color": colour, "dash": dash, "width": 1.6}))
    words = " ".join(parts.course(cycle, "t", name, "t", name) for name in ("r", "Z"))
    x = axis("time since the bottom", "t", zeroline=False)
    y = axis("zigzag", domain=[0, 0.56], rangemode="tozero")
    above = axis("order parameter", "r", domain=[0.62, 1], rangemode="tozero")
    return parts.figure("The zigzag through a cycle of r", words, traces, x, y, yaxis2=above)


def _after_the_step(courses: Table, column: str, words: str, symbols: str) -> Figure:
    couplings, traces, summaries = distinct(courses, "K"), [], []
    for index, K in enumerate(couplings):
        course = where(courses, K=K)
        name = f"{wording.setting('sigma', course['sigma'][0])}, {wording.setting('K', K)}"
        line = {"color": style.member_style(index, len(couplings))[0], "dash": DASHES[index]}
        traces.append(scatter(course["t"], course[column], name, line=line))
        summaries.append(f"At {name}: {parts.course(course, 't', column, 't', symbols)}")
    x, y = axis("time since the step", "t"), axis(words, symbols)
    return parts.figure(f"The {words} by a step of the field", " ".join(summaries), traces, x, y)
