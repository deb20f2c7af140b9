"""The first pass of shadow mapping: the scene's depths, as a light sees them."""

import math
from functools import lru_cache

import numpy as np

from sandbox import XYZ, Array, Camera, Light, Mesh, Object, Render, Rendered, Scene, look_at

from .algorithm import Face

_WIDEST_SPOT = 70  # degrees from the axis; one flat map would waste its texels on a wider cone
_DEPTH_RATIO = 200  # of the far plane to the near one
ROUGH_CUBE = 192  # texels along a face's side that are enough for a small picture
# Each face's direction and up vector, so that they unfold into a cross.
CUBE = {
    "−x": ((-1, 0, 0), (0, 1, 0)),
    "−z": ((0, 0, -1), (0, 1, 0)),
    "+x": ((1, 0, 0), (0, 1, 0)),
    "+z": ((0, 0, 1), (0, 1, 0)),
    "+y": ((0, 1, 0), (0, 0, 1)),
    "−y": ((0, -1, 0), (0, 0, -1)),
}


@lru_cache(maxsize=8)
def faces_of(light: Light, mesh: Mesh) -> tuple[Face, ...]:
    """A parallel view for a directional light, a perspective for a spot, and else a cube."""
    direction = light.direction
    if light.kind == "directional":
        axes = _axes(direction, (0, 1, 0))
        seen = mesh.positions @ np.transpose(axes)
        low, high = seen.min(axis=0), seen.max(axis=0)
        margin = 0.02 * float(max(high - low))
        origin = np.append((low + high)[:2] / 2, low[2] - 2 * margin) @ axes
        half_width, far = max((high - low)[:2]) / 2 + margin, high[2] - low[2] + 3 * margin
        return (Face(tuple(origin.tolist()), *axes, float(half_width), True, margin, float(far)),)

    far = 1.01 * float(np.linalg.norm(mesh.positions - light.position, axis=1).max())
    views, half_width = [_axes(*each) for each in CUBE.values()], 1.0
    if light.kind == "spot" and light.cutoff <= _WIDEST_SPOT and any(direction):
        views = [_axes(direction, (0, 1, 0))]
        half_width = math.tan(math.radians(max(light.cutoff, 0.1)))
    return tuple(
        Face(light.position, *axes, half_width, False, far / _DEPTH_RATIO, far) for axes in views
    )


@lru_cache(maxsize=16)
def _axes(forward: XYZ, up: XYZ) -> tuple[XYZ, XYZ, XYZ]:
    """Right, up and forward."""
    right, upward, back = look_at((0, 0, 0), forward, up)[:3, :3]
    return tuple(right.tolist()), tuple(upward.tolist()), tuple((-back).tolist())


@lru_cache(maxsize=32)
def camera_of(face: Face) -> Camera:
    return Camera().but(
        eye=face.origin, target=np.add(face.origin, face.forward), up=face.up,
        fov=40 if face.is_parallel else 2 * math.degrees(math.atan(face.half_width)),
        height=2 * face.half_width if face.is_parallel else None, near=face.near, far=face.far,
    )  # fmt: skip


def clip_matrix(face: Face) -> Array:
    """From the world to the light's clip coordinates."""
    camera = camera_of(face)
    return camera.projection_matrix((1, 1), face.near, face.far) @ camera.view_matrix()


@lru_cache(maxsize=4)
def depths_of(light: Light, mesh: Mesh, side: int) -> tuple[Array, ...]:
    """For each face, the nearest surface's depth at each texel's centre, or infinity."""
    scene = Scene(render=Render(lit=False), objects=(Object(geometry=mesh),))
    maps = []
    for face in faces_of(light, mesh):
        x, y, z = np.inner([face.right, face.up, face.forward], mesh.positions - face.origin)
        edge = face.half_width * (1 if face.is_parallel else z)
        if any((beyond > edge).all() for beyond in (x, -x, y, -y)):  # nothing is in its view
            maps.append(np.full((side, side), np.inf, np.float32))
            continue
        depths = Rendered(scene.but(camera=camera_of(face)), "depth").render((side, side)).values
        maps.append(np.ascontiguousarray(depths, np.float32))
    return tuple(maps)
