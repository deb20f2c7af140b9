"""Handles for the steps. Each is in the frame that the steps to its left have made."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from sandbox import Array, Handle, get, put, unit
from sandbox.draw import AXIS_INKS, BRIGHT, WARM, Pen, Sketch
from sandbox.meshes import transform_points
from sandbox.viewing import angle_gizmo, point_gizmo

from .model import Transforms
from .steps import FARTHEST, frames, is_singular

_RING = 1.7  # the radius of a rotation's ring
_DASHED = (3, 4)


def step_gizmos(sketch: Sketch, state: Transforms) -> list[Handle]:
    handles = []
    for index, frame in enumerate(frames(state.steps)[:-1]):
        if is_singular(frame):
            break
        handles += _Gizmos(sketch, state, index, frame).handles()
    return handles


class _Gizmos:
    def __init__(self, sketch: Sketch, state: Transforms, index: int, frame: Array) -> None:
        self.sketch, self.state, self.frame = sketch, state, frame
        self.step, self.path, self.name = state.steps[index], f"steps.{index}", f"Step {index + 1}"

    def handles(self) -> list[Handle]:
        step = self.step
        match step.kind:
            case "translate":
                ends = transform_points(self.frame, [(0, 0, 0), step.offset])
                self.sketch.line(ends, Pen(BRIGHT, 1, _DASHED))
                return self._point(step.offset, "move", BRIGHT, "offset")
            case "rotate" if any(step.axis):
                return self._ring() + self._fixed_point()
            case "scale":
                return [
                    each for axis in range(3) for each in self._scale(axis)
                ] + self._fixed_point()
            case "shear":
                return [each for axis in range(3) for each in self._shear(axis)]
        return []

    def _point(
        self, at: object, verb: str, ink: str, name: str,
        value_at: Callable[[Array], Array] = np.asarray,
    ) -> list[Handle]:  # fmt: skip
        """A handle at a point of the step's frame, which sets `name` to `value_at(point)`."""

        def place(state: Transforms, world: Array) -> Transforms:
            value = value_at(transform_points(np.linalg.inv(self.frame), world))
            return put(state, f"{self.path}.{name}", value.round(3).clip(-FARTHEST, FARTHEST))

        world = transform_points(self.frame, np.asarray(at))
        return point_gizmo(self.sketch, world, place, f"{self.name}: {verb}", ink, axes="")

    def _fixed_point(self) -> list[Handle]:
        if not any(self.step.fixed_point):  # it would hide the handle of a translation
            return []
        self.sketch.label("q", transform_points(self.frame, self.step.fixed_point), WARM)
        return self._point(self.step.fixed_point, "fixed point", WARM, "fixed_point")

    def _ring(self) -> list[Handle]:
        axis, linear = unit(self.step.axis), self.frame[:3, :3]
        spoke = np.eye(3)[np.argmin(abs(axis))]
        spoke -= axis * (axis @ spoke)
        arm = linear @ spoke
        normal = np.linalg.solve(linear.T, axis) * np.linalg.det(linear)  # a mirror reverses it
        centre = transform_points(self.frame, self.step.fixed_point)
        along = _RING * unit(linear @ axis)
        self.sketch.line([centre - along, centre + along], Pen(WARM, 1, _DASHED))
        return angle_gizmo(
            self.sketch, centre, normal, _RING * unit(arm), self.state,
            f"{self.path}.angle", f"{self.name}: turn", limits=(-3600, 3600),
        )  # fmt: skip

    def _scale(self, axis: int) -> list[Handle]:
        """A handle that slides along its axis, to the point that appears nearest to the pointer."""
        path, direction = f"{self.path}.factors.{axis}", np.eye(3)[axis]

        def tips(factors: Array) -> Array:
            local = self.step.fixed_point + np.outer(factors, direction)
            return self.sketch.project(transform_points(self.frame, local))

        def slide(state: Transforms, x: float, y: float) -> Transforms:
            factors = (get(state, path) + np.linspace(-4, 4, 801)).clip(-FARTHEST, FARTHEST)
            misses = np.nan_to_num(np.linalg.norm(tips(factors) - (x, y), axis=1), nan=np.inf)
            return put(state, path, round(factors[misses.argmin()], 2))

        tip = self.step.fixed_point + self.step.factors[axis] * direction
        handles = self._point(tip, f"scale {'xyz'[axis]}", AXIS_INKS[axis], "factors")
        return [replace(handle, move=slide) for handle in handles]

    def _shear(self, axis: int) -> list[Handle]:
        """A column of the matrix is where that axis's tip goes."""

        def shear_at(tip: Array) -> Array:
            step = self.step
            for row in {0, 1, 2} - {axis}:
                step = step.with_entry(row, axis, tip[row])
            return np.array(step.shear)

        tip, verb = self.step.matrix[:3, axis], f"shear {'xyz'[axis]}"
        return self._point(tip, verb, AXIS_INKS[axis], "shear", shear_at)
