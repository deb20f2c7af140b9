"""Warnings about files, carried past functions that can only return a state."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_current: ContextVar[list[str] | None] = ContextVar("warnings", default=None)


@contextmanager
def gathering(warnings: list[str]) -> Iterator[None]:
    """Meanwhile, what this thread reports goes into `warnings`."""
    token = _current.set(warnings)
    try:
        yield
    finally:
        _current.reset(token)


def reported() -> list[str]:
    """The list to add a warning to."""
    warnings = _current.get()
    return [] if warnings is None else warnings
