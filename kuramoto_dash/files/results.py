"""Results as JSON, CSV and NPZ. Each carries the parameters, the seed and the format version."""

import csv
import io
import json
import math
from typing import Any

import numpy as np
from pydantic import BaseModel, ValidationError

from kuramoto_dash.arrays import Array, Table
from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments.result import Result

FORMAT, VERSION = "kuramoto-dash-result", 1

Column = list[bool] | list[int] | list[float | None] | list[str]


class _Document(BaseModel, strict=True, defer_build=True):
    experiment: str
    parameters: dict[str, Any]
    summary: dict[str, Any]
    conclusion: str
    complete: bool
    table: dict[str, Column]
    details: dict[str, dict[str, Column]]


def plain(value: Any) -> Any:
    """Only what JSON has: arrays become lists, and NaN and infinities become None."""
    if isinstance(value, np.ndarray | np.generic):
        if value.dtype.kind != "f" or np.isfinite(value).all():
            return value.tolist()
        value = value.tolist()
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def to_json(result: Result) -> str:
    document = _header(result) | plain({"table": result.table, "details": result.details})
    return json.dumps(document, allow_nan=False, separators=(",", ":"))


def to_csv(result: Result) -> str:
    """The main table, under `#` lines that each hold one JSON value."""
    text = io.StringIO()
    for name, value in _header(result).items():
        text.write(f"# {name}: {json.dumps(value)}\n")
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(result.table)
    writer.writerows(zip(*plain(result.table).values(), strict=True))
    return text.getvalue()


def to_npz(result: Result) -> bytes:
    """Columns by name, details as `table.column`, and the rest as JSON text in `metadata`."""
    arrays: dict[str, Any] = {"metadata": np.array(json.dumps(_header(result)))} | result.table
    for name, table in result.details.items():
        arrays |= {f"{name}.{column}": values for column, values in table.items()}
    data = io.BytesIO()
    np.savez_compressed(data, **arrays)
    return data.getvalue()


def from_json(text: str | bytes) -> Result:
    """A saved result, or an `InputError` that says what is wrong with the file."""
    try:
        raw = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise unreadable(f"it is damaged or is not JSON ({error})") from None
    _check_version(raw)
    try:
        document = _Document.model_validate(raw)
    except ValidationError as error:
        place = ".".join(str(part) for part in error.errors()[0]["loc"][:2])
        raise unreadable(f"it is damaged: its {place:.60} is missing or not valid") from None
    tables: dict[str, Any] = {
        "table": _table(document.table),
        "details": {name: _table(columns) for name, columns in document.details.items()},
    }
    return Result(**dict(document) | tables)


def unreadable(reason: str) -> InputError:
    return InputError({"file": f"This file cannot be opened as a result: {reason}."})


def _header(result: Result) -> dict[str, Any]:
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
    return np.array(column, dtype=float if None in column else None)
