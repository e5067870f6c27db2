"""Load the atlas that ships with the package, and derive grids, points and tables from it."""

from pathlib import Path
from typing import Any

import numpy as np

from kuramoto_dash.arrays import Array, Floats, Table
from kuramoto_dash.atlas.gain import comparison, exponents
from kuramoto_dash.atlas.gain.diagram import Diagram
from kuramoto_dash.atlas.gain.regions import Regions
from kuramoto_dash.atlas.gain.table import GainTable
from kuramoto_dash.experiments.document import from_json
from kuramoto_dash.experiments.result import Result, distinct, rows_of, where
from kuramoto_dash.once import computed_once
from kuramoto_dash.theory import mean_field, published

DATA = Path(__file__).parent / "data"
GRID_STEP = 0.005
LINES = ("continuous", "first_order", "weak_order")

REGIONS = ("incoherent", "synchronized", "both", "oscillating")


@computed_once()
def shipped_atlas(distribution: str) -> Result:
    """Load the map and the lines that were measured on finite rings, by the paper's methods."""
    return from_json((DATA / f"{distribution}.json").read_bytes())


@computed_once()
def shipped_part(distribution: str, part: str) -> Result:
    """Load the saved result of `atlas build --part PART`."""
    return from_json((DATA / f"{distribution}-{part}.json").read_bytes())


@computed_once()
def shipped_diagram(distribution: str) -> Diagram:
    """Return the phase diagram of the infinite ring, worked out from the shipped gain."""
    return Diagram(shipped_part(distribution, "gain"))


@computed_once()
def gain_table(distribution: str) -> GainTable:
    """Return the table that interpolates the shipped gain G = m/h to any σ, K and h."""
    return GainTable.of(shipped_diagram(distribution).best)


def axes(atlas: Result) -> tuple[Floats, Floats]:
    """Return evenly spaced values of σ and of K that cover the whole map."""
    sigma, K = atlas.table["sigma"], atlas.table["K"]
    return _even(sigma.min(), sigma.max()), _even(K.min(), K.max())


def layer(atlas: Result, column: str) -> Floats:
    """Interpolate a column of the map from the measured points onto `axes`, as [K, σ]."""
    sigmas, couplings = axes(atlas)
    measured = distinct(atlas.table, "K")
    rows = (where(atlas.table, K=K) for K in measured)
    along_sigma = np.array([np.interp(sigmas, row["sigma"], row[column]) for row in rows])
    return np.array([np.interp(couplings, measured, values) for values in along_sigma.T]).T


def region_names(atlas: Result) -> Array:
    """Name the infinite ring's region at each point of `axes`, as [K, σ]."""
    regions = Regions(shipped_diagram(atlas.parameters["distribution"]).best)
    return regions.names(*np.meshgrid(*axes(atlas)))


def phases(atlas: Result) -> Array:
    """Return the regions of `region_names` as indices into `REGIONS`."""
    return np.asarray((region_names(atlas)[..., None] == list(REGIONS)).argmax(axis=-1))


def exact_points(distribution: str) -> list[dict[str, float]]:
    """Return the two points at which the transition is known exactly: at K = 0, and at σ = 0."""
    return [
        {"sigma": mean_field.critical_sigma(distribution), "K": 0.0},
        {"sigma": 0.0, "K": mean_field.CRITICAL_K_WITHOUT_DISORDER},
    ]


def published_star(distribution: str) -> dict[str, float] | None:
    """Return the paper's tricritical point, which it gives only for the Gaussian, or else None."""
    return published.TRICRITICAL if distribution == "gaussian" else None


def description(atlas: Result) -> dict[str, Any]:
    """Collect the points, lines, map and methods that `atlas show` prints."""
    distribution = atlas.parameters["distribution"]
    diagram = shipped_diagram(distribution)
    stars = {"published": published_star(distribution), "estimated": atlas.summary["tricritical"]}
    return {
        "format": "kuramoto-dash-atlas",
        "version": 1,
        "distribution": distribution,
        "tricritical": stars,
        **{name: rows_of(atlas.details[name]) for name in LINES},
        **{name: diagram.points[name] for name in ("cusp", "meeting")},
        "gain": _gain_description(distribution),
        "exact": exact_points(distribution),
        "parameters": atlas.parameters | atlas.summary["plan"],
        "methods": atlas.summary["methods"],
        "map": atlas.table,
    }


@computed_once()
def gain_findings(distribution: str) -> dict[str, Table]:
    """Return every table that follows from the shipped gain, its checks and the large rings."""
    diagram, checks = shipped_diagram(distribution), shipped_part(distribution, "checks")
    tables = diagram.lines | {
        "small_jump": diagram.small_jump,
        "checks": comparison.edges_compared(checks, diagram),
        "cusp_checks": comparison.beside_the_cusp(checks),
    }
    if distribution == "gaussian":
        tables["exponents_by_r"] = exponents.from_the_gain(diagram)
        tables["exponents_by_size"] = exponents.from_sizes(shipped_part(distribution, "sizes"))
    return tables


def _gain_description(distribution: str) -> dict[str, Any]:
    diagram, tables = shipped_diagram(distribution), gain_findings(distribution)
    measurement = diagram.readings.result
    return {
        **{name: rows_of(table) for name, table in tables.items()},
        **{name: diagram.points[name] for name in ("loop_closes", "oscillation_tip")},
        "parameters": measurement.parameters | measurement.summary,
    }


def _even(first: float, last: float) -> Floats:
    return np.linspace(first, last, round((last - first) / GRID_STEP) + 1).round(6) + 0.0
