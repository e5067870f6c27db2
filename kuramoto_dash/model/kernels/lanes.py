"""A SIMD vector of eight float64 values as a numba type, with its arithmetic.

Each of the eight values is called a lane. LLVM maps the vector to whatever the processor has: one
AVX-512 register, two of AVX2 or four of NEON. We need an explicit type because a pass over the ring
updates its sites in place, and the compiler cannot vectorize such a loop by itself.

The functions here can be called only from compiled code. numba supplies the argument `_typing`, so
callers leave it out.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

WIDTH = 8

Lanes = Any
"""A vector of `WIDTH` numbers in compiled code. It combines with other vectors and with floats."""

VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)
_INDICES = ir.VectorType(ir.IntType(32), WIDTH)


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__(name="Lanes")


LANES = _LanesType()


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, lanes_type: Any) -> None:
        super().__init__(manager, lanes_type, VECTOR)


def _shuffle(builder: Any, vector: Any, order: list[int]) -> Any:
    return builder.shuffle_vector(vector, vector, ir.Constant(_INDICES, order))


def _widen(builder: Any, value: Any) -> Any:
    """Broadcast a scalar to a vector. A vector is returned as it is."""
    if value.type == VECTOR:
        return value
    first = builder.insert_element(ir.Constant(VECTOR, None), value, ir.IntType(32)(0))
    return _shuffle(builder, first, [0] * WIDTH)


def _define_operator(operation: Callable[..., Any], instruction: str) -> None:
    operands = [(LANES, LANES), (LANES, types.float64), (types.float64, LANES)]

    def typer(left: Any, right: Any) -> Any:
        return LANES if (left, right) in operands else None

    def emit(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        left, right = (_widen(builder, value) for value in args)
        # "contract" allows fused multiply-adds, and no other reordering.
        return getattr(builder, instruction)(left, right, flags=["contract"])

    type_callable(operation)(lambda _context: typer)
    for pair in operands:
        lower_builtin(operation, *pair)(emit)


_define_operator(operator.add, "fadd")
_define_operator(operator.sub, "fsub")
_define_operator(operator.mul, "fmul")
_define_operator(operator.truediv, "fdiv")


def _address(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    array_type = signature.args[0]
    array = context.make_array(array_type)(context, builder, args[0])
    index = [args[1], args[2], context.get_constant(types.intp, 0)]
    item = cgutils.get_item_pointer(context, builder, array_type, array, index)
    return builder.bitcast(item, VECTOR.as_pointer())


@intrinsic
def load(_typing: Any, array: Any, plane: Any, row: Any) -> Any:
    """Read `array[plane, row, :]` as one vector."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, signature, args), align=8)

    return LANES(array, types.intp, types.intp), emit


@intrinsic
def store(_typing: Any, array: Any, plane: Any, row: Any, value: Any) -> Any:
    """Write one vector to `array[plane, row, :]`."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        builder.store(args[3], _address(context, builder, signature, args), align=8)

    return types.void(array, types.intp, types.intp, LANES), emit


@intrinsic
def spread(_typing: Any, value: Any) -> Any:
    """Make a vector with the same number in every lane."""
    return LANES(types.float64), lambda _context, builder, _sig, args: _widen(builder, args[0])


def _llvm_function(name: str) -> Any:
    def emit(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        function_type = ir.FunctionType(VECTOR, [VECTOR])
        full_name = f"llvm.{name}.v{WIDTH}f64"
        return builder.call(
            cgutils.get_or_insert_function(builder.module, function_type, full_name), args
        )

    return intrinsic(lambda _typing, value: (LANES(LANES), emit))


nearest_integer, square_root = _llvm_function("rint"), _llvm_function("sqrt")


@intrinsic
def polynomial(_typing: Any, x: Any, coefficients: Any) -> Any:
    """Evaluate a polynomial by Horner's rule. The coefficients are a tuple, constant term first."""

    def emit(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        *lower, result = (_widen(builder, c) for c in cgutils.unpack_tuple(builder, args[1]))
        for coefficient in reversed(lower):
            product = builder.fmul(result, args[0], flags=["contract"])
            result = builder.fadd(product, coefficient, flags=["contract"])
        return result

    return LANES(LANES, coefficients), emit


@intrinsic
def splice(_typing: Any, count: Any, head: Any, tail: Any) -> Any:
    """Make a vector from the first `count` lanes of `head` and the remaining lanes of `tail`."""

    def emit(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        numbers = ir.Constant(VECTOR, [float(lane) for lane in range(WIDTH)])
        in_head = builder.fcmp_ordered("<", numbers, _widen(builder, args[0]))
        return builder.select(in_head, args[1], args[2])

    return LANES(types.float64, LANES, LANES), emit


@intrinsic(prefer_literal=True)
def roll(_typing: Any, value: Any, shift: Any) -> Any:
    """Shift the lanes cyclically, as `numpy.roll` does. `shift` must be a compile-time constant."""
    order = [(lane - shift.literal_value) % WIDTH for lane in range(WIDTH)]
    return LANES(LANES, shift), lambda _c, builder, _s, args: _shuffle(builder, args[0], order)


@intrinsic
def total(_typing: Any, value: Any) -> Any:
    """The sum of the lanes."""

    def emit(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        vector, distance = args[0], WIDTH
        while distance := distance // 2:
            partners = _shuffle(builder, vector, [lane ^ distance for lane in range(WIDTH)])
            vector = builder.fadd(vector, partners)
        return builder.extract_element(vector, ir.IntType(32)(0))

    return types.float64(LANES), emit
