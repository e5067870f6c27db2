"""What the pages of a class send."""

import re
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, Field

from kuramoto_dash.model.parameters import OWN_NUMBERS
from kuramoto_dash.teaching.classes.limits import LONGEST_ANSWER, LONGEST_NAME, LimitError
from kuramoto_dash.teaching.controls import Explore

# Control codes, halves of surrogate pairs, and the marks that reverse the text around them.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")


def _text(what: str, longest: int) -> BeforeValidator:
    def cleaned(value: Any) -> Any:
        if not isinstance(value, str):
            return value
        if len(value) > longest:
            raise LimitError(f"{what} may have {longest} characters, and this has {len(value)}.")
        return _UNPRINTABLE.sub("", value).strip()

    return BeforeValidator(cleaned)


def _controls(values: dict[str, Any]) -> dict[str, Any]:
    return Explore(**values).model_dump(include=set(values) - set(OWN_NUMBERS))


Key = Annotated[str, Field(pattern="^[0-9a-f]{32}$")]
"""Drawn by the browser, so that a request that is sent twice starts or joins only once."""
Label = Annotated[str, _text("The name of a lesson or a step", 300)]
Count = Annotated[int, Field(ge=0, lt=2**31)]
Stage = Literal["ramps", "guesses", "revealed"]
Verdict = Literal["faded", "jumped"]


class _Sent(BaseModel, frozen=True, allow_inf_nan=False, defer_build=True):
    pass


class Signed(_Sent):
    key: Key


class Joining(Signed):
    code: Annotated[str, _text("A class's code", 40)]
    name: Annotated[str, _text("A nickname", LONGEST_NAME)] = ""


class Progress(_Sent):
    """Where a student is in the lessons, with the prediction and the answer given there."""

    kind: Literal["progress"]
    made: float
    """By the student's own clock, so that a message that arrives late replaces no newer one."""
    lesson: Label | None
    step: Count = 0
    title: Label = ""
    choice: Count | None = None
    answer: Annotated[float | str | None, _text("An answer", LONGEST_ANSWER)] = None


class Point(_Sent):
    kind: Literal["point"]
    ramp: Count
    verdict: Verdict


class Guess(_Sent):
    kind: Literal["guess"]
    made: float
    sigma: Annotated[float, Field(ge=0, le=1)]
    K: Annotated[float, Field(ge=-1, le=1)]


Message = Annotated[Progress | Point | Guess, Field(discriminator="kind")]


class Sync(Signed):
    message: Message | None = None


class Watching(Signed):
    since: Count = 0


class AboutRamp(Signed):
    ramp: Count


class Hiding(AboutRamp):
    hidden: bool


class Summons(_Sent):
    """Where everyone is brought: to the map, to a lesson's step, or to a set-up of Explore."""

    to: Literal["map", "step", "setup"]
    lesson: Label = ""
    step: Count = 0
    values: Annotated[dict[str, Any], AfterValidator(_controls)] = {}


class Direction(Signed):
    stage: Stage | None = None
    paused: bool | None = None
    summons: Summons | None = None
