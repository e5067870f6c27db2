"""The controls of the Explore page, which links, presets and lessons set."""

from typing import Annotated, Literal

from kuramoto_dash.experiments.base import Duration
from kuramoto_dash.experiments.ramp import Dwell, RampVariable
from kuramoto_dash.experiments.ranges import Points, RangeStart, RangeStop
from kuramoto_dash.model.declaration import Parameter
from kuramoto_dash.model.parameters import Setup

SPEEDS = {"slow": 4, "normal": 20, "fast": 100, "fastest": 500}
"""For each speed of the live ring, the units of model time that pass in one second."""

Panel = Literal["oscillators", "why", "map", "series", "ramp"]


class Explore(Setup):
    """The value of every control on the Explore page.

    A link omits the controls that have their default values, so a default must never change.
    """

    vary: RampVariable = "sigma"
    start: RangeStart = None
    stop: RangeStop = None
    points: Points = 21
    dwell: Dwell = 500.0
    duration: Duration = 5000.0
    speed: Annotated[
        Literal["slow", "normal", "fast", "fastest"],
        Parameter(
            "", "Speed", "How fast the model's time passes: 4, 20, 100 or 500 units a second."
        ),
    ] = "normal"
    show: Annotated[
        Literal["ring", "zigzag", "history", "frequencies", "momenta", "none"],
        Parameter(
            "",
            "Second view",
            "What is drawn beside the phase circle. Zigzag also replaces the circle.",
        ),
    ] = "ring"
    layer: Annotated[
        Literal["r_aligned", "r_random", "chi", "both", "amplitude", "two_lines", "paper"],
        Parameter("", "Shading", "What the shading of the phase diagram shows."),
    ] = "r_aligned"
    view: Annotated[
        Literal["page", "projector", "embed"],
        Parameter("", "View", "The whole page, or chosen panels for a projector or a course page."),
    ] = "page"
    panel: Annotated[
        Panel, Parameter("", "First panel", "The panel that a projector or a course page shows.")
    ] = "oscillators"
    second_panel: Annotated[
        Literal["none", Panel],
        Parameter("", "Second panel", "The panel that is shown beside the first."),
    ] = "series"
