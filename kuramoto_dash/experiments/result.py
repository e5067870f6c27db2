"""The `Result` that an experiment returns, and helpers for its tables.

A table is a dictionary from the names of columns to NumPy arrays of equal length.
"""

import html
import importlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from kuramoto_dash.arrays import Floats, Table, plain
from kuramoto_dash.errors import InputError


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """What `run` returns: all that is needed to report or draw an experiment.

    In a notebook it shows its conclusion and its main plot. Two results are equal if their
    contents are.

    Attributes:
        experiment: Its name on the command line, such as `"ramp"`.
        parameters: Every parameter, the seed included. The experiment's class takes them back.
        summary: The findings by name. One that could not be determined is None.
        table: The main table, as a NumPy array for each column's name.
        conclusion: What the result shows, in words.
        details: Further tables by name, such as histograms and exact curves.
        complete: False if it was saved before its experiment had finished.

    Example:
        >>> result = kd.run(kd.Trajectory(L=100, sigma=0.2, duration=50))
        >>> round(result.summary["mean_r"], 2)
        0.98
        >>> list(result.table)
        ['t', 'r', 'psi']
    """

    experiment: str
    parameters: dict[str, Any]
    summary: dict[str, Any]
    table: Table
    conclusion: str
    details: dict[str, Table] = field(default_factory=dict)
    complete: bool = True

    @property
    def phases(self) -> Floats | None:
        """The snapshots of `Trajectory(keep_phases=N)` as an (N, L) array, and otherwise None.

        They are in radians, from −π to π. Their times are `details["snapshots"]["t"]`.

        Example:
            >>> kd.run(kd.Trajectory(L=100, duration=50, keep_phases=5)).phases.shape
            (5, 100)
        """
        return self.details.get("snapshots", {}).get("theta")

    def to_pandas(self, name: str | None = None) -> Any:
        """A copy of a table as a pandas DataFrame. pandas must be installed.

        Args:
            name: One of `details`. By default, the main table. `"snapshots"` gives a row for
                each time, and a column for each site.

        Example:
            >>> sweep = kd.run(kd.Sweep(L=100, points=3, duration=50))
            >>> sweep.to_pandas()["value"].tolist()
            [0.0, 0.45, 0.9]
        """
        if name is not None and name not in self.details:
            others = ", ".join(self.details) or "none"
            message = f"There is no table called {name}. Beside the main one, there are: {others}."
            raise InputError({"name": message})
        pandas = _optional("pandas")
        table = self.table if name is None else self.details[name]
        if name == "snapshots":
            return pandas.DataFrame(table["theta"], pandas.Index(table["t"], name="t"), copy=True)
        return pandas.DataFrame(table, copy=True)

    def __eq__(self, other: object) -> bool:
        """Compare the contents as they would be saved, so that NaN equals NaN."""
        return isinstance(other, Result) and _alike(vars(self), vars(other))

    def __repr__(self) -> str:
        kept = "" if self.phases is None else f", {len(self.phases)} snapshot(s) of the phases"
        rows = f"{length(self.table)} rows of {', '.join(self.table)}"
        return f"<Result of {self.experiment}: {self._in_words} Table: {rows}{kept}>"

    @property
    def _in_words(self) -> str:
        return self.conclusion if self.complete else "It has not finished."

    def _ipython_display_(self) -> None:
        """Show the conclusion and the main plot in a notebook.

        They are two outputs, because a notebook shows only one format of each output.
        """
        display = _optional("IPython.display").display
        # tex2jax_ignore keeps a loaded file's dollar signs from being read as mathematics.
        words = f'<p class="tex2jax_ignore mathjax_ignore">{html.escape(self._in_words)}</p>'
        display({"text/plain": repr(self), "text/html": words}, raw=True)
        # `figures` imports this module, so we reach it late and through the public API.
        figure = importlib.import_module("kuramoto_dash").plot(self)
        if forms := figure._repr_mimebundle_():  # In a terminal there is no format to show.
            display(forms, raw=True)


def _optional(module: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        message = f"This needs {package}. Install it with: pip install {package}"
        raise ImportError(message) from error


def _alike(one: Any, other: Any) -> bool:
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(_alike(one[key], other[key]) for key in one)
    if isinstance(one, np.ndarray) and isinstance(other, np.ndarray):
        return np.array_equal(one, other, equal_nan=one.dtype.kind == other.dtype.kind == "f")
    return bool(plain(one) == plain(other))


def table_of(rows: Iterable[Mapping[str, Any]], columns: Iterable[str]) -> Table:
    """Build a table from these columns of the rows. With no rows, the columns are empty."""
    rows = list(rows)
    return {name: np.array([row[name] for row in rows]) for name in columns}


def stacked(tables: Iterable[Table], columns: Iterable[str]) -> Table:
    """Join these columns of the tables, one below another. An empty table may lack them."""
    filled = [table for table in tables if length(table)]
    return {
        name: np.concatenate([table[name] for table in filled] or [np.empty(0)]) for name in columns
    }


def labelled(table: Table, **labels: Any) -> Table:
    """Return the table with a constant column added in front for each label."""
    return {name: np.full(length(table), label) for name, label in labels.items()} | table


def where(table: Table, **wanted: Any) -> Table:
    """Select the rows in which each named column has the given value."""
    if not length(table):
        return table
    chosen = np.logical_and.reduce([table[name] == value for name, value in wanted.items()])
    return {name: column[chosen] for name, column in table.items()}


def distinct(table: Table, name: str) -> list[Any]:
    """List the different values of a column, in order of first appearance."""
    return list(dict.fromkeys(table[name].tolist()))


def length(table: Table) -> int:
    """Count the rows of a table."""
    return len(next(iter(table.values()), ()))


def rows_of(table: Table) -> list[dict[str, Any]]:
    """Split a table into its rows, each a dictionary of plain Python values."""
    columns = (column.tolist() for column in table.values())
    return [dict(zip(table, row, strict=True)) for row in zip(*columns, strict=True)]
