"""`kuramoto-dash export`: write a copy of the dashboard that needs no server."""

import re
from pathlib import Path

import click

from kuramoto_dash.errors import InputError

USUAL_NAME, USUAL_SEEDS, MOST_SEEDS = "course", 8, 200


def _checked_name(
    _context: click.Context, _option: click.Parameter, name: str | None
) -> str | None:
    if name is not None and not re.fullmatch(r"[\w.-]{1,60}", name):
        raise click.BadParameter(
            "it must be at most 60 letters, digits, dots, hyphens or underscores."
        )
    return name


@click.command()
@click.argument("folder", type=click.Path(path_type=Path))
@click.option(
    "--seeds",
    type=click.IntRange(1, MOST_SEEDS),
    help=f"How many different rings an assignment can give to students. By default, {USUAL_SEEDS}.",
)
@click.option(
    "--name",
    callback=_checked_name,
    help="The name under which browsers keep students' work. Copies on one site share that work "
    f"if they have the same name. By default, {USUAL_NAME}.",
)
@click.option(
    "--lessons",
    "own_lessons",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="A folder of your own lessons. By default, KURAMOTO_LESSONS_DIR.",
)
def export(folder: Path, seeds: int | None, name: str | None, own_lessons: Path | None) -> None:
    """Write a copy of the dashboard that any web site can host, with no server.

    If the name of FOLDER ends in .zip, the copy is written as an archive. It holds Explore, the
    lessons, assignments, the lab book and the projector. The ramps and experiments that these need
    are computed now, and are kept in the cache for the next export.

    An earlier export in FOLDER is replaced, and its --seeds and --name are used again unless you
    give others. Anything else that is there is refused.
    """
    from kuramoto_dash.settings import read_settings
    from kuramoto_dash.teaching.library import read_folder, read_lessons
    from kuramoto_dash.web.export.build import files_of_copy
    from kuramoto_dash.web.export.destination import Label, earlier_export, write_copy

    earlier = earlier_export(folder) or Label(name=USUAL_NAME, seeds=USUAL_SEEDS)
    settings = read_settings()
    own_lessons = own_lessons or settings.lessons_dir
    if earlier.own_lessons and not own_lessons:
        message = (
            f"{folder} holds lessons of your own: {', '.join(earlier.own_lessons)}. To keep them, "
            "give their folder with --lessons. To go without them, delete the earlier export."
        )
        raise InputError({"lessons": message})
    label = Label(
        name=name or earlier.name,
        seeds=seeds or earlier.seeds,
        own_lessons=list(read_folder(own_lessons).lessons) if own_lessons else [],
    )
    click.echo("Collecting the page's files, and preparing the integrator.", err=True)
    files = files_of_copy(settings.model_copy(update={"lessons_dir": own_lessons}), label)
    write_copy(folder, files, label)
    megabytes = sum(map(len, files.values())) / 1e6
    click.echo(f"Wrote {folder}, with --name {label.name} and --seeds {label.seeds}.")
    click.echo(f"It has {len(files) + 1} files, which take {megabytes:.1f} MB before compression.")
    click.echo(
        f"Students are offered these lessons: {', '.join(read_lessons(own_lessons).listed)}."
    )
    click.echo("Link to index.html for Explore, or to assignment.html for homework.")
