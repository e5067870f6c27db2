"""Read one list of numbers from a user's file: text, a workbook, JSON or a NumPy array.

If a file could mean two things, the reader asks the user to choose or refuses the file. Whenever it
guesses, it says so in a note. `docs/reference/data.md` lists what is accepted.
"""

import io
import re
import zipfile
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path

from kuramoto_dash.errors import InputError
from kuramoto_dash.files.conversions import CONVERSIONS, UnitName, in_radians, unit_against
from kuramoto_dash.files.tables import clocks
from kuramoto_dash.files.tables.choice import Undecided, choose, crosswise_of, of_numbers
from kuramoto_dash.files.tables.grid import Column, Grid, Notes, Unreadable
from kuramoto_dash.files.tables.layout import columns_of
from kuramoto_dash.files.tables.printed import printed_grid, take_common_factor
from kuramoto_dash.files.tables.regular import regular_columns
from kuramoto_dash.files.tables.sizes import (
    TooLong,
    require_count,
    require_few_lines,
    require_short_lines,
)
from kuramoto_dash.files.tables.spelling import ANY_UNIT, numbers_in
from kuramoto_dash.files.tables.structured import ArrayCells, array_columns, json_columns
from kuramoto_dash.files.tables.text import plain_text, text_grid, without_comments
from kuramoto_dash.files.tables.workbooks import sheet_grids
from kuramoto_dash.model.numbers import Numbers

LARGEST_FILE = 32 * 2**20
LARGEST_UNPACKED = 200 * 2**20
MOST_ROWS_OFFERED = 100
_ZIP = b"PK\x03\x04"


@dataclass(frozen=True)
class Reading:
    """One list from a file, and how it was found."""

    numbers: Numbers
    """The list, converted to radians if a unit was given."""
    notes: list[str]
    """What was skipped or assumed."""
    doubts: list[str]
    """The notes that report a guess, or that something was dropped which could be a value."""
    header: str
    """The column's name, with its unit if the file gives one."""
    position: int | str
    """The `key` of the list that was read."""
    columns: list[Column]
    """All the columns that hold numbers, so that the user can choose another."""
    rows: list[Column]
    """The first few lists that run across those columns, which can be chosen too."""


class ChoiceNeeded(InputError):
    """The file can be read only after the user has made a choice."""

    def advising(self, advice: str) -> InputError:
        """Return this error followed by the caller's advice, such as which flag to give."""
        return InputError({"column": f"{self} {advice}"})


class ColumnNeeded(ChoiceNeeded):
    """The file has several lists, or none by the name given."""

    def __init__(self, problems: dict[str, str], table: list[Column] | None = None) -> None:
        super().__init__(problems)
        self.columns = of_numbers(table or [])
        self.rows = crosswise_of(table or []).first(MOST_ROWS_OFFERED)


class HoursNeeded(ChoiceNeeded):
    """The file holds clock times, which are read only with the unit `hours`."""


def read_file(path: Path, column: str | int | None = None, unit: UnitName | None = None) -> Reading:
    """Read a list of numbers from a file on the disk, as `read_bytes` does."""
    try:
        with path.open("rb") as file:
            return read_bytes(file.read(LARGEST_FILE + 1), path.name, column=column, unit=unit)
    except OSError as error:
        raise InputError({"file": f"Cannot read {path}: {error.strerror}."}) from None


def read_bytes(
    data: bytes,
    name: str,
    largest: int = LARGEST_FILE,
    column: str | int | None = None,
    unit: UnitName | None = None,
) -> Reading:
    """Read the file's only list, or the one that `column` names, and convert it from `unit`.

    The kind of file is recognized from its content, and `name` is used only in messages. Raises
    `ColumnNeeded`, `HoursNeeded`, or another `InputError`.
    """
    if len(data) > largest:
        limit = f"{largest / 2**20:.0f} MB"
        raise InputError({"file": f"{name}: it is larger than the limit of {limit}."})
    try:
        return _read(data, name, column, unit)
    except TooLong as error:
        raise InputError({"file": f"{name}: {error}"}) from None
    except InputError as error:
        has_lists = isinstance(error, ColumnNeeded) and len(error.columns) > 1
        if unit != "hours" and not has_lists and (clock := _first_clock_time(data, column)):
            message = f"{name}: it holds clock times, such as {clock}, and they need a unit."
            raise HoursNeeded({"file": message}) from None
        raise


def _read(data: bytes, name: str, column: str | int | None, unit: UnitName | None) -> Reading:
    notes = Notes()
    try:
        columns, factor = _columns(data, notes, unit == "hours")
        if column is None:  # There is no point in choosing among lists that are all too long.
            require_count(min((len(each.cells) for each in of_numbers(columns)), default=0))
        chosen = choose(columns, column, notes)
        require_count(len(chosen.cells))
        numbers = Numbers.of(_values(chosen, factor, notes), "it")
        header = _header_with_unit(chosen, columns)
        if unit in CONVERSIONS:
            numbers = Numbers.of(in_radians(numbers.values, unit), "in radians, it")
            _note_conversion(chosen, header, unit, notes)
    except Undecided as error:
        raise ColumnNeeded({"file": f"{name}: {error}"}, columns) from None
    except TooLong:
        raise  # Passed on as it is, so that the file is not read again in search of clock times.
    except ValueError as error:
        raise InputError({"file": f"{name}: {error}"}) from None
    rows = crosswise_of(columns).first(MOST_ROWS_OFFERED)
    return Reading(numbers, notes.all, notes.doubts, header, chosen.key, of_numbers(columns), rows)


def _first_clock_time(data: bytes, column: str | int | None) -> str | None:
    """Return an example of a clock time, if the lists that the user could mean all hold them."""
    if not data.startswith(_ZIP) and not re.search(rb"(?i)\d\0?[:h]\0?\d|\d ?[ap]\.?m", data):
        return None
    try:
        columns, _ = _columns(data, Notes(), clock_times=True)
        meant = [choose(columns, column, Notes())]
    except Undecided:
        meant = of_numbers(columns) if column is None else []
    except ValueError:
        return None
    return meant[0].cells[0] if meant and all(map(clocks.has_clock_times, meant)) else None


def _note_conversion(chosen: Column, header: str, unit: UnitName, notes: Notes) -> None:
    if unit == "hours" and not isinstance(chosen.cells, ArrayCells):
        clocks.note_on_hours(chosen, notes)
    notes.tell(CONVERSIONS[unit])
    if named := unit_against(header, unit):
        notes.doubt(f"The unit “{unit}” was used, but the header “{header:.40}” says “{named}”.")


def _columns(data: bytes, notes: Notes, clock_times: bool) -> tuple[list[Column], Decimal]:
    """Return the file's lists, and the common factor that it states for them (usually 1)."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise Unreadable("it is an old or protected Excel file. Save it as .xlsx or .csv.")
    if data.startswith((b"MATLAB ", b"\x89HDF")):
        raise Unreadable("it is a MATLAB or HDF5 file. Save the numbers as .csv.")
    if data.startswith(b"\x93NUMPY") or (data.startswith(_ZIP) and _is_npz(data)):
        return array_columns(data), Decimal(1)
    prepared = clocks.grid_with_clock_times if clock_times else lambda grid: grid
    if data.startswith(_ZIP):
        grids = {sheet: prepared(grid) for sheet, grid in sheet_grids(data, notes).items()}
        return _sheet_columns(grids, notes), Decimal(1)
    text, factor = take_common_factor(plain_text(data, notes), notes)
    if "[" not in text and "{" not in text:  # Nested lists may take several lines for each number.
        require_few_lines(text)
    bare = without_comments(text)
    if (columns := json_columns(text, bare)) is not None:
        return [*map(clocks.column_with_clock_times, columns)] if clock_times else columns, factor
    if grid := printed_grid(bare):
        return columns_of(prepared(grid), notes), factor
    require_few_lines(text)
    require_short_lines(bare)
    columns = regular_columns(text, bare, prepared, notes)
    return columns or columns_of(prepared(text_grid(text, bare, notes)), notes), factor


def _is_npz(data: bytes) -> bool:
    """Tell an .npz file from an .xlsx file, both of which are zip archives."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
    except Exception as error:  # A damaged directory raises more than BadZipFile.
        raise Unreadable(f"it is not a readable .xlsx or .npz ({error}).") from None
    if sum(member.file_size for member in members) > LARGEST_UNPACKED:
        raise Unreadable("it is too large when unpacked. Save only the list that you need.")
    return all(member.filename.endswith(".npy") for member in members)


def _sheet_columns(grids: dict[str, Grid], notes: Notes) -> list[Column]:
    """Return the columns of all the sheets, numbered consecutively from one sheet to the next."""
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
    if chosen.crosswise:
        return crosswise_of(columns).header
    beside = (c.cells[0] for c in columns if c.position == chosen.position + 1 and c.cells)
    units = (f"({unit.strip('()[]')})" for unit in beside if ANY_UNIT.fullmatch(unit))
    return " ".join(filter(None, (chosen.name, *units)))
