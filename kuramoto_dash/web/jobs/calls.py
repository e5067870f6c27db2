"""Check each request for a Dash callback before the callback runs.

The browser calls a callback by posting its inputs as JSON to `CALLBACK_ROUTE`. Dash itself fails
with a traceback if that JSON is malformed. Here such a request gets the status 400 (Bad Request).
"""

import asyncio
import functools
import inspect
import json
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

import flask
from pydantic import ConfigDict, ValidationError, validate_call
from werkzeug.exceptions import BadRequest

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")

CALLBACK_ROUTE = "/_dash-update-component"
NOT_OURS = (
    "This is not a request that the page sends. If the server has been updated, reload the page."
)


def checked(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    """Decorate a callback so that its arguments are validated against their annotations.

    An argument that is annotated with a pydantic model arrives as an instance of that model.
    """

    @functools.wraps(function)
    def arguments_of(*positional: Any, **named: Any) -> Any:
        return positional, named

    config = ConfigDict(arbitrary_types_allowed=True, defer_build=True)
    parse = validate_call(config=config)(arguments_of)

    @functools.wraps(function)
    def call(*positional: Arguments.args, **named: Arguments.kwargs) -> Returned:
        try:
            positional, named = parse(*positional, **named)
        except ValidationError:
            raise BadRequest(NOT_OURS) from None
        return function(*positional, **named)

    return call


def blocking(function: Callable[..., Any]) -> Callable[..., Any]:
    """Make an `async def` callback an ordinary one, which runs its own event loop in its thread.

    Dash's own way, `use_async`, would send every callback through another thread.
    """
    if not inspect.iscoroutinefunction(function):
        return function
    return lambda *positional, **named: asyncio.run(function(*positional, **named))


def prepare_call() -> None:
    """Refuse a malformed call of a callback, and make an `async` callback an ordinary one."""
    if flask.request.path != CALLBACK_ROUTE:
        return
    if not _is_well_formed(call := flask.request.get_json()):
        raise BadRequest(NOT_OURS)
    known = flask.current_app.extensions["callbacks"][call["output"]]
    known["callback"] = blocking(known["callback"])


def _is_well_formed(call: Any) -> bool:
    """Whether the request names a known callback, with its declared inputs, state and outputs."""
    if not isinstance(call, dict) or not isinstance(call.get("output"), str):
        return False
    known = flask.current_app.extensions["callbacks"].get(call["output"], {})
    changed = call.get("changedPropIds", [])
    if "callback" not in known or {"streamDownlink", "streamCancel"} & set(call):
        return False
    outputs, sent = known["output"], call.get("outputs")
    if not isinstance(outputs, list):
        outputs, sent = [outputs], [sent]
    return (
        isinstance(changed, list)
        and all(map(_is_a_trigger, changed))
        and _fits(call.get("inputs"), known["inputs"])
        and _fits(call.get("state", []), known["state"])
        and (known.get("no_output") or _fits(sent, [each.to_dict() for each in outputs]))
    )


def _is_a_trigger(name: Any) -> bool:
    """Whether Dash can parse this as the name of a property that has changed.

    The name has the form `id.property`. A pattern-matching id is written there as a JSON object.
    """
    if not isinstance(name, str) or not name.startswith("{"):
        return isinstance(name, str)
    try:
        return isinstance(json.loads(name.rpartition(".")[0]), dict)
    except (ValueError, RecursionError):
        return False


def _fits(sent: Any, declared: list[dict[str, str]]) -> bool:
    """Whether the properties that were sent are the declared ones, in the same order."""
    if not isinstance(sent, list) or len(sent) != len(declared):
        return False
    return all(
        _names(part, expected)
        for each, expected in zip(sent, declared, strict=True)
        for part in (each if isinstance(each, list) and '["ALL' in expected["id"] else [each])
    )


def _names(part: Any, expected: dict[str, str]) -> bool:
    """Whether `part` names the declared property. A pattern-matching id is a dictionary."""
    match part:
        case {"id": dict(), "property": str(name)} if expected["id"].startswith("{"):
            pass
        case {"id": str(id), "property": str(name)} if id == expected["id"]:
            pass
        case _:
            return False
    return name.partition("@")[0] == expected["property"].partition("@")[0]
