"""The random numbers that start a live ring, so that one seed means one ring everywhere."""

import flask
import numpy as np

from kuramoto_dash.model.frequencies import DRAW_PARAMETERS, frequency_spread
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.model.randomness import Purpose, generator
from kuramoto_dash.model.state import initial_state
from kuramoto_dash.web.server.services import services
from kuramoto_dash.web.server.static import revalidated

blueprint = flask.Blueprint("draws", __name__)

DRAWN_FROM = (*DRAW_PARAMETERS, "initial")


@blueprint.get("/_draw")
def draw() -> flask.Response:
    setup = Setup().changed(**{name: flask.request.args.get(name) for name in DRAWN_FROM})
    services().limits.check_ring(setup.L)
    return revalidated(draw_for(setup), "application/octet-stream")


def draw_for(setup: Setup) -> bytes:
    """Little-endian doubles: L each of ω, first phases and unit momenta, then ω's spread."""
    state, spread = initial_state(setup), frequency_spread(setup)
    momenta = generator(setup.seed, Purpose.MOMENTA, 0).standard_normal(setup.L)
    numbers = np.concatenate((state.omega, state.theta, momenta, [spread.bulk, spread.fastest]))
    return numbers.astype("<f8").tobytes()
