"""Show the dashboard in a notebook's cell, served by a separate process."""

import contextlib
import html
import os
import socket
import subprocess
import sys
import tempfile

from kuramoto_dash.errors import InputError, JobError
from kuramoto_dash.settings import PREFIX, as_url_prefix, read_settings

# A browser stores a separate lab book for each port, so we always take the first free port of this
# range. The range avoids 8050, which the `kuramoto-dash` command and other Dash apps use.
PORTS = range(8750, 8770)
_SERVE = "from kuramoto_dash.web.server.serving import serve_while_attached as serve; serve({})"


class Dashboard:
    """A running dashboard, which a notebook shows in a frame. Its address is `url`."""

    def __init__(self, base_url: str | None) -> None:
        for port in filter(None, map(_free, (*PORTS, 0))):
            prefix = "/" if base_url is None else _behind_proxy(base_url, port)
            self.url = f"http://localhost:{port}/" if base_url is None else prefix
            last_words = self._start(port, prefix)
            if self.running:
                return
            if _free(port):  # Otherwise another notebook took it at the same moment.
                raise JobError(f"The dashboard did not start. {last_words}")
        raise JobError("The dashboard did not start. No port is free.")

    @property
    def running(self) -> bool:
        return self._server.poll() is None

    def close(self) -> None:
        """Stop the server. It also stops when the notebook's kernel does."""
        if self.running:
            self._server.communicate(b"\n")  # On Windows, a signal would not stop it cleanly.

    def __repr__(self) -> str:
        return f"kuramoto-dash is at {self.url}" if self.running else "kuramoto-dash has stopped."

    def _repr_html_(self) -> str:
        url = html.escape(self.url)
        return (
            f'<p><a href="{url}" target="_blank">Open kuramoto-dash in its own tab</a></p>'
            f'<iframe src="{url}" title="kuramoto-dash" allow="clipboard-write; fullscreen" '
            'style="width: 100%; height: 800px; border: 0"></iframe>'
        )

    def _start(self, port: int, prefix: str) -> str:
        """Start the server and wait for it. If it fails, return the last line of its log."""
        with tempfile.TemporaryFile() as log:
            self._server = subprocess.Popen(
                [sys.executable, "-c", _SERVE.format(port)],
                env=os.environ | {f"{PREFIX}URL_PREFIX": prefix},
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                start_new_session=True,  # Interrupting a cell must not stop the server.
            )
            if any(line.startswith(b"kuramoto-dash is at") for line in self._server.stdout or ()):
                return ""
            self._server.communicate()
            log.seek(0)
            return log.read().decode(errors="replace").strip().rpartition("\n")[2]


_started: dict[str | None, Dashboard] = {}


def dashboard(base_url: str | None = None) -> Dashboard:
    """Start the dashboard, and show it if this is the last line of a notebook's cell.

    Running the cell again shows the same server. It stops with the kernel, or on `close()`.
    It takes the same port whenever that is free, so the browser finds its lab book again.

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


def _free(port: int) -> int | None:
    """Return the port if it is free, or else None. For port 0, the system picks a free one."""
    with contextlib.suppress(OSError), socket.create_server(("127.0.0.1", port)) as listener:
        return int(listener.getsockname()[1])
    return None


def _behind_proxy(base_url: str, port: int) -> str:
    try:
        return as_url_prefix(f"{base_url.rstrip('/')}/proxy/{port}")
    except ValueError:
        message = f'base_url must be a path, such as "/" or "/user/ada/", and not {base_url!r}.'
        raise InputError({"base_url": message}) from None
