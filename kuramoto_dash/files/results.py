"""Encode a result as CSV or NPZ. Both include the parameters, the seed and the format version."""

import csv
import io
import json
from typing import Any

import numpy as np

from kuramoto_dash.arrays import plain
from kuramoto_dash.experiments.document import header_of
from kuramoto_dash.experiments.result import Result


def to_csv(result: Result) -> str:
    """Format the result's main table as CSV, below `#` lines that each hold one JSON value."""
    text = io.StringIO()
    for name, value in header_of(result).items():
        text.write(f"# {name}: {json.dumps(value)}\n")
    if "snapshots" in result.details:
        text.write(
            '# note: "The phases are not in this table. Save as .npz or .json to keep them."\n'
        )
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(result.table)
    writer.writerows(zip(*plain(result.table).values(), strict=True))
    return text.getvalue()


def to_npz(result: Result) -> bytes:
    """Encode a result as a compressed NumPy archive.

    Each column of the main table is an array of the same name, and the columns of the details are
    named `table.column`. Snapshots of θ are in `phases`, and the rest is JSON text in `metadata`.
    """
    arrays: dict[str, Any] = {"metadata": np.array(json.dumps(header_of(result)))} | result.table
    for name, table in result.details.items():
        arrays |= {f"{name}.{column}": values for column, values in table.items()}
    if "snapshots.theta" in arrays:
        arrays["phases"] = arrays.pop("snapshots.theta")
    data = io.BytesIO()
    np.savez_compressed(data, **arrays)
    return data.getvalue()
