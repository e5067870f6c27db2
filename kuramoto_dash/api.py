"""The Python API, which `kuramoto_dash` exports."""

import os
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, get_args

from kuramoto_dash.arrays import Floats, plain
from kuramoto_dash.console import spell_out_symbols
from kuramoto_dash.errors import InputError as InputError
from kuramoto_dash.errors import JobError as JobError
from kuramoto_dash.experiments.base import Experiment
from kuramoto_dash.experiments.bistability import Bistability as Bistability
from kuramoto_dash.experiments.coarse_map import CoarseMap as CoarseMap
from kuramoto_dash.experiments.equilibrium import Equilibrium as Equilibrium
from kuramoto_dash.experiments.metastability import Metastability as Metastability
from kuramoto_dash.experiments.ramp import Ramp as Ramp
from kuramoto_dash.experiments.ramp_family import RampFamily as RampFamily
from kuramoto_dash.experiments.response import Response as Response
from kuramoto_dash.experiments.result import Result as Result
from kuramoto_dash.experiments.scaling import Scaling as Scaling
from kuramoto_dash.experiments.sweep import Sweep as Sweep
from kuramoto_dash.experiments.theory import Theory as Theory
from kuramoto_dash.experiments.trajectory import Trajectory as Trajectory
from kuramoto_dash.figures.catalogue import figures_of
from kuramoto_dash.figures.style import template
from kuramoto_dash.files.conversions import UnitName, UnitWarning, suspected_unit
from kuramoto_dash.files.exports import encoder_for, open_result
from kuramoto_dash.files.numbers import ColumnNeeded, HoursNeeded, read_file
from kuramoto_dash.files.writing import write_whole
from kuramoto_dash.jobs.running import engine_for, run_to_end, run_with_bar
from kuramoto_dash.notebook import dashboard as dashboard
from kuramoto_dash.settings import read_settings

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

# Without this, `print(result.conclusion)` would fail where Windows' code page has no σ.
spell_out_symbols()


def run(
    experiment: Experiment,
    *,
    workers: int | None = None,
    cache: bool = True,
    progress: bool = False,
) -> Result:
    """Run an experiment to its end.

    After an interruption, or with more realizations, it goes on from the work that is in the cache.

    Args:
        experiment: What to compute, such as `Ramp(K=-0.21)`.
        workers: How many threads to use, by default one per core. The result does not depend on it.
        cache: Whether to keep finished work on disk, and reuse it. Without the cache, the work is
            done in this process even if KURAMOTO_REDIS_URL is set.
        progress: Whether to show a bar on standard error.

    Returns:
        A `Result`, with the conclusion in words, a summary of named values, and a table of arrays.

    Raises:
        InputError: An argument or a KURAMOTO_* setting cannot be used.
        JobError: The computation could not finish.

    Example:
        >>> result = kd.run(kd.Trajectory(sigma=0.3, L=200, sampling="quantile", duration=100))
        >>> print(f"{result.summary['mean_r']:.2f}")
        0.94
    """
    _warn_of_phases(experiment)
    settings = read_settings()
    if workers is not None:
        if workers < 1:
            raise InputError({"workers": f"workers must be at least 1, not {workers}."})
        settings = settings.model_copy(update={"workers": workers})
    return (run_with_bar if progress else run_to_end)(experiment, engine_for(settings, cache))


def plot(result: Result) -> "Figure":
    """Draw a result's main figure, as the dashboard does.

    Args:
        result: From `run` or `load`.

    Returns:
        A plotly figure. Its `.show()` draws it in a notebook, or else in the browser, and its
        `.write_html(path)` saves it.

    Example:
        >>> figure = kd.plot(kd.run(kd.Ramp(L=50, points=5, dwell=20)))
        >>> figure.update_layout(title="My first ramp").write_html("ramp.html")
    """
    return next(iter(plots(result).values()))


def plots(result: Result) -> "dict[str, Figure]":
    """Draw all of a result's figures.

    Args:
        result: From `run` or `load`.

    Returns:
        The plotly figures by name, with the main one first.

    Example:
        >>> figures = kd.plots(kd.run(kd.Sweep(L=50, points=3, duration=20)))
        >>> figures["chi"].write_html("chi.html")
    """
    from plotly.graph_objects import Figure

    figures = {}
    for name, figure in plain(figures_of(result)).items():
        title = figure["layout"]["meta"]["title"]
        layout: dict[str, Any] = {"template": template(), "title": title, "margin_t": 80}
        figures[name] = Figure(figure).update_layout(**layout)
    return figures


def save(result: Result, path: str | os.PathLike[str]) -> None:
    """Write a result to a file, with its parameters and seed. An existing file is replaced.

    Args:
        result: From `run` or `load`.
        path: Its ending sets the format. `.json` holds everything, and opens again with `load` or
            in the dashboard. `.csv` holds the main table, `.npz` all arrays, and `.html` the
            figures.

    Returns:
        Nothing.

    Raises:
        InputError: The ending is none of these.
        OSError: The file cannot be written.

    Example:
        >>> kd.save(kd.run(kd.Ramp(L=50, points=5, dwell=20)), "ramp.npz")
        >>> np.load("ramp.npz")["r"].shape  # Five points there, and five back.
        (10,)
    """
    write_whole(Path(path), encoder_for(Path(path).suffix)(result))


def load(path: str | os.PathLike[str]) -> Result:
    """Open a result that was saved as JSON, by this release or an earlier one.

    Args:
        path: A file from `save`, from `kuramoto-dash run --out`, or from the dashboard.

    Returns:
        The `Result`, as it was saved. Nothing is computed again.

    Raises:
        InputError: The file is damaged, is no result, or comes from a later release.
        OSError: The file cannot be read.

    Example:
        >>> result = kd.run(kd.Trajectory(L=50, duration=20))
        >>> kd.save(result, "run.json")
        >>> kd.load("run.json") == result
        True
    """
    return open_result(Path(path).read_bytes())


def read_numbers(
    path: str | os.PathLike[str],
    column: str | int | None = None,
    *,
    unit: Literal["radians", "degrees", "hours", "hertz", "period"] | None = None,
) -> Floats:
    """Read a list of numbers, or one column or row of a table, for `frequencies` or `phases`.

    Titles, headers, labels and an index are skipped. Each guess, and each dropped cell that could
    be a value, is a `UserWarning`.

    Args:
        path: Text in most forms, JSON, `.xlsx`, `.npy` or `.npz`, of up to 32 MB.
        column: A header, or a position from 1. It is needed if several columns hold numbers. A
            row's label, or words such as "row 3", read that row instead.
        unit: What to convert to radians from. "degrees" has 360 to a turn, and "hours" has 24 and
            reads clock times too. "hertz" gives 2πf, and "period" 2π/T. "radians" converts nothing,
            and neither does None, which warns if the header names another unit.

    Returns:
        An array of 3 to 10⁶ floats, in the file's order.

    Raises:
        InputError: The file cannot be read, has a faulty value, or needs `column`. The message
            names the line or the columns.

    Example:
        >>> from pathlib import Path
        >>> _ = Path("cells.csv").write_text("cell,omega,angle\\na,0.2,0\\nb,-0.1,90\\nc,0.4,180")
        >>> kd.read_numbers("cells.csv", column="omega").tolist()
        [0.2, -0.1, 0.4]
        >>> kd.read_numbers("cells.csv", column=3, unit="degrees").round(2).tolist()
        [0.0, 1.57, 3.14]
    """
    if unit not in (None, *(units := get_args(UnitName))):
        raise InputError({"unit": f"unit must be one of {', '.join(units)}, not {unit!r}."})
    try:
        reading = read_file(Path(path), column, unit)
    except ColumnNeeded as error:
        raise error.advising("Choose one with column=, by its header or its position.") from None
    except HoursNeeded as error:
        raise error.advising('Add unit="hours" to read them as phases.') from None
    name, values = Path(path).name, reading.numbers.values
    for doubt in reading.doubts:
        warnings.warn(f"{name}: {doubt}", stacklevel=2)
    if unit is None and (suspicion := suspected_unit(values, reading.header)):
        advice = suspicion.advice('unit="{}"'.format)
        message = f"{name}: the model takes radians, but these {suspicion.reason}. {advice}"
        warnings.warn(message, UnitWarning, stacklevel=2)
    return values.copy()


def _warn_of_phases(experiment: Experiment) -> None:
    phases = getattr(experiment, "phases", None)
    if phases and (suspicion := suspected_unit(phases.values, quantity="phases")):
        units = " or ".join(f'unit="{unit}"' for unit in suspicion.units)
        message = (
            f"The phases are used as radians, but {suspicion.reason}. read_numbers converts them "
            f"with {units}. If they are radians, take them modulo 2π to avoid this warning."
        )
        warnings.warn(message, UnitWarning, stacklevel=3)
