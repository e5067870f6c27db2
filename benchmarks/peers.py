"""The time to t = 100 with r within 1e-7, on one core, for SciPy, diffrax and this integrator."""

import os
from functools import partial

import numpy as np
from scipy.integrate import solve_ivp

from benchmarks import plain
from benchmarks.timing import best_seconds, in_new_process
from kuramoto_dash.model.integrator import advance
from kuramoto_dash.model.parameters import Setup
from kuramoto_dash.model.state import initial_state, order_parameter
from kuramoto_dash.model.timestep import Schedule

SETUP, END, ACCURACY = Setup(sigma=0.3, K=-0.1), 100.0, 1e-7
START = initial_state(SETUP)
RATES = SETUP.sigma * START.omega
# Neighbouring settings of either kind differ by about 7% in cost.
TOLERANCES = 10 ** np.arange(-8, -2.9, 0.25)
STEPS = np.geomspace(800, 50, 41).round().astype(int).tolist()


def own_solver(scheme):
    setup = SETUP.changed(scheme=scheme)
    return lambda steps: advance(START, setup, Schedule(END / steps, steps, 1))[0].theta


def scipy(method, tolerance):
    scratch = np.empty((2, SETUP.L + 2))

    def force(_, theta):
        out = np.empty_like(theta)
        plain.shared_force(theta, RATES, SETUP.K, out, scratch)
        return out

    found = solve_ivp(
        force, (0, END), START.theta, method, t_eval=[END], rtol=tolerance, atol=tolerance
    )
    return found.y[:, -1]


def diffrax_solver(method, adaptive):
    import diffrax
    import jax
    import jax.numpy as jnp

    jax.config.update("jax_enable_x64", True)

    def force(_t, theta, _args):
        # Without the barrier, XLA computes each sine again for each neighbour.
        cos, sin = jax.lax.optimization_barrier((jnp.cos(theta), jnp.sin(theta)))
        x, y = (v.mean() + SETUP.K * (jnp.roll(v, 1) + jnp.roll(v, -1)) for v in (cos, sin))
        return RATES + cos * y - sin * x

    @jax.jit
    def solve(knob):
        control = diffrax.PIDController(knob, knob) if adaptive else diffrax.ConstantStepSize()
        arguments = (
            diffrax.ODETerm(force),
            getattr(diffrax, method)(),
            0.0,
            END,
            None if adaptive else END / knob,
        )
        return diffrax.diffeqsolve(
            *arguments, START.theta, stepsize_controller=control, max_steps=8192
        ).ys[-1]

    return lambda knob: np.asarray(solve(float(knob)))


def cheapest(solver, knobs, truth):
    """The loosest accurate setting. Every tighter one must be too, so that luck cannot count."""
    good = None
    for knob in knobs:
        if not abs(abs(order_parameter(solver(knob))) - truth) <= ACCURACY:
            break
        good = knob
    return good


def race():
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    truth = abs(order_parameter(scipy("DOP853", 1e-13)))
    solvers = {
        "Ours, Adams": (own_solver("adams"), STEPS),
        "Ours, RK4": (own_solver("standard"), STEPS),
    }
    solvers |= {f"SciPy {m}": (partial(scipy, m), TOLERANCES) for m in ("RK45", "DOP853")}
    for method in ("Tsit5", "Dopri8"):
        solvers[f"diffrax {method}, adaptive"] = diffrax_solver(method, True), TOLERANCES
        solvers[f"diffrax {method}, fixed step"] = diffrax_solver(method, False), STEPS[12:]
    knobs = {name: cheapest(solver, ladder, truth) for name, (solver, ladder) in solvers.items()}
    rivals = {name: partial(solvers[name][0], knob) for name, knob in knobs.items()}
    seconds = best_seconds(rivals, calls=3)  # A first call meets the last rival's busy threads.
    return {name: (float(knobs[name]), seconds[name]) for name in solvers}


def measure():
    found = in_new_process("peers", "race", OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")
    own = next(iter(found.values()))[1]
    return [("Solver", "Setting", "Time", "Against the first")] + [
        (
            name,
            f"{knob:.0f} steps" if knob > 1 else f"tolerance {knob:.1e}",
            f"{1000 * seconds:.1f} ms",
            f"{seconds / own:.1f}×",
        )
        for name, (knob, seconds) in found.items()
    ]
