"""An array as a key."""

from dataclasses import dataclass

from sandbox.geometry.transforms import Array


@dataclass(frozen=True, eq=False)
class Same:
    """Equal only to another that wraps the very same array, which is quick to tell."""

    array: Array

    def __hash__(self) -> int:
        return id(self.array)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Same) and other.array is self.array
