"""The four steps from scene to observer coordinates: the scene as it moves, and the matrices."""

import math

import numpy as np

from sandbox import Array, Camera, Rendered, Size, scaling, unit
from sandbox.draw import (
    ACCENT,
    BRIGHT,
    DIM,
    FAINT,
    WARM,
    Drawing,
    Pen,
    Shape,
    Sketch,
    Text,
    rectangle,
)
from sandbox.meshes import transform_points
from sandbox.viewing import four_points, scene_bounds

from .model import LEFT_HANDED, CameraScene, draw_frustum, veil
from .observer import ObserverSteps, observer_steps, vertical

_STAGE = 375, 250
_SLOT, _BOARD_HEIGHT = 140, 172  # the room for one matrix
_POINTS_WIDTH = 700
_CELL = 32, 21


def handedness(state: CameraScene) -> Array:
    """F: from the scene's right-handed coordinates to the chosen frame's. It is its own inverse."""
    return scaling([1, 1, -1 if state.steps.frame == LEFT_HANDED else 1])


def observer_of(state: CameraScene) -> Array:
    """The eye, the target and V, in the chosen frame."""
    camera = state.camera
    camera.view_matrix()  # refuses an eye on its target
    eye = camera.position()
    return [eye, camera.target, vertical(eye, camera.target, camera.up)] @ handedness(state)[:3, :3]


def steps_of(state: CameraScene) -> ObserverSteps:
    eye, target, upward = observer_of(state)
    if state.steps.frame == LEFT_HANDED:
        return observer_steps(target, eye, upward)
    return observer_steps(eye, target, upward)


def stage(state: CameraScene) -> Drawing:
    """The axes stand still, and the scene and its camera move as one."""
    flip, steps, progress = handedness(state), steps_of(state), state.steps.step
    motion = flip @ steps.product(progress) @ flip
    eye, target = transform_points(motion, np.array([state.camera.position(), state.camera.target]))
    radius = float(np.linalg.norm(np.ptp(scene_bounds(state), axis=0))) / 2
    travel_left = math.hypot(*steps.offset) * max(1 - progress, 0)
    size = max(0.85 * state.camera.distance(), radius) + 0.3 * travel_left
    centre, seen = (eye + 2 * target) / 4, state.steps.spectator
    spectator = Camera().but(
        eye=centre + size * seen.position(),
        target=centre + np.multiply(size, seen.target),
        fov=seen.fov,
    )
    sketch = Sketch(spectator, _STAGE)
    sketch.shapes.append(veil(_STAGE))
    sketch.axes(np.multiply(size, (0.6, 0.47, 0.6)), flip)  # y stays under the heading
    sketch.segments(np.outer([0, -1.3 * size], flip[2, :3]), Pen(ACCENT + "90", 1, (2, 4)))
    x, y = sketch.project((0, 0, 1.3 * size))
    if state.steps.frame == LEFT_HANDED and 0 < x < _STAGE[0] and y < _STAGE[1] - 20:
        # Under the axis, since the eye and its label end up on it.
        sketch.shapes.append(Text("−z, which was +z", (max(x, 54), y + 11), 12, ACCENT))
    draw_frustum(sketch, state, motion)
    upward = motion[:3, :3] @ flip[:3, :3] @ observer_of(state)[2]
    sketch.arrow(eye, eye + 0.3 * size * upward, Pen(WARM, 1.8), "V")
    for name, point, ink in (("eye", eye, WARM), ("target", target, BRIGHT)):
        sketch.dots(point, 3.5, ink)
        sketch.label(name, point, ink)

    heading = "Right-handed axes, as in the scene"
    if state.steps.frame == LEFT_HANDED:
        heading = "Left-handed axes: F has flipped z"
    sketch.shapes.append(Text(heading, (8, 12), 13, BRIGHT, anchor=(0, 0.5)))

    # Moving the spectator the other way gives the same picture, and leaves the meshes alone.
    back = np.linalg.inv(motion)
    camera = spectator.but(
        eye=transform_points(back, spectator.eye),
        target=transform_points(back, spectator.target),
        up=unit(back[:3, 1]),
    )
    scene = state.but(camera=camera, render=state.render.but(renderer="raster", samples=4))
    return Drawing(sketch.shapes, _STAGE, under=Rendered(scene), note=_caption(state))


def _caption(state: CameraScene) -> str:
    first, second = ("target", "eye") if state.steps.frame == LEFT_HANDED else ("eye", "target")
    start = "0. F flips z." if state.steps.frame == LEFT_HANDED else "Scene coordinates."
    return [
        f"{start} Drag the Step slider.",
        f"1. The {first} goes to the origin.",
        f"2. About y, the {second} goes to x = 0.",
        f"3. About x, the {second} goes on to −z.",
        "4. About z, V goes to +y.",
    ][math.ceil(state.steps.step)]


def board_size(state: CameraScene) -> Size:
    """It has M and the four steps, and F too if the frame is left-handed."""
    return _SLOT * (6 if state.steps.frame == LEFT_HANDED else 5), _BOARD_HEIGHT


def scene_to_observer(state: CameraScene) -> Array:
    """M, as far as the steps have gone. It takes the scene's own coordinates."""
    return steps_of(state).product(state.steps.step) @ handedness(state)


def board(state: CameraScene) -> Drawing:
    """The product and its factors. They act on a point from the right, so the first is last."""
    steps, progress, size = steps_of(state), state.steps.step, board_size(state)
    is_flipped = state.steps.frame == LEFT_HANDED
    angles = np.clip(progress - np.arange(1, 4), 0, 1) * steps[1:]
    turns = [f"R{axis}({_short(angle, 1)}°)" for axis, angle in zip("yxz", angles, strict=True)]
    names = ["T(−F · target)" if is_flipped else "T(−eye)", *turns]
    product = scene_to_observer(state)
    shapes = _matrix("M, so far", product, 0, BRIGHT)
    for index, (name, matrix) in enumerate(zip(names, steps.matrices(progress), strict=True)):
        ink = WARM if math.ceil(progress) == index + 1 else BRIGHT if progress > index else DIM
        shapes += _matrix(f"{index + 1}. {name}", matrix, 4 - index, ink)
    if is_flipped:
        shapes += _matrix("0. F: flip z", handedness(state), 5, BRIGHT if progress else WARM)
    signs = "=····" if is_flipped else "=···"
    shapes += [Text(sign, (_SLOT * n, 74), 14, DIM) for n, sign in enumerate(signs, 1)]
    eye, target, upward = observer_of(state) @ handedness(state)[:3, :3]  # as the scene has them
    moved = {"eye": [*eye, 1], "target": [*target, 1], "V": [*upward, 0]}
    for index, (name, point) in enumerate(moved.items()):
        words = f"M · {name} = {_vector(product[:3] @ point)}"
        shapes.append(Text(words, (size[0] * (index + 0.5) / 3, 146), 14))
    note = "OpenGL's frame is right-handed. After step 4, M is the look-at matrix"
    if is_flipped:
        note = "F turns the scene's right-handed coordinates into left-handed ones"
    return Drawing(shapes, size, note=note)


def screen_points(state: CameraScene) -> Drawing:
    """The same camera as a ray tracer takes it."""
    points = four_points(state.camera, state.image.size)
    shapes: list[Shape] = []
    for index, name in enumerate(["Eye", "Upper left", "Upper right", "Lower left"]):
        x = _POINTS_WIDTH * (index + 0.5) / 4
        shapes += [Text(name, (x, 16), 13, DIM), Text(_vector(points[index]), (x, 38), 14)]
    width, height = state.image.size
    return Drawing(
        shapes, (_POINTS_WIDTH, 56), note=f"The centres of the corner pixels, at {width}×{height}"
    )


def _matrix(title: str, values: Array, slot: int, ink: str) -> list[Shape]:
    (width, height), left, top = _CELL, _SLOT * slot + 6, 32
    shapes: list[Shape] = [
        rectangle(
            left, top, 4 * width, 4 * height, Pen(ink if ink == WARM else FAINT, 1), FAINT + "60"
        ),
        Text(title, (left + 2 * width, 17), 14, ink),
    ]
    for (row, column), value in np.ndenumerate(values):
        words, at = _short(value), (left + (column + 0.5) * width, top + (row + 0.5) * height)
        size = min(12, 51 / len(words))
        shapes.append(Text(words, at, size, DIM if words == "0" or ink == DIM else BRIGHT))
    return shapes


def _short(value: float, places: int = 2) -> str:
    return f"{round(value, places) + 0:.4g}".replace("-", "−")


def _vector(point: Array) -> str:
    return f"({', '.join(map(_short, point))})"
