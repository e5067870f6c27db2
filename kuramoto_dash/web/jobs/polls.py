"""What happens before and after Dash answers a callback."""

import flask

from kuramoto_dash.web.jobs.calls import CALLBACK_ROUTE, prepare_call
from kuramoto_dash.web.server.services import services

blueprint = flask.Blueprint("polls", __name__)
blueprint.before_app_request(prepare_call)


@blueprint.before_app_request
def require_mailbox() -> None:
    """While Redis is away, a job's request gets a 503, and the page sends it again."""
    if flask.request.path == CALLBACK_ROUTE:
        services().mailbox.ping()


@blueprint.after_app_request
def pace_polls(response: flask.Response) -> flask.Response:
    """Dash polls at a fixed rate and forgets a lost job. `dash/polls.js` reads these headers."""
    shared, news = services(), _news_of_job(response)
    if "job_key" in flask.g and news in (None, "Job-Started"):
        hold = shared.manager.arrange_poll(flask.g.job_key, is_first=bool(news))
    else:
        hold = shared.manager.hold_for_news()
    if flask.request.method == "POST":  # A class's pages heed it too.
        response.headers["Poll-After"] = f"{hold:.3f}"
    if news:
        response.headers[news] = "1"
    return response


def _news_of_job(response: flask.Response) -> str | None:
    if "cacheKey" not in flask.request.args:
        return "Job-Started" if "job_key" in flask.g else None
    if flask.g.get("job_ended"):
        return "Job-Ended"
    # Dash's status cannot tell: a lost job gets a 200, and not a 204, while a `set_props` waits.
    if flask.g.get("job_running") or response.status_code not in (200, 204):
        return None
    # The page starts a lost job again, which a user's Cancel must not pass for.
    is_cancelled = "job_key" in flask.g and services().manager.was_cancelled(flask.g.job_key)
    return "Job-Ended" if is_cancelled else "Job-Lost"
