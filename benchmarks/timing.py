"""Time rivals in turns, so that a slow moment of the machine hits them alike."""

import json
import subprocess
import sys
import timeit

from tests.support.processes import ROOT, environment


def best_seconds(rivals, rounds=7, calls=1):
    """The shortest time of each named function, which is called `calls` times in each round."""
    times = {name: [] for name in rivals}
    for _ in range(rounds):
        for name, function in rivals.items():
            times[name] += timeit.repeat(function, number=1, repeat=calls)
    return {name: min(found) for name, found in times.items()}


def in_new_process(module, function, **variables):
    """What a function of a benchmark returns, when it needs a process of its own."""
    program = f"import json, benchmarks.{module} as m; print(json.dumps(m.{function}()))"
    command = [sys.executable, "-c", program]
    done = subprocess.run(
        command, env=environment() | variables, cwd=ROOT, stdout=subprocess.PIPE, check=True
    )
    return json.loads(done.stdout)
