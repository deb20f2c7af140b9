"""A finished picture, with what was measured while it was made."""

from dataclasses import dataclass, field
from typing import Any

from sandbox.geometry.transforms import Array
from sandbox.params.state import Size


@dataclass(frozen=True, eq=False)
class Frame:
    pixels: Array  # RGBA bytes of shape (height, width, 4), with row 0 on top
    seconds: float = 0.0  # from the loaded scene to the pixels, without the two below
    build_seconds: float = 0.0  # making the BVH or uploading meshes, when that was last needed
    values: Array | None = None  # a number behind each pixel, such as its depth
    value_name: str = ""
    note: str = ""  # a few words on the result, shown under it
    facts: dict[str, Any] = field(default_factory=dict)  # for `render --json`
    full_scale: float = 0.0  # for a heat map, the value that has the brightest colour
    light: Array | None = None  # the path tracer's floats, (height, width, 3), before any gamma

    @property
    def size(self) -> Size:
        return self.pixels.shape[1], self.pixels.shape[0]
