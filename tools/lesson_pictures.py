"""Draw the pictures of the shipped lessons, from the atlas and from an exact formula."""

import json
import re

import numpy as np
from scipy.stats import vonmises

from kuramoto_dash.arrays import plain
from kuramoto_dash.atlas.shipped import gain_table, shipped_part
from kuramoto_dash.figures import parts, style
from kuramoto_dash.figures.parts import axis, scatter
from kuramoto_dash.files.writing import write_whole
from kuramoto_dash.teaching.library import SHIPPED
from tests.support.browser import chromium
from tools.plot_picture import svg_of

# A picture cannot see the page's stylesheet, but it is told which theme the page has.
DARK = """<style>@media (prefers-color-scheme: dark) {
svg > rect { fill: #181c25 !important }
text { fill: #e8eaf0 !important }
.xgrid, .ygrid, .y2grid { stroke: #272c38 !important }
}</style>"""
MARGIN = {"l": 62, "r": 14, "t": 12, "b": 48}
LAYOUT = {"width": 380, "template": style.template(), "font": {"size": 13}, "margin": MARGIN}


def label(words, x, y, **options):
    return {"text": words, "x": x, "y": y, "font": {"color": style.INK}} | options


def curve(x, y, colour, dash="solid", **options):
    return scatter(x, y, line={"color": colour, "dash": dash, "width": 2.2}, **options)


def gain():
    r, table = np.linspace(0.02, 1, 99), gain_table("gaussian")
    traces = [curve([0, 1], [1, 1], style.FAINT, "dot")]
    for sigma, K, colour in ((0.8, 0.1, style.CONTINUOUS), (0.1, -0.215, style.FIRST_ORDER)):
        traces.append(curve(r, table.gain(sigma, K, r), colour))
    _, hill, valley = (state.r for state in table.states(0.1, -0.215))
    marker = {"color": style.FIRST_ORDER, "size": 10, "symbol": ["circle-open", "circle"]}
    traces.append(scatter([hill, valley], [1, 1], mode="markers", marker=marker))
    labels = [label("hill", hill, 1.05), label("valley", valley - 0.03, 0.95)]
    labels += [label("repulsion", 0.7, 1.125), label("attraction", 0.5, 0.79)]
    x, y = axis("order parameter", "r", range=[0, 1.02]), axis("gain", range=[0.7, 1.16])
    return parts.figure("", "", traces, x, y, annotations=labels, height=200)


def cycle():
    details = shipped_part("gaussian", "zigzag").details
    t, r, Z = (details["cycle"][name] for name in ("t", "r", "Z"))
    steady = np.interp(r, details["fields"]["h"], details["fields"]["Z"])
    top = r.argmax()
    rising, falling = np.flatnonzero(np.diff(r[t >= 0] > r[top] / 2))[:2] + (t < 0).sum()
    stages = (t < 0).sum(), rising, top, falling
    labels = [
        label(f"<b>{number}</b>", t[at], r[at], yref="y2", xshift=across, yshift=up)
        for number, at, across, up in zip(
            "1234", stages, (0, -9, 0, 10), (12, 6, 10, 6), strict=True
        )
    ]
    labels.append(label("dotted: <i>Z</i> in a fixed field", t[0], 0.215, xanchor="left"))
    traces = [
        curve(t, r, style.SYNCHRONY, yaxis="y2"),
        curve(t, steady, style.FAINT, "dot"),
        curve(t, Z, style.OSCILLATING),
    ]
    x = axis("time", "t", anchor="y")
    y = axis("", "Z", domain=[0, 0.5], range=[0.105, 0.23], dtick=0.05)
    above = axis("", "r", domain=[0.56, 1], range=[0, 0.85])
    return parts.figure("", "", traces, x, y, yaxis2=above, annotations=labels, height=245)


def zigzags():
    """A sketch, and not a measurement. Each angle is in degrees from the direction of the field."""
    rows = {
        "no field": (20, 200, 20, 200, 90, 270, 90, 320, 140, 320),
        "medium field": (65, -65, 65, -65, 65, 0, -65, 65, -65, 65),
        "strong field": (8, -8, 0, 8, -8, 8, 0, -8, 8, -8),
    }
    line = {"arrowwidth": 1.8, "arrowhead": 2, "showarrow": True, "axref": "x", "ayref": "y"}
    marks = [label("the field points up", 9.5, 0.85, xanchor="right")]
    for row, (name, angles) in enumerate(rows.items()):
        marks.append(label(name, -0.7, -1.25 * row, xanchor="right"))
        for site, angle in enumerate(np.radians(angles)):
            x, y = 0.45 * np.sin(angle), 0.45 * np.cos(angle)
            tail = {"ax": site - x, "ay": -1.25 * row - y, "arrowcolor": style.SYNCHRONY}
            marks.append(label("", site + x, -1.25 * row + y, **line, **tail))
    x, y = {"range": [-4.6, 9.7], "visible": False}, {"range": [-3.2, 1.3], "visible": False}
    margin = dict.fromkeys("lrtb", 0)
    return parts.figure("", "", [], x, y, annotations=marks, height=120, margin=margin)


def boltzmann():
    theta = np.linspace(-np.pi, np.pi, 101)
    fields = ((0, style.FAINT, 2.4), (0.4, style.THEORY, 0), (1.5, style.SYNCHRONY, 0))
    traces = [curve(theta, vonmises.pdf(theta, ratio), colour) for ratio, colour, _ in fields]
    labels = [
        label(f"<i>h</i>/<i>T</i> = {ratio}", at, vonmises.pdf(at, ratio), yshift=10)
        for ratio, _, at in fields
    ]
    ticks = {"tickvals": [-np.pi, 0, np.pi], "ticktext": ["−π", "0", "π"]}
    x, y = axis("phase", "θ", **ticks), axis("", "p(θ)", range=[0, 0.53])
    return parts.figure("", "", traces, x, y, annotations=labels, height=180)


with chromium() as browser:
    for draw in (gain, zigzags, cycle, boltzmann):
        figure = plain(draw())
        figure["layout"] = LAYOUT | figure["layout"]
        # plotly gives its clipping paths a random name, which would change the file at every run.
        svg = re.sub(r"(clip|defs-)[0-9a-f]{6}", r"\1", svg_of(browser, json.dumps(figure)))
        write_whole(SHIPPED / f"{draw.__name__}.svg", svg.replace(">", f">{DARK}", 1).encode())
