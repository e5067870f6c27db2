"""Files that a browser may keep, so that a second visit asks for almost nothing."""

import hashlib
import mimetypes

import flask

from kuramoto_dash.folders import ASSETS, plotly_script

blueprint = flask.Blueprint("static_files", __name__)

YEAR = 365 * 24 * 3600
# Windows takes these from its registry, where they are often wrong, and browsers then refuse them.
TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def correct_types() -> None:
    for suffix, kind in TYPES.items():
        mimetypes.add_type(kind, suffix)


def assets_address() -> str:
    """It changes with any asset, so that what is found under it can be kept for good."""
    stamps = [(path.name, path.stat().st_mtime_ns) for path in sorted(ASSETS.rglob("*.*"))]
    return f"_assets/{hashlib.sha256(repr(stamps).encode()).hexdigest()[:8]}/"


def revalidated(content: bytes | str, mimetype: str) -> flask.Response:
    """A reply that is sent again only if it differs from the one that the browser has."""
    response = flask.Response(content, mimetype=mimetype)
    response.cache_control.no_cache = True
    response.add_etag()
    response.make_conditional(flask.request)
    return response


@blueprint.get("/_assets/<_version>/<path:name>")
def asset(_version: str, name: str) -> flask.Response:
    return flask.send_from_directory(ASSETS, name, max_age=YEAR)


@blueprint.get("/_plotly.js")
def plotly() -> flask.Response:
    return flask.send_file(plotly_script(), "text/javascript", max_age=YEAR)
