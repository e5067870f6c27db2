"""Do a slow callback's work once, however often its page sends the request.

A page cannot tell a slow server from a dead connection, so after a long silence, or a proxy's
time-out, it sends the request again under the same `Request-Id`. A repeat is told to wait while the
work goes on, and then gets the reply that the first request would have got.
"""

import hashlib
import json
import time

import flask

from kuramoto_dash.web.jobs.calls import CALLBACK_ROUTE
from kuramoto_dash.web.jobs.mailbox import KEEP_SECONDS, mailbox_key
from kuramoto_dash.web.server.services import services

blueprint = flask.Blueprint("repeats", __name__)

STILL_WORKING = 202  # HTTP's "Accepted"
SLOW_SECONDS = 2  # A quicker reply is cheaper to make again than to keep for everybody.


@blueprint.before_app_request
def answer_repeat() -> flask.Response | None:
    """Answer a repeated request with the kept reply, or tell it that the work is going on.

    Any other request goes on to its callback, because this hook then returns None.
    """
    request, shared = flask.request, services()
    given = request.headers.get("Request-Id")
    if request.path != CALLBACK_ROUTE or "cacheKey" in request.args or not given:
        return None
    # Dash's `endId` is known to one page load alone, so no other page can ask for this reply.
    key = hashlib.sha256(repr((request.args.get("endId"), given)).encode()).hexdigest()
    if not shared.manager.claim(key):
        return flask.Response(
            "The server is still working on this.", STILL_WORKING, mimetype="text/plain"
        )
    flask.g.claimed = key, time.monotonic()
    if kept := shared.mailbox.getdel(mailbox_key("reply", key)):
        flask.g.is_repeat = True
        return flask.Response(*json.loads(kept))
    return None


@blueprint.after_app_request
def keep_slow_reply(response: flask.Response) -> flask.Response:
    """Keep the reply of a slow callback in the mailbox, in case the page asks for it again."""
    key, began = flask.g.get("claimed", (None, 0.0))
    is_slow = "is_repeat" in flask.g or time.monotonic() > began + SLOW_SECONDS
    if key and is_slow and response.status_code != 503 and not response.is_streamed:
        reply = response.get_data(as_text=True), response.status_code, list(response.headers)
        with services().manager.tolerant():
            services().mailbox.set(mailbox_key("reply", key), json.dumps(reply), ex=KEEP_SECONDS)
    return response


@blueprint.teardown_app_request
def end_claim(_error: BaseException | None) -> None:
    """Mark the request as no longer being worked on, even if its callback has failed."""
    if claimed := flask.g.pop("claimed", None):
        services().manager.release(claimed[0])
