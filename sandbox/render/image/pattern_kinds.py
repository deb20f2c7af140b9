"""The built-in patterns' names and numbers, as a kernel takes them."""

from enum import IntEnum, auto
from typing import NamedTuple


class Kind(IntEnum):
    RINGS = auto()
    FUZZY_RINGS = auto()
    GRID = auto()
    CHECKERBOARD = auto()
    TILED_RINGS = auto()
    ROTATED_CHECKERBOARD = auto()
    RAYS = auto()
    SPIRAL = auto()
    DOTS = auto()
    WAVES = auto()
    BRICKS = auto()
    PERLIN_NOISE = auto()
    WORLEY_CELLS = auto()
    FORMULA = auto()

    @classmethod
    def of(cls, name: str) -> "Kind":
        return cls[name.upper().replace(" ", "_")]


class Placement(NamedTuple):
    """The pattern's origin in the picture, and its turn. Cos and sin are divided by the zoom."""

    x: float
    y: float
    cos: float
    sin: float


class Measures(NamedTuple):
    """Lengths are in pixels. Each kind reads only some of these."""

    kind: int
    size: float = 1.0
    spacing: tuple[float, float] = (1.0, 1.0)
    line: float = 0.0
    tile: float = 1.0
    radius: float = 0.0
    arms: int = 1
    octaves: int = 1
    seed: int = 0
    wave: tuple[float, float] = (1.0, 4.0)  # its amplitude, and half its length, in sizes
