"""The stochastic Heun integrator for a ring in an external field.

The field replaces the ring's own mean field in the same way as in `field_rk4`.
"""

from kuramoto_dash.arrays import Floats
from kuramoto_dash.model.kernels import heun
from kuramoto_dash.model.kernels.batch import Batch, begin, finish, record, steps_of
from kuramoto_dash.model.kernels.compiler import kernel
from kuramoto_dash.model.kernels.noise import fill_normal
from kuramoto_dash.model.kernels.ring import refresh


@kernel
def integrate(batch: Batch, field: Floats, kick: float, noise_position: int) -> int:
    """Advance the batch in place, and return the next position in the noise stream.

    `field` is as in `field_rk4.integrate`, and `kick` is as in `heun.integrate`.
    """
    work, ring, coupling = begin(batch)
    sums = refresh(work, ring)
    for sample in range(len(batch.order)):
        for step in steps_of(batch, sample):
            now, later = 2 * step, 2 * step + 2
            noise_position = fill_normal(work, ring, heun.KICK, kick, noise_position)
            heun.move(work, ring, coupling, (field[now, 0], field[now, 1]), True)
            sums = heun.move(work, ring, coupling, (field[later, 0], field[later, 1]), False)
        record(batch, sample, sums)
    finish(batch)
    return noise_position
