"""A picture that OpenGL draws with a lab's own shaders."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sandbox.errors import InputError, suggestion
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.primitives import PRIMITIVES
from sandbox.render.frame import Frame
from sandbox.render.pictures import Picture
from sandbox.scene.params import RGB
from sandbox.scene.state import Size


class ShaderError(NamedTuple):
    part: str  # "shared", "vertex" or "fragment"; empty if the driver names no place
    line: int  # from 1, within that part
    message: str

    def __str__(self) -> str:
        return f"{self.part} line {self.line}: {self.message}" if self.part else self.message


@dataclass(frozen=True)
class Shaders:
    """GLSL 3.30 without its #version line. `shared` goes before each of the other two."""

    vertex: str
    fragment: str
    shared: str = ""

    def errors(self) -> list[ShaderError]:
        """What the driver has against them. It compiles each text once."""
        from sandbox.render.gl.device import current_device
        from sandbox.render.gl.programs import compiled

        device = current_device()
        return device.call(lambda: compiled(device, self)).errors


class Uniforms(tuple[tuple[str, tuple[float, ...]], ...]):
    """Values by name, as flat numbers that can be hashed. A matrix goes column by column."""

    def __new__(cls, values: "Mapping[str, ArrayLike] | Uniforms") -> "Uniforms":
        named = dict(values).items()
        return super().__new__(cls, ((n, tuple(np.ravel(v, order="F").tolist())) for n, v in named))


@dataclass(frozen=True)
class DrawCall:
    """A mesh's triangles; or with `primitive`, its vertices in their order, joined that way.

    The vertex shader may take `position`, `normal`, `colour` and `uv`.
    """

    mesh: Mesh
    uniforms: Mapping[str, ArrayLike] | Uniforms = field(default_factory=dict)
    primitive: str | None = None

    def __post_init__(self) -> None:
        if self.primitive and self.primitive not in PRIMITIVES:
            nearest = suggestion(self.primitive, PRIMITIVES)
            raise InputError(f"no primitive '{self.primitive}'{nearest}")
        object.__setattr__(self, "uniforms", Uniforms(self.uniforms))


@dataclass(frozen=True)
class Shaded(Picture):
    """The calls in turn, with the depth test. A call's own uniforms override these."""

    shaders: Shaders
    calls: Sequence[DrawCall]
    uniforms: Mapping[str, ArrayLike] | Uniforms = field(default_factory=dict)
    background: RGB = (0, 0, 0)
    cull: str | None = None  # "back" or "front"
    clockwise: bool = False  # front faces run clockwise

    def __post_init__(self) -> None:
        object.__setattr__(self, "calls", tuple(self.calls))
        object.__setattr__(self, "uniforms", Uniforms(self.uniforms))

    def render(self, size: Size) -> Frame:
        from sandbox.render.gl.calls import draw
        from sandbox.render.gl.device import current_device

        if errors := self.shaders.errors():
            raise InputError(f"The shaders do not compile: {errors[0]}")
        device = current_device()
        return device.call(lambda: draw(device, self, size))
