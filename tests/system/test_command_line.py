import json
import signal
import socket
import subprocess
import sys

import pytest

import kuramoto_dash as kd
from kuramoto_dash.jobs.store import DiskStore
from tests.support.client import Student
from tests.support.processes import COMMAND, Process, Server, environment, wait_until


@pytest.fixture
def command(warm, tmp_path):
    def run(line, **settings):
        env = environment(cache_dir=warm, **settings)
        return subprocess.run(
            [*COMMAND, *line.split()],
            env=env,
            cwd=tmp_path,
            capture_output=True,
            text=True,
            timeout=200,
        )

    return run


@pytest.mark.parametrize(
    ("line", "columns", "summary"),
    [
        (
            "trajectory --L 50 --duration 20 --burn-in 5 --K -0.1",
            "t r psi",
            "mean_r std_r chi final_r",
        ),
        (
            "ramp --L 50 --vary K --start -0.1 --stop -0.3 --points 3 --dwell 9",
            "direction value r",
            "loop_area hysteresis",
        ),
        ("sweep --preset noise --L 20 --points 2 --duration 9", "value r r_error chi", ""),
        ("theory --L 50 --points 2 --realizations 1", "value r converged", ""),
        (
            "bistability --L 50 --points 2 --duration 50",
            "value low_peak_height high_peak_height",
            "transition",
        ),
        ("metastability --sizes 10,20 --realizations 2 --duration 9", "L eta", ""),
        (
            "scaling --sizes 10,20 --points 3 --realizations 2 --duration 9",
            "L value r chi",
            "sigma_c beta nu gamma nu_error",
        ),
    ],
)
def test_run_prints_one_json_object(command, tmp_path, line, columns, summary):
    done = command(f"run {line} --out result.json")
    printed = json.loads(done.stdout)
    assert printed == json.loads((tmp_path / "result.json").read_text())
    assert (printed["format"], printed["version"], printed["experiment"]) == (
        "kuramoto-dash-result",
        1,
        line.split()[0],
    )
    assert set(columns.split()) <= set(printed["table"])
    assert set(summary.split()) <= set(printed["summary"])
    assert "100%" in done.stderr


def test_own_files(command, tmp_path):
    (tmp_path / "w.csv").write_text("omega\n1,5\n1,5\n1,5\n")
    (tmp_path / "p.txt").write_text("0.25 0.25 0.25")
    printed = json.loads(
        command("run trajectory --frequencies w.csv --phases p.txt --sigma 0.5 --duration 2").stdout
    )
    assert printed["parameters"]["L"] == 3
    assert printed["table"]["psi"][-1] == pytest.approx(0.25 + 0.5 * 1.5 * 2)


@pytest.mark.parametrize(
    ("line", "settings", "cause"),
    [
        ("run trajectory --sigma nan", {}, "--sigma: σ must be"),
        ("run trajectory --K 5 --dt 0.25", {}, "unstable"),
        ("run trajectory --L 1e15", {}, "--L"),
        ("run ramp --start 1 --stop 1", {}, "no length"),
        ("run trajectory --frequencies missing.txt", {}, "missing.txt"),
        ("run trajectory --out result.doc", {}, ".json, .csv"),
        ("run trajectory --out nowhere/result.json", {}, "no folder"),
        ("run trajectory --inertia 1 --energy -3", {}, "--energy"),
        ("run magic", {}, "magic"),
        ("worker", {}, "KURAMOTO_REDIS_URL"),
        ("serve --port 0", {"workers": "many"}, "KURAMOTO_WORKERS"),
        ("serve --port 0", {"secret": "short"}, "KURAMOTO_SECRET"),
    ],
)
def test_bad_input_exits_2_and_names_the_cause(command, line, settings, cause):
    done = command(line, **settings)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr
    assert "Traceback" not in done.stderr


def test_a_taken_port_is_said_plainly(command):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert (
            command(f"--port {port}").stderr
            == f"Error: Port {port} is already in use. Choose another with --port.\n"
        )


@pytest.fixture
def interruptible():
    """A shell's background jobs ignore Ctrl-C, and their children would inherit that."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_keeps_finished_units(warm, interruptible):
    first = kd.Sweep(realizations=900).units({})[0]
    with Process(
        [*COMMAND, "run", "sweep", "--realizations", "900"], environment(cache_dir=warm)
    ) as running:
        wait_until(
            lambda: running.log.count("%") > 1 and DiskStore(2**30).load(first.key), "a unit"
        )
        running.process.send_signal(signal.SIGINT)
        assert running.process.wait(60) == 130
        assert "Traceback" not in running.log
    assert DiskStore(2**30).load(first.key).finished


def test_atlas_build_and_show(command, tmp_path):
    assert command("atlas build --grid tiny --distribution gaussian --out made").returncode == 0
    assert kd.load(tmp_path / "made" / "gaussian.json").parameters["grid"] == "tiny"
    shown = json.loads(command("atlas show").stdout)
    assert shown["tricritical"]["published"] == {"sigma": 0.23, "K": -0.19}
    assert {"sigma", "K"} <= set(shown["tricritical"]["estimated"])
    assert all(
        {"K", "sigma", "error", "method"} <= set(point)
        for point in shown["continuous"] + shown["first_order"]
    )
    assert (
        json.loads(command("atlas show --distribution lorentzian").stdout)["tricritical"][
            "published"
        ]
        is None
    )


def test_app_py_serves_and_is_a_wsgi_entry(warm):
    with Server(warm, command=(sys.executable, "app.py")) as server:
        assert Student(server.url).draw().ok
    program = "import app; assert app.server.test_client().get('/_dash-layout').status_code == 200"
    subprocess.run([sys.executable, "-c", program], env=environment(cache_dir=warm), check=True)
