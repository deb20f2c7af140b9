"""A curved projection by a rasteriser, which can only project on to planes.

It draws the six faces of a cube round the eye. Each pixel then looks its ray up in those.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from sandbox import Array, Explanation, Frame, Picture, Rendered, Scene, Size, Table, Term, look_at
from sandbox.pixels import sample, timed

from .surfaces import is_shown, ray_through

_FACES = ("right", "left", "top", "bottom", "back", "front")
# From eye coordinates to those of a camera that looks at each face.
_TURNS = np.array(
    [look_at((0, 0, 0), side * axis, (0, 1, 0))[:3, :3] for axis in np.eye(3) for side in (1, -1)]
)
_LARGEST_FACE = 4096
_OUTSIDE = np.array([8, 9, 12, 255], np.uint8)


def face_of(x: Array, y: Array, z: Array) -> tuple[Array, Array, Array]:
    """The face that a ray leaves the cube by, and where: right and up, from −1 to 1."""
    axis = np.where(abs(x) > np.maximum(abs(y), abs(z)), 0, np.where(abs(y) > abs(z), 1, 2))
    depth = np.where(axis == 0, x, np.where(axis == 1, y, z))
    face, turns = 2 * axis + (depth < 0), _TURNS.astype(x.dtype).transpose(1, 2, 0)
    right, up = (a[face] * x + b[face] * y + c[face] * z for a, b, c in turns[:2])
    return face, right / abs(depth), up / abs(depth)


def _places(kind: str, size: Size) -> list[Array]:
    x, y = ((np.arange(count, dtype=np.float32) + 0.5) * 2 / count - 1 for count in size)
    return list(np.meshgrid(x, -y if kind == "fisheye" else -y / 2))


@lru_cache(maxsize=2)
def _lookup(kind: str, half: float, size: Size) -> tuple[int, Array, Array, Array, Array]:
    """The faces' size, those that are needed, each pixel's column and row in a stack of them, and
    the pixels that show nothing. A face has a margin of one pixel, so that no seam shows."""
    side = min(
        max(round(size[0] / (math.tan(half) if kind == "plane" else half)), 8), _LARGEST_FACE
    )
    x, y = _places(kind, size)
    face, right, up = face_of(*ray_through(kind, half, x, y))
    shown = is_shown(kind, x, y)
    is_needed = np.bincount(face[shown], minlength=6) > 0
    tops = ((np.cumsum(is_needed) - 1) * (side + 2)).astype(np.float32)
    columns, rows = 0.5 + (1 + right) * side / 2, 0.5 + (1 - up) * side / 2 + tops[face]
    return side, np.flatnonzero(is_needed), columns, rows, ~shown


@dataclass(frozen=True)
class Curved(Picture):
    scene: Scene
    kind: str
    half: float

    def coarsens(self) -> bool:
        return True

    def render(self, size: Size) -> Frame:
        return Frame(*timed(lambda: self.look_up(size)))

    def look_up(self, size: Size) -> Array:
        side, faces, columns, rows, is_outside = _lookup(self.kind, self.half, size)
        stack = np.vstack([self._face(face, side).pixels for face in faces])
        pixels = sample(stack, columns, rows)
        pixels.view(np.uint32)[is_outside] = _OUTSIDE.view(np.uint32)
        return pixels

    def _face(self, face: int, side: int) -> Frame:
        camera = self.scene.camera
        _, up, back = _TURNS[face] @ camera.view_matrix()[:3, :3]
        fov = 2 * math.degrees(math.atan(1 + 2 / side))
        camera = camera.but(target=camera.eye - back, up=up, fov=fov, aspect=1)
        return Rendered(self.scene.but(camera=camera)).frame((side + 2, side + 2))

    def explains(self) -> bool:
        return True

    def explain(self, size: Size, pixel: tuple[int, int]) -> Explanation:
        x, y = (each[pixel[::-1]] for each in _places(self.kind, size))
        colour = self.frame(size).pixels[pixel[::-1]][:3] / 255
        if not is_shown(self.kind, x, y):
            return Explanation([Term("nothing", colour)], note="It is outside the fisheye's disc.")
        point = np.array(ray_through(self.kind, self.half, x, y))
        face, right, up = face_of(*point)
        ray = point / np.linalg.norm(point)
        steps = {
            "Place in the picture (x, y)": (x, y),
            "Point of the surface, from the eye": point,
            "Degrees from the axis θ": [math.degrees(math.acos(np.clip(-ray[2], -1, 1)))],
            "Direction in the world": ray @ self.scene.camera.view_matrix()[:3, :3],
            f"Place on the cube's {_FACES[face]} face": (right, up),
        }
        rows = [[name, "  ".join(f"{each:.3f}" for each in found)] for name, found in steps.items()]
        table = Table("Its ray", ["Step", "Value"], rows, lit=1)
        return Explanation([Term(f"the {_FACES[face]} face", colour)], [table])
