"""A scene of a talk, and the talk that comes with the dashboard."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, Field

from kuramoto_dash.model.declaration import defaults_of, fields_of
from kuramoto_dash.model.parameters import OWN_NUMBERS
from kuramoto_dash.teaching.controls import Explore
from kuramoto_dash.web.components.controls import as_text
from kuramoto_dash.web.pages.explore.ring import PARAMETERS

MOST_SCENES = 40
LONGEST_TITLE = 100

Action = Literal["", "kick", "ramp", "live", "compare"]
ACTIONS: dict[Action, str] = {
    "": "No action",
    "kick": "Kick",
    "ramp": "Ramp",
    "live": "Ramp the live ring",
    "compare": "Compare with the previous",
}


class TalkScene(BaseModel):
    """A set-up with its panels, a title, and what happens when the scene appears."""

    title: Annotated[str, Field(max_length=LONGEST_TITLE)]
    action: Action = ""
    values: dict[str, str]
    """The text of each control of Explore that differs from its default."""

    @classmethod
    def of(cls, title: str, action: Action, values: Mapping[str, Any]) -> Self:
        """Make a scene from valid values. It has no `view`, since a talk is always projected."""
        stated = {
            name: as_text(values[name])
            for name, default in defaults_of(Explore).items()
            if name not in (*OWN_NUMBERS, "view") and values.get(name, default) != default
        }
        return cls(title=title, action=action, values=stated)


def empty_comparisons(scenes: list[TalkScene]) -> Iterator[str]:
    """A warning for each scene whose action would compare a ramp with itself, or with nothing."""
    for number, (before, scene) in enumerate(zip([None, *scenes], scenes, strict=False), start=1):
        if scene.action != "compare":
            continue
        vary = scene.values.get("vary", defaults_of(Explore)["vary"])
        held = set(PARAMETERS) - {vary}
        if before is None:
            yield "Scene 1 has no previous scene to be compared with."
        elif all(before.values.get(name) == scene.values.get(name) for name in held):
            yield (
                f"Scene {number} has nothing to compare. Its ramp varies "
                f"{fields_of(Explore)[vary].name}, and scene {number - 1} has the same ring in "
                "every other way."
            )


def _scene(title: str, panels: str, action: Action = "", **values: Any) -> TalkScene:
    first, second, *_ = *panels.split(), "none"
    return TalkScene.of(title, action, values | {"panel": first, "second_panel": second})


BUILT_IN = [
    _scene(
        "A few oscillators fall into step",
        "oscillators",
        sigma=0.06,
        J=0.25,  # A weak coupling gives the audience time to watch.
        L=8,
        initial="random",
        speed="slow",
    ),
    _scene(
        "The order parameter r measures synchrony",
        "oscillators series",
        "kick",
        sigma=0.4,
        speed="slow",
        show="none",
    ),
    _scene(
        "The classic transition: synchrony fades continuously",
        "oscillators ramp",
        "live",
        sigma=0.3,
        start=0.3,
        stop=0.8,
        dwell=150,
        show="none",
    ),
    _scene(
        "Neighbours that repel form a zigzag",
        "oscillators",
        sigma=0.03,
        K=-0.3,
        speed="slow",
    ),
    _scene(
        "Two stable states: a random start stays incoherent",
        "oscillators why",
        sigma=0.1,
        K=-0.22,
        initial="random",
        show="none",
    ),
    # A finite ring leaves a valley slightly before a very large one does. These steps are coarse
    # enough for both to happen at the same step, in each direction.
    _scene(
        "Hysteresis: the valley vanishes, and r jumps",
        "why ramp",
        "live",
        sigma=0.1,
        K=-0.14,
        vary="K",
        start=-0.14,
        stop=-0.275,
        points=10,
        dwell=400,
    ),
    _scene(
        "One transition is abrupt, and the other continuous",
        "ramp",
        "compare",
        sigma=0.5,
        K=0.1,
        vary="K",
        start=0.1,
        stop=-0.3,
        points=41,
    ),
    _scene(
        "The two kinds of transition meet at a tricritical point",
        "map",
        sigma=0.2,
        K=-0.05,
        layer="two_lines",
    ),
]
