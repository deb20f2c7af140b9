"""The public names for building a model out of standard shapes, and showing it from two cameras."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from sandbox.errors import InputError, suggestion
from sandbox.geometry import shapes
from sandbox.geometry.mesh import Mesh, distinct_rows, merge
from sandbox.geometry.teapot import teapot
from sandbox.geometry.transforms import Array, scaling, transform_points, unit
from sandbox.lab.gizmos import draw_camera, draw_volume, point_gizmo
from sandbox.lab.view import Handle
from sandbox.render.canvas.sketch import Sketch
from sandbox.render.rendered import Rendered
from sandbox.scene.camera import TINY, Camera
from sandbox.scene.lights import Light, Lighting
from sandbox.scene.materials import Material
from sandbox.scene.objects import Object
from sandbox.scene.params import group, items
from sandbox.scene.paths import put
from sandbox.scene.scene import MOST_LIGHTS, Render, Scene
from sandbox.scene.state import Image

__all__ = [
    "STANDARD_SHAPES",
    "Showroom",
    "assemble",
    "colour_cube",
    "grid_mesh",
    "standard_mesh",
    "transform_points",
    "wire_edges",
]

STANDARD_SHAPES = ("cube", "sphere", "cone", "cylinder", "disc", "torus", "teapot")
grid_mesh = shapes.grid


@lru_cache(maxsize=32)
def standard_mesh(name: str, slices: int = 24, stacks: int = 12) -> Mesh:
    """A shape about the origin, with `slices` faces round the y axis and `stacks` along it."""
    if name not in STANDARD_SHAPES:
        raise InputError(f"there is no shape '{name}'{suggestion(name, STANDARD_SHAPES)}")
    if slices < 3 or stacks < 1:
        raise InputError("a shape needs at least 3 slices and 1 stack")
    match name:
        case "cube":
            return shapes.box().transformed(scaling(2))
        case "sphere":
            return shapes.sphere(slices, max(stacks, 2))
        case "cone":
            return merge([shapes.cone(1, 0, slices, stacks), _disc(slices, 1, y=-1, facing=-1)])
        case "cylinder":
            caps = [_disc(slices, 1, y=end, facing=end) for end in (-1, 1)]
            return merge([shapes.cone(1, 1, slices, stacks), *caps])
        case "disc":
            return _disc(slices, stacks, y=0, facing=1)
        case "torus":
            return shapes.torus(1, 0.4, slices, max(stacks, 3))
    return teapot(slices, stacks)


def _disc(slices: int, rings: int, y: float, facing: int) -> Mesh:
    profile = np.linspace([1, y], [0, y], rings + 1)[::facing]
    return shapes.revolve(profile, np.tile([0.0, facing], (rings + 1, 1)), slices)


@lru_cache(maxsize=1)
def colour_cube() -> Mesh:
    """The cube from −1 to 1, in which red grows with x, green with y and blue with z."""
    cube = standard_mesh("cube")
    return replace(cube, colours=(cube.positions + 1) / 2)


@lru_cache(maxsize=8)
def wire_edges(mesh: Mesh) -> Array:
    """The ends, (edges, 2, 3), of each edge of a mesh of grids, without the cells' diagonals."""
    cells = mesh.triangles.reshape(-1, 6)[:, [0, 1, 2, 5]]  # abc and acd make abcd
    firsts, place = distinct_rows(mesh.positions.round(9) + 0.0)  # joins seams and poles
    sides = np.sort(place[np.stack([cells, np.roll(cells, 1, axis=1)], axis=-1)]).reshape(-1, 2)
    sides = sides[sides[:, 0] != sides[:, 1]]
    return mesh.positions[firsts[sides[distinct_rows(sides)[0]]]]


def assemble(batches: Iterable[tuple[Mesh, ArrayLike, ArrayLike]]) -> Mesh:
    """One mesh of many copies. A batch is a mesh, a matrix for each copy, and their tints.

    One matrix makes one copy, and one tint does for all.
    """
    return merge([_copies(*batch) for batch in batches])


def _copies(mesh: Mesh, matrices: ArrayLike, tints: ArrayLike) -> Mesh:
    placed = np.reshape(matrices, (-1, 4, 4))
    columns = placed[:, :3, :3].transpose(0, 2, 1)
    # Normals follow the cofactors, as in `transform_normals`, and a mirror reverses the winding.
    cofactors = np.cross(columns[:, [1, 2, 0]], columns[:, [2, 0, 1]])
    mirrors = (np.linalg.det(columns) < 0)[:, None, None]
    normals = unit(mesh.attribute("normals") @ np.where(mirrors, -cofactors, cofactors))
    starts = len(mesh.positions) * np.arange(len(placed))[:, None, None]
    colours = mesh.attribute("colours") * np.reshape(tints, (-1, 1, 3))
    return Mesh(
        mesh.positions @ columns + placed[:, None, :3, 3],
        np.where(mirrors, mesh.triangles[:, ::-1], mesh.triangles) + starts,
        normals.reshape(-1, 3),
        colours=np.broadcast_to(colours, normals.shape).reshape(-1, 3),
    )


_PAINT = Material(
    diffuse=(1, 1, 1), ambient=(1, 1, 1), specular=(0.12, 0.12, 0.12), mirror=(0, 0, 0)
)
_GHOST = "#7d7355"
_DAYLIGHT = (
    Light(kind="directional", direction=(-0.35, -0.8, -0.6), intensity=(0.62, 0.6, 0.56)),
    Light(kind="directional", direction=(0.8, -0.1, 0.3), intensity=(0.2, 0.22, 0.27)),
)


class Showroom(Scene):
    """The base of a state whose model is one mesh, coloured at its vertices, in daylight."""

    image: Image = group(Image(size=(720, 600), background=(0.078, 0.086, 0.106)))
    render: Render = group(Render(renderer="gl", depth=1))
    lighting: Lighting = group(Lighting(ambient=(0.36, 0.36, 0.38)))
    lights: tuple[Light, ...] = items(Light, _DAYLIGHT, most=MOST_LIGHTS)

    def sheet(self) -> tuple[float, float]:
        """A size for a Sketch of the picture's shape, with labels legible in half a window."""
        width, height = self.image.size
        return 360 * width / max(width, height), 360 * height / max(width, height)

    def photograph(self, mesh: Mesh | None, camera: Camera, lit: bool = True) -> Rendered:
        """The mesh, among any objects of the user's. A material named "paint" replaces its own."""
        model = (Object(geometry=mesh, material="paint"),) if mesh else ()
        scene = Scene(
            image=self.image,
            render=self.render if lit else self.render.but(lit=False),
            camera=camera,
            lighting=self.lighting,
            lights=self.lights,
            materials={"paint": _PAINT, **self.materials},
            objects=(*model, *self.objects),
        )
        return Rendered(scene)

    def show_camera(
        self, sketch: Sketch, camera: Camera, reach: float, path: str = "", axes: str = ""
    ) -> list[Handle]:
        """Draws a camera and its view volume, which ends at `reach` unless it has a far plane.

        With the camera's `path`, it returns handles that move the eye, freely and along `axes`.
        """
        far = camera.far or max(reach, 2 * (camera.near or 0))
        near = camera.near or far / 50
        if camera.distance() >= TINY and max(near, 1e-9 * camera.distance()) < far:
            view = camera.view_matrix()
            draw_volume(sketch, camera.projection_matrix(self.image.size, near, far) @ view, _GHOST)
            if path:
                draw_camera(sketch, view, 0.3)
        if not path:
            return []

        def place_eye(state: Scene, eye: Array) -> Scene:
            return put(state, path, camera.but(eye=eye, turn=0))

        return point_gizmo(sketch, camera.position(), place_eye, "Eye", icon="eye", axes=axes)
