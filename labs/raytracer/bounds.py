"""The bounding volumes that a ray is tested against: a tree of boxes, or a few spheres."""

import math
from dataclasses import dataclass, replace

import numpy as np

from sandbox import Array, Camera, Frame, Picture, Render, Rendered, Scene, Size, bvh_boxes, unit
from sandbox.draw import ACCENT, WARM, Pen, Sketch

MOST_BOXES = 4000  # more could not be told apart


def bounding_spheres(scene: Scene) -> list[tuple[Array, float]]:
    """The centre and radius of each. Only a scene with too few triangles for a tree has any."""
    if not scene.render.bvh:
        return []
    cubes = bvh_boxes(scene, 0, of="spheres")
    return [((low + high) / 2, float(high[0] - low[0]) / 2) for low, high in cubes]


def silhouette(camera: Camera, centre: Array, radius: float) -> Array | None:
    """The circle where lines of sight touch the sphere. None if the eye is inside it."""
    to_eye = camera.position() - (camera.target if camera.height else centre)
    sine = 0.0 if camera.height else radius / max(float(np.linalg.norm(to_eye)), radius)
    if sine >= 1:
        return None
    axis = unit(to_eye)
    across = unit(np.cross(axis, np.eye(3)[abs(axis).argmin()]))
    angles = np.linspace(0, math.tau, 97)[:, None]
    ring = np.cos(angles) * across + np.sin(angles) * np.cross(axis, across)
    return centre + radius * (sine * axis + math.sqrt(1 - sine**2) * ring)


def _count(number: int, one: str, many: str) -> str:
    return f"{number:,} {one if number == 1 else many}"


@dataclass(frozen=True)
class Boxes(Picture):
    """One level of the hierarchy, and any bounding spheres, over the scene."""

    scene: Scene
    level: int

    def area(self) -> Size:
        return self.scene.image.size

    def render(self, size: Size) -> Frame:
        scene, notes = self.scene, []
        sketch, height = Sketch(scene.camera, self.area()), self.area()[1]
        if scene.render.bvh and len(bvh_boxes(scene, 1)):
            boxes = bvh_boxes(scene, self.level)
            pen = Pen(WARM + "c0", height / (300 if len(boxes) < 100 else 700))
            sketch.boxes(boxes[:: 1 + len(boxes) // MOST_BOXES], pen)
            thinned = ", not all drawn" if len(boxes) >= MOST_BOXES else ""
            notes.append(f"level {self.level}: {_count(len(boxes), 'box', 'boxes')}{thinned}")
        if spheres := bounding_spheres(scene):
            for centre, radius in spheres:
                if (circle := silhouette(scene.camera, centre, radius)) is not None:
                    sketch.line(circle, Pen(ACCENT, height / 300))
            count = _count(len(spheres), "bounding sphere", "bounding spheres")
            notes.append(f"{count}: too few triangles for a tree")
        reason = "Too few shapes for a tree" if scene.render.bvh else "The BVH is off"
        note = "; ".join(notes) or f"{reason}: every ray tests every shape"
        plain = Render(renderer="ray", depth=3, shadows=False)  # deep enough to see through glass
        frame = sketch.drawing(Rendered(scene.but(render=plain))).render(size)
        return Frame(frame.pixels, frame.seconds, note=note)


@dataclass(frozen=True)
class Tests(Rendered):
    """The heat map of tests per ray. Its note names the discs that bounding spheres leave."""

    def render(self, size: Size) -> Frame:
        frame = super().render(size)
        if not bounding_spheres(self.scene):
            return frame
        return replace(frame, note=f"Discs are bounding spheres. {frame.note}")
