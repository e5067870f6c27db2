"""The one HTML document. The pages are in it already, so the ring need not wait for Dash."""

import posixpath
import re
from typing import Any

import flask
from jinja2.utils import htmlsafe_json_dumps

from kuramoto_dash.folders import ASSETS
from kuramoto_dash.settings import Settings
from kuramoto_dash.web.pages import shell
from kuramoto_dash.web.pages.config import page_config
from kuramoto_dash.web.server.static import assets_address


class Index:
    def __init__(self, settings: Settings) -> None:
        assets = settings.url_prefix + assets_address()
        self._content = {
            "assets": assets,
            "styles": sorted(f"css/{path.name}" for path in ASSETS.glob("css/*.css")),
            # Without hints, a browser learns of each module only from the one that imports it.
            "modules": imported_by("js/main.js", "js/live/worker.js"),
            "settings": htmlsafe_json_dumps(page_config(settings), separators=(",", ":")),
            "pages": shell.layout(),
        }

    def render(self, **dash_parts: Any) -> str:
        path = flask.request.path.strip("/")
        page = path if path and path in shell.PAGES else "explore"
        return flask.render_template("index.html", page=page, dash=dash_parts, **self._content)


def imported_by(*entries: str) -> list[str]:
    """These modules and all that they import at once. What is imported on demand is left out."""
    found = list(entries)
    for module in found:
        text = (ASSETS / module).read_text(encoding="utf-8")
        for target in re.findall(r'(?m)^(?:import|}).*"(\.[^"]+)";$', text):
            path = posixpath.normpath(posixpath.join(posixpath.dirname(module), target))
            if path not in found:
                found.append(path)
    return found
