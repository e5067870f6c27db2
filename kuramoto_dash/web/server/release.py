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
    """A fingerprint of the code, so that all servers with the same code give the same name."""
    return f"{package_fingerprint()[:8]}-{assets_fingerprint()[:8]}-{version('dash')}"


@blueprint.before_app_request
def refuse_outdated_callback() -> None:
    """Callbacks change freely between releases. A student's work is still taken."""
    theirs = flask.request.headers.get("Page-Release", release())
    if flask.request.path == CALLBACK_ROUTE and theirs != release():
        flask.abort(409, OUTDATED)


@blueprint.after_app_request
def name_release(response: flask.Response) -> flask.Response:
    response.headers["Release"] = release()
    return response
