"""Work out the phase diagram of an infinite ring from its gain, by our own method.

The gain is G = m/h, where m = ⟨cos θ⟩ is the order that an external field h produces when it
replaces the mean field J·r. The stationary states of the real ring are r = 0 and the solutions of
J·G(J·r) = 1. `experiments.response` applies this at a single point.

Start with `plan.py`, which defines the rays on which `measuring.py` measures G. `readings.py`
smooths the measurement, `edges.py` finds the transitions in it, and `diagram.py` adds their errors.
`checks.py` tests them on the real ring.
"""
