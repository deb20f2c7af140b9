"""Four ways to say where a camera is. Each gives the same view matrix."""

import math

import numpy as np
from numpy.typing import ArrayLike

from sandbox import XYZ, Array, Camera, Params, choice, number, rotation, translation, unit, vector

X, Y, Z = np.eye(3)


class Angles(Params):
    """A camera's turn, in degrees: first yaw about y, then pitch about x, then roll about z."""

    roll: float = number(0)
    pitch: float = number(0)
    yaw: float = number(0)


class Polar(Params):
    """Where the eye is, seen from the target. The azimuth runs from +z towards +x."""

    azimuth: float = number(0)
    elevation: float = number(0)
    twist: float = number(0)
    distance: float = number(1)


class Pose(Params):
    way: str = choice(
        "look-at", ["look-at", "vrp, vpn, vup", "roll, pitch, yaw", "azimuth, elevation"],
        label="Placed by", help="Which numbers and gizmos describe the camera. It stays put.",
    )  # fmt: skip
    eye: XYZ = vector((4, 3, 6), -1e4, 1e4, symbol="e", help="The centre of projection.")
    target: XYZ = vector(
        (0, 0, 0), -1e4, 1e4, symbol="q", help="The point that the camera looks at."
    )
    up: XYZ = vector(
        (0, 1, 0), -1e4, 1e4, symbol="v_{up}", advanced=True, help="What appears upright."
    )

    def camera(self) -> Camera:
        return Camera(eye=self.eye, target=self.target, up=self.up)

    def distance(self) -> float:
        return math.dist(self.eye, self.target)

    def angles(self) -> Angles:
        u, v, n = self.camera().view_matrix()[:3, :3]
        pitch = math.degrees(math.atan2(-n[1], math.hypot(n[0], n[2])))
        if math.hypot(n[0], n[2]) < 1e-9:  # gimbal lock: roll and yaw turn about the same axis
            return Angles(pitch=pitch, yaw=math.degrees(math.atan2(-u[2], u[0])))
        roll, yaw = np.degrees(np.arctan2([u[1], n[0]], [v[1], n[2]]))
        return Angles(roll=roll, pitch=pitch, yaw=yaw)

    def polar(self) -> Polar:
        turn = self.angles()
        return Polar(
            azimuth=turn.yaw, elevation=-turn.pitch, twist=turn.roll, distance=self.distance()
        )

    def by_vrp(self, vrp: Array, vpn: Array, vup: Array) -> "Pose":
        """The view plane's normal points back, towards the viewer."""
        return self.but(eye=vrp, target=vrp - vpn, up=vup)

    def by_angles(self, eye: ArrayLike, turn: Angles) -> "Pose":
        pitch = min(max(turn.pitch, -90), 90)
        frame = rotation(turn.yaw, Y) @ rotation(pitch, X) @ rotation(turn.roll, Z)
        return self._in_frame(translation(eye) @ frame, self.distance())

    def by_polar(self, polar: Polar) -> "Pose":
        elevation, distance = min(max(polar.elevation, -90), 90), max(polar.distance, 0.01)
        turn = rotation(polar.azimuth, Y) @ rotation(-elevation, X) @ rotation(polar.twist, Z)
        return self._in_frame(translation(self.target) @ turn @ translation(distance * Z), distance)

    def _in_frame(self, frame: Array, distance: float) -> "Pose":
        """`frame` is the inverse of the view matrix: its columns are u, v, n and the eye."""
        u, v, n, eye = frame[:3].T
        is_level = np.allclose(unit([n[2], 0, -n[0]]), u, 0, 1e-9) and abs(n[1]) < 0.9999
        eye, target, up = np.round([eye, eye - distance * n, Y if is_level else v], 12) + 0.0
        return self.but(eye=eye, target=target, up=up)
