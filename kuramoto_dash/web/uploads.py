"""Read a user's own frequencies or phases for the page."""

from typing import Any

import flask

from kuramoto_dash.files.angles import sign_of_degrees
from kuramoto_dash.files.numbers import ColumnNeeded, read_bytes
from kuramoto_dash.files.tables.grid import Column
from kuramoto_dash.settings import MEGABYTE
from kuramoto_dash.web.server.services import services

blueprint = flask.Blueprint("uploads", __name__)

LARGEST_UPLOAD = 4 * MEGABYTE
PREVIEWED = 4


@blueprint.post("/_numbers")
def numbers() -> Any:
    name = flask.request.args.get("name", "The text")[:120]
    column = flask.request.args.get("column", type=int)
    try:
        reading = read_bytes(flask.request.get_data(), name, LARGEST_UPLOAD, column)
    except ColumnNeeded as error:
        return {"problems": error.problems, "columns": _previews(error.columns)}
    services().limits.check_ring(len(reading.numbers), "file")
    return {
        "values": reading.numbers.values.tolist(),
        "notes": reading.notes,
        "doubts": reading.doubts,
        "degrees": sign_of_degrees(reading.numbers.values, reading.header),
        "column": reading.position,
        "columns": _previews(reading.columns),
    }


def _previews(columns: list[Column]) -> list[dict[str, Any]]:
    return [
        {
            "position": column.position,
            "label": column.label,
            "first": [cell[:24] for cell in column.cells[:PREVIEWED]],
        }
        for column in columns
    ]
