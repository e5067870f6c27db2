"""Results that need no simulation, with which simulations are compared.

Start with `mean_field.py`, Kuramoto's exact solution for K = 0. `equilibrium.py` is exact for σ = 0
with noise, and `response.py` gives the order in a fixed field for both cases. `time_averaged.py` is
the approximate theory of Sarkar and Gupta's paper, and `published.py` holds the paper's values.
"""
