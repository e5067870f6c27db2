"""How long each preset takes in both sizes, on two threads and with no cache."""

import time

import kuramoto_dash as kd
from kuramoto_dash.experiments.presets import PRESETS, SIZES
from kuramoto_dash.model.integrator import warm_up_all


def seconds(preset, size):
    began = time.perf_counter()
    kd.run(preset.build(size), workers=2, cache=False)
    return time.perf_counter() - began


def measure():
    warm_up_all()
    yield "Preset", "Experiment", "Shows", "Quick", "Paper", "Paper against Quick"
    for name, preset in PRESETS.items():
        quick, paper = (seconds(preset, size) for size in SIZES)
        yield (
            (
                f"`{name}`",
                f"`{preset.experiment}`",
                preset.title,
                f"{quick:.1f} s",
                f"{paper:.0f} s",
                f"{paper / quick:.1f}×",
            )
        )
