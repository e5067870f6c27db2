"""Ask the app for its replies as a page does, but in this process and without a network."""

import json
import re
import time
from collections.abc import Mapping
from typing import Any

import flask

from kuramoto_dash.errors import JobError
from kuramoto_dash.web.jobs.calls import CALLBACK_ROUTE

POLL_SECONDS = 0.05


class Visitor:
    """One open page. Several threads may use it at once."""

    def __init__(self, server: flask.Flask) -> None:
        self._server = server
        self._callbacks = self.json("_dash-dependencies")
        page_id = re.search(r'"end_id":\s*"([^"]+)"', self.get("").decode())
        self._page = {"endId": page_id[1]} if page_id else {}

    def get(self, route: str, **query: Any) -> bytes:
        """The content of a route's reply."""
        with self._server.test_client().get(f"/{route}", query_string=query or None) as reply:
            if reply.status_code != 200:
                raise JobError(f"The dashboard could not supply {route}: {reply.status}.")
            return reply.get_data()

    def json(self, route: str) -> Any:
        """The same, read as JSON."""
        return json.loads(self.get(route))

    def call(self, starter: str, values: Mapping[str, Any]) -> dict[str, Any]:
        """Run the callback whose first input is `starter`, and return each output's new props.

        `values` holds its inputs and states by "id.property". A job is followed to its end.
        """
        body = callback_body(callback_from(self._callbacks, starter), values)
        client, query = self._server.test_client(), self._page
        while True:
            reply = client.post(CALLBACK_ROUTE, query_string=query, json=body)
            if reply.status_code != 200:
                reason = reply.text or reply.status
                raise JobError(f"The dashboard did not answer {starter}: {reason}")
            content: dict[str, Any] = reply.get_json()
            if "response" in content:
                return dict(content["response"])
            query = query | {name: content[name] for name in ("cacheKey", "job") if name in content}
            time.sleep(POLL_SECONDS)


def callback_from(callbacks: list[dict[str, Any]], starter: str) -> dict[str, Any]:
    """The entry of `_dash-dependencies` for the server's callback whose first input has this id."""
    served = (each for each in callbacks if not each["clientside_function"])
    return next(each for each in served if each["inputs"][0]["id"] == starter)


def callback_body(callback: dict[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """The request that Dash's page sends for a callback that has no pattern-matching ids."""

    def filled(parts: list[dict[str, Any]]) -> list[dict[str, Any]]:
        return [part | {"value": values.get("{id}.{property}".format(**part))} for part in parts]

    output, changed = callback["output"], "{id}.{property}".format(**callback["inputs"][0])
    outputs = [
        dict(zip(("id", "property"), name.rsplit(".", 1), strict=True))
        for name in ([] if callback.get("no_output") else output.strip(".").split("..."))
    ]
    return {
        "output": output,
        "outputs": outputs if output.startswith("..") or not outputs else outputs[0],
        "inputs": filled(callback["inputs"]),
        "state": filled(callback["state"]),
        "changedPropIds": [changed],
        "parsedChangedPropsIds": [changed],
    }
