"""What the student's outbox tells the page."""

from dash import Input, State
from pydantic import BaseModel, Field

from kuramoto_dash.teaching.classes.messages import Signed, Stage, Verdict
from kuramoto_dash.teaching.tries import Count

CHANGED, MEMBER = Input("class-member", "data"), State("class-member", "data")


class Who(BaseModel):
    code: str
    student: int
    name: str
    personal_code: str = ""
    stage: Stage
    is_elsewhere: bool = False
    """The teacher has brought the class to a lesson or to Explore."""


class Member(Signed):
    """Before joining, there is only the key that will be used."""

    who: Who | None = None
    unsent_verdicts: dict[Count, Verdict] = Field(default_factory=dict)
    """By ramp."""
    has_unsent_guess: bool = False
    earlier_work: str = ""
    """A summary of the work that was open before joining, until the student says whose it is."""
