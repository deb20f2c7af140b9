"""An object, some lights, and the planes that catch its shadows."""

import math
from collections.abc import Sequence
from functools import cache, cached_property

import numpy as np

from sandbox import (
    XYZ,
    Array,
    Camera,
    Image,
    InputError,
    Light,
    Lighting,
    Mesh,
    Params,
    Render,
    State,
    choice,
    group,
    integer,
    items,
    number,
    rotation,
    scaling,
    translation,
    unit,
    vector,
)
from sandbox.draw import PAPER
from sandbox.meshes import assemble, standard_mesh

_CHAIR = [
    ((0, 0, 0), (1.1, 0.12, 1.1)),
    *(((x, -0.4, 0.48), (0.12, 0.8, 0.12)) for x in (-0.48, 0.48)),
    *(((x, 0.15, -0.48), (0.12, 1.9, 0.12)) for x in (-0.48, 0.48)),
    *(((0, y, -0.48), (0.9, 0.2, 0.06)) for y in (0.5, 0.92)),
]
_PILLARS = [
    ((1.3 * math.cos(angle), 0, 1.3 * math.sin(angle)), (0.22, 1.6, 0.22))
    for angle in np.arange(10) * math.tau / 10
]
_BOXES: dict[str, Sequence[tuple[XYZ, XYZ]]] = {
    "chair": _CHAIR,
    "cube": [((0, 0, 0), (1.2, 1.2, 1.2))],
    "pillars": _PILLARS,
}


@cache
def _mesh_of(shape: str) -> Mesh:
    if shape == "triangle":
        return Mesh(np.array([(-1, 0, 0.7), (1, 0, 0.7), (0, 0.4, -1)]), np.arange(3))
    places = [translation(centre) @ scaling(np.divide(size, 2)) for centre, size in _BOXES[shape]]
    return assemble([(standard_mesh("cube"), places, (1, 1, 1))])


class Caster(Params):
    shape: str = choice("chair", ["chair", "cube", "triangle", "pillars"])
    position: XYZ = vector((0, 0.8, 0), -1e3, 1e3)
    angle: float = number(60, slider=(0, 360), unit="°", help="About the axis.")
    axis: XYZ = vector((0, 1, 0), advanced=True)

    @cached_property
    def _turn(self) -> Array:
        return rotation(self.angle, self.axis)[:3, :3] if any(self.axis) else np.eye(3)

    def triangles(self) -> Array:
        """Of shape (triangles, 3, 3), in the world."""
        mesh = _mesh_of(self.shape)
        return (mesh.positions @ self._turn.T + self.position)[mesh.triangles]

    def normals(self) -> Array:
        return unit(_mesh_of(self.shape).face_normals()) @ self._turn.T


class Plane(Params):
    """A square that catches shadows on the side that its normal points to."""

    centre: XYZ = vector((0.5, 0, 0), -1e3, 1e3, symbol="q")
    normal: XYZ = vector((0, 1, 0), -1e3, 1e3, symbol="n")
    size: float = number(6, 0.1, 1e3, slider=(1, 12), help="The length of a side.")

    @cached_property
    def equation(self) -> Array:
        """(a, b, c, d), with ax + by + cz + d the height above it."""
        normal = unit(self.normal)
        if not normal.any():
            raise InputError("A plane's normal is zero, so it has no orientation.")
        return np.append(normal, -normal @ self.centre)

    @cached_property
    def sides(self) -> Array:
        """The vectors from the centre to the midpoints of the four edges."""
        x, y, z = self.equation[:3]
        tilt = rotation(math.degrees(math.acos(y)), (z, 0, -x) if x or z else (1, 0, 0))
        u, v = tilt[:3, 0], -tilt[:3, 2]
        return np.array([u, v, -u, -v]) * self.size / 2

    def corners(self) -> Array:
        return self.centre + self.sides + np.roll(self.sides, -1, axis=0)


class Shadow(Params):
    lift: float = number(
        0.003, 0, 1, slider=(0, 0.05), symbol="ε",
        help="Shadows are drawn this far above their plane. At 0 the two fight for the Z-buffer.",
    )  # fmt: skip
    light: int = integer(
        1, 1, 4, keyframes=False, help="The light whose rays, matrix or map are shown."
    )
    plane: int = integer(1, 1, 4, keyframes=False, help="The plane whose matrix is shown.")


class ShadowMap(Params):
    resolution: int = integer(
        256, 4, 2048, slider=(16, 1024), log=True, symbol="N", unit="px",
        help="The texels along each side of a map.",
    )  # fmt: skip
    bias: float = number(
        0.005, 0, 100, slider=(0, 0.6), symbol="b",
        help="A point is lit unless it is more than this behind the stored depth, in scene units.",
    )  # fmt: skip
    slope_bias: float = number(
        1, 0, 100, slider=(0, 3), symbol="s",
        help="More bias where the surface slopes away from the light. 1 is enough for a flat one.",
    )  # fmt: skip
    filter: float = number(
        0, 0, 8, slider=(0, 4), symbol="k", label="PCF width",
        help="The tests in a square this many texels wide are averaged. At 0 there is one test.",
    )  # fmt: skip
    renderer: str = choice(
        "software", ["software", "opengl"], help="What draws the main view and the wrong pixels."
    )


class Shadows(State):
    image: Image = group(Image().but(size=(960, 800), background=PAPER))
    method: str = choice(
        "matrix", ["matrix", "shadow map"],
        help="Flatten the object on to each plane, or look each point up in the light's depths.",
    )  # fmt: skip
    caster: Caster = group(Caster(), label="Object")
    lights: tuple[Light, ...] = items(Light, most=4, new=Light(position=(2, 4, 2)))
    planes: tuple[Plane, ...] = items(Plane, most=4, new=Plane(centre=(0, 2, -3), normal=(0, 0, 1)))
    shadow: Shadow = group(Shadow())
    shadow_map: ShadowMap = group(ShadowMap(), when=lambda state: state.method != "matrix")
    camera: Camera = group(Camera(eye=(3.2, 5.6, 11.5), target=(0.4, 1.15, 0), fov=32))
    lighting: Lighting = group(Lighting().but(ambient=0.3))
    render: Render = group(Render(renderer="gl", multisample=True))

    def shown_light(self) -> int:
        """The index of the light whose rays or map are shown; −1 if there are no lights."""
        return min(self.shadow.light, len(self.lights)) - 1

    def shown(self) -> tuple[int, int] | None:
        """The indices of the light and the plane whose numbers are shown."""
        if not (self.lights and self.planes):
            return None
        return self.shown_light(), min(self.shadow.plane, len(self.planes)) - 1
