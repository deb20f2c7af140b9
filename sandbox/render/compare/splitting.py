"""The same scene with more triangles, to time a renderer with."""

from dataclasses import replace

import numpy as np

from sandbox.geometry.mesh import Mesh
from sandbox.geometry.quadrics import Quadric
from sandbox.geometry.transforms import Array
from sandbox.scene.objects import Object
from sandbox.scene.scene import Scene

# The corners of a triangle's four quarters, as weights of its own corners.
_POINTS = np.array([(2, 0, 0), (0, 2, 0), (0, 0, 2), (1, 1, 0), (0, 1, 1), (1, 0, 1)]) / 2
_QUARTERS = np.array([(0, 3, 5), (3, 1, 4), (5, 4, 2), (3, 4, 5)])


def split_triangles(scene: Scene, times: int = 1) -> tuple[Scene, int]:
    """With every triangle cut in four so many times, and how many there are then.

    No surface moves, so the picture stays the same. Exact shapes are not cut.
    """
    from sandbox.render.prepared.world import world_of

    world = world_of(scene.objects)
    objects, materials = list(map(_exact_shapes_of, scene.objects)), dict(scene.materials)
    for number, slot in enumerate(world.slots):
        triangles = world.mesh.triangles[world.mesh.part_numbers() == number]
        if len(triangles):
            positions = world.to_scene(world.mesh.positions)
            mesh = replace(world.mesh, positions=positions, triangles=triangles, parts=None)
            for _ in range(times):
                mesh = _quartered(mesh)
            name = f"split part {number}"
            materials[name] = scene.materials.get(*slot)
            objects.append(Object(geometry=mesh, material=name))
    split = scene.visible_part().but(objects=objects, materials=materials)
    return split, len(world.mesh.triangles) * 4**times


def _exact_shapes_of(thing: Object) -> Object:
    is_exact = any(isinstance(each, Quadric) for each in thing.surfaces())
    children = list(map(_exact_shapes_of, thing.children))
    return thing.but(
        shape=thing.shape if is_exact else None, mesh=None, geometry=None, children=children
    )


def _quartered(mesh: Mesh) -> Mesh:
    def at_points(values: Array) -> Array:
        return (_POINTS @ values[mesh.triangles]).reshape(-1, values.shape[1])

    normals, uvs, colours = (
        None if each is None else at_points(each) for each in (mesh.normals, mesh.uvs, mesh.colours)
    )
    triangles = 6 * np.arange(len(mesh.triangles))[:, None, None] + _QUARTERS
    return Mesh(at_points(mesh.positions), triangles, normals, uvs, colours)
