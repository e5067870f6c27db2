"""Web servers on loopback that know nothing of the dashboard, and only send files."""

import shutil
import socket
import sys

from tests.support.processes import Process, free_port, wait_until

NGINX = """
daemon off; master_process off; pid nginx.pid; events {{}}
http {{
    access_log off;
    client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .;
    uwsgi_temp_path .; scgi_temp_path .;
    {servers}
}}
"""
# As Debian's own configuration has them. A type that is missing here is sent as plain bytes.
COMPRESSING = """
types {{
    text/html html; text/css css; application/javascript js; application/json json;
    image/svg+xml svg; font/woff2 woff2;
}}
default_type application/octet-stream;
gzip on; gzip_comp_level 6;
gzip_types text/css application/javascript application/json image/svg+xml;
server {{ listen 127.0.0.1:{port}; root {root}; }}
"""


def nginx(servers, folder):
    (folder / "nginx.conf").write_text(NGINX.format(servers=servers))
    program = shutil.which("nginx") or "/usr/sbin/nginx"
    return Process([program, "-p", folder, "-c", "nginx.conf", "-e", "stderr"])


def python_host(root):
    port = free_port()
    command = [sys.executable, "-m", "http.server", port, "--bind", "127.0.0.1"]
    return _listening(Process(command, cwd=root), port)


def nginx_host(root):
    port = free_port()
    return _listening(nginx(COMPRESSING.format(port=port, root=root), root), port)


def _listening(process, port):
    def answers():
        assert process.process.poll() is None, process.log
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    wait_until(answers, "the host")
    process.port, process.url = port, f"http://127.0.0.1:{port}"
    return process
