"""A copy's HTML pages, and the scripts and styles that they load, all by relative paths."""

import json
import re
from pathlib import PurePosixPath
from typing import Any

import flask
from plotly.io.json import to_json_plotly

from kuramoto_dash.fingerprint import assets_fingerprint
from kuramoto_dash.folders import ASSETS, plotly_script
from kuramoto_dash.settings import Settings
from kuramoto_dash.web.export.recording import FOLDER, Recording, as_plain
from kuramoto_dash.web.export.visitor import Visitor
from kuramoto_dash.web.pages.config import page_config
from kuramoto_dash.web.pages.index import content_for
from kuramoto_dash.web.server import styles
from kuramoto_dash.web.server.release import release

PAGES = {"": "index.html", "lessons": "lessons.html", "experiments": "experiments.html"}
"""Each page's file. Experiments only says that it needs a server, since lab books link to it."""
ASSIGNMENT = "assignment.html"
"""A redirect to the lessons as an assignment, for a course site that can link only to a file."""
_LEADS_ON = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<script>location.replace("{0}" + location.search.replace("?", "&"))</script>
<title>kuramoto-dash</title>
<link rel="icon" href="data:,">
<a href="{0}">Open the assignment</a>
</html>
"""
LOADED_LATER = tuple(f"dash/dcc/async-{part}.js" for part in ("graph", "slider", "datepicker"))
"""The parts of Dash that its own scripts fetch later. A slider needs code from the last one."""
NOT_FOR_A_COPY = ("end_id", "python_version", "dash_version_url")
BUNDLE = re.compile(r'(?<=src=")/(_dash-component-suites/[^"]+)')
FINGERPRINT = re.compile(r"\.v[\d_]+m\d+")


class DashParts(dict[str, str]):
    """Takes the place of the app's `Index`, and keeps the fragments of HTML that Dash gives it."""

    def render(self, **parts: str) -> str:
        """Keep the fragments, and return them as they are."""
        self.update(parts)
        return "".join(parts.values())


def page_files(
    recording: Recording, visitor: Visitor, parts: DashParts, name: str
) -> dict[str, bytes]:
    """Every file of the copy, with the pages last. Call this in the app's context."""
    assets, bundles = f"{FOLDER}/{assets_fingerprint()[:8]}/", f"{FOLDER}/{release()}/"
    files = {assets + path: content for path, content in _assets().items()}

    def bundled(route: str) -> str:
        # The name keeps to characters that need no escaping in an address.
        path = bundles + FINGERPRINT.sub("", PurePosixPath(route).name).replace("@", "-")
        files[path] = visitor.get(route)
        return path

    for path in LOADED_LATER:
        bundled(f"_dash-component-suites/{path}")
    scripts = BUNDLE.sub(lambda found: bundled(found[1]), parts["scripts"])
    dash = parts | {"scripts": scripts, "config": _dash_config(parts["config"])}
    config = page_config(Settings.model_construct()) | {
        "storage": f"copy:{name}",
        "pages": PAGES,
        "plotly": recording.keep(plotly_script().read_bytes(), ".js"),
        "recording": recording.tables(),
    }
    content: dict[str, Any] = content_for(as_plain(config), "js/recording.js", "js/main.js")
    content |= {"assets": assets, "styles": [styles.JOINED], "dash": dash}
    files |= recording.files
    for page, file in PAGES.items():
        files[file] = flask.render_template(
            "index.html", page=page or "explore", **content
        ).encode()
    return files | {ASSIGNMENT: _LEADS_ON.format(f"{PAGES['lessons']}?assignment=1").encode()}


def _assets() -> dict[str, bytes]:
    paths = (path for path in sorted(ASSETS.rglob("*.*")) if path.suffix != ".css")
    files = {
        path.relative_to(ASSETS).as_posix(): path.read_bytes()
        for path in paths
        if not path.name.startswith(".")
    }
    return files | {styles.JOINED: styles.joined_sheets().encode()}


def _dash_config(element: str) -> str:
    """Dash's configuration, with relative requests, and nothing about the machine that made it."""
    opening, _, rest = element.partition(">")
    config = json.loads(rest.removesuffix("</script>")) | {"requests_pathname_prefix": "./"}
    kept = {name: value for name, value in config.items() if name not in NOT_FOR_A_COPY}
    return f"{opening}>{to_json_plotly(kept)}</script>"
