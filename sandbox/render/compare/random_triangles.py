"""A scene of random triangles, to time the rasterisers with."""

import math
from functools import lru_cache

import numpy as np

from sandbox.geometry.mesh import Mesh
from sandbox.geometry.transforms import unit
from sandbox.params.declaring import Params, integer, number
from sandbox.params.kinds import ParameterError
from sandbox.params.state import Image, Size
from sandbox.scene.camera import Camera
from sandbox.scene.lights import Light, Lighting
from sandbox.scene.materials import Material
from sandbox.scene.objects import Object
from sandbox.scene.scene import Render, Scene

_MOST_AREA = 2e9  # count · across²: OpenGL draws in the window's thread, which must not stall long


class RandomTriangles(Params):
    count: int = integer(20_000, 1, 500_000, log=True, help="How many triangles there are.")
    across: float = number(
        25, 1, 2000, slider=(2, 500), log=True, unit="px", help="The length of a typical side."
    )
    seed: int = integer(1, 0, 9999, keyframes=False, help="Each number gives other triangles.")

    def check(self) -> None:
        if self.count * self.across**2 > _MOST_AREA:
            most = int(_MOST_AREA / self.across**2)
            problem = f"at {self.across:g} pixels across, the limit is {most:,} triangles"
            raise ParameterError(problem, "count")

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
            objects=(Object(geometry=_mesh(self, image.size), material="paint"),),
        )


@lru_cache(maxsize=8)
def _mesh(triangles: RandomTriangles, size: Size) -> Mesh:
    """Roughly equilateral, at any depth and tilt, facing either way, and in no order."""
    random, count = np.random.default_rng(triangles.seed), triangles.count
    centres = random.uniform(-0.5, 0.5, (count, 1, 3)) * [*size, min(size)]
    facing = random.choice([-1, 1], (count, 1))
    start = random.random((count, 1))
    thirds = (np.arange(3) + 0.4 * random.random((count, 3))) / 3
    turns = start + facing * thirds  # where the corners lie round the centre
    offsets = np.cos(math.tau * turns), np.sin(math.tau * turns), random.random((count, 3)) - 0.5
    corners = centres + np.stack(offsets, axis=2) * triangles.across / math.sqrt(3)
    normals = unit(random.uniform(-0.6, 0.6, (count, 3, 3)) + facing[:, :, None] * [0, 0, 1])
    colours = 0.1 + 0.6 * random.random((count, 1, 3)) + 0.3 * random.random((count, 3, 3))
    return Mesh(
        corners, np.arange(3 * count), normals.reshape(-1, 3), colours=colours.reshape(-1, 3)
    )
