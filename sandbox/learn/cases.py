"""The inputs that a function is checked on: named ones, and random ones."""

from typing import Any

import numpy as np

PLAIN, RANDOM = "the plain case", "random inputs"
RANDOM_CASES = 100
MOST_SEED = 2**32 - 1


class Case:
    """The arguments of one call. `about` says what is special about them, and is its name."""

    def __init__(self, *arguments: Any, about: str = "") -> None:
        self.arguments, self.about = arguments, about


class Dice:
    """Random arguments, with few digits, so that a student can follow a case by hand."""

    def __init__(self, seed: int = 0) -> None:
        # NumPy promises that this stream never changes.
        self._random = np.random.RandomState(seed % (MOST_SEED + 1))

    def number(self, low: float, high: float) -> float:
        return round(self._random.uniform(low, high), 2)

    def whole(self, low: int, high: int) -> int:
        return int(self._random.randint(low, high + 1))

    def vector(self, length: int, low: float, high: float) -> tuple[float, ...]:
        return tuple(self.number(low, high) for _ in range(length))

    def direction(self) -> tuple[float, ...]:
        """A random unit vector."""
        vector = self._random.normal(size=3)
        return tuple((vector / np.linalg.norm(vector)).tolist())
