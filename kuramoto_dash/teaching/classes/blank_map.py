"""The map on which a class's points land, and the atlas that is laid over them at the end."""

from typing import Any

from kuramoto_dash.arrays import plain
from kuramoto_dash.atlas import shipped
from kuramoto_dash.figures import parts, regions, style

SIGMA_RANGE, K_RANGE = [0, 0.9], [-0.31, 0.12]
# Clear of the legend, the loops and the guesses.
LABEL_PLACES: dict[str, dict[str, float]] = {
    "incoherent": {"x": 0.3, "y": -0.258},
    "both": {"y": -0.19},
    "oscillating": {"ax": 0.43, "ay": -0.22},
}
LOOKS = {
    "faded": {"color": style.CONTINUOUS, "symbol": "circle"},
    "jumped": {"color": style.FIRST_ORDER, "symbol": "square"},
}


def blank_map() -> Any:
    """The `layout`, the marker of each verdict, and the `atlas` with its labels and star."""
    x = parts.parameter_axis("sigma", range=SIGMA_RANGE)
    y = parts.parameter_axis("K", range=K_RANGE)
    layout = parts.figure("The class's map", "", [], x, y, margin={"l": 58})["layout"]
    diagram = shipped.shipped_diagram("gaussian")
    areas = [area | {"opacity": 0.6} for area in regions.region_traces(diagram)]
    atlas = {
        "data": [*areas, *regions.line_traces(diagram, width=2)],
        "labels": [
            label | LABEL_PLACES.get(label["name"], {}) for label in regions.labels(diagram)
        ],
        "star": shipped.published_star("gaussian"),
    }
    return plain({"layout": layout, "looks": LOOKS, "atlas": atlas})
