"""Run experiments for the lessons and for the lab book's Redo.

This is the only part of a lesson that needs a callback. A script takes the student through the
steps, in Explore's own cards, so that a lesson can continue without the server.
"""

import json
from typing import Any

from dash import Dash, Input, Output, State, dcc, html
from dash.development.base_component import Component
from pydantic import BaseModel

from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.catalogue import experiment_called
from kuramoto_dash.web.components.job import Ending, JobSlot, Stream
from kuramoto_dash.web.components.parts import button, dialog, dialog_callback, div, element, row
from kuramoto_dash.web.components.plots import gallery
from kuramoto_dash.web.components.scripts import relay
from kuramoto_dash.web.jobs.calls import checked

LESSON, REDO = JobSlot("lesson-run", "Run the experiment"), JobSlot("redo", "Run")
MOST_COMPARED = 4


class Recipe(BaseModel):
    """An experiment that a lesson or the lab book asks for, by its name and parameter values."""

    experiment: str
    values: dict[str, Any]
    title: str = ""
    summary: dict[str, Any] = {}
    """The numbers that the lab book's entry recorded, to compare with the new result."""

    def build(self) -> Experiment:
        """The experiment, with its values validated."""
        return experiment_called(self.experiment)(**self.values)


def experiment_card() -> Component:
    """The card that shows a lesson's experiment. A script presses its hidden button."""
    return element(
        html.Section,
        *LESSON.status("The experiment's figures will appear here."),
        div(id="lesson-gallery", classes="gallery"),
        LESSON.button(hidden=True),
        dcc.Store(id="lesson-recipe"),
        classes="card",
        data_panel="experiment",
        aria_label="Experiment",
    )


def register(app: Dash) -> None:
    """Add the callbacks that run a lesson's experiment, and that open and run the Redo dialog."""
    relay(app, Input(f"{LESSON.name}-finished", "data"))

    @LESSON.callback(app, Output("lesson-gallery", "children"), State("lesson-recipe", "data"))
    def run(stream: Stream, recipe: Recipe) -> Ending:
        return _in_gallery(stream, "lesson", recipe)

    @dialog_callback(app, Input("redo-recipe", "data"))
    @checked
    def open_redo(recipe: Recipe) -> Component:
        return dialog(
            f"Redo: {recipe.title}",
            *REDO.status(""),
            div(id="redo-gallery", classes="gallery"),
            row(REDO.button(), button("Back to the lab book", "lab-book")),
        )

    @REDO.callback(
        app, Output("redo-gallery", "children"), State("redo-recipe", "data"), at_once=True
    )
    def redo(stream: Stream, recipe: Recipe) -> Ending:
        ending = _in_gallery(stream, "redo", recipe)
        comparison = compared(recipe.summary, ending.view["summary"])
        return Ending(ending.view, ending.outputs, f"{ending.view['conclusion']} {comparison}")


def _in_gallery(stream: Stream, name: str, recipe: Recipe) -> Ending:
    return stream.run(recipe.build(), lambda view: [gallery(name, view["figures"], view["code"])])


def compared(kept: dict[str, Any], found: dict[str, Any]) -> str:
    """Say how a new result's summary, `found`, differs from the one `kept` in the lab book."""
    differing = [name for name in found if kept.get(name) != found[name]]
    if not differing:
        return "The numbers are the same as in the lab book."
    pairs = (
        f"{name} was {_rounded(kept.get(name))} and is {_rounded(found[name])}"
        for name in differing[:MOST_COMPARED]
    )
    return (
        f"Compared with the lab book, {'; '.join(pairs)}. The ring is chaotic, so results from "
        "different servers may differ within their errors."
    )


def _rounded(value: Any) -> str:
    """A value as JSON, with every float in it rounded to four significant figures."""
    shorter = json.loads(json.dumps(value), parse_float=lambda text: float(f"{float(text):.4g}"))
    return json.dumps(shorter, ensure_ascii=False)
