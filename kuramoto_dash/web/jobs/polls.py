"""Hooks that Flask runs before and after a request, to manage the polling of jobs.

By itself, Dash polls at a fixed rate and forgets a job that the server has lost. These hooks add
HTTP headers to the replies, with which the script `dash/polls.js` corrects both.
"""

import flask

from kuramoto_dash.web.jobs.calls import CALLBACK_ROUTE, prepare_call
from kuramoto_dash.web.server.services import services

blueprint = flask.Blueprint("polls", __name__)
blueprint.before_app_request(prepare_call)


@blueprint.before_app_request
def require_mailbox() -> None:
    """Refuse a callback while Redis is down, with a status (503) that makes the page try again."""
    if flask.request.path == CALLBACK_ROUTE:
        services().mailbox.ping()


@blueprint.after_app_request
def pace_polls(response: flask.Response) -> flask.Response:
    """Tell the page when to poll next, and whether its job has started, ended or been lost.

    The headers are `Poll-After`, in seconds, and `Job-Started`, `Job-Ended` or `Job-Lost`.
    """
    shared, news = services(), _news_of_job(response)
    if "job_key" in flask.g and news in (None, "Job-Started"):
        hold = shared.manager.arrange_poll(flask.g.job_key, is_first=bool(news))
    else:
        hold = shared.manager.hold_for_news()
    if flask.request.method == "POST":  # The pages of a class obey this header too.
        response.headers["Poll-After"] = f"{hold:.3f}"
    if news:
        response.headers[news] = "1"
    return response


def _news_of_job(response: flask.Response) -> str | None:
    """Name the header that says what has happened to this request's job, if anything has."""
    if "cacheKey" not in flask.request.args:  # Only Dash's polls have this argument.
        return "Job-Started" if "job_key" in flask.g else None
    if flask.g.get("job_ended"):
        return "Job-Ended"
    # The status alone does not show a lost job. Dash usually answers one with 204 (No Content), but
    # with 200 (OK) if a `set_props` is waiting.
    if flask.g.get("job_running") or response.status_code not in (200, 204):
        return None
    # The page starts a lost job again, so a job that the user cancelled must not be called lost.
    is_cancelled = "job_key" in flask.g and services().manager.was_cancelled(flask.g.job_key)
    return "Job-Ended" if is_cancelled else "Job-Lost"
