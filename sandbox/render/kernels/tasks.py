"""A queue of numbered tasks that several threads work through, without Python's lock."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core.imputils import RefType, iternext_impl
from numba.extending import intrinsic, lower_builtin, models, register_model

from sandbox.geometry.transforms import Array

_I64 = ir.IntType(64)


def new_pool(threads: int) -> ThreadPoolExecutor:
    """Linux often wakes two threads on one core, and parts them only when a frame is half over.
    So there, if every core is to be used, each thread keeps to its own."""
    cores = list(os.sched_getaffinity(0)) if sys.platform == "linux" else []

    def take_a_core() -> None:
        with suppress(OSError):
            os.sched_setaffinity(0, [cores.pop()])

    return ThreadPoolExecutor(threads, "kernel", take_a_core if len(cores) == threads else None)


def new_queue(count: int) -> Array:
    """The number of the next task, and the number of tasks."""
    return np.array([0, count], np.int64)


def drain(queue: Array) -> None:
    """Each thread stops when it has finished the task that it is on."""
    queue[1] = 0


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


@lower_builtin("iternext", _TasksType)
@iternext_impl(RefType.UNTRACKED)
def _next_task(_context: Any, builder: Any, _signature: Any, values: Any, result: Any) -> None:
    task = builder.atomic_rmw("add", values[0], _I64(1), "monotonic")
    count = builder.load_atomic(builder.gep(values[0], [_I64(1)]), "monotonic", 8)
    result.set_valid(builder.icmp_signed("<", task, count))
    result.yield_(task)
