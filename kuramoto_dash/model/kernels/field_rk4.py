"""The RK4 integrator for a ring in an external field, which replaces its own mean field.

A pass computes the mean field from the sums of cos θ and sin θ that it is given. Here it is given
the external field in their place, so the stages of `rk4` need no extra term.
"""

from kuramoto_dash.arrays import Floats
from kuramoto_dash.model.kernels import rk4
from kuramoto_dash.model.kernels.batch import Batch, begin, finish, record, steps_of
from kuramoto_dash.model.kernels.compiler import kernel
from kuramoto_dash.model.kernels.ring import refresh


@kernel
def integrate(batch: Batch, field: Floats, exact: bool) -> None:
    """Advance the batch in place, and record the order parameter at each sample.

    `field` has one row (Re h, Im h) for the start, and one for every half step after it.
    """
    work, ring, coupling = begin(batch)
    refresh(work, ring)
    for sample in range(len(batch.order)):
        for step in steps_of(batch, sample):
            now = 2 * step
            midway = field[now + 1, 0], field[now + 1, 1]
            rk4.first_stage(work, ring, coupling, (field[now, 0], field[now, 1]), exact)
            rk4.second_stage(work, ring, coupling, midway, exact)
            rk4.third_stage(work, ring, coupling, midway, exact)
            rk4.fourth_stage(work, ring, coupling, (field[now + 2, 0], field[now + 2, 1]), exact)
        record(batch, sample, refresh(work, ring))
    finish(batch)
