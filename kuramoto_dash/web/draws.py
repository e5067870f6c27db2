"""Send the browser the random numbers with which a live ring starts.

The server draws them so that a seed gives the same ring in the browser as in Python.
"""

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
    """Reply with the random numbers for the parameters in the URL's query."""
    setup = Setup().changed(**{name: flask.request.args.get(name) for name in DRAWN_FROM})
    services().limits.check_ring(setup.L)
    return revalidated(draw_for(setup), "application/octet-stream")


def draw_for(setup: Setup) -> bytes:
    """Pack the starting values of a ring as 3L + 2 little-endian doubles.

    They are L frequencies ω, L initial phases, and L momenta of unit variance, followed by the
    `bulk` and `fastest` of the frequencies' `Spread`.
    """
    state, spread = initial_state(setup), frequency_spread(setup)
    momenta = generator(setup.seed, Purpose.MOMENTA, 0).standard_normal(setup.L)
    numbers = np.concatenate((state.omega, state.theta, momenta, [spread.bulk, spread.fastest]))
    return numbers.astype("<f8").tobytes()
