"""The dashboard in a notebook's cell."""

import html
import http.client
import os
import socket
import subprocess
import sys
import tempfile
import time

from kuramoto_dash.errors import InputError, JobError
from kuramoto_dash.settings import PREFIX, as_url_prefix, read_settings

START_SECONDS = 120
_SERVE = "from kuramoto_dash.web.server.serving import serve_while_attached as serve; serve({})"


class Dashboard:
    """A running dashboard, which a notebook shows in a frame. Its address is `url`."""

    def __init__(self, base_url: str | None) -> None:
        with socket.create_server(("127.0.0.1", 0)) as listener:
            port = listener.getsockname()[1]
        prefix = "/" if base_url is None else _behind_proxy(base_url, port)
        self.url = f"http://localhost:{port}/" if base_url is None else prefix
        # In a session of its own, so that interrupting a cell does not stop it.
        with tempfile.TemporaryFile() as log:
            self._server = subprocess.Popen(
                [sys.executable, "-c", _SERVE.format(port)],
                env=os.environ | {f"{PREFIX}URL_PREFIX": prefix},
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
            if not self._comes_up(port):
                self.close()
                log.seek(0)
                last_words = log.read().decode(errors="replace").strip().rpartition("\n")[2]
                raise JobError(f"The dashboard did not start. {last_words}")

    @property
    def running(self) -> bool:
        return self._server.poll() is None

    def close(self) -> None:
        """Stop the server. It also stops when the notebook's kernel does."""
        self._server.terminate()
        self._server.communicate()

    def __repr__(self) -> str:
        return f"kuramoto-dash is at {self.url}" if self.running else "kuramoto-dash has stopped."

    def _repr_html_(self) -> str:
        url = html.escape(self.url)
        return (
            f'<p><a href="{url}" target="_blank">Open kuramoto-dash in its own tab</a></p>'
            f'<iframe src="{url}" title="kuramoto-dash" allow="clipboard-write; fullscreen" '
            'style="width: 100%; height: 800px; border: 0"></iframe>'
        )

    def _comes_up(self, port: int) -> bool:
        deadline = time.monotonic() + START_SECONDS
        while self.running and time.monotonic() < deadline:
            connection = http.client.HTTPConnection("127.0.0.1", port, timeout=START_SECONDS)
            try:
                connection.request("GET", "/health")
                connection.getresponse()  # Whatever it says, the page can be shown.
                return True
            except (OSError, http.client.HTTPException):
                time.sleep(0.1)
            finally:
                connection.close()
        return False


_started: dict[str | None, Dashboard] = {}


def dashboard(base_url: str | None = None) -> Dashboard:
    """Start the dashboard, and show it if this is the last line of a notebook's cell.

    Running the cell again shows the same server. It stops with the kernel, or on `close()`.

    Args:
        base_url: The base path of a Jupyter that runs on another machine, often "/". The page then
            goes through jupyter-server-proxy, which must be installed there. Under JupyterHub the
            path is found by itself.

    Returns:
        The running dashboard, with its `url` and `close()`.

    Example:
        kd.dashboard()
    """
    read_settings()  # A bad setting is then reported here, by its name.
    if base_url is None:
        base_url = os.environ.get("JUPYTERHUB_SERVICE_PREFIX")
    if base_url not in _started or not _started[base_url].running:
        _started[base_url] = Dashboard(base_url)
    return _started[base_url]


def _behind_proxy(base_url: str, port: int) -> str:
    try:
        return as_url_prefix(f"{base_url.rstrip('/')}/proxy/{port}")
    except ValueError:
        message = f'base_url must be a path, such as "/" or "/user/ada/", and not {base_url!r}.'
        raise InputError({"base_url": message}) from None
