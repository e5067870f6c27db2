"""The `kuramoto-dash` command. Each subcommand imports what it needs, to keep `--help` quick."""

import json
import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from kuramoto_dash.errors import InputError, JobError

DISTRIBUTIONS = ("gaussian", "lorentzian")
BAD_INPUT, FAILED, INTERRUPTED = 2, 1, 130

Command = TypeVar("Command", bound=Callable[..., Any])


def _serving_options(command: Command) -> Command:
    options = (
        click.option(
            "--host", default="127.0.0.1", show_default=True, help="Address to listen on."
        ),
        click.option(
            "--port",
            default=8050,
            type=click.IntRange(0, 65535),
            show_default=True,
            help="0 picks a free one.",
        ),
        click.option("--no-browser", is_flag=True, help="Do not open a browser."),
    )
    for option in reversed(options):
        command = option(command)
    return command


@click.group(invoke_without_command=True, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="kuramoto-dash")
@_serving_options
@click.pass_context
def cli(context: click.Context, /, **options: Any) -> None:
    """The Kuramoto model with nearest-neighbour coupling. With no command, serve the dashboard."""
    if context.invoked_subcommand is None:
        context.invoke(serve, **options)


@cli.command()
@_serving_options
def serve(host: str, port: int, no_browser: bool) -> None:
    """Serve the dashboard."""
    from kuramoto_dash.web.serving import serve_forever

    serve_forever(host, port, open_browser=not no_browser)


class _Experiments(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        from kuramoto_dash.experiments.catalogue import EXPERIMENTS

        return list(EXPERIMENTS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        from kuramoto_dash.cli_run import command_for

        return command_for(cmd_name)


@cli.group(cls=_Experiments)
def run() -> None:
    """Run an experiment, and print it as JSON."""


@cli.group()
def atlas() -> None:
    """Show or rebuild the phase diagram."""


@atlas.command()
@click.option("--distribution", type=click.Choice(DISTRIBUTIONS), default="gaussian")
def show(distribution: str) -> None:
    """Print the shipped phase diagram as JSON."""
    from kuramoto_dash.arrays import plain
    from kuramoto_dash.atlas.shipped import description, shipped_atlas

    click.echo(json.dumps(plain(description(shipped_atlas(distribution)))))


@atlas.command()
@click.option("--distribution", type=click.Choice(DISTRIBUTIONS), help="By default, both.")
@click.option(
    "--grid", type=click.Choice(("full", "coarse", "tiny")), default="full", show_default=True
)
@click.option("--seed", default=0, show_default=True)
@click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    default="atlas",
    show_default=True,
    help="The folder for the results.",
)
def build(distribution: str | None, grid: Any, seed: int, out: Path) -> None:
    """Compute the phase diagram. Run it again to resume."""
    from kuramoto_dash import api
    from kuramoto_dash.atlas.builder import Atlas
    from kuramoto_dash.folders import require_writable

    names: Any = [distribution] if distribution else DISTRIBUTIONS
    atlases = [Atlas(distribution=name, grid=grid, seed=seed) for name in names]
    out.mkdir(parents=True, exist_ok=True)
    for each in atlases:
        path = require_writable(out / f"{each.distribution}.json")
        result = api.run(each, progress=True)
        api.save(result, path)
        click.echo(f"Wrote {path}. {result.conclusion}")


@cli.command()
@click.option(
    "--out",
    type=click.Path(dir_okay=False, path_type=Path),
    default="report.html",
    show_default=True,
)
@click.option("--full", is_flag=True, help="Use the paper's sizes and the full atlas grid.")
@click.option(
    "--table",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Also write the table of claims as Markdown.",
)
def reproduce(out: Path, full: bool, table: Path | None) -> None:
    """Compute the paper's figures afresh, and write a report."""
    from kuramoto_dash.folders import require_writable
    from kuramoto_dash.report.writing import write_report

    headline = write_report(require_writable(out), table and require_writable(table), full)
    click.echo(f"Wrote {out}. {headline}")


@cli.command()
def worker() -> None:
    """Compute jobs from the Redis at KURAMOTO_REDIS_URL."""
    from kuramoto_dash.jobs.running import serve_as_worker
    from kuramoto_dash.settings import read_settings

    serve_as_worker(read_settings())


def main() -> None:
    warnings.formatwarning = lambda message, *_: f"Warning: {message}\n"
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # A Windows code page has no σ.
            stream.reconfigure(errors="replace")
    try:
        cli.main(prog_name="kuramoto-dash", standalone_mode=False)
    except click.ClickException as error:
        error.show()
        sys.exit(error.exit_code)
    except (InputError, JobError, OSError) as error:
        click.echo(f"Error: {error}", err=True)
        sys.exit(BAD_INPUT if isinstance(error, InputError) else FAILED)
    except click.Abort:
        click.echo("Interrupted. What was cached will be reused on the next run.", err=True)
        sys.exit(INTERRUPTED)
