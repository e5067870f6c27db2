"""The format of a lesson. `docs/lessons.md` describes it for teachers."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, Field, model_validator

from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.model.parameters import OWN_NUMBERS
from kuramoto_dash.teaching.controls import Explore, Panel

VERSION = 1

SETTINGS = ("sigma", "K", "J", "L", "temperature", "inertia", "friction")
READINGS = {
    "live": ("r", "std_r", "neighbours", "locked", "kicks"),
    "run": ("mean_r", "std_r", "chi", "period"),
    "ramp": ("hysteresis", "loop_area", "forward_edge", "backward_edge"),
    "guess": ("guess_sigma", "guess_K", "miss", "star_sigma", "star_K"),
}
"""What each way of watching measures. An experiment's readings are the numbers in its summary."""

_CONDITION = re.compile(r"\s*(\w+)\s*(<=|>=|==|<|>)\s*([-+]?(?:\d+\.?\d*|\.\d+))\s*")


def _parse_condition(text: Any) -> tuple[str, str, float]:
    match = _CONDITION.fullmatch(text.replace("−", "-")) if isinstance(text, str) else None
    if match is None:
        raise ValueError(f'“{text}” is not a condition such as "r < 0.2"')
    return match[1], match[2], float(match[3])


def _check_controls(values: dict[str, Any]) -> dict[str, Any]:
    return Explore(**values).model_dump(include=set(values) - set(OWN_NUMBERS))


Condition = Annotated[tuple[str, str, float], BeforeValidator(_parse_condition)]
Controls = Annotated[dict[str, Any], AfterValidator(_check_controls)]
Text = Annotated[str, Field(min_length=1)]


class _Part(BaseModel, extra="forbid", frozen=True):
    pass


class Outcome(_Part):
    when: list[Condition] = []
    choice: int | None = None
    """The prediction that this outcome bears out, counted from 1."""
    says: Text


class Step(_Part):
    title: Text
    text: Text
    setup: Controls | None = None
    """Restart the ring with these controls. Without it, the ring goes on as it is."""
    look: Panel = "oscillators"
    picture: Literal["coupling"] | None = None
    hide_map: bool = False
    question: Text
    choices: Annotated[list[Text], Field(min_length=2)]
    task: Text
    do: Controls = {}
    """What the button sets, for a student who would rather not do it by hand."""
    press: Literal["kick", "restart"] | None = None
    watch: Literal["live", "run", "ramp", "guess", "experiment"] = "live"
    experiment: dict[str, Any] | None = None
    ready: list[Condition] = []
    """What must hold before the step measures."""
    wait: Annotated[float, Field(gt=0, le=1e5)] = 80
    outcomes: Annotated[list[Outcome], Field(min_length=1)]

    @model_validator(mode="after")
    def _agree(self) -> Self:
        if (self.watch == "experiment") != (self.experiment is not None):
            raise ValueError('watch = "experiment" and an experiment table go together')
        if self.experiment is not None:
            values = dict(self.experiment)
            if (name := str(values.pop("name", ""))) not in EXPERIMENTS:
                raise ValueError(f"experiment.name must be one of {', '.join(EXPERIMENTS)}")
            EXPERIMENTS[name](**values)
        self._check_names("ready", [name for name, _, _ in self.ready])
        for number, outcome in enumerate(self.outcomes, 1):
            if outcome.choice is not None and not 1 <= outcome.choice <= len(self.choices):
                raise ValueError(f"outcome {number}: there is no choice {outcome.choice}")
            names = [name for name, _, _ in outcome.when] + re.findall(r"\{(\w+)\}", outcome.says)
            self._check_names(f"outcome {number}", names)
        return self

    def _check_names(self, place: str, names: list[str]) -> None:
        known = SETTINGS + READINGS.get(self.watch, tuple(names))
        if unknown := [name for name in names if name not in known]:
            raise ValueError(f"{place}: “{unknown[0]}” is not one of {', '.join(known)}")


class Lesson(_Part):
    version: int
    title: Text
    summary: Text
    minutes: Annotated[int, Field(ge=1)]
    steps: Annotated[list[Step], Field(min_length=1)]
    ending: Text
    ending_look: Panel = "oscillators"
