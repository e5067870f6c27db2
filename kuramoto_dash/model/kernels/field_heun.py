"""`heun` with the feedback cut, in the way of `field_rk4`."""

from kuramoto_dash.arrays import Floats
from kuramoto_dash.model.kernels import heun
from kuramoto_dash.model.kernels.compiler import kernel
from kuramoto_dash.model.kernels.noise import fill_normal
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
    kick: float,
    noise_position: int,
) -> int:
    """As `heun.integrate`, in the `field` of `field_rk4.integrate`."""
    scatter(work, ring, THETA, theta, 1.0)
    scatter(work, ring, DRIVE, omega, drive)
    sums = place(work, ring)
    for sample in range(len(order)):
        for step in range(sample * stride, (sample + 1) * stride):
            now, later = 2 * step, 2 * step + 2
            noise_position = fill_normal(work, ring, heun.KICK, kick, noise_position)
            heun.move(work, ring, coupling, (field[now, 0], field[now, 1]), True)
            sums = heun.move(work, ring, coupling, (field[later, 0], field[later, 1]), False)
        record(order, sample, ring, sums)
    gather(work, ring, THETA, theta)
    return noise_position
