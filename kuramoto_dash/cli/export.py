"""`kuramoto-dash export`: write a copy of the dashboard that needs no server."""

import re
import sys
from pathlib import Path

import click

USUAL_NAME, USUAL_SEEDS, MOST_SEEDS = "course", 8, 200


def _checked_name(
    _context: click.Context, _option: click.Parameter, name: str | None
) -> str | None:
    if name is not None and not re.fullmatch(r"[\w.-]{1,60}", name):
        raise click.BadParameter("it must be at most 60 letters, digits, dots or hyphens.")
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
    from tqdm import tqdm

    from kuramoto_dash.settings import read_settings
    from kuramoto_dash.web.export.build import files_of_copy
    from kuramoto_dash.web.export.destination import Label, earlier_export, write_copy

    earlier = earlier_export(folder) or Label(name=USUAL_NAME, seeds=USUAL_SEEDS)
    label = Label(name=name or earlier.name, seeds=seeds or earlier.seeds)
    settings = read_settings()
    settings = settings.model_copy(update={"lessons_dir": own_lessons or settings.lessons_dir})
    shape = "Computing {n} of {total} results |{bar:30}| {elapsed}<{remaining}"
    pace = 0.1 if sys.stderr.isatty() else 2.0  # A log needs fewer lines than a terminal.
    with tqdm(bar_format=shape, mininterval=pace, smoothing=0, delay=pace) as bar:

        def show(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        files = files_of_copy(settings, label, show)
    write_copy(folder, files, label)
    megabytes = sum(map(len, files.values())) / 1e6
    click.echo(f"Wrote {folder}: {len(files) + 1} files, {megabytes:.1f} MB before compression.")
    click.echo(f"Students' work is kept under the name {label.name}, with {label.seeds} seeds.")
    click.echo(
        "Link to index.html for Explore, or to assignment.html to set the lessons as homework."
    )
