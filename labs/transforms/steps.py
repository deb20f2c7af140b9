"""One step of a transformation, and the products of a list of them."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate

import numpy as np

from sandbox import XYZ, Array, Params, choice, number, rotation, scaling, translation, vector

FARTHEST = 100  # with this limit on every number, no product of the steps overflows
_SHEARED = ([0, 0, 1, 1, 2, 2], [1, 2, 0, 2, 0, 1])  # the rows and columns of xy, xz, yx, …
# For each kind of step, the parameter that says how far it goes.
AMOUNTS = {
    "translate": "offset",
    "rotate": "angle",
    "scale": "factors",
    "shear": "shear",
    "matrix": "entries",
}
_AXIS_NAMES = {(1, 0, 0): "x", (0, 1, 0): "y", (0, 0, 1): "z"}


class Step(Params):
    kind: str = choice(
        "translate", list(AMOUNTS), help="Edit a matrix step's entries under Matrices."
    )
    offset: XYZ = vector(
        (0, 0, 0), -FARTHEST, FARTHEST, slider=(-3, 3), when=lambda s: s.kind == "translate"
    )
    angle: float = number(
        0, -3600, 3600, slider=(-180, 180), unit="°", symbol="θ", when=lambda s: s.kind == "rotate",
        help="Counter-clockwise, seen from the tip of the axis.",
    )  # fmt: skip
    axis: XYZ = vector(
        (0, 0, 1), symbol="a", when=lambda s: s.kind == "rotate", help="Of any length but 0."
    )
    factors: XYZ = vector(
        (1, 1, 1), -FARTHEST, FARTHEST, slider=(-2, 2), when=lambda s: s.kind == "scale",
        symbol="s", label="Factor", help="A negative factor mirrors.",
    )  # fmt: skip
    fixed_point: XYZ = vector(
        (0, 0, 0), -FARTHEST, FARTHEST, when=lambda s: s.kind in ("rotate", "scale"),
        symbol="q", help="The point q that stays where it is: the step is T(q)·R·T(−q).",
    )  # fmt: skip
    shear: tuple[float, ...] = vector(
        (0,) * 6, -FARTHEST, FARTHEST, axes=("xy", "xz", "yx", "yz", "zx", "zy"), slider=(-2, 2),
        symbol="h", when=lambda s: s.kind == "shear", help="xy is what x gains for each unit of y.",
    )  # fmt: skip
    # Stored column by column, so a row of boxes would show it transposed. The panel edits it.
    entries: tuple[float, ...] = vector(
        (1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0), -FARTHEST, FARTHEST,
        axes=[f"m{row}{column}" for column in "1234" for row in "123"],
        when=lambda _: False,
        help="Column by column: where the three axes go, and then the origin.",
    )  # fmt: skip

    def caption(self) -> str:
        if self.kind != "rotate":
            return self.kind
        axis = _AXIS_NAMES.get(self.axis)  # type: ignore[arg-type]
        return f"rotate about {axis}" if axis else "rotate"

    @cached_property
    def matrix(self) -> Array:
        return self.part_way(1)

    def part_way(self, share: float) -> Array:
        """The step's matrix, interpolated from the identity (share 0) to the whole (share 1)."""
        whole = np.eye(4)
        match self.kind:
            case "translate":
                whole = translation(self.offset)
            case "rotate" if any(self.axis):
                return self._about_fixed_point(rotation(share * self.angle, self.axis))
            case "scale":
                whole = self._about_fixed_point(scaling(self.factors))
            case "shear":
                whole[_SHEARED] = self.shear
            case "matrix":
                whole[:3] = np.reshape(self.entries, (4, 3)).T
        return (1 - share) * np.eye(4) + share * whole

    def _about_fixed_point(self, matrix: Array) -> Array:
        if not any(self.fixed_point):
            return matrix
        return translation(self.fixed_point) @ matrix @ translation(np.negative(self.fixed_point))

    def with_entry(self, row: int, column: int, value: float) -> "Step":
        """With one entry of its matrix changed. It stays of its kind if it can."""
        if row == 3:  # always 0 0 0 1
            return self
        matrix = self.matrix.copy()
        matrix[row, column] = value
        matrix = matrix.clip(-FARTHEST, FARTHEST)
        if self.kind == "translate" and column == 3:
            return self.but(offset=matrix[:3, 3])
        if self.kind == "scale" and row == column:
            return self.but(factors=matrix.diagonal()[:3])
        if self.kind == "shear" and row != column != 3:
            return self.but(shear=matrix[_SHEARED])
        return self.but(kind="matrix", entries=matrix[:3].T.ravel())


def frames(steps: Sequence[Step]) -> list[Array]:
    """I, M₁, M₁M₂, … : the frame that each step is made in, and lastly the whole product."""
    return list(accumulate((step.matrix for step in steps), np.matmul, initial=np.eye(4)))


def stages(steps: Sequence[Step], progress: float, from_right: bool) -> list[Array]:
    """The product before any step, after each, and as it is at `progress`, from 0 to 1."""
    products = [np.eye(4)]
    for done, step in enumerate(reversed(steps) if from_right else steps):
        if (share := min(progress * len(steps) - done, 1)) > 1e-9:
            factor = step.matrix if share == 1 else step.part_way(share)
            products.append(factor @ products[-1] if from_right else products[-1] @ factor)
    return products


def is_singular(matrix: Array) -> bool:
    """Whether it flattens space. The test is relative, so that a tiny scale does not count."""
    (a, b, c), (d, e, f), (g, h, i) = axes = matrix[:3, :3].T.tolist()
    volume = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)
    return abs(volume) <= 1e-12 * math.prod(math.hypot(*axis) for axis in axes)


def fault_in(steps: Sequence[Step]) -> str:
    """A warning about the first degenerate step, or "" if there is none."""
    for place, step in enumerate(steps, 1):
        if step.kind == "rotate" and not any(step.axis):
            return f"Step {place} is left out: its axis has no direction."
        if is_singular(step.matrix):
            return f"Step {place} is singular: it flattens the object."
    return ""
