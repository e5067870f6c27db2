"""`rk4` with the feedback cut: a given field takes the place of the crowd's own.

A sweep takes its mean field from the sums that it is handed. Here it is handed the field instead,
so the ring's own kernels need no term for it.
"""

from kuramoto_dash.arrays import Floats
from kuramoto_dash.model.kernels import rk4
from kuramoto_dash.model.kernels.compiler import kernel
from kuramoto_dash.model.kernels.ring import (
    DRIVE,
    THETA,
    Coupling,
    Ring,
    gather,
    place,
    record,
    scatter,
)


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
    field: Floats,
    exact: bool,
) -> None:
    """As `rk4.integrate`. `field` has a row (x, y) for the start and for every half step."""
    scatter(work, ring, THETA, theta, 1.0)
    scatter(work, ring, DRIVE, omega, drive)
    place(work, ring)
    for sample in range(len(order)):
        for step in range(sample * stride, (sample + 1) * stride):
            now = 2 * step
            midway = field[now + 1, 0], field[now + 1, 1]
            rk4.first_stage(work, ring, coupling, (field[now, 0], field[now, 1]), exact)
            rk4.second_stage(work, ring, coupling, midway, exact)
            rk4.third_stage(work, ring, coupling, midway, exact)
            rk4.fourth_stage(work, ring, coupling, (field[now + 2, 0], field[now + 2, 1]), exact)
        record(order, sample, ring, place(work, ring))
    gather(work, ring, THETA, theta)
