"""The seventh-order Adams–Bashforth–Moulton integrator for dθ/dt = F.

Each step predicts, evaluates the force, corrects, and evaluates it again. The predictor integrates
the polynomial through the last six forces. The force at the predicted phases differs from that
polynomial's extrapolated value, and the corrector adds a fixed multiple of the difference.

A call has no earlier forces when it begins, so it makes its first five steps from shorter RK4
steps. The force is therefore scaled as those steps need it, by dt/(2·STARTING_SUBSTEPS). As in
`rk4`, stored cosines and sines are rotated by short series unless `exact` is set.
"""

from kuramoto_dash.arrays import Floats
from kuramoto_dash.model.kernels import rk4
from kuramoto_dash.model.kernels.batch import Batch, begin, finish, record, steps_of
from kuramoto_dash.model.kernels.compiler import inlined, kernel
from kuramoto_dash.model.kernels.lanes import Lanes, load, store
from kuramoto_dash.model.kernels.ring import (
    FIRST_SPARE,
    PLANES,
    THETA,
    Coupling,
    Ring,
    Sums,
    refresh,
    ring_pass,
)
from kuramoto_dash.model.kernels.trig import Pair, cos_sin, turn_minute, turn_small

REMEMBERED = 5
"""How many earlier forces are stored. They fill extra planes, used as a circular buffer."""
STARTING_SUBSTEPS = 2
EXPECTED = FIRST_SPARE
StepAndExact = tuple[int, bool]

_SCALE = 2 * STARTING_SUBSTEPS
PREDICTOR = tuple(_SCALE * n / 1440 for n in (4277, -7923, 9982, -7298, 2877, -475))
CORRECTOR = _SCALE * 19087 / 60480


@inlined
def _plane(step: int) -> int:
    return PLANES + step % REMEMBERED


@ring_pass
def _remember(work: Floats, row: int, force: Lanes, cos: Lanes, sin: Lanes, step: int) -> Pair:
    store(work, _plane(step), row, force)
    return cos, sin


@ring_pass
def _predict(work: Floats, row: int, f0: Lanes, cos: Lanes, sin: Lanes, how: StepAndExact) -> Pair:
    step, exact = how
    f1, f2 = load(work, _plane(step - 1), row), load(work, _plane(step - 2), row)
    f3, f4 = load(work, _plane(step - 3), row), load(work, _plane(step - 4), row)
    f5 = load(work, _plane(step), row)
    b0, b1, b2, b3, b4, b5 = PREDICTOR
    change = b5 * f5 + b4 * f4 + b3 * f3 + b2 * f2 + b1 * f1 + b0 * f0
    theta = load(work, THETA, row) + change
    store(work, _plane(step), row, f0)
    store(work, EXPECTED, row, 20.0 * f2 - f5 - 15.0 * (f1 + f3) + 6.0 * (f0 + f4))
    store(work, THETA, row, theta)
    return cos_sin(theta) if exact else turn_small(cos, sin, change)


@ring_pass
def _correct(work: Floats, row: int, force: Lanes, cos: Lanes, sin: Lanes, exact: bool) -> Pair:
    change = CORRECTOR * (force - load(work, EXPECTED, row))
    theta = load(work, THETA, row) + change
    store(work, THETA, row, theta)
    return cos_sin(theta) if exact else turn_minute(cos, sin, change)


@inlined
def _step(work: Floats, ring: Ring, coupling: Coupling, sums: Sums, done: int, exact: bool) -> Sums:
    if done >= REMEMBERED:
        return _correct(
            work, ring, coupling, _predict(work, ring, coupling, sums, (done, exact)), exact
        )
    _remember(work, ring, coupling, sums, done)
    for _ in range(STARTING_SUBSTEPS):
        sums = rk4.step(work, ring, coupling, sums, exact)
    return sums


@kernel
def integrate(batch: Batch, exact: bool) -> None:
    """Advance the batch in place by Adams steps, and record the order parameter at each sample."""
    work, ring, coupling = begin(batch)
    sums = refresh(work, ring)
    for sample in range(len(batch.order)):
        for done in steps_of(batch, sample):
            sums = _step(work, ring, coupling, sums, done, exact)
            if done % rk4.STEPS_BETWEEN_FULL_SINES == 0:
                sums = refresh(work, ring)
        record(batch, sample, sums)
    finish(batch)
