"""The answers that the stages are held against. They work on whole arrays of pixels, in NumPy."""

from itertools import pairwise
from typing import Any

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.learn.projects.rasteriser.given import transform
from sandbox.learn.projects.vectors import add, dot, light_at, scale, sub, times, unit

Fragments = list[tuple[Any, ...]]


def project(point: Any, matrix: Any, width: int, height: int) -> tuple[float, ...]:
    *clip, w = transform(matrix, point)
    return (*((np.divide(clip, w) * (1, -1, 1) + 1) / 2 * (width, height, 1)).tolist(), w)


def weights_at(a: Any, b: Any, c: Any, x: Array, y: Array) -> Array:
    """Barycentric, along the last axis. They are NaN or infinite if there is no area."""
    sides = (b, c), (c, a), (a, b)
    areas = np.stack([(p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x) for p, q in sides], -1)
    with np.errstate(all="ignore"):
        return areas / np.float64(twice_area(a, b, c))


def twice_area(a: Any, b: Any, c: Any) -> float:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def covered_pixels(a: Any, b: Any, c: Any, width: int, height: int) -> Fragments:
    corners = np.array([a[:2], b[:2], c[:2]])
    (left, top), (right, bottom) = np.clip(
        [corners.min(axis=0), corners.max(axis=0) + 1], 0, (width, height)
    ).astype(int)
    rows, columns = np.mgrid[top:bottom, left:right]
    weights = weights_at(a, b, c, columns + 0.5, rows + 0.5)
    inside = (weights >= 0).all(axis=-1) & (twice_area(a, b, c) != 0)
    parts = columns[inside], rows[inside], *weights[inside].T
    return list(zip(*(part.tolist() for part in parts), strict=True))


def depth_of(fragment: tuple[Any, ...], a: Any, b: Any, c: Any) -> float:
    return dot(fragment[2:], (a[2], b[2], c[2]))


def visible_pixels(depths: Array, a: Any, b: Any, c: Any) -> Fragments:
    covered = covered_pixels(a, b, c, depths.shape[1], depths.shape[0])
    nearer = [it for it in covered if depth_of(it, a, b, c) < depths[it[1], it[0]]]
    for each in nearer:
        depths[each[1], each[0]] = depth_of(each, a, b, c)
    return nearer


def interpolate(a: Any, b: Any, c: Any, weights: Any, ws: Any) -> Any:
    shares = times(weights, (1 / ws[0], 1 / ws[1], 1 / ws[2]))
    return tuple(dot(shares, each) / sum(shares) for each in zip(a, b, c, strict=True))


def clipped(vertices: Any, distances: list[float]) -> list[Any]:
    kept = []
    for i, j in pairwise((0, 1, 2, 0)):
        kept += [vertices[i]] * (distances[i] >= 0)
        if (distances[i] < 0) != (distances[j] < 0):
            share = distances[i] / (distances[i] - distances[j])
            mixed = np.multiply(vertices[i], 1 - share) + np.multiply(vertices[j], share)
            kept.append(tuple(map(tuple, mixed.tolist())))
    return kept


def clip_near(a: Any, b: Any, c: Any, matrix: Any) -> list[Any]:
    return clipped((a, b, c), [near_distance(each, matrix) for each in (a, b, c)])


def near_distance(vertex: Any, matrix: Any) -> float:
    return sum(transform(matrix, vertex[0])[2:])


def phong_terms(normal: Any, to_light: Any, to_eye: Any) -> tuple[float, float]:
    """N·L and R·L."""
    facing = dot(normal, to_light)
    return facing, 2 * facing * dot(normal, to_eye) - dot(to_light, to_eye)


def shade(point: Any, normal: Any, colour: Any, eye: Any, material: Any, lights: Any) -> Any:
    total = add(material.emission, times(material.ambient, colour))
    for to_light, _, arriving in (light_at(light, point) for light in lights):
        facing, gleam = phong_terms(normal, to_light, unit(sub(eye, point)))
        diffuse = scale(times(material.diffuse, colour), facing)
        specular = scale(material.specular, max(gleam, 0) ** material.shininess)
        total = add(total, scale(times(arriving, add(diffuse, specular)), facing > 0))
    return total


def draw_with(
    buffers: tuple[Array, Array], vertices: Any, view: Any, material: Any, lights: Any, slip: str
) -> None:
    """`slip` names a step to get wrong, for the hints."""
    (image, depths), (matrix, eye) = buffers, view
    a, b, c = (np.array(each[0]) for each in vertices)
    side = -1 if np.cross(b - a, c - a) @ (eye - a) < 0 and slip != "one side" else 1
    distances = [1.0 if slip == "unclipped" else near_distance(it, matrix) for it in vertices]
    polygon = clipped(vertices, distances)
    for pair in pairwise(polygon[1 : 3 if slip == "no fan" else None]):
        corners = polygon[0], *pair
        p, q, r = (project(each[0], matrix, depths.shape[1], len(depths)) for each in corners)
        ws = (1, 1, 1) if slip == "affine" else (p[3], q[3], r[3])
        mixed = vertices if slip == "uncut values" else corners
        for column, row, *weights in visible_pixels(depths, p, q, r):
            point, normal, colour = (
                interpolate(u, v, w, weights, ws) for u, v, w in zip(*mixed, strict=True)
            )
            normal = scale(normal if slip == "short normal" else unit(normal), side)
            image[row, column] = shade(point, normal, colour, eye, material, lights)


def draw_triangle(
    image: Array, depths: Array, a: Any, b: Any, c: Any,
    matrix: Any, eye: Any, material: Any, lights: Any,
) -> None:  # fmt: skip
    draw_with((image, depths), (a, b, c), (matrix, eye), material, lights, "")
