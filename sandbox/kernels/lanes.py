"""SIMD types: eight numbers at a time.

A value of type `Floats`, `Ints` or `Mask` has eight lanes, and one instruction works on all of
them: LLVM picks AVX, SSE or NEON to suit the processor. Arithmetic is written as for one number;
a plain number in it is repeated in every lane. Lanes cannot branch apart, so `where` stands in
for `if`. A `Vec3` is three numbers or three sets of lanes, with the same operators.

Floats are single precision, and no operation is fused or reordered unless it is written as `fma`.
Only this module, `tables` and `tasks` speak LLVM. The functions here exist only in kernels.
"""

import operator
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import (
    intrinsic,
    lower_builtin,
    make_attribute_wrapper,
    models,
    register_model,
)

WIDTH = 8

# For the reader: each of these is eight lanes, or else one plain number.
Floats: TypeAlias = Any
Ints: TypeAlias = Any
Mask: TypeAlias = Any


class Vec3:
    """A point, a direction or a colour."""

    x: Floats
    y: Floats
    z: Floats

    if TYPE_CHECKING:

        def __init__(self, x: Floats, y: Floats, z: Floats) -> None: ...
        def __add__(self, other: "Vec3 | Floats") -> "Vec3": ...
        def __sub__(self, other: "Vec3 | Floats") -> "Vec3": ...
        def __mul__(self, other: "Vec3 | Floats") -> "Vec3": ...
        def __rmul__(self, other: Floats) -> "Vec3": ...
        def __truediv__(self, other: "Vec3 | Floats") -> "Vec3": ...
        def __rtruediv__(self, other: Floats) -> "Vec3": ...
        def __abs__(self) -> "Vec3": ...
        def __neg__(self) -> "Vec3": ...


class LanesType(types.Type):
    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"{dtype}x{WIDTH}")


class Vec3Type(types.Type):
    def __init__(self, element: Any) -> None:
        self.element = element
        super().__init__(f"Vec3({element})")


FLOATS, INTS, MASK = LanesType(types.float32), LanesType(types.int32), LanesType(types.boolean)
I32 = ir.IntType(32)


@register_model(LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, lanes: LanesType) -> None:
        element = manager.lookup(lanes.dtype).get_value_type()
        super().__init__(manager, lanes, ir.VectorType(element, WIDTH))


@register_model(Vec3Type)
class _Vec3Model(models.StructModel):
    def __init__(self, manager: Any, vector: Vec3Type) -> None:
        super().__init__(manager, vector, [(axis, vector.element) for axis in "xyz"])


for _axis in "xyz":
    make_attribute_wrapper(Vec3Type, _axis, _axis)


def _common(operands: Sequence[Any]) -> Any:
    """The type that all operands are brought to; None if any is not a number."""
    elements = [getattr(operand, "element", operand) for operand in operands]
    scalars = [each.dtype if isinstance(each, LanesType) else each for each in elements]
    if not all(isinstance(each, types.Number | types.Boolean) for each in scalars):
        return None
    dtype = types.boolean
    if any(isinstance(each, types.Float) for each in scalars):
        dtype = types.float32
    elif any(isinstance(each, types.Integer) for each in scalars):
        dtype = types.int32
    return LanesType(dtype) if any(isinstance(each, LanesType) for each in elements) else dtype


def promote(context: Any, builder: Any, value: Any, source: Any, target: Any) -> Any:
    if source == target:
        return value
    if not isinstance(target, LanesType):
        return context.cast(builder, value, source, target)
    vector = context.get_value_type(target)
    if isinstance(source, LanesType):
        if source != MASK:
            return builder.sitofp(value, vector)
        return builder.uitofp(value, vector) if target == FLOATS else builder.zext(value, vector)
    scalar = context.cast(builder, value, source, target.dtype)
    return shuffle(builder, builder.insert_element(vector(None), scalar, I32(0)), None, [0] * WIDTH)


def shuffle(builder: Any, first: Any, second: Any, picks: Sequence[int]) -> Any:
    order = ir.VectorType(I32, len(picks))(list(picks))
    return builder.shuffle_vector(first, first if second is None else second, order)


def _is_float(value: Any) -> bool:
    return isinstance(getattr(value.type, "element", value.type), ir.FloatType)


def _llvm(name: str) -> Callable[..., Any]:
    def emit(builder: Any, *values: Any) -> Any:
        kind = values[0].type
        suffix = f"v{WIDTH}" * isinstance(kind, ir.VectorType) + "if"[_is_float(values[0])] + "32"
        signature = ir.FunctionType(kind, [kind] * len(values))
        function = cgutils.get_or_insert_function(
            builder.module, signature, f"llvm.{name}.{suffix}"
        )
        return builder.call(function, values)

    return emit


def _define(
    function: Any,
    emit: Callable[..., Any],
    arity: int,
    *,
    takes: Callable[[Sequence[Any]], list[Any]] = lambda operands: [_common(operands)] * 3,
    gives: Any = None,
) -> Any:
    """Teaches numba `function`, which works lane by lane, and on a Vec3 axis by axis.

    `takes` says what each operand is brought to. The result has the type of the last operand,
    with the element type `gives` if that is set.
    """
    is_pythons = function.__module__ in ("_operator", "builtins")

    class Typing(AbstractTemplate):
        key = function

        def generic(self, operands: Any, _keywords: Any) -> Any:
            ours = any(isinstance(each, LanesType | Vec3Type) for each in operands)
            if len(operands) != arity or _common(operands) is None or (is_pythons and not ours):
                return None
            result = takes(operands)[arity - 1]
            if gives:
                result = LanesType(gives) if isinstance(result, LanesType) else gives
            is_vector = function is Vec3 or any(isinstance(each, Vec3Type) for each in operands)
            return (Vec3Type(result) if is_vector else result)(*operands)

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        def along(axis: int) -> Any:
            promoted = []
            for value, kind, target in zip(values, signature.args, targets, strict=False):
                if isinstance(kind, Vec3Type):
                    value, kind = builder.extract_value(value, axis), kind.element
                promoted.append(promote(context, builder, value, kind, target))
            return promoted[axis] if function is Vec3 else emit(builder, *promoted)

        targets = takes(signature.args)
        if not isinstance(signature.return_type, Vec3Type):
            return along(0)
        return cgutils.make_anonymous_struct(builder, [along(axis) for axis in range(3)])

    infer_global(function, types.Function(Typing))
    if not is_pythons:
        lower_builtin(function, *[types.Any] * arity)(lower)
        return function
    plain = [types.Number, types.Boolean]
    for ours in (LanesType, Vec3Type):
        pairs = [(ours, other) for other in [LanesType, Vec3Type, *plain]]
        for pattern in [(ours,)] if arity == 1 else pairs + [(other, ours) for other in plain]:
            lower_builtin(function, *pattern)(lower)
    return function


def _function(name: str, emit: Callable[..., Any], arity: int, **how: Any) -> Callable[..., Any]:
    def only_in_kernels(*_operands: Any) -> Any:
        raise TypeError(f"{name} can only be called in a kernel")

    only_in_kernels.__name__ = only_in_kernels.__qualname__ = name
    return _define(only_in_kernels, emit, arity, **how)


def _either(on_floats: str, on_ints: str) -> Callable[..., Any]:
    return lambda builder, a, *b: getattr(builder, on_floats if _is_float(a) else on_ints)(a, *b)


def _comparison(symbol: str) -> Callable[..., Any]:
    def emit(builder: Any, a: Any, b: Any) -> Any:
        return (builder.fcmp_ordered if _is_float(a) else builder.icmp_signed)(symbol, a, b)

    return emit


def _pick(symbol: str) -> Callable[..., Any]:
    return lambda builder, a, b: builder.select(_comparison(symbol)(builder, a, b), a, b)


def _as_floats(operands: Sequence[Any]) -> list[Any]:
    return [_common([*operands, types.float32])] * 3


def _condition_and_choices(operands: Sequence[Any]) -> list[Any]:
    choices = _common([*operands[1:], operands[0]])
    return [operands[0], choices, choices]


def _cast(instruction: str, element: Any) -> Callable[..., Any]:
    def emit(builder: Any, value: Any) -> Any:
        is_lanes = isinstance(value.type, ir.VectorType)
        target = ir.VectorType(element, WIDTH) if is_lanes else element
        return getattr(builder, instruction)(value, target)

    return emit


# For each of Python's operators, LLVM's instruction for floats and its instruction for integers.
_ARITHMETIC = {
    "add": ("fadd", "add"),
    "sub": ("fsub", "sub"),
    "mul": ("fmul", "mul"),
    "and_": ("", "and_"),
    "or_": ("", "or_"),
    "xor": ("", "xor"),
    "lshift": ("", "shl"),
    "rshift": ("", "ashr"),
}
_COMPARISONS = {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "==", "ne": "!="}

for _name, _instructions in _ARITHMETIC.items():
    _define(getattr(operator, _name), _either(*_instructions), 2)
    _define(getattr(operator, "i" + _name.rstrip("_")), _either(*_instructions), 2)
for _name, _symbol in _COMPARISONS.items():
    _define(getattr(operator, _name), _comparison(_symbol), 2, gives=types.boolean)
_define(operator.truediv, _either("fdiv", ""), 2, takes=_as_floats)
_define(operator.neg, _either("fneg", "neg"), 1)
_define(operator.invert, lambda builder, a: builder.xor(a, a.type([-1] * WIDTH)), 1)
_define(abs, _llvm("fabs"), 1, takes=_as_floats)
_define(Vec3, lambda: None, 3, takes=_as_floats)

# Where either operand is NaN, minimum and maximum give the second.
minimum = _function("minimum", _pick("<"), 2)
maximum = _function("maximum", _pick(">"), 2)
where = _function(
    "where", lambda b, *operands: b.select(*operands), 3, takes=_condition_and_choices
)
fma = _function("fma", _llvm("fmuladd"), 3, takes=_as_floats)  # a·b + c
sqrt = _function("sqrt", _llvm("sqrt"), 1, takes=_as_floats)
floor = _function("floor", _llvm("floor"), 1, takes=_as_floats)
nearest = _function("nearest", _llvm("rint"), 1, takes=_as_floats)
to_ints = _function("to_ints", _cast("fptosi", I32), 1, takes=_as_floats, gives=types.int32)
bits_of = _function("bits_of", _cast("bitcast", I32), 1, takes=_as_floats, gives=types.int32)
from_bits = _function("from_bits", _cast("bitcast", ir.FloatType()), 1, gives=types.float32)
reversed_bits = _function("reversed_bits", _llvm("bitreverse"), 1)
broadcast = _function(  # the same number, or the same Vec3, in every lane
    "broadcast", lambda _, value: value, 1, takes=lambda operands: [_common([*operands, MASK])]
)


@intrinsic
def lane_numbers(_typing: Any) -> Any:
    """0, 1, ... 7."""
    return INTS(), lambda *_: ir.VectorType(I32, WIDTH)(list(range(WIDTH)))


@intrinsic
def lane(_typing: Any, lanes: Any, index: Any) -> Any:
    """The number in one lane."""
    return lanes.dtype(lanes, types.intp), lambda _c, builder, _s, v: builder.extract_element(*v)


@intrinsic
def permuted(_typing: Any, lanes: Any, picks: Any) -> Any:
    """Lane i of the result is lane `picks[i]` of `lanes`, which must be from 0 to 7."""

    def lower(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        result = values[0]
        for i in map(I32, range(WIDTH)):
            picked = builder.extract_element(values[0], builder.extract_element(values[1], i))
            result = builder.insert_element(result, picked, i)
        return result

    return lanes(lanes, picks), lower


@intrinsic
def highest(_typing: Any, lanes: Any) -> Any:
    """The largest number in any lane."""

    def lower(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        value = values[0]
        for bit in (4, 2, 1):
            swapped = shuffle(builder, value, None, [i ^ bit for i in range(WIDTH)])
            value = _pick(">")(builder, value, swapped)
        return builder.extract_element(value, I32(0))

    return lanes.dtype(lanes), lower


@intrinsic
def lane_bits(_typing: Any, mask: Any) -> Any:
    """An integer with bit i set where lane i is true. It is zero if none is."""

    def lower(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return builder.zext(builder.bitcast(values[0], ir.IntType(WIDTH)), ir.IntType(64))

    return types.int64(mask), lower


@intrinsic
def any_lane(_typing: Any, mask: Any) -> Any:
    def lower(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        bits = builder.bitcast(values[0], ir.IntType(WIDTH))
        return builder.icmp_unsigned("!=", bits, bits.type(0))

    return types.boolean(mask), lower


@intrinsic
def first_lane(_typing: Any, bits: Any) -> Any:
    """The lowest lane in a result of `lane_bits`. Take it out with `bits &= bits - 1`."""
    return bits(bits), lambda _c, builder, _s, v: builder.cttz(v[0], cgutils.true_bit)


@intrinsic
def count_lanes(_typing: Any, bits: Any) -> Any:
    return bits(bits), lambda _context, builder, _signature, values: builder.ctpop(values[0])
