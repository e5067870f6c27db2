"""The replies that a copy gives in place of those that need a server."""

import itertools
from typing import Any

import numpy as np
from dash import html
from dash.development.base_component import Component

from kuramoto_dash.distributions import DISTRIBUTIONS
from kuramoto_dash.model import frequencies
from kuramoto_dash.web.components.job import JobSlot
from kuramoto_dash.web.components.parts import (
    Child,
    button,
    copyable,
    dialog,
    div,
    element,
    row,
    text,
)
from kuramoto_dash.web.export.recording import Recording, sent
from kuramoto_dash.web.pages import sharing
from kuramoto_dash.web.pages.explore.ramp import RAMP
from kuramoto_dash.web.pages.explore.series import RUN
from kuramoto_dash.web.pages.lessons import LESSON

NO_SERVER = "This copy of the dashboard has no server"
BEFOREHAND = "This result was computed beforehand."
IN_A_LESSON = " Press “Do it for me” to see one that was."
NO_SAVING = f"{NO_SERVER}, so it cannot save a result's data or write its code."
NO_EXPERIMENTS = (
    f"{NO_SERVER}, so it cannot run new experiments. Those in the lessons were computed beforehand."
)
NO_REDO = (
    f"{NO_SERVER}, so it cannot compute this result again. To do that, download the lab book, and "
    "open it in a dashboard that has one."
)
NO_FILES = f"{NO_SERVER}, so it cannot read your own frequencies or phases."
NO_EDITOR = (
    f"{NO_SERVER}, so it cannot edit a talk, but it can show one. Make the talk in a dashboard "
    "that has a server, and copy its link. Then replace everything before its question mark "
    "with this address:"
)
REACH, LEVELS = 16, 1025


def add_stand_ins(recording: Recording) -> None:
    """Add them all. They match any request, so the computed replies must have been added first."""
    _add_jobs(recording)
    _add_dialogs(recording)
    for name in DISTRIBUTIONS:
        recording.add("_draw", quantile_table(name), {"distribution": name})
    page = div(html.H2("Experiments"), text(NO_EXPERIMENTS), classes="card alone")
    recording.add_outputs("experiments-visit", {"experiments": {"children": [page]}})
    recording.add("_link", {"experiment": "any", "problems": []})


def beforehand() -> Component:
    """The line under a result that says when it was computed."""
    return element(html.Small, BEFOREHAND, classes="beforehand")


def _add_jobs(recording: Recording) -> None:
    def refuse(slot: JobSlot, what: str, *more: Child) -> None:
        words = f"{NO_SERVER}, and {what} was not computed beforehand."
        line = text(
            words, *more, id=f"{slot.name}-line", classes="problem", role="status", data_mild=""
        )
        outputs = {
            f"{slot.name}-finished": {"data": False},
            # The second line shows only if the page brings an earlier conclusion back.
            f"{slot.name}-status": {"children": [line, beforehand()]},
        }
        recording.add_outputs(slot.name, outputs)
        recording.add_outputs(f"{slot.name}-cancel", {})

    in_lesson = element(html.Span, IN_A_LESSON, classes="in-a-lesson")
    live = button("Ramp the live ring", "ramp-live")
    refuse(RAMP, "this ramp", in_lesson, " ", live)
    refuse(RUN, "this run", in_lesson)
    refuse(LESSON, "this experiment")


def _add_dialogs(recording: Recording) -> None:
    def opens(starter: str, shown: Component, when: dict[str, Any] | None = None) -> None:
        recording.add_outputs(starter, {"dialog": {"children": shown}}, when)

    opens("load-numbers", dialog("Your own frequencies or phases", text(NO_FILES)))
    opens("edit-talk", dialog("The talk", text(NO_EDITOR), copyable("This copy", sent("address"))))
    back = button("Back to the lab book", "lab-book")
    opens("redo-recipe", dialog("Redo", text(NO_REDO), row(back)))
    for embedded, has_own in itertools.product((None, sent("embedded")), (True, False)):
        notes = [text(sharing.NO_OWN_NUMBERS, classes="note")] * has_own
        when = {"has_own_numbers": has_own} | ({} if embedded else {"embedded": None})
        opens("shared", sharing.share_dialog(sent("link"), embedded, *notes), when)


def quantile_table(distribution: str) -> dict[str, Any]:
    """What `model/draw.js` needs to draw a ring whose random numbers were not recorded.

    The quantiles are spaced evenly in log(level / (1 − level)), which resolves the tails.
    """
    levels = 1 / (1 + np.exp(-np.linspace(-REACH, REACH, LEVELS)))
    chosen = DISTRIBUTIONS[distribution]
    return {
        "quantiles": chosen.quantiles(levels).tolist(),
        "reach": REACH,
        "bulk": frequencies.DRAWN_BULK,
        "tailMattersBelow": frequencies.LARGE_RING if chosen.heavy_tailed else 0,
        "sparing": frequencies.DRAWN_SPARING,
    }
