"""How the ring is laid out in memory, and the loop over its sites that evaluates the force.

The ring is cut into `WIDTH` arcs, one for each lane of a vector. In the workspace `work[plane, row,
lane]`, a plane holds one quantity, such as θ or cos θ, and a row holds one site of each arc. A
site's neighbours are therefore in the rows above and below it. If the arcs differ in length, the
first `long_arcs` of them reach the last row, and the others have padding there.

A "pass" is one loop over all rows. Every integrator builds its passes with `ring_pass`.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from kuramoto_dash.arrays import Floats
from kuramoto_dash.model.kernels.compiler import Compiled, inlined
from kuramoto_dash.model.kernels.lanes import WIDTH, Lanes, load, roll, splice, spread, store, total
from kuramoto_dash.model.kernels.trig import Pair, cos_sin

# DRIVE holds the scaled σω. Each integrator uses the two spare planes as it needs.
THETA, COS, SIN, DRIVE, FIRST_SPARE, SECOND_SPARE = range(6)
PLANES = 6

Sums = tuple[float, float]
"""The sums of cos θ and sin θ over the sites."""


class Ring(NamedTuple):
    """The layout of a ring's sites in the rows and lanes of the workspace."""

    rows: int
    long_arcs: int
    """How many arcs have a site in the last row."""
    sites: int
    """The number of sites in all lanes together: L, or L·WIDTH if the ring is repeated."""
    repeated: bool
    """Whether every lane holds a copy of the whole ring."""


class Coupling(NamedTuple):
    """The couplings J/sites and K, each multiplied by the integrator's scale for the force."""

    mean_field: float
    neighbour: float


def ring_for(L: int) -> Ring:
    """Choose the layout for a ring of L sites.

    A ring that is too short to cut into arcs is repeated in every lane, and the copies move alike.
    """
    repeated = L < 2 * WIDTH
    sites = L * WIDTH if repeated else L
    rows = -(-sites // WIDTH)
    return Ring(rows, sites - (rows - 1) * WIDTH, sites, repeated)


def workspace(ring: Ring, further_planes: int = 0) -> Floats:
    """Allocate the planes in which a kernel works, without initializing them.

    Each plane starts on a cache line. Long planes get spare rows, so that the same row of different
    planes does not lie a multiple of 4 kB apart, which would slow the processor (4 kB aliasing).
    """
    planes, rows = PLANES + further_planes, ring.rows + 1
    if rows > 64:
        rows += (11 - rows) % 64
    size = planes * rows * WIDTH
    memory = np.empty(size + WIDTH)
    start = -(memory.ctypes.data // memory.itemsize) % WIDTH
    return memory[start : start + size].reshape(planes, rows, WIDTH)


@inlined
def _arc(ring: Ring, lane: int) -> tuple[int, int]:
    """The first site of a lane's arc, and its length."""
    return lane * (ring.rows - 1) + min(lane, ring.long_arcs), ring.rows - (lane >= ring.long_arcs)


@inlined
def scatter(work: Floats, ring: Ring, plane: int, values: Floats, factor: float) -> None:
    """Fill a plane with `factor` times `values`, which are in ring order."""
    store(work, plane, ring.rows - 1, spread(0.0))
    for lane in range(WIDTH):
        first, length = _arc(ring, lane)
        first %= values.size
        for row in range(length):
            work[plane, row, lane] = factor * values[first + row]


@inlined
def gather(work: Floats, ring: Ring, plane: int, values: Floats) -> None:
    """Copy a plane into `values`, in ring order."""
    for lane in range(WIDTH):
        first, length = _arc(ring, lane)
        first %= values.size
        for row in range(length):
            values[first + row] = work[plane, row, lane]


@inlined
def _total(ring: Ring, full_rows: Lanes, last_row: Lanes) -> float:
    """Sum over all sites, leaving out the padding in the last row."""
    return float(total(full_rows + splice(ring.long_arcs, last_row, spread(0.0))))


@inlined
def refresh(work: Floats, ring: Ring) -> Sums:
    """Compute every cosine and sine afresh from θ, and return their sums."""
    sum_cos = sum_sin = cos = sin = spread(0.0)
    for row in range(ring.rows):
        sum_cos, sum_sin = sum_cos + cos, sum_sin + sin
        cos, sin = cos_sin(load(work, THETA, row))
        store(work, COS, row, cos)
        store(work, SIN, row, sin)
    return _total(ring, sum_cos, cos), _total(ring, sum_sin, sin)


@inlined
def _join_arcs(work: Floats, ring: Ring, plane: int) -> Lanes:
    """Give the sites at both ends of each arc their neighbours from the adjacent arcs.

    The site that follows each arc is stored in the row after the arc's end. The sites that precede
    the arcs are returned as a vector.
    """
    last = ring.rows - 1
    last_row, after = load(work, plane, last), roll(load(work, plane, 0), -1)
    store(work, plane, last, splice(ring.long_arcs, last_row, after))
    store(work, plane, last + 1, after)
    return roll(splice(ring.long_arcs, last_row, load(work, plane, last - 1)), 1)


def ring_pass(move: Callable[..., Pair]) -> Compiled:
    """Turn `move(work, row, force, cos, sin, extra) -> (cos, sin)` into a pass over the ring.

    The pass is called as `(work, ring, coupling, sums, extra)`. It computes the force on each row,
    lets `move` update that row, and returns the new sums of cos θ and sin θ. The force is

        drive + Y cos θ − X sin θ,

    where X is J·r cos ψ plus K times the two neighbours' cosines, and Y is the same with sines.

    The old values of the row above are kept in registers, so the pass can work in place. Apart from
    those and the sums, nothing is carried from row to row, since AVX2 has registers for only eight
    such vectors.
    """
    move = inlined(move)

    def run(work: Floats, ring: Ring, coupling: Coupling, sums: Sums, extra: Any) -> Sums:
        field_x, field_y = coupling.mean_field * sums[0], coupling.mean_field * sums[1]
        cos_above, sin_above = _join_arcs(work, ring, COS), _join_arcs(work, ring, SIN)
        sum_cos = sum_sin = new_cos = new_sin = spread(0.0)
        for row in range(ring.rows):
            cos_below, sin_below = load(work, COS, row + 1), load(work, SIN, row + 1)
            x = field_x + coupling.neighbour * (cos_above + cos_below)
            y = field_y + coupling.neighbour * (sin_above + sin_below)
            cos, sin = load(work, COS, row), load(work, SIN, row)
            force = load(work, DRIVE, row) + cos * y - sin * x
            new_cos, new_sin = move(work, row, force, cos, sin, extra)
            store(work, COS, row, new_cos)
            store(work, SIN, row, new_sin)
            if row == ring.rows - 1:  # The last row's padding must stay out of the sums.
                break
            sum_cos, sum_sin = sum_cos + new_cos, sum_sin + new_sin
            cos_above, sin_above = cos, sin
        return _total(ring, sum_cos, new_cos), _total(ring, sum_sin, new_sin)

    return inlined(run)


@inlined
def mean_product(work: Floats, ring: Ring, plane: int, distance: int) -> float:
    """The mean over sites of x[i]·x[i + d], where x is the plane and d = `distance` is 0 or 1."""
    _join_arcs(work, ring, plane)
    products = product = spread(0.0)
    for row in range(ring.rows):
        products = products + product
        product = load(work, plane, row) * load(work, plane, row + distance)
    return float(_total(ring, products, product)) / ring.sites
