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
    """Copy the shipped lessons into FOLDER. A file that is already there is kept."""
    from kuramoto_dash.teaching.library import SHIPPED

    folder.mkdir(parents=True, exist_ok=True)
    for source in sorted(SHIPPED.glob("*.toml")):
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
    from kuramoto_dash.teaching.library import read_folder

    found, problems = read_folder(folder)
    for name, lesson in found.items():
        doubts = [f"{name}.toml: {doubt}" for doubt in lesson.dead_ends()]
        problems += doubts
        if not doubts:
            steps = f"{len(lesson.steps)} step{'s' * (len(lesson.steps) > 1)}"
            click.echo(f"{name}: “{lesson.title}” is in order, with {steps}.")
    if not found and not problems:
        problems = [f"There is no lesson in {folder}. A lesson's file name must end in .toml."]
    if problems:
        raise InputError({"folder": "\n".join(problems)})
