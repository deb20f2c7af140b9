"""Moving records and lanes between arrays and kernels.

A record is a NamedTuple whose fields are `Floats`, `Ints`, `Vec3` or records. A table is an array
of float32 with a record in each row; integers keep their bits. There are three ways to `read` one:

    table (rows, columns),     one row   → a record of plain numbers
    table (rows, columns),     Ints rows → a record of lanes, one row in each lane
    table (rows, columns, 8),  one row   → a record of lanes, as they were stored

Nothing here checks bounds unless NUMBA_BOUNDSCHECK is set.
"""

import math
import threading
from collections.abc import Callable, Iterator
from functools import cache
from typing import Annotated, Any, TypeAlias, get_type_hints

import numpy as np
from llvmlite import ir
from numba import config, types
from numba.core import cgutils
from numba.extending import intrinsic

from sandbox.geometry.transforms import Array
from sandbox.kernels.lanes import (
    FLOATS,
    I32,
    INTS,
    WIDTH,
    LanesType,
    Vec3,
    Vec3Type,
    promote,
    shuffle,
)

Index: TypeAlias = Annotated[Any, "integer"]  # marks a field of a record as Ints
_MOST_REUSED = 128 << 20  # bytes
_reused = threading.local()
_I64 = ir.IntType(64)


@cache
def _fields(record: Any) -> dict[str, Any]:
    return get_type_hints(record, include_extras=True)


def _is_record(hint: Any) -> bool:
    return hasattr(hint, "_fields")


@cache
def _width(hint: Any) -> int:
    if _is_record(hint):
        return sum(map(_width, _fields(hint).values()))
    return 3 if hint is Vec3 else 1


def _padded_width(record: Any) -> int:
    """Rows are padded to a multiple of four columns, which is how lanes read them."""
    return -(-_width(record) // 4) * 4


def new_table(record: type, rows: int) -> Array:
    return aligned(rows, _padded_width(record))


def reused_table(record: type, rows: int) -> Array:
    """Good until this thread asks for that record again. For large tables that every frame needs:
    the system hands over fresh memory slowly, a page at a time."""
    kept = vars(_reused).get(record.__name__)
    if kept is not None and len(kept) // 4 <= rows <= len(kept):
        return kept[:rows]
    table = new_table(record, rows)
    vars(_reused)[record.__name__] = table if table.nbytes <= _MOST_REUSED else None
    return table


def new_lanes_table(record: type, rows: int) -> Array:
    return aligned(rows, _width(record), WIDTH)


def aligned(*shape: int) -> Array:
    """Starts on a cache line, so that a row touches as few of them as it can."""
    count = math.prod(shape)
    memory = np.empty(count + 16, np.float32)
    start = -memory.ctypes.data % 64 // 4
    return memory[start : start + count].reshape(shape)


@cache
def _layout(record: Any) -> list[tuple[Any, slice | int]]:
    """Each field's hint, and its columns or its one column."""
    places: list[tuple[Any, slice | int]] = []
    start = 0
    for hint in _fields(record).values():
        is_wide = _is_record(hint) or hint is Vec3
        end = start + _width(hint)
        places.append((Index if hint == Index else hint, slice(start, end) if is_wide else start))
        start = end
    return places


def columns(record: Any, table: Array) -> Any:
    """The record whose fields are views of their columns in `table`, for NumPy to use."""
    views = []
    for hint, place in _layout(record):
        part = table[:, place]
        if isinstance(place, int):
            views.append(part.view(np.int32) if hint is Index else part)
        else:
            views.append(part if hint is Vec3 else columns(hint, part))
    return record(*views)


def pack(record: Any, rows: int = 1, **values: Any) -> Array:
    """A table from one value, or one column of values, for each field."""
    table = new_table(record, rows)
    table[:, _width(record) :] = 0

    def fill(views: Any, given: Any) -> None:
        for view, value in zip(views, given, strict=True):
            if isinstance(view, tuple):
                fill(view, value)
            else:
                view[:] = value

    if rows:
        fill(columns(record, table), record(**values))
    return table


def _numba_type(hint: Any, wide: bool) -> Any:
    if _is_record(hint):
        members = [_numba_type(each, wide) for each in _fields(hint).values()]
        return types.BaseTuple.from_types(members, hint)
    lanes = INTS if hint == Index else FLOATS
    element = lanes if wide else lanes.dtype
    return Vec3Type(element) if hint is Vec3 else element


def _assemble(context: Any, builder: Any, kind: Any, leaves: Iterator[Any]) -> Any:
    if isinstance(kind, types.BaseTuple):
        members = [_assemble(context, builder, each, leaves) for each in kind]
        return context.make_tuple(builder, kind, members)
    if isinstance(kind, Vec3Type):
        return cgutils.make_anonymous_struct(builder, [next(leaves) for _ in range(3)])
    return builder.bitcast(next(leaves), context.get_value_type(kind))


def _take_apart(context: Any, builder: Any, value: Any, kind: Any, stored: Any) -> Iterator[Any]:
    """The numbers in a record of type `kind`, each brought to its type in `stored`."""
    if isinstance(kind, types.BaseTuple):
        parts = list(zip(kind, stored, strict=True))
    elif isinstance(kind, Vec3Type):
        parts = [(kind.element, stored.element)] * 3
    else:
        yield promote(context, builder, value, kind, stored)
        return
    for index, part in enumerate(parts):
        yield from _take_apart(context, builder, builder.extract_value(value, index), *part)


def _addresser(context: Any, builder: Any, kind: Any, value: Any) -> Callable[..., Any]:
    """A function from an offset, in elements, and the type wanted there, to a pointer."""
    assert kind.layout == "C", "tables and buffers must be contiguous"
    array = context.make_array(kind)(context, builder, value)

    def address(offset: Any, wanted: Any, beyond: int = 0) -> Any:
        offset = builder.add(offset, _I64(beyond))
        if config.BOUNDSCHECK:
            for end in (0, getattr(wanted, "count", 1) - 1):
                place = builder.add(offset, _I64(end))
                cgutils.do_boundscheck(context, builder, place, array.nitems)
        return builder.bitcast(builder.gep(array.data, [offset]), wanted.as_pointer())

    return address


def _stride(record: Any, table: Any) -> int:
    return _width(record) * WIDTH if table.ndim == 3 else _padded_width(record)


def _transpose(builder: Any, a: Any, b: Any, c: Any, d: Any) -> list[Any]:
    """Transposes the 4×4 numbers in the low halves of four sets of lanes, and those in the high."""
    low, high = (0, 8, 1, 9, 4, 12, 5, 13), (2, 10, 3, 11, 6, 14, 7, 15)
    first, second = (0, 1, 8, 9, 4, 5, 12, 13), (2, 3, 10, 11, 6, 7, 14, 15)
    pairs = [(shuffle(builder, a, b, half), shuffle(builder, c, d, half)) for half in (low, high)]
    return [shuffle(builder, *pair, picks) for pair in pairs for picks in (first, second)]


@intrinsic
def read(_typing: Any, record: Any, table: Any, row: Any) -> Any:
    cls, gathers = record.instance_class, isinstance(row, LanesType)
    result, stride = _numba_type(cls, gathers or table.ndim == 3), _stride(cls, table)

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        address = _addresser(context, builder, table, values[1])
        if not gathers:
            start = builder.mul(values[2], _I64(stride))
            step = WIDTH if table.ndim == 3 else 1
            kind = context.get_value_type(FLOATS if table.ndim == 3 else types.float32)
            leaves = [
                builder.load(address(start, kind, c * step), align=4) for c in range(_width(cls))
            ]
            return _assemble(context, builder, result, iter(leaves))
        # Loading rows and transposing them is several times as fast as gathering each column.
        rows = [
            builder.sext(builder.extract_element(values[2], I32(i)), _I64) for i in range(WIDTH)
        ]
        starts = [builder.mul(each, _I64(stride)) for each in rows]
        leaves = []
        for column in range(0, stride, 4):
            quad = ir.VectorType(ir.FloatType(), 4)
            quads = [builder.load(address(start, quad, column), align=4) for start in starts]
            joined = [shuffle(builder, quads[i], quads[i + 4], range(WIDTH)) for i in range(4)]
            leaves += _transpose(builder, *joined)
        return _assemble(context, builder, result, iter(leaves))

    return result(record, table, row if gathers else types.intp), lower


@intrinsic
def write(_typing: Any, table: Any, row: Any, record: Any) -> Any:
    """The reverse of `read`, in the same three ways."""
    cls, scatters = record.instance_class, isinstance(row, LanesType)
    stored, stride = _numba_type(cls, scatters or table.ndim == 3), _stride(cls, table)

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> None:
        address = _addresser(context, builder, table, values[0])
        leaves = list(_take_apart(context, builder, values[2], record, stored))
        if not scatters:
            start = builder.mul(values[1], _I64(stride))
            step = WIDTH if table.ndim == 3 else 1
            for column, leaf in enumerate(leaves):
                builder.store(leaf, address(start, leaf.type, column * step), align=4)
            return
        floats = context.get_value_type(FLOATS)
        leaves = [builder.bitcast(leaf, floats) for leaf in leaves] + [floats(None)] * 3
        for column in range(0, stride, 4):
            joined = _transpose(builder, *leaves[column : column + 4])
            for i in range(WIDTH):
                row_i = builder.sext(builder.extract_element(values[1], I32(i)), _I64)
                quad = shuffle(builder, joined[i % 4], None, range(i // 4 * 4, i // 4 * 4 + 4))
                start = builder.mul(row_i, _I64(stride))
                builder.store(quad, address(start, quad.type, column), align=4)

    return types.none(table, row if scatters else types.intp, record), lower


@intrinsic
def load(_typing: Any, array: Any, start: Any) -> Any:
    """Eight numbers in a row from a float32 or int32 array, or, at Ints, one from each place."""
    lanes, gathers = LanesType(array.dtype), isinstance(start, LanesType)

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        address = _addresser(context, builder, array, values[0])
        kind = context.get_value_type(lanes)
        if not gathers:
            return builder.load(address(values[1], kind), align=4)
        result = kind(None)
        for i in map(I32, range(WIDTH)):
            place = builder.sext(builder.extract_element(values[1], i), _I64)
            result = builder.insert_element(result, builder.load(address(place, kind.element)), i)
        return result

    return lanes(array, start if gathers else types.intp), lower


class _WholeStore(ir.StoreInstr):
    """Left alone, LLVM turns `store(where(mask, new, load()))` into a masked store, which on AMD
    processors is twenty times as slow. It does not rewrite a volatile one."""

    def descr(self, parts: list[str]) -> None:
        super().descr(parts)
        parts[-1] = parts[-1].replace("store", "store volatile", 1)


@intrinsic
def store(_typing: Any, array: Any, start: Any, lanes: Any) -> Any:
    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> None:
        value = promote(context, builder, values[2], lanes, LanesType(array.dtype))
        address = _addresser(context, builder, array, values[0])
        builder.store(value, address(values[1], value.type), align=4).__class__ = _WholeStore

    return types.none(array, types.intp, lanes), lower


@intrinsic
def stream(_typing: Any, array: Any, start: Any, lanes: Any) -> Any:
    """As `store`, but past the cache, which saves reading the memory first. The place must be a
    multiple of eight in an `aligned` array."""

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> None:
        address = _addresser(context, builder, array, values[0])
        stored = builder.store(values[2], address(values[1], values[2].type), align=32)
        stored.set_metadata("nontemporal", builder.module.add_metadata([I32(1)]))

    return types.none(array, types.intp, lanes), lower


@intrinsic
def prefetch(_typing: Any, table: Any, row: Any) -> Any:
    """Starts bringing a row into the cache, and does not wait. Any row number is harmless."""

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> None:
        array = context.make_array(table)(context, builder, values[0])
        offset = builder.mul(values[1], builder.extract_value(array.strides, 0))
        start = builder.gep(builder.bitcast(array.data, cgutils.voidptr_t), [offset])
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, I32, I32, I32])
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        # A BVH's leaf has five cache lines, and is needed at once. Vertices can wait in level 2.
        lines, locality = (5, 3) if table.ndim == 3 else (1, 2)
        for line in range(lines):
            address = builder.gep(start, [_I64(64 * line)])
            builder.call(function, [address, I32(0), I32(locality), I32(1)])  # data, to read

    return types.none(table, types.intp), lower


@intrinsic
def store_halves(_typing: Any, array: Any, first: Any, second: Any, lanes: Any) -> Any:
    """Stores the first four lanes from `first` on, and the other four from `second` on."""

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> None:
        address = _addresser(context, builder, array, values[0])
        for start, picks in ((values[1], range(4)), (values[2], range(4, 8))):
            half = shuffle(builder, values[3], None, picks)
            builder.store(half, address(start, half.type), align=4)

    return types.none(array, types.intp, types.intp, LanesType(array.dtype)), lower
