"""Serve the files that do not change, so that a second visit fetches almost nothing.

HTTP has two ways to let a browser reuse a file. With `max-age`, the browser keeps the file for that
long without asking, so the URL must change whenever the file does. With an *ETag*, which is a hash
of the content, the browser asks each time, and gets an empty reply if its copy is current.
"""

import hashlib
import io
import mimetypes
from collections.abc import Callable
from typing import Any

import flask
from werkzeug.datastructures import Headers

from kuramoto_dash.folders import ASSETS, plotly_script
from kuramoto_dash.once import computed_once
from kuramoto_dash.web.server import styles

blueprint = flask.Blueprint("static_files", __name__)

YEAR = 365 * 24 * 3600
BUNDLES, MOST_BUNDLES = (
    "/_dash-component-suites/<string:package_name>/<path:fingerprinted_path>",
    40,
)
# On Windows, Python reads these content types from the registry, where they are often wrong.
# Browsers then refuse the files.
TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def correct_types() -> None:
    """Register the right content types for scripts, stylesheets and SVG images."""
    for suffix, kind in TYPES.items():
        mimetypes.add_type(kind, suffix)


@computed_once()
def assets_address() -> str:
    """Return the path `_assets/VERSION/`, under which the page fetches its scripts and styles.

    VERSION changes whenever any asset does, so browsers can safely keep what is under it.
    """
    stamps = [(path.name, path.stat().st_mtime_ns) for path in sorted(ASSETS.rglob("*.*"))]
    return f"_assets/{hashlib.sha256(repr(stamps).encode()).hexdigest()[:8]}/"


def revalidated(content: bytes | str, mimetype: str) -> flask.Response:
    """Make a reply with an ETag, whose content is sent only if the browser's copy differs."""
    response = flask.Response(content, mimetype=mimetype)
    response.cache_control.no_cache = True
    response.add_etag()
    response.make_conditional(flask.request)
    return response


@blueprint.get("/_assets/<version>/<path:name>")
def asset(version: str, name: str) -> flask.Response:
    """Send a file from `assets`, or the joined stylesheet.

    A page of another version gets the current file too, but the browser is told not to keep that
    file under the other version's URL.
    """
    max_age = YEAR if f"_assets/{version}/" == assets_address() else None
    if name == styles.JOINED:
        sheet = io.BytesIO(styles.joined_sheets().encode())
        return flask.send_file(sheet, "text/css", max_age=max_age)
    return flask.send_from_directory(ASSETS, name, max_age=max_age)


@blueprint.get("/_plotly.js")
def plotly() -> flask.Response:
    """Send plotly.js, the library that draws the figures in the browser."""
    return flask.send_file(plotly_script(), "text/javascript", max_age=YEAR)


def serialize_once(server: flask.Flask) -> None:
    """Make Dash prepare its layout, its list of callbacks and its script bundles only once.

    By itself, Dash prepares them for each visitor, although they do not change while it runs.
    """
    for endpoint in ("/_dash-layout", "/_dash-dependencies", BUNDLES):
        server.view_functions[endpoint] = _remembered(server.view_functions[endpoint])


def _remembered(view: Callable[..., Any]) -> Callable[..., Any]:
    """Wrap a Flask route's function so that its first reply is reused, except in debug mode."""

    @computed_once(keep=MOST_BUNDLES)
    def first(**path: str) -> tuple[bytes, Headers]:
        # Use a blank request, since this visitor's headers might ask for "not modified".
        with flask.current_app.test_request_context():
            response = flask.make_response(view(**path))
        response.add_etag()
        if not response.cache_control.max_age:
            response.cache_control.no_cache = True
        return response.get_data(), response.headers

    def answer(**path: str) -> Any:
        if flask.current_app.debug:
            return view(**path)
        content, headers = first(**path)
        return flask.Response(content, headers=headers.copy()).make_conditional(flask.request)

    return answer
