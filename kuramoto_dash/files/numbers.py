"""Read one list of numbers from a file as people really save it.

Where a file could mean two things, the reader asks or stops. Where it guesses, it says so.
"""

import io
import zipfile
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path

from kuramoto_dash.errors import InputError
from kuramoto_dash.files.tables.choice import Undecided, choose, of_numbers
from kuramoto_dash.files.tables.grid import Column, Notes, Unreadable
from kuramoto_dash.files.tables.layout import columns_of
from kuramoto_dash.files.tables.printed import printed_grid, take_common_factor
from kuramoto_dash.files.tables.spelling import UNIT, numbers_in
from kuramoto_dash.files.tables.structured import ArrayCells, array_columns, json_columns
from kuramoto_dash.files.tables.text import plain_text, text_grid, without_comments
from kuramoto_dash.files.tables.workbooks import sheet_grids
from kuramoto_dash.model.numbers import Numbers

LARGEST_FILE = 32 * 2**20
LARGEST_UNPACKED = 200 * 2**20


@dataclass(frozen=True)
class Reading:
    numbers: Numbers
    notes: list[str]
    """What was skipped or assumed."""
    doubts: list[str]
    """The notes that tell of a guess, or of dropping something that could be a value."""
    header: str
    """The column's name, with its unit if the file gives one."""
    position: int
    columns: list[Column]
    """All that hold numbers, from which another could be chosen."""


class ColumnNeeded(InputError):
    """The file has several lists, or none by the name given. Each caller says how to choose."""

    def __init__(self, problems: dict[str, str], columns: list[Column] | None = None) -> None:
        super().__init__(problems)
        self.columns = columns or []

    def advising(self, advice: str) -> InputError:
        return InputError({"column": f"{self} {advice}"})


def read_file(path: Path, column: str | int | None = None) -> Reading:
    try:
        with path.open("rb") as file:
            return read_bytes(file.read(LARGEST_FILE + 1), path.name, column=column)
    except OSError as error:
        raise InputError({"file": f"Cannot read {path}: {error.strerror}."}) from None


def read_bytes(
    data: bytes, name: str, largest: int = LARGEST_FILE, column: str | int | None = None
) -> Reading:
    """The kind of file is told from its content. `name` only starts the messages."""
    notes = Notes()
    try:
        if len(data) > largest:
            raise Unreadable(f"it is larger than the limit of {largest / 2**20:.0f} MB.")
        columns, factor = _columns(data, notes)
        chosen = choose(columns, column, notes)
        numbers = Numbers.of(_values(chosen, factor, notes), "it")
    except Undecided as error:
        raise ColumnNeeded({"file": f"{name}: {error}"}, of_numbers(columns)) from None
    except ValueError as error:
        raise InputError({"file": f"{name}: {error}"}) from None
    header = _header_with_unit(chosen, columns)
    return Reading(numbers, notes.all, notes.doubts, header, chosen.position, of_numbers(columns))


def _columns(data: bytes, notes: Notes) -> tuple[list[Column], Decimal]:
    """The file's lists, and the factor that it states for all of them."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise Unreadable("it is an old or protected Excel file. Save it as .xlsx or .csv.")
    if data.startswith((b"MATLAB ", b"\x89HDF")):
        raise Unreadable("it is a MATLAB or HDF5 file. Save the numbers as .csv.")
    if data.startswith(b"\x93NUMPY"):
        return array_columns(data), Decimal(1)
    if data.startswith(b"PK\x03\x04"):
        return array_columns(data) if _is_npz(data) else _sheet_columns(data, notes), Decimal(1)
    text, factor = take_common_factor(plain_text(data, notes), notes)
    bare = without_comments(text)
    if (columns := json_columns(text, bare)) is not None:
        return columns, factor
    return columns_of(printed_grid(bare) or text_grid(text, bare, notes), notes), factor


def _is_npz(data: bytes) -> bool:
    """Both .npz and .xlsx are zip archives."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
    except Exception as error:  # A damaged directory raises more than BadZipFile.
        raise Unreadable(f"it is not a readable .xlsx or .npz ({error}).") from None
    if sum(member.file_size for member in members) > LARGEST_UNPACKED:
        raise Unreadable("it unpacks to more than a list of numbers needs.")
    return all(member.filename.endswith(".npy") for member in members)


def _sheet_columns(data: bytes, notes: Notes) -> list[Column]:
    """With several sheets, the positions run on from one to the next."""
    grids = sheet_grids(data, notes)
    if len(grids) == 1:
        return columns_of(next(iter(grids.values())), notes)
    columns: list[Column] = []
    for sheet, grid in grids.items():
        own = Notes()
        try:
            found = [column for column in columns_of(grid, own) if column.position]
        except Unreadable as error:
            notes.doubt(f"Skipped the sheet {sheet}: {error}")
            continue
        for note in own.all:
            notes.tell(f"{sheet}: {note}", note in own.doubts)
        before = columns[-1].position if columns else 0
        columns += [replace(c, position=before + c.position, sheet=sheet) for c in found]
    return columns


def _values(column: Column, factor: Decimal, notes: Notes) -> object:
    if isinstance(column.cells, ArrayCells):
        return column.cells.array
    values = numbers_in(column, notes)
    # In decimal, 0.52 × 10⁻³ is exactly the 0.00052 that the user would type.
    return values if factor == 1 else [float(Decimal(repr(value)) * factor) for value in values]


def _header_with_unit(chosen: Column, columns: list[Column]) -> str:
    beside = (c.cells[0] for c in columns if c.position == chosen.position + 1 and c.cells)
    return " ".join(filter(None, (chosen.name, *filter(UNIT.fullmatch, beside))))
