"""The parameters of the chosen experiment, and what is wrong with them."""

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
"""These are folded away, each with its explanation."""


Names = list[dict[str, str]]
Texts = list[str | None]


class Chosen(BaseModel):
    """The inputs of each experiment. One form serves them all, so the others wait here."""

    current: str
    forms: dict[str, Inputs] = {}
    """Of each experiment whose panel is mounted."""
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
        """An experiment's own data, with the text that is now in its controls."""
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
    """A text for every control: these values, or else the defaults."""
    return {key: as_text(values.get(key, default)) for key, default in offered(name).items()}


def build(name: str, inputs: Inputs) -> Experiment:
    return EXPERIMENTS[name](**inputs.texts | dict(inputs.numbers))


def is_hidden(parameter: str, inputs: Inputs) -> bool:
    """A parameter has no effect if it is varied or compared, or if own data replaces it."""
    family = inputs.texts.get("family")
    return (
        parameter in (inputs.texts.get("vary"), family)
        or (parameter == "family_values" and not family)
        or REPLACED_BY.get(parameter) in inputs.numbers
    )


@dataclass(frozen=True)
class Verdict:
    problems: dict[str, str]
    words: str
    """How long the job would take, or why it cannot run."""
    parameters: dict[str, Any] = field(default_factory=dict)
    """Those that its result would have, if it can run."""

    @property
    def tone(self) -> str:
        return "problem" if self.problems else "note"


def judge(name: str, inputs: Inputs) -> Verdict:
    try:
        experiment = build(name, inputs)
        services().limits.check_size(experiment)
    except InputError as error:
        return Verdict(error.problems, str(error))
    except JobError as error:
        return Verdict({"": str(error)}, str(error))
    words = f"Takes about {wording.duration(services().seconds_for(experiment))}."
    return Verdict({}, words, experiment.model_dump(exclude=set(FROM_FILES)))


class ExperimentForm(Form):
    """Its ids are patterns, so that one callback serves every experiment's controls."""

    def __init__(self, experiment: str, inputs: Inputs, verdict: Verdict) -> None:
        super().__init__("experiment", EXPERIMENTS[experiment], inputs.texts)
        self._experiment, self._inputs, self._problems = experiment, inputs, verdict.problems
        self.locked = ("L",) if inputs.numbers else ()

    def id_of(self, name: str, part: str = "") -> Id:
        return {"part": part or "control", "of": self._experiment, "name": name}

    def layout(self) -> list[Component]:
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
