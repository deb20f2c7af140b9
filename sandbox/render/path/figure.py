"""One of a pixel's paths, drawn over its scene as seen from somewhere else."""

import math
from functools import partial

import numpy as np

from sandbox.geometry.transforms import Array, rotation, transform_points, unit
from sandbox.kernels.tables import columns
from sandbox.render.canvas.shapes import ACCENT, BRIGHT, WARM, Pen
from sandbox.render.canvas.sketch import Sketch
from sandbox.render.core.explanation import Figure
from sandbox.render.core.pictures import Picture
from sandbox.render.path.film import new_film
from sandbox.render.path.inputs import Step
from sandbox.render.path.log import Segment
from sandbox.render.path.renderer import trace
from sandbox.render.prepared.renderer import PictureOf
from sandbox.render.prepared.stage import stage_of
from sandbox.render.ray.figure import BLOCKED, SHEET, over_scene, stride_of
from sandbox.scene.camera import Camera
from sandbox.scene.scene import Scene

_ASIDE = 35, -35, 22, -22, 13, -13, 6  # degrees
_WIDEST = 100  # field of view
_LABEL_ROOM = 18  # a ray that ends nearer than this to a number gets none
_OTHERS = "#b4bacb"


def path_figures(picture_of: PictureOf, scene: Scene, paths: list[list[Segment]]) -> list[Figure]:
    """They share a camera, so that the picture under them stays as it is."""
    camera = _showing(_onlooker(scene, paths), paths[0])
    drawn = partial(_picture, picture_of, scene, paths)
    return [Figure("Paths", partial(drawn, index), camera) for index in range(len(paths))]


def _onlooker(scene: Scene, paths: list[list[Segment]]) -> Camera:
    """From as far to one side as still shows the paths: in a room, the walls get in the way."""
    camera = scene.camera.but(
        eye=scene.camera.position(), turn=0, near=None, far=None, aspect=None, shift=(0, 0), skew=0,
        aperture=0,
    )  # fmt: skip
    right, up, _ = camera.view_matrix()[:3, :3]
    first, target = paths[0][0], np.array(camera.target)
    target += (first.end - target) / 4 * first.hits
    places = [each.end for path in paths for each in path if each.hits]
    places.sort(key=lambda place: place @ right)
    for degrees in _ASIDE:
        turn = rotation(degrees, up) @ rotation(-abs(degrees) / 4, right)
        eye = target + transform_points(turn, camera.eye - target)
        # The first hit must show. The outermost ones may be behind something that is near them.
        if not first.hits or (
            _clear_share(scene, eye, first.end) > 0.95
            and all(_clear_share(scene, eye, places[end]) > 0.7 for end in (0, -1))
        ):
            break
    return camera.but(eye=eye, target=target, fov=min(1.1 * camera.fov, _WIDEST))


def _showing(camera: Camera, path: list[Segment]) -> Camera:
    """Widened until the whole path shows, unless the scene would become small."""
    x, y, z = transform_points(camera.view_matrix(), np.array([each.end for each in path])).T
    slopes = np.maximum(abs(x) * SHEET[1] / SHEET[0], abs(y)) / np.maximum(-z, 1e-30)
    needed = 2 * math.degrees(math.atan(1.25 * slopes.max()))  # with room for the legend
    return camera.but(fov=min(max(camera.fov, needed), 1.6 * camera.fov, _WIDEST))


def _clear_share(scene: Scene, eye: Array, point: Array) -> float:
    """How much of the way to a point of a surface is free."""
    camera = Camera(fov=0.1, up=scene.camera.up).but(eye=eye, target=point)
    stage = stage_of(scene.but(camera=camera, render=scene.render.but(depth=1)), (1, 1))
    (log,) = trace(stage, new_film((1, 1)), 1, (0, 0))
    distance = columns(Step, log.steps[:1, :, 0].copy()).distance[0] * stage.world.scale
    return float(distance / camera.distance()) if distance >= 0 else 1


def _picture(
    picture_of: PictureOf,
    scene: Scene,
    paths: list[list[Segment]],
    chosen: int,
    camera: Camera | None,
) -> Picture:
    """The chosen path is whole. Of the others, only the way that each leaves the first hit."""

    def draw(sketch: Sketch) -> None:
        for path in paths[:chosen] + paths[chosen + 1 :]:
            for each in path[1:2]:
                way = each.end - each.start
                length = min(float(np.linalg.norm(way)), stride_of(scene) / 2)
                sketch.line([each.start, each.start + length * unit(way)], Pen(_OTHERS + "90", 0.7))
        for each in paths[chosen]:
            if each.light is not None:
                ink = WARM if each.sampled.any() else BLOCKED
                sketch.line([each.end, each.light], Pen(ink + "b0", 0.9, (4, 3)))
        for index, each in enumerate(paths[chosen]):
            width = 0.9 + 1.2 * min(float(each.throughput.max()), 1)
            sketch.arrow(each.start, each.end, Pen(ACCENT if index else BRIGHT, width))
        taken: list[Array] = []
        for number, each in enumerate(paths[chosen], 1):
            place = sketch.project(each.end)
            is_free = all(math.dist(place, other) > _LABEL_ROOM for other in taken)
            if is_free and np.isfinite(place).all():  # it is not behind the eye
                sketch.label(f"{number}", each.end, BRIGHT)
                taken.append(place)

    legend = {f"path {paths[chosen][0].sample + 1}": ACCENT, "the others": _OTHERS}
    legend |= {"to a light": WARM, "shadowed": BLOCKED}
    quick = scene.but(render=scene.render.but(samples=16, strategy="mis", bounce=None, clamp=4))
    return over_scene(picture_of, quick, camera, draw, legend)
