"""A number type for the kernels that holds one value for each of several load cases, in a vector register.

The cases share the structure, so one pass over its matrices serves them all. Lanes never mix: a case gives the same
bits whichever lane it runs in, and whatever runs beside it. Arithmetic, `min`, `max`, `abs`, `math.sqrt` and
`math.copysign` take lanes and floats alike, so a formula is written once for both.
"""

import math
import operator
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, models, register_model, type_callable
from numpy.typing import NDArray

LANES = 4  # fills the registers of most processors, and leaves 24 cases enough to share between threads

Lanes: TypeAlias = float
Rack: TypeAlias = NDArray[np.float64]  # a row holds one value a lane

_VECTOR = ir.VectorType(ir.DoubleType(), LANES)
_BITS = ir.IntType(LANES)
_CACHE_LINE = 64


class _LanesType(types.Type):  # type: ignore[misc]
    pass


_LANES, _MASK = _LanesType("lanes"), _LanesType("lanes_mask")


@register_model(_LanesType)
class _Model(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _VECTOR if kind == _LANES else ir.VectorType(ir.IntType(1), LANES))


def rack(rows: int) -> Rack:
    """Zeros, aligned so that no row straddles two cache lines."""
    size = rows * LANES
    spare = np.zeros(size + _CACHE_LINE // 8)
    start = -spare.ctypes.data % _CACHE_LINE // 8
    return spare[start : start + size].reshape(rows, LANES)


def load(source: Rack, row: int) -> Lanes:
    raise TypeError("only for compiled kernels")


def store(target: Rack, row: int, value: Lanes) -> None:
    raise TypeError("only for compiled kernels")


def spread(value: float) -> Lanes:
    raise TypeError("only for compiled kernels")


def where(condition: bool, chosen: Lanes, otherwise: Lanes) -> Lanes:
    raise TypeError("only for compiled kernels")


def any_lane(condition: bool) -> bool:
    raise TypeError("only for compiled kernels")


def _vector(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    if not isinstance(kind, types.Number):
        return value
    first = builder.insert_element(_VECTOR(None), context.cast(builder, value, kind, types.float64), ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), LANES)(None))


def _define(function: Any, arity: int, result: Any, emit: Callable[..., Any]) -> None:
    """Extend a function to lanes; numbers among its arguments are spread over them."""

    def typed(*kinds: Any) -> Any:
        on_lanes = function is spread or any(isinstance(kind, _LanesType) for kind in kinds)
        return result if on_lanes else None

    def lowered(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return emit(builder, *(_vector(context, builder, *pair) for pair in zip(signature.args, values, strict=True)))

    # numba reads a typing function's arguments from its signature.
    typer = (lambda a: typed(a), lambda a, b: typed(a, b), lambda a, b, c: typed(a, b, c))[arity - 1]  # noqa: PLW0108
    type_callable(function)(lambda _: typer)
    lanes, number = _LanesType, types.Number
    for kinds in (
        [(number if function is spread else lanes,)],
        [(lanes, lanes), (lanes, number), (number, lanes)],
        [(lanes, one, other) for one in (lanes, number) for other in (lanes, number)],
    )[arity - 1]:
        lower_builtin(function, *kinds)(lowered)


def _instruction(name: str) -> Callable[..., Any]:
    return lambda builder, *values: getattr(builder, name)(*values, flags=("contract",))


def _intrinsic(name: str) -> Callable[..., Any]:
    def emit(builder: Any, *values: Any) -> Any:
        kind = ir.FunctionType(_VECTOR, [_VECTOR] * len(values))
        return builder.call(cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v{LANES}f64"), values)

    return emit


def _comparison(sign: str) -> Callable[..., Any]:
    return lambda builder, one, other: builder.fcmp_ordered(sign, one, other)


def _extreme(sign: str) -> Callable[..., Any]:
    return lambda builder, one, other: builder.select(builder.fcmp_ordered(sign, one, other), one, other)


for _name, _code in (("add", "fadd"), ("sub", "fsub"), ("mul", "fmul"), ("truediv", "fdiv")):
    _define(getattr(operator, _name), 2, _LANES, _instruction(_code))
    _define(getattr(operator, f"i{_name}"), 2, _LANES, _instruction(_code))
for _name, _code in (("lt", "<"), ("le", "<="), ("gt", ">"), ("ge", ">=")):
    _define(getattr(operator, _name), 2, _MASK, _comparison(_code))
_define(min, 2, _LANES, _extreme("<"))
_define(max, 2, _LANES, _extreme(">"))
_define(abs, 1, _LANES, _intrinsic("fabs"))
_define(math.sqrt, 1, _LANES, _intrinsic("sqrt"))
_define(math.copysign, 2, _LANES, _intrinsic("copysign"))
_define(spread, 1, _LANES, lambda _, value: value)
_define(where, 3, _LANES, lambda builder, *values: builder.select(*values))
_define(any_lane, 1, types.boolean, lambda b, mask: b.icmp_unsigned("!=", b.bitcast(mask, _BITS), _BITS(0)))


def _row(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, values[0]).data
    row = context.cast(builder, values[1], signature.args[1], types.intp)
    return builder.bitcast(builder.gep(data, [builder.mul(row, row.type(LANES))]), _VECTOR.as_pointer())


def _loaded(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return builder.load(_row(context, builder, signature, values), align=8)


def _stored(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    builder.store(values[2], _row(context, builder, signature, values), align=8)
    return context.get_dummy_value()


type_callable(load)(lambda _: lambda source, row: _LANES if source.layout == "C" else None)
type_callable(store)(lambda _: lambda target, row, value: types.none if target.layout == "C" else None)
lower_builtin(load, types.Array, types.Integer)(_loaded)
lower_builtin(store, types.Array, types.Integer, _LANES)(_stored)
