"""Stochastic Heun for dθ/dt = F + noise.

With the force scaled by dt/2 as a, and one kick ξ for the step, the predictor is θ + 2a + ξ and
the step ends at θ + a + a(predictor) + ξ.
"""

from kuramoto_dash.arrays import Floats
from kuramoto_dash.model.kernels.compiler import kernel
from kuramoto_dash.model.kernels.lanes import Lanes, load, store
from kuramoto_dash.model.kernels.noise import fill_normal
from kuramoto_dash.model.kernels.ring import (
    DRIVE,
    FIRST_SPARE,
    THETA,
    Coupling,
    Ring,
    gather,
    place,
    record,
    scatter,
    sweep,
)
from kuramoto_dash.model.kernels.trig import Pair, cos_sin

KICK = FIRST_SPARE


@sweep
def move(work: Floats, row: int, a: Lanes, _cos: Lanes, _sin: Lanes, predict: bool) -> Pair:
    theta = load(work, THETA, row) + (a + load(work, KICK, row) if predict else a)
    store(work, THETA, row, theta)
    return cos_sin(theta + a if predict else theta)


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
    kick: float,
    noise_position: int,
) -> int:
    """As `rk4.integrate`, with kicks of deviation `kick`. Returns the next noise position."""
    scatter(work, ring, THETA, theta, 1.0)
    scatter(work, ring, DRIVE, omega, drive)
    for sample in range(len(order)):
        sums = place(work, ring)
        for _ in range(stride):
            noise_position = fill_normal(work, ring, KICK, kick, noise_position)
            sums = move(work, ring, coupling, sums, True)
            sums = move(work, ring, coupling, sums, False)
        record(order, sample, ring, sums)
    gather(work, ring, THETA, theta)
    return noise_position
