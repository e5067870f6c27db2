"""The arguments that all integrators share, and the code that loads, samples and stores a ring."""

from typing import NamedTuple

from kuramoto_dash.arrays import Floats
from kuramoto_dash.model.kernels.compiler import inlined
from kuramoto_dash.model.kernels.ring import DRIVE, THETA, Coupling, Ring, Sums, gather, scatter


class Batch(NamedTuple):
    """The inputs and outputs of one call of an integrator.

    `theta` is advanced in place. After every `stride` steps, the order parameter is written into
    the next row of `order`, until all its rows are filled.
    """

    theta: Floats
    omega: Floats
    order: Floats
    stride: int
    work: Floats
    ring: Ring
    drive: float
    """σ, multiplied by the factor by which the integrator scales the force."""
    coupling: Coupling


@inlined
def begin(batch: Batch) -> tuple[Floats, Ring, Coupling]:
    """Copy θ and the scaled σω into the workspace, and return the first arguments of every pass."""
    scatter(batch.work, batch.ring, THETA, batch.theta, 1.0)
    scatter(batch.work, batch.ring, DRIVE, batch.omega, batch.drive)
    return batch.work, batch.ring, batch.coupling


@inlined
def steps_of(batch: Batch, sample: int) -> range:
    """The numbers of the steps that lead up to a sample, counted from the start of the call."""
    return range(sample * batch.stride, (sample + 1) * batch.stride)


@inlined
def record(batch: Batch, sample: int, sums: Sums) -> None:
    """Write r cos ψ and r sin ψ into the sample's row of `order`."""
    batch.order[sample, 0] = sums[0] / batch.ring.sites
    batch.order[sample, 1] = sums[1] / batch.ring.sites


@inlined
def finish(batch: Batch) -> None:
    """Copy θ from the workspace back to `batch.theta`, in ring order."""
    gather(batch.work, batch.ring, THETA, batch.theta)
