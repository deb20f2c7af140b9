"""A scene of random triangles, to time the rasterisers with."""

import math
from functools import lru_cache

import numpy as np

from sandbox.geometry.mesh import Mesh
from sandbox.geometry.transforms import Array, unit
from sandbox.params.declaring import Params, integer, number, toggle
from sandbox.params.kinds import ParameterError
from sandbox.params.state import Image, Size
from sandbox.scene.camera import Camera
from sandbox.scene.lights import Light, Lighting
from sandbox.scene.materials import Material
from sandbox.scene.objects import Object
from sandbox.scene.scene import Render, Scene

_MOST_AREA = 2e9  # count · across²: OpenGL draws in the window's thread, which must not stall long
_COVERED = 0.9  # of the picture's width and height, at a constant area


class RandomTriangles(Params):
    count: int = integer(20_000, 1, 500_000, log=True, help="How many triangles there are.")
    across: float = number(
        25, 1, 2000, slider=(2, 500), log=True, unit="px", help="The length of a typical side.",
        when=lambda triangles: not triangles.constant_area,
    )  # fmt: skip
    constant_area: bool = toggle(
        False, help="The triangles tile one rectangle, so more of them means smaller ones."
    )
    seed: int = integer(1, 0, 9999, keyframes=False, help="Each number gives other triangles.")

    def check(self) -> None:
        if not self.constant_area and self.count * self.across**2 > _MOST_AREA:
            most = int(_MOST_AREA / self.across**2)
            problem = f"at {self.across:g} pixels across, the limit is {most:,} triangles"
            raise ParameterError(problem, "count")

    def mesh(self, size: Size) -> Mesh:
        return (_tiling if self.constant_area else _scattered)(self, size)

    def scene(self, image: Image) -> Scene:
        """Lit and Gouraud shaded, in a parallel view in which one unit is one pixel."""
        width, height = image.size
        reach = math.hypot(width, height) + self.across
        return Scene(
            image=image,
            render=Render(shading="gouraud"),
            camera=Camera(eye=(0, 0, reach), height=height),
            lighting=Lighting().but(ambient=0.3),
            lights=(Light(position=(-0.4 * reach, 0.5 * reach, reach)).but(intensity=0.8),),
            materials={"paint": Material().but(diffuse=1, ambient=1, specular=0.3, shininess=20)},
            objects=(Object(geometry=self.mesh(image.size), material="paint"),),
        )


@lru_cache(maxsize=8)
def _scattered(triangles: RandomTriangles, size: Size) -> Mesh:
    """Roughly equilateral, at any depth and tilt, facing either way, and in no order."""
    random, count = np.random.default_rng(triangles.seed), triangles.count
    centres = random.uniform(-0.5, 0.5, (count, 1, 3)) * [*size, min(size)]
    facing = random.choice([-1, 1], (count, 1))
    start = random.random((count, 1))
    thirds = (np.arange(3) + 0.4 * random.random((count, 3))) / 3
    turns = start + facing * thirds  # where the corners lie round the centre
    offsets = np.cos(math.tau * turns), np.sin(math.tau * turns), random.random((count, 3)) - 0.5
    corners = centres + np.stack(offsets, axis=2) * triangles.across / math.sqrt(3)
    return _painted(corners, facing, random)


@lru_cache(maxsize=8)
def _tiling(triangles: RandomTriangles, size: Size) -> Mesh:
    """A rectangle cut into strips, and each strip into triangles that point up and down in turn.
    It needs two triangles at least."""
    random, count = np.random.default_rng(triangles.seed), max(triangles.count, 2)
    rows = min(max(round(math.sqrt(count / 2 * size[1] / size[0])), 1), count // 2)
    strips = []
    for row, length in enumerate(np.diff(np.arange(rows + 1) * count // rows)):
        # Corner k is on the strip's lower side if k is even. Each side runs from 0 to 1.
        k = np.arange(length + 2)
        last = (length + 1 - k % 2) // 2
        shifts = random.uniform(-0.3, 0.3, len(k)) * (k // 2 % last > 0)
        points = np.column_stack([(k // 2 + shifts) / last, (row + k % 2) / rows, 0 * k])
        first, is_odd = k[:length], k[:length] % 2
        strips.append(points[np.column_stack([first, first + 2 - is_odd, first + 1 + is_odd])])
    corners = (np.concatenate(strips) - (0.5, 0.5, 0)) * [*np.multiply(size, _COVERED), 0]
    return _painted(random.permutation(corners), np.ones((count, 1)), random)


def _painted(corners: Array, facing: Array, random: np.random.Generator) -> Mesh:
    count = len(corners)
    normals = unit(random.uniform(-0.6, 0.6, (count, 3, 3)) + facing[:, :, None] * [0, 0, 1])
    colours = 0.1 + 0.6 * random.random((count, 1, 3)) + 0.3 * random.random((count, 3, 3))
    return Mesh(
        corners, np.arange(3 * count), normals.reshape(-1, 3), colours=colours.reshape(-1, 3)
    )
