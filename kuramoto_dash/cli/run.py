"""`kuramoto-dash run`: the group that has one subcommand for each experiment."""

import click


class _Experiments(click.Group):
    """A group that builds its subcommands on demand, since importing the experiments is slow."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        from kuramoto_dash.experiments.catalogue import EXPERIMENTS

        return list(EXPERIMENTS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        from kuramoto_dash.cli.experiment import command_for

        return command_for(cmd_name)


@click.group(cls=_Experiments)
def run() -> None:
    """Run an experiment, and print it as JSON."""
