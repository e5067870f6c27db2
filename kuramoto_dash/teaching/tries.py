"""The definition of a try: one attempt by a student at one step of a lesson.

This is the only definition of a try's fields. The server validates a class's tries against it,
`kuramoto-dash mark` reads lab books with it, and `python -m tools.try_fields` generates the
JavaScript copy from it.
"""

import re
from types import NoneType
from typing import Annotated, Any, Literal, get_args, get_origin

from pydantic import BaseModel, BeforeValidator, Field

LONGEST_ANSWER = 2000

# Control codes, halves of surrogate pairs, and the marks that reverse the text around them.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069\ufffe\uffff]"
)


def printable(text: str) -> str:
    """Remove the characters that would corrupt a file or act as commands to a terminal."""
    return _UNPRINTABLE.sub("", text)


class TooLongError(ValueError):
    """A text is longer than its limit. The message is meant for the person who wrote the text."""


def limited_text(what: str, longest: int) -> BeforeValidator:
    """Make a validator that cleans a text, and refuses one of more than `longest` characters.

    `what` names the text in the error message, as in "An answer".
    """

    def cleaned(value: Any) -> Any:
        if not isinstance(value, str):
            return value
        if len(value) > longest:
            raise TooLongError(
                f"{what} may have at most {longest} characters, but this one has {len(value)}."
            )
        return printable(value).strip()

    return BeforeValidator(cleaned)


def _shortened(value: Any) -> Any:
    return printable(value[:LONGEST_ANSWER]) if isinstance(value, str) else value


Label = Annotated[str, limited_text("The name of a lesson or a step", 300)]
TryId = Annotated[str, limited_text("A try's id", 400)]
Count = Annotated[int, Field(ge=0, lt=2**31)]
Wording = Annotated[str | None, BeforeValidator(_shortened)]
"""Text from the lesson. It is cut short if too long, because the student is not to blame for it."""


class Try(BaseModel, frozen=True, defer_build=True):
    """One attempt by a student at one step of a lesson.

    A field is None until it is known, and never changes after that.
    """

    id: Annotated[TryId, Field(min_length=1)]
    lesson: Label
    """The name of the lesson's file."""
    step_id: Label | None = None
    """The id of the step, which can stay the same when the step's title is reworded."""
    title: Label
    step: Count | None = None
    """The step's position in the lesson when the try was made, counted from 0."""
    number: Count | None = None
    """The position of this try among the student's tries at the step, counted from 1."""
    made_for: Literal["practice", "assignment", "class"] | None = None
    seed: Annotated[int, Field(ge=0, lt=2**53)] | None = None
    question: Wording = None
    prediction: Wording = None
    choice: Count | None = None
    """The position of the prediction among the choices, from 1."""
    prediction_right: bool | None = None
    prompt: Wording = None
    answer: Annotated[str | None, limited_text("An answer", LONGEST_ANSWER)] = None
    answer_kind: Literal["number", "sentence"] | None = None
    answer_right: bool | None = None
    answer_shown: bool | None = None
    """Whether the student asked to see the answer instead of giving one."""
    measurement: Wording = None
    verdict: Wording = None
    help: Wording = None
    """The label of the button with which the student asked for help."""
    done: bool | None = None


def _plain_type(annotation: Any) -> type:
    """The `str`, `int` or `bool` inside an annotation."""
    if not (parts := [part for part in get_args(annotation) if part is not NoneType]):
        plain: type = annotation
        return plain
    return type(parts[0]) if get_origin(annotation) is Literal else _plain_type(parts[0])


FIELD_TYPES = {name: _plain_type(field.annotation) for name, field in Try.model_fields.items()}
