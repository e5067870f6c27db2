"""Values reported by M. Sarkar and S. Gupta, arXiv:2005.06856. They are shown, never fitted to."""

TRICRITICAL = {"sigma": 0.23, "K": -0.19}

EXPONENTS = {
    0.04: {"beta": 0.52, "nu": 2.0, "gamma": 0.76},
    -0.1: {"beta": 0.78, "nu": 3.13, "gamma": 1.06},
}
"""By K, for Gaussian frequencies."""
