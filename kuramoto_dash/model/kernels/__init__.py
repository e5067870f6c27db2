"""The inner loops of the integrators, compiled by numba.

Start with `ring.py`, which lays the ring out in memory and evaluates the force, and then read
`heun.py`, the shortest integrator. Each integrator's entry point is its function `integrate`, which
takes only arrays, scalars and tuples of them, and releases the GIL. `lanes.py`, `trig.py` and
`noise.py` supply vector arithmetic, sines and random numbers.
"""
