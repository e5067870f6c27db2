"""`kuramoto-dash atlas`: print the shipped phase diagram, or compute it again."""

import json
from pathlib import Path

import click

from kuramoto_dash.distributions import MAPPED_DISTRIBUTIONS

PARTS = ("paper", "gain", "checks", "sizes", "zigzag")


@click.group()
def atlas() -> None:
    """Show or rebuild the phase diagram."""


@atlas.command()
@click.option("--distribution", type=click.Choice(MAPPED_DISTRIBUTIONS), default="gaussian")
def show(distribution: str) -> None:
    """Print the shipped phase diagram as JSON."""
    from kuramoto_dash.arrays import plain
    from kuramoto_dash.atlas.shipped import description, shipped_atlas

    click.echo(json.dumps(plain(description(shipped_atlas(distribution)))))


@atlas.command()
@click.option(
    "--distribution",
    type=click.Choice(MAPPED_DISTRIBUTIONS),
    help="The distribution of frequencies. By default, both are computed.",
)
@click.option(
    "--grid", type=click.Choice(("full", "coarse", "tiny")), default="full", show_default=True
)
@click.option("--seed", default="0", metavar="INTEGER", show_default=True)
@click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    default="atlas",
    show_default=True,
    help="The folder for the results.",
)
@click.option(
    "--part",
    type=click.Choice(PARTS),
    multiple=True,
    help="A part to compute. By default, all are computed. 'paper' is the map and its lines by the "
    "paper's methods, 'gain' is the table of the gain, and 'checks' tests that table directly. "
    "'sizes' (the exponents on large rings) and 'zigzag' are for Gaussian frequencies only.",
)
def build(distribution: str | None, grid: str, seed: str, out: Path, part: tuple[str, ...]) -> None:
    """Compute the phase diagram. Run it again to resume."""
    from kuramoto_dash import api
    from kuramoto_dash.atlas.catalogue import parts_to_build
    from kuramoto_dash.folders import require_writable

    names = [distribution] if distribution else list(MAPPED_DISTRIBUTIONS)
    wanted = parts_to_build(part or PARTS, names, grid=grid, seed=seed)
    if not wanted:
        raise click.UsageError("The parts `sizes` and `zigzag` are for Gaussian frequencies only.")
    out.mkdir(parents=True, exist_ok=True)
    for file_name, experiment in wanted.items():
        path = require_writable(out / file_name)
        result = api.run(experiment, progress=True)
        api.save(result, path)
        click.echo(f"Wrote {path}. {result.conclusion}")
