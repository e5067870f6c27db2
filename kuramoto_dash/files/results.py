"""Results as CSV and NPZ. Each carries the parameters, the seed and the format version."""

import csv
import io
import json
from typing import Any

import numpy as np

from kuramoto_dash.arrays import plain
from kuramoto_dash.experiments.document import header_of
from kuramoto_dash.experiments.result import Result


def to_csv(result: Result) -> str:
    """The main table, under `#` lines that each hold one JSON value."""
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
    """Columns by name, details as `table.column`, and the rest as JSON text in `metadata`."""
    arrays: dict[str, Any] = {"metadata": np.array(json.dumps(header_of(result)))} | result.table
    for name, table in result.details.items():
        arrays |= {f"{name}.{column}": values for column, values in table.items()}
    if "snapshots.theta" in arrays:
        arrays["phases"] = arrays.pop("snapshots.theta")
    data = io.BytesIO()
    np.savez_compressed(data, **arrays)
    return data.getvalue()
