"""Compiling kernels with numba, caching them, and running them on every core.

A `@kernel` is called from Python. It is built from `@inline` functions, which cost nothing at run
time, and `@routine`s, which are large and stay calls. None of them may allocate or recurse, and
numba cannot type `:=` in them.
"""

import gc
import inspect
import pickle
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import Lock, Thread
from typing import Any, TypeVar

import numba
import numpy as np
from numba.core import serialize
from numba.core.compiler import CompileResult
from numba.core.compiler_lock import global_compiler_lock

from sandbox.geometry.transforms import Array
from sandbox.jobs import Compiling, current_job
from sandbox.kernels import cache
from sandbox.kernels.pipeline import KernelPipeline, LinkOnlyPipeline
from sandbox.kernels.tasks import COUNT, drain, free_pool, new_queue

F = TypeVar("F", bound=Callable[..., Any])

THREADS: int = numba.config.NUMBA_NUM_THREADS

# Without numba's runtime, passing an array does not count references, which would cost more than
# the arithmetic. NumPy's error model divides by zero as the hardware does, without a branch.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_INNER = {**_OPTIONS, "no_cpython_wrapper": True, "pipeline_class": LinkOnlyPipeline}

# numba compiles a function again for each type of integer, and for each literal, that it is called
# with. These bring an argument to the one type.
as_int: Callable[[Any], int] = np.int64  # type: ignore[assignment]
as_bool: Callable[[Any], bool] = np.bool_  # type: ignore[assignment]


def inline(function: F) -> F:
    return numba.njit(function, forceinline=True, **_INNER)


def routine(function: F) -> F:
    return numba.njit(function, **_INNER)


class Kernel:
    """A function compiled on first use, once for each pattern of its arguments' Python types.

    An argument's `variant`, if it has one, is added to the name under which the code is cached.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function
        self.name = f"{function.__module__.rpartition('.')[2]}.{function.__name__}"
        self.__doc__ = function.__doc__
        self._compiled: dict[tuple[type, ...], Future[Callable[..., Any]]] = {}
        self._lock = Lock()

    def __call__(self, *arguments: Any) -> Any:
        return self._ready(arguments)(*arguments)

    def run_parallel(self, tasks: int | Array, *arguments: Any) -> None:
        """Runs on all cores. The kernel gets a queue first, and takes its tasks with `tasks_from`.

        An argument that is a `PerThread` is made anew for each thread. If even one task can be
        slow, pass a queue for `tasks`: then this thread stays free to cancel it.
        """
        current_job().check()
        queue = tasks if isinstance(tasks, np.ndarray) else new_queue(tasks)
        calls = [
            (queue, *(each.make() if isinstance(each, PerThread) else each for each in arguments))
            for _ in range(max(min(THREADS, queue[COUNT]), 1))
        ]
        compiled = self._ready(calls[0])
        if queue is not tasks and queue[COUNT] <= 1:
            compiled(*calls[0])
            return
        with free_pool(THREADS) as pool:
            running = [pool.submit(compiled, *call) for call in calls]
            try:
                _follow(running, queue)
            finally:
                drain(queue)
                # A straggler could write into tables that the next frame reuses.
                wait([future for future in running if not future.cancel()])
        for future in running:
            future.result()

    def _ready(self, arguments: tuple[Any, ...]) -> Callable[..., Any]:
        """The compiled code. It is made in another thread, so that the wait can be given up."""
        job, started = current_job(), time.perf_counter()
        pattern = tuple(map(type, arguments))
        with self._lock:
            if pattern not in self._compiled:
                self._compiled[pattern] = future = Future[Callable[..., Any]]()
                _in_progress.add(future)
                signature = tuple(map(numba.typeof, arguments))
                name = self.name + max(getattr(each, "variant", "") for each in arguments)
                # A daemon, so that closing the window does not wait for the compiler.
                Thread(target=self._compile, args=(name, signature, future), daemon=True).start()
            future = self._compiled[pattern]
        while not future.done():
            if wait([future], timeout=0.03).not_done and job.impatient:
                raise Compiling
            job.check()
        job.seconds_compiling += time.perf_counter() - started
        return future.result()

    def _compile(self, name: str, signature: tuple[Any, ...], future: Future[Any]) -> None:
        try:
            future.set_result(_load_or_compile(self, name, signature))
        except Exception as error:
            future.set_exception(error)
        finally:
            cache.awaited.discard(name)
            _in_progress.discard(future)


def _follow(running: list[Future[Any]], queue: Array) -> None:
    """Reports to the job until the threads are done, or it says to stop."""
    job, tasks, threads = current_job(), int(queue[COUNT]), len(running)
    started = stepped = time.perf_counter()
    done = 0
    while wait(running, timeout=0.01).not_done:
        now, taken = time.perf_counter(), min(int(queue[0]), tasks + threads)
        if taken - threads > done:
            done, stepped = taken - threads, now
        # If one task has already taken seconds, the others probably will too.
        stalled = (now - stepped) * (tasks - done) / threads if now - stepped > 1 else 0
        job.pace(now - started, done / max(tasks, 1), stalled)


kernel = Kernel
_in_progress: set[Future[Any]] = set()


def is_compiling() -> bool:
    return bool(_in_progress)


class PerThread:
    """Scratch memory for a kernel, which cannot allocate its own."""

    def __init__(self, make: Callable[[], Any]) -> None:
        self.make = make


@contextmanager
def _without_collecting() -> Iterator[None]:
    """The compiler makes millions of objects, and Python's collector would keep going over them."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _load_or_compile(kernel: Kernel, name: str, signature: tuple[Any, ...]) -> Any:
    with global_compiler_lock, _without_collecting():
        dispatcher = numba.njit(
            kernel.function, nogil=True, pipeline_class=KernelPipeline, **_OPTIONS
        )
    context, source = dispatcher.targetctx, kernel.function.__code__.co_code
    with suppress(OSError):  # a test's or a benchmark's kernel is not in the folder's hash
        source = Path(inspect.getfile(kernel.function)).read_bytes()
    variant = signature, context.codegen().magic_tuple(), bool(numba.config.BOUNDSCHECK), source
    file = cache.file_for(name, repr(variant))
    if (code := cache.read(file)) is None:
        cache.awaited.add(name)
    while code is None and cache.is_being_compiled(name):
        time.sleep(0.05)
        code = cache.read(file)
    code = code or cache.read(file)  # it may have come just as the other process ended
    with global_compiler_lock, _without_collecting():
        if code:
            dispatcher.add_overload(CompileResult._rebuild(context, *pickle.loads(code)))
        else:
            dispatcher.compile(signature)
            cache.write(file, serialize.dumps(dispatcher.overloads[signature]._reduce()))
    dispatcher.disable_compile()
    return dispatcher
