"""Adapt the lessons to a copy, in which a ramp or a run exists only if it was computed beforehand.

A step that watches a job gets a row of values in place of each slider or box that the job depends
on. So whatever the student chooses there has been computed.
"""

import math
from collections.abc import Iterator
from typing import Any

from kuramoto_dash.model.declaration import defaults_of, fields_of
from kuramoto_dash.teaching.controls import Explore
from kuramoto_dash.teaching.lesson import BUTTONS, Lesson, Step
from kuramoto_dash.web.export.plan import JOB_CONTROLS, Values, deciding_controls

INTERVALS = 7  # The range that a step waits for is divided into about this many.
ROUND_STEPS = (1, 2, 5, 10)
MANY_RESULTS = 30


def adapted(lesson: Lesson) -> Lesson:
    """The lesson as a copy offers it. Its steps keep their names and words, and so their marks."""
    # While `is_on_course`, every student reaches a step with the controls that its scene gives.
    steps, is_on_course = [], True
    for step, scene in zip(lesson.steps, lesson.scenes(), strict=True):
        is_on_course |= step.setup is not None
        changes: dict[str, Any] = {}
        if step.watch in JOB_CONTROLS:
            changes = _with_rows(step, scene)
            if not is_on_course:  # It would begin wherever the student left an earlier step.
                changes["setup"], is_on_course = scene, True
        steps.append(step.model_copy(update=changes))
        is_on_course &= not _can_be_steered(step)
    return lesson.model_copy(update={"steps": steps})


def doubts_about(lesson: Lesson) -> Iterator[str]:
    """Yield a warning for each step that loses a control in a copy, or needs very many results."""
    for number, (step, new) in enumerate(zip(lesson.steps, adapted(lesson).steps, strict=True), 1):
        for name in step.controls or ():
            if name not in (*(new.controls or ()), *new.picks):
                remedy = "" if name in BUTTONS else " To offer some values, list them in “picks”."
                yield f"step {number}: the copy leaves out the control {name}.{remedy}"
        count = math.prod(map(len, new.picks.values()))
        if step.watch in JOB_CONTROLS and count > MANY_RESULTS:
            yield (
                f"step {number}: it needs {count} results for each seed, one for each combination "
                "of its controls. For fewer, list their values in “picks”."
            )


def _can_be_steered(step: Step) -> bool:
    """Whether two students can end this step with different values of the controls."""
    if step.controls is None or step.picks or step.do:
        return True
    return any(name not in BUTTONS or name == "reseed" for name in step.controls)


def _with_rows(step: Step, scene: Values) -> dict[str, Any]:
    """A step's new `controls` and `picks`. One that offers every control is left as it is."""
    if step.controls is None and not step.picks:
        return {}
    deciding = deciding_controls(step.watch, scene)
    offered = dict.fromkeys([*(step.controls or ()), *step.do])
    free = [name for name in offered if name in deciding and name not in step.picks]
    rows = {name: _values_for(name, step, scene) for name in free}
    picks = step.picks | {name: row for name, row in rows.items() if len(row) > 1}
    kept = step.controls and [name for name in step.controls if name not in (*free, "reseed")]
    return {"controls": kept, "picks": picks}


def _values_for(name: str, step: Step, scene: Values) -> list[Any]:
    """A control's first value, the one that “Do it for me” sets, and some that the step accepts.

    Where the step sets no limit, the usual range of the control stands in.
    """
    if choices := fields_of(Explore)[name].choices:
        return list(choices)
    first = scene.get(name, defaults_of(Explore)[name])
    aim = step.do.get(name, first)
    if first is None or aim is None:
        return list(dict.fromkeys([first, aim]))
    usual = fields_of(Explore)[name].parameter.usual or (-math.inf, math.inf)
    limits = [(sign, limit) for each, sign, limit in step.ready if each == name]
    low = max((limit for sign, limit in limits if sign[0] != "<"), default=usual[0])
    high = min((limit for sign, limit in limits if sign[0] != ">"), default=usual[1])
    grid = _grid_through(aim, low, high) if 0 < high - low < math.inf else []
    return sorted({first, aim, *(map(round, grid) if isinstance(aim, int) else grid)})


def _grid_through(aim: float, low: float, high: float) -> list[float]:
    """The values strictly between `low` and `high` that lie whole round steps from `aim`."""
    rough = (high - low) / INTERVALS
    unit = 10 ** math.floor(math.log10(rough))
    step = min((unit * each for each in ROUND_STEPS), key=lambda each: abs(each - rough))
    counts = range(math.floor((low - aim) / step), math.ceil((high - aim) / step) + 1)
    values = (float(f"{aim + count * step:.12f}") for count in counts)
    return [value for value in values if low < value < high]
