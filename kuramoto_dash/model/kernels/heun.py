"""The stochastic Heun integrator for dθ/dt = F + noise.

Let a be the force multiplied by dt/2, and ξ the Gaussian kick that the noise gives in this step.
The predictor is θ* = θ + 2a(θ) + ξ, and the step ends at θ + a(θ) + a(θ*) + ξ.
"""

from kuramoto_dash.arrays import Floats
from kuramoto_dash.model.kernels.batch import Batch, begin, finish, record
from kuramoto_dash.model.kernels.compiler import kernel
from kuramoto_dash.model.kernels.lanes import Lanes, load, store
from kuramoto_dash.model.kernels.noise import fill_normal
from kuramoto_dash.model.kernels.ring import FIRST_SPARE, THETA, refresh, ring_pass
from kuramoto_dash.model.kernels.trig import Pair, cos_sin

KICK = FIRST_SPARE


@ring_pass
def move(work: Floats, row: int, a: Lanes, _cos: Lanes, _sin: Lanes, predict: bool) -> Pair:
    """Apply the predictor to one row if `predict` is true, and otherwise the corrector.

    The predictor stores θ + a + ξ but returns the cosine and sine of θ*, so the corrector only has
    to add its own a.
    """
    theta = load(work, THETA, row) + (a + load(work, KICK, row) if predict else a)
    store(work, THETA, row, theta)
    return cos_sin(theta + a if predict else theta)


@kernel
def integrate(batch: Batch, kick: float, noise_position: int) -> int:
    """Advance the batch in place, and return the next position in the noise stream.

    `kick` is the standard deviation of ξ in radians, √(2T·dt/γ).
    """
    work, ring, coupling = begin(batch)
    for sample in range(len(batch.order)):
        sums = refresh(work, ring)
        for _ in range(batch.stride):
            noise_position = fill_normal(work, ring, KICK, kick, noise_position)
            sums = move(work, ring, coupling, sums, True)
            sums = move(work, ring, coupling, sums, False)
        record(batch, sample, sums)
    finish(batch)
    return noise_position
