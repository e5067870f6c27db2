"""Rows of cells → one list of numbers: titles, headers, an index and decimal marks."""

import re

from kuramoto_dash.files.cells import Row, Unreadable, is_index

Cell = tuple[int, str]
"""A line number and its text."""

_NUMBER = re.compile(r"[-+]?(?:\d[\d.,]*|[.,]\d+)(?:[eEdD][-+]?\d+)?")
_MISSING = re.compile(r"[-+]?(nan|inf(inity)?|n/?a|null|none|#.*|\?|-+)", re.IGNORECASE)
_SLIP = re.compile(r"[-+]?[\dOolI]*[.,]?\d\S*")  # one word that was meant to be a number
_DATE = re.compile(r"\d{1,4}[-./]\d{1,2}[-./]\d{1,4}\S*")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")
_GROUPED = re.compile(r"[-+]?\d{1,3}(?:([.,])\d{3})+(?!\1)[.,]\d+")
_INDEX_NAMES = ("", "index", "i", "n", "no", "nr", "id", "site", "unnamed: 0")


def values_of(rows: list[Row], notes: list[str]) -> list[float]:
    """The numbers in one row or one column. What is skipped or assumed is added to `notes`."""
    above, data = _split_off_header(_without_labels(rows, notes))
    header = above[-1].cells if above else []
    if above:
        last = " ".join(header).strip()
        notes.append(f"Skipped {len(above)} line(s) of title or header, down to “{last:.40}”.")
    if len(above) > 1:
        _refuse_spoilt_value(above[-1].line, " ".join(header))
    if any(header[1:]) and all(len(row.cells) > 1 and not any(row.cells[1:]) for row in data):
        raise Unreadable(f"line {data[0].line}: the column under the header has no values.")
    cells = _row(header, data[0]) if len(data) == 1 else _column(_trimmed(data), notes)
    return _converted(cells, notes)


def _without_labels(rows: list[Row], notes: list[str]) -> list[Row]:
    if len(filled := [row for row in rows if any(row.cells)]) == 1 and not filled[0].cells[0]:
        notes.append("Skipped the empty cell(s) at the start of the row.")
    rows = _trimmed(rows)
    if not rows or any(map(_is_data, rows)):
        return rows
    _refuse_spoilt_value(rows[-1].line, rows[-1].cells[0])
    notes.append("Skipped the first column, which holds labels.")
    return _trimmed([Row(row.line, row.cells[1:]) for row in rows])


def _split_off_header(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    first = next((i for i, row in enumerate(rows) if _is_data(row)), None)
    if first is None:
        raise Unreadable("it holds no row or column of numbers.")
    if first + 1 < len(rows) and _is_numbered_header(rows[first], rows[first + 1 :]):
        first += 1
    return rows[:first], rows[first:]


def _refuse_spoilt_value(line: int, skipped: str) -> None:
    """`about 0.5` in front of the numbers is more likely one of them than a label."""
    if re.fullmatch(r"[^\W\d]+\.? [-+]?\d+[.,]\d+\s*", skipped):
        raise Unreadable(f"line {line}: “{skipped.strip():.30}” could be a label or a value.")


def _trimmed(rows: list[Row]) -> list[Row]:
    """Without empty rows, or empty columns at the left."""
    rows = [row for row in rows if any(row.cells)]
    left = min((next(i for i, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    return [Row(row.line, row.cells[left:]) for row in rows] if left else rows


def _is_data(row: Row) -> bool:
    """A faulty value counts, so that it is reported and not skipped as a title."""
    cells = [cell for cell in row.cells if cell]
    if _DATE.fullmatch(cells[0]) or all(set(cell) <= set("-=") and len(cell) > 1 for cell in cells):
        return False
    like_values = [any(p.fullmatch(cell) for p in (_NUMBER, _MISSING, _SLIP)) for cell in cells]
    return like_values[0] and 2 * sum(like_values) > len(cells)


def _is_numbered_header(row: Row, later: list[Row]) -> bool:
    """pandas heads unnamed columns 0, 1, 2, …, with nothing above its index."""
    cells = row.cells
    if not cells[0]:
        return is_index(cells[1:]) and bool(later[0].cells[0])
    return len(later) == 1 and len(cells) > 2 and is_index(cells)


def _without_trailing_gaps(cells: list[str]) -> list[str]:
    return cells[: max(i for i, cell in enumerate(cells) if cell) + 1]


def _row(header: list[str], row: Row) -> list[Cell]:
    cells = _without_trailing_gaps(row.cells)
    indexed = (
        len(header) >= len(cells) and header[0].lower() in _INDEX_NAMES and is_index(cells[:1])
    )
    start = 1 if indexed else next(i for i, cell in enumerate(cells) if cell)
    return [(row.line, cell) for cell in cells[start:]]


def _column(rows: list[Row], notes: list[str]) -> list[Cell]:
    rows = [Row(row.line, _without_trailing_gaps(row.cells)) for row in rows]
    if any(len(row.cells) > 1 for row in rows) and is_index([row.cells[0] for row in rows]):
        notes.append("Skipped the first column, which counts the lines.")
        rows = [Row(row.line, row.cells[1:] or [""]) for row in rows]
    for row in rows:
        if len(row.cells) > 1:
            _converted([(row.line, cell) for cell in row.cells if cell], [])
            raise Unreadable(
                f"line {row.line} has {len(row.cells)} columns. Keep one row or one column of "
                "numbers; a first column that counts the lines from 0 or 1 is fine."
            )
    if rows[0].cells == ["0"] and all(len(row.cells[0]) > 12 for row in rows[1:]):
        notes.append("The bare 0 on top was read as a value. If it is a header, delete it.")
    return [(row.line, row.cells[0]) for row in rows]


def _converted(cells: list[Cell], notes: list[str]) -> list[float]:
    for position, (line, text) in enumerate(cells, 1):
        if not _NUMBER.fullmatch(text):
            what = f"“{text:.30}” is not a finite number" if text else "a value is missing"
            raise Unreadable(f"line {line}: {what} (number {position} of the list).")
    if comma := _has_decimal_commas(cells):
        notes.append("Read commas as decimal marks.")
    return [_number(cell, comma) for cell in cells]


def _has_decimal_commas(cells: list[Cell]) -> bool:
    commas = [cell for cell in cells if cell[1].rfind(",") > cell[1].rfind(".")]
    points = [cell for cell in cells if cell[1].rfind(".") > cell[1].rfind(",")]
    if commas and points:
        line, text = min(commas, points, key=len)[0]
        raise Unreadable(f"line {line}: {text:.30} does not use the decimal mark of the others.")
    if commas and all(_THOUSANDS.fullmatch(text) for _, text in commas):
        line, text = commas[0]
        raise Unreadable(
            f"line {line}: the comma in {text} could mark decimals or thousands. "
            "Use decimal points, and no thousands marks."
        )
    return bool(commas)


def _number(cell: Cell, comma: bool) -> float:
    line, text = cell
    digits = text.replace("." if comma else ",", "") if _GROUPED.fullmatch(text) else text
    try:
        return float(digits.replace(",", ".").lower().replace("d", "e"))
    except ValueError:
        raise Unreadable(f"line {line}: “{text:.30}” is not a number.") from None
