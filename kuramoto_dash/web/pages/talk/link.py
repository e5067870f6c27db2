"""Write a talk into the query of a link, and read it back.

`scenes=2&1.K=-0.2&1.action=kick&1.title=One&2.title=Two` is a talk of two scenes. The count comes
first, and each scene ends with its title, so a link that has been cut short can be recognized.
`scene=2` says which scene is shown.
"""

import re
from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from kuramoto_dash.experiments import wording
from kuramoto_dash.teaching.controls import Explore
from kuramoto_dash.web.pages.links import read_link, usable_values
from kuramoto_dash.web.pages.talk.scenes import (
    ACTIONS,
    BUILT_IN,
    LONGEST_TITLE,
    MOST_SCENES,
    Action,
    TalkScene,
)

OF_A_SCENE = re.compile(r"([1-9][0-9]{0,3})\.(.+)")
WHOLE_NUMBER = re.compile(r"[0-9]{1,4}")


def for_page(scenes: list[TalkScene], position: int = 0) -> dict[str, Any]:
    """A talk as the scripts hold it. `position` counts from 1, and is 0 before the first scene."""
    described = [scene.model_dump() for scene in scenes]
    return {"scenes": described, "query": query_of(scenes), "position": position}


def query_of(scenes: list[TalkScene]) -> str:
    """The part of a link's query that holds these scenes. The built-in talk needs none."""
    if scenes == BUILT_IN:
        return ""
    pairs = [("scenes", str(len(scenes)))]
    for number, scene in enumerate(scenes, start=1):
        action = {"action": scene.action} if scene.action else {}
        parts = scene.values | action | {"title": scene.title}
        pairs += [(f"{number}.{name}", text) for name, text in parts.items()]
    return urlencode(pairs)


def read_link_with_talk(query: Mapping[str, str]) -> dict[str, Any]:
    """Read a link as `read_link` does, and add its `talk` if it has one or names a scene.

    A link that names a scene, and holds no set-up of its own, gets the set-up of that scene.
    """
    parts: dict[int, dict[str, str]] = {}
    others = {}
    for written, text in query.items():
        key = written.removeprefix("amp;")  # Some mail programs and course sites write & as &amp;.
        if found := OF_A_SCENE.fullmatch(key):
            parts.setdefault(int(found[1]), {})[found[2]] = text
        else:
            others[key] = text
    count, shown = others.pop("scenes", None), others.pop("scene", None)
    link = read_link(others)
    is_own = bool(parts) or count is not None
    if not is_own and shown is None:
        return link
    problems = link["problems"]
    scenes = _scenes_in(parts, count, problems) if is_own else dict(enumerate(BUILT_IN, start=1))
    number = int(shown) if shown and WHOLE_NUMBER.fullmatch(shown) else 0
    if shown is not None and number not in scenes:
        problems.append(f"The talk has no scene {shown:.20}.")
    if not link["values"]:
        link["values"] = {"view": "projector"} | (scenes[number].values if number in scenes else {})
    position = list(scenes).index(number) + 1 if number in scenes else 0
    return link | {"talk": for_page(list(scenes.values()), position)}


def _scenes_in(
    parts: dict[int, dict[str, str]], count: str | None, problems: list[str]
) -> dict[int, TalkScene]:
    """The scenes that can be used, by their numbers in the link. The rest go into `problems`."""
    last = max([int(count) if count and WHOLE_NUMBER.fullmatch(count) else 0, *parts])
    if last > MOST_SCENES:
        problems.append(f"A talk can have at most {MOST_SCENES} scenes, so the rest are left out.")
    numbers = range(1, min(last, MOST_SCENES) + 1)
    scenes = {n: _scene_in(parts[n], n, problems) for n in numbers if n in parts}
    if missing := [str(number) for number in numbers if number not in parts]:
        which = f"Scenes {wording.listed(missing)} are" if missing[1:] else f"Scene {missing[0]} is"
        problems.append(f"{which} missing. The link may have been cut short.")
    elif not numbers and count != "0":
        problems.append("The talk's scenes are missing. The link may have been cut short.")
    return scenes


def _scene_in(given: dict[str, str], number: int, problems: list[str]) -> TalkScene:
    faults: list[str] = []
    title, named = given.pop("title", None), given.pop("action", "")
    action: Action = next((action for action in ACTIONS if action == named), "")
    values = usable_values(Explore, given, faults)
    if action != named:
        faults.append(f"There is no action called {named:.40}.")
    if title is None:
        faults.append("Its title is missing, and some of its values may be missing too.")
    elif len(title) > LONGEST_TITLE:
        faults.append(f"Its title has been shortened to {LONGEST_TITLE} characters.")
    problems += [f"Scene {number}: {' '.join(faults)}"] if faults else []
    return TalkScene.of(
        f"Scene {number}" if title is None else title[:LONGEST_TITLE], action, values
    )
