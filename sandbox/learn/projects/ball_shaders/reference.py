"""The right answers, in NumPy. Only `position`, `normal` and `paint` may be many at once."""

import numpy as np

from sandbox.geometry.transforms import Array, unit


def bounce(time: Array) -> Array:
    u, angle = time % 1, time * np.pi / 4
    return np.array([4 * np.cos(angle), 0.5 + 8 * u * (1 - u), 4 * np.sin(angle)])


def observer(angles: Array) -> Array:
    phi, theta = np.radians(angles)
    return 20 * np.array([np.cos(theta) * np.sin(phi), np.sin(theta), np.cos(theta) * np.cos(phi)])


def view_matrix(eye: Array) -> Array:
    back = unit(eye)
    right = unit(np.cross((0, 1, 0), back))
    matrix = np.eye(4)
    matrix[:3, :3] = right, np.cross(back, right), back
    matrix[2, 3] = -np.linalg.norm(eye)
    return matrix


def ortho_matrix(reach: Array | float, near: Array | float, far: Array | float) -> Array:
    matrix = np.diag(np.array([1 / reach, 1 / reach, 2 / (near - far), 1]))
    matrix[2, 3] = (near + far) / (near - far)
    return matrix


def lens_matrix(fov: Array | float, near: Array | float, far: Array | float) -> Array:
    f = 1 / np.tan(np.radians(fov) / 2)
    matrix = np.diag(np.array([f, f, (near + far) / (near - far), 0]))
    matrix[2, 3], matrix[3, 2] = 2 * near * far / (near - far), -1
    return matrix


def vertex(position: Array, angles: Array, parallel: Array) -> Array:
    projection = ortho_matrix(5.4, 1, 40) if parallel > 0.5 else lens_matrix(30, 1, 40)
    matrix = projection @ view_matrix(observer(angles))
    return position @ matrix[:, :3].T + matrix[:, 3]


def fragment(position: Array, normal: Array, angles: Array, paint: Array) -> Array:
    def along(a: Array, b: Array) -> Array:
        return np.maximum(np.sum(a * b, axis=-1, keepdims=True), 0)

    def normalize(vectors: Array) -> Array:
        return vectors / np.sqrt(along(vectors, vectors))

    n, to_light = normalize(normal), normalize(np.subtract((-4, 10, 6), position))
    halfway = normalize(to_light + normalize(observer(angles) - position))
    diffuse = along(n, to_light)
    gleam = along(n, halfway) ** paint[..., 3:] * (diffuse > 0)
    return paint[..., :3] * (0.2 + 0.8 * diffuse) + 0.6 * gleam
