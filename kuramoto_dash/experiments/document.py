"""Convert a result to and from versioned JSON, in which it is saved and sent to the page."""

import json
from typing import Any

import numpy as np
from pydantic import BaseModel, ValidationError

from kuramoto_dash.arrays import Array, Table, plain
from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments.result import Result

FORMAT, VERSION = "kuramoto-dash-result", 1

Column = list[bool] | list[int] | list[float | None] | list[str] | list[list[float]]
"""A column of a table. The last kind has an array in each row, for snapshots of the phases."""


class _Document(BaseModel, strict=True, defer_build=True):
    experiment: str
    parameters: dict[str, Any]
    summary: dict[str, Any]
    conclusion: str
    complete: bool
    table: dict[str, Column]
    details: dict[str, dict[str, Column]]


def to_json(result: Result) -> str:
    """Write the whole result as one line of JSON, with null for numbers that are not finite."""
    document = header_of(result) | plain({"table": result.table, "details": result.details})
    return json.dumps(document, allow_nan=False, separators=(",", ":"))


def from_json(text: str | bytes) -> Result:
    """Read a saved result, or raise an `InputError` that says what is wrong with the file."""
    try:
        raw = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise unreadable(f"it is damaged or is not JSON ({error})") from None
    _check_version(raw)
    try:
        document = _Document.model_validate(raw)
    except ValidationError as error:
        entry = ".".join(str(part) for part in error.errors()[0]["loc"][:2])
        raise unreadable(f"it is damaged: its {entry:.60} is missing or not valid") from None
    tables: dict[str, Any] = {
        "table": _table(document.table),
        "details": {name: _table(columns) for name, columns in document.details.items()},
    }
    result = Result(**dict(document) | tables)
    _check_snapshots(result)
    return result


def unreadable(reason: str) -> InputError:
    """Make the error for a file that cannot be read as a result.

    `reason` is a clause without a full stop.
    """
    return InputError({"file": f"This file cannot be opened as a result: {reason}."})


def header_of(result: Result) -> dict[str, Any]:
    """Return everything in a saved result except its tables, as plain data."""
    names = ("experiment", "parameters", "summary", "conclusion", "complete")
    return {"format": FORMAT, "version": VERSION} | {n: plain(getattr(result, n)) for n in names}


def _check_version(raw: Any) -> None:
    if not isinstance(raw, dict) or raw.get("format") != FORMAT:
        raise unreadable("it was not saved by kuramoto-dash")
    version = raw.get("version")
    if type(version) is not int or version < 1:
        raise unreadable("it is damaged: it has no format version")
    if version > VERSION:
        raise unreadable(
            f"it has format version {version}, from a later kuramoto-dash than this one, "
            f"which reads version {VERSION}. Upgrade to open it"
        )


def _table(columns: dict[str, Column]) -> Table:
    if len({len(column) for column in columns.values()}) > 1:
        raise unreadable("it is damaged: the columns of a table differ in length")
    return {name: _array(column) for name, column in columns.items()}


def _array(column: Column) -> Array:
    if len({len(row) for row in column if isinstance(row, list)}) > 1:
        raise unreadable("it is damaged: the rows of an array differ in length")
    return np.array(column, dtype=float if None in column else None)


def _check_snapshots(result: Result) -> None:
    """Refuse a result whose snapshots lack anything that `Trajectory.after` needs."""
    given = result.parameters
    if not (result.complete and given.get("keep_phases")) and "snapshots" not in result.details:
        return
    theta = result.details.get("snapshots", {}).get("theta", np.empty(0))
    oscillators = result.details.get("oscillators", {})
    columns = [oscillators.get(n, np.empty(0)) for n in ("omega", "momentum")]
    whole = (
        theta.shape == (given.get("keep_phases"), given.get("L"))
        and np.isfinite(theta).all()
        and all(c.shape == theta.shape[1:] for c in columns[: 2 if given.get("inertia") else 1])
        and "noise_used" in result.summary
    )
    if not whole:
        raise unreadable("it is damaged: its phases or momenta are missing or of the wrong size")
