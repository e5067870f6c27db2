"""The Python API, which `kuramoto_dash` exports."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from kuramoto_dash.arrays import Floats, plain
from kuramoto_dash.errors import InputError as InputError
from kuramoto_dash.errors import JobError as JobError
from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.bistability import Bistability as Bistability
from kuramoto_dash.experiments.coarse_map import CoarseMap as CoarseMap
from kuramoto_dash.experiments.equilibrium import Equilibrium as Equilibrium
from kuramoto_dash.experiments.metastability import Metastability as Metastability
from kuramoto_dash.experiments.ramp import Ramp as Ramp
from kuramoto_dash.experiments.ramp_family import RampFamily as RampFamily
from kuramoto_dash.experiments.result import Result as Result
from kuramoto_dash.experiments.scaling import Scaling as Scaling
from kuramoto_dash.experiments.sweep import Sweep as Sweep
from kuramoto_dash.experiments.theory import Theory as Theory
from kuramoto_dash.experiments.trajectory import Trajectory as Trajectory
from kuramoto_dash.figures.catalogue import figures_of
from kuramoto_dash.figures.style import template
from kuramoto_dash.files.exports import encoder_for, open_result
from kuramoto_dash.files.numbers import read_file
from kuramoto_dash.jobs.running import engine_for, run_to_end, run_with_bar
from kuramoto_dash.settings import read_settings

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


def run(
    experiment: Experiment,
    *,
    workers: int | None = None,
    cache: bool = True,
    progress: bool = False,
) -> Result:
    """Run an experiment on `workers` threads, by default one per core.

    The result does not depend on their number. With `cache`, finished units are kept on disk
    and reused. With `progress`, a bar is shown on standard error.
    """
    settings = read_settings()
    if workers is not None:
        if workers < 1:
            raise InputError({"workers": f"workers must be at least 1, not {workers}."})
        settings = settings.model_copy(update={"workers": workers})
    return (run_with_bar if progress else run_to_end)(experiment, engine_for(settings, cache))


def plot(result: Result) -> "Figure":
    """The result's main figure."""
    return next(iter(plots(result).values()))


def plots(result: Result) -> "dict[str, Figure]":
    """All of the result's figures by name, the main one first."""
    from plotly.graph_objects import Figure

    figures = {}
    for name, figure in plain(figures_of(result)).items():
        title = figure["layout"]["meta"]["title"]
        layout: dict[str, Any] = {"template": template("light"), "title": title, "margin_t": 80}
        figures[name] = Figure(figure).update_layout(**layout)
    return figures


def save(result: Result, path: str | os.PathLike[str]) -> None:
    """Write .json, .csv, .npz or .html, by the name's ending."""
    Path(path).write_bytes(encoder_for(Path(path).suffix)(result))


def load(path: str | os.PathLike[str]) -> Result:
    """Open a result that was saved as JSON."""
    return open_result(Path(path).read_bytes())


def read_numbers(path: str | os.PathLike[str]) -> Floats:
    """One row or column of numbers from text, .xlsx or .npy, for `frequencies` or `phases`."""
    return read_file(Path(path)).numbers.values.copy()
