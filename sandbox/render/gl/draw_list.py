"""What a lab gives OpenGL to draw with its own shaders."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sandbox.errors import InputError, suggestion
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.primitives import PRIMITIVES
from sandbox.geometry.transforms import Array
from sandbox.params.declaring import RGB
from sandbox.render.core.same import Same
from sandbox.scene.maps import FILTERS

WRAPS = ("repeat", "clamp", "border")
MOST_SAMPLERS = 8


class ShaderError(NamedTuple):
    part: str  # "shared", "vertex" or "fragment"; empty if the driver names no place
    line: int  # from 1, within that part
    message: str

    def __str__(self) -> str:
        return f"{self.part} line {self.line}: {self.message}" if self.part else self.message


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
class ShaderText:
    vertex: str
    fragment: str
    shared: str = ""


@dataclass(frozen=True)
class DepthPass:
    """A depth texture. The calls are drawn once for each of the `views`, with its uniforms, into
    squares of `side` texels that are stacked from the bottom up."""

    shaders: ShaderText
    calls: Sequence[DrawCall]
    views: Sequence[Mapping[str, ArrayLike] | Uniforms]
    side: int

    def __post_init__(self) -> None:
        if self.side < 1 or not self.views:
            raise InputError("a depth pass needs at least one view and one texel")
        object.__setattr__(self, "calls", tuple(self.calls))
        object.__setattr__(self, "views", tuple(map(Uniforms, self.views)))


@dataclass(frozen=True)
class Sampler:
    """What a `sampler2D` reads: a picture's file, or an array that never changes."""

    source: Path | Array | Same
    wrap: str = "repeat"
    filter: str = "bilinear"

    def __post_init__(self) -> None:
        for name, options in (("wrap", WRAPS), ("filter", FILTERS)):
            if (value := getattr(self, name)) not in options:
                raise InputError(f"no {name} '{value}'{suggestion(value, options)}")
        if isinstance(self.source, np.ndarray):
            if self.source.shape[2:] != (4,) or self.source.dtype != np.uint8:
                raise InputError("a sampler's array must hold RGBA bytes")
            object.__setattr__(self, "source", Same(self.source))


Samplers = Mapping[str, Sampler | DepthPass] | tuple[tuple[str, Sampler | DepthPass], ...]


@dataclass(frozen=True)
class DrawList:
    shaders: ShaderText
    calls: Sequence[DrawCall]
    uniforms: Mapping[str, ArrayLike] | Uniforms = field(default_factory=dict)
    background: RGB = (0, 0, 0)
    cull: str | None = None  # "back" or "front"
    clockwise: bool = False  # front faces run clockwise
    samplers: Samplers = ()
    multisample: bool = False
