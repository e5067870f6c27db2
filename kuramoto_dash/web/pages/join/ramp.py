"""A student's ramp for the shared map: run it, say whether order faded or jumped, and send it."""

import threading
from typing import Any, get_args

from dash import Dash, Input, Output, ctx, dcc, set_props
from dash.development.base_component import Component
from pydantic import BaseModel

from kuramoto_dash.errors import JobError
from kuramoto_dash.experiments.document import from_json, to_json
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.once import computed_once
from kuramoto_dash.teaching.classes import class_map, tasks
from kuramoto_dash.teaching.classes.database import Row
from kuramoto_dash.teaching.classes.limits import RefusalError
from kuramoto_dash.teaching.classes.messages import Verdict
from kuramoto_dash.teaching.classes.student import Student
from kuramoto_dash.teaching.tries import Count
from kuramoto_dash.web.classes.service import class_service
from kuramoto_dash.web.components.class_parts import titled_card
from kuramoto_dash.web.components.job import Ending, JobSlot, Stream
from kuramoto_dash.web.components.parts import button, row, text
from kuramoto_dash.web.components.plots import on_page, plot
from kuramoto_dash.web.components.scripts import announce
from kuramoto_dash.web.jobs.views import View
from kuramoto_dash.web.pages.join.member import MEMBER, Member

JOB = JobSlot("class-ramp", "Run", poll_ms=500)
VERDICTS = get_args(Verdict)
EVENTS = [
    Input("class-ramp-finished", "data"),
    *(Input(f"class-{name}", "n_clicks") for name in (*VERDICTS, "another")),
]
"""The inputs that `follow` acts on. The callback `show` in `page` listens to them."""
HINT = "Press Run. The disorder σ rises in steps and then falls, and r is measured at each step."
QUESTION = "Follow the solid line. Did r fade away over several steps, or jump down in one?"

# Each job has a thread. If hundreds of them queued for the database, they would time out, and so
# would the requests that store students' answers. This lock lets only one job queue at a time.
_at_the_database = threading.Lock()


class Draft(BaseModel):
    """The student's point before it is sent: the number of the ramp, and their verdict so far.

    "Send it in" is answered by a script, which puts the point in the outbox without the server.
    """

    ramp: Count = 0
    verdict: Verdict | None = None


@computed_once()
def layout() -> Component:
    """The card "Your part of the class's map".

    It has the ramp's plot and the buttons Run, "It faded", "It jumped", "Send it in" and "Take
    another K". `follow` shows each button when it is needed.
    """
    choices = (button(f"It {verdict}", id=f"class-{verdict}", hidden=True) for verdict in VERDICTS)
    buttons = row(
        JOB.button(),
        *choices,
        button("Send it in", "send-point", id="class-send", classes="primary", hidden=True),
        button("Take another K", id="class-another", classes="primary", hidden=True),
    )
    return titled_card(
        "class-task",
        "Your part of the class's map",
        text(id="class-brief", classes="question"),
        plot("class-ramp", on_page(class_map.ramp_figure(None))),
        *JOB.status(HINT),
        text(id="class-reading", role="status"),
        buttons,
        dcc.Store(id="class-point", data=Draft().model_dump()),
    )


def register(app: Dash) -> None:
    """Add the callback that runs the student's ramp when they press Run."""

    @JOB.callback(app, Output("class-ramp-graph", "figure"), MEMBER)
    def run(stream: Stream, member: Member) -> Ending:
        try:
            return run_task(stream, member)
        except RefusalError as refusal:
            raise JobError(str(refusal)) from None


def run_task(stream: Stream, member: Member) -> Ending:
    """Run the ramp assigned to this student and store its result, or show the stored result.

    The server looks up K and the seed, and stores the result itself. Neither comes from the page.
    """

    def draw(view: View) -> list[Any]:
        return [on_page(view["figures"]["r"], task["ramp"])]

    with _at_the_database:
        student = class_service().student(member)
        task = student.ramp(student.state()["task"]["ramp"])
    if task["result"]:
        view = _view_of(from_json(task["result"]))
    else:
        ramp = tasks.ramp_at(task["K"], task["seed"], task["sampling"])
        view = stream.run(ramp, draw, _view_of).view
        with _at_the_database:
            student.keep_result(task["ramp"], view["document"])
    return Ending(view, draw(view), words="")  # The conclusion would give away the answer.


def follow(student: Student, member: Member, draft: Draft) -> Draft:
    """Act on any of `EVENTS`, update the card, and return the student's new draft."""
    causes = ctx.triggered_prop_ids
    if "class-another.n_clicks" in causes:
        student.take_ramp()
        announce("class-focus", JOB.name)
    task = student.ramp(student.state()["task"]["ramp"])
    if task["ramp"] != draft.ramp:
        draft = _begin(task)
    given = task["verdict"] or member.unsent_verdicts.get(task["ramp"])
    chosen = [verdict for verdict in VERDICTS if f"class-{verdict}.n_clicks" in causes]
    draft.verdict = given or next(iter(chosen), draft.verdict)
    has_run = task["result"] is not None
    if has_run:
        _show_reading(task, draft.verdict, given is not None)
    if has_run and "class-ramp-finished.data" in causes:
        announce("class-focus", "class-faded")
    for verdict in VERDICTS:
        pressed = str(verdict == draft.verdict).lower()
        set_props(
            f"class-{verdict}", {"hidden": not has_run or bool(given), "aria-pressed": pressed}
        )
    set_props(JOB.name, {"hidden": has_run})
    set_props("class-send", {"hidden": not draft.verdict or bool(given)})
    set_props("class-another", {"hidden": not task["verdict"]})
    return draft


def _view_of(result: Result) -> View:
    document = to_json(result) if result.complete else None
    return {"figures": {"r": class_map.ramp_figure(result)}, "document": document}


def _begin(task: Row) -> Draft:
    """Reset the card for a new ramp, and return an empty draft."""
    own = f"K = {class_map.fixed(task['K'], 4)} and seed {task['seed']}"
    brief = f"Only your ring has {own}. At what σ does it lose its order?"
    set_props("class-brief", {"children": brief})
    set_props("class-ramp-graph", {"figure": on_page(class_map.ramp_figure(None))})
    set_props("class-ramp-status", {"children": JOB.message("" if task["result"] else HINT)})
    set_props("class-reading", {"children": None})
    return Draft(ramp=task["ramp"])


def _show_reading(task: Row, verdict: Verdict | None, is_given: bool) -> None:
    """Plot the finished ramp, and ask for a verdict or show where it places the transition."""
    result, words, edges = from_json(task["result"]), QUESTION, {}
    if verdict:
        edges = tasks.readings(result)[verdict]
        words = class_map.point_in_words(task | edges | {"verdict": verdict})
    if is_given:
        words += " Sent: find it on the map." if task["verdict"] else " Not sent yet."
    figure = class_map.ramp_figure(result, list(edges.values()))
    set_props("class-ramp-graph", {"figure": on_page(figure, task["ramp"])})
    set_props("class-reading", {"children": words})
