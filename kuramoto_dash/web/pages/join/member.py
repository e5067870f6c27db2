"""What the scripts tell the Join page about the student, through the store `class-member`."""

from dash import Input, State
from pydantic import BaseModel, Field

from kuramoto_dash.teaching.classes.messages import Signed, Stage, Verdict
from kuramoto_dash.teaching.tries import Count

CHANGED, MEMBER = Input("class-member", "data"), State("class-member", "data")


class Who(BaseModel):
    """A student who has joined, with their class's code and its present stage."""

    code: str
    student: int
    name: str
    personal_code: str = ""
    stage: Stage
    is_elsewhere: bool = False
    """Whether the teacher has brought the class to a lesson or to Explore."""


class Member(Signed):
    """This browser's key, who it belongs to, and what is still waiting in its outbox.

    Before the student joins, `who` is None, and the key is the one with which they will join.
    """

    who: Who | None = None
    unsent_verdicts: dict[Count, Verdict] = Field(default_factory=dict)
    """The verdicts, "faded" or "jumped", that are still in the outbox, by the ramp's number."""
    has_unsent_guess: bool = False
    earlier_work: str = ""
    """A summary of the work that was open before joining, until the student says whose it is."""
