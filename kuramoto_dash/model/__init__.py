"""The ring of oscillators: its parameters, its state and its motion in time.

Start with `parameters.Setup`, which defines a ring. `state.initial_state` makes its state at t = 0,
`timestep.schedule` chooses the steps, and `integrator.advance` moves the state on, using the
compiled loops in `kernels`. `declaration.py` is how every parameter in the package is declared.

"The paper" is M. Sarkar and S. Gupta, arXiv:2005.06856. Angles are in radians, and σ, J, K and T
share one unit, which `scales.py` relates to the unit of time.
"""
