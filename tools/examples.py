"""Compute the results on which the plots open: each experiment's first preset, and Explore's ramp.

Give the names of some experiments to redo only those.
"""

import sys

import kuramoto_dash as kd
from kuramoto_dash.experiments.catalogue import EXPERIMENTS
from kuramoto_dash.experiments.document import to_json
from kuramoto_dash.experiments.presets import PRESETS
from kuramoto_dash.files.writing import write_whole
from kuramoto_dash.web.examples import path_of
from kuramoto_dash.web.pages.explore.presets import OPENING


def planned():
    first = {preset.experiment: preset for preset in reversed(PRESETS.values())}
    others = (kd.Ramp(**OPENING), kd.Trajectory(duration=500), kd.CoarseMap(L=800))
    return {name: first[name].build("quick") for name in EXPERIMENTS if name in first} | {
        experiment.name: experiment for experiment in others
    }


if __name__ == "__main__":
    for name, experiment in planned().items():
        if name in sys.argv[1:] or not sys.argv[1:]:
            write_whole(path_of(name), to_json(kd.run(experiment)))
