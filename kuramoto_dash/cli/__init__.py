"""The `kuramoto-dash` command, built with click.

Each subcommand has a module of the same name, and `main` below is the entry point. A subcommand
imports the rest of the package only when it runs, which keeps `--help` quick. click shows the
docstring of a command's function as its help.
"""

import sys
import warnings
from typing import Any

import click

from kuramoto_dash.cli import atlas, classes, export, lessons, mark, reproduce, run, serve, worker
from kuramoto_dash.console import spell_out_symbols
from kuramoto_dash.errors import InputError, JobError

BAD_INPUT, FAILED, INTERRUPTED = 2, 1, 130


@click.group(invoke_without_command=True, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="kuramoto-dash")
@serve.serving_options
@click.pass_context
def cli(context: click.Context, /, **options: Any) -> None:
    """The Kuramoto model with nearest-neighbour coupling. With no command, serve the dashboard."""
    if context.invoked_subcommand is None:
        context.invoke(serve.serve, **options)


COMMANDS = (
    serve.serve,
    run.run,
    atlas.atlas,
    lessons.lessons,
    export.export,
    mark.mark,
    classes.classes,
    reproduce.reproduce,
    worker.worker,
)
for command in COMMANDS:
    cli.add_command(command)


def main() -> None:
    """Run the command line, and turn expected errors into a short message and an exit code."""
    warnings.formatwarning = lambda message, *_: f"Warning: {message}\n"
    spell_out_symbols(otherwise="backslashreplace")
    try:
        cli.main(prog_name="kuramoto-dash", standalone_mode=False)
    except click.ClickException as error:
        error.show()
        sys.exit(error.exit_code)
    except (InputError, JobError, OSError) as error:
        click.echo(f"Error: {error}", err=True)
        sys.exit(BAD_INPUT if isinstance(error, InputError) else FAILED)
    except click.Abort:
        click.echo("Interrupted. The next run will reuse the work that was cached.", err=True)
        sys.exit(INTERRUPTED)
