"""Read a user's own frequencies or phases for the page."""

from typing import Any

import flask

from kuramoto_dash.files.numbers import read_bytes
from kuramoto_dash.settings import MEGABYTE
from kuramoto_dash.web.server.services import services

blueprint = flask.Blueprint("uploads", __name__)

LARGEST_UPLOAD = 4 * MEGABYTE


@blueprint.post("/_numbers")
def numbers() -> Any:
    name = flask.request.args.get("name", "The text")[:120]
    reading = read_bytes(flask.request.get_data(), name, LARGEST_UPLOAD)
    services().limits.check_ring(len(reading.numbers), "file")
    return {"values": reading.numbers.values.tolist(), "notes": reading.notes}
