"""A student's ramp is an ordinary job, whose result the server itself puts with the class."""

from typing import Any

from pydantic import ValidationError
from werkzeug.exceptions import TooManyRequests

from kuramoto_dash.experiments.document import from_json
from kuramoto_dash.teaching.classes import tasks
from kuramoto_dash.teaching.classes.limits import RefusalError
from kuramoto_dash.teaching.classes.messages import AboutRamp
from kuramoto_dash.web.classes.desk import desk
from kuramoto_dash.web.jobs.callbacks import JobRequest, Message, run_job
from kuramoto_dash.web.jobs.manager import ProgressChannel
from kuramoto_dash.web.jobs.views import view_of

SLOT = "class-ramp"


def run_ramp(channel: ProgressChannel, raw: Any) -> Message:
    """The page names only which of its ramps to run, so it cannot choose K or the seed."""
    try:
        request = JobRequest.model_validate(raw)
        sent = AboutRamp.model_validate(request.values)
    except ValidationError:
        return {"error": "The request is not one that this page sends."}
    try:
        message = _outcome(channel, sent, request.token)
    except RefusalError as refusal:
        message = {"error": str(refusal)}
    except TooManyRequests as refusal:
        message = {"error": refusal.description}
    return message | {"token": request.token}


def _outcome(channel: ProgressChannel, sent: AboutRamp, token: int) -> Message:
    student = desk().student(sent)
    task = student.ramp(sent.ramp)
    if task["result"]:
        view = view_of(from_json(task["result"]))
    else:
        values = tasks.ramp_at(task["K"], task["seed"]).model_dump(exclude_defaults=True)
        message = run_job(channel, {"experiment": "ramp", "values": values, "token": token})
        if "view" not in message:
            return message
        view = message["view"]
        student.keep_result(sent.ramp, view["document"])
    return {"view": view | {"readings": tasks.readings(from_json(view["document"]))}}
