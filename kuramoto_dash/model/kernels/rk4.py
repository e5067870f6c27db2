"""The classical fourth-order Runge–Kutta integrator (RK4) for dθ/dt = F.

Let a₁…a₄ be the forces of the four stages, each multiplied by dt/2. They are evaluated at θ,
θ + a₁, θ + a₂ and θ + 2a₃, and the step ends at θ + (a₁ + 2a₂ + 2a₃ + a₄)/3.

From each of these five points to the next, a phase changes by an angle of order dt, dt², dt and
dt³. While those angles are small, the stored cosine and sine are rotated by short series, whose
errors are of order dt⁸ or higher. Otherwise the caller sets `exact`, and every stage computes the
cosine and sine from the phase itself.
"""

from kuramoto_dash.arrays import Floats
from kuramoto_dash.model.kernels.batch import Batch, begin, finish, record
from kuramoto_dash.model.kernels.compiler import inlined, kernel
from kuramoto_dash.model.kernels.lanes import Lanes, load, store
from kuramoto_dash.model.kernels.ring import (
    FIRST_SPARE,
    SECOND_SPARE,
    THETA,
    Coupling,
    Ring,
    Sums,
    refresh,
    ring_pass,
)
from kuramoto_dash.model.kernels.trig import Pair, cos_sin, turn_minute, turn_small, turn_tiny

WEIGHTED, LATEST = FIRST_SPARE, SECOND_SPARE
STEPS_BETWEEN_FULL_SINES = 16


@ring_pass
def first_stage(work: Floats, row: int, a1: Lanes, cos: Lanes, sin: Lanes, exact: bool) -> Pair:
    """Start the weighted sum with a₁, and return the cosine and sine of θ + a₁."""
    store(work, WEIGHTED, row, a1)
    return cos_sin(load(work, THETA, row) + a1) if exact else turn_small(cos, sin, a1)


@ring_pass
def second_stage(work: Floats, row: int, a2: Lanes, cos: Lanes, sin: Lanes, exact: bool) -> Pair:
    """Add 2a₂ to the weighted sum, and return the cosine and sine of θ + a₂."""
    a1 = load(work, WEIGHTED, row)
    store(work, WEIGHTED, row, a1 + (a2 + a2))
    store(work, LATEST, row, a2)
    return cos_sin(load(work, THETA, row) + a2) if exact else turn_tiny(cos, sin, a2 - a1)


@ring_pass
def third_stage(work: Floats, row: int, a3: Lanes, cos: Lanes, sin: Lanes, exact: bool) -> Pair:
    """Move the stored phase to θ + 2a₃, and return its cosine and sine.

    The weighted sum becomes a₁ + 2a₂ − 4a₃, which allows for the 2a₃ that the phase already has.
    """
    offset = a3 + a3
    theta = load(work, THETA, row) + offset
    store(work, THETA, row, theta)
    store(work, WEIGHTED, row, load(work, WEIGHTED, row) - (offset + offset))
    return cos_sin(theta) if exact else turn_small(cos, sin, offset - load(work, LATEST, row))


@ring_pass
def fourth_stage(work: Floats, row: int, a4: Lanes, cos: Lanes, sin: Lanes, exact: bool) -> Pair:
    """Move the stored phase to the end of the step, and return its cosine and sine."""
    rest = (load(work, WEIGHTED, row) + a4) * (1 / 3)
    theta = load(work, THETA, row) + rest
    store(work, THETA, row, theta)
    return cos_sin(theta) if exact else turn_minute(cos, sin, rest)


@inlined
def _trial_stages(work: Floats, ring: Ring, coupling: Coupling, sums: Sums, exact: bool) -> Sums:
    sums = first_stage(work, ring, coupling, sums, exact)
    sums = second_stage(work, ring, coupling, sums, exact)
    return third_stage(work, ring, coupling, sums, exact)


@inlined
def step(work: Floats, ring: Ring, coupling: Coupling, sums: Sums, exact: bool) -> Sums:
    """Advance the ring by one RK4 step, and return the new sums of cos θ and sin θ."""
    # Passing `exact` as a constant lets the compiler remove the branch from each pass. The fourth
    # stage is left out, because there a constant would also change the rounding.
    if exact:
        sums = _trial_stages(work, ring, coupling, sums, True)
    else:
        sums = _trial_stages(work, ring, coupling, sums, False)
    return fourth_stage(work, ring, coupling, sums, exact)


@kernel
def integrate(batch: Batch, exact: bool) -> None:
    """Advance the batch in place by RK4, and record the order parameter at each sample."""
    work, ring, coupling = begin(batch)
    sums = refresh(work, ring)
    for sample in range(len(batch.order)):
        for done in range(1, batch.stride + 1):
            sums = step(work, ring, coupling, sums, exact)
            # Every sample ends with a refresh, just as every call begins with one. The result
            # therefore does not depend on how a run is divided into calls.
            if done == batch.stride or done % STEPS_BETWEEN_FULL_SINES == 0:
                sums = refresh(work, ring)
        record(batch, sample, sums)
    finish(batch)
