"""Start the web server, and run it until it is told to stop."""

import asyncio
import contextlib
import errno
import gc
import ipaddress
import os
import signal
import socket
import sys
import threading
import webbrowser
from typing import TYPE_CHECKING, Any

from kuramoto_dash.errors import InputError
from kuramoto_dash.settings import Settings, read_settings
from kuramoto_dash.web.server import addresses

if TYPE_CHECKING:
    from flask import Flask

WAITING_CONNECTIONS = 4096  # A class connects at once. Past this, a browser waits to try again.
# By default, Python's garbage collector runs after every 700 new objects. A busy server then spends
# a fifth of its time scanning the objects of requests that are only waiting.
COLLECTOR_THRESHOLDS = (50_000, 2, 2)


def serve_forever(host: str, port: int, open_browser: bool) -> None:
    """Print the dashboard's address, and serve it until Ctrl-C or SIGTERM.

    A server that listens only on this machine and opens a browser is taken to be private. Unless it
    has a URL prefix, it answers only to this machine's own names.
    """
    # The port is taken and the browser is started before the slow imports.
    settings, listener = read_settings(), _listen(host, port)
    address, port = listener.getsockname()[:2]
    url = addresses.url_of(host, port, settings.url_prefix)
    greeting = f"kuramoto-dash is at {url}  (Ctrl-C stops it)"
    if ipaddress.ip_address(address).is_unspecified:
        public = addresses.network_address()
        network_url = public and addresses.url_of(public, port, settings.url_prefix)
        greeting += "\n" + addresses.advice_for_a_class(network_url)
        url = network_url or url  # The page's links and QR codes copy the address that it is at.
    if open_browser:
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    # A prefix means a proxy, which may pass on any host.
    is_private = (
        open_browser and settings.url_prefix == "/" and ipaddress.ip_address(address).is_loopback
    )
    application = _application(settings, own_host=host if is_private else None)
    try:
        asyncio.run(_serve(application, settings, listener, greeting))
    finally:
        application.extensions["kuramoto"].close()


def serve_while_attached(port: int) -> None:
    """Serve this machine only, for a parent process such as a notebook's kernel.

    The server stops when its standard input receives a byte, or closes because the parent has
    ended.
    """

    def stop_with_parent() -> None:
        os.read(sys.stdin.fileno(), 1)
        signal.raise_signal(signal.SIGTERM)

    threading.Thread(target=stop_with_parent, daemon=True).start()
    serve_forever("127.0.0.1", port, open_browser=False)


def _application(settings: Settings, own_host: str | None) -> "Flask":
    """Import and build the Flask application, and tune the garbage collector for serving.

    Imports leave no garbage, so the collector is paused during them. Their objects are then frozen,
    so that later collections skip them.
    """
    gc.disable()
    from kuramoto_dash.web.app import create_app
    from kuramoto_dash.web.server.guard import refuse_other_hosts

    application: Flask = create_app(settings).server
    if own_host:
        refuse_other_hosts(application, own_host)
    gc.freeze()
    gc.set_threshold(*COLLECTOR_THRESHOLDS)
    gc.enable()
    return application


async def _serve(
    application: "Flask", settings: Settings, listener: socket.socket, greeting: str
) -> None:
    from kuramoto_dash.web.server.connections import Connections
    from kuramoto_dash.web.server.gateway import Gateway

    gateway = Gateway(application, settings, application.extensions["kuramoto"].backlog)
    connections = Connections(gateway.answer)
    accepting = asyncio.create_task(connections.accept_from(listener))
    _cancel_on_signals(accepting)
    print(greeting, flush=True)
    with contextlib.closing(gateway), listener, contextlib.suppress(asyncio.CancelledError):
        await accepting


def _cancel_on_signals(task: asyncio.Task[Any]) -> None:
    loop = task.get_loop()
    for number in (signal.SIGINT, signal.SIGTERM):
        try:
            loop.add_signal_handler(number, task.cancel)
        except NotImplementedError:  # Windows
            signal.signal(number, lambda *_: loop.call_soon_threadsafe(task.cancel))


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    with_ipv4 = family == socket.AF_INET6 and not host.strip(":0") and socket.has_dualstack_ipv6()
    try:
        return socket.create_server(
            (host, port), family=family, backlog=WAITING_CONNECTIONS, dualstack_ipv6=with_ipv4
        )
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            message = f"Port {port} is already in use. Choose another with --port."
        else:
            message = f"Cannot listen on {host}, port {port}: {error.strerror}."
        raise InputError({"port": message}) from None
