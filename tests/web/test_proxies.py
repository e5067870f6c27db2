"""Behind a real nginx and a real Jupyter, set up as the manual says."""

import contextlib
import io
import os
import re
import secrets
import socket
import subprocess
import sys
import zipfile

import psutil
import pytest
import requests

import kuramoto_dash as kd
from kuramoto_dash import notebook
from kuramoto_dash.settings import MEGABYTE
from kuramoto_dash.teaching.classes.database import Database
from kuramoto_dash.teaching.classes.keys import new_key
from tests.support.books import class_with_books
from tests.support.client import Student
from tests.support.hosts import nginx
from tests.support.processes import ROOT, Process, Server, environment, free_port, wait_until

pytestmark = pytest.mark.slow

USER = "/user/zo%C3%AB%40lab.org/"


def visit(url, password=None):
    """As a student, once something answers there."""

    def attempt():
        try:
            return Student(url, password)
        except requests.ConnectionError:
            return None

    return wait_until(attempt, url, 60)


def assert_the_page_works(student, prefix):
    origin = student.url.removesuffix(prefix.rstrip("/"))
    page = student.session.get(f"{student.url}/").text
    scripts = re.findall(r'<script[^>]* src="([^"]+)"', page)
    assert scripts
    for path in scripts:
        assert "javascript" in student.session.get(origin + path).headers["Content-Type"], path
    assert [cookie.path for cookie in student.session.cookies if cookie.name == "kuramoto"] == [
        prefix
    ]
    assert len(student.run("ramp", L=50, points=3, dwell=5)["view"]["document"]) > 100
    large = student.post("_dash-update-component", json=" " * 18 * MEGABYTE)
    assert (large.status_code, large.text) == (
        400,
        "This is not a request that the page sends. "
        "If the server has been updated, reload the page.",
    )


def configuration_in(page):
    (block,) = re.findall(r"(?s)```nginx\n(.*?)```", (ROOT / page).read_text("utf-8"))
    return block


def test_behind_nginx_with_https_as_the_guide_sets_it_up(warm, tmp_path, monkeypatch):
    certificate, secure, plain = tmp_path / "fullchain.pem", free_port(), free_port()
    request = "openssl req -x509 -nodes -newkey rsa:2048 -keyout privkey.pem -out fullchain.pem"
    names = "-subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    subprocess.run(f"{request} {names}".split(), cwd=tmp_path, check=True, capture_output=True)
    monkeypatch.setattr(requests.adapters, "DEFAULT_CA_BUNDLE_PATH", str(certificate))
    with Server(warm, password="firefly") as server:
        ours = {
            "listen 443": f"listen 127.0.0.1:{secure}",
            "listen 80;": f"listen 127.0.0.1:{plain};",
            "127.0.0.1:8050": f"127.0.0.1:{server.port}",
            "/etc/letsencrypt/live/kuramoto.example.edu": str(tmp_path),
        }
        guides = configuration_in("docs/guides/server.md")
        with nginx(re.sub("|".join(ours), lambda found: ours[found[0]], guides), tmp_path):
            student = visit(f"https://127.0.0.1:{secure}", "firefly")
            assert_the_page_works(student, "/")
            moved = student.session.get(f"http://127.0.0.1:{plain}/join?a=1", allow_redirects=False)
            assert moved.headers["Location"] == "https://127.0.0.1/join?a=1"


def test_behind_nginx_which_passes_on_a_prefix_with_escapes(warm, tmp_path):
    location, port = configuration_in("docs/reference/server.md"), free_port()
    with Server(warm, url_prefix="/user/zoë%40lab.org", password="firefly") as server:
        location = location.replace("/kuramoto/", "/user/").replace("8050", str(server.port))
        with nginx(f"server {{ listen 127.0.0.1:{port}; {location} }}", tmp_path):
            student = visit(f"http://127.0.0.1:{port}{USER[:-1]}", "firefly")
            assert_the_page_works(student, USER)
            form = student.post("lessons?a=1", data={"password": "firefly"}, auth=("", "wrong"))
            assert form.url == f"{student.url}/lessons?a=1"
            assert [reply.status_code for reply in (*form.history, form)] == [303, 200]
            class_with_books(Database(warm / "classes"), key := new_key(), 2, megabytes=1)
            books = student.post("_class/books", data={"key": key})
            assert len(zipfile.ZipFile(io.BytesIO(books.content)).namelist()) == 2


def test_a_notebook_under_jupyterhub_opens_the_dashboard_through_the_proxy(
    warm, tmp_path, monkeypatch
):
    monkeypatch.setenv("JUPYTERHUB_SERVICE_PREFIX", USER)
    port, token, folders = free_port(), secrets.token_hex(), ("CONFIG", "DATA", "RUNTIME")
    options = ["--ip=127.0.0.1", f"--port={port}", "--port-retries=0", "--allow-root"]
    options += [f"--ServerApp.base_url={USER}", f"--IdentityProvider.token={token}"]
    signed_in = requests.utils.default_headers()
    signed_in["Authorization"] = f"token {token}"
    monkeypatch.setattr(requests.sessions, "default_headers", signed_in.copy)
    env = os.environ | {f"JUPYTER_{name}_DIR": str(tmp_path / name) for name in folders}
    with Process([sys.executable, "-m", "jupyter_server", *options], env, tmp_path):
        shown = notebook.dashboard()
        try:
            assert notebook.dashboard() is shown
            (source,) = re.findall(r'<iframe src="(.*?)"', shown._repr_html_())
            assert_the_page_works(visit(f"http://127.0.0.1:{port}{source[:-1]}"), source)
        finally:
            shown.close()
    assert not shown.running


def test_a_notebooks_dashboard_stops_when_its_kernel_is_killed(warm):
    cell = (
        "from kuramoto_dash.notebook import dashboard; print(dashboard().url, flush=True); input()"
    )
    with subprocess.Popen(
        [sys.executable, "-c", cell],
        env=environment(cache_dir=warm),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as kernel:
        assert Student(kernel.stdout.readline().strip()[:-1]).page_id
        (server,) = psutil.Process(kernel.pid).children()
        kernel.kill()
    wait_until(lambda: has_ended(server), "the server to stop", 30)


def test_a_dashboard_takes_the_same_port_again_unless_that_is_in_use(warm, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        wanted = free_port()
        monkeypatch.setattr(notebook, "PORTS", (taken.getsockname()[1], wanted))
        for _ in range(2):
            with contextlib.closing(notebook.dashboard()) as shown:
                assert shown.url == f"http://localhost:{wanted}/"
                assert Student(shown.url[:-1]).page_id


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_dashboard_that_cannot_start_says_why(monkeypatch):
    with pytest.raises(kd.InputError, match="must be a path"):
        notebook.dashboard("https://hub.invalid/")
    monkeypatch.setattr(notebook, "_SERVE", "import a_missing_part")
    with pytest.raises(kd.JobError, match=r"did not start.*a_missing_part"):
        notebook.dashboard()
