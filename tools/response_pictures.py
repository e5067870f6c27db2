"""Draw the pictures of docs/physics/response.md from the shipped data."""

import json

from kuramoto_dash.arrays import plain
from kuramoto_dash.atlas.shipped import shipped_part
from kuramoto_dash.figures.catalogue import figures_of
from kuramoto_dash.figures.style import template
from kuramoto_dash.files.writing import write_whole
from kuramoto_dash.folders import plotly_script
from tests.support.browser import chromium
from tests.support.processes import ROOT

SIZE = {"width": 640, "height": 360}
PICTURES = {
    "gain": ("gain", "gain"),
    "star": ("gain", "close-up"),
    "weak-fields": ("gain", "weak fields"),
    "sizes": ("sizes", "r"),
    "zigzag": ("zigzag", "loop"),
}

with chromium() as browser:
    page = browser.new_page(viewport=SIZE, device_scale_factor=1.5)
    page.set_content('<body style="margin:0"><div id="plot"></div>')
    page.add_script_tag(path=plotly_script())
    for name, (part, title) in PICTURES.items():
        figure = plain(figures_of(shipped_part("gaussian", part))[title])
        figure["layout"] |= SIZE | {"template": template()}
        draw = "text => Plotly.newPlot('plot', JSON.parse(text)).then(() => {})"
        page.evaluate(draw, json.dumps(figure))
        write_whole(ROOT / "docs" / "pictures" / f"response-{name}.png", page.screenshot())
