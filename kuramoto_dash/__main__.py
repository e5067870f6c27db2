"""Make `python -m kuramoto_dash` do the same as the `kuramoto-dash` command."""

from kuramoto_dash.cli import main

main()
