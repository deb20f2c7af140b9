"""Closest hits on one thread, by our BVH and by Embree's, for the same rays."""

from collections.abc import Iterator

import numpy as np

from benchmarks.measure import Figure, milliseconds
from sandbox import Array, Mesh, Object, unit
from sandbox.render.kernels.compiler import as_bool, kernel
from sandbox.render.kernels.lanes import WIDTH, spread
from sandbox.render.kernels.tables import columns, new_lanes_table, read, store
from sandbox.render.kernels.tasks import new_queue
from sandbox.render.ray.rays import MISS, Ray
from sandbox.render.ray.targets import Targets, build_targets, first_hit
from sandbox.render.ray.triangles import Trail
from sandbox.render.world import world_of

_SIDE = 1000


@kernel
def _cast(targets: Targets, trail: Trail, rays: Array, found: Array) -> None:
    for row in range(len(rays)):
        hit = first_hit(targets, trail, read(Ray, rays, row), spread(MISS), as_bool(False))
        store(found, row * WIDTH, hit.primitive)


def against_embree(name: str, mesh: Mesh) -> Iterator[Figure]:
    try:
        from embreex import mesh_construction, rtcore_scene
    except ImportError:
        print("  skipped: embreex is not installed")
        return
    world = world_of((Object(geometry=mesh),))
    built, theirs = build_targets(world, True), rtcore_scene.EmbreeScene()
    positions = world.mesh.positions.astype(np.float32)
    mesh_construction.TriangleMesh(theirs, positions, world.mesh.triangles)

    random = np.random.default_rng(0)
    low, high = world.mesh.bounds()
    x, y = np.meshgrid(*np.linspace(low[:2], high[:2], _SIDE).T)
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
        ray, trail = columns(Ray, rays), built.new_trail(new_queue(1))
        ray.origin[:], ray.direction[:] = (
            a.reshape(-1, WIDTH, 3).swapaxes(1, 2) for a in (origins, directions)
        )
        ray.reach[:] = 1e9
        took = milliseconds(
            lambda: _cast(built.targets, trail, rays, found),
            lambda: theirs.run(origins, directions),
            rounds=5,
        )
        if (same := (found == theirs.run(origins, directions)).mean()) < 0.999:
            raise AssertionError(f"only {same:.2%} of the rays hit the same triangle")
        title = f"{name}: a million {kind} rays"
        return Figure(title, took[0], 1, "ms", "Embree", took[1], f"{same:.3%} agree")

    for kind, (origins, aims) in kinds.items():
        yield race(kind, origins.astype(np.float32), unit(aims - origins).astype(np.float32))
