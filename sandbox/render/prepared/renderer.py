"""What the sandbox knows about a renderer. `render/renderers.py` has the table of them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from sandbox.params.state import Size
from sandbox.render.core.explanation import Explanation, Pixel
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Picture
from sandbox.scene.scene import Scene

if TYPE_CHECKING:
    from sandbox.render.prepared.stage import Stage

PictureOf = Callable[[Scene], Picture]  # for an explanation that draws the scene from elsewhere


@dataclass(frozen=True, kw_only=True)
class Renderer:
    """Its functions import their code when first called, so that the window opens quickly."""

    name: str  # in scene files and on the command line
    title: str
    render: Callable[["Stage", str], Frame]  # gets the name of a buffer
    explain: Callable[[Scene, Size, Pixel, PictureOf], Explanation] | None = None
    buffers: tuple[str, ...] = ("colour",)
    previews: bool = False  # a smaller picture is much quicker, so the window shows one first
    settings: tuple[str, ...] = ()  # the keys of [render] that it reads, beyond those that all do
    # For the Source panel: each textbook function, and the tuned code that does the same. Each is
    # a file under `sandbox/`, and then perhaps a function in it.
    source: Mapping[str, str] = field(default_factory=dict)
