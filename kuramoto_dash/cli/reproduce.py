"""`kuramoto-dash reproduce`: compute the paper's figures, and write a report on them."""

from pathlib import Path

import click


@click.command()
@click.option(
    "--out",
    type=click.Path(dir_okay=False, path_type=Path),
    default="report.html",
    show_default=True,
)
@click.option("--full", is_flag=True, help="Use the paper's sizes, and compute the atlas too.")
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
