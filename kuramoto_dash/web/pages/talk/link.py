"""Write a talk into the query of a link. The script `shell/link.js` reads it back.

`scenes=2&1.K=-0.2&1.action=kick&1.title=One&2.title=Two` is a talk of two scenes. The count comes
first, and each scene ends with its title, so a link that has been cut short can be recognized.
"""

from typing import Any
from urllib.parse import urlencode

from kuramoto_dash.web.pages.talk.scenes import BUILT_IN, TalkScene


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
