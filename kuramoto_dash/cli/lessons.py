"""`kuramoto-dash lessons`: copy the shipped lessons, or check a teacher's own."""

from pathlib import Path

import click

from kuramoto_dash.errors import InputError
from kuramoto_dash.files.writing import write_whole


@click.group()
def lessons() -> None:
    """Copy the shipped lessons to change them, or check your own."""


@lessons.command()
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path))
def copy(folder: Path) -> None:
    """Copy the shipped lessons and pictures into FOLDER. A file that is already there is kept."""
    from kuramoto_dash.teaching.library import SHIPPED

    folder.mkdir(parents=True, exist_ok=True)
    for source in sorted(SHIPPED.iterdir()):
        target = folder / source.name
        if target.exists():
            click.echo(f"Kept {target}, which was already there.")
        else:
            write_whole(target, source.read_bytes())
            click.echo(f"Wrote {target}.")
    click.echo(f"To serve them, set KURAMOTO_LESSONS_DIR to {folder.resolve()}")


@lessons.command()
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
def check(folder: Path) -> None:
    """Check the lessons in FOLDER, and say where each mistake is."""
    from kuramoto_dash.teaching.dead_ends import impossible_outcomes, unfinishable_steps
    from kuramoto_dash.teaching.library import read_folder, read_lessons

    own, library = read_folder(folder), read_lessons(folder)
    problems = library.problems
    for name, lesson in own.lessons.items():
        problems += [f"{name}.toml: {doubt}" for doubt in unfinishable_steps(lesson)]
        # Scripts rely on a lesson of version 1 passing in spite of an outcome that is never used.
        report = problems.append if lesson.version > 1 else click.echo
        for doubt in impossible_outcomes(lesson):
            report(f"{name}.toml: {doubt}")
        if not any(problem.lower().startswith(f"{name.lower()}.toml:") for problem in problems):
            steps = f"{len(lesson.steps)} step{'s' * (len(lesson.steps) > 1)}"
            click.echo(f"{name}: “{lesson.title}” is in order, with {steps}.")
    if not (own.lessons or own.listed or problems):
        problems = [f"There is no lesson in {folder}. A lesson's file name must end in .toml."]
    if problems:
        raise InputError({"folder": "\n".join(problems)})
    click.echo(f"Students are offered these lessons: {', '.join(library.listed)}.")
