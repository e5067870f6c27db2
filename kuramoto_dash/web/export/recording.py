"""The files of a recording, and the tables by which `recording.js` finds a request's reply."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

from plotly.io.json import to_json_plotly

FOLDER = "kuramoto-files"
"""The folder that holds everything in a copy except its pages."""
SHARED_FROM = 4000  # An array of at least this many bytes is worth a request of its own.
LONGEST_IN_PAGE = 2  # A table with more rows gets a file, so that the first page stays small.


def sent(name: str) -> str:
    """A placeholder in a reply's text, which the page replaces with this field of its request."""
    return f"{{{{sent {name}}}}}"


class Recording:
    """Replies, each filed under a route or under the id of the input that starts a callback.

    A file is named by its content. So equal replies share one, and a browser or a host that has
    cached the files of an earlier export cannot mix them up with the new ones.
    """

    def __init__(self) -> None:
        self.files: dict[str, bytes] = {}
        self._tables: dict[str, list[tuple[Mapping[str, Any], str]]] = {}

    def keep(self, content: bytes, ending: str = ".json") -> str:
        """Add a file, and return its path in the copy."""
        path = f"{FOLDER}/data/{hashlib.sha256(content).hexdigest()[:16]}{ending}"
        self.files[path] = content
        return path

    def add(self, route: str, reply: Any, when: Mapping[str, Any] | None = None) -> None:
        """File a route's reply, which is bytes or anything that JSON can hold.

        The page uses the first reply whose request has all the values in `when`.
        """
        if isinstance(reply, bytes):
            self._add_row(route, self.keep(reply, ".bin"), when)
        else:
            self._add_row(route, self.keep(_json(as_plain(reply))), when)

    def add_outputs(
        self, starter: str, outputs: Mapping[str, Any], when: Mapping[str, Any] | None = None
    ) -> None:
        """File a callback's reply. `outputs` holds the new props of each component, by its id."""
        reply = {"multi": True, "response": as_plain(outputs)}
        self._add_row(starter, self.keep(_json(self._with_shared_arrays(reply))), when)

    def tables(self) -> dict[str, Any]:
        """Each route's or callback's table, or the path of a file that holds it."""
        return {
            name: self.keep(_json(table)) if len(table) > LONGEST_IN_PAGE else table
            for name, table in self._tables.items()
        }

    def _add_row(self, name: str, path: str, when: Mapping[str, Any] | None) -> None:
        self._tables.setdefault(name, []).append((when or {}, path))

    def _with_shared_arrays(self, value: Any) -> Any:
        """Move each large array of a figure into a file, since many replies hold the same one."""
        if isinstance(value, dict):
            return {name: self._with_shared_arrays(each) for name, each in value.items()}
        if not isinstance(value, list):
            return value
        if any(isinstance(each, dict) for each in value):
            return [self._with_shared_arrays(each) for each in value]
        content = _json(value)
        return f"{{{{file {self.keep(content)}}}}}" if len(content) >= SHARED_FROM else value


def as_plain(value: Any) -> Any:
    """Convert Dash's components to the dictionaries that the page gets.

    Their props are sorted, so that two exports of the same dashboard have the same files.
    """

    def with_sorted_props(found: dict[str, Any]) -> dict[str, Any]:
        is_component = "namespace" in found and "props" in found
        return found | {"props": dict(sorted(found["props"].items()))} if is_component else found

    return json.loads(to_json_plotly(value), object_hook=with_sorted_props)


def _json(value: Any) -> bytes:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode()
