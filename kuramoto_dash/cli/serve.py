"""`kuramoto-dash serve`: start the dashboard's web server."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

Command = TypeVar("Command", bound=Callable[..., Any])


def serving_options(command: Command) -> Command:
    """Add the server's options to a command. `serve` and the bare `kuramoto-dash` share them."""
    options = (
        click.option(
            "--host",
            default="127.0.0.1",
            show_default=True,
            help="Address to listen on. With 0.0.0.0, other computers on the network can connect.",
        ),
        click.option(
            "--port",
            default=8050,
            type=click.IntRange(0, 65535),
            show_default=True,
            help="Port to listen on. With 0, a free port is chosen.",
        ),
        click.option("--no-browser", is_flag=True, help="Do not open a browser."),
    )
    for option in reversed(options):
        command = option(command)
    return command


@click.command()
@serving_options
def serve(host: str, port: int, no_browser: bool) -> None:
    """Serve the dashboard."""
    from kuramoto_dash.web.server.serving import serve_forever

    serve_forever(host, port, open_browser=not no_browser)
