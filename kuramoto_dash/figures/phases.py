"""Draw the phases that a run kept, on a circle and in space and time, as the live view does."""

from typing import Any

import numpy as np

from kuramoto_dash.arrays import Floats, Table
from kuramoto_dash.experiments import wording
from kuramoto_dash.figures import style
from kuramoto_dash.figures.parts import Figure, Trace, axis, figure, math, scatter
from kuramoto_dash.model.state import order_parameter
from kuramoto_dash.once import computed_once

MOST_DOTS, MOST_SITES, MOST_ROWS = 800, 64, 400
# A dot's radius goes from this for the lowest ω to 1 for the highest, so that dots overlap less.
INNER = 0.66

# The hues of assets/js/views/palette.js, which go round a circle in Oklab.
SHADES, CHROMA, HUE_AT_ZERO = 48, 0.145, 1.2
OKLAB_TO_CONES = [
    [1, 0.3963377774, 0.2158037573],
    [1, -0.1055613458, -0.0638541728],
    [1, -0.0894841775, -1.2914855480],
]
CONES_TO_RGB = [
    [4.0767416621, -3.3077115913, 0.2309699292],
    [-1.2684380046, 2.6097574011, -0.3413193965],
    [-0.0041960863, -0.7034186147, 1.7076147010],
]


def circle(theta: Floats, omega: Floats, time: float) -> Figure:
    """Draw up to `MOST_DOTS` oscillators on a circle, and the order parameter as an arrow."""
    sites = np.linspace(0, theta.size - 1, min(theta.size, MOST_DOTS)).astype(int)
    sites = sites[np.argsort(omega[sites], kind="stable")]
    distance = INNER + (1 - INNER) * (np.arange(sites.size) + 0.5) / sites.size
    points, mean = distance * np.exp(1j * theta[sites]), order_parameter(theta)
    marker = {"color": theta[sites].round(3), "cmin": -np.pi, "cmax": np.pi} | _colours()
    marker["size"] = 9 if sites.size < 100 else 5
    hover = {"text": sites + 1, "hovertemplate": "site %{text}: %{marker.color}<extra></extra>"}
    dots = scatter(points.real, points.imag, mode="markers", marker=marker, **hover)
    head = {"symbol": "arrow", "angleref": "previous", "size": [0, 13], "opacity": 1}
    name = f"their mean, of length {math('r')} = {abs(mean):.3f}"
    arrow = scatter([0, mean.real], [0, mean.imag], name, "lines+markers", marker=head)
    rim = {"type": "circle", "x0": -1.03, "x1": 1.03, "y0": -1.03, "y1": 1.03}
    x = {"visible": False, "range": [-1.08, 1.08], "constrain": "domain"}
    return figure(
        f"Phases at t = {wording.number(time)}, with higher ω further out",
        f"The phases of {theta.size} oscillators on a circle. r is {abs(mean):.3f}.",
        [dots, arrow | {"hoverinfo": "skip", "hovertemplate": None}],
        x,
        x | {"scaleanchor": "x"},
        shapes=[rim | {"line": {"color": style.FAINT, "width": 1}}],
    )


def history(snapshots: Table) -> Figure:
    """Draw the phases as colours, with the first sites across and the latest snapshots upwards."""
    times, theta = snapshots["t"][-MOST_ROWS:], snapshots["theta"][-MOST_ROWS:, :MOST_SITES]
    count = theta.shape[1]
    cells: Trace = {"type": "heatmap", "x": np.arange(count) + 1, "y": times, "z": theta.round(2)}
    cells |= {"zmin": -np.pi, "zmax": np.pi} | _colours()
    cells["hovertemplate"] = "site %{x}, t = %{y:.4g}: %{z}<extra></extra>"
    summary = (
        f"The phases of the first {count} sites at {times.size} times, as colours. "
        "Locked sites have the same colour as most others, and drifting sites show stripes."
    )
    return figure("Phases in space and time", summary, [cells], axis("site"), axis("time", "t"))


def colour_of(phase: float) -> str:
    """The CSS colour of a phase in radians."""
    hue = HUE_AT_ZERO + phase
    lightness = 0.71 + 0.08 * np.sin(hue) - 0.06 * np.cos(hue)
    cones = np.dot(OKLAB_TO_CONES, [lightness, CHROMA * np.cos(hue), CHROMA * np.sin(hue)]) ** 3
    linear = np.dot(CONES_TO_RGB, cones).clip(0, 1)
    encoded = np.where(linear < 0.0031308, 12.92 * linear, 1.055 * linear ** (1 / 2.4) - 0.055)
    return "rgb({},{},{})".format(*np.round(255 * encoded).astype(int))


@computed_once()
def _colours() -> dict[str, Any]:
    scale = [[n / SHADES, colour_of(np.pi * (2 * n / SHADES - 1))] for n in range(SHADES + 1)]
    bar = {"thickness": 8, "outlinewidth": 0, "xpad": 4}
    ticks = {"tickvals": [-3.14, 0, 3.14], "ticktext": ["−π", "0", "π"]}
    title = {"title": {"text": f"phase {math('θ')}", "side": "right"}}
    return {"colorscale": scale, "colorbar": bar | ticks | title}
