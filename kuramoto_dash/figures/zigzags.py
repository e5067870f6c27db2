"""Draw the zigzag Z = ⟨sin(θᵢ − ψ) sin(θᵢ₊₂ − ψ)⟩, which lags behind r when r oscillates."""

import numpy as np

from kuramoto_dash.arrays import Table
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.result import Result, distinct, where
from kuramoto_dash.figures import parts, style
from kuramoto_dash.figures.parts import Figure, Figures, Trace, axis, scatter

DASHES = ("solid", "dash", "dot")


def zigzag(result: Result) -> Figures:
    """Draw the `loop` of Z against r, and how `order` and `zigzag` follow a step in the field."""
    courses = result.details["courses"]
    return {
        "loop": _loop(result.details["trace"], result.conclusion),
        "order": _after_the_step(courses, "gain", "order gained", "Δm/Δh"),
        "zigzag": _after_the_step(courses, "Z", "zigzag gained", "ΔZ"),
    }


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
    x, y = axis("synchrony", "r"), axis("zigzag", "Z")
    return parts.figure("The loop of r and Z", words, traces, x, y)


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
