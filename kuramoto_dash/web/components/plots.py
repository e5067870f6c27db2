"""Components that show a figure, its key, and a gallery of several figures.

Figures are made in one theme only. The style sheet darkens them and enlarges them for a projector,
and `dash/plot.js` copies each one's summary into its caption.
"""

from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from kuramoto_dash.arrays import plain
from kuramoto_dash.figures import style
from kuramoto_dash.figures.parts import Figure, Figures, Trace
from kuramoto_dash.web.components.glossary import KEY_HELP
from kuramoto_dash.web.components.parts import div, element

CONFIG: Any = {"displayModeBar": False, "showTips": False}
TEMPLATE = style.template()
GLYPHS = {
    "circle": "●",
    "circle-open": "○",
    "square": "■",
    "diamond-open": "◇",
    "triangle-left": "◄",
    "triangle-right": "►",
    "triangle-left-open": "◁",
    "triangle-right-open": "▷",
    "star": "★",
    "star-open": "☆",
    "x-thin-open": "×",
    "cross-thin-open": "+",
}
BORDERS = {"dash": "dashed", "dot": "dotted"}


def on_page(figure: Figure, revision: Any = "kept") -> Figure:
    """Prepare a figure for a `dcc.Graph`, by giving it the dashboard's template.

    The user's zoom survives a redraw for as long as `revision` stays the same.
    """
    layout = figure["layout"] | {"template": TEMPLATE, "uirevision": str(revision)}
    return {"data": figure["data"], "layout": layout}


def plot(name: str, figure: Figure, classes: str = "") -> Component:
    """A plot of a figure from `on_page`. Callbacks redraw it through the id `<name>-graph`."""
    graph = dcc.Graph(id=f"{name}-graph", figure=figure, config=CONFIG, responsive=True)
    return element(html.Figure, graph, id=f"{name}-plot", classes=f"plot {classes}".strip())


def gallery(name: str, figures: Figures, revision: Any) -> list[Component]:
    """A titled plot for each figure, to go in a container of the CSS class `gallery`.

    The plots are named `<name>-0`, `<name>-1` and so on.
    """
    return [
        div(
            html.H3(figure["layout"]["meta"]["title"]),
            plot(f"{name}-{index}", on_page(figure, revision), "small" * (len(figures) > 2)),
            data_figure=key,
        )
        for index, (key, figure) in enumerate(figures.items())
    ]


def key_of(traces: list[Trace]) -> list[Component]:
    """The key to a figure's traces, as entries for a line of text.

    It replaces plotly's legend, which would take a third of a small card.
    """
    named = (trace for trace in traces if trace.get("name") and trace.get("showlegend", True))
    return [_entry(trace) for trace in sorted(named, key=lambda t: t.get("legendrank", 0))]


def _entry(trace: Trace) -> Component:
    line, marker, name = trace.get("line", {}), trace.get("marker", {}), trace["name"]
    look = {"--sign": line.get("color") or marker.get("color") or "var(--ink)"}
    glyph = GLYPHS.get(str(plain(marker.get("symbol"))), GLYPHS["circle"])
    if trace.get("mode") == "lines":
        look, glyph = look | {"--dash": BORDERS.get(line.get("dash"), "solid")}, ""
    role = trace.get("meta") if isinstance(trace.get("meta"), str) else None
    return element(
        html.Span, name, style=look, data_sign=glyph, data_role=role, data_help=KEY_HELP.get(name)
    )
