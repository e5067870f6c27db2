"""The values reported by M. Sarkar and S. Gupta, arXiv:2005.06856.

They are shown beside our results for comparison. Nothing is fitted to them.
"""

TRICRITICAL = {"sigma": 0.23, "K": -0.19}
"""The tricritical point for Gaussian frequencies, which is the star in the paper's Fig. 2."""

EXPONENTS = {
    0.04: {"beta": 0.52, "nu": 2.0, "gamma": 0.76},
    -0.1: {"beta": 0.78, "nu": 3.13, "gamma": 1.06},
}
"""The critical exponents of the paper's Fig. 8, by K, for Gaussian frequencies."""
