"""The guide to adding an experiment works, step by step, in a copy of the project."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.processes import ROOT, environment

GUIDE = (ROOT / "docs/guides/new-experiment.md").read_text("utf-8")
OPENINGS = {
    "with the imports": "(?=from kuramoto_dash)",
    "in the import from `kuramoto_dash.api`": r"kuramoto_dash\.api import \(\n",
    "in `EXPERIMENTS`": r"for experiment in \(\n",
}
# The tests that ask something of every experiment.
CHECKS = (
    "tests/system/test_public_surface.py",
    "tests/system/test_api_reference.py",
    "tests/web/test_calls.py",
    "tests/files/test_results.py",
    "tests/files/test_exported_code.py",
    "tests/experiments/test_copies.py",
    "tests/experiments/test_stationary.py",
    "tests/experiments/test_units_of_time.py",
)


def follow_edits(project):
    for path, code in re.findall(r"(?s)Save this as `(.*?)`.*?```python\n(.*?)```", GUIDE):
        (project / path).write_text(code, "utf-8")
    for name, where, line in re.findall(r"(?m)^\| `([\w/]+\.py)` \| (.*?) \| `(.*)` \|$", GUIDE):
        path = next(each for each in (project / "kuramoto_dash", project) if (each / name).exists())
        text = (path / name).read_text("utf-8")
        opening = OPENINGS.get(where) or rf"(?m)^{where.split('`')[1]}\b.*\n"
        at = re.search(opening, text).end()
        (path / name).write_text(f"{text[:at]}{line}\n{text[at:]}", "utf-8")


@pytest.mark.slow
def test_following_the_guide_adds_an_experiment_that_passes_the_tests(warm, tmp_path):
    project = tmp_path / "project"
    left_out = shutil.ignore_patterns(".*", "cache", "__pycache__", "node_modules")
    shutil.copytree(ROOT, project, ignore=left_out)
    shutil.copytree(warm / "kernels", project / "cache" / "kernels")
    follow_edits(project)

    def run(program, *arguments):
        start = {"python": (), "kuramoto-dash": ("-m", "kuramoto_dash")}.get(
            program, ("-m", program)
        )
        done = subprocess.run(
            [sys.executable, *start, *arguments],
            cwd=project,
            env=environment(cache_dir=warm, classes_dir=tmp_path / "classes"),
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stdout + done.stderr

    for line in re.findall(r"(?m)^\.venv/bin/.*", GUIDE):
        program, *arguments = shlex.split(line)
        run(Path(program).name, *arguments)
    assert "standard deviation of r" in (project / "scatter.html").read_text("utf-8")
    run("pytest", "-q", "-m", "not slow", "-k", "scatter or every or current or accident", *CHECKS)
