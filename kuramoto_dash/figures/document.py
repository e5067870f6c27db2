"""Render the templates of saved results and of the report. The HTML files need no network."""

import json
from typing import Any

import jinja2

from kuramoto_dash.arrays import plain
from kuramoto_dash.figures.parts import Figure
from kuramoto_dash.figures.style import FONT, template
from kuramoto_dash.folders import PACKAGE, plotly_script


def render(page: str, **content: Any) -> str:
    """Fill in a template from `figures/templates`. In an HTML template, `content` is escaped."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(PACKAGE / "figures" / "templates"),
        autoescape=jinja2.select_autoescape(),
    )
    environment.filters["plot"] = _plot_json
    script = plotly_script().read_text(encoding="utf-8")
    return environment.get_template(page).render(plotly=script, font=FONT, **content)


def _plot_json(figure: Figure) -> str:
    layout = figure["layout"] | {"template": template()}
    return json.dumps(plain(figure | {"layout": layout}), separators=(",", ":"))
