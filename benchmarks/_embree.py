"""Closest hits on one thread, by our BVH and by Embree's, for the same rays.

Both get their rays packed before the clock starts, and are called from a compiled loop. Embree is
tried with single rays and with packets of 8 and 16, and its best time counts.
"""

from collections.abc import Iterator

import numpy as np

from benchmarks._embree_calls import Embree, find_embree
from benchmarks.measure import Figure, milliseconds
from sandbox import Array, Mesh, Object, unit
from sandbox.kernels.compiler import as_bool, kernel
from sandbox.kernels.lanes import WIDTH, broadcast
from sandbox.kernels.tables import columns, new_lanes_table, read, store
from sandbox.kernels.tasks import new_queue
from sandbox.render.prepared.world import world_of
from sandbox.render.ray.rays import MISS, Ray
from sandbox.render.ray.targets import SceneGeometry, build_geometry, first_hit
from sandbox.render.ray.triangles import Traversal

_SIDE = 1000


@kernel
def _cast(targets: SceneGeometry, traversal: Traversal, rays: Array, found: Array) -> None:
    for row in range(len(rays)):
        hit = first_hit(targets, traversal, read(Ray, rays, row), broadcast(MISS), as_bool(False))
        store(found, row * WIDTH, hit.primitive)


def against_embree(name: str, mesh: Mesh) -> Iterator[Figure]:
    if not (library := find_embree()):
        print("  skipped: embreex, which carries Embree's library, is not installed")
        return
    world = world_of((Object(geometry=mesh),))
    built, theirs = build_geometry(world, True), Embree(library, world.mesh)
    random = np.random.default_rng(0)
    low, high = world.mesh.bounds()
    # In blocks of 4×4 pixels, so that a packet's rays are neighbours, as in a renderer.
    x, y = (
        grid.reshape(_SIDE // 4, 4, _SIDE // 4, 4).swapaxes(1, 2)
        for grid in np.meshgrid(*np.linspace(low[:2], high[:2], _SIDE).T)
    )
    kinds = {  # where the rays start, and what they aim at
        "camera": (
            np.tile([0.0, 0, 3], (x.size, 1)),
            np.column_stack([x.ravel(), y.ravel(), 0 * x.ravel()]),
        ),
        "random": (
            2 * unit(random.normal(size=(x.size, 3))),
            random.uniform(low, high, (x.size, 3)),
        ),
    }

    def race(kind: str, origins: Array, directions: Array) -> Figure:
        rays, found = new_lanes_table(Ray, len(origins) // WIDTH), np.empty(len(origins), np.int32)
        ray, traversal = columns(Ray, rays), built.new_traversal(new_queue(1))
        ray.origin[:], ray.direction[:] = (
            a.reshape(-1, WIDTH, 3).swapaxes(1, 2) for a in (origins, directions)
        )
        ray.t_max[:] = 1e9
        modes = {
            width: theirs.packed(origins, directions, width, kind == "camera")
            for width in (1, 8, 16)
        }
        ours, *others = milliseconds(
            lambda: _cast(built.targets, traversal, rays, found), *modes.values(), rounds=5
        )
        best, width = min(zip(others, modes, strict=True))
        if (same := (found == modes[width]()).mean()) < 0.999:
            raise AssertionError(f"only {same:.2%} of the rays hit the same triangle")
        title, remark = f"{name}: a million {kind} rays", f"{width} at a time, {same:.3%} agree"
        return Figure(title, ours, 1, "ms", "Embree", best, remark)

    for kind, (origins, aims) in kinds.items():
        yield race(kind, origins.astype(np.float32), unit(aims - origins).astype(np.float32))
