"""Keeping what was read from a file for as long as the file stays the same."""

import threading
from collections.abc import Callable, Hashable, Sequence
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar

from sandbox.formats.files import stamp

T = TypeVar("T")

_FEWEST, _MOST = 6, 4096  # entries, whatever they weigh


class _Entry(NamedTuple, Generic[T]):
    value: T
    stamps: dict[Path, tuple[int, int]]  # of the file, and then of its companions
    weight: int


class Memory(Generic[T]):
    """Past `budget` bytes, as `weigh` counts them, what was used longest ago is forgotten."""

    def __init__(self, weigh: Callable[[T], int], budget: int) -> None:
        self._weigh, self._budget = weigh, budget
        self._entries: dict[Hashable, _Entry[T]] = {}
        self._lock = threading.Lock()

    def recall(
        self,
        path: Path,
        read: Callable[[], T],
        companions: Callable[[T], Sequence[Path]] = lambda _: (),
        variant: Hashable = None,
    ) -> T:
        key = path, variant
        entry = self._entries.get(key)
        if not entry or any(stamp(file) != was for file, was in entry.stamps.items()):
            before = stamp(path)  # so that a change during the reading is noticed next time
            value = read()
            stamps = {path: before} | {file: stamp(file) for file in companions(value)}
            entry = _Entry(value, stamps, self._weigh(value))
        with self._lock:
            is_new = self._entries.pop(key, None) is not entry
            self._entries[key] = entry  # at the end, as the most recently used
            if is_new:
                self._forget()
        return entry.value

    def stamps(self, path: Path) -> dict[Path, tuple[int, int]]:
        entry = self._entries.get((path, None))
        return entry.stamps if entry else {}

    def _forget(self) -> None:
        entries = self._entries
        total = sum(entry.weight for entry in entries.values())
        while len(entries) > _MOST or (len(entries) > _FEWEST and total > self._budget):
            total -= entries.pop(next(iter(entries))).weight
