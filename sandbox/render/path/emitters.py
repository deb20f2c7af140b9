"""Tables for picking a glowing surface, or a part of the sky, in proportion to its light."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from PIL import Image

from sandbox.geometry.quadrics import Form
from sandbox.geometry.transforms import Array, unit
from sandbox.kernels.lanes import Vec3
from sandbox.kernels.tables import Index, columns, pack
from sandbox.render.core.same import Same
from sandbox.render.prepared.lighting import Surface
from sandbox.render.prepared.mesh_tables import Triangle, Vertex
from sandbox.render.prepared.sky import SkyTexel, SkyUniforms
from sandbox.render.prepared.stage import Stage
from sandbox.render.ray.quadrics import QuadricData
from sandbox.render.ray.targets import SceneGeometry

_MOST_CELLS = 256, 128  # of the grid over the sky


class Emitter(NamedTuple):
    """A triangle; or for a quadric, only `radiance` and `primitive`."""

    a: Vec3
    ab: Vec3
    ac: Vec3
    normal: Vec3
    radiance: Vec3
    primitive: Index


class Emitters(NamedTuple):
    table: Array
    steps: Array  # the chance of each, added up from 0 to 1
    # For every primitive: a triangle's chance over its area, or a quadric's chance.
    densities: Array
    sky_rows: Array  # steps, as above, for the rows of a grid over the sky; empty without one
    sky_cells: Array  # and within each row


def emitters_of(stage: Stage, targets: SceneGeometry) -> Emitters:
    surface = columns(Surface, stage.material_table.surfaces)
    glows = surface.emission.mean(axis=1).reshape(-1, 2).mean(axis=1) * surface.opacity[::2]
    tables = Same(targets.vertices), Same(targets.triangles), Same(targets.shapes)
    found = _surfaces(*tables, tuple(glows.tolist()), surface.emission[::2].tobytes())
    width, height, *_ = columns(SkyUniforms, stage.sky.uniforms)
    return Emitters(*found, *_sky_steps(Same(stage.sky.texels), int(width[0]), int(height[0])))


def _steps(weights: Array) -> Array:
    """Along the last axis. If all the weights are 0, they count as equal."""
    weights = np.where(weights.any(axis=-1, keepdims=True), weights, 1)
    sums = np.insert(np.cumsum(weights, axis=-1, dtype=float), 0, 0, axis=-1)
    return (sums / np.maximum(sums[..., -1:], 1e-300)).astype(np.float32)


@lru_cache(maxsize=4)
def _surfaces(
    vertices: Same, triangles: Same, shapes: Same, glows: tuple[float, ...], radiances: bytes
) -> tuple[Array, Array, Array]:
    triangle, shape = columns(Triangle, triangles.array), columns(QuadricData, shapes.array)
    materials = np.concatenate([triangle.material, shape.material])
    primitives = np.flatnonzero(np.take(glows, materials) > 0)
    flat, curved = np.split(primitives, [np.searchsorted(primitives, len(triangle.a))])
    positions = columns(Vertex, vertices.array).position
    a, b, c = (positions[corner[flat]].astype(float) for corner in triangle[:3])
    normals = np.cross(b - a, c - a)
    areas = np.linalg.norm(normals, axis=1) / 2
    index = curved - len(triangle.a)
    # A flat shape shines from both sides, and a closed one only outwards: half of its 4πr² counts.
    outlines = np.where(shape.form[index] == Form.DISC, np.pi, 2 * np.pi) * shape.size[index] ** 2
    steps = _steps(np.concatenate([areas, outlines]) * np.take(glows, materials[primitives]))
    densities = np.zeros(len(materials) + 1, np.float32)
    densities[primitives] = np.diff(steps) / np.concatenate(
        [areas.clip(1e-30), np.ones(len(index))]
    )
    rest = np.zeros((len(index), 3))
    table = pack(
        Emitter, len(primitives), a=np.vstack([a, rest]), ab=np.vstack([b - a, rest]),
        ac=np.vstack([c - a, rest]), normal=np.vstack([unit(normals), rest]),
        radiance=np.frombuffer(radiances, np.float32).reshape(-1, 3)[materials[primitives]],
        primitive=primitives,
    )  # fmt: skip
    return table, steps, densities


@lru_cache(maxsize=2)
def _sky_steps(texels: Same, width: int, height: int) -> tuple[Array, Array]:
    if not width:
        return np.zeros(0, np.float32), np.zeros((0, 0), np.float32)
    light = columns(SkyTexel, texels.array).light.mean(axis=1).reshape(height, width)
    # A texel's light spills into its neighbours, as `sky_towards` blends them.
    padded = np.pad(np.pad(light, ((1, 1), (0, 0)), "edge"), ((0, 0), (1, 1)), "wrap")
    padded = (padded[:-2] + 6 * padded[1:-1] + padded[2:]) / 8
    light = (padded[:, :-2] + 6 * padded[:, 1:-1] + padded[:, 2:]) / 8
    cells = np.asarray(Image.fromarray(light).resize(_MOST_CELLS, Image.Resampling.BOX), float)
    cells = cells + 0.01 * cells.mean()  # so that no direction is out of reach
    sines = np.sin((np.arange(len(cells)) + 0.5) * np.pi / len(cells))
    return _steps(cells.sum(axis=1) * sines), _steps(cells)
