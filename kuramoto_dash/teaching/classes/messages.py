"""The models that validate what the pages of students and teachers send to the server."""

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
"""A browser's key. A student's browser draws its own, so a repeated request joins only once."""
Name = Annotated[str, Field(pattern="^[0-9a-f]{1,32}$")]
Code = Annotated[str, limited_text("A code", 40)]
StudentId = Annotated[str, limited_text("A student ID", LONGEST_ID), AfterValidator(tidy_id)]
Stage = Literal["ramps", "guesses", "revealed"]
Verdict = Literal["faded", "jumped"]


class Sent(BaseModel, frozen=True, allow_inf_nan=False, defer_build=True):
    """The base class of the requests that a page sends, and of their parts."""


class Signed(Sent):
    """A request that carries its sender's secret key."""

    key: SecretKey


class Joining(Signed):
    """A request to join the class that has this `code`."""

    code: Code
    name: Annotated[str, limited_text("A nickname", LONGEST_NAME)] = ""
    student_id: StudentId = ""
    personal_code: Code | None = None
    """If given, the browser signs in as the existing student who has this code."""


class SentTry(Try):
    """A try, as a message from a student's outbox."""

    kind: Literal["try"]


class Point(Sent):
    """A student's verdict on their ramp, which puts the ramp on the class's map."""

    kind: Literal["point"]
    ramp: Count
    verdict: Verdict


class Guess(Sent):
    """A student's guess of where the star is."""

    kind: Literal["guess"]
    number: Count
    """One more than the page's last known guess, so that a delayed guess replaces no newer one."""
    sigma: Annotated[float, Field(ge=0, le=1)]
    K: Annotated[float, Field(ge=-1, le=1)]


class Envelope(Sent):
    """Validates one message as a try, a point or a guess, according to its `kind`."""

    message: Annotated[SentTry | Point | Guess, Field(discriminator="kind")]


class LessonPosition(Sent):
    """The lesson and step that a student has open. Only the latest position is stored."""

    lesson: Label | None
    step: Count = 0
    title: Label = ""


class Sync(Signed):
    """A student's regular poll, with any messages that are waiting to be stored."""

    messages: Annotated[dict[Name, Any], Field(max_length=50)]
    """Keyed by the page's name for each. They are validated singly, so a bad one blocks no other.
    """
    place: LessonPosition | None = None


class Mark(Sent):
    """A teacher's points for one answer. Points of None withdraw an earlier mark."""

    student: Count
    try_id: TryId
    kind: Literal["prediction", "number", "sentence"]
    points: Annotated[float, Field(ge=0, le=1000)] | None
    page: Name = "0"
    serial: Count = 0
    """Rises with each mark from one `page`, so that a delayed request undoes no newer mark."""


class Marks(Signed):
    """A batch of marks from a teacher's page."""

    marks: Annotated[list[Mark], Field(max_length=100)]


class Correction(Sent):
    """A teacher's correction of a student's ID."""

    student_id: StudentId


class Summons(Sent):
    """Where the teacher brings everyone: the map, a lesson's step, or a set-up of Explore."""

    to: Literal["map", "step", "setup"]
    lesson: Label = ""
    step: Count = 0
    values: Annotated[dict[str, Any], AfterValidator(_controls)] = {}


class Direction(Sent):
    """A teacher's change to the state of the class. A field that is None is left unchanged."""

    stage: Stage | None = None
    paused: bool | None = None
    closed: bool | None = None
    summons: Summons | None = None


def in_words(error: ValidationError) -> str:
    """Turn the first error of a failed validation into a message for the sender."""
    first = error.errors()[0]
    if isinstance(cause := first.get("ctx", {}).get("error"), InputError | TooLongError):
        return str(cause)
    field = ".".join(map(str, first["loc"]))
    text = f"This is not a request that the page sends ({field:.99}: {first['msg']:.99})."
    return printable(text)
