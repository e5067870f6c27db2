"""The format of a lesson file, and the items in a lesson that can be marked.

These models validate a lesson's TOML. `docs/reference/lessons.md` describes it for teachers.
"""

import operator
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, Field, model_validator

from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.model.parameters import OWN_NUMBERS
from kuramoto_dash.teaching.controls import Explore, Panel

VERSION = 1

SETTINGS = ("sigma", "K", "J", "L", "temperature", "inertia", "friction")
_EXTREMES = [
    f"{end}_{name}" for name in ("r", "sigma", "K", "valleys") for end in ("lowest", "highest")
]
READINGS = {
    "live": (
        "r",
        "std_r",
        "neighbours",
        "locked",
        "kicks",
        "grabs",
        "valleys",
        "valley",
        *("Z", "Z_up", "Z_down", "Z_gap"),
        *_EXTREMES,
    ),
    "run": ("mean_r", "std_r", "chi", "period"),
    "ramp": ("hysteresis", "loop_area", "forward_edge", "backward_edge", "drop", "drop_at"),
    "guess": ("guess_sigma", "guess_K", "miss", "star_sigma", "star_K"),
}
"""The quantities that a step can measure, for each value of its `watch`.

A step that watches an experiment reads the numbers in that experiment's summary instead.
"""

ANSWER_POINTS = {"number": 1.0, "sentence": 3.0}
"""The points for each kind of answer, in a step that does not set its own."""

BUTTONS = ("kick", "restart", "reseed", "ramp", "run")
NOT_FOR_STEPS = ("view", "panel", "second_panel", *OWN_NUMBERS)
Shown = Literal["circle", "ring", "trace", Panel]
"""A card or half a card: `circle` and `ring` are in `oscillators`, and `trace` is in `series`."""

_SIGNS = {
    "<": operator.lt,
    "<=": operator.le,
    "==": operator.eq,
    ">=": operator.ge,
    ">": operator.gt,
}
_NAME = re.compile(r"\{(\w+)\}")
_CONDITION = re.compile(r"\s*(\w+)\s*(<=|>=|==|<|>)\s*([-+]?(?:\d+\.?\d*|\.\d+))\s*")


def _parse_condition(text: Any) -> tuple[str, str, float]:
    match = _CONDITION.fullmatch(re.sub("[−–—]", "-", text)) if isinstance(text, str) else None
    if match is None:
        raise ValueError(f'“{text}” is not a condition such as "r < 0.2"')
    return match[1], match[2], float(match[3])


def _check_controls(values: dict[str, Any]) -> dict[str, Any]:
    return Explore(**values).model_dump(include=set(values) - set(OWN_NUMBERS))


def _check_offered(name: str) -> str:
    known = [*BUTTONS, *(field for field in Explore.model_fields if field not in NOT_FOR_STEPS)]
    if name not in known:
        raise ValueError(f"“{name}” is not one of {', '.join(known)}")
    return name


def _check_picks(picks: dict[str, list[Any]]) -> dict[str, list[Any]]:
    return {
        name: [_check_controls({_check_offered(name): value})[name] for value in values]
        for name, values in picks.items()
    }


def _check_language(tag: str) -> str:
    if not re.fullmatch(r"[A-Za-z]{2,3}([-_][A-Za-z0-9]{1,8})*", tag):
        raise ValueError(f'“{tag}” is not a language\'s code, such as "de" or "pt-BR"')
    return tag.replace("_", "-")


Condition = Annotated[tuple[str, str, float], BeforeValidator(_parse_condition)]
Controls = Annotated[dict[str, Any], AfterValidator(_check_controls)]
Text = Annotated[str, Field(min_length=1)]
Points = Annotated[float, Field(ge=0, le=1000)]
Language = Annotated[str, AfterValidator(_check_language)]
StepNumber = Annotated[int, Field(ge=1)]


class _Part(BaseModel, extra="forbid", frozen=True):
    pass


class StepOutcome(_Part):
    """One possible result of a step: its conditions, and the reply that the student reads."""

    when: list[Condition] = []
    choice: int | None = None
    """The prediction that this outcome confirms, counted from 1."""
    says: Text
    retry: bool = False
    """Whether this outcome means that the try went wrong, which leaves the step unfinished."""


class Ask(_Part):
    """A question that the student answers with a number or a sentence.

    With a `reading`, the answer is a number, and is right if it lies `within` that distance of the
    student's own measurement. Without one, the answer is a sentence.
    """

    prompt: Text
    reading: str | None = None
    within: Annotated[float, Field(gt=0, allow_inf_nan=False)] | None = None

    @model_validator(mode="after")
    def _agree(self) -> Self:
        if (self.reading is None) != (self.within is None):
            raise ValueError("give both reading and within for a number, or neither for a sentence")
        return self


class Step(_Part):
    """One step of a lesson: a text, with an optional prediction, task and question."""

    id: Text | None = None
    """The name under which tries and marks are stored. The default is the title."""
    title: Text
    text: Text
    setup: Controls | None = None
    """The controls with which the ring restarts. If it is not given, the ring keeps running."""
    look: Panel = "oscillators"
    panels: Annotated[list[Shown], Field(min_length=1, max_length=2)] | None = None
    """The only panels to show. By default, four of Explore's cards are shown."""
    controls: list[Annotated[str, AfterValidator(_check_offered)]] | None = None
    """The controls that may be changed, besides `picks`. If neither is given, all of them may."""
    picks: Annotated[dict[str, list[Any]], AfterValidator(_check_picks)] = {}
    """Controls that are offered as a row of values."""
    equation: Literal["pace", "crowd", "neighbours"] | None = None
    """Show the equation as far as this term."""
    picture: Literal["coupling", "zigzag", "echo", "valleys"] | None = None
    hide_map: bool = False
    question: Text | None = None
    choices: list[Text] = []
    task: Text | None = None
    do: Controls = {}
    """The controls that “Do it for me” sets, for a student who would rather not set them."""
    press: Literal["kick", "restart", "grab"] | None = None
    watch: Literal["live", "run", "ramp", "guess", "experiment"] = "live"
    experiment: dict[str, Any] | None = None
    first: list[Condition] = []
    """Conditions that the ring must reach by itself before the task is set."""
    ready: list[Condition] = []
    """Conditions that must hold before the step takes its measurement."""
    wait: Annotated[float, Field(gt=0, le=1e5)] = 80
    ask: Ask | None = None
    outcomes: list[StepOutcome] = []
    points: Points | None = None
    """What the answer is worth, or the prediction in a step that asks for no answer."""
    was: StepNumber | None = None
    """The step's number in progress of version 1, needed if the lesson has changed since then."""

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if (self.question or self.choices) and not (self.question and len(self.choices) >= 2):
            raise ValueError("a question needs at least two choices, and choices need a question")
        if (self.task or self.question) and not self.outcomes:
            raise ValueError("a step with a task or a question needs outcomes")
        measures = self.ready or self.first or self.do or self.press or self.watch != "live"
        reads = (self.ask and self.ask.reading) or any(
            outcome.when or outcome.retry or _NAME.search(outcome.says) for outcome in self.outcomes
        )
        if (measures or reads) and not self.task:
            raise ValueError("a step that measures something needs a task")
        if self.points is not None and not (self.ask or self.question):
            raise ValueError("points need a question or an ask table in the same step")
        if self.first and self.watch != "live":
            raise ValueError('first can be used only with watch = "live"')
        return self

    @model_validator(mode="after")
    def _agree(self) -> Self:
        if (self.watch == "experiment") != (self.experiment is not None):
            raise ValueError('give both watch = "experiment" and an experiment table, or neither')
        if self.experiment is not None:
            values = dict(self.experiment)
            if (name := str(values.pop("name", ""))) not in EXPERIMENTS:
                raise ValueError(f"experiment.name must be one of {', '.join(EXPERIMENTS)}")
            EXPERIMENTS[name](**values)
        self._check_names("ready", [name for name, _, _ in self.ready])
        self._check_names("first", [name for name, _, _ in self.first])
        self._check_names("ask", [self.ask.reading] if self.ask and self.ask.reading else [])
        for number, outcome in enumerate(self.outcomes, 1):
            if outcome.choice is not None and not 1 <= outcome.choice <= len(self.choices):
                raise ValueError(f"outcome {number}: there is no choice {outcome.choice}")
            names = [name for name, _, _ in outcome.when] + _NAME.findall(outcome.says)
            self._check_names(f"outcome {number}", names)
        return self

    def _check_names(self, where: str, names: list[str]) -> None:
        known = SETTINGS + READINGS.get(self.watch, tuple(names))
        if unknown := [name for name in names if name not in known]:
            raise ValueError(f"{where}: “{unknown[0]}” is not one of {', '.join(known)}")


class Retired(_Part):
    """The old wording of a step that has been removed, or that asks a different question.

    Stored progress of versions 1 and 2 holds answers without their questions, so the lesson has to
    supply them.
    """

    title: Text
    question: Text | None = None
    choices: list[Text] = []
    prompt: Text | None = None
    was: StepNumber | None = None
    """The step's number in progress of version 1, if that version's answers had this wording."""


class Lesson(_Part):
    """The validated content of one lesson file."""

    version: int
    title: Text
    summary: Text
    minutes: Annotated[int, Field(ge=1)]
    language: Language = "en"
    prediction_points: Points = 0.1
    steps: Annotated[list[Step], Field(min_length=1)]
    ending: Text
    ending_look: Panel = "oscillators"
    sources: list[Text] = []
    retired: list[Retired] = []

    @model_validator(mode="after")
    def _ids_differ(self) -> Self:
        ids = self.step_ids()
        for number, step in enumerate(self.steps, 1):
            if step.id and ids.count(step.id) > 1:
                raise ValueError(f"step {number}: another step has the id or title “{step.id}”")
        return self

    def titles(self) -> list[str]:
        """Return each step's title. A repeated title gets a number, as in "Why (2)"."""
        titles = [step.title for step in self.steps]
        counts = [titles[: index + 1].count(title) for index, title in enumerate(titles)]
        return [f"{t} ({n})" if n > 1 else t for t, n in zip(titles, counts, strict=True)]

    def step_ids(self) -> list[str]:
        """Return the name under which each step's tries and marks are stored."""
        return [step.id or title for step, title in zip(self.steps, self.titles(), strict=True)]

    def dead_ends(self) -> Iterator[str]:
        """Yield a message for each step that waits for a setting that “Do it for me” does not make.

        Such a step is valid and loads, but a student who uses the button cannot finish it.
        """
        defaults = Explore().model_dump()
        controls = defaults
        for number, step in enumerate(self.steps, 1):
            controls = (controls if step.setup is None else defaults | step.setup) | step.do
            for name, sign, limit in step.ready if step.watch in ("live", "run", "ramp") else ():
                if name in SETTINGS and not _SIGNS[sign](controls[name], limit):
                    yield (
                        f"step {number}: it waits for {name} {sign} {limit:g}, "
                        f"but its “setup” and “do” leave {name} at {controls[name]:g}."
                    )


@dataclass(frozen=True)
class Item:
    """A prediction, number or sentence in a lesson that can be marked."""

    step_id: str
    title: str
    kind: Literal["prediction", "number", "sentence"]
    question: str
    model_answer: str
    """The expected answer. It is empty for a prediction that may come out either way."""
    points: float
    needs_right: bool = False
    """Whether only a right answer earns the points. Otherwise any prediction earns them."""


def items_of(lesson: Lesson) -> list[Item]:
    """List the items that can be marked, in the order in which a student meets them."""
    items = []
    for id, title, step in zip(lesson.step_ids(), lesson.titles(), lesson.steps, strict=True):
        if question := step.question:
            own = None if step.ask else step.points
            points = lesson.prediction_points if own is None else own
            is_quiz = own is not None and not step.task
            items.append(
                Item(id, title, "prediction", question, _confirmed_choice(step), points, is_quiz)
            )
        if step.ask:
            items.append(_answer_item(id, title, step, step.ask))
    return items


def _confirmed_choice(step: Step) -> str:
    """Return the one choice that the step's outcomes confirm, or "" if there is not exactly one."""
    choices = {outcome.choice for outcome in step.outcomes if outcome.choice}
    return step.choices[choices.pop() - 1] if len(choices) == 1 else ""


def _answer_item(id: str, title: str, step: Step, ask: Ask) -> Item:
    kind: Literal["number", "sentence"] = "number" if ask.reading else "sentence"
    points = ANSWER_POINTS[kind] if step.points is None else step.points
    if ask.reading:
        model = f"Within {ask.within:g} of the student's own measurement"
    else:
        model = _NAME.sub("…", step.outcomes[0].says) if step.outcomes else ""
    return Item(id, title, kind, ask.prompt, model, points, needs_right=kind == "number")
