"""Gaussian random numbers for the kernels, from a counter-based generator.

SplitMix64 hashes a position in one long stream, and the Box–Muller transform turns the hash into
two Gaussians. The generator's whole state is therefore one integer, which is stored with the
phases, and a run draws the same numbers however it is divided into calls.
"""

import math
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from kuramoto_dash.arrays import Floats
from kuramoto_dash.model.kernels.compiler import inlined
from kuramoto_dash.model.kernels.lanes import (
    LANES,
    VECTOR,
    WIDTH,
    Lanes,
    polynomial,
    square_root,
    store,
)
from kuramoto_dash.model.kernels.ring import Ring
from kuramoto_dash.model.kernels.trig import cos_sin

_INTEGERS = ir.VectorType(ir.IntType(64), WIDTH)
_PAIR = types.UniTuple(LANES, 2)
_GOLDEN = 0x9E3779B97F4A7C15
_MIXERS = ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB))
_MANTISSA_BITS = 52
_BITS_OF_ONE = 1023 << _MANTISSA_BITS
_BITS_OF_ROOT_HALF = 0x3FE6A09E667F3BCD
# Of the hash's 64 bits, 40 give the Box–Muller radius and 24 give the angle. The largest possible
# draw is then 7.5 standard deviations.
_RADIUS_BITS = 40
_ATANH = tuple(2 / (2 * n + 1) for n in range(8))


def _each(value: int) -> Any:
    return ir.Constant(_INTEGERS, [value] * WIDTH)


def _one_plus(builder: Any, mantissa: Any) -> Any:
    """1 + mantissa/2⁵², without the integer conversion that AVX2 lacks."""
    return builder.bitcast(builder.or_(mantissa, _each(_BITS_OF_ONE)), VECTOR)


@intrinsic
def _uniform_pair(_typing: Any, position: Any, lane_step: Any) -> Any:
    """Two uniform numbers in [1, 2) for each lane, from `position + lane * lane_step`."""

    def emit(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        bits = ir.Constant(_INTEGERS, None)
        for lane in range(WIDTH):
            own = builder.add(args[0], builder.mul(args[1], ir.IntType(64)(lane)))
            bits = builder.insert_element(bits, own, ir.IntType(32)(lane))
        bits = builder.mul(bits, _each(_GOLDEN))
        for shift, factor in _MIXERS:
            bits = builder.mul(builder.xor(bits, builder.lshr(bits, _each(shift))), _each(factor))
        bits = builder.xor(bits, builder.lshr(bits, _each(31)))
        high = builder.and_(bits, _each(2**64 - 2 ** (64 - _RADIUS_BITS)))
        parts = (high, builder.shl(bits, _each(_RADIUS_BITS)))
        pair = [_one_plus(builder, builder.lshr(p, _each(64 - _MANTISSA_BITS))) for p in parts]
        return context.make_tuple(builder, _PAIR, pair)

    return _PAIR(types.int64, types.int64), emit


@intrinsic
def _split(_typing: Any, value: Any) -> Any:
    """Write a positive value as m·2ᵉ with m in [√½, √2). Returns m and 1 + (e + 1023)/2⁵²."""

    def emit(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        shift = _each(_BITS_OF_ONE - _BITS_OF_ROOT_HALF)
        bits = builder.add(builder.bitcast(args[0], _INTEGERS), shift)
        fraction = builder.and_(bits, _each(2**_MANTISSA_BITS - 1))
        mantissa = builder.bitcast(builder.add(fraction, _each(_BITS_OF_ROOT_HALF)), VECTOR)
        exponent = _one_plus(builder, builder.lshr(bits, _each(_MANTISSA_BITS)))
        return context.make_tuple(builder, _PAIR, [mantissa, exponent])

    return _PAIR(LANES), emit


@inlined
def _logarithm(value: Lanes) -> Lanes:
    """The natural logarithm of m·2ᵉ, as e ln 2 + 2 artanh((m − 1)/(m + 1))."""
    mantissa, packed_exponent = _split(value)
    exponent = (packed_exponent - 1.0) * 2.0**_MANTISSA_BITS - 1023.0
    ratio = (mantissa - 1.0) / (mantissa + 1.0)
    return exponent * math.log(2.0) + ratio * polynomial(ratio * ratio, _ATANH)


@inlined
def fill_normal(work: Floats, ring: Ring, plane: int, deviation: float, position: int) -> int:
    """Fill a plane with independent Gaussians, and return the next position in the stream.

    They have a mean of 0 and the standard deviation `deviation`.
    """
    lane_step = 0 if ring.repeated else 1  # Copies of a short ring must feel the same noise.
    for row in range(0, ring.rows, 2):
        first, second = _uniform_pair(position, lane_step)
        radius = deviation * square_root(-2.0 * _logarithm(2.0 - first))
        cos, sin = cos_sin(math.tau * second)
        store(work, plane, row, radius * cos)
        store(work, plane, row + 1, radius * sin)
        position += WIDTH
    return position
