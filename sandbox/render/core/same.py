"""An array as a key."""

from dataclasses import dataclass

from sandbox.geometry.transforms import Array


@dataclass(frozen=True, eq=False)
class Same:
    """Compares by the array's identity, which is fast, not by its contents."""

    array: Array

    def __hash__(self) -> int:
        return id(self.array)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Same) and other.array is self.array
