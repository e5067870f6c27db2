"""`kuramoto-dash mark`."""

import itertools
from pathlib import Path
from typing import TYPE_CHECKING

import click

from kuramoto_dash.errors import InputError
from kuramoto_dash.files.writing import write_whole

if TYPE_CHECKING:
    from kuramoto_dash.teaching.marking.scores import Column, Work

FILE = click.Path(dir_okay=False, path_type=Path)


@click.command()
@click.argument("source", metavar="FOLDER_OR_ZIP", type=click.Path(exists=True, path_type=Path))
@click.option(
    "--out",
    type=FILE,
    default="marks.csv",
    show_default=True,
    help="The table, which Moodle imports. Points that you have typed into it are kept.",
)
@click.option("--canvas", type=FILE, help="Also write the marks here, as Canvas imports them.")
@click.option(
    "--lessons",
    "own_lessons",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="A folder of your own lessons. By default, KURAMOTO_LESSONS_DIR.",
)
def mark(source: Path, out: Path, canvas: Path | None, own_lessons: Path | None) -> None:
    """Mark the lab books in a folder, or in a course site's zip.

    Predictions and numbers score from the first try that gives one: an assignment's before
    practice, and none after "Just show me". Type each sentence's points and any missing ID into
    the table, and run the same command again for the totals. You may raise a score too. The table
    that is replaced is kept beside the new one.

    Books are known by their content, in subfolders and students' zips too. Stray, damaged and
    repeated files are named. Two books make one row if they share an ID or a try, and no name or
    ID differs.
    """
    from kuramoto_dash.settings import read_settings
    from kuramoto_dash.teaching.library import read_lessons
    from kuramoto_dash.teaching.marking import gradebook, hand_ins, pile, scores

    _check_targets(source, out, canvas)
    lessons, problems = read_lessons(own_lessons or read_settings().lessons_dir)
    students, remarks = pile.read_pile(hand_ins.hand_ins(source), lessons)
    _tell([*problems, *remarks])
    if not students:
        raise InputError({"source": f"No lab book could be read in {source}."})
    works = [student.work for student in students]
    files = [" | ".join(student.files) for student in students]
    columns = scores.columns_of(lessons, works)
    if out.is_file():
        works = _with_typed_marks(out, works, files, columns)
    _write(out, gradebook.plain_csv(works, lessons, files))
    if canvas:
        _write(canvas, gradebook.canvas_csv(works, lessons))
    waiting = sum(scores.score(work, column) is None for work in works for column in columns)
    click.echo(f"Students: {len(works)}. Answers left to mark: {waiting}.")
    if waiting:
        click.echo(f"Type their points into {out}, and run this again for the totals.")
    if without := sum(not work.student_id for work in works):
        click.echo(f"Students with no ID: {without}. Moodle needs one in every row.")


def _check_targets(source: Path, out: Path, canvas: Path | None) -> None:
    for target in filter(None, (out, canvas)):
        if target.suffix.lower() in (".xlsx", ".xls", ".ods", ".zip", ".html"):
            raise InputError({"out": f"{target} would hold CSV. End its name in .csv."})
        if not target.parent.is_dir():
            raise InputError({"out": f"There is no folder {target.parent} for {target.name}."})
    paths = [path.resolve() for path in (source, out, canvas) if path]
    if len(set(paths)) < len(paths):
        raise InputError({"out": "The books, --out and --canvas each need a name of their own."})


def _with_typed_marks(
    table: Path, works: list["Work"], files: list[str], columns: list["Column"]
) -> list["Work"]:
    from kuramoto_dash.teaching.marking.filled_in import rows_in, with_marks

    if (rows := rows_in(table.read_bytes(), columns)) is None:
        _tell([f"{table} has no columns ID, Name and File, so no points are taken from it."])
        return works
    try:
        works, remarks = with_marks(works, files, columns, rows)
    except InputError as error:
        raise InputError({"out": f"{table}: {error}"}) from None
    _tell([f"{table}: {remark}" for remark in remarks])
    return works


def _write(target: Path, text: str) -> None:
    """A file that is there may hold a teacher's own remarks, so a copy of it is kept."""
    data, aside = text.encode(), None
    if target.is_file() and (old := target.read_bytes()) not in (data, b""):
        names = (target.with_stem(f"{target.stem}-old-{n}") for n in itertools.count(1))
        aside = next(name for name in names if not name.exists())
        write_whole(aside, old, mode=target.stat().st_mode)
    try:
        write_whole(target, data)
    except OSError:
        if aside:
            aside.unlink()
        raise
    if aside:
        click.echo(f"The earlier {target.name} is now {aside.name}.")
    click.echo(f"Wrote {target}.")


def _tell(remarks: list[str]) -> None:
    for remark in remarks:
        click.echo(remark, err=True)
