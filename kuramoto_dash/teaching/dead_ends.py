"""Find the parts of a valid lesson that no student can reach, without running the simulation."""

import math
import operator
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from kuramoto_dash.experiments.scope import atlas_applies
from kuramoto_dash.teaching.controls import Explore
from kuramoto_dash.teaching.lesson import SETTINGS, Condition, Lesson, Step, StepOutcome

Candidates = dict[str, list[float | None]]
"""For each reading, values that stand for all that it may take. None means that it is unknown."""

_SIGNS = {
    "<": operator.lt,
    "<=": operator.le,
    "==": operator.eq,
    ">=": operator.ge,
    ">": operator.gt,
}
_FRACTIONS = ("r", "mean_r", "std_r", "locked", "valley", "drop", "hysteresis")
_NEVER_NEGATIVE = ("sigma", "J", "L", "temperature", "inertia", "friction", "kicks", "grabs")
_RANGES = (
    dict.fromkeys(_FRACTIONS, (0.0, 1.0))
    | dict.fromkeys(("neighbours", "Z", "Z_up", "Z_down"), (-1.0, 1.0))
    | dict.fromkeys((*_NEVER_NEGATIVE, "chi", "period", "miss"), (0.0, math.inf))
    | {"valleys": (1.0, math.inf)}
)
_WHOLE_NUMBERS = ("L", "kicks", "grabs", "valleys", "hysteresis")
_ALWAYS_KNOWN = (*SETTINGS, "r", "mean_r", "neighbours", "Z", "kicks", "grabs", "drop", "miss")


def unfinishable_steps(lesson: Lesson) -> Iterator[str]:
    """Yield a message for each step that waits for a setting that “Do it for me” does not make."""
    for number, (step, scene) in enumerate(zip(lesson.steps, lesson.scenes(), strict=True), 1):
        controls = Explore().model_dump() | scene | step.do
        for name, sign, limit in step.ready if step.watch in ("live", "run", "ramp") else ():
            if name in SETTINGS and not _SIGNS[sign](controls[name], limit):
                yield (
                    f"step {number}: it waits for {name} {sign} {limit:g}, "
                    f"but its “setup” and “do” leave {name} at {controls[name]:g}."
                )


def impossible_outcomes(lesson: Lesson) -> Iterator[str]:
    """Yield a message for each outcome that can never give its reply, whatever the ring does."""
    for number, step in enumerate(lesson.steps, 1):
        for at, outcome in enumerate(step.outcomes):
            if reason := _obstacle(step, outcome, step.outcomes[:at]):
                yield f"step {number}, outcome {at + 1}: it can never hold, because {reason}."


def _obstacle(step: Step, outcome: StepOutcome, earlier: Sequence[StepOutcome]) -> str:
    """Say why an outcome cannot be the first that holds, or return "" if it can."""
    fixed, candidates = _fixed_settings(step), _candidates(step)
    for name in outcome.readings:
        own = _about(name, outcome.when)
        # A try that has gone wrong can end before the step is ready.
        ready = [] if outcome.retry else _about(name, step.ready)
        if "valley" in name and not atlas_applies(fixed):
            return f"the landscape does not apply to this step's ring, so {name} is unknown"
        if name in fixed and not _holds(own, fixed[name]):
            return f"the step keeps {name} at {fixed[name]:g}"
        if not any(_holds(own, value) for value in candidates[name]):
            return f"no possible value meets {_in_words(own)}"
        candidates[name] = [value for value in candidates[name] if _holds(own + ready, value)]
        if not candidates[name]:
            return f"the step is measured only when {_in_words(ready)}"
    return "" if _can_all_fail(earlier, candidates) else "an earlier outcome always holds first"


def _fixed_settings(step: Step) -> dict[str, Any]:
    """The controls that the step sets, and then does not let the student move."""
    offers_all = step.controls is None and not step.picks
    if step.setup is None or offers_all or step.watch not in ("live", "run"):
        return {}
    offered = {*(step.controls or ()), *step.picks, *step.do}
    controls = Explore().model_dump() | step.setup
    return {name: value for name, value in controls.items() if name not in offered}


def _candidates(step: Step) -> Candidates:
    """Choose each limit that the step compares a reading with, and values between the limits."""
    conditions = [*step.ready, *(each for outcome in step.outcomes for each in outcome.when)]
    found: Candidates = {}
    for name in {name for outcome in step.outcomes for name in outcome.readings}:
        # An experiment's summary may use any of these names for something else.
        kind = "" if step.experiment else name.removeprefix("lowest_").removeprefix("highest_")
        low, high = _RANGES.get(kind, (-math.inf, math.inf))
        limits = sorted({0.0, *(limit for _, _, limit in _about(name, conditions))})
        ends = sorted([max(low, limits[0] - 1), *limits, min(high, limits[-1] + 1)])
        values = [*ends, *((a + b) / 2 for a, b in pairwise(ends))]
        if kind in _WHOLE_NUMBERS:
            values = [whole(value) for value in values for whole in (math.floor, math.ceil)]
        found[name] = [value for value in values if low <= value <= high]
        if kind not in _ALWAYS_KNOWN:
            found[name].append(None)
    return found


def _can_all_fail(outcomes: Sequence[StepOutcome], candidates: Candidates) -> bool:
    """Whether some choice among the candidates makes every one of these outcomes fail."""
    if not outcomes:
        return True
    first, *others = outcomes
    for name in first.readings:
        own = _about(name, first.when)
        failing = [value for value in candidates[name] if not _holds(own, value)]
        if failing and _can_all_fail(others, candidates | {name: failing}):
            return True
    return False


def _about(name: str, conditions: Sequence[Condition]) -> list[Condition]:
    return [each for each in conditions if each[0] == name]


def _holds(conditions: Sequence[Condition], value: float | None) -> bool:
    return value is not None and all(_SIGNS[sign](value, limit) for _, sign, limit in conditions)


def _in_words(conditions: Sequence[Condition]) -> str:
    return " and ".join(f"{name} {sign} {limit:g}" for name, sign, limit in conditions)
