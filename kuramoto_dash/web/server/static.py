"""Serve plotly.js, and compress the large scripts once, for a class on one wireless network."""

import gzip
import mimetypes

import flask

from kuramoto_dash.folders import plotly_script

blueprint = flask.Blueprint("scripts", __name__)

YEAR = 365 * 24 * 3600
WORTH_COMPRESSING = 100_000
_compressed: dict[tuple[str, int], bytes] = {}

# Windows takes these from its registry, where they are often wrong, and modules then fail to load.
mimetypes.add_type("text/javascript", ".js")
mimetypes.add_type("image/svg+xml", ".svg")


@blueprint.get("/_plotly.js")
def plotly() -> flask.Response:
    return flask.send_file(plotly_script(), "text/javascript", max_age=YEAR)


@blueprint.after_app_request
def compress(response: flask.Response) -> flask.Response:
    request, size = flask.request, response.content_length or 0
    if size < WORTH_COMPRESSING or request.remote_addr == "127.0.0.1":
        return response
    is_script = response.status_code == 200 and "javascript" in (response.mimetype or "")
    if is_script and request.accept_encodings["gzip"] > 0:
        # Dash ignores the version in a script's name, so the key must ignore it too.
        key = request.path.partition(".")[0], size
        response.direct_passthrough = False
        if key not in _compressed:
            _compressed[key] = gzip.compress(response.get_data(), 6)
        response.make_sequence()
        response.set_data(_compressed[key])
        response.headers.update({"Content-Encoding": "gzip", "Vary": "Accept-Encoding"})
    return response
