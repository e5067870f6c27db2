"""The table of which function draws the result of each experiment."""

from collections.abc import Callable

from kuramoto_dash.experiments.result import Result
from kuramoto_dash.figures import curves, gains, maps, ramps, responses, runs, zigzags
from kuramoto_dash.figures.parts import Figures

DRAWERS: dict[str, Callable[[Result], Figures]] = {
    "atlas": maps.atlas,
    "bistability": runs.bistability,
    "checks": gains.checks,
    "equilibrium": maps.equilibrium,
    "gain": gains.gain,
    "map": maps.coarse_map,
    "metastability": runs.metastability,
    "ramp": ramps.ramp,
    "ramps": ramps.ramp_family,
    "response": responses.response,
    "scaling": curves.scaling,
    "sizes": gains.sizes,
    "sweep": curves.sweep,
    "theory": curves.theory,
    "trajectory": runs.trajectory,
    "zigzag": zigzags.zigzag,
}


def figures_of(result: Result) -> Figures:
    """Draw any result. The figures are returned by name, with the main one first."""
    return DRAWERS[result.experiment](result)
