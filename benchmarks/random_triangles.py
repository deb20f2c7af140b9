"""The software rasteriser against OpenGL on random lit Gouraud triangles, with the depth test."""

from collections.abc import Iterator

from benchmarks.lit_mesh import against_opengl
from benchmarks.measure import Figure, Options
from sandbox import Image
from sandbox.pipeline import RandomTriangles

SIZE = 1280, 720
# Pixels across, count, and target. The triangles cover the picture about 1.5, 9 and 60 times.
CASES = ((4, 200_000, 3), (20, 50_000, 2), (400, 1_000, 1.2))


def figures(options: Options) -> Iterator[Figure]:
    for across, count, target in CASES:
        scene = RandomTriangles(count=count, across=across).scene(Image(size=SIZE))
        name = f"{count:,} triangles {across} px across, 1280×720"
        yield against_opengl(name, scene, SIZE, target)
