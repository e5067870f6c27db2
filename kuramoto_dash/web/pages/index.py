"""The one HTML document, into which Dash draws the pages."""

import posixpath
import re
from typing import Any

import flask
from markupsafe import Markup
from plotly.io.json import to_json_plotly

from kuramoto_dash.folders import ASSETS
from kuramoto_dash.settings import Settings
from kuramoto_dash.web.pages import shell
from kuramoto_dash.web.pages.config import page_config
from kuramoto_dash.web.server import styles
from kuramoto_dash.web.server.static import assets_address


class Index:
    """Renders the template `index.html`, with our scripts, style sheets and configuration."""

    def __init__(self, settings: Settings) -> None:
        self._prefix = settings.url_prefix
        self._content = content_for(page_config(settings), "js/main.js")

    def render(self, **dash_parts: Any) -> str:
        """The HTML for the current request. `dash_parts` are the fragments that Dash supplies."""
        path = flask.request.path.strip("/")
        page = path if path and path in shell.TITLES else "explore"
        assets, sheets = self._prefix + assets_address(), [styles.JOINED]
        if flask.current_app.debug:
            # Hot reload needs Dash's own address for the assets, where nothing is cached. Dash
            # also adds an HTML tag for each changed asset. We remove those tags, because they
            # would run a module as a plain script.
            assets, sheets = f"{self._prefix}assets/", styles.sheet_paths()
            ours = re.compile(rf'(?m)^.*(src|href)="{re.escape(assets)}.*$')
            dash_parts = {name: ours.sub("", part) for name, part in dash_parts.items()}
        return flask.render_template(
            "index.html", page=page, assets=assets, styles=sheets, dash=dash_parts, **self._content
        )


def content_for(config: dict[str, Any], *entries: str) -> dict[str, Any]:
    """The template's values that are the same for every page. `entries` are run in their order."""
    return {
        "entries": entries,
        # These are preloaded. Otherwise a browser finds each only after its importer.
        "modules": imported_by(*entries, "js/live/worker.js"),
        "settings": Markup(to_json_plotly(config)),  # It escapes < and >.
    }


def imported_by(*entries: str) -> list[str]:
    """These JavaScript modules and all that they import, directly or indirectly.

    Modules that are imported only on demand are left out.
    """
    found = list(entries)
    for module in found:
        text = (ASSETS / module).read_text(encoding="utf-8")
        for target in re.findall(r'(?m)^(?:import|}).*"(\.[^"]+)";$', text):
            path = posixpath.normpath(posixpath.join(posixpath.dirname(module), target))
            if path not in found:
                found.append(path)
    return found
