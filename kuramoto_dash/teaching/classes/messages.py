"""What the pages of a class send."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, Field, ValidationError

from kuramoto_dash.errors import InputError
from kuramoto_dash.model.parameters import OWN_NUMBERS
from kuramoto_dash.teaching.classes.limits import LONGEST_ID, LONGEST_NAME
from kuramoto_dash.teaching.controls import Explore
from kuramoto_dash.teaching.identity import tidy_id
from kuramoto_dash.teaching.tries import (
    Count,
    Label,
    TooLongError,
    Try,
    TryId,
    limited_text,
    printable,
)


def _controls(values: dict[str, Any]) -> dict[str, Any]:
    return Explore(**values).model_dump(include=set(values) - set(OWN_NUMBERS))


SecretKey = Annotated[str, Field(pattern="^[0-9a-f]{32}$")]
"""A student's is drawn by the browser, so that a request that is sent twice joins only once."""
Name = Annotated[str, Field(pattern="^[0-9a-f]{1,32}$")]
Code = Annotated[str, limited_text("A code", 40)]
StudentId = Annotated[str, limited_text("A student ID", LONGEST_ID), AfterValidator(tidy_id)]
Stage = Literal["ramps", "guesses", "revealed"]
Verdict = Literal["faded", "jumped"]


class Sent(BaseModel, frozen=True, allow_inf_nan=False, defer_build=True):
    pass


class Signed(Sent):
    key: SecretKey


class Joining(Signed):
    code: Code
    name: Annotated[str, limited_text("A nickname", LONGEST_NAME)] = ""
    student_id: StudentId = ""
    personal_code: Code | None = None
    """With it, this browser becomes a student who is in the class already."""


class SentTry(Try):
    kind: Literal["try"]


class Point(Sent):
    kind: Literal["point"]
    ramp: Count
    verdict: Verdict


class Guess(Sent):
    kind: Literal["guess"]
    number: Count
    """One more than the last that the page knew of, so that a straggler replaces no newer one."""
    sigma: Annotated[float, Field(ge=0, le=1)]
    K: Annotated[float, Field(ge=-1, le=1)]


class Envelope(Sent):
    message: Annotated[SentTry | Point | Guess, Field(discriminator="kind")]


class LessonPosition(Sent):
    """Where a student is in the lessons. It is no work, so a later one replaces it."""

    lesson: Label | None
    step: Count = 0
    title: Label = ""


class Sync(Signed):
    messages: Annotated[dict[Name, Any], Field(max_length=50)]
    """By the page's name for each. They are judged singly, so that a bad one holds up none."""
    place: LessonPosition | None = None


class Mark(Sent):
    """A teacher's points for one answer. None takes an earlier mark back."""

    student: Count
    try_id: TryId
    kind: Literal["prediction", "number", "sentence"]
    points: Annotated[float, Field(ge=0, le=1000)] | None
    page: Name = "0"
    serial: Count = 0
    """Each of a page's marks has a higher one, so a request that arrives late undoes nothing."""


class Marks(Signed):
    marks: Annotated[list[Mark], Field(max_length=100)]


class Correction(Sent):
    student_id: StudentId


class Summons(Sent):
    """Where everyone is brought: to the map, to a lesson's step, or to a set-up of Explore."""

    to: Literal["map", "step", "setup"]
    lesson: Label = ""
    step: Count = 0
    values: Annotated[dict[str, Any], AfterValidator(_controls)] = {}


class Direction(Sent):
    stage: Stage | None = None
    paused: bool | None = None
    closed: bool | None = None
    summons: Summons | None = None


def in_words(error: ValidationError) -> str:
    first = error.errors()[0]
    if isinstance(cause := first.get("ctx", {}).get("error"), InputError | TooLongError):
        return str(cause)
    field = ".".join(map(str, first["loc"]))
    text = f"This is not a request that the page sends ({field:.99}: {first['msg']:.99})."
    return printable(text)
