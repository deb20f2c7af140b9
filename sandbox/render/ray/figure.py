"""A pixel's ray tree, drawn over its scene as seen from somewhere else."""

from collections.abc import Callable, Mapping

import numpy as np

from sandbox.geometry.transforms import Array, rotation, transform_points, unit
from sandbox.render.canvas.drawing import Drawing
from sandbox.render.canvas.shapes import ACCENT, BRIGHT, PAPER, WARM, Pen, Text, rectangle
from sandbox.render.canvas.sketch import Sketch
from sandbox.render.core.pictures import Picture
from sandbox.render.prepared.renderer import PictureOf
from sandbox.render.ray.tree import TracedRay
from sandbox.scene.camera import Camera
from sandbox.scene.scene import Scene

SHEET = 480, 360
BLOCKED = "#ff7a70"
_INKS = {"primary": BRIGHT, "reflected": ACCENT, "refracted": "#e39bff"}
_LEGEND = _INKS | {"to a light": WARM, "shadowed": BLOCKED}
_FAINT = 0.02  # a ray with a smaller share of the pixel gets no label, and shows no shadow rays


def stride_of(scene: Scene) -> float:
    """How much is drawn of a ray that has no end in sight."""
    return 0.2 * scene.camera.distance()


def _ends(ray: TracedRay, stride: float) -> tuple[Array, Array]:
    return ray.origin, ray.point.position if ray.point else ray.origin + stride * ray.direction


def tree_camera(scene: Scene, rays: list[TracedRay]) -> Camera:
    """Shows the rays that matter."""
    stride = stride_of(scene)
    places = [_ends(ray, stride)[1] for ray in rays if ray.point and ray.weight.max() > _FAINT]
    return from_aside(scene, *_ends(rays[0], stride), places)


def from_aside(scene: Scene, start: Array, end: Array, places: list[Array]) -> Camera:
    """Shows those places, and the end of the eye's ray, from a little above and to one side."""
    stride, (right, up, back) = stride_of(scene), scene.camera.view_matrix()[:3, :3]
    places = [*places, end - stride / 2 * unit(end - start)]
    centre = (np.min(places, axis=0) + np.max(places, axis=0)) / 2
    radius = max(np.linalg.norm(places - centre, axis=1).max(), 0.8 * stride)
    away = transform_points(rotation(50, up) @ rotation(-15, right), back)
    return scene.camera.but(
        eye=centre + 3 * radius * away, target=centre, fov=40, height=None, near=None, far=None,
        aspect=None, shift=(0, 0), skew=0, turn=0, aperture=0,
    )  # fmt: skip


def over_scene(
    picture_of: PictureOf,
    scene: Scene,
    camera: Camera | None,
    draw: Callable[[Sketch], None],
    legend: Mapping[str, str],
) -> Picture:
    """The scene from that camera, dimmed, with lines drawn over it and a legend of their inks."""
    sketch = Sketch(camera or scene.camera, SHEET)
    sketch.shapes.append(rectangle(0, 0, *SHEET, fill=PAPER + "90"))
    draw(sketch)
    sketch.shapes.append(rectangle(0, SHEET[1] - 20, SHEET[0], 21, fill=PAPER))
    for index, (name, ink) in enumerate(legend.items()):
        place = (index + 0.5) * SHEET[0] / len(legend), SHEET[1] - 10
        sketch.shapes.append(Text(name, place, 13, ink))
    under = picture_of(scene.but(camera=sketch.camera))
    return Drawing(sketch.shapes, SHEET, under=under, note="Drag to orbit, scroll to come closer")


def ray_figure(
    picture_of: PictureOf, scene: Scene, rays: list[TracedRay], camera: Camera | None
) -> Picture:
    def draw(sketch: Sketch) -> None:
        stride, shares = stride_of(scene), np.array([(r.weight * r.local).sum() for r in rays])
        shares /= shares.sum() or 1
        for number, (ray, share) in enumerate(zip(rays, shares, strict=True), 1):
            (start, end), ink = _ends(ray, stride), _INKS.get(ray.kind, BRIGHT)
            weight = min(float(ray.weight.max()), 1)
            sketch.arrow(start, end, Pen(ink + "60" * (weight < _FAINT), 1 + 1.6 * weight))
            if share > _FAINT or number == 1:
                _shadow_rays(sketch, ray, stride)
                sketch.label(f"{number}: {share:.0%}", end, ink)

    plain = scene.render.but(samples=4, depth=min(scene.render.depth, 4))
    return over_scene(picture_of, scene.but(render=plain), camera, draw, _LEGEND)


def _shadow_rays(sketch: Sketch, ray: TracedRay, stride: float) -> None:
    if not (point := ray.point):
        return
    for light in point.lights:
        if light.to_light @ point.normal > 0 and light.strength:
            end = point.position + unit(light.to_light) * min(light.distance, stride)
            ink = WARM if light.unshadowed.any() else BLOCKED
            sketch.line([point.position, end], Pen(ink + "c0", 1, (4, 3)))
