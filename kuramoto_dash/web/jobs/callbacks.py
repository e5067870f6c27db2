"""Every job is one background callback: a request comes in, and snapshots stream out.

Each slot has its own stores, so a run, a ramp and several experiments can go on together.
"""

import logging
import threading
import time
from collections.abc import Callable, Mapping
from typing import Any

from dash import Dash, Input, Output, dcc
from pydantic import BaseModel, ValidationError

from kuramoto_dash.errors import InputError, JobError
from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.jobs.job import Job
from kuramoto_dash.web.jobs.manager import ProgressChannel
from kuramoto_dash.web.jobs.views import view_of
from kuramoto_dash.web.server.guard import visitor
from kuramoto_dash.web.server.services import services

logger = logging.getLogger(__name__)

SLOTS = ("explore-run", "explore-ramp", "explore-map", "lesson", *EXPERIMENTS)
STORES = ("request", "cancel", "progress", "result", "running")
EXPLORE_POLL_MS, POLL_MS = 90, 300
SHORTEST_PAUSE = 0.025
SNAPSHOT_SHARE = 0.1  # Drawing snapshots may take this share of a job's time.

READY = '() => void window.dispatchEvent(new Event("dash-ready"))'
RELAY = """() => {
    const detail = dash_clientside.callback_context.triggered;
    window.dispatchEvent(new CustomEvent("dash-change", { detail }));
}"""

Message = dict[str, Any]

_drawing = threading.Lock()


class JobRequest(BaseModel):
    experiment: str
    values: dict[str, Any]
    token: int = 0
    """Echoed in every message, so that the page can drop those of a replaced job."""

    def build(self) -> Experiment:
        if self.experiment not in EXPERIMENTS:
            raise InputError(
                {"experiment": f"There is no experiment called {self.experiment:.40}."}
            )
        return EXPERIMENTS[self.experiment](**self.values)


def register(app: Dash, others: Mapping[str, Callable[[ProgressChannel, Any], Message]]) -> None:
    """Dash's whole layout is these stores, which `core/dash.js` writes to and listens to.

    `others` are further slots, each with the function that it runs in place of `run_job`.
    """
    slots = {**dict.fromkeys(SLOTS, run_job), **others}
    stores = [dcc.Store(id=f"{slot}-{store}") for slot in slots for store in STORES]
    app.layout = [*stores, dcc.Store(id="ready")]
    listen: Any = app.clientside_callback
    listen(READY, Input("ready", "data"))
    for slot, run in slots.items():
        for store in ("progress", "result", "running"):
            listen(RELAY, Input(f"{slot}-{store}", "data"), prevent_initial_call=True)
        app.callback(
            Output(f"{slot}-result", "data"),
            Input(f"{slot}-request", "data"),
            background=True,
            progress=[Output(f"{slot}-progress", "data")],
            running=[(Output(f"{slot}-running", "data"), True, False)],
            cancel=[Input(f"{slot}-cancel", "data")],
            interval=EXPLORE_POLL_MS if slot.startswith("explore") else POLL_MS,
            prevent_initial_call=True,
        )(run)


def run_job(channel: ProgressChannel, raw: Any) -> Message:
    try:
        request = JobRequest.model_validate(raw)
    except ValidationError:
        return {"error": "The request is not one that this page sends."}
    try:
        message = _outcome(channel, request)
    except InputError as error:
        message = {"problems": error.problems}
    except JobError as error:
        message = {"error": str(error)}
    except Exception as error:
        logger.exception("A %s job failed", request.experiment)
        message = {"error": f"The job failed: {error or type(error).__name__}"}
    return message | {"token": request.token}


def _outcome(channel: ProgressChannel, request: JobRequest) -> Message:
    experiment, shared = request.build(), services()
    if view := shared.memo.get(experiment):
        return {"view": view, "cached": True}
    with shared.scheduler.submit(experiment, visitor()) as job:
        if not _stream(job, channel, request.token):
            return {"stopped": True}
        view = view_of(job.result())
    shared.memo.keep(experiment, view)
    return {"view": view}


def _stream(job: Job, channel: ProgressChannel, token: int) -> bool:
    """Publish whole snapshots, never differences, since the page may miss any of them."""
    sent, pause = {"fraction": 0.0, "place": 0, "compiling": False}, SHORTEST_PAUSE
    while not job.wait(pause):
        if channel.cancelled.is_set():
            return False
        fraction, began = job.fraction, time.thread_time()
        compiling = not (fraction or services().ready.is_set())
        state = {"fraction": fraction, "place": job.place, "compiling": compiling}
        if state != sent and (channel.collected or not sent["fraction"]):
            channel({"token": token} | state | (_snapshot(job) if fraction else {}))
            sent = state
        pause = max(SHORTEST_PAUSE, channel.hold / 2, (time.thread_time() - began) / SNAPSHOT_SHARE)
    return True


def _snapshot(job: Job) -> Message:
    result = job.result()
    # One at a time, so that what a class's figures share, such as a predicted curve, is made once.
    with _drawing:
        return {"view": view_of(result)}
