"""Estimators that turn simulated data into numbers with errors. They are pure functions of arrays.

Start with `errors.py`, which gives the error of a time average. `loops.py` finds hysteresis,
`peaks.py` and `rhythm.py` describe P(r) and r(t), `scaling.py` and `collapse.py` do finite-size
scaling, and `states.py` finds stationary states from the response to a field.

Errors are one standard error unless a docstring says otherwise. "The paper" is M. Sarkar and
S. Gupta, arXiv:2005.06856.
"""
