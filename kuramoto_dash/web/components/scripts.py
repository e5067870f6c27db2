"""Send events from Python to the page's scripts in `assets/js`.

The scripts answer by changing a component's props with `set_props`, which can trigger a callback.
"""

from typing import Any

import flask
from dash import ClientsideFunction, Dash, Input, set_props


def relay(app: Dash, *inputs: Input) -> None:
    """Tell the scripts of each change of these inputs, as an event named `<id>.<property>`."""
    listen: Any = app.clientside_callback
    listen(ClientsideFunction("scripts", "relay"), *inputs, prevent_initial_call=True)


def announce(name: str, detail: Any = None) -> None:
    """Send an event to the listeners of `core/events.js`. Call this from inside a callback."""
    made = flask.g.setdefault("announcements", [])
    made.append({"name": name, "detail": detail})
    set_props("announcement", {"data": made})


def notify(topic: str, message: str) -> None:
    """Show a notice across the top of the page. An empty message removes the topic's notice."""
    announce("notice", {"topic": topic, "message": message})
