"""Which object is under the pointer."""

import numpy as np

from sandbox.geometry.transforms import Array, transform_points, unit
from sandbox.render.canvas.sketch import Sketch
from sandbox.render.prepared.world import World, own_world
from sandbox.scene.editing import parent_matrix, walk
from sandbox.scene.scene import Scene


def object_at(scene: Scene, place: tuple[float, float], size: tuple[float, float]) -> str | None:
    """The path of the nearest object that appears at `place` in a picture of `size`."""
    camera = scene.camera
    point, direction = Sketch(camera, size).ray(*place)
    ahead = -camera.view_matrix()[2, :3]
    origin = point - direction * ((point - camera.position()) @ ahead) / (direction @ ahead)
    nearest, found = np.inf, None
    for path, thing in walk(scene.objects):
        matrix = parent_matrix(scene, path) @ thing.transform.matrix()
        if not np.linalg.det(matrix):
            continue
        world, inverse = own_world(thing.but(children=())), np.linalg.inv(matrix)
        start = world.from_scene(transform_points(inverse, origin))
        t = _first_hit(world, start, inverse[:3, :3] @ direction / world.scale)
        if t < nearest:
            nearest, found = t, path
    return found


def _first_hit(world: World, origin: Array, direction: Array) -> float:
    """Möller and Trumbore's test, on all the triangles at once."""
    if np.linalg.norm(np.cross(origin, unit(direction))) > 1.8:  # the world is within ±1
        return np.inf
    mesh = world.triangles_only
    a, b, c = (mesh.positions[corner] for corner in mesh.triangles.T)
    p, q = np.cross(direction, c - a), np.cross(origin - a, b - a)
    with np.errstate(all="ignore"):
        inverse = 1 / np.einsum("ij,ij->i", b - a, p)
        beta, gamma = np.einsum("ij,ij->i", origin - a, p) * inverse, q @ direction * inverse
        t = np.einsum("ij,ij->i", c - a, q) * inverse
        is_hit = (np.minimum(beta, gamma) >= -1e-9) & (beta + gamma <= 1 + 1e-9) & (t > 0)
    return float(t.min(where=is_hit, initial=np.inf))
