"""`kuramoto-dash atlas`."""

import json
from pathlib import Path
from typing import Any

import click

from kuramoto_dash.distributions import DISTRIBUTIONS


@click.group()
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
