"""Read each sheet of an .xlsx workbook as a grid of cells."""

import io
import itertools
import re
import warnings
import zipfile
from collections.abc import Iterable
from typing import IO, Any

from kuramoto_dash.files.tables.grid import Grid, Notes, Row, Unreadable
from kuramoto_dash.files.tables.sizes import require_few_items
from kuramoto_dash.files.tables.spelling import UNCOMPUTED
from kuramoto_dash.model.numbers import MAX_SITES
from kuramoto_dash.model.typed import DASHES, GROUPING_SPACES

MOST_CELLS = 4 * MAX_SITES
_PLAIN = str.maketrans(dict.fromkeys(DASHES, "-") | dict.fromkeys(GROUPING_SPACES, " "))
_FORMULA_TAG = re.compile(rb"<(?:\w+:)?f[ >/]")
_TOTAL = re.compile(r"=(?:SUM|AVERAGE|MEDIAN|STDEV[.\w]*|COUNT)\(\$?([A-Z]+)\$?\d+:\$?\1\$?\d+\)")


def sheet_grids(data: bytes, notes: Notes) -> dict[str, Grid]:
    """Return a grid for each sheet that holds a number or a formula, keyed by the sheet's name."""
    try:
        with warnings.catch_warnings(action="ignore"):  # They concern styles and extensions.
            sheets = _sheets(data, notes)
    except Unreadable:
        raise
    except Exception as error:  # openpyxl passes on whatever zipfile and its XML parser raise.
        raise Unreadable(f"it is not a readable .xlsx workbook ({error}).") from None
    return {
        name: Grid(rows, "sheet")
        for name, rows in sheets.items()
        if any(re.match(r"[-+]?[.,]?\d|=", cell) for row in rows for cell in row.cells)
    }


def _sheets(data: bytes, notes: Notes) -> dict[str, list[Row]]:
    """Read the rows of every sheet.

    openpyxl gives either values or formulas, so a workbook with formulas is read twice.
    """
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "content.xml" in (names := archive.namelist()):
            raise Unreadable("it is an OpenDocument file. Save it as .xlsx or .csv.")
        sheets = [name for name in names if "sheets/" in name]
        for name in sheets:
            with archive.open(name) as xml:
                _require_small(xml)
        has_formulas = any(_FORMULA_TAG.search(archive.read(name)) for name in sheets)
        # XlsxWriter stores 0 for every formula, and asks that they be computed on opening.
        stale = any(b'fullCalcOnLoad="1"' in archive.read(n) for n in names if "workbook." in n)
    values, formulas = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only)
        for only in (True, not has_formulas)
    )
    return {
        sheet.title: _rows(sheet, formulas[sheet.title] if has_formulas else None, stale, notes)
        for sheet in values
    }


def _require_small(xml: IO[bytes]) -> None:
    """Refuse a sheet with too many tags. Counting them is a hundred times faster than parsing."""
    rows = values = 0
    while piece := xml.read(2**22):
        rows += sum(b"v>" in row for row in piece.split(b"row>")[:-1])
        require_few_items(rows, "rows in a sheet")
        if (values := values + piece.count(b"</v>")) + rows > MOST_CELLS:
            raise Unreadable(
                "one of its sheets has too many cells. Save only the list that you need."
            )


def _rows(sheet: Any, formulas: Any, stale: bool, notes: Notes) -> list[Row]:
    rows, size = [], 0
    sources = _cells_of(formulas) if formulas else itertools.repeat(())
    for line, (cells, written) in enumerate(zip(_cells_of(sheet), sources, strict=False), 1):
        if (size := size + len(cells) + 1) > MOST_CELLS:
            raise Unreadable(
                f"the sheet {sheet.title} has too many cells. Save only the list that you need."
            )
        pairs = itertools.zip_longest(cells, written)
        rows.append(Row(line, [_text(cell, source, stale, notes) for cell, source in pairs]))
    return rows


def _cells_of(sheet: Any) -> Iterable[Any]:
    sheet.reset_dimensions()  # Some programs state them wrongly.
    rows: Iterable[Any] = sheet.iter_rows()
    return rows


def _text(cell: Any, source: Any, stale: bool, notes: Notes) -> str:
    if source is not None and source.data_type == "f":
        total = _TOTAL.fullmatch(str(source.value))
        if total and total[1] == source.column_letter:
            notes.doubt(
                f"Skipped cell {source.coordinate}, {total[0]}, which summarizes its column."
            )
            return ""
        if (cell.value is None and cell.data_type != "str") or (stale and cell.value == 0):
            return f"{UNCOMPUTED}{source.coordinate}"
    return "" if cell.value is None else str(cell.value).translate(_PLAIN).strip()
