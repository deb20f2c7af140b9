"""The things in a scene: shapes and meshes, placed by transforms, in a hierarchy."""

from pathlib import Path

import numpy as np

from sandbox.geometry import quadrics, shapes
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.quadrics import Quadric
from sandbox.geometry.teapot import teapot
from sandbox.geometry.transforms import Array, rotation, scaling, translation
from sandbox.params.declaring import (
    XYZ,
    About,
    Params,
    choice,
    computed,
    file,
    group,
    items,
    number,
    text,
    toggle,
    vector,
)
from sandbox.params.kinds import ParameterError
from sandbox.scene.camera import TINY

_ROUND = ("sphere", "cylinder", "cone", "disc", "torus", "knot", "teapot")
SHAPES = (*_ROUND, "box", "plane", "quadric")


class Transform(Params):
    """Scales, then turns about x, y and z in that order, then moves."""

    translate: XYZ = vector((0, 0, 0))
    rotate: XYZ = vector((0, 0, 0), unit="°", help="About x, then y, then z.")
    scale: XYZ = vector(1)

    def matrix(self) -> Array:
        matrix = scaling(self.scale)
        for degrees, axis in zip(self.rotate, np.eye(3), strict=True):
            if degrees:
                matrix = rotation(degrees, axis) @ matrix
        return translation(self.translate) @ matrix


def _of(*names: str) -> About:
    """Shows a parameter for these shapes only."""
    return About(when=lambda thing: thing.shape in names)


class Object(Params):
    """A shape, a mesh, or neither: just a joint that carries its children."""

    name: str = text(advanced=True)
    shape: str | None = choice(None, SHAPES, unset="none", when=lambda thing: thing.mesh is None)
    mesh: Path | None = file("mesh", when=lambda thing: thing.shape is None)
    center: XYZ = vector((0, 0, 0), **_of(*SHAPES))
    radius: float = number(1, TINY, slider=(0.05, 3), **_of(*_ROUND))
    top_radius: float = number(0, 0, slider=(0, 3), **_of("cone"))
    height: float = number(2, TINY, slider=(0.05, 6), **_of("cylinder", "cone"))
    capped: bool = toggle(True, **_of("cylinder", "cone"))
    tube: float = number(0.25, TINY, slider=(0.01, 1), **_of("torus", "knot"))
    size: XYZ = vector(2, 0, **_of("box", "plane", "quadric"))
    coefficients: tuple[float, ...] = vector(
        (1, -1, 1, 0, 0, 0, 0, 0, 0, -0.2), axes="ABCDEFGHIJ", when=lambda o: o.shape == "quadric",
        help="Ax² + By² + Cz² + Dxy + Exz + Fyz + Gx + Hy + Iz + J = 0, about the centre.",
    )  # fmt: skip
    material: str = text(
        options_from="materials", help="Without one, it has its parent's or its file's own."
    )
    smooth: bool | None = toggle(
        None, unset="as modelled", start=True,
        when=lambda thing: bool(thing.mesh) or thing.shape in ("box", "torus", "knot", "teapot"),
        help="On: normals are averaged at every vertex. Off: each face has its own.",
    )  # fmt: skip
    transform: Transform = group(Transform(), advanced=True)
    children: tuple["Object", ...] = items(lambda: Object, advanced=True)
    geometry: Mesh | None = computed()  # a mesh that a lab has made

    def check(self) -> None:
        if self.shape and self.mesh:
            raise ParameterError("an object is a shape or a mesh, not both", "mesh")
        if self.shape == "quadric" and not all(self.size):
            raise ParameterError("a quadric needs a size above zero along every axis", "size")

    def caption(self) -> str:
        return self.name or (self.mesh.name if self.mesh else self.shape or "group")

    def surfaces(self) -> list[Mesh | Quadric]:
        """What its `shape` is made of, before its transform."""
        place = translation(self.center)
        match self.shape:
            case "sphere":
                return [quadrics.sphere(self.center, self.radius)]
            case "disc":
                return [quadrics.disc(self.center, self.radius)]
            case "quadric":
                return [quadrics.general(self.coefficients, self.center, self.size)]
            case "cylinder":
                return self._cone(self.radius)
            case "cone":
                return self._cone(self.top_radius)
            case "box":
                return [shapes.box().transformed(place @ scaling(self.size))]
            case "plane":
                return [shapes.plane().transformed(place @ scaling(self.size))]
            case "torus":
                return [shapes.torus(self.radius, self.tube, 128, 48).transformed(place)]
            case "knot":
                return [shapes.knot(self.radius, self.tube, 360, 36).transformed(place)]
            case "teapot":
                return [teapot().transformed(place @ scaling(self.radius))]
        return []

    def _cone(self, top_radius: float) -> list[Mesh | Quadric]:
        up = np.array([0, self.height / 2, 0])
        base, apex = self.center - up, self.center + up
        ends = [(base, self.radius, -up), (apex, top_radius, up)] if self.capped else []
        caps = [quadrics.disc(centre, radius, normal) for centre, radius, normal in ends if radius]
        return [quadrics.cone(base, self.radius, apex, top_radius), *caps]
