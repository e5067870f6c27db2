"""Installed copies, each in a clean environment outside the checkout."""

import json
import shutil
import subprocess
import sys

import pytest

from tests.support.client import Student
from tests.support.processes import ROOT, Server, environment, warm_cache


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel(folder):
    run(sys.executable, "-m", "build", "--outdir", folder, ROOT)  # By way of the source archive.
    return next(folder.glob("*.whl"))


def git_url(folder):
    """A repository of the files as they are now, committed or not."""
    for name in run(
        "git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=ROOT
    ).splitlines():
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    author = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for step in (("init",), ("add", "."), (*author, "commit", "-m", "copy")):
        run("git", *step, cwd=folder)
    return f"git+{folder.as_uri()}"


def files_of(package):
    """Each with its content."""
    paths = (path for path in package.rglob("*") if "__pycache__" not in path.parts)
    return {path: path.read_bytes() for path in paths if path.is_file()}


@pytest.mark.slow
def test_a_wheel_serves_the_page_and_runs_a_ramp_and_a_git_url_installs_the_same(tmp_path):
    """They take turns in one environment, since fetching the dependencies takes long."""
    venv = tmp_path / "venv"
    run(sys.executable, "-m", "venv", "--without-pip", venv)
    pip = (sys.executable, "-m", "pip", "--python", venv / "bin" / "python", "-q")
    install = (*pip, "install", "--no-compile", "-c", ROOT / "requirements.txt")
    run(*install, wheel(tmp_path / "wheel"))
    (package,) = venv.glob("lib/*/site-packages/kuramoto_dash")
    from_wheel = files_of(package)
    assert package / "py.typed" in from_wheel
    assert not (package.parent / "celery").exists()
    check_installed_copy(venv / "bin" / "kuramoto-dash", tmp_path)
    assert files_of(package).keys() == from_wheel.keys(), "it wrote into its own package"

    run(*pip, "uninstall", "-y", "kuramoto-dash")
    assert files_of(package) == {}
    run(*install, git_url(tmp_path / "repository"))
    assert files_of(package) == from_wheel


def check_installed_copy(command, folder):
    warm, elsewhere = warm_cache(folder / "cache"), folder / "elsewhere"
    elsewhere.mkdir()
    with Server(warm, command=(command,), cwd=elsewhere) as server:
        student = Student(server.url)
        for path in (
            "assets/js/main.js",
            "assets/css/1-base.css",
            "_plotly.js",
            "_gain/lorentzian",
            "_lessons/4-hysteresis/gain.svg",
            "_dash-layout",
        ):
            reply = student.session.get(f"{server.url}/{path}")
            assert (reply.status_code, "html" in reply.headers["Content-Type"]) == (200, False)
        assert len(student.session.get(f"{server.url}/_lessons").json()["lessons"]) == 7
        assert student.run("ramp", K=-0.23, stop=0.3, points=7)["view"]["summary"]["hysteresis"]

    home = {"XDG_CACHE_HOME": str(folder / "home")}
    shutil.copytree(warm / "kernels", folder / "home" / "kuramoto-dash" / "kernels")
    printed = run(
        command,
        "run",
        "ramp",
        "--L",
        "50",
        "--out",
        "ramp.html",
        cwd=elsewhere,
        env=environment() | home,
    )
    assert len(json.loads(printed)["table"]["r"]) == 42
    assert (folder / "home" / "kuramoto-dash" / "units").is_dir()
