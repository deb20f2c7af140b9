"""A queue of numbered tasks that several threads work through, without Python's lock."""

import os
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core.imputils import RefType, iternext_impl
from numba.extending import intrinsic, lower_builtin, models, register_model

from sandbox.geometry.transforms import Array

_I64 = ir.IntType(64)
COUNT = 8  # its place in a queue: a cache line away from the next task, which keeps changing


_idle_pools: list[ThreadPoolExecutor] = []


@contextmanager
def free_pool(threads: int) -> Iterator[ThreadPoolExecutor]:
    """A pool that no one else is using, so that a long render never holds up a short one."""
    try:
        pool = _idle_pools.pop()
    except IndexError:
        pool = _new_pool(threads)
    try:
        yield pool
    finally:
        _idle_pools.append(pool)


def _new_pool(threads: int) -> ThreadPoolExecutor:
    """Linux often wakes two threads on one core, and parts them only when a frame is half over.
    So there, if every core is to be used, each thread keeps to its own."""
    cores = list(os.sched_getaffinity(0)) if sys.platform == "linux" else []

    def take_a_core() -> None:
        with suppress(OSError):
            os.sched_setaffinity(0, [cores.pop()])

    return ThreadPoolExecutor(threads, "kernel", take_a_core if len(cores) == threads else None)


def new_queue(count: int) -> Array:
    """The number of the next task, and the number of tasks."""
    queue = np.zeros(2 * COUNT, np.int64)
    queue[COUNT] = count
    return queue


def new_counts(count: int) -> Array:
    """For one thread. A spare cache line on each side keeps it from slowing the others down."""
    return np.zeros(8 + count + 8, np.int64)[8:-8]


def drain(queue: Array) -> None:
    """No thread takes another task, and one that asks `is_drained` leaves the one it is on."""
    queue[COUNT] = 0


class _TasksType(types.SimpleIteratorType):
    def __init__(self) -> None:
        super().__init__("tasks", types.int64)


@register_model(_TasksType)
class _TasksModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _TasksType) -> None:
        super().__init__(manager, kind, _I64.as_pointer())


@intrinsic
def tasks_from(_typing: Any, queue: Any) -> Any:
    """In a kernel, `for task in tasks_from(queue)` gives tasks that no other thread gets."""

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return context.make_array(queue)(context, builder, values[0]).data

    return _TasksType()(queue), lower


@intrinsic
def is_drained(_typing: Any, queue: Any) -> Any:
    """A loop that may take seconds asks this, so that it can be cancelled."""

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        data = context.make_array(queue)(context, builder, values[0]).data
        count = builder.load_atomic(builder.gep(data, [_I64(COUNT)]), "monotonic", 8)
        return builder.icmp_signed("==", count, _I64(0))

    return types.boolean(queue), lower


@lower_builtin("iternext", _TasksType)
@iternext_impl(RefType.UNTRACKED)
def _next_task(_context: Any, builder: Any, _signature: Any, values: Any, result: Any) -> None:
    task = builder.atomic_rmw("add", values[0], _I64(1), "monotonic")
    count = builder.load_atomic(builder.gep(values[0], [_I64(COUNT)]), "monotonic", 8)
    result.set_valid(builder.icmp_signed("<", task, count))
    result.yield_(task)
