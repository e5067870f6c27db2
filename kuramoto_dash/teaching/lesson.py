"""The format of a lesson file, and the items in a lesson that can be marked.

These models validate a lesson's TOML. `docs/reference/lessons.md` describes it for teachers.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    Field,
    SerializerFunctionWrapHandler,
    ValidationInfo,
    model_serializer,
    model_validator,
)

from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.model.parameters import OWN_NUMBERS
from kuramoto_dash.teaching.controls import Explore, Panel
from kuramoto_dash.teaching.markup.prose import Prose, typeset

VERSIONS = (1, 2)
"""The text of version 1 is plain, and that of version 2 is Markdown with formulas."""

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


def _markdown(**options: bool) -> AfterValidator:
    """Make a validator that typesets a text, if the context of the validation asks for that."""

    def convert(text: str, info: ValidationInfo) -> str:
        return typeset(text, **options) if info.context and info.context["markdown"] else text

    return AfterValidator(convert)


Condition = Annotated[tuple[str, str, float], BeforeValidator(_parse_condition)]
Controls = Annotated[dict[str, Any], AfterValidator(_check_controls)]
Text = Annotated[str, Field(min_length=1)]
Line = Annotated[Text, _markdown(inline=True)]
Paragraphs = Annotated[Text, _markdown()]
Points = Annotated[float, Field(ge=0, le=1000)]
Language = Annotated[str, AfterValidator(_check_language)]
StepNumber = Annotated[int, Field(ge=1)]
Location = tuple[int | str, ...]


class _Part(BaseModel, extra="forbid", frozen=True):
    def _members(self) -> Iterator[tuple[Location, Any]]:
        for name, value in self:
            if isinstance(value, list):
                yield from (((name, index), each) for index, each in enumerate(value))
            else:
                yield (name,), value

    def prose(self) -> Iterator[tuple[Location, Prose]]:
        """Yield every typeset text in this part and in the parts within it, with its location."""
        for location, value in self._members():
            if isinstance(value, Prose):
                yield location, value
            elif isinstance(value, _Part):
                yield from (((*location, *inner), text) for inner, text in value.prose())

    @model_serializer(mode="wrap", when_used="json")
    def _with_typeset_forms(self, usual: SerializerFunctionWrapHandler) -> dict[str, Any]:
        """Add the table `typeset`, in which the page looks up each of this part's plain texts."""
        texts = (value for _, value in self._members() if isinstance(value, Prose))
        return {**usual(self), "typeset": {text: text.nodes for text in texts if text.has_markup}}


class StepOutcome(_Part):
    """One possible result of a step: its conditions, and the reply that the student reads."""

    when: list[Condition] = []
    choice: int | None = None
    """The prediction that this outcome confirms, counted from 1."""
    says: Annotated[Text, _markdown(readings=True)]
    retry: bool = False
    """Whether this outcome means that the try went wrong, which leaves the step unfinished."""

    @property
    def readings(self) -> list[str]:
        """The names of the readings that it tests or quotes. It holds only if all are known."""
        return list(dict.fromkeys([name for name, _, _ in self.when] + _NAME.findall(self.says)))


class Ask(_Part):
    """A question that the student answers with a number or a sentence.

    A number is right if it lies `within` that distance of the value to `expect`, or of the
    student's own measurement of a `reading`. Without `within`, the answer is a sentence.
    """

    prompt: Line
    reading: str | None = None
    expect: Annotated[float, Field(allow_inf_nan=False, strict=True)] | None = None
    within: Annotated[float, Field(gt=0, allow_inf_nan=False)] | None = None

    @model_validator(mode="after")
    def _agree(self) -> Self:
        if (self.reading is not None) + (self.expect is not None) != (self.within is not None):
            raise ValueError("a number needs within, together with either reading or expect")
        return self


class Step(_Part):
    """One step of a lesson: a text, with an optional prediction, task and question."""

    id: Text | None = None
    """The name under which tries and marks are stored. The default is the title."""
    title: Line
    text: Paragraphs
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
    question: Line | None = None
    choices: list[Line] = []
    task: Line | None = None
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
        if isinstance(self.question, Prose) and len(set(self.choices)) < len(self.choices):
            raise ValueError("two choices have the same words, so answers cannot tell them apart")
        if (self.task or self.question) and not self.outcomes:
            raise ValueError("a step with a task or a question needs outcomes")
        measures = self.ready or self.first or self.do or self.press or self.watch != "live"
        reads = (self.ask and self.ask.reading) or any(
            outcome.readings or outcome.retry for outcome in self.outcomes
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
            self._check_names(f"outcome {number}", outcome.readings)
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
    title: Line
    summary: Line
    minutes: Annotated[int, Field(ge=1)]
    language: Language = "en"
    prediction_points: Points = 0.1
    steps: Annotated[list[Step], Field(min_length=1)]
    ending: Paragraphs
    ending_look: Panel = "oscillators"
    sources: list[Paragraphs] = []
    retired: list[Retired] = []

    @model_validator(mode="after")
    def _steps_fit(self) -> Self:
        ids = self.step_ids()
        for number, step in enumerate(self.steps, 1):
            if step.id and ids.count(step.id) > 1:
                raise ValueError(f"step {number}: another step has the id or title “{step.id}”")
            if self.version == 1 and step.ask and step.ask.expect is not None:
                raise ValueError(f"step {number}: expect needs version = 2")
        return self

    def titles(self) -> list[str]:
        """Return each step's title. A repeated title gets a number, as in "Why (2)"."""
        titles = [step.title for step in self.steps]
        counts = [titles[: index + 1].count(title) for index, title in enumerate(titles)]
        return [f"{t} ({n})" if n > 1 else t for t, n in zip(titles, counts, strict=True)]

    def scenes(self) -> list[dict[str, Any]]:
        """Return the controls with which each step begins, if every earlier task was done.

        Those at their defaults may be left out. `sceneOf` in `lessons/logic/scenes.js` is the same.
        """
        scenes: list[dict[str, Any]] = []
        left: dict[str, Any] = {}
        for step in self.steps:
            scenes.append(left if step.setup is None else step.setup)
            left = scenes[-1] | step.do
        return scenes

    def step_ids(self) -> list[str]:
        """Return the name under which each step's tries and marks are stored."""
        return [step.id or title for step, title in zip(self.steps, self.titles(), strict=True)]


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
    kind: Literal["number", "sentence"] = "number" if ask.within else "sentence"
    points = ANSWER_POINTS[kind] if step.points is None else step.points
    if ask.reading:
        model = f"Within {ask.within:g} of the student's own measurement"
    elif ask.within:
        model = f"Within {ask.within:g} of {ask.expect:g}"
    else:
        model = _NAME.sub("…", step.outcomes[0].says) if step.outcomes else ""
    return Item(id, title, kind, ask.prompt, model, points, needs_right=kind == "number")
