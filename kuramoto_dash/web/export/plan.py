"""List the rings and the jobs that the presets, the built-in talk and the lessons can ask for."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.model.declaration import fields_of
from kuramoto_dash.model.parameters import OWN_NUMBERS
from kuramoto_dash.teaching.controls import Explore
from kuramoto_dash.teaching.lesson import Lesson, Step
from kuramoto_dash.web.components.controls import as_text
from kuramoto_dash.web.draws import DRAWN_FROM
from kuramoto_dash.web.pages.experiments.form import offered
from kuramoto_dash.web.pages.explore import presets, ramp, series
from kuramoto_dash.web.pages.explore.ring import PARAMETERS
from kuramoto_dash.web.pages.lessons import LESSON
from kuramoto_dash.web.pages.talk.scenes import BUILT_IN

Values = dict[str, Any]

JOB_CONTROLS = {ramp.RAMP.name: ramp.CONTROLS, series.RUN.name: series.CONTROLS}
"""The controls that each of Explore's jobs reads, besides the ring's parameters."""


@dataclass(frozen=True)
class PlannedJob:
    """A job to compute: the button that starts it, and the values that the page sends with it."""

    starter: str
    sent: Mapping[str, Any]
    when: Mapping[str, Any]
    """The part of the page's request on which the result depends."""
    origin: str
    """What needs it, in words, for the message if it fails."""
    also_when: Mapping[str, Any] | None = None
    """A looser `when`, for requests that differ only in the slider that a ramp varies."""


class Plan:
    """What an export must compute, for practice and for each seed of the pool."""

    def __init__(self, lessons: Mapping[str, Lesson], seeds: int) -> None:
        self._rings: dict[str, Values] = {}
        self._jobs: dict[str, PlannedJob] = {}
        self._add_explore()
        for seed, (name, lesson) in itertools.product([None, *pool(seeds)], lessons.items()):
            steps = zip(lesson.steps, lesson.scenes(), strict=True)
            for number, (step, scene) in enumerate(steps, 1):
                self._add_step(step, scene, seed, f"{name}.toml, step {number}")

    @property
    def rings(self) -> list[Values]:
        """For each ring, the values on which its random numbers depend."""
        return list(self._rings.values())

    @property
    def jobs(self) -> list[PlannedJob]:
        return list(self._jobs.values())

    def _add_explore(self) -> None:
        choices = {name: fields_of(Explore)[name].choices for name in DRAWN_FROM}
        for ring in combinations({name: each for name, each in choices.items() if each}):
            self._add_ring(ring)
        set_ups: list[Values] = [presets.OPENING]
        set_ups += [preset.values for preset in (presets.SCENES | presets.ROTOR_SCENES).values()]
        for before, scene in itertools.pairwise([BUILT_IN[0], *BUILT_IN]):
            set_ups.append(scene.values)
            if scene.action == "compare":
                ring = Explore(**before.values).model_dump(include=set(PARAMETERS))
                set_ups.append(scene.values | ring)
        for values, starter in itertools.product(set_ups, JOB_CONTROLS):
            self._add_job(starter, values, "Explore")

    def _add_step(self, step: Step, scene: Values, seed: int | None, origin: str) -> None:
        seeded = {} if seed is None else {"seed": seed}
        starters = [name for name in JOB_CONTROLS if name in (step.watch, *(step.controls or ()))]
        for changes in _changes_in(step, scene):
            self._add_ring(scene | seeded | changes)
            for starter in starters:
                self._add_job(starter, scene | seeded | changes, origin)
        if step.experiment:
            values = dict(step.experiment)
            name = values.pop("name")
            values |= seeded if "seed" in offered(name) else {}
            recipe = {"experiment": name, "values": values}
            # A value that the step leaves out must be absent, or another step's recipe could match.
            when = recipe | {"values": dict.fromkeys(fields_of(EXPERIMENTS[name])) | values}
            self._keep(PlannedJob(LESSON.name, {"lesson-recipe.data": recipe}, when, origin))

    def _add_ring(self, values: Values) -> None:
        controls = _completed(values)
        ring = {name: controls[name] for name in DRAWN_FROM}
        self._rings.setdefault(repr(ring), ring)

    def _add_job(self, starter: str, values: Values, origin: str) -> None:
        self._add_ring(values)
        controls = _completed(values)
        texts = {name: as_text(value) for name, value in controls.items()}
        sent = {"explore-values.data": {"texts": texts}}
        # A lesson compares all of a result's parameters with its step's, so it needs an exact one.
        when, also_when = (
            {"texts": {name: texts[name] for name in names}, "own": ""}
            for names in (
                (*PARAMETERS, *JOB_CONTROLS[starter]),
                deciding_controls(starter, controls),
            )
        )
        self._keep(
            PlannedJob(starter, sent, when, origin, None if also_when == when else also_when)
        )

    def _keep(self, job: PlannedJob) -> None:
        self._jobs.setdefault(repr((job.starter, job.when)), job)


def pool(seeds: int) -> range:
    """The seeds of a pool of this size. A larger pool holds every seed of a smaller one."""
    return range(1, seeds + 1)


def deciding_controls(starter: str, controls: Mapping[str, Any]) -> list[str]:
    """The controls on which a job's result depends. A ramp ignores the slider that it varies."""
    varied = _completed(controls)["vary"] if starter == ramp.RAMP.name else None
    return [name for name in (*PARAMETERS, *JOB_CONTROLS[starter]) if name != varied]


def combinations(choices: Mapping[str, Sequence[Any]]) -> Iterator[Values]:
    """Every way to give each name one of its values."""
    for values in itertools.product(*choices.values()):
        yield dict(zip(choices, values, strict=True))


def _changes_in(step: Step, scene: Values) -> Iterator[Values]:
    """The changes that a student can make with a step's rows of values, or with “Do it for me”."""
    before = _completed(scene)
    rows = {name: [before[name], *values] for name, values in step.picks.items()}
    for changes in (step.do, *combinations(rows)):
        yield changes
        if (vary := (before | changes)["vary"]) != before["vary"]:
            start, stop = fields_of(Explore)[vary].parameter.usual or (None, None)
            yield changes | {"start": start, "stop": stop}  # The page resets the range.


def _completed(values: Mapping[str, Any]) -> Values:
    """Every control's value. They are not validated together, since the job will do that."""
    defaults = Explore().model_dump(exclude=set(OWN_NUMBERS))
    return defaults | dict(values)
