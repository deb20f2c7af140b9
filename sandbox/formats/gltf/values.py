"""Reading the tables of a glTF material, in which a faulty value is only a warning."""

from typing import Any

import numpy as np

from sandbox.formats.omissions import Omissions
from sandbox.geometry.transforms import Array

_LARGEST = 1e30


class Values:
    """A table. For a value that is missing or faulty, it gives the default."""

    def __init__(self, name: str, given: Any, omissions: Omissions) -> None:
        self._omissions = omissions
        self.given: dict[str, Any] = self._checked(name, given, isinstance(given, dict), {})

    def __contains__(self, key: str) -> bool:
        return key in self.given

    def table(self, key: str) -> "Values":
        return Values(key, self.given.get(key, {}), self._omissions)

    def extension(self, name: str) -> "Values":
        return self.table("extensions").table(name)

    def number(self, key: str, default: float, low: float = 0, high: float = 1) -> float:
        value = self.given.get(key, default)
        return min(max(float(self._checked(key, value, _is_number(value), default)), low), high)

    def numbers(self, key: str, default: list[float], low: float = 0, high: float = 1) -> Array:
        value = self.given.get(key, default)
        fits = isinstance(value, list) and len(value) == len(default)
        value = self._checked(key, value, fits and all(map(_is_number, value)), default)
        return np.array(value, float).clip(low, high)

    def choice(self, key: str, default: Any, options: Any) -> Any:
        value = self.given.get(key, default)
        return self._checked(key, value, value in list(options), default)

    def _checked(self, name: str, value: Any, is_sound: bool, default: Any) -> Any:
        if not is_sound:
            self._omissions.note("faulty", name)
        return value if is_sound else default


def _is_number(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) < _LARGEST
