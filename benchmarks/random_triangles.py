"""The software rasteriser against OpenGL on random lit Gouraud triangles, with the depth test."""

from collections.abc import Iterator
from dataclasses import replace

from benchmarks.lit_mesh import against_opengl
from benchmarks.measure import Figure, Options
from sandbox import Camera, Image, Light, Scene
from sandbox.pipeline import RandomTriangles

SIZE = 1280, 720
# Pixels across, count, and target. The triangles cover the picture about 1.5, 9 and 60 times.
CASES = ((4, 200_000, 5), (20, 50_000, 3), (400, 1_000, 3))


def figures(options: Options) -> Iterator[Figure]:
    for across, count, target in CASES:
        scene = RandomTriangles(count=count, across=across).scene(Image(size=SIZE))
        name = f"{count:,} triangles {across} px across, 1280×720"
        yield against_opengl(name, scene, SIZE, target)
        yield against_opengl(
            "  as a soup in perspective, three lights", soup(scene, across), SIZE, target
        )


def soup(scene: Scene, across: float) -> Scene:
    """Pressed into a slab as deep as the triangles are wide, so that they cut one another."""
    (thing,) = scene.objects
    assert thing.geometry
    corners = thing.geometry.positions.reshape(-1, 3, 3).copy()
    corners[:, :, 2] -= corners[:, :, 2].mean(axis=1, keepdims=True) * (1 - 0.5 * across / SIZE[1])
    mesh = replace(thing.geometry, positions=corners.reshape(-1, 3))
    places = (-900, 800, 1500), (1200, 300, 900), (0, -1100, 1200)
    return scene.but(
        objects=[thing.but(geometry=mesh)],
        camera=Camera(eye=(200, 100, 1000), fov=40),
        lights=[Light().but(position=place, intensity=0.4) for place in places],
    )
