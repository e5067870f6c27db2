"""What an experiment returns."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from kuramoto_dash.arrays import Table, plain


@dataclass(frozen=True, eq=False)
class Result:
    """Everything needed to report or draw an experiment, without running it again."""

    experiment: str
    parameters: dict[str, Any]
    summary: dict[str, Any]
    """Named values. One that could not be determined is None."""
    table: Table
    """Column name → array."""
    conclusion: str
    """What the result shows, in words."""
    details: dict[str, Table] = field(default_factory=dict)
    """Further tables, such as histograms and exact curves."""
    complete: bool = True

    def __eq__(self, other: object) -> bool:
        """Equal if they would be saved alike, so an undetermined value equals itself."""
        return isinstance(other, Result) and bool(plain(vars(self)) == plain(vars(other)))


def table_of(rows: Iterable[Mapping[str, Any]], columns: Iterable[str]) -> Table:
    rows = list(rows)
    return {name: np.array([row[name] for row in rows]) for name in columns}


def stacked(tables: Iterable[Table], columns: Iterable[str]) -> Table:
    filled = [table for table in tables if length(table)]
    return {
        name: np.concatenate([table[name] for table in filled] or [np.empty(0)]) for name in columns
    }


def labelled(table: Table, **labels: Any) -> Table:
    """The table with a constant column in front for each label."""
    return {name: np.full(length(table), label) for name, label in labels.items()} | table


def where(table: Table, **wanted: Any) -> Table:
    """The rows in which each named column has the given value."""
    if not length(table):
        return table
    chosen = np.logical_and.reduce([table[name] == value for name, value in wanted.items()])
    return {name: column[chosen] for name, column in table.items()}


def distinct(table: Table, name: str) -> list[Any]:
    """A column's values in order of first appearance."""
    return list(dict.fromkeys(table[name].tolist()))


def length(table: Table) -> int:
    return len(next(iter(table.values()), ()))


def rows_of(table: Table) -> list[dict[str, Any]]:
    columns = (column.tolist() for column in table.values())
    return [dict(zip(table, row, strict=True)) for row in zip(*columns, strict=True)]
