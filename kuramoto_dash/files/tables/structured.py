"""Read columns from the formats that mark their own lists: JSON, .npy and .npz."""

import io
import json
import re
from collections.abc import Iterator, Sequence
from typing import Any, overload

import numpy as np

from kuramoto_dash.arrays import Array
from kuramoto_dash.files.tables.grid import Column, Unreadable
from kuramoto_dash.files.tables.sizes import require_short_brackets
from kuramoto_dash.model.numbers import MIN_SITES

MOST_LISTS = 1000
_KEY = re.compile(r"""["']\s*:""")
Named = tuple[str | None, Sequence[str]]


class ArrayCells(Sequence[str]):
    """Presents an array as cells of text, converting only the elements that are accessed."""

    def __init__(self, array: Array) -> None:
        self.array = array

    def __len__(self) -> int:
        return len(self.array)

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> list[str]: ...
    def __getitem__(self, index: int | slice) -> str | list[str]:
        found = self.array[index].tolist()
        return list(map(str, found)) if isinstance(index, slice) else str(found)


def array_columns(data: bytes) -> list[Column]:
    """Return the lists of real numbers in an .npy or .npz file."""
    try:
        loaded = np.load(io.BytesIO(data), allow_pickle=False)
        arrays = {"": loaded} if isinstance(loaded, np.ndarray) else dict(loaded)
    except Exception as error:  # A damaged header raises anything from EOFError to MemoryError.
        raise Unreadable(f"it is not a plain .npy array, or an .npz of them ({error}).") from None
    found = [named for name, array in arrays.items() for named in _array_lists(name, array)]
    if not found:
        held = ", ".join(f"{a.dtype.name} in the shape {a.shape}" for a in arrays.values())
        raise Unreadable(f"it holds {held:.200}, not a list or table of real numbers.")
    return _numbered(found)


def json_columns(text: str, bare: str) -> list[Column] | None:
    """Return the lists in JSON, in JSON with an object on each line, or in a Python dictionary.

    `bare` is the text without its comments. Returns None for any other text. That includes a list
    without keys, which `printed` reads instead so that messages can give line numbers.
    """
    body = bare.strip()
    if not body.startswith(("{", "[")) or not _KEY.search(body):
        return None
    require_short_brackets(body)
    by_line = f"[{','.join(filter(str.strip, text.splitlines()))}]"
    fault: Exception | None = None
    for attempt in (text, by_line, bare, bare.replace("'", '"')):
        try:
            content = json.loads(attempt, parse_float=str, parse_int=str, parse_constant=str)
            return _numbered(list(_json_lists("", content)))
        except (json.JSONDecodeError, RecursionError) as error:
            fault = fault or error
    if text.rstrip().endswith(("}", "]")):
        raise Unreadable(f"it is not valid JSON ({fault}).")
    return None


def _numbered(found: list[Named]) -> list[Column]:
    return [Column(position, name, cells) for position, (name, cells) in enumerate(found, 1)]


def _joined(outer: str, inner: object) -> str:
    return f"{outer}.{inner}" if outer else str(inner)


def _require_few(lists: int) -> None:
    if lists > MOST_LISTS:
        raise Unreadable(f"it holds {lists} lists. Save only the one that you mean.")


def _array_lists(name: str, array: Array) -> Iterator[Named]:
    array = np.squeeze(array)
    for field in array.dtype.names or ():
        yield from _array_lists(_joined(name, field), array[field])
    if array.dtype.kind not in "fiu":
        return
    if array.ndim == 1:
        yield name or None, ArrayCells(array)
    elif array.ndim == 2:
        lists = array if runs_across(*array.shape) else array.T
        _require_few(len(lists))
        noun = "row" if lists is array else "column"
        for n, values in enumerate(lists, 1):
            named = name or lists is array
            yield f"{name} {noun} {n}".strip() if named else None, ArrayCells(values)


def runs_across(height: int, width: int) -> bool:
    """Whether a table without a header has its lists in rows."""
    return width >= MIN_SITES and (height < MIN_SITES or width > 3 * height)


def _json_lists(name: str, node: Any) -> Iterator[Named]:
    if not isinstance(node, dict | list) or not node:
        return
    items = list(node.values()) if isinstance(node, dict) else node
    if not any(isinstance(item, dict | list) for item in items):
        if len(items) >= MIN_SITES or not name:
            yield name or None, ["null" if item is None else str(item).strip() for item in items]
        return
    if isinstance(node, list) and not (isinstance(node[0], list) and _is_wide(node)):
        node = _transposed(node)
    children = node.items() if isinstance(node, dict) else enumerate(node, 1)
    for key, child in children:
        yield from _json_lists(_joined(name, key), child)


def _is_wide(rows: list[Any]) -> bool:
    return runs_across(len(rows), len(rows[0]))


def _transposed(rows: list[Any]) -> dict[Any, list[Any]]:
    """Turn a list of records or rows into one list for each key or position."""
    records = [
        row
        if isinstance(row, dict)
        else dict(enumerate(row if isinstance(row, list) else [row], 1))
        for row in rows
    ]
    keys = dict.fromkeys(key for record in records for key in record)
    _require_few(len(keys))
    return {key: [record.get(key) for record in records] for key in keys}
