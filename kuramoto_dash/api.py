"""The Python API, which `kuramoto_dash` exports."""

import os
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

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
from kuramoto_dash.files.angles import UNITS, DegreesWarning, header_says_degrees, sign_of_degrees
from kuramoto_dash.files.exports import encoder_for, open_result
from kuramoto_dash.files.numbers import ColumnNeeded, read_file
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
    _warn_of_degrees(experiment)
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


def read_numbers(
    path: str | os.PathLike[str],
    *,
    column: str | int | None = None,
    unit: Literal["radians", "degrees"] | None = None,
) -> Floats:
    """One list of numbers from a file, for `frequencies` or `phases`."""
    if unit not in (None, *UNITS):
        raise InputError({"unit": f"unit must be one of {', '.join(UNITS)}, not {unit!r}."})
    try:
        reading = read_file(Path(path), column)
    except ColumnNeeded as error:
        raise error.advising("Choose one with column=, by its header or its position.") from None
    for doubt in reading.doubts:
        warnings.warn(f"{Path(path).name}: {doubt}", stacklevel=2)
    if unit is None and header_says_degrees(reading.header):
        message = (
            f"{Path(path).name}: “{reading.header:.40}” seems to be in degrees, but the model "
            'takes radians. Pass unit="degrees" to convert, or unit="radians" if they are.'
        )
        warnings.warn(message, DegreesWarning, stacklevel=2)
    values = reading.numbers.values
    return np.radians(values) if unit == "degrees" else values.copy()


def _warn_of_degrees(experiment: Experiment) -> None:
    phases = getattr(experiment, "phases", None)
    if phases and (sign := sign_of_degrees(phases.values)):
        message = (
            f"The phases are used as radians, but seem to be in degrees: {sign}. Convert them "
            'with numpy.radians or read_numbers(path, unit="degrees"). If they are radians, '
            "wrapping them into one turn ends this warning."
        )
        warnings.warn(message, DegreesWarning, stacklevel=3)
