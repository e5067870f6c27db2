"""What other machines do differently, each imposed on this one."""

import contextlib
import http.client
import os
import re
import socket
import subprocess
import sys
from pathlib import Path

import flask
import psutil
import pytest

import kuramoto_dash as kd
from kuramoto_dash import cores
from kuramoto_dash.settings import MEGABYTE, Settings
from kuramoto_dash.web.jobs.view_cache import ViewCache
from kuramoto_dash.web.server import services
from tests.support.processes import ROOT, Server, wait_until, warm_cache

FEW_FILES = """
import resource
resource.setrlimit(resource.RLIMIT_NOFILE, (256, {hard}))
"""


def server_after(program, cache, **options):
    program += "\nfrom kuramoto_dash.cli import main; main()"
    return Server(cache, command=(sys.executable, "-c", program), **options)


@contextlib.contextmanager
def idle_connections(server, count):
    with contextlib.ExitStack() as stack:
        for _ in range(count):
            stack.enter_context(socket.create_connection(("127.0.0.1", server.port)))
        yield


def test_the_view_cache_keeps_to_its_limit_across_restarts(cache):
    for start in range(4):
        views = ViewCache(flask.Flask(__name__), Settings(cache_mb=80))  # Ten views.
        for seed in range(11 * start, 11 * start + 11):
            views.keep(kd.Ramp(seed=seed), {"seed": seed})
    assert views.get(kd.Ramp(seed=seed)) == {"seed": seed}
    assert len(list((cache / "views").iterdir())) <= 12  # With the newest, and the count itself.


@pytest.mark.slow
@pytest.mark.parametrize(
    ("machine", "crowd", "held"),
    [
        (FEW_FILES.format(hard="resource.getrlimit(resource.RLIMIT_NOFILE)[1]"), 400, 400),
        (FEW_FILES.format(hard=256), 240, 120),
    ],
    ids=["256 files as on macOS", "256 files and no more"],
)
def test_a_crowd_of_idle_connections_shuts_nobody_out(warm, machine, crowd, held):
    with server_after(machine, warm) as server, idle_connections(server, crowd):
        process = psutil.Process(server.process.pid)
        wait_until(lambda: len(process.net_connections()) >= held, "the connections", 20)
        wait_until(lambda: server.health()["status"] == "ok", "one more visitor", 40)
        assert "Traceback" not in server.log


@pytest.mark.slow
def test_uploads_to_the_image_wait_in_the_cache_and_not_in_shared_memory(
    warm, tmp_path, monkeypatch
):
    folders = {"/cache": warm, "/dev/shm": tmp_path / "shm"}
    folders["/dev/shm"].mkdir()
    for name, folder in re.findall(r"\b(TMPDIR|TEMP)=(\S+)", (ROOT / "Dockerfile").read_text()):
        monkeypatch.setenv(name, str(folders[folder]))
    size = 18 * MEGABYTE
    headers = {"Content-Length": str(size), "Content-Type": "application/json"}
    with Server(warm) as server:
        uploads = [http.client.HTTPConnection("127.0.0.1", server.port) for _ in range(4)]
        for upload in uploads:
            upload.request("POST", "/_dash-update-component", b" " * (size - 1), headers)
        waiting = [path for path in open_files(server) if path.endswith(" (deleted)")]
        assert [Path(path).parent for path in waiting].count(warm) == 4
        for upload in uploads:
            upload.send(b"5")
            assert b"not a request that the page sends" in upload.getresponse().read()
            upload.close()


def open_files(server):
    for link in Path(f"/proc/{server.process.pid}/fd").iterdir():
        with contextlib.suppress(FileNotFoundError):
            yield str(link.readlink())


def test_a_warm_up_that_fails_is_reported_and_is_not_compiling_for_ever(monkeypatch, caplog):
    def no_compiler():
        raise ImportError("LLVM could not be loaded")

    monkeypatch.setattr(services, "warm_up_all", no_compiler)
    with contextlib.closing(services.Services(flask.Flask(__name__), Settings())) as shared:
        assert shared.health() == ({"status": "compiling"}, 503)
        shared.start_warming_up()
        assert shared.ready.wait(30)
        assert shared.health() == ({"status": "failed"}, 500)
    assert "LLVM could not be loaded" in caplog.text


@pytest.mark.slow
def test_an_app_keeps_everything_in_the_cache_folder_of_its_settings(cache, tmp_path):
    program = (
        "import sys; from kuramoto_dash.web.app import Settings, create_app; "
        "create_app(Settings(cache_dir=sys.argv[1]))"
    )
    chosen = warm_cache(tmp_path / "chosen")
    subprocess.run([sys.executable, "-c", program, chosen], check=True)
    assert {"views", "server"} <= {path.name for path in chosen.iterdir()}
    assert not cache.exists()


def version_1(folder, quota):
    return {f"{folder}/cpu.cfs_quota_us": f"{quota}\n", f"{folder}/cpu.cfs_period_us": "100000\n"}


@pytest.mark.parametrize(
    ("membership", "files", "expected"),
    [
        ("0::/", {"cpu.max": "250000 100000\n"}, 3),
        ("0::/", {"cpu.max": "max 100000\n"}, 16),
        ("0::/", {"cpu.max": "6400000 100000\n"}, 16),
        ("0::/system.slice/k.service", {"system.slice/k.service/cpu.max": "50000 100000"}, 1),
        ("0::/lab/ada", {"lab/cpu.max": "200000 100000", "lab/ada/cpu.max": "400000 100000"}, 2),
        ("0::/lab/ada", {"lab/bob/cpu.max": "200000 100000"}, 16),
        ("3:cpuset:/\n2:cpu,cpuacct:/docker/1f", version_1("cpu", 400000), 4),
        ("2:cpu,cpuacct:/k.service\n0::/", version_1("cpu/k.service", 200000), 2),
        ("2:cpu,cpuacct:/", version_1("cpu", -1), 16),
        (None, {}, 16),
    ],
)
def test_a_quota_of_processor_time_limits_the_threads(
    tmp_path, monkeypatch, membership, files, expected
):
    for name, text in (files | ({"membership": membership} if membership else {})).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    monkeypatch.setattr(cores, "MEMBERSHIP", tmp_path / "membership")
    monkeypatch.setattr(cores, "GROUPS", tmp_path)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(16), raising=False)
    assert Settings().cores == expected
