"""The camera: where the picture is taken from, and how the world is projected on to it."""

import math
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from sandbox.errors import InputError
from sandbox.geometry.projections import oblique, ortho, perspective
from sandbox.geometry.transforms import (
    Array,
    box_corners,
    cross,
    look_at,
    rotation,
    transform_points,
    unit,
)
from sandbox.params.declaring import XYZ, Params, number, vector
from sandbox.params.kinds import ParameterError
from sandbox.params.state import Size

TINY = 1e-12  # the least length
_DEPTH_RATIO = 2000  # of a fitted far plane to the near one, at most; more would waste the Z-buffer
_UNIT_BOX = np.array([[-1.0, -1, -1], [1, 1, 1]])


class Camera(Params):
    eye: XYZ = vector((0, 0, 5), help="Where the camera is.")
    target: XYZ = vector((0, 0, 0), help="The point that the camera looks at.")
    up: XYZ = vector((0, 1, 0), advanced=True, help="The direction that appears upright.")
    fov: float = number(
        40, 0.01, 179, slider=(5, 120), unit="°", label="Field of view",
        when=lambda camera: camera.height is None,
        help="The vertical angle from the top edge of the picture to the bottom.",
    )  # fmt: skip
    height: float | None = number(
        None, TINY, unset="perspective", start=3, label="Parallel view",
        help="Makes the view parallel, and this tall in scene units.",
    )  # fmt: skip
    near: float | None = number(
        None, 0, slider=(0.001, 100), log=True, unset="fits the scene", start=1,
        help="Nothing nearer than this is drawn.",
    )  # fmt: skip
    far: float | None = number(
        None, TINY, slider=(1, 1000), log=True, unset="fits the scene", start=10,
        help="Nothing farther than this is drawn.",
    )  # fmt: skip
    aspect: float | None = number(
        None, 1e-4, 1e4, slider=(0.25, 4), unset="as the picture", start=1, advanced=True,
        help="The view's width over its height. If the picture's differs, things are stretched.",
    )  # fmt: skip
    shift: tuple[float, float] = vector(
        (0, 0), -1e4, 1e4, axes="xy", slider=(-1, 1), advanced=True,
        help="Slides the picture right and up, by these shares of its width and height, without "
        "turning the camera: an asymmetric view volume.",
    )  # fmt: skip
    skew: float = number(
        0, -1e4, 1e4, slider=(-1, 1), advanced=True,
        help="Makes the view a parallelogram, its top this share of its width right of its bottom.",
    )  # fmt: skip
    oblique: tuple[float, float] = vector(
        (0, 0), -1e4, 1e4, axes="xy", slider=(-1, 1), advanced=True,
        when=lambda camera: camera.height is not None,
        help="Each unit of depth behind the target is drawn this far right and up. A length of 1 "
        "gives a cavalier view, and ½ a cabinet view.",
    )  # fmt: skip
    turn: float = number(
        0, slider=(0, 360), unit="°", advanced=True,
        help="Carries the eye round the target, about the up vector. The turntable animates it.",
    )  # fmt: skip
    aperture: float = number(
        0, 0, slider=(0, 0.5), advanced=True,
        help="The lens's radius. The ray tracer blurs what is out of focus; it needs many samples.",
    )  # fmt: skip
    focus: float | None = number(
        None, TINY, unset="on the target", start=5, advanced=True,
        help="The distance at which things are sharp.",
    )  # fmt: skip

    @classmethod
    def through_screen(
        cls, eye: ArrayLike, top_left: ArrayLike, top_right: ArrayLike, bottom_left: ArrayLike
    ) -> "Camera":
        """The camera whose picture is this parallelogram, whatever its size in pixels."""
        across, rise = np.subtract(top_right, top_left), np.subtract(top_left, bottom_left)
        to_centre = np.add(top_right, bottom_left) / 2 - np.asarray(eye, float)
        right, back = unit(across), unit(cross(across, rise))
        up, distance = cross(back, right), -to_centre @ back
        if not back.any():
            raise InputError("The screen's corners are in one line.")
        if distance < TINY:
            raise InputError("The eye is in the screen's plane, or sees the screen from behind.")
        width, height = across @ right, rise @ up
        return cls(
            eye=tuple(np.asarray(eye, float)),
            target=tuple(np.asarray(eye, float) - distance * back),
            up=tuple(up),
            fov=math.degrees(2 * math.atan(height / 2 / distance)),
            aspect=width / height,
            shift=(to_centre @ right / width, to_centre @ up / height),
            skew=rise @ right / width,
        )

    def distance(self) -> float:
        return math.dist(self.eye, self.target)

    def position(self) -> Array:
        """The eye, after `turn`."""
        if not self.turn:
            return np.array(self.eye)
        offset = np.subtract(self.eye, self.target)
        return self.target + transform_points(rotation(self.turn, self.up), offset)

    def view_matrix(self) -> Array:
        """World to eye coordinates."""
        if self.distance() < TINY:
            raise InputError("The camera's eye is on its target, so it looks nowhere.")
        return self._view.copy()

    @cached_property
    def _view(self) -> Array:
        return look_at(self.position(), self.target, self.up)

    def projection_matrix(self, size: tuple[float, float], near: float, far: float) -> Array:
        """Eye to clip coordinates."""
        aspect = self.aspect or size[0] / size[1]
        if self.height is None:
            matrix = perspective(self.fov, aspect, near, far)
        else:
            top = self.height / 2
            matrix = ortho(-top * aspect, top * aspect, -top, top, near, far) @ self._shear()
        # The picture is 2 wide and 2 high after the division by w, which is the last row.
        matrix[0] -= 2 * self.shift[0] * matrix[3]
        matrix[1] -= 2 * self.shift[1] * matrix[3]
        matrix[0] -= self.skew * matrix[1]
        return matrix

    def widened(self, size: tuple[float, float], across: float, down: float) -> "Camera | None":
        """Its picture of `size` is the middle of one that is that many times as wide and high."""
        try:
            return self.but(
                fov=2 * math.degrees(math.atan(down * math.tan(math.radians(self.fov / 2)))),
                height=self.height and self.height * down,
                aspect=(self.aspect or size[0] / size[1]) * across / down,
                shift=(self.shift[0] / across, self.shift[1] / down),
                skew=self.skew * down / across,
            )
        except ParameterError:  # no lens is that wide
            return None

    def _shear(self) -> Array:
        return oblique(*self.oblique, self.distance())

    def depth_range(self, bounds: Array) -> tuple[float, float]:
        """The near and far distances: as given, or else just round the box `bounds`."""
        if self.near is not None and self.far is not None and self.near >= self.far:
            raise InputError("The near plane is not nearer than the far one, so nothing is seen.")
        if self.near == 0 and self.height is None:
            raise InputError("A perspective view needs a near plane at a distance above zero.")
        depths = -transform_points(self.view_matrix(), box_corners(bounds))[:, 2]
        margin = 0.01 * max(float(np.ptp(depths)), 0.1 * abs(depths).max(), TINY)
        far = self.far or max(depths.max(), self.near or 0, 0) + margin
        if self.near is not None:
            return self.near, far
        least = far / _DEPTH_RATIO if self.height is None else 0.0
        return min(max(depths.min() - margin, least), far * 0.999), far

    def pixel_of(self, point: XYZ, size: tuple[float, float]) -> tuple[float, float] | None:
        """Where a point appears in the picture; None if it is behind a perspective eye."""
        x, y, _, w = self.projection_matrix(size, 1, 2) @ self.view_matrix() @ [*point, 1]
        if w <= 0:
            return None
        return (1 + x / w) * size[0] / 2, (1 - y / w) * size[1] / 2

    def point_at(self, pixel: tuple[float, float], size: tuple[float, float], beside: XYZ) -> Array:
        """The point that appears at `pixel` and is as deep in the view as the point `beside`."""
        view, projection = self.view_matrix(), self.projection_matrix(size, 1, 2)
        _, _, z, w = projection @ view @ [*beside, 1]
        clip = [(2 * pixel[0] / size[0] - 1) * w, (1 - 2 * pixel[1] / size[1]) * w, z, w]
        return np.linalg.solve(view, [*np.linalg.solve(projection, clip)[:3], 1])[:3]

    def framing(self, bounds: Array, size: Size, direction: XYZ | None = None) -> "Camera":
        """Looks at the box from `direction`, or from where it does now, so that it all shows."""
        centre = bounds.mean(axis=0)
        back = unit(np.subtract(self.eye, self.target) if direction is None else direction)
        corners = box_corners(bounds - centre if np.ptp(bounds, axis=0).any() else _UNIT_BOX)
        turned = transform_points(rotation(self.turn, self.up), back)
        x, y, z = transform_points(look_at((0, 0, 0), -turned, self.up), corners).T
        if self.height:
            x, y = x - self.oblique[0] * z, y - self.oblique[1] * z
        half_height = 1.04 * np.maximum(abs(x) / (self.aspect or size[0] / size[1]), abs(y))
        distance = max((half_height / math.tan(math.radians(self.fov / 2)) + z).max(), 2 * z.max())
        height = self.height and max(2 * half_height.max(), TINY)
        return self.but(
            eye=centre + distance * back, target=centre, height=height,
            near=None, far=None, shift=(0, 0), skew=0,
        )  # fmt: skip
