"""`kuramoto-dash classes`: tools with which the server's administrator looks after classes."""

import contextlib
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

import click

from kuramoto_dash.errors import InputError, JobError

if TYPE_CHECKING:
    from kuramoto_dash.teaching.classes.database import Database


@click.group()
def classes() -> None:
    """List, recover or back up the classes in KURAMOTO_CLASSES_DIR. The server may be running."""


@classes.command("list")
def list_classes() -> None:
    """Show each class's code, dates and number of students."""
    from kuramoto_dash.teaching.classes.teacher import all_classes

    with _opened() as database:
        found = all_classes(database)
    click.echo(f"{'Code':8}{'Started':18}{'Last used':18}Students")
    for row in found:
        started, used = (datetime.fromtimestamp(row[name]) for name in ("started", "used"))
        dates = f"{started:%Y-%m-%d %H:%M}  {used:%Y-%m-%d %H:%M}"
        click.echo(f"{row['code']:8}{dates}  {row['students']}")


@classes.command()
@click.argument("code")
def link(code: str) -> None:
    """Make a new private link to the class with this CODE. Earlier links go on working."""
    from kuramoto_dash.settings import read_settings
    from kuramoto_dash.teaching.classes.teacher import another_key

    with _opened() as database:
        key = another_key(database, code)
    click.echo("The teacher's link is the server's address, followed by this:", err=True)
    click.echo(f"{read_settings().url_prefix}teach#{key}")


@classes.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
def backup(file: Path) -> None:
    """Copy every class into FILE, which must not exist yet."""
    from kuramoto_dash.folders import require_writable

    if file.exists():
        raise InputError({"file": f"{file} exists already. Give a new name."})
    with _opened() as database:
        database.copy_to(require_writable(file))
    click.echo(f"Wrote {file}. To restore it, put it in an empty folder as {database.path.name}.")


@contextlib.contextmanager
def _opened() -> Iterator["Database"]:
    """Open the existing database of classes, and turn its errors into those that `main` prints."""
    from kuramoto_dash.settings import read_settings
    from kuramoto_dash.teaching.classes.database import Database
    from kuramoto_dash.teaching.classes.limits import StorageError, UnknownError

    database = Database(read_settings().classes_folder)
    if not database.path.exists():
        hint = "Set KURAMOTO_CLASSES_DIR as it is for the server."
        raise InputError({"folder": f"There are no classes in {database.path.parent}. {hint}"})
    try:
        yield database
    except UnknownError as refusal:
        raise InputError({"code": str(refusal)}) from None
    except StorageError as refusal:
        raise JobError(str(refusal)) from None
    finally:
        database.close()
