"""What a project becomes in the end. Its code runs in the student's process, and answers there."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from sandbox.geometry.transforms import Array


class Progress(NamedTuple):
    done: float  # the share of the picture; 1 for the last
    pixels: Array | None = None  # RGBA bytes
    note: str = ""
    seconds: float = 0.0  # spent on drawing


# Takes a question, and draws its picture a little at a time.
Answerer = Callable[[Any], Iterator[Progress]]


class Program(ABC):
    @abstractmethod
    def answerer(self, functions: Mapping[str, Any], path: Path) -> Answerer:
        """`functions` are the names in the student's file, which is at `path`."""
