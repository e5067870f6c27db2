"""Routes that return data without a Dash callback or a simulation.

The page's scripts fetch links, gain tables and lessons here, and monitors can ask `/health`.
"""

import json
from typing import Any
from urllib.parse import quote

import flask

from kuramoto_dash.arrays import plain
from kuramoto_dash.atlas import shipped
from kuramoto_dash.experiments.scope import MAPPED_DISTRIBUTIONS
from kuramoto_dash.once import computed_once
from kuramoto_dash.teaching import pictures
from kuramoto_dash.teaching.library import Library, read_lessons
from kuramoto_dash.web.pages.links import read_link
from kuramoto_dash.web.server.services import services
from kuramoto_dash.web.server.static import YEAR, revalidated

blueprint = flask.Blueprint("routes", __name__)

# An SVG picture that is opened in a tab of its own must not run scripts, or fetch anything.
PICTURE_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; sandbox"


@blueprint.get("/health")
def health() -> Any:
    """Report whether the server is ready to compute."""
    return services().health()


@blueprint.get("/_link")
def link() -> Any:
    """Check a link to an experiment, and return its usable values and its problems."""
    return read_link(flask.request.args.to_dict())


@blueprint.get(f"/_gain/<any({','.join(MAPPED_DISTRIBUTIONS)}):distribution>")
def gain(distribution: str) -> Any:
    """Send the shipped gain table of a distribution, from which the page draws r's landscape."""
    return revalidated(_gain_json(distribution), "application/json")


@blueprint.get("/_lessons")
def lessons() -> Any:
    """Send all the lessons, and the problems of any lesson files that could not be read."""
    library = read_lessons(services().settings.lessons_dir)
    entries = ",".join(_entry_for(name, library) for name in library.lessons)
    content = f'{{"lessons":[{entries}],"broken":{json.dumps(library.problems)}}}'
    return revalidated(content, "application/json")


@blueprint.get("/_lessons/<lesson>/<path:name>")
def lesson_picture(lesson: str, name: str) -> Any:
    """Send a picture that a lesson shows. No other file in the lesson's folder can be fetched."""
    found = read_lessons(services().settings.lessons_dir).pictures.get(lesson, {})
    path = found.get(name) or flask.abort(404)
    response = flask.Response(path.read_bytes(), mimetype=pictures.TYPES[path.suffix.lower()])
    response.headers["Cache-Control"] = f"private, max-age={YEAR}"
    response.headers["Content-Security-Policy"] = PICTURE_POLICY
    return response


def _entry_for(lesson: str, library: Library) -> str:
    """A lesson's JSON, with what the library knows of it added to the same object."""
    # An address changes with its file, so a browser can keep a picture and show it offline.
    addresses = {
        name: f"_lessons/{quote(lesson)}/{quote(name)}?v={path.stat().st_mtime_ns}"
        for name, path in library.pictures[lesson].items()
    }
    more = json.dumps({"id": lesson, "listed": lesson in library.listed, "pictures": addresses})
    return f"{more[:-1]},{library.as_json[lesson][1:]}"


@computed_once()
def _gain_json(distribution: str) -> str:
    return json.dumps(plain(shipped.gain_table(distribution).for_page()), separators=(",", ":"))
