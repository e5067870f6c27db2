"""Serve the dashboard with waitress, a production server that also runs on Windows."""

import errno
import gc
import logging
import os
import signal
import socket
import sys
import threading
import webbrowser
from typing import Any

import waitress

from kuramoto_dash.errors import InputError
from kuramoto_dash.settings import MEGABYTE, Settings, read_settings
from kuramoto_dash.web.server.connections import connection_options

THREADS = 6  # No request waits on a job, and more threads would only fight over the GIL.


def serve_forever(host: str, port: int, open_browser: bool) -> None:
    # The port is taken and the browser is started before the slow imports.
    settings, listener = read_settings(), _listen(host, port)
    url = _origin(host, listener.getsockname()[1]) + settings.url_prefix
    if open_browser:
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    application = _application(settings)
    server = waitress.create_server(
        application,
        sockets=[listener],
        threads=THREADS,
        asyncore_use_poll=True,
        max_request_body_size=(settings.max_request_mb + 1) * MEGABYTE,
        ident="kuramoto-dash",
        **connection_options(),
    )
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # It warns of a queue of one.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    print(f"kuramoto-dash is at {url}  (Ctrl-C stops it)", flush=True)
    try:
        server.run()
    finally:
        application.extensions["kuramoto"].close()


def serve_while_attached(port: int) -> None:
    """Serve this machine until standard input closes, as it does however the parent ends."""

    def stop_with_parent() -> None:
        while os.read(sys.stdin.fileno(), 1):
            pass
        signal.raise_signal(signal.SIGTERM)

    threading.Thread(target=stop_with_parent, daemon=True).start()
    serve_forever("127.0.0.1", port, open_browser=False)


def _application(settings: Settings) -> Any:
    """Imports leave no garbage, so the collector is kept from searching them, now and later."""
    gc.disable()
    from kuramoto_dash.web.app import create_app

    application = create_app(settings).server
    gc.freeze()
    gc.enable()
    return application


def _origin(host: str, port: int) -> str:
    shown = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{shown}]:{port}" if ":" in shown else f"http://{shown}:{port}"


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            message = f"Port {port} is already in use. Choose another with --port."
        else:
            message = f"Cannot listen on {host}, port {port}: {error.strerror}."
        raise InputError({"port": message}) from None
