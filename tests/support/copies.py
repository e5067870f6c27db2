"""Static copies of the dashboard, made by the real command."""

import subprocess

from tests.support.processes import COMMAND, environment, warm_cache

PASSWORD, SECRET = "password-of-the-class", "the-secret-of-this-server"
OWN_LESSON = """
version = 2
title = "Our own ring"
summary = "A teacher's lesson."
minutes = 2
ending = "That was all."

[[steps]]
title = "Play"
text = "Move the slider anywhere. ![A dot](dot.svg)"
setup = { L = 60, sigma = 0.1, start = 0.1, stop = 0.8, points = 4, dwell = 20 }
controls = ["K"]

[[steps]]
title = "Ramp"
text = "Now choose a coupling."
controls = ["K", "reseed", "ramp"]
task = "Ramp at a negative K."
do = { K = -0.1 }
watch = "ramp"
ready = ["K > -0.17", "K < -0.03"]
outcomes = [{ says = "You ramped at K = {K}." }]
"""
DOT = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="9"/></svg>'


def export(target, *options, **settings):
    command = [*COMMAND, "export", target, *map(str, options)]
    return subprocess.run(command, env=environment(**settings), capture_output=True, text=True)


def export_for_tests(folder):
    """Make `copy` in this folder, with a teacher's own lesson, and with a server's settings."""
    (lessons := folder / "lessons").mkdir(exist_ok=True)
    (lessons / "ours.toml").write_text(OWN_LESSON)
    (lessons / "dot.svg").write_text(DOT)
    done = export(
        folder / "copy",
        *("--seeds", 2, "--name", "physics-1", "--lessons", lessons),
        cache_dir=warm_cache(folder / "cache"),
        classes_dir=folder / "classes",
        password=PASSWORD,
        secret=SECRET,
        url_prefix="/behind-a-proxy/",
    )
    assert done.returncode == 0, done.stderr
    (folder / "progress.txt").write_text(done.stderr)
