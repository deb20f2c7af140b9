"""The lab's state, and the camera's view volume as lines."""

from functools import lru_cache

import numpy as np

from sandbox import (
    XYZ,
    Array,
    Camera,
    Image,
    Params,
    Scene,
    Size,
    choice,
    group,
    number,
    toggle,
    vector,
)
from sandbox.draw import BRIGHT, PAPER, WARM, Pen, Shape, Sketch, rectangle

LEFT_HANDED = "left-handed"


def _is_shown(steps: "Steps") -> bool:
    return steps.shown


class Steps(Params):
    shown: bool = toggle(
        False, label="Four steps",
        help="Show the four steps from scene to observer coordinates.",
    )  # fmt: skip
    step: float = number(
        0, 0, 4, when=_is_shown, help="1 translates; 2, 3 and 4 turn about y, x and z."
    )
    frame: str = choice(
        LEFT_HANDED, [LEFT_HANDED, "opengl"], when=_is_shown,
        help="The left-handed one flips z, has the target at the origin and looks along +z. "
        "OpenGL's has the eye there and looks along −z.",
    )  # fmt: skip
    spectator: Camera = group(
        Camera(eye=(2.3, 1.7, 2.9), fov=19), advanced=True, when=_is_shown,
        help="Where the steps are watched from, in sizes of the scene.",
    )  # fmt: skip


class Elevations(Params):
    include: XYZ | None = vector(
        None, unset="the scene's box alone", start=(0, 0, 0), keyframes=False,
        help="A point that the three views take in, besides the scene's box.",
    )  # fmt: skip
    zoom: float = number(1, 0.001, 1000, slider=(0.1, 4), log=True, help="At 1 they fit tightly.")


class CameraScene(Scene):
    image: Image = group(Image().but(size=(900, 600), background=PAPER))
    steps: Steps = group(Steps(), label="Observer transform")
    elevations: Elevations = group(Elevations(), label="Front, top and side")


def veil(size: Size) -> Shape:
    """Dims the scene, so that the lines over it stand out."""
    return rectangle(-1, -1, size[0] + 2, size[1] + 2, fill=PAPER + "38")


@lru_cache(maxsize=2)
def screen_corners(camera: Camera, size: Size) -> Array:
    """The picture's corners, clockwise from its top left, on the plane through the target."""
    width, height = size
    corners = [(0, 0), (width, 0), (width, height), (0, height)]
    return np.array([camera.point_at(each, size, camera.target) for each in corners])


def draw_frustum(sketch: Sketch, state: Scene, matrix: Array | None = None) -> None:
    """From the eye to the screen, with a notch on the screen's top edge; moved by `matrix`."""
    camera, screen = state.camera, screen_corners(state.camera, state.image.size)
    eye, target = camera.position(), np.array(camera.target)
    starts = screen + eye - target if camera.height else np.tile(eye, (4, 1))
    top, side, rise = screen[:2].mean(axis=0), screen[1] - screen[0], screen[0] - screen[3]
    notch = top + np.array([-0.03 * side, 0.06 * rise, 0.03 * side])
    points = np.vstack([starts, screen, notch, eye, target])
    if matrix is not None:
        points = points @ matrix[:3, :3].T + matrix[:3, 3]
    starts, screen, notch, sight = np.split(points, [4, 8, 11])
    sketch.polygon(screen, WARM + "0c")
    sketch.polygon(notch, WARM)
    sketch.line(screen, Pen(WARM, 1.2), closed=True)
    sketch.line(starts, Pen(WARM + "b0", 1), closed=True)
    sketch.segments(np.stack([starts, screen], axis=1), Pen(WARM + "b0", 1.1))
    sketch.segments(sight, Pen(BRIGHT, 1.3, (5, 4)))
