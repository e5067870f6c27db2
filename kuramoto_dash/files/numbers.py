"""Read one list of numbers from a file as people really save it.

Where a file could mean two things, the reader stops and names the line; it does not guess.
"""

import io
import zipfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from kuramoto_dash.arrays import Array
from kuramoto_dash.errors import InputError
from kuramoto_dash.files.cells import Row, Unreadable, text_rows
from kuramoto_dash.files.layout import values_of
from kuramoto_dash.model.numbers import MAX_SITES, Numbers

LARGEST_FILE = 32 * 2**20
LARGEST_UNPACKED_WORKBOOK = 200 * 2**20


@dataclass(frozen=True)
class Reading:
    numbers: Numbers
    notes: list[str]
    """What was skipped or assumed."""


def read_file(path: Path) -> Reading:
    try:
        with path.open("rb") as file:
            return read_bytes(file.read(LARGEST_FILE + 1), path.name)
    except OSError as error:
        raise InputError({"file": f"Cannot read {path}: {error.strerror}."}) from None


def read_bytes(data: bytes, name: str, largest: int = LARGEST_FILE) -> Reading:
    """The kind of file is told from its content. `name` only starts the messages."""
    notes: list[str] = []
    try:
        if len(data) > largest:
            raise Unreadable(f"it is larger than the limit of {largest / 2**20:.0f} MB.")
        if data.startswith(b"\x93NUMPY"):
            return Reading(Numbers.of(_array(data), "it"), notes)
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise Unreadable("it is an old or protected Excel file. Save it as .xlsx or .csv.")
        rows = _sheet_rows(data) if data.startswith(b"PK\x03\x04") else text_rows(data)
        return Reading(Numbers.of(values_of(rows, notes), "it"), notes)
    except ValueError as error:
        raise InputError({"file": f"{name}: {error}"}) from None


def _array(data: bytes) -> Array:
    try:
        array: Array = np.squeeze(np.load(io.BytesIO(data), allow_pickle=False))
    except Exception as error:  # A damaged header raises anything from EOFError to MemoryError.
        raise Unreadable(f"it is not a plain .npy array ({error}).") from None
    if array.dtype.kind not in "fiu" or array.ndim > 1:
        raise Unreadable(
            f"it holds {array.dtype.name} in the shape {array.shape}, not one list of numbers."
        )
    return array


def _sheet_rows(data: bytes) -> list[Row]:
    try:
        sheets = _filled_sheets(data)
    except Unreadable:
        raise
    except Exception as error:  # openpyxl passes on whatever zipfile and its XML parser raise.
        raise Unreadable(f"it is not a readable .xlsx workbook ({error}).") from None
    if len(sheets) > 1:
        raise Unreadable(f"the sheets {', '.join(sheets)} all hold numbers. Keep only one.")
    return next(iter(sheets.values()), [])


def _filled_sheets(data: bytes) -> dict[str, list[Row]]:
    """The rows of each sheet that has a digit somewhere."""
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED_WORKBOOK:
            raise Unreadable("it unpacks to more than a list of numbers needs.")
    sheets = {}
    for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True):
        sheet.reset_dimensions()  # Some programs state them wrongly.
        rows, size = [], 0
        for line, cells in enumerate(sheet.iter_rows(values_only=True), 1):
            if (size := size + len(cells) + 1) > 4 * MAX_SITES:
                raise Unreadable(f"the sheet {sheet.title} has more cells than a list needs.")
            rows.append(Row(line, ["" if cell is None else str(cell).strip() for cell in cells]))
        if any(cell.lstrip("+-−")[:1].isdigit() for row in rows for cell in row.cells):
            sheets[sheet.title] = rows
    return sheets
