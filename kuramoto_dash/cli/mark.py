"""`kuramoto-dash mark`: turn the lab books that students handed in into a table of marks."""

import itertools
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

import click

from kuramoto_dash.errors import InputError
from kuramoto_dash.files.writing import write_whole

if TYPE_CHECKING:
    from kuramoto_dash.teaching.marking.scores import GradeItem, Work

FILE = click.Path(dir_okay=False, path_type=Path)


@click.command()
@click.argument("source", metavar="FOLDER_OR_ZIP", type=click.Path(exists=True, path_type=Path))
@click.option(
    "--out",
    type=FILE,
    default="marks.csv",
    show_default=True,
    help="The table of marks, as .csv or .xlsx. Points that you have typed into it are kept.",
)
@click.option("--moodle", type=FILE, help="Also write the marks here, as Moodle imports them.")
@click.option("--canvas", type=FILE, help="Also write the marks here, as Canvas imports them.")
@click.option(
    "--lesson",
    "chosen",
    metavar="NAME",
    multiple=True,
    help="Count only this lesson, such as 6-evidence. Repeat the option for several lessons.",
)
@click.option(
    "--count",
    "purposes",
    type=click.Choice(["assignment", "class", "practice"]),
    multiple=True,
    help="Count only the tries made for this purpose. Repeat the option for several purposes.",
)
@click.option(
    "--lessons",
    "own_lessons",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="A folder of your own lessons. By default, KURAMOTO_LESSONS_DIR.",
)
def mark(
    source: Path,
    out: Path,
    moodle: Path | None,
    canvas: Path | None,
    chosen: tuple[str, ...],
    purposes: tuple[str, ...],
    own_lessons: Path | None,
) -> None:
    """Mark the lab books in a folder, or in a course site's zip.

    If any book has tries that were made for an assignment, only such tries count. Otherwise the
    tries made in a class count, and practice counts only if there is nothing else. A prediction or
    a number is scored from the first try that gives one, unless the student had asked to see the
    answer.

    Type the points for each written answer, and any missing ID, into the table. Then run the same
    command again to get the totals. You may change an automatic score too. Leave the Key column as
    it is. A copy of the previous table is kept beside the new one.

    Lab books are recognized by their content, also in subfolders and in students' own zip files.
    The command lists any file that is not a lab book, is damaged, or is a duplicate.
    """
    from kuramoto_dash.settings import read_settings
    from kuramoto_dash.teaching.library import read_lessons
    from kuramoto_dash.teaching.marking import filled_in, gradebook, hand_ins, scores, submissions
    from kuramoto_dash.teaching.marking.counting import counted_works
    from kuramoto_dash.teaching.marking.table_file import table_bytes

    _check_targets(source, out, moodle, canvas)
    lessons, problems, *_ = read_lessons(own_lessons or read_settings().lessons_dir)
    _tell(problems)
    _check_lessons(chosen, lessons)
    students, remarks = submissions.read_submissions(hand_ins.hand_ins(source), lessons)
    _tell(remarks)
    if not students:
        raise InputError({"source": f"No lab book could be read in {source}."})
    works, remarks = counted_works(students, chosen, purposes)
    _tell([*remarks, *submissions.unknown_steps(works, lessons)])
    columns = scores.columns_of(lessons, works, chosen or None)
    if out.is_file():
        try:
            works, remarks = filled_in.with_typed_marks(out, students, works, columns)
        except InputError as error:
            raise InputError({"out": f"{out}: {error}"}) from None
        _tell(f"{out}: {remark}" for remark in remarks)
    _write(out, table_bytes(filled_in.marking_table(students, works, columns), out))
    for target, table in ((moodle, gradebook.moodle_table), (canvas, gradebook.canvas_table)):
        if target:
            _write(target, gradebook.to_csv(table(works, columns)).encode())
    _sum_up(works, columns, out)


def _check_targets(source: Path, out: Path, *imported: Path | None) -> None:
    """Refuse output files with a misleading ending, a missing folder, or a name used twice."""
    targets = [out, *filter(None, imported)]
    for target in targets:
        ending = target.suffix.lower()
        if ending in (".xls", ".ods", ".zip", ".html") or (ending == ".xlsx" and target is not out):
            endings = ".csv or .xlsx" if target is out else ".csv"
            problem = f"{target} cannot be written in that format. End its name in {endings}."
            raise InputError({"out": problem})
        if not target.parent.is_dir():
            raise InputError({"out": f"There is no folder {target.parent} for {target.name}."})
    if len({path.resolve() for path in (source, *targets)}) <= len(targets):
        problem = "FOLDER_OR_ZIP, --out, --moodle and --canvas must all be different paths."
        raise InputError({"out": problem})


def _check_lessons(chosen: Iterable[str], lessons: Mapping[str, object]) -> None:
    for name in chosen:
        if name not in lessons:
            problem = f"There is no lesson called {name}. The lessons are {', '.join(lessons)}."
            raise InputError({"lesson": problem})


def _sum_up(works: list["Work"], columns: list["GradeItem"], out: Path) -> None:
    from kuramoto_dash.teaching.marking.gradebook import possible
    from kuramoto_dash.teaching.marking.scores import unmarked

    if counted := ", ".join(dict.fromkeys(column.lesson for column in columns)):
        click.echo(f"The total is out of {possible(columns):g}, from {counted}.")
    waiting = sum(unmarked(works, column) for column in columns)
    click.echo(f"Students: {len(works)}. Answers left to mark: {waiting}.")
    if waiting:
        click.echo(f"They count as 0 for now. Type their points into {out}, and run this again.")
    if without := sum(not work.student_id for work in works):
        click.echo(f"Students with no ID: {without}. Moodle needs one in every row.")


def _write(target: Path, data: bytes) -> None:
    """Write a table, and keep a copy of the file that it replaces, which may hold remarks."""
    aside = None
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


def _tell(remarks: Iterable[str]) -> None:
    for remark in remarks:
        click.echo(remark, err=True)
