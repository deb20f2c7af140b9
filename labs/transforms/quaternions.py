"""Turns as unit quaternions (w, x, y, z), and as Euler angles. Angles are in degrees."""

import math
from collections.abc import Sequence

Quaternion = tuple[float, ...]
Angles = tuple[float, ...]  # yaw about y, pitch about x, and roll about z


def about(axis: Sequence[float], degrees: float) -> Quaternion:
    """The turn about a unit axis."""
    half = math.radians(degrees) / 2
    return math.cos(half), *(math.sin(half) * each for each in axis)


def axis_and_angle(q: Quaternion) -> tuple[tuple[float, ...], float]:
    """The inverse of `about`. With no turn, any axis will do."""
    w, *vector = q
    sine = math.hypot(*vector)
    axis = tuple(each / sine for each in vector) if sine > 1e-9 else (0, 1, 0)
    return axis, 2 * math.degrees(math.atan2(sine, w))


def multiply(p: Quaternion, q: Quaternion) -> Quaternion:
    """The turn q, and then p, as with matrices. It follows from i² = j² = k² = ijk = −1."""
    (a, b, c, d), (w, x, y, z) = p, q
    return (
        a * w - b * x - c * y - d * z,
        a * x + b * w + c * z - d * y,
        a * y - b * z + c * w + d * x,
        a * z + b * y - c * x + d * w,
    )


def matrix_of(q: Quaternion) -> list[list[float]]:
    w, x, y, z = q
    return [
        [1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y)],
        [2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x)],
        [2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y)],
    ]


def from_euler(angles: Angles) -> Quaternion:
    """The same turn as R_y(yaw) R_x(pitch) R_z(roll)."""
    yaw, pitch, roll = angles
    return multiply(
        about((0, 1, 0), yaw), multiply(about((1, 0, 0), pitch), about((0, 0, 1), roll))
    )


def to_euler(q: Quaternion) -> Angles:
    """The angles with a pitch from −90 to 90. In gimbal lock, the roll is taken to be 0."""
    m = matrix_of(q)
    level = math.hypot(m[0][2], m[2][2])  # the cosine of the pitch
    yaw, roll = math.atan2(m[0][2], m[2][2]), math.atan2(m[1][0], m[1][1])
    if level < 1e-9:
        yaw, roll = math.atan2(-m[2][0], m[0][0]), 0
    return tuple(map(math.degrees, (yaw, math.atan2(-m[1][2], level), roll)))


def dot(p: Quaternion, q: Quaternion) -> float:
    return sum(a * b for a, b in zip(p, q, strict=True))


def nearer(q: Quaternion, to: Quaternion) -> Quaternion:
    """q and −q are the same turn. From the one that is nearer, the way is shorter."""
    return q if dot(q, to) >= 0 else tuple(-each for each in q)


def arc_between(p: Quaternion, q: Quaternion) -> float:
    """In radians, on the sphere of unit quaternions. The object turns twice as far."""
    return math.acos(min(max(dot(p, q), -1), 1))


def slerp(p: Quaternion, q: Quaternion, t: float) -> Quaternion:
    """The share t of the way along the great circle from p to q."""
    omega = arc_between(p, q)
    if math.sin(omega) < 1e-6:  # they are one turn, and the weights would be 0 / 0
        return nlerp(p, nearer(q, p), t)
    of_p, of_q = (math.sin(share * omega) / math.sin(omega) for share in (1 - t, t))
    return tuple(of_p * a + of_q * b for a, b in zip(p, q, strict=True))


def lerp(p: Sequence[float], q: Sequence[float], t: float) -> tuple[float, ...]:
    return tuple((1 - t) * a + t * b for a, b in zip(p, q, strict=True))


def nlerp(p: Quaternion, q: Quaternion, t: float) -> Quaternion:
    """Along the chord, and out to the sphere: slerp's path, but faster in the middle."""
    mixed = lerp(p, q, t)
    length = math.hypot(*mixed)
    return tuple(each / length for each in mixed) if length > 1e-9 else p
