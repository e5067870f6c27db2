"""Fast cosines and sines for the kernels, from polynomials with no branches.

`cos_sin` takes any angle. The `turn_` functions are cheaper: they rotate a known cosine and sine
through a small angle, using a short Taylor series. All angles are in radians.
"""

import math

from numpy.polynomial import Chebyshev, Polynomial

from kuramoto_dash.model.kernels.compiler import inlined
from kuramoto_dash.model.kernels.lanes import Lanes, nearest_integer, polynomial

Pair = tuple[Lanes, Lanes]
"""A cosine and a sine."""


def _taylor(first_power: int, terms: int, scale: float = 1.0) -> tuple[float, ...]:
    """Taylor coefficients in x² of cos(scale·x) if `first_power` is 0, or sin(scale·x)/x if 1."""
    powers = range(first_power, first_power + 2 * terms, 2)
    return tuple((-1) ** (n // 2) * scale**n / math.factorial(n) for n in powers)


def _half_angle_series(first_power: int, terms: int) -> tuple[float, ...]:
    """The series of `_taylor` for the angle πu, shortened for use on |u| ≤ 1/2.

    Truncating it in the Chebyshev basis spreads the error evenly across that range.
    """
    series = Polynomial(_taylor(first_power, 16, math.pi))
    shortened = series.convert(kind=Chebyshev, domain=[0, 0.25]).truncate(terms)
    return tuple(float(c) for c in shortened.convert(kind=Polynomial).coef)


HALF_COS, HALF_SIN = _half_angle_series(0, 8), _half_angle_series(1, 8)
SMALL_COS, SMALL_SIN = _taylor(0, 4), _taylor(1, 4)
TINY_COS, TINY_SIN = _taylor(0, 3), _taylor(1, 2)


@inlined
def cos_sin(angle: Lanes) -> Pair:
    """The cosine and sine of any angle, accurate to 1e-14.

    The angle is reduced to [−π, π], polynomials give the cosine and sine of half of it, and the
    double-angle formulae give the result.
    """
    turns = angle * (1 / math.tau)
    u = turns - nearest_integer(turns)
    square = u * u
    half_cos, half_sin = polynomial(square, HALF_COS), u * polynomial(square, HALF_SIN)
    twice_sin = half_sin + half_sin
    return 1.0 - twice_sin * half_sin, twice_sin * half_cos


@inlined
def turn_small(cos: Lanes, sin: Lanes, angle: Lanes) -> Pair:
    """Rotate (cos, sin) through a small angle, with an error of angle⁸/8!."""
    square = angle * angle
    along, across = polynomial(square, SMALL_COS), angle * polynomial(square, SMALL_SIN)
    return cos * along - sin * across, sin * along + cos * across


@inlined
def turn_tiny(cos: Lanes, sin: Lanes, angle: Lanes) -> Pair:
    """Rotate (cos, sin) through a smaller angle than `turn_small`, with an error of angle⁵/5!."""
    square = angle * angle
    along, across = polynomial(square, TINY_COS), angle * polynomial(square, TINY_SIN)
    return cos * along - sin * across, sin * along + cos * across


@inlined
def turn_minute(cos: Lanes, sin: Lanes, angle: Lanes) -> Pair:
    """Rotate (cos, sin) through a smaller angle than `turn_tiny`, with an error of angle³/3!."""
    half = 0.5 * angle
    return cos - angle * (sin + half * cos), sin + angle * (cos - half * sin)
