"""Run the page's scripts that need no browser."""

import os
import subprocess

from deno import find_deno_bin

from tests.support.processes import ROOT


def deno(*arguments, text=None):
    done = subprocess.run(
        [find_deno_bin(), *map(str, arguments)],
        input=text,
        capture_output=True,
        encoding="utf-8",
        cwd=ROOT,
        timeout=1200,
        env=os.environ | {"DENO_NO_UPDATE_CHECK": "1", "NO_COLOR": "1"},
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout
