"""A picture that OpenGL draws with a lab's own shaders."""

from dataclasses import dataclass
from pathlib import Path
from typing import cast

from sandbox.errors import InputError
from sandbox.formats.images import load_image
from sandbox.jobs import timed
from sandbox.params.state import Size
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Picture
from sandbox.render.core.same import Same
from sandbox.render.gl.draw_list import (
    MOST_SAMPLERS,
    DrawList,
    Sampler,
    ShaderError,
    ShaderText,
    Uniforms,
)


@dataclass(frozen=True)
class Shaders(ShaderText):
    """GLSL 3.30 without its #version line. `shared` goes before each of the other two."""

    def errors(self) -> list[ShaderError]:
        """What the driver has against them. It compiles each text once."""
        from sandbox.render.gl.device import current_device
        from sandbox.render.gl.programs import compiled

        device = current_device()
        return device.call(lambda: compiled(device, self)).errors


@dataclass(frozen=True)
class Shaded(DrawList, Picture):
    """The calls in turn, with the depth test. A call's own uniforms override these."""

    shaders: Shaders

    def __post_init__(self) -> None:
        object.__setattr__(self, "calls", tuple(self.calls))
        object.__setattr__(self, "uniforms", Uniforms(self.uniforms))
        object.__setattr__(self, "samplers", tuple(dict(self.samplers).items()))
        if len(self.samplers) > MOST_SAMPLERS:
            raise InputError(f"a picture can have at most {MOST_SAMPLERS} samplers")

    def render(self, size: Size) -> Frame:
        from sandbox.render.gl.calls import draw
        from sandbox.render.gl.device import current_device

        texels = {  # decoded here, so that the window's thread does not wait for a file
            name: each.source.array
            if isinstance(each.source, Same)
            else load_image(cast(Path, each.source))
            for name, each in dict(self.samplers).items()
            if isinstance(each, Sampler)
        }
        device = current_device()
        pixels, seconds = device.call(lambda: timed(lambda: draw(device, self, size, texels)))
        return device.signed(Frame(pixels, seconds))
