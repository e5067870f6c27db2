"""The pieces that all phase diagrams share: the axes, and the star of a tricritical point."""

from kuramoto_dash.figures import parts, style
from kuramoto_dash.figures.parts import Figure, Trace
from kuramoto_dash.model.parameters import usual_range

# The legend lies over the synchronized corner, where there is no detail for it to hide.
LEGEND = {"orientation": "v", "x": 0.035, "y": 0.98, "yanchor": "top", "font": {"size": 9.5}}


def plane(title: str, summary: str, traces: list[Trace], across: str = "sigma") -> Figure:
    """Build a phase diagram with K/J on the y axis, and `across` divided by J on the x axis."""
    # The margins leave room for a marker at the end of a slider.
    right, (bottom, top) = usual_range(across)[1], usual_range("K")
    x = parts.parameter_axis(across, "/J", range=[-0.015, right + 0.025], showgrid=False)
    y = parts.parameter_axis("K", "/J", range=[bottom - 0.025, top], showgrid=False)
    return parts.figure(title, summary, traces, x, y, legend=LEGEND, margin={"l": 54})


def star(x: float, K: float, name: str, symbol: str = "star", size: int = 14) -> Trace:
    """The marker of a tricritical point."""
    outline = {"width": 1.6} if symbol.endswith("open") else {"width": 1, "color": "white"}
    marker = {"symbol": symbol, "size": size, "color": style.STAR, "line": outline}
    return parts.scatter([x], [K], name, "markers", marker=marker)


def cross_bars(point: dict[str, float], colour: str) -> Trace:
    """Error bars in both σ and K, as entries to merge into the trace of one point."""
    return {
        f"error_{on}": parts.error_bars([point[f"{name}_error"]], colour)
        for on, name in (("x", "sigma"), ("y", "K"))
    }
