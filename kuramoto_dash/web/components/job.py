"""A job's button and progress bar, and the background callback that runs the job.

A background callback is one that Dash runs outside any request, while the page polls for its
progress. To add a job to a page, make a `JobSlot`, put its `button` and `status` in the layout, and
decorate a function with its `callback`. `pages/explore/series.py` is a short example.
"""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from dash import Dash, Input, Output, State, dcc, html, no_update, set_props
from dash.development.base_component import Component
from werkzeug.exceptions import HTTPException

from kuramoto_dash.errors import InputError, JobError
from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.web.components.parts import button, div, element, text
from kuramoto_dash.web.jobs.calls import checked
from kuramoto_dash.web.jobs.manager import JobCancelled, ProgressChannel
from kuramoto_dash.web.jobs.streaming import JobStatus, Viewer, follow, follow_as
from kuramoto_dash.web.jobs.views import View

logger = logging.getLogger(__name__)

Draw = Callable[[View], list[Any]]
"""A function that turns a view of a result into one value for each of the callback's outputs."""


@dataclass(frozen=True)
class Ending:
    """What a job's function returns: the final view, and the final value of each output."""

    view: View
    outputs: list[Any]
    words: str | None = None
    """If given, the status line shows this in place of the result's conclusion."""


class Stream:
    """Runs an experiment, and updates the callback's outputs as partial results arrive.

    A job's function receives one as its first argument.
    """

    def __init__(self, channel: ProgressChannel, slot: "JobSlot") -> None:
        self._channel, self._slot = channel, slot

    def run(
        self, experiment: Experiment, draw: Draw, viewer: Viewer | None = None, own: str = ""
    ) -> Ending:
        """Run the experiment to its end, and draw each snapshot of it.

        A `viewer` takes the place of `view_of`. `own` names the user's own data, if the experiment
        has any. Each view carries that name beside its parameters.
        """

        def show(standing: JobStatus, view: View | None) -> None:
            status = self._slot.progress(standing.words, standing.fraction)
            if view is None:  # Progress must give every output, and there is nothing to draw yet.
                set_props(f"{self._slot.name}-status", {"children": status})
            else:
                view = view | {"own": own}
                self._channel([status, view | {"figures": {}}, *draw(view)])

        given = experiment, self._channel, show
        view = (follow_as(viewer, *given) if viewer else follow(*given)) | {"own": own}
        return Ending(view, draw(view))


@dataclass(frozen=True)
class JobSlot:
    """One place on a page where jobs run, one at a time.

    Its button has the id `name`, and reads Cancel while a job runs. The store `<name>-view` holds
    the result so far, as `view_of` makes it. The store `<name>-finished` is set to True when the
    job completes, and to False if it fails.
    """

    name: str
    label: str
    poll_ms: int = 300

    def button(self, classes: str = "primary", **props: Any) -> Component:
        """The button that starts the job, and cancels it while it runs."""
        return button(self.label, id=self.name, classes=classes, data_job=self.name, **props)

    def status(self, words: str, tone: str = "", view: View | None = None) -> list[Component]:
        """The status line, with the hidden button and the stores that the job needs.

        `words` and `view` are what it holds before any job has run.
        """
        return [
            div(*self.message(words, tone), id=f"{self.name}-status", classes="job-status"),
            html.Button(id=f"{self.name}-cancel", hidden=True),
            dcc.Store(id=f"{self.name}-view", data=view),
            dcc.Store(id=f"{self.name}-finished"),
        ]

    def origin(self) -> Component:
        """The line that names the result's set-up, once the controls have changed.

        `dash/origin.js` writes its text.
        """
        return text(id=f"{self.name}-origin", classes="origin", role="status")

    def message(self, words: str, tone: str = "", **props: Any) -> list[Component]:
        """The content of the status line. `tone` is a CSS class, such as "problem"."""
        return [text(words, id=f"{self.name}-line", classes=tone, role="status", **props)]

    def progress(self, words: str, fraction: float = 0) -> list[Component]:
        """The content of the status line while a job runs: a message and a progress bar."""
        bar = element(html.Progress, max="1", value=f"{fraction:.3g}", aria_label="Progress")
        # Percentages would otherwise be read out several times a second.
        return [*self.message(words, "pending", aria_busy="true"), bar]

    def callback(
        self, app: Dash, *wiring: Output | State, at_once: bool = False
    ) -> Callable[[Callable[..., Ending]], None]:
        """Return a decorator that makes a function run when this slot's button is pressed.

        The function takes a `Stream` and the value of each `State` in `wiring`, and returns an
        `Ending`. The values are validated against its annotations. If it raises an error, the
        status line shows the message. With `at_once`, the job also starts as soon as the button
        appears on the page.
        """
        outputs = [each for each in wiring if isinstance(each, Output)]
        streamed = [
            Output(f"{self.name}-status", "children"),
            Output(f"{self.name}-view", "data"),
            *outputs,
        ]

        def register(function: Callable[..., Ending]) -> None:
            run = checked(function)

            def job(channel: ProgressChannel, _clicks: Any, *states: Any) -> list[Any]:
                return self._outcome(lambda: run(Stream(channel, self), *states), outputs)

            app.callback(
                [Output(f"{self.name}-finished", "data"), *streamed],
                [Input(self.name, "n_clicks")],
                [each for each in wiring if isinstance(each, State)],
                background=True,
                progress=[Output(each.component_id, each.component_property) for each in streamed],
                running=[
                    (Output(self.name, "children"), "Cancel", self.label),
                    (Output(f"{self.name}-status", "className"), "job-status busy", "job-status"),
                ],
                cancel=[Input(f"{self.name}-cancel", "n_clicks")],
                interval=self.poll_ms,
                prevent_initial_call=not at_once,
            )(job)

        return register

    def _outcome(self, run: Callable[[], Ending], outputs: list[Output]) -> list[Any]:
        """Run the job, and return the final values of all its outputs, even if it fails."""
        try:
            ending = run()
        except JobCancelled:
            raise
        except Exception as error:
            problem = self.message(self._error_message(error), "problem")
            return [False, problem, *[no_update] * (1 + len(outputs))]
        words = ending.view["conclusion"] if ending.words is None else ending.words
        return [True, self.message(words, "conclusion"), ending.view, *ending.outputs]

    def _error_message(self, error: Exception) -> str:
        """The message to show for an error. An unexpected error is also logged."""
        if isinstance(error, InputError | JobError):
            return str(error)
        if isinstance(error, HTTPException):
            return str(error.description)
        logger.error("A job of %s failed", self.name, exc_info=error)
        return f"The job failed: {str(error) or type(error).__name__}"
