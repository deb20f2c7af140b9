"""The loops that call a student's renderer. Each runs as plain Python, and compiles as it is.

A loop has two halves: one makes tuples from the tables, and the other draws a range of the
triangles or of the pixels, so that a picture can be shown and stopped part of the way through.
"""

from collections.abc import Callable
from typing import Any, TypeVar

from numba.extending import register_jitable

from sandbox.geometry.transforms import Array
from sandbox.learn.programs.things import Light, Material, Sphere, Triangle, Vec, Vertex, World

F = TypeVar("F")
Loop = Callable[[Any, Array, Array, int, int], None]  # (unpacked, image, depths, first, last)


def _jitable(function: F) -> F:
    return register_jitable(function)


@_jitable
def _vec(row: Any, at: int = 0) -> Vec:
    return row[at], row[at + 1], row[at + 2]


@_jitable
def _vertex(row: Any) -> Vertex:
    return _vec(row, 0), _vec(row, 3), _vec(row, 6)


@_jitable
def _material(row: Any, tint: Vec = (1.0, 1.0, 1.0)) -> Material:
    diffuse = row[0] * tint[0], row[1] * tint[1], row[2] * tint[2]
    ambient = row[7] * tint[0], row[8] * tint[1], row[9] * tint[2]
    emission, mirror, transmit = _vec(row, 10), _vec(row, 13), _vec(row, 16)
    return Material(diffuse, _vec(row, 3), row[6], ambient, emission, mirror, transmit, row[19])


@_jitable
def _light(row: Any) -> Light:
    is_distant = row[6] > 0
    return Light(_vec(row), _vec(row, 3), is_distant, _vec(row, 7), _vec(row, 10), row[13], row[14])


@_jitable
def _four(row: Any) -> tuple[float, float, float, float]:
    return row[0], row[1], row[2], row[3]


def unpack_for_rasterising(geometry: Any, setting: Any) -> Any:
    rows = setting.matrix
    matrix = _four(rows[0]), _four(rows[1]), _four(rows[2]), _four(rows[3])
    materials = [_material(row) for row in setting.materials]
    lights = [_light(row) for row in setting.lights]
    return geometry, matrix, _vec(setting.points[0]), materials, lights


def rasterising(draw_triangle: Any) -> Loop:
    def loop(unpacked: Any, image: Array, depths: Array, first: int, last: int) -> None:
        geometry, matrix, eye, materials, lights = unpacked
        vertices = geometry.vertices
        for index in range(first, last):
            row = geometry.triangles[index]
            a, b, c = (
                _vertex(vertices[row[0]]),
                _vertex(vertices[row[1]]),
                _vertex(vertices[row[2]]),
            )
            draw_triangle(image, depths, a, b, c, matrix, eye, materials[row[3]], lights)

    return loop


@_jitable
def _triangle(row: Any, vertices: Any, materials: Any) -> Triangle:
    a, b, c = vertices[row[0]], vertices[row[1]], vertices[row[2]]
    tint = (a[6] + b[6] + c[6]) / 3, (a[7] + b[7] + c[7]) / 3, (a[8] + b[8] + c[8]) / 3
    normals = _vec(a, 3), _vec(b, 3), _vec(c, 3)
    return Triangle(_vec(a), _vec(b), _vec(c), normals, _material(materials[row[3]], tint))


@_jitable
def unpack_for_tracing(geometry: Any, setting: Any) -> Any:
    materials, points = setting.materials, setting.points
    world = World(
        [Sphere(_vec(row), row[3], _material(materials[int(row[4])])) for row in geometry.spheres],
        [_triangle(row, geometry.vertices, materials) for row in geometry.triangles],
        [_light(row) for row in setting.lights],
        _vec(points[4]),
        [(_vec(it), _vec(it, 3), int(it[6]), int(it[7]), int(it[8])) for it in geometry.boxes],
    )
    return (
        world,
        _vec(points[0]),
        (_vec(points[1]), _vec(points[2]), _vec(points[3])),
        setting.depth,
    )


def tracing(eye_ray: Any, trace: Any) -> Loop:
    def loop(unpacked: Any, image: Array, depths: Array, first: int, last: int) -> None:
        world, eye, screen, depth = unpacked
        height, width = depths.shape
        for index in range(first, last):
            row, column = divmod(index, width)
            direction = _vec(eye_ray(column, row, width, height, eye, screen))
            image[row, column] = trace(eye, direction, world, depth)

    return loop


def unpack_for_path_tracing(geometry: Any, setting: Any) -> Any:
    world, eye, screen, depth = unpack_for_tracing(geometry, setting)
    lamps = [each for each in world.triangles if max(each.material.emission) > 0]
    return world, lamps, eye, screen, depth


@_jitable
def _random(path: int, place: int) -> float:
    """From 0 to under 1, by a hash, so that it is the same in plain Python and compiled."""
    bits = path
    for salt in (0x2545F491, place, place):
        bits = ((bits + salt) & 0xFFFFFFFF) * 0x2C1B3C6D & 0xFFFFFFFF
        bits = (bits ^ (bits >> 15)) * 0x297A2D39 & 0xFFFFFFFF
        bits ^= bits >> 16
    return bits / 4294967296.0


@_jitable
def _row(path: int, at: int) -> tuple[float, ...]:
    return (
        _random(path, at), _random(path, at + 1), _random(path, at + 2), _random(path, at + 3),
        _random(path, at + 4), _random(path, at + 5), _random(path, at + 6),
    )  # fmt: skip


def path_tracing(eye_ray: Any, radiance: Any) -> Loop:
    """It goes over the picture once for each sample, and keeps the mean so far."""

    def loop(unpacked: Any, image: Array, depths: Array, first: int, last: int) -> None:
        world, lamps, eye, screen, depth = unpacked
        height, width = depths.shape
        for path in range(first, last):
            sample, index = divmod(path, width * height)
            row, column = divmod(index, width)
            x, y = column + _random(path, 0) - 0.5, row + _random(path, 1) - 0.5
            direction = _vec(eye_ray(x, y, width, height, eye, screen))
            numbers = [_row(path, 2 + 7 * bounce) for bounce in range(depth)]
            light = _vec(radiance(eye, direction, world, lamps, numbers))
            for channel in range(3):
                gap = light[channel] - image[row, column, channel]
                image[row, column, channel] += gap / (sample + 1)

    return loop
