"""Build the table that a teacher fills in, and read the typed points and IDs back from it."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from kuramoto_dash.errors import InputError
from kuramoto_dash.model.typed import NoNumber, number_in
from kuramoto_dash.teaching.identity import comparable
from kuramoto_dash.teaching.marking import old_table, row_key
from kuramoto_dash.teaching.marking.gradebook import Table, answer_heading, moodle_table
from kuramoto_dash.teaching.marking.row_key import RowKey
from kuramoto_dash.teaching.marking.scores import GradeItem, ItemKey, Work
from kuramoto_dash.teaching.marking.submissions import Submission
from kuramoto_dash.teaching.marking.table_file import Row, read_rows
from kuramoto_dash.teaching.marking.typed_ids import TypedIds


def marking_table(
    students: Sequence[Submission], works: Sequence[Work], columns: Sequence[GradeItem]
) -> Table:
    """Build the table that the teacher fills in. `students` and `works` are in the same order."""
    header, *rows = moodle_table(works, columns, quoting=True)
    return [
        [*header, "File", row_key.HEADING],
        *(
            [*row, " | ".join(student.files), row_key.key_of(student, work, columns)]
            for row, student, work in zip(rows, students, works, strict=True)
        ),
    ]


def with_typed_marks(
    path: Path, students: Sequence[Submission], works: Sequence[Work], columns: Sequence[GradeItem]
) -> tuple[list[Work], list[str]]:
    """Add the points and IDs that the teacher typed into the table at `path` to the works.

    Also returns remarks on everything that was not taken from the table, or that should be checked.
    Raises `InputError` if points are not valid, or if rows have been separated from their keys.
    """
    rows = read_rows(path, marking_table(students, works, columns), _earlier_headings(columns))
    if rows is None:
        return list(works), [
            "It lacks the columns ID, Name and File, so no points are taken from it."
        ]
    rows = [row for row in rows if row.get("Name") or row.get("File")]
    if not any(row.get(row_key.HEADING) for row in rows):
        pairs = _paired(*old_table.clues(students, rows, columns))
        keys = {n: old_table.key_for(students[n], rows[at], columns) for n, at in pairs.items()}
    else:
        read = [RowKey.read(row.get(row_key.HEADING, "")) for row in rows]
        pairs = _paired(list(map(row_key.identity_facts, students)), [key.facts for key in read])
        keys = {n: read[at] for n, at in pairs.items()}
        _check_names([(works[n].name, rows[at].get("Name", "")) for n, at in pairs.items()])
    marked, ids, taken = list(works), TypedIds(), set(pairs.values())
    remarks = [
        f"The row of “{row.get('Name') or row['File']}” "
        "does not match exactly one lab book, so it is left out."
        for at, row in enumerate(rows)
        if at not in taken
    ]
    for n, at in sorted(pairs.items()):
        row, key = rows[at], keys[n]
        work = replace(works[n], name=works[n].name or row.get("Name", ""))
        student_id = ids.decide(work, row.get("ID", ""), key.student_id, key.id_was_typed)
        marks = _marks_in(row, key, work, columns, remarks)
        marked[n] = replace(work, student_id=student_id, marks=marks)
    return marked, [*remarks, *ids.remarks(), *_dropped_columns(rows, columns)]


def _check_names(names: Sequence[tuple[str, str]]) -> None:
    """Refuse a table that was sorted without its Key column.

    Each pair holds the name in a book, and the name in the row that has this book's key.
    """
    known = {comparable(own) for own, _ in names}
    for own, shown in names:
        if own and shown and comparable(shown) != comparable(own) and comparable(shown) in known:
            problem = (
                f"the row of “{shown}” has the key of “{own}”. Sort whole rows, with their keys."
            )
            raise InputError({"out": problem})


def _dropped_columns(rows: Sequence[Row], columns: Sequence[GradeItem]) -> list[str]:
    """Return a remark for each column of marked sentences that does not count in this run."""
    counted = {column.heading for column in columns}
    marked = (h for row in rows for h, cell in row.items() if cell not in ("", "0"))
    return [
        f"“{heading}” does not count now, so its points are only in the earlier table."
        for heading in dict.fromkeys(marked)
        if heading.endswith(" / sentence") and heading not in counted
    ]


def _earlier_headings(columns: Sequence[GradeItem]) -> dict[str, str]:
    """Map the headings that an older table may have to the current ones.

    They may name a step by its title or by its id, which is the earlier title of a reworded step.
    """
    found: dict[str, str] = {}
    for column in columns:
        for old in (column._replace(name_in_table=name) for name in (column.title, column.step_id)):
            found |= {old.heading: column.heading, answer_heading(old): answer_heading(column)}
    return found


def _paired(
    books: Sequence[Sequence[Hashable]], rows: Sequence[Iterable[Hashable]]
) -> dict[int, int]:
    """Match books to rows, and return the index of the row for the index of each matched book.

    Each book's clues are ordered with the most reliable first. A clue makes a match only if exactly
    one of the unmatched books has it, and exactly one of the unmatched rows.
    """
    pairs: dict[int, int] = {}
    for clues in zip(*books, strict=True):
        ours, theirs, taken = defaultdict(list), defaultdict(list), set(pairs.values())
        for n, clue in enumerate(clues):
            if clue and n not in pairs:
                ours[clue].append(n)
        for at, held in enumerate(rows):
            for clue in () if at in taken else ours.keys() & held:
                theirs[clue].append(at)
        for clue, found in theirs.items():
            if len(found) == len(ours[clue]) == 1:
                pairs[ours[clue][0]] = found[0]
    return pairs


def _marks_in(
    row: Row, key: RowKey, work: Work, columns: Sequence[GradeItem], remarks: list[str]
) -> dict[ItemKey, float]:
    marks = {}
    for column in columns:
        if (points := _points_in(row, column, key)) is None:
            continue
        if key.is_for_answer(work, column):
            marks[column.key] = points
        else:
            remarks.append(
                f"{work.name}: the answer in {column.heading} may have changed, "
                f"so the {points:g} in that cell was not kept."
            )
    return marks


def _points_in(row: Row, column: GradeItem, key: RowKey) -> float | None:
    """Return the points that the teacher typed into a cell, or None if it is empty or automatic."""
    if (cell := row.get(column.heading, "")) in ("", "-"):
        return None
    try:
        if key.was_automatic(column, points := number_in(cell)):
            return None
        if 0 <= points <= max(column.points, round(column.points, 2)):
            return points
    except NoNumber:
        pass
    where = f"the row of “{row.get('Name')}”, under “{column.heading}”"
    raise InputError(
        {"out": f"“{cell[:40]}” in {where}, is not a number from 0 to {column.points:g}."}
    )
