"""The base classes of experiments, and the parameters and checks that several of them share."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Annotated, Any, ClassVar, Self

from pydantic import model_validator

from kuramoto_dash.arrays import Table, plain
from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments.result import Result
from kuramoto_dash.experiments.units.base import Findings, Unit
from kuramoto_dash.model.declaration import Declared, Parameter
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.model.timestep import dt_warning, steps_per_time

MOST_UNITS = 20_000

Duration = Annotated[
    float, Parameter("", "Duration", "How long each run lasts, burn-in included.", 0.001, 1e9)
]
BurnIn = Annotated[
    float | None,
    Parameter(
        "",
        "Burn-in",
        "The first part of a run, which is left out of averages. By default it is the first half.",
        0,
        1e9,
    ),
]
Realizations = Annotated[
    int,
    Parameter(
        "", "Realizations", "How many independent draws of the frequencies to average.", 1, 10_000
    ),
]
RingSizes = Annotated[
    tuple[int, ...], Parameter("", "Sizes", "The ring sizes L to compare.", 3, 1_000_000)
]


@dataclass(frozen=True)
class Outcome:
    """The part of a `Result` that an experiment works out from its units."""

    summary: dict[str, Any]
    table: Table
    conclusion: str = ""
    details: dict[str, Table] = field(default_factory=dict)


class Experiment(Declared):
    """The base class of experiments, whose fields are their parameters.

    A subclass says which units of work it needs (`units`), and how to turn their findings into a
    result (`combine`). The first paragraph of its docstring is the question that it answers. That
    paragraph becomes `question`, which is shown on the page and in the command's help.
    """

    name: ClassVar[str]
    title: ClassVar[str]
    question: ClassVar[str] = ""
    unused: ClassVar[tuple[str, ...]] = ()
    """The inherited parameters that the experiment ignores or sets for itself."""
    not_on_page: ClassVar[tuple[str, ...]] = ()
    """The parameters that are offered only in Python and on the command line."""

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        if cls.__doc__:
            cls.question = " ".join(cls.__doc__.strip().partition("\n\n")[0].split())

    @abstractmethod
    def units(self, findings: Findings) -> Sequence[Unit]:
        """List all the units that are known to be needed so far.

        This is called again once they have all finished, so that a search can add further units.
        """

    @abstractmethod
    def combine(self, findings: Findings, complete: bool) -> Outcome:
        """Work out the outcome from the findings so far.

        This is also called while the job runs, so it must cope with few findings or none.
        `complete` is true once every unit has finished.
        """

    def cost(self) -> float:
        """The expected work, in units of one oscillator's RK4 step."""
        return sum(unit.cost() for unit in self.units(Findings()))

    @property
    def is_serial(self) -> bool:
        """Whether the experiment has only one unit, so that more cores do not speed it up."""
        return len(self.units(Findings())) == 1

    def result(self, findings: Findings, complete: bool) -> Result:
        """Build the `Result` from the findings. It has a conclusion only if it is `complete`."""
        outcome = self.combine(findings, complete)
        conclusion = outcome.conclusion + self._caution(findings) if complete else ""
        parameters = self.model_dump(mode="json")
        return Result(
            self.name,
            parameters,
            plain(outcome.summary),
            outcome.table,
            conclusion,
            outcome.details,
            complete,
        )

    def _caution(self, findings: Findings) -> str:
        """Return warnings to append to the conclusion, each beginning with a space."""
        return ""


class RingExperiment(Experiment, Setup):
    """An experiment on the model, which therefore takes all of the model's parameters."""

    @model_validator(mode="after")
    def _check_experiment(self) -> Self:
        self._check()
        return self

    def _check(self) -> None:
        """Raise an `InputError` if the parameters have no meaning together."""

    def _caution(self, findings: Findings) -> str:
        rings = [ring for unit in self.units(findings) for ring in unit.rings()] or [(self, 0)]
        return _about_friction([setup for setup, _ in rings]) + _about_dt(rings)


def _about_friction(setups: list[Setup]) -> str:
    frictionless = [setup for setup in setups if setup.friction == 0]
    if any(setup.sigma > 0 for setup in frictionless):
        return " Without friction, rotors driven at σ > 0 speed up for ever, and never settle."
    if frictionless:
        return (
            " Rotors without friction can linger in a state that is not equilibrium. A larger "
            "ring lingers for longer."
        )
    return ""


def _about_dt(rings: list[tuple[Setup, int]]) -> str:
    """Warn if the user's own dt is too coarse, judging by the ring that needs the finest step."""
    if not (by_hand := [ring for ring in rings if ring[0].dt]):
        return ""
    warning = dt_warning(*max(by_hand, key=lambda r: steps_per_time(*r) * (r[0].dt or 0)))
    return f" Caution: {warning}" if warning else ""


def checked_burn_in(burn_in: float | None, duration: float) -> float:
    """Return the burn-in in model time, which by default is half of the duration.

    A burn-in that is not shorter than the duration raises an `InputError`.
    """
    if burn_in is not None and burn_in >= duration:
        message = f"The burn-in ({burn_in:g}) must be shorter than the duration ({duration:g})."
        raise InputError({"burn_in": message})
    return duration / 2 if burn_in is None else burn_in


def require_few_enough(runs: int, name: str) -> None:
    """Refuse a job of more than `MOST_UNITS` runs, with an error on the parameter `name`."""
    if runs > MOST_UNITS:
        message = f"This needs {runs} separate runs, but the limit is {MOST_UNITS}."
        raise InputError({name: f"{message} Use fewer {name}."})


def require_stationary_state(setup: Setup) -> None:
    """Refuse rotors at σ > 0 without friction, because they speed up for ever."""
    if setup.friction == 0 and setup.sigma > 0:
        raise InputError(
            {
                "friction": "Without friction, rotors driven at σ > 0 speed up for ever, so there "
                "is no stationary state to measure. Add friction, or set σ to 0."
            }
        )


def require_drawn_numbers(setup: Setup, sizes: tuple[int, ...]) -> None:
    """Check an experiment that varies L over `sizes`.

    The user's own frequencies or phases are refused, because they fix L. So is a size that is
    listed twice.
    """
    for name in ("frequencies", "phases"):
        if getattr(setup, name):
            message = f"Your own {name} fix the size L, but this experiment varies it."
            raise InputError({name: f"{message} Run it without them."})
    if len(set(sizes)) < len(sizes):
        raise InputError({"sizes": "Each size may be listed only once."})
