"""One tick of the live view. The browser holds the state, and the server none of it."""

import functools
import math
import time
from typing import Annotated, Any

import flask
import numpy as np
from pydantic import BaseModel, Field

from kuramoto_dash.arrays import Floats
from kuramoto_dash.errors import InputError
from kuramoto_dash.model.frequencies import DRAW_PARAMETERS, natural_frequencies
from kuramoto_dash.model.integrator import advance, kernel_name, step_cost
from kuramoto_dash.model.parameters import OWN_NUMBERS, Setup
from kuramoto_dash.model.state import (
    State,
    initial_state,
    kicked,
    nudged,
    order_parameter,
    rotor_readings,
)
from kuramoto_dash.model.timestep import LONGEST_STRIDE, Schedule, time_step
from kuramoto_dash.web import wire
from kuramoto_dash.web.server.services import services

blueprint = flask.Blueprint("live", __name__)

ROUTE = "/_live"
LARGEST_KEPT_DRAW, KEPT_DRAWS = 12_800, 256
TICK_COST = 3e6  # about 8 ms; a larger ring or a finer dt then runs slower than was asked

Reply = tuple[dict[str, Any], dict[str, Floats]]


class Tick(BaseModel):
    setup: dict[str, Any]
    span: Annotated[float, Field(ge=0, le=1e4)]
    """The time by which to advance."""
    count: Annotated[int, Field(ge=0, lt=2**53)] = 0
    """Ticks since the start, which seeds kicks and nudges."""
    noise_position: Annotated[int, Field(ge=0, lt=2**63)] = 0
    kick: Annotated[float, Field(ge=0, le=1)] = 0


@blueprint.post(ROUTE)
def live() -> flask.Response:
    began, pacer = time.perf_counter(), services().pacer
    try:
        header, arrays = wire.decode(flask.request.get_data())
        tick = Tick.model_validate(header)
    except (ValueError, RecursionError) as error:
        flask.abort(400, f"This is not a request of the live view: {error!s:.200}")
    try:
        header, arrays = _reply(tick, arrays)
    except InputError as error:
        header, arrays = {"problems": error.problems}, {}
    body = wire.encode(header | {"period": pacer.period}, arrays)
    pacer.record(time.perf_counter() - began)
    return flask.Response(body, mimetype="application/octet-stream")


def _reply(tick: Tick, arrays: dict[str, Floats]) -> Reply:
    setup = Setup(**tick.setup | {name: arrays.get(name) for name in OWN_NUMBERS})
    services().limits.check_ring(setup.L)
    if not services().has_kernel(kernel_name(setup)):
        return {"compiling": True}, {}
    state = _resumed(tick, setup, arrays) if "theta" in arrays else initial_state(setup)
    if tick.kick:
        state = kicked(state, tick.kick, setup.seed, tick.count)
    start = {} if "theta" in arrays else {"omega": state.omega, "start": state.theta}
    plan = _schedule(setup, tick.span)
    state, samples = advance(state, setup, plan)
    r = samples["r"] if plan.samples else np.array([abs(order_parameter(state.theta))])
    header = {
        "setup": setup.model_dump(exclude=set(OWN_NUMBERS)),
        "dt": time_step(setup),
        "elapsed": plan.samples * plan.interval,
        "noise_position": str(state.noise_position),  # JavaScript's numbers are too short.
        "rotors": rotor_readings(state, setup),
    }
    return header, {"theta": state.theta, "momentum": state.momentum, "r": r} | start


def _resumed(tick: Tick, setup: Setup, arrays: dict[str, Floats]) -> State:
    theta, momentum = arrays["theta"], arrays.get("momentum", np.empty(0))
    if theta.size != setup.L or momentum.size not in (0, setup.L):
        flask.abort(400, f"The state does not have L = {setup.L} oscillators.")
    state = State(theta, _frequencies(setup), momentum, tick.noise_position)
    return nudged(state, setup.seed, tick.count) if tick.span else state


def _frequencies(setup: Setup) -> Floats:
    if setup.frequencies or setup.L > LARGEST_KEPT_DRAW:
        return natural_frequencies(setup)
    return _kept_draw(**{name: getattr(setup, name) for name in DRAW_PARAMETERS})


@functools.lru_cache(KEPT_DRAWS)
def _kept_draw(**parameters: Any) -> Floats:
    return natural_frequencies(Setup(**parameters))


def _schedule(setup: Setup, span: float) -> Schedule:
    """About `span` long, in whole steps and within the cost of a tick."""
    dt = time_step(setup)
    if span < dt:
        return Schedule(span or dt, 1, 1 if span else 0)
    steps = min(round(span / dt), math.ceil(TICK_COST / step_cost(setup)))
    stride = max(1, min(LONGEST_STRIDE, steps // 4), steps // 256)
    return Schedule(dt, stride, round(steps / stride))
