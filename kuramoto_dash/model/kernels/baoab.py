"""The BAOAB splitting integrator, for rotors (oscillators with inertia).

    dθ/dt = p/I,    dp/dt = F − γp/I + noise

In one step, the force changes p for half a step (B), p moves θ for half a step (A), friction and
noise act on p for the whole step (O), and then A and B are repeated. Without friction O does
nothing, and what remains is the symplectic velocity Verlet scheme. The last B of one step and the
first B of the next use the same force, so a step needs only one pass over the ring.
"""

from typing import NamedTuple

from kuramoto_dash.arrays import Floats
from kuramoto_dash.model.kernels.batch import Batch, begin, finish, record
from kuramoto_dash.model.kernels.compiler import kernel
from kuramoto_dash.model.kernels.lanes import Lanes, load, store
from kuramoto_dash.model.kernels.noise import fill_normal
from kuramoto_dash.model.kernels.ring import (
    COS,
    FIRST_SPARE,
    SECOND_SPARE,
    SIN,
    THETA,
    gather,
    mean_product,
    refresh,
    ring_pass,
    scatter,
)
from kuramoto_dash.model.kernels.trig import Pair, cos_sin

MOMENTUM, KICK = FIRST_SPARE, SECOND_SPARE


class Bath(NamedTuple):
    """The constants of the A and O parts of a step."""

    drift: float
    """The angle through which a rotor of unit momentum moves in half a step."""
    retention: float
    """exp(−γ·dt/I): the fraction of its momentum that a rotor keeps after one step of friction."""
    kick: float
    """The standard deviation of the momentum that noise adds in one step."""


@ring_pass
def _step(
    work: Floats, row: int, push: Lanes, _cos: Lanes, _sin: Lanes, extra: tuple[float, Bath]
) -> Pair:
    """Apply B, A, O and A to one row. B counts twice if it also completes the previous step."""
    pushes, bath = extra
    before = load(work, MOMENTUM, row) + pushes * push
    after = bath.retention * before + load(work, KICK, row)
    theta = load(work, THETA, row) + bath.drift * (before + after)
    store(work, MOMENTUM, row, after)
    store(work, THETA, row, theta)
    return cos_sin(theta)


@ring_pass
def _last_push(work: Floats, row: int, push: Lanes, cos: Lanes, sin: Lanes, _: int) -> Pair:
    """Apply the B that completes a step, so that θ and p refer to the same time."""
    store(work, MOMENTUM, row, load(work, MOMENTUM, row) + push)
    return cos, sin


@kernel
def integrate(batch: Batch, momentum: Floats, bath: Bath, noise_position: int) -> int:
    """Advance the batch and `momentum` in place, and return the next position in the noise stream.

    Columns 2 and 3 of `batch.order` receive ⟨p²⟩ and ⟨cos(θᵢ₊₁ − θᵢ)⟩, which the energy needs.
    """
    work, ring, coupling = begin(batch)
    scatter(work, ring, MOMENTUM, momentum, 1.0)
    scatter(work, ring, KICK, momentum, 0.0)
    for sample in range(len(batch.order)):
        sums = refresh(work, ring)
        for step in range(batch.stride):
            if bath.kick > 0:
                noise_position = fill_normal(work, ring, KICK, bath.kick, noise_position)
            sums = _step(work, ring, coupling, sums, (2.0 if step else 1.0, bath))
        record(batch, sample, _last_push(work, ring, coupling, sums, 0))
        batch.order[sample, 2] = mean_product(work, ring, MOMENTUM, 0)
        batch.order[sample, 3] = mean_product(work, ring, COS, 1) + mean_product(work, ring, SIN, 1)
    finish(batch)
    gather(work, ring, MOMENTUM, momentum)
    return noise_position
