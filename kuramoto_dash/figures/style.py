"""The colours of the figures, each with one meaning, and the plotly template that all share.

Every colour here is legible in both the light and the dark theme, and whatever is distinguished by
colour also differs in its marker or dash. A trace without a colour takes the theme's `INK`.
"""

from typing import Any

SYNCHRONY = "#e9a820"
FORWARD, BACKWARD = "#d9730d", "#8f6bf0"
CONTINUOUS, FIRST_ORDER, STAR = "#e0313f", "#2878e8", "#16a34a"
THEORY, FAINT = "#1198a8", "#8a909c"
BOTH, OSCILLATING = "#8f6bf0", "#d6409f"

INK, MUTED = "#1d2330", "#586072"

FAMILY = ("#b455c8", "#6f74e8", "#1f9bd0", "#14a388", "#9aa015", "#e0830f")
MARKERS = ("circle", "square", "diamond", "triangle-up", "cross", "hexagon")

SYNCHRONY_SCALE = [[0, "rgba(233,168,32,0)"], [1, "rgba(240,180,41,0.72)"]]

FONT = 'Inter, "Segoe UI", "Helvetica Neue", Arial, sans-serif'
MATH_FONT = "'STIX Two Text', 'Times New Roman', serif"


def template() -> dict[str, Any]:
    """The plotly template of every figure, in the light theme.

    In the dark theme, `assets/css/7-plots.css` replaces its ink, muted, paper and grid colours.
    """
    ink, muted, paper = INK, MUTED, "#ffffff"
    axis = {
        "gridcolor": "#eceef2",
        "linecolor": FAINT,
        "showline": True,
        "zeroline": False,
        "ticks": "outside",
        "ticklen": 3,
        "tickcolor": FAINT,
        "title": {"standoff": 4},
    }
    layout = {
        "font": {"family": FONT, "size": 11, "color": muted},
        "paper_bgcolor": paper,
        "plot_bgcolor": paper,
        "colorway": [ink],
        "xaxis": axis,
        "yaxis": axis,
        "margin": {"l": 48, "r": 12, "t": 10, "b": 40},
        "legend": {
            "orientation": "h",
            "x": 0,
            "y": 1,
            "yanchor": "bottom",
            "bgcolor": paper,
        },
        "hoverlabel": {"bgcolor": paper, "bordercolor": FAINT, "font": {"color": ink}},
        "shapedefaults": {"line": {"color": ink}},
        "annotationdefaults": {"showarrow": False, "arrowcolor": ink},
    }
    return {
        "layout": layout,
        "data": {"scatter": [{"line": {"width": 1.8}, "marker": {"size": 6}}]},
    }


def member_style(index: int, count: int) -> tuple[str, str]:
    """The colour and marker of one of `count` curves, spread over the palette in order."""
    place = index if count > len(FAMILY) else round(index * (len(FAMILY) - 1) / max(1, count - 1))
    return FAMILY[place % len(FAMILY)], MARKERS[(index + index // len(MARKERS)) % len(MARKERS)]
