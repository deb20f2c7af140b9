"""Pictures of meshes: a lit solid with lines over it, and what a click hits."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sandbox import MATERIALS, Array, Camera, Frame, Mesh, Object, Picture, Pointer, Rendered, Size
from sandbox.draw import Drawing, Pen, Sketch, Text
from sandbox.modelling import PolygonMesh

from .model import Surfaces
from .report import Report

SIDE_SHEET, SIDE_SIZE = (340, 440), (680, 880)  # of a view that stands beside the main one
MOST_EDGES = 6000  # more than this are slow to draw, and too close to tell apart
EDGE_PEN = Pen("#10131aa0", 0)
NEW, FAULT, BORDER = "#ff8ad8", "#ff5d73", "#5fe0c8"
GREEN, GLOW = "#9be07a", (1, 0.72, 0.25)
_BLUE = (0.3, 0.55, 0.9)
_PAINT = MATERIALS["matte plastic"].but(diffuse=_BLUE, ambient=_BLUE, specular=0.3, shininess=40)

Sheet = tuple[float, float]


class Drawn(NamedTuple):
    drawing: Drawing
    report: Report | None = None


@dataclass(frozen=True)
class Figure(Picture):
    """A drawing that is slow to work out, so that is left to the worker. Its report goes to the
    panel among the frame's facts."""

    draw: Callable[[Surfaces, Sheet], Drawn]
    state: Surfaces
    sheet: Sheet
    widens: bool = True
    is_bare: bool = False  # only the solid, without the lines over it

    def area(self) -> Sheet:
        return self.sheet

    def as_drawing(self) -> Picture:
        return self._drawn().drawing

    def _drawn(self) -> Drawn:
        drawing, report = self.draw(self.state, self.sheet)
        return Drawn(replace(drawing, shapes=()) if self.is_bare else drawing, report)

    def coarsens(self) -> bool:
        return self.widens and self.state.render.renderer not in ("raster", "gl")

    def widened(self, size: Size, across: float, down: float) -> Picture | None:
        if not (self.widens and (camera := self.state.camera.widened(size, across, down))):
            return None
        sheet = self.sheet[0] * across, self.sheet[1] * down
        return replace(self, state=self.state.but(camera=camera), sheet=sheet)

    def render(self, size: Size) -> Frame:
        drawing, report = self._drawn()
        facts = {self.state.subject: report._asdict()} if report else {}
        return replace(drawing.render(size), facts=facts)


def sheet_of(state: Surfaces) -> Sheet:
    width, height = state.image.size
    return 480 * width / max(width, height), 480 * height / max(width, height)


def staged(state: Surfaces, thing: Object) -> Surfaces:
    """With the thing among its objects, in the material "surface", and the lights in the world."""
    carry = np.linalg.inv(state.camera.view_matrix())[:3]
    lights = [
        light.but(position=carry @ (*light.position, 1), direction=carry @ (*light.direction, 0))
        for light in state.lights
    ]
    objects = [thing.but(material="surface"), *state.objects]
    return state.but(
        objects=objects, lights=lights, materials={"surface": _PAINT, **state.materials}
    )


@lru_cache(maxsize=4)
def shaded(mesh: PolygonMesh, smooth: bool) -> Mesh:
    """The same Mesh again, so that a renderer can keep its tables while the camera moves."""
    return mesh.mesh(smooth)


def tint_for(state: Surfaces, colour: ArrayLike) -> Array:
    """The vertex colour that turns the surface's own colour into this one."""
    return np.divide(colour, np.maximum(state.materials.get("surface", _PAINT).diffuse, 0.05))


class Solid(Sketch):
    """A sketch over a rendered mesh, which can hide lines and dots.

    A `rough` copy of the mesh, which is quicker to draw, may do the hiding in its place.
    """

    def __init__(
        self, state: Surfaces, sheet: Sheet, mesh: Mesh, rough: Mesh | None = None
    ) -> None:
        super().__init__(state.camera, sheet)
        self.scene = staged(state, Object(geometry=mesh))
        self._occluder = staged(state, Object(geometry=rough)) if rough else self.scene
        self._depths: Array | None = None

    def finished(self, note: str) -> Drawing:
        return self.drawing(Rendered(self.scene), note)

    def sees(self, points: Array) -> Array:
        """Whether each is no deeper than the Z-buffer, at one of the four pixels round it."""
        size = max(round(0.75 * self.size[0]), 2), max(round(0.75 * self.size[1]), 2)
        if self._depths is None:
            render = self.scene.render.but(renderer="raster", shading="phong", samples=1, lit=False)
            self._depths = Rendered(self._occluder.but(render=render), "depth").render(size).values
        assert self._depths is not None
        places = self.project(points) * np.divide(size, self.size) - 0.5
        x, y = np.moveaxis(np.nan_to_num(places).clip(0, np.subtract(size, 2)).astype(int), -1, 0)
        deepest = np.max([self._depths[y + j, x + i] for i in (0, 1) for j in (0, 1)], axis=0)
        return depths_of(self.camera, points) <= deepest + 0.002 * self.camera.distance()

    def seen_segments(self, ends: Array, pen: Pen, hidden: Pen | None = None) -> None:
        """Segments are cut into short parts, and each part is tested at its middle."""
        if not len(ends):
            return
        lengths = np.nan_to_num(abs(np.diff(self.project(ends), axis=1)))
        count = int(np.clip(min(lengths.max() / 3, 20_000 / len(ends)), 1, 64))
        starts, steps = ends[:, :1], (ends[:, 1:] - ends[:, :1]) / count
        is_seen = self.sees(starts + steps * (np.arange(count)[:, None] + 0.5))
        for is_drawn, own in ((~is_seen, hidden), (is_seen, pen)):
            if own:  # where drawing starts and where it stops, in turn
                rows, places = np.nonzero(np.diff(is_drawn, axis=1, prepend=False, append=False))
                self.segments(starts[rows, 0] + steps[rows, 0] * places[:, None], own)

    def show_flaws(self, mesh: PolygonMesh, cuts: Array) -> None:
        """The border, and the places where the mesh was no manifold."""
        border = np.flatnonzero(mesh.links.twin < 0)[:MOST_EDGES]
        self.seen_segments(ends_of(mesh, border), Pen(BORDER, 1.5))
        if len(cuts):
            self.dots(cuts[:MOST_EDGES], 6.5, FAULT)
            self.shapes.append(
                Text("Not a manifold at the red dots: cut apart there", (8, 8), 13, FAULT, (0, 0))
            )


def depths_of(camera: Camera, points: Array) -> Array:
    back = camera.view_matrix()[2]
    return -(points @ back[:3] + back[3])


def ends_of(mesh: PolygonMesh, half_edges: Array) -> Array:
    links = mesh.links
    return mesh.positions[np.column_stack([links.origin[half_edges], links.target[half_edges]])]


def faces_at(mesh: PolygonMesh, vertices: ArrayLike) -> Array:
    is_wanted = np.zeros(len(mesh.positions), bool)
    is_wanted[np.asarray(vertices, int)] = True
    return np.unique(mesh.links.face[is_wanted[mesh.links.origin]])


def hit(sketch: Sketch, mesh: PolygonMesh, x: float, y: float) -> Array:
    """The half-edges of the nearest face under a place on the sheet; none if there is no face."""
    links = mesh.links
    a, b, c = (sketch.project(mesh.positions) - (x, y))[links.triangles.T]
    areas = np.array([p[:, 0] * q[:, 1] - p[:, 1] * q[:, 0] for p, q in ((b, c), (c, a), (a, b))])
    under = np.flatnonzero(
        ((areas >= 0).all(axis=0) | (areas <= 0).all(axis=0)) & areas.any(axis=0)
    )
    if not len(under):
        return under
    depths = depths_of(sketch.camera, mesh.positions[links.triangles[under]])
    depths = (depths.T * areas[:, under]).sum(axis=0) / areas[:, under].sum(axis=0)
    face = links.face[links.fans[under[depths.argmin()], 0]]
    return links.starts[face] + np.arange(links.sizes[face])


def nearest(sketch: Sketch, points: Array, x: float, y: float) -> int:
    return int(np.nan_to_num(np.hypot(*(sketch.project(points) - (x, y)).T), nan=np.inf).argmin())


def vertex_under(state: Surfaces, mesh: PolygonMesh, pointer: Pointer) -> int | None:
    """In the main view: the nearest corner of the face under the pointer."""
    sketch = Sketch(state.camera, sheet_of(state))
    if not len(corners := mesh.links.origin[hit(sketch, mesh, pointer.x, pointer.y)]):
        return None
    return int(corners[nearest(sketch, mesh.positions[corners], pointer.x, pointer.y)])
