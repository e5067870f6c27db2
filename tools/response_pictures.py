"""Draw the pictures of docs/physics/response.md from the shipped data."""

import json

from kuramoto_dash.arrays import plain
from kuramoto_dash.atlas.shipped import shipped_part
from kuramoto_dash.figures.catalogue import figures_of
from kuramoto_dash.figures.style import template
from kuramoto_dash.files.writing import write_whole
from tests.support.browser import chromium
from tests.support.processes import ROOT
from tools.plot_picture import picture_of

SIZE = {"width": 640, "height": 360}
PICTURES = {
    "gain": ("gain", "gain"),
    "star": ("gain", "close-up"),
    "weak-fields": ("gain", "weak fields"),
    "sizes": ("sizes", "r"),
    "zigzag": ("zigzag", "loop"),
    "cycle": ("zigzag", "cycle"),
}

with chromium() as browser:
    for name, (part, title) in PICTURES.items():
        figure = plain(figures_of(shipped_part("gaussian", part))[title])
        figure["layout"] |= SIZE | {"template": template()}
        picture = picture_of(browser, json.dumps(figure), SIZE, scale=1.5)
        write_whole(ROOT / "docs" / "pictures" / f"response-{name}.png", picture)
