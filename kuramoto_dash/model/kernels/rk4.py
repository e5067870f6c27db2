"""Classical Runge–Kutta for dθ/dt = F.

The force comes scaled by dt/2, as a₁…a₄. The stages sit at θ + a₁, θ + a₂ and θ + 2a₃, and the
step ends at θ + (a₁ + 2a₂ + 2a₃ + a₄)/3. From one to the next a site turns by angles of order
dt, dt², dt and dt³. While those are small, short series turn the stored cosine and sine, with
errors of order dt⁸ or higher. Otherwise (`exact`) each stage takes the full sine.
"""

from kuramoto_dash.arrays import Floats
from kuramoto_dash.model.kernels.compiler import inlined, kernel
from kuramoto_dash.model.kernels.lanes import Lanes, load, store
from kuramoto_dash.model.kernels.ring import (
    DRIVE,
    FIRST_SPARE,
    SECOND_SPARE,
    THETA,
    Coupling,
    Ring,
    Sums,
    gather,
    place,
    record,
    scatter,
    sweep,
)
from kuramoto_dash.model.kernels.trig import Pair, cos_sin, turn_minute, turn_small, turn_tiny

WEIGHTED, LATEST = FIRST_SPARE, SECOND_SPARE
STEPS_BETWEEN_FULL_SINES = 16


@sweep
def first_stage(work: Floats, row: int, a1: Lanes, cos: Lanes, sin: Lanes, exact: bool) -> Pair:
    store(work, WEIGHTED, row, a1)
    return cos_sin(load(work, THETA, row) + a1) if exact else turn_small(cos, sin, a1)


@sweep
def second_stage(work: Floats, row: int, a2: Lanes, cos: Lanes, sin: Lanes, exact: bool) -> Pair:
    a1 = load(work, WEIGHTED, row)
    store(work, WEIGHTED, row, a1 + (a2 + a2))
    store(work, LATEST, row, a2)
    return cos_sin(load(work, THETA, row) + a2) if exact else turn_tiny(cos, sin, a2 - a1)


@sweep
def third_stage(work: Floats, row: int, a3: Lanes, cos: Lanes, sin: Lanes, exact: bool) -> Pair:
    offset = a3 + a3
    theta = load(work, THETA, row) + offset
    store(work, THETA, row, theta)
    store(work, WEIGHTED, row, load(work, WEIGHTED, row) - (offset + offset))
    return cos_sin(theta) if exact else turn_small(cos, sin, offset - load(work, LATEST, row))


@sweep
def fourth_stage(work: Floats, row: int, a4: Lanes, cos: Lanes, sin: Lanes, exact: bool) -> Pair:
    rest = (load(work, WEIGHTED, row) + a4) * (1 / 3)
    theta = load(work, THETA, row) + rest
    store(work, THETA, row, theta)
    return cos_sin(theta) if exact else turn_minute(cos, sin, rest)


@inlined
def step(work: Floats, ring: Ring, coupling: Coupling, sums: Sums, exact: bool) -> Sums:
    sums = first_stage(work, ring, coupling, sums, exact)
    sums = second_stage(work, ring, coupling, sums, exact)
    sums = third_stage(work, ring, coupling, sums, exact)
    return fourth_stage(work, ring, coupling, sums, exact)


@kernel
def integrate(
    theta: Floats,
    omega: Floats,
    order: Floats,
    stride: int,
    work: Floats,
    ring: Ring,
    drive: float,
    coupling: Coupling,
    exact: bool,
) -> None:
    """Advance θ in place by `stride` steps for each row of `order`, and fill that row."""
    scatter(work, ring, THETA, theta, 1.0)
    scatter(work, ring, DRIVE, omega, drive)
    sums = place(work, ring)
    for sample in range(len(order)):
        for done in range(1, stride + 1):
            sums = step(work, ring, coupling, sums, exact)
            # A sample ends as a call begins, so where a run is cut does not change it.
            if done == stride or done % STEPS_BETWEEN_FULL_SINES == 0:
                sums = place(work, ring)
        record(order, sample, ring, sums)
    gather(work, ring, THETA, theta)
