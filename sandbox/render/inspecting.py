"""What the renderers make of a scene, for a lab that shows it from close up."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from sandbox.geometry.mesh import Mesh
from sandbox.geometry.transforms import Array
from sandbox.render.core.same import Same
from sandbox.render.prepared.world import World, world_of
from sandbox.scene.maps import Map
from sandbox.scene.materials import Material
from sandbox.scene.scene import Scene


def scene_mesh(scene: Scene) -> tuple[Mesh, list[Material]]:
    """All the triangles that a rasteriser draws, and the material of each of the mesh's parts."""
    world = world_of(scene.objects)
    return world.derive(_in_scene)[0], [scene.materials.get(*slot) for slot in world.slots]


def _in_scene(world: World) -> Mesh:
    mesh = world.triangles_only
    return replace(mesh, positions=world.to_scene(mesh.positions))


def mipmap(given: Map) -> list[Array]:
    """A map's picture and its halves down to one texel, as RGBA bytes. Empty if it has none."""
    from sandbox.render.prepared.textures import texels_of

    texels = texels_of(given)
    return [] if texels is None else _levels(Same(texels))


@lru_cache(maxsize=8)
def _levels(picture: Same) -> list[Array]:
    from sandbox.render.prepared.textures import mip_levels

    return mip_levels(np.ascontiguousarray(picture.array))
