"""The form "Change it", which shows and validates the parameters of the chosen experiment."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from dash import html
from dash.development.base_component import Component
from pydantic import BaseModel, field_validator

from kuramoto_dash.errors import InputError, JobError
from kuramoto_dash.experiments import wording
from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.experiments.presets import Size
from kuramoto_dash.files.exports import FROM_FILES
from kuramoto_dash.model.declaration import defaults_of, fields_of
from kuramoto_dash.model.parameters import OWN_NUMBERS, Setup
from kuramoto_dash.web.components.controls import REPLACED_BY, Form, Id, as_text
from kuramoto_dash.web.components.parts import button, div, fold, row, text
from kuramoto_dash.web.pages.explore.ring import RING_OPTIONS, ROTOR_OPTIONS, Inputs, Values
from kuramoto_dash.web.server.services import services

TECHNICAL = ("realizations", "duration", "burn_in", "refinements", "threshold")
"""The parameters under "Length and number of runs", each shown with its explanation."""


Names = list[dict[str, str]]
"""The ids of the form's controls, as a callback receives them."""
Texts = list[str | None]
"""The values of the form's controls, in the same order as their ids."""


class Chosen(BaseModel):
    """The state of the Experiments page, which is kept in the store `experiment-chosen`.

    One form serves every experiment, so this remembers the inputs of those that are not shown.
    """

    current: str
    forms: dict[str, Inputs] = {}
    """The inputs of each experiment whose panel is mounted."""
    size: Size = "quick"
    replaced: Inputs | None = None
    """What Undo brings back to the current form."""

    @field_validator("current")
    @classmethod
    def _exists(cls, name: str) -> str:
        if name not in EXPERIMENTS:
            raise ValueError
        return name

    def typed(self, name: str, ids: Names, texts: Texts) -> Inputs:
        """An experiment's inputs: the text that is in the controls, and its stored own data."""
        values = {id.get("name", ""): each or "" for id, each in zip(ids, texts, strict=False)}
        return self.forms.get(name, Inputs(texts={})).model_copy(update={"texts": values})


def choice(kind: str, value: str, experiment: str) -> dict[str, str]:
    """The id of a button that puts other values into the form."""
    return {"choose": kind, "value": value, "of": experiment}


def offered(name: str) -> dict[str, Any]:
    """The parameters of an experiment that the page offers, with their defaults."""
    kind = EXPERIMENTS[name]
    hidden = (*OWN_NUMBERS, *kind.unused, *kind.not_on_page)
    return {key: value for key, value in defaults_of(kind).items() if key not in hidden}


def texts_of(name: str, values: Mapping[str, Any]) -> Values:
    """The text of each of an experiment's controls, from `values` or else from the defaults."""
    return {key: as_text(values.get(key, default)) for key, default in offered(name).items()}


def build(name: str, inputs: Inputs) -> Experiment:
    """Make the experiment that a form describes. An invalid value raises `InputError`."""
    return EXPERIMENTS[name](**inputs.texts | dict(inputs.numbers))


def is_hidden(parameter: str, inputs: Inputs) -> bool:
    """Whether to hide a control because it has no effect.

    That is so if its parameter is varied or compared, or if own data replaces it. The values to
    compare are hidden until a parameter to compare has been chosen.
    """
    family = inputs.texts.get("family")
    return (
        parameter in (inputs.texts.get("vary"), family)
        or (parameter == "family_values" and not family)
        or REPLACED_BY.get(parameter) in inputs.numbers
    )


@dataclass(frozen=True)
class FormCheck:
    """The outcome of validating a form. `problems` holds the error messages by parameter."""

    problems: dict[str, str]
    words: str
    """How long the job would take, or why it cannot run."""
    parameters: dict[str, Any] = field(default_factory=dict)
    """The parameters that the result would have, if the job can run."""

    @property
    def tone(self) -> str:
        """The CSS class in which to show `words`."""
        return "problem" if self.problems else "note"


def check_form(name: str, inputs: Inputs) -> FormCheck:
    """Validate a form, check it against the server's limits, and estimate the job's duration."""
    try:
        experiment = build(name, inputs)
        services().limits.check_size(experiment)
    except InputError as error:
        return FormCheck(error.problems, str(error))
    except JobError as error:
        return FormCheck({"": str(error)}, str(error))
    words = f"Takes about {wording.duration(services().seconds_for(experiment))}."
    return FormCheck({}, words, experiment.model_dump(exclude=set(FROM_FILES)))


class ExperimentForm(Form):
    """The controls of one experiment.

    Their ids are dictionaries, so that one callback can match the controls of every experiment.
    """

    def __init__(self, experiment: str, inputs: Inputs, check: FormCheck) -> None:
        super().__init__("experiment", EXPERIMENTS[experiment], inputs.texts)
        self._experiment, self._inputs, self._problems = experiment, inputs, check.problems
        self.locked = ("L",) if inputs.numbers else ()

    def id_of(self, name: str, part: str = "") -> Id:
        return {"part": part or "control", "of": self._experiment, "name": name}

    def layout(self) -> list[Component]:
        """The form's content: own data, the main parameters, and then the folded sections."""
        own = [name for name in self.fields if name not in (*fields_of(Setup), *TECHNICAL)]
        folds = {
            "Length and number of runs": self._grid(*TECHNICAL, explained=True),
            "Ring and start": self._grid(*RING_OPTIONS),
            "Noise and inertia": self._grid(*ROTOR_OPTIONS),
        }
        return [
            html.H2("Change it"),
            self._own_data(),
            div(*self._grid(*own, "sigma", "K"), classes="fields"),
            *(fold(title, div(*grid, classes="fields")) for title, grid in folds.items() if grid),
        ]

    def _own_data(self) -> Component:
        remove = button("Remove", id=choice("remove", "own", self._experiment))
        in_use = row(text(f"In use: {self._inputs.own}. They set the size of the ring."), remove)
        return div(in_use if self._inputs.numbers else None, classes="own-list")

    def _grid(self, *names: str, explained: bool = False) -> list[Component]:
        parts = []
        for name in (name for name in names if name in self.values):
            hidden = is_hidden(name, self._inputs)
            parts.append(self.control(name, id=self.id_of(name, "field"), hidden=hidden))
            if explained:
                parts.append(text(self.fields[name].parameter.help, classes="note"))
            parts.append(self.problem(name, self._problems.get(name)))
        return parts
