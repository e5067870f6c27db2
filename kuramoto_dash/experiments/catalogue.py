"""Every experiment, by its name on the command line."""

from kuramoto_dash.errors import InputError
from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.bistability import Bistability
from kuramoto_dash.experiments.coarse_map import CoarseMap
from kuramoto_dash.experiments.equilibrium import Equilibrium
from kuramoto_dash.experiments.metastability import Metastability
from kuramoto_dash.experiments.ramp import Ramp
from kuramoto_dash.experiments.ramp_family import RampFamily
from kuramoto_dash.experiments.response import Response
from kuramoto_dash.experiments.scaling import Scaling
from kuramoto_dash.experiments.sweep import Sweep
from kuramoto_dash.experiments.theory import Theory
from kuramoto_dash.experiments.trajectory import Trajectory

EXPERIMENTS: dict[str, type[Experiment]] = {
    experiment.name: experiment
    for experiment in (
        Sweep,
        RampFamily,
        Metastability,
        Scaling,
        Bistability,
        Response,
        Theory,
        Equilibrium,
        Trajectory,
        Ramp,
        CoarseMap,
    )
}


def experiment_called(name: str) -> type[Experiment]:
    """Look up an experiment's class by its name, or raise an `InputError`."""
    if name not in EXPERIMENTS:
        raise InputError({"experiment": f"There is no experiment called {name:.40}."})
    return EXPERIMENTS[name]
