"""Serve the dashboard with waitress, a production server that also runs on Windows."""

import errno
import logging
import signal
import socket
import sys
import threading
import webbrowser

import waitress

from kuramoto_dash.errors import InputError
from kuramoto_dash.settings import MEGABYTE, read_settings

CONNECTIONS = 1000
SPARE_THREADS = 32


def serve_forever(host: str, port: int, open_browser: bool) -> None:
    settings, listener = read_settings(), _listen(host, port)
    from kuramoto_dash.web.app import create_app  # Slow, so a taken port is reported before it.

    application = create_app(settings).server
    server = waitress.create_server(
        application,
        sockets=[listener],
        # A poll may be held for a while, and steering must still find a free thread.
        threads=min(settings.max_queue, CONNECTIONS) + SPARE_THREADS,
        connection_limit=CONNECTIONS,
        asyncore_use_poll=True,
        max_request_body_size=(settings.max_request_mb + 1) * MEGABYTE,
        ident="kuramoto-dash",
    )
    shown = {"0.0.0.0": "127.0.0.1", "::": "[::1]"}.get(host, f"[{host}]" if ":" in host else host)
    url = f"http://{shown}:{listener.getsockname()[1]}{settings.url_prefix}"
    print(f"kuramoto-dash is at {url}  (Ctrl-C stops it)", flush=True)
    if open_browser:
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # It warns of a queue of one.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    try:
        server.run()
    finally:
        application.extensions["kuramoto"].close()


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
