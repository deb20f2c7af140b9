"""The usual ways to get each stage wrong."""

from collections.abc import Callable
from typing import Any

import numpy as np

from sandbox.learn.hints import Mistakes, failing
from sandbox.learn.programs.things import BLACK, WHITE
from sandbox.learn.projects.props import PHONG_SLIPS
from sandbox.learn.projects.rasteriser import reference as right
from sandbox.learn.projects.rasteriser.given import transform
from sandbox.learn.projects.vectors import add, light_at, scale, sub, times, unit


def _projected(change: Callable[..., Any]) -> Callable[..., Any]:
    """`change` gets x, y, depth, w, and the picture's width and height."""
    return lambda *given: change(*right.project(*given), *given[2:])


PROJECT: Mistakes = {
    "a picture upside down: rows count downwards": _projected(
        lambda x, y, depth, w, _, height: (x, height - y, depth, w)
    ),
    "a depth from −1 to 1, where it should run from 0 to 1": _projected(
        lambda x, y, depth, w, *_: (x, y, 2 * depth - 1, w)
    ),
    "a missing division by w": lambda point, matrix, *size: (
        *right.project(transform(matrix, point)[:3], np.eye(4).tolist(), *size)[:3],
        transform(matrix, point)[3],
    ),
    "whole numbers, where x and y should keep their fractions": _projected(
        lambda x, y, depth, w, *_: (int(x), int(y), depth, w)
    ),
    "the width used for y too": lambda p, m, width, _: right.project(p, m, width, width),
}


def _moved(corners: Any, by: float) -> list[Any]:
    return [(x + by, y + by, *rest) for x, y, *rest in corners]


def _unlimited(*given: Any) -> right.Fragments:
    a, b, c = _moved(given[:3], 64)
    return [(x - 64, y - 64, *rest) for x, y, *rest in right.covered_pixels(a, b, c, 999, 999)]


def _cut_only(is_kept: Callable[..., bool]) -> Callable[..., Any]:
    """`is_kept` gets a pixel's column and row, and the picture's width and height."""
    return lambda *given: [it for it in _unlimited(*given) if is_kept(*it[:2], *given[3:])]


def _from_the_corners(a: Any, b: Any, c: Any, width: int, height: int) -> right.Fragments:
    """The box starts at int() of the least x and y, which rounds towards 0."""
    left, top = int(min(a[0], b[0], c[0])), int(min(a[1], b[1], c[1]))
    return [it for it in _unlimited(a, b, c) if left <= it[0] < width and top <= it[1] < height]


def _with_area(sign: int) -> Callable[..., Any]:
    return lambda *given: right.covered_pixels(*given) * (sign * right.twice_area(*given[:3]) > 0)


COVER: Mistakes = {
    "a test at each pixel's corner, and not at its centre": lambda *given: right.covered_pixels(
        *[*_moved(given[:3], 0.5), *given[3:]]
    ),
    "a test that takes only corners that go clockwise": _with_area(1),
    "a test that takes only corners that go anticlockwise": _with_area(-1),
    "> 0 in place of ≥ 0, which leaves cracks along the edges": lambda *given: [
        each for each in right.covered_pixels(*given) if min(each[2:]) > 0
    ],
    "a bounding box that is not cut to the picture": _unlimited,
    "a bounding box that is not cut at column 0": _cut_only(
        lambda x, y, width, height: x < width and 0 <= y < height
    ),
    "a bounding box that is not cut at column 0 and row 0": _cut_only(
        lambda x, y, width, height: x < width and y < height
    ),
    "a bounding box that starts outside the picture": _from_the_corners,
    "a bounding box that is not cut at the width and the height": _cut_only(
        lambda x, y, *_: min(x, y) >= 0
    ),
    "(row, column) in place of (column, row)": lambda *given: [
        (row, column, *rest) for column, row, *rest in right.covered_pixels(*given)
    ],
    "weights in the wrong order: wa belongs to the side opposite a": lambda *given: [
        (x, y, wc, wa, wb) for x, y, wa, wb, wc in right.covered_pixels(*given)
    ],
    "a division by an area of 0": failing(
        right.covered_pixels, lambda a, b, c, *_: not right.twice_area(a, b, c), ZeroDivisionError
    ),
}


def _tested(passes: Callable[[float, float], bool], is_swapped: bool = False) -> Callable[..., Any]:
    def visible_pixels(depths: Any, a: Any, b: Any, c: Any) -> right.Fragments:
        kept = []
        for each in right.covered_pixels(a, b, c, depths.shape[1], len(depths)):
            place = each[:2] if is_swapped else (each[1], each[0])
            if passes(depth := right.depth_of(each, a, b, c), depths[place]):
                depths[place] = depth
                kept.append(each)
        return kept

    return visible_pixels


DEPTH: Mistakes = {
    "a Z-buffer that is read but never written": lambda depths, *corners: right.visible_pixels(
        depths.copy(), *corners
    ),
    "the farther fragment winning": _tested(lambda new, old: new > old),
    "≤ in place of <: in a tie the stored one stays": _tested(lambda new, old: new <= old),
    "no depth test at all": _tested(lambda new, old: True),
    "depths[column, row], where the row comes first": _tested(lambda new, old: new < old, True),
}

INTERPOLATE: Mistakes = {
    "affine interpolation: each weight must be divided by its w": lambda a, b, c, weights, _: (
        right.interpolate(a, b, c, weights, WHITE)
    ),
    "weights times w, where they should be divided by it": lambda a, b, c, weights, ws: (
        right.interpolate(a, b, c, weights, [1 / w for w in ws])
    ),
    "new weights that do not add up to 1": lambda a, b, c, weights, ws: scale(
        right.interpolate(a, b, c, weights, ws), float(np.divide(weights, ws).sum())
    ),
}


def _cut_at(axis: int) -> Callable[..., Any]:
    return lambda *given: right.clipped(
        given[:3], [transform(given[3], each[0])[axis] for each in given[:3]]
    )


CLIP: Mistakes = {
    "vertices that are dropped, with no new ones on the plane": lambda *given: [
        each for each in given[:3] if right.near_distance(each, given[3]) >= 0
    ],
    "a cut at z = 0, where the near plane is z + w = 0": _cut_at(2),
    "a cut at the eye, w = 0, where the near plane is z + w = 0": _cut_at(3),
    "the wrong side kept": lambda *given: right.clipped(
        given[:3], [-right.near_distance(each, given[3]) for each in given[:3]]
    ),
}


def _lit(change: Callable[[float, float], tuple[float, float]]) -> Callable[..., Any]:

    def shade(point: Any, normal: Any, colour: Any, eye: Any, material: Any, lights: Any) -> Any:
        total = right.shade(point, normal, colour, eye, material, [])
        for to_light, _, arriving in (light_at(light, point) for light in lights):
            facing, gleam = change(*right.phong_terms(normal, to_light, unit(sub(eye, point))))
            diffuse = scale(times(material.diffuse, colour), facing)
            specular = scale(material.specular, gleam**material.shininess)
            total = add(total, times(arriving, add(diffuse, specular)))
        return total

    return shade


SHADE: Mistakes = {
    **{words: _lit(change) for words, change in PHONG_SLIPS.items()},
    "the vertex colour left out": lambda p, n, _, *rest: right.shade(p, n, WHITE, *rest),
    "the first light alone": lambda *given: right.shade(*[*given[:5], given[5][:1]]),
    "the emission left out": lambda p, n, colour, eye, material, lights: right.shade(
        p, n, colour, eye, material._replace(emission=BLACK), lights
    ),
}


def _slipping(slip: str) -> Callable[..., Any]:
    return lambda *it: right.draw_with(it[:2], it[2:5], it[5:7], it[7], it[8], slip)


DRAW: Mistakes = {
    "an interpolated normal that is not brought back to length 1": _slipping("short normal"),
    "a normal that is not turned round on the back of a triangle": _slipping("one side"),
    "the screen's weights used as they are, without `interpolate`": _slipping("affine"),
    "one triangle drawn, where clipping has left two": _slipping("no fan"),
    "a triangle that is not clipped": _slipping("unclipped"),
    "values mixed from a, b and c, and not from the clipped vertices": _slipping("uncut values"),
}
