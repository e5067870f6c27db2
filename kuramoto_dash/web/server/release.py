"""Tell a page that was opened before the server was upgraded that it must be reloaded.

Every reply names the server's release, which `core/server.js` compares with the page's own.
"""

from importlib.metadata import version

import flask

from kuramoto_dash.fingerprint import assets_fingerprint, package_fingerprint
from kuramoto_dash.once import computed_once
from kuramoto_dash.web.jobs.calls import CALLBACK_ROUTE

blueprint = flask.Blueprint("release", __name__)

OUTDATED = "The server has been updated since this page was opened. Reload the page to go on."


@computed_once()
def release() -> str:
    """Name this release by a hash of its code, so that servers with the same code agree on it."""
    return f"{package_fingerprint()[:8]}-{assets_fingerprint()[:8]}-{version('dash')}"


@blueprint.before_app_request
def refuse_outdated_callback() -> None:
    """Refuse a Dash callback from a page of another release, since callbacks may have changed.

    Other routes stay open, so that a student's work is still accepted.
    """
    theirs = flask.request.headers.get("Page-Release", release())
    if flask.request.path == CALLBACK_ROUTE and theirs != release():
        flask.abort(409, OUTDATED)


@blueprint.after_app_request
def name_release(response: flask.Response) -> flask.Response:
    """Add the server's release to a reply, in the header `Release`."""
    response.headers["Release"] = release()
    return response
