"""The projection calls, their matrices, and the cameras that draw them."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from sandbox import Array, Camera, InputError, Params, choice, number, vector
from sandbox.viewing import frustum, oblique, ortho, perspective

FILM_WIDTH = 36  # millimetres
WINDOW = ("left", "right", "bottom", "top")
RESHAPES = ("stays", "follows", "grows in y")
REACH = 1e4
_THINNEST = 1e-4


def _for(*calls: str) -> Callable[["Lens"], bool]:
    return lambda lens: lens.call in calls


def _edge(default: float, symbol: str) -> Any:
    return number(
        default, -REACH, REACH, slider=(-4, 4), when=_for("frustum", "ortho", "oblique"),
        symbol=symbol, help="An edge of the window on the near plane, in eye coordinates.",
    )  # fmt: skip


def _slant(symbol: str, seen_from: str) -> Any:
    return number(
        60, 0, 180, slider=(20, 160), unit="°", symbol=symbol, label="Slant", when=_for("oblique"),
        help=f"The angle between the projectors and the projection plane, seen from {seen_from}.",
    )  # fmt: skip


class Lens(Params):
    call: str = choice(
        "perspective", ["perspective", "lens", "frustum", "ortho", "oblique", "matrix"],
        help="gluPerspective; the same by focal length; glFrustum; glOrtho; glOrtho after a "
        "shear; or the matrix's own entries.",
    )  # fmt: skip
    fovy: float = number(
        32, 0, 180, unit="°", symbol="α", label="Field of view", when=_for("perspective"),
        help="The whole vertical angle: gluPerspective's fovy.",
    )  # fmt: skip
    focal: float = number(
        50, 1, 2000, slider=(8, 300), log=True, unit="mm", label="Focal length", when=_for("lens"),
        symbol="f", help="On film 36 mm wide, the horizontal field of view is 2·atan(18 / f).",
    )  # fmt: skip
    aspect: float = number(
        1.2, 0.01, 100, slider=(0.3, 3), symbol="a", when=_for("perspective", "lens"),
        help="The view volume's width over its height.",
    )  # fmt: skip
    theta: float = _slant("θ", "above")
    phi: float = _slant("φ", "the side")
    left: float = _edge(-2.1, "l")
    right: float = _edge(2.1, "r")
    bottom: float = _edge(-1.75, "b")
    top: float = _edge(1.75, "t")
    near: float = number(
        4, -REACH, REACH, slider=(0, 12), symbol="N", when=lambda lens: lens.call != "matrix",
        help="Nothing nearer than this is drawn.",
    )  # fmt: skip
    far: float = number(
        10, -REACH, REACH, slider=(0, 20), symbol="F", when=lambda lens: lens.call != "matrix",
        help="Nothing farther than this is drawn.",
    )  # fmt: skip
    entries: tuple[float, ...] = vector(
        np.diag([0.5, 0.5, -0.1, 1]).ravel().tolist(), -1e9, 1e9, when=lambda lens: False,
        axes=[f"{row}{column}" for row in range(4) for column in range(4)],
    )  # fmt: skip

    def is_parallel(self) -> bool:
        return self.call in ("ortho", "oblique")

    def vertical_angle(self) -> float:
        if self.call != "lens":
            return self.fovy
        return math.degrees(2 * math.atan(FILM_WIDTH / self.aspect / 2 / self.focal))

    def with_vertical_angle(self, fovy: float) -> "Lens":
        """The inverse of `vertical_angle`."""
        if self.call != "lens":
            return self.but(fovy=fovy)
        focal = FILM_WIDTH / self.aspect / 2 / math.tan(math.radians(max(fovy, 0.01) / 2))
        return self.but(focal=min(max(focal, 1), 2000))

    def window(self) -> tuple[float, float, float, float]:
        """Left, right, bottom and top, on the near plane."""
        if self.call not in ("perspective", "lens"):
            return self.left, self.right, self.bottom, self.top
        top = self.near * math.tan(math.radians(self.vertical_angle() / 2))
        return -top * self.aspect, top * self.aspect, -top, top

    def reshaped(self, way: str, width: float, height: float) -> "Lens":
        """For a viewport of this size. The window keeps its middle and its short side."""
        left, right, bottom, top = self.window()
        x, y = (left + right) / 2, (bottom + top) / 2
        across = up = min(right - left, top - bottom) / 2
        if width <= height:
            up *= height / width
        elif way == "follows":
            across *= width / height
        else:  # the slides' mistake
            up *= width / height
        window = np.clip([x - across, x + across, y - up, y + up], -REACH, REACH)
        call = self.call if self.is_parallel() else "frustum"
        return self.but(call=call, **dict(zip(WINDOW, window, strict=True)))

    def slide(self) -> tuple[float, float]:
        """How far right and up one unit of depth is drawn: cot θ and cot φ."""
        if self.call != "oblique":
            return 0, 0
        return math.tan(math.radians(90 - self.theta)), math.tan(math.radians(90 - self.phi))

    def resolved(self, distance: float) -> "Lens":
        """As a call with a view volume. Raises InputError with the reason if there is none.

        An oblique view keeps true the plane at `distance`.
        """
        lens = self._read_from_matrix(distance) if self.call == "matrix" else self
        if reason := lens._fault():
            raise InputError(reason)
        return lens

    def _fault(self) -> str:
        left, right, bottom, top = self.window()
        if self.far - self.near < _THINNEST:
            return "Near is not less than far, so the view volume is empty."
        if self.near < _THINNEST and not self.is_parallel():
            return "Perspective divides by depth, so the near plane must be in front of the eye."
        if self.call == "oblique" and not all(0.1 < a < 179.9 for a in (self.theta, self.phi)):
            return "At 0° or 180° the projectors run along the projection plane and never meet it."
        if not self.is_parallel() and right >= left and top >= bottom:
            angle = math.degrees(2 * math.atan((top - bottom) / 2 / self.near))
            if angle < 0.01:
                return "A field of view of 0° takes in a single line, so there is no picture."
            if angle > 179:
                return "A field of view of 180° would need an infinitely large picture."
        if min(right - left, top - bottom) < 1e-9:
            return "Left must be less than right, and bottom than top, for the window to open."
        if not 1e-4 < (right - left) / (top - bottom) < 1e4:
            return "The window is too thin to show anything."
        return ""

    def matrix(self, distance: float) -> Array:
        """Eye to clip coordinates."""
        if self.call == "matrix":
            return np.reshape(self.entries, (4, 4))
        if self.is_parallel():
            return ortho(*self.window(), self.near, self.far) @ oblique(*self.slide(), distance)
        if self.call == "frustum":
            return frustum(*self.window(), self.near, self.far)
        return perspective(self.vertical_angle(), self.aspect, self.near, self.far)

    def _read_from_matrix(self, distance: float) -> "Lens":
        """The call that gives these entries."""
        m = self.matrix(distance)
        if np.linalg.matrix_rank(m) < 4:
            raise InputError("The matrix is singular: it flattens space, so it has no view volume.")
        is_parallel = not m[3, :3].any()
        zeros = [m[0, 1], m[1, 0], *m[2:, :2].ravel(), *([] if is_parallel else m[[0, 1, 3], 3])]
        if any(zeros):
            raise InputError(
                "No glFrustum or glOrtho call gives this matrix: an entry that they leave at 0 "
                "now turns, skews or moves the camera."
            )
        # Undo it at two corners of the cube's near face, and at the middle of its far face.
        corners = np.linalg.solve(m, np.transpose([(-1, -1, -1, 1), (1, 1, -1, 1), (0, 0, 1, 1)]))
        if (corners[3] * REACH <= abs(corners[:3]).max(axis=0)).any():
            raise InputError("This matrix puts an end of the view volume at or past infinity.")
        (left, right, _), (bottom, top, _), (near, _, far) = corners[:3] / corners[3]
        slide = -m[:2, 2] / m.diagonal()[:2] * is_parallel
        x, y = slide * (-near - distance)
        theta, phi = 90 - np.degrees(np.arctan(slide))
        return self.but(
            call="oblique" if slide.any() else "ortho" if is_parallel else "frustum",
            left=left + x, right=right + x, bottom=bottom + y, top=top + y,
            near=-near, far=-far, theta=theta, phi=phi,
        )  # fmt: skip

    def on(self, camera: Camera) -> Camera:
        """The camera with this projection, for the renderers."""
        left, right, bottom, top = self.window()
        width, height = right - left, top - bottom
        shift = (left + right) / 2 / width, (bottom + top) / 2 / height
        camera = camera.but(aspect=width / height, shift=np.clip(shift, -REACH, REACH))
        if not self.is_parallel():
            fov = math.degrees(2 * math.atan(height / 2 / self.near))
            return camera.but(fov=fov, near=self.near, far=self.far)
        # glOrtho may see behind the eye. Stepping back changes nothing else in a parallel view.
        step = max(-self.near, 0)
        return camera.but(
            eye=camera.eye + step * camera.view_matrix()[2, :3],
            height=height, oblique=self.slide(), near=self.near + step, far=self.far + step,
        )  # fmt: skip
