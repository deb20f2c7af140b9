"""The world from outside: the camera, its view volume and the projectors."""

from contextlib import suppress
from functools import lru_cache

import numpy as np

from sandbox import Array, Handle, InputError, Object, scaling, translation
from sandbox.draw import ACCENT, BRIGHT, DIM, WARM, Drawing, Pen, Sketch
from sandbox.viewing import (
    clip_triangles,
    draw_camera,
    draw_volume,
    point_gizmo,
    project_points,
    volume_corners,
)

from .curved import curved_world
from .handles import lens_handles, pose_handles
from .model import SHEET, Rig, Viewing
from .picture import ELEVATIONS, EYE_INKS, eyes_of, seen
from .plane import foot_of, with_foot
from .scenery import EDGES, model_of, thing_of
from .tiles import draw_tiles

_CUBE_RADIUS = 1.7  # at which the canonical cube is drawn


def world_of(state: Viewing, rig: Rig | None) -> tuple[Drawing, list[Handle]]:
    """With no `rig` there is no view volume, but the model and the camera are still shown."""
    sketch, thing = Sketch(state.spectator, SHEET), None
    if state.subject == "curved surface" and state.pose.eye != state.pose.target:
        handles = curved_world(sketch, state)
        return sketch.drawing(seen(state, state.spectator), "The surface, round the eye"), handles
    if rig is None:
        handles = _camera_alone(sketch, state)
        return sketch.drawing(seen(state, state.spectator), "There is no view volume"), handles
    handles = []
    if state.subject == "normalisation":
        thing = _normalisation(sketch, state, rig)
    elif state.subject == "any plane":
        handles = _any_plane(sketch, state, rig)
    else:
        sketch.axes(2.2)
        _volumes(sketch, state, rig)
        handles = lens_handles(sketch, state, rig)
    if state.subject != "any plane":
        draw_camera(sketch, rig.view, 0.02 * state.spectator.distance())
        handles += pose_handles(sketch, state, rig.view)
    return sketch.drawing(seen(state, state.spectator, thing), "The camera, from outside"), handles


def _camera_alone(sketch: Sketch, state: Viewing) -> list[Handle]:
    sketch.axes(2.2)
    if state.subject != "any plane":
        with suppress(InputError):  # an eye on its target has no view matrix
            view = state.pose.camera().view_matrix()
            draw_camera(sketch, view, 0.02 * state.spectator.distance())
            return pose_handles(sketch, state, view)
    return point_gizmo(sketch, state.pose.eye, "pose.eye", "Eye", icon="eye")


def _volumes(sketch: Sketch, state: Viewing, rig: Rig) -> None:
    if state.subject == "stereo" and not rig.lens.is_parallel():
        for eye, ink in zip(eyes_of(state, rig), EYE_INKS, strict=True):
            projection = eye.projection_matrix(SHEET, rig.lens.near, rig.lens.far)
            corners = draw_volume(sketch, projection @ eye.view_matrix(), ink)
            sketch.segments([(eye.eye, corner) for corner in corners[::2]], Pen(ink + "70", 1))
        return
    if state.subject == "four viewports":
        for name, camera in ELEVATIONS.items():
            draw_camera(sketch, camera.view_matrix(), 0.4, DIM)
            sketch.label(name, np.multiply(camera.eye, 1.2), DIM)
    corners = draw_volume(sketch, rig.projection @ rig.view)
    if not rig.lens.is_parallel():
        sketch.segments([(state.pose.eye, corner) for corner in corners[::2]], Pen(WARM + "60", 1))
    if state.subject == "tiles":
        draw_tiles(sketch, state, rig)
    elif state.guides.projectors:
        _projectors(sketch, state, rig.projection @ rig.view, -1)


def _projectors(sketch: Sketch, state: Viewing, to_clip: Array, depth: float) -> None:
    """From the model's main box to its image on the plane of this device z."""
    corners = model_of(state.model).corners
    device = project_points(to_clip, corners)
    is_ahead = corners @ to_clip[3, :3] + to_clip[3, 3] > 1e-6
    device[:, 2] = depth
    images = project_points(np.linalg.inv(to_clip), device)
    is_shown = is_ahead & (abs(device[:, :2]) < 1.5).all(axis=1)
    rays = np.stack([corners, images], axis=1)[is_shown]
    sketch.segments(rays, Pen(ACCENT + "a0", 0.9))
    if to_clip[3, :3].any():
        rays[:, 0] = state.pose.eye
        sketch.segments(rays, Pen(ACCENT + "50", 0.9))
    edges = EDGES.reshape(-1, 2)
    sketch.segments(images[edges[is_shown[edges].all(axis=1)]], Pen(BRIGHT, 1))


def _any_plane(sketch: Sketch, state: Viewing, rig: Rig) -> list[Handle]:
    to_clip, foot = rig.projection @ rig.view, foot_of(state)
    depth = project_points(to_clip, foot)[2]
    square = [(x, y, depth) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    sketch.axes(2.2)
    sketch.polygon(project_points(np.linalg.inv(to_clip), square), WARM + "28", Pen(WARM, 1))
    if state.guides.projectors:
        _projectors(sketch, state, to_clip, depth)
    sketch.label("COP", np.add(state.pose.eye, (0, 0.2, 0)))
    return [
        *point_gizmo(sketch, foot, with_foot, "The plane", WARM, axes=""),
        *point_gizmo(sketch, state.pose.eye, "pose.eye", "Centre of projection", icon="eye"),
    ]


def morph_matrix(rig: Rig, share: float) -> Array:
    """World to world, from no change to normalisation. Being a matrix, it keeps lines straight.

    The cube is drawn in the middle of the volume, with z reversed: device z grows with depth.
    """
    middle = (rig.lens.near + rig.lens.far) / 2
    normalise = rig.projection / (rig.projection[3] @ (0, 0, -middle, 1))
    place = translation((0, 0, -middle)) @ scaling(np.multiply((1, 1, -1), _CUBE_RADIUS))
    blend = (1 - share) * np.eye(4) + share * place @ normalise
    return np.linalg.inv(rig.view) @ blend @ rig.view


def _normalisation(sketch: Sketch, state: Viewing, rig: Rig) -> Object:
    to_clip, morph = rig.projection @ rig.view, morph_matrix(rig, state.morph)
    before = volume_corners(to_clip)
    after = project_points(morph_matrix(rig, 1), before)
    sketch.segments(before[EDGES], Pen(WARM + "40", 1))
    sketch.segments(after[EDGES], Pen(ACCENT, 1))
    corners = project_points(morph, before)
    sketch.polygon(corners[[0, 4, 6, 2]], WARM + "20")
    sketch.segments(corners[EDGES], Pen(WARM, 1))
    sketch.label("(−1, −1, −1)", after[0], ACCENT)
    sketch.label("(1, 1, 1)", after[7], ACCENT)
    return _morphed(state.model, tuple(to_clip.flat), tuple(morph.flat))


@lru_cache(maxsize=4)
def _morphed(model: str, to_clip: tuple[float, ...], morph: tuple[float, ...]) -> Object:
    """What is inside the view volume, where −w ≤ x, y, z ≤ w, distorted along with it."""
    rows = np.reshape(to_clip, (4, 4))
    planes = np.vstack([rows[3] + rows[:3], rows[3] - rows[:3]])
    triangles = clip_triangles(model_of(model).triangles, planes)
    triangles[:, :, :3] = project_points(np.reshape(morph, (4, 4)), triangles[:, :, :3])
    return thing_of(triangles)
