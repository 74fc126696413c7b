"""Two things that numba does not offer: four logarithms at once, and a prefetch.

Logarithms are most of the cost of trying a move. These use only IEEE arithmetic, so unlike the
system's maths library they also round the same on every machine.
"""

import math
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from algorithms.core.kernel import kernel

_REALS = ir.VectorType(ir.DoubleType(), 4)
_BITS = ir.VectorType(ir.IntType(64), 4)
_SMALLEST = 1e-300
# log2 m = s (c0 + c1 s^2 + c2 s^4 + ...), with s = (m - 1) / (m + 1). As |s| < 0.172 for m
# between sqrt(1/2) and sqrt(2), the terms left out add less than 5e-16.
_SERIES = [2 / math.log(2) / (2 * k + 1) for k in range(9)]


def _reals(value: float) -> Any:
    return ir.Constant(_REALS, [float(value)] * 4)


def _bits(value: int) -> Any:
    return ir.Constant(_BITS, [value] * 4)


def _bits_of(value: float) -> Any:
    return _bits(int(np.float64(value).view(np.int64)))


def _split(builder: Any, x: Any) -> tuple[Any, Any]:
    """x as m 2^e, with m between sqrt(1/2) and sqrt(2)."""
    shift = builder.sub(_bits_of(1.0), _bits_of(math.sqrt(0.5)))
    bits = builder.add(builder.bitcast(x, _BITS), shift)
    mantissa = builder.add(builder.and_(bits, _bits(2**52 - 1)), _bits_of(math.sqrt(0.5)))
    # Integers below 2^52 become reals by taking the place of the mantissa of 2^52.
    biased = builder.or_(builder.lshr(bits, _bits(52)), _bits_of(2.0**52))
    exponent = builder.fsub(builder.bitcast(biased, _REALS), _reals(2**52 + 1023))
    return builder.bitcast(mantissa, _REALS), exponent


def _polynomial(builder: Any, coefficients: list[float], x: Any) -> Any:
    """Estrin's scheme, whose chain of dependent steps is shorter than Horner's."""
    terms = [_reals(c) for c in coefficients]
    while len(terms) > 1:
        pairs = zip(terms[::2], terms[1::2], strict=False)
        odd_one = terms[-1:] if len(terms) % 2 else []
        terms = [builder.fadd(low, builder.fmul(high, x)) for low, high in pairs] + odd_one
        x = builder.fmul(x, x)
    return terms[0]


@intrinsic
def _log2_lanes(typing_context: Any, a: Any, b: Any, c: Any, d: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        lanes = [ir.IntType(32)(lane) for lane in range(4)]
        x = _reals(0)
        for lane, value in zip(lanes, arguments, strict=True):
            x = builder.insert_element(x, value, lane)
        x = builder.select(builder.fcmp_ordered(">", x, _reals(_SMALLEST)), x, _reals(1))
        m, exponent = _split(builder, x)
        s = builder.fdiv(builder.fsub(m, _reals(1)), builder.fadd(m, _reals(1)))
        series = _polynomial(builder, _SERIES, builder.fmul(s, s))
        logs = builder.fadd(exponent, builder.fmul(s, series))
        values = [builder.extract_element(logs, lane) for lane in lanes]
        return context.make_tuple(builder, signature.return_type, values)

    return types.UniTuple(types.float64, 4)(*[types.float64] * 4), generate


@kernel(forceinline=True)
def log2_of_four(a: float, b: float, c: float, d: float) -> tuple[float, float, float, float]:
    """Four logarithms to base 2. That of zero, or of a rounding error below it, is zero."""
    return _log2_lanes(a, b, c, d)  # type: ignore[call-arg]


@intrinsic
def prefetch(typing_context: Any, array: Any, row: Any) -> Any:
    """Start to load `array[row]` into the cache. Harmless for a row past the end."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        view = context.make_array(array)(context, builder, arguments[0])
        offset = builder.mul(arguments[1], builder.extract_value(view.strides, 0))
        address = cgutils.pointer_add(builder, view.data, offset, cgutils.voidptr_t)
        flag = ir.IntType(32)
        declared = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, flag, flag, flag])
        function = cgutils.get_or_insert_function(builder.module, declared, "llvm.prefetch.p0")
        builder.call(function, [address, flag(0), flag(3), flag(1)])  # read, keep close, data
        return context.get_dummy_value()

    return types.none(array, types.intp), generate
