"""A drawing that is slow to work out, so that is left to the pictures' worker."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace

from sandbox.jobs import current_job, timed
from sandbox.params.state import Size
from sandbox.render.canvas.drawing import Drawing
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Picture


@dataclass(frozen=True)
class Deferred(Picture):
    """The drawing `draw(*arguments)`, whose sheet has this size.

    `rough` takes the same arguments, and stands in for `draw` while a drag waits for it.
    """

    draw: Callable[..., Drawing]
    arguments: tuple[Hashable, ...]
    size: tuple[float, float]
    rough: Callable[..., Drawing] | None = None

    def area(self) -> tuple[float, float]:
        return self.size

    def as_drawing(self) -> Drawing:
        return self.draw(*self.arguments)

    def coarsens(self) -> bool:
        return self.rough is not None

    def render(self, size: Size) -> Frame:
        draw = self.rough if self.rough and current_job().is_hurried else self.draw
        drawing, seconds = timed(lambda: draw(*self.arguments))
        frame = drawing.render(size)
        return replace(frame, seconds=frame.seconds + seconds)
