"""What happens before and after Dash answers a request about a job."""

import flask

from kuramoto_dash.web.server.services import services

blueprint = flask.Blueprint("polls", __name__)

CALLBACK_ROUTE = "/_dash-update-component"


@blueprint.before_app_request
def check_callback() -> None:
    """Dash itself answers a malformed call, or one made while Redis is away, with a traceback."""
    if flask.request.path != CALLBACK_ROUTE:
        return
    match flask.request.get_json():
        case {
            "output": str(output),
            "outputs": {"id": str(target), "property": str(changed)},
            "inputs": [{"id": str(), "property": "data"}],
            "changedPropIds": [] | [str()],
            **others,
        } if output == f"{target}.{changed}" and not others.get("state"):
            known = "callback" in flask.current_app.extensions["callbacks"].get(output, {})
        case _:
            known = False
    if not known:
        flask.abort(400, "This is not a callback of this page.")
    services().mailbox.ping()


@blueprint.after_app_request
def pace_polls(response: flask.Response) -> flask.Response:
    """Dash polls at a fixed rate, so `core/dash.js` adds the wait that this header asks for."""
    if flask.request.path == CALLBACK_ROUTE:
        response.headers["Poll-After"] = f"{services().manager.next_hold():.3f}"
    return response
