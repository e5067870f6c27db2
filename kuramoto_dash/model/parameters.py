"""The parameters that define a ring and how it starts, with their ranges and help texts.

`integrator.py` gives the equation of motion in which they appear.
"""

from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import AfterValidator, model_validator

from kuramoto_dash.distributions import DISTRIBUTIONS, MappedName
from kuramoto_dash.errors import InputError
from kuramoto_dash.model.declaration import Declared, Parameter, fields_of
from kuramoto_dash.model.numbers import MAX_SITES, MIN_SITES, Numbers
from kuramoto_dash.model.stability import largest_stable_dt

SMALLEST_POSITIVE = 1e-6
OWN_NUMBERS = ("frequencies", "phases")

if TYPE_CHECKING:  # Callers give any list or array, which becomes `Numbers`.
    OwnNumbers = Any
else:
    OwnNumbers = Numbers | None

Sigma = Annotated[
    float,
    Parameter(
        "σ",
        "Disorder",
        "How widely the natural frequencies are spread: the Gaussian's standard deviation, or "
        "the Lorentzian's half-width.",
        0,
        100,
        usual=(0, 0.9),
    ),
]
NeighbourCoupling = Annotated[
    float,
    Parameter(
        "K",
        "Neighbour coupling",
        "How strongly each oscillator is pulled by its two neighbours. Below zero, they repel it.",
        -100,
        100,
        usual=(-0.3, 0.2),
    ),
]
_DISTRIBUTION = Parameter(
    "",
    "Distribution",
    "The shape of the spread of frequencies. A Lorentzian has a few very fast oscillators.",
)
Distribution = Annotated[str, replace(_DISTRIBUTION, choices=lambda: tuple(DISTRIBUTIONS))]
MappedDistribution = Annotated[MappedName, _DISTRIBUTION]
Seed = Annotated[
    int,
    Parameter(
        "", "Seed", "Fixes every random choice, so that a run can be repeated.", 0, 2**32 - 1
    ),
]
Momenta = Annotated[
    OwnNumbers,
    Parameter("", "Momenta", "Your own starting momenta pᵢ, for rotors, in ring order."),
]
Start = Annotated[
    Literal["aligned", "random", "alternating"],
    Parameter(
        "",
        "Start",
        "The starting phases: all equal, random, or each opposite to its neighbours.",
    ),
]


class Setup(Declared):
    """The model's parameters. With the seed, they fix a run completely."""

    sigma: Sigma = 0.3
    K: NeighbourCoupling = 0.0
    J: Annotated[
        float,
        Parameter(
            "J",
            "Mean-field coupling",
            "How strongly each oscillator is pulled by all the others. Synchrony depends only on "
            "ratios such as σ/J and K/J.",
            0,
            100,
            usual=(0.2, 2),
        ),
    ] = 1.0
    L: Annotated[
        int,
        Parameter(
            "L", "Oscillators", "How many oscillators sit on the ring.", MIN_SITES, MAX_SITES
        ),
    ] = 3200
    distribution: Distribution = "gaussian"
    sampling: Annotated[
        Literal["random", "quantile"],
        Parameter(
            "",
            "Sampling",
            "Draw the frequencies at random, or take evenly spaced quantiles and shuffle them.",
        ),
    ] = "random"
    initial: Start = "aligned"
    seed: Seed = 0
    dt: Annotated[
        float | None,
        Parameter(
            "dt",
            "Time step",
            "The integrator's time step. If empty, it is chosen from the other parameters.",
            SMALLEST_POSITIVE,
            10,
        ),
    ] = None
    scheme: Annotated[
        Literal["standard", "adams"],
        Parameter(
            "",
            "Integrator",
            "Standard uses RK4, or Heun with noise, or BAOAB with inertia. Adams follows a "
            "trajectory more accurately, but cannot be used with noise or inertia.",
        ),
    ] = "standard"
    temperature: Annotated[
        float,
        Parameter(
            "T",
            "Temperature",
            "The strength of the random kicks that each oscillator receives.",
            0,
            100,
            usual=(0.05, 0.7),
        ),
    ] = 0.0
    inertia: Annotated[
        float,
        Parameter(
            "I",
            "Inertia",
            "Above zero, each oscillator is a rotor that keeps its momentum.",
            0,
            1000,
            usual=(0, 10),
        ),
    ] = 0.0
    friction: Annotated[
        float,
        Parameter(
            "γ",
            "Friction",
            "The drag on each oscillator. Rotors without friction keep their energy.",
            0,
            1000,
            usual=(0.2, 2),
        ),
    ] = 1.0
    energy: Annotated[
        float | None,
        Parameter(
            "ε",
            "Starting energy",
            "The energy per rotor at the start. If empty, the temperature sets the momenta.",
            -100,
            1000,
            usual=(0.2, 1),
        ),
    ] = None
    frequencies: Annotated[
        OwnNumbers,
        Parameter(
            "",
            "Frequencies",
            "Your own ωᵢ in ring order. The model multiplies them by σ. Their number sets L.",
        ),
    ] = None
    phases: Annotated[
        OwnNumbers,
        Parameter(
            "",
            "Phases",
            "Your own starting phases in radians, used exactly as given. Their number sets L.",
        ),
    ] = None

    def as_setup(self, **changes: Any) -> "Setup":
        """Make a plain `Setup` from this one, with some parameters replaced and all checked again.

        For a subclass, such as an experiment, this drops the parameters that the subclass added.
        """
        return Setup(**{name: getattr(self, name) for name in fields_of(Setup)} | changes)

    @property
    def is_papers_model(self) -> bool:
        """Whether the ring has neither noise nor inertia, as in the main text of the paper."""
        return self.temperature == 0 and self.inertia == 0

    @model_validator(mode="after")
    def _agree(self) -> Self:
        """Check the conditions that involve more than one parameter."""
        self._take_size_from_own_numbers()
        self._check_dynamics()
        if self.dt is not None and self.dt >= (limit := largest_stable_dt(self)):
            raise InputError(
                {
                    "dt": f"dt = {self.dt:g} is unstable at K = {self.K:g} and J = {self.J:g}. "
                    f"Keep it below {limit:.3g}, or leave it empty."
                }
            )
        return self

    def _take_size_from_own_numbers(self) -> None:
        if self.frequencies and self.phases and len(self.frequencies) != len(self.phases):
            counts = f"{len(self.phases)} phases for {len(self.frequencies)} frequencies"
            raise InputError({"phases": f"There are {counts}. Give one of each per oscillator."})
        if self.frequencies:
            self.__dict__["L"] = len(self.frequencies)
        elif self.phases and "L" in self.model_fields_set and len(self.phases) != self.L:
            raise InputError(
                {
                    "phases": f"There are {len(self.phases)} phases, but L = {self.L}. "
                    "Give one phase per oscillator, or change L."
                }
            )
        elif self.phases:
            self.__dict__["L"] = len(self.phases)

    def _check_dynamics(self) -> None:
        for name in ("inertia", "friction"):
            if 0 < getattr(self, name) < SMALLEST_POSITIVE:
                raise InputError({name: f"The {name} must be 0 or at least {SMALLEST_POSITIVE}."})
        if self.friction == 0 and self.inertia == 0:
            raise InputError(
                {"friction": "The ring needs friction or inertia. Raise one of them above 0."}
            )
        if self.friction == 0 and self.temperature > 0:
            raise InputError(
                {
                    "temperature": "A temperature acts only through friction. Add friction, "
                    "or set the temperature to 0 and choose a starting energy."
                }
            )
        if self.scheme == "adams" and not self.is_papers_model:
            raise InputError({"scheme": "Adams allows neither noise nor inertia. Choose Standard."})
        if self.energy is not None and self.inertia == 0:
            raise InputError({"energy": "A starting energy needs inertia above 0."})


PlainSetup = Annotated[Setup, AfterValidator(lambda s: s if type(s) is Setup else s.as_setup())]
"""The type of a field that accepts any `Setup`, even an experiment, and keeps a plain `Setup`."""


def usual_range(name: str) -> tuple[float, float]:
    """The range of a parameter's slider at J = γ = 1, which is also its default range."""
    span = fields_of(Setup)[name].parameter.usual
    assert span is not None, f"{name} is not one to vary"
    return span
