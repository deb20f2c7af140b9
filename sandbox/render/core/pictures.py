"""Pictures: immutable recipes that can be rendered at any size.

Two equal recipes give the same pixels, which is how the window knows what not to render again.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace

import numpy as np

from sandbox.errors import InputError
from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job, timed
from sandbox.params.state import Size
from sandbox.render.core.explanation import Explanation, Pixel, Term
from sandbox.render.core.frame import Frame
from sandbox.render.core.same import Same

# Once glibc has seen a block this large freed, it keeps smaller ones for reuse. Until then it hands
# every frame's pixels back to the system, and getting them again costs a fault for each page.
np.empty(24 << 20, np.uint8)


class Picture(ABC):
    @abstractmethod
    def render(self, size: Size) -> Frame:
        """Makes the pixels. It is called in a worker thread."""

    def frame(self, size: Size) -> Frame:
        """Like `render`, but shares the result with the other views of the same moment."""
        if current_job().is_hurried and (quicker := self.hurried()) != self:
            return quicker.frame(size)
        frames = _shared.get()
        if frames is None:
            return self.render(size)
        frame = frames.get((self, size)) or self.render(size)
        if not current_job().is_partial:
            frames[self, size] = frame
        return frame

    def area(self) -> tuple[float, float] | None:
        """For a drawing, which is sharp at any size: its width and height in its own units."""
        return None

    def as_drawing(self) -> "Picture":
        """The Drawing to save as SVG or PDF, for a picture that makes one only when it must."""
        return self

    def widened(self, size: Size, across: float, down: float) -> "Picture | None":
        """With more of the world round it: that many times as wide and as high as at `size`.

        None for a picture that has edges of its own, or is about its pixels.
        """
        return None

    def coarsens(self) -> bool:
        """Whether a smaller size is much quicker, and a fair preview while the full one is made."""
        return False

    def hurried(self) -> "Picture":
        """What may stand for it in a preview during a drag."""
        return self

    def explains(self) -> bool:
        """Whether `explain` has enough to say for a click to ask it."""
        return False

    def explain(self, size: Size, pixel: Pixel) -> Explanation:
        """Why the pixel has its colour. It is called in a worker thread."""
        return Explanation([Term("colour", self.frame(size).pixels[pixel[::-1]][:3] / 255)])


Frames = dict[tuple[Picture, Size], Frame]
_shared: ContextVar[Frames | None] = ContextVar("shared frames", default=None)


@contextmanager
def sharing(frames: Frames) -> Iterator[None]:
    """Within it, `Picture.frame` looks in `frames` first, and keeps there what it renders."""
    token = _shared.set(frames)
    try:
        yield
    finally:
        _shared.reset(token)


@dataclass(frozen=True, init=False)
class Pixels(Picture):
    """The picture `function(size, *arguments)`.

    The function returns a Frame, or an array of shape (height, width), or with 3 or 4 channels,
    of bytes or of floats from 0 to 1. Arguments must be hashable, or arrays that never change.
    With `explain`, a click on the picture shows `explain(size, pixel, *arguments)`.
    With `coarsens`, the window may ask for a smaller size first, as a preview.
    """

    function: Callable[..., Array | Frame]
    arguments: tuple[Hashable, ...]
    explainer: Callable[..., Explanation] | None
    has_previews: bool

    def __init__(
        self,
        function: Callable[..., Array | Frame],
        *arguments: object,
        explain: Callable[..., Explanation] | None = None,
        coarsens: bool = False,
    ) -> None:
        wrapped = tuple(Same(each) if isinstance(each, np.ndarray) else each for each in arguments)
        object.__setattr__(self, "function", function)
        object.__setattr__(self, "arguments", wrapped)
        object.__setattr__(self, "explainer", explain)
        object.__setattr__(self, "has_previews", coarsens)

    def _unwrapped(self) -> list[object]:
        return [each.array if isinstance(each, Same) else each for each in self.arguments]

    def coarsens(self) -> bool:
        return self.has_previews

    def explains(self) -> bool:
        return self.explainer is not None

    def explain(self, size: Size, pixel: Pixel) -> Explanation:
        if not self.explainer:
            return super().explain(size, pixel)
        return self.explainer(size, pixel, *self._unwrapped())

    def render(self, size: Size) -> Frame:
        result, seconds = timed(lambda: self.function(size, *self._unwrapped()))
        frame = result if isinstance(result, Frame) else Frame(result)
        return replace(frame, pixels=as_rgba(frame.pixels), seconds=frame.seconds or seconds)


def as_rgba(values: Array) -> Array:
    """Grey, RGB or RGBA, in bytes or in floats from 0 to 1, as RGBA bytes."""
    values = np.atleast_3d(values)
    if values.ndim != 3 or values.shape[2] not in (1, 3, 4) or not values.size:
        raise TypeError(f"a picture cannot have the shape {values.shape}")
    if values.dtype != np.uint8:
        values = (255 * np.nan_to_num(values.astype(np.float32)).clip(0, 1) + 0.5).astype(np.uint8)
    if values.shape[2] == 4:
        return values
    pixels = np.full((*values.shape[:2], 4), 255, np.uint8)
    pixels[:, :, :3] = values
    return pixels


@dataclass(frozen=True)
class Hint(Picture):
    """No picture, for this reason. The window shows it over the last good one."""

    reason: str

    def render(self, size: Size) -> Frame:
        raise InputError(self.reason)


# Dark for little and bright for much, with a steady rise in lightness.
_HEAT = np.array([(8, 8, 20), (62, 24, 112), (176, 48, 110), (246, 130, 52), (252, 246, 170)])


def heat_map(values: Array, most: float) -> Array:
    """Numbers from 0 to `most` as RGBA bytes."""
    stops, levels = np.linspace(0, 255, len(_HEAT)), np.arange(256)
    colours = np.column_stack([np.interp(levels, stops, channel) for channel in _HEAT.T])
    ramp = as_rgba(colours[None] / 255)
    indices = np.clip(values * np.float32(255 / most), 0, 255).astype(np.uint8)
    return ramp.view(np.uint32).ravel()[indices].view(np.uint8).reshape(*values.shape, 4)
