"""The usual ways to get each exercise wrong. Each function here takes the right one."""

from collections.abc import Callable
from typing import Any

import numpy as np

from sandbox.geometry.transforms import Array, unit
from sandbox.learn.hints import Mistakes, failing

Right = Callable[..., Array]
_NONE = np.array(np.nan)


def rings(right: Right) -> Mistakes:
    distance = np.linalg.norm
    return {
        "rounding to the nearest ring, where it should be rounding down": lambda p, c, width: (
            np.round(distance(p - c) / width) % 2
        ),
        "0 and 1 swapped": lambda *given: 1 - right(*given),
        "a distance that is made whole before the division": lambda p, c, width: (
            distance(p - c) // 1 // width % 2
        ),
        "the centre's x left out": lambda p, c, width: right(p, c * (0, 1), width),
        "the centre left out": lambda p, c, width: right(p, c * 0, width),
    }


def star(right: Right) -> Mistakes:
    def mapped(matrix: Any) -> Right:
        return lambda centre, *rest: centre + right(0 * centre, *rest) @ matrix

    def in_steps(step: Callable[[Array], Array]) -> Right:
        def corners(centre: Array, outer: Array, inner: Array, n: Array) -> Array:
            k = np.arange(2 * int(n))[:, None]
            ways = np.hstack([np.sin(k * step(n)), -np.cos(k * step(n))])
            return centre + np.where(k % 2, inner, outer) * ways

        return corners

    return {
        "y running up: on the screen it runs down": mapped(np.diag([1, -1])),
        "a first tip on the right, and not on top": mapped([[0, 1], [-1, 0]]),
        "an angle in whole degrees, from //": in_steps(lambda n: np.radians(180 // n)),
        "degrees given to sin and cos, which take radians": in_steps(lambda n: 180 / n),
        "n corners, where a star has 2n": lambda *given: right(*given)[: int(given[3])],
        "corners that go anticlockwise": mapped(np.diag([-1, 1])),
    }


def collision(right: Right) -> Mistakes:
    def by(push: Callable[[Array, Array], Array]) -> Right:
        return lambda p1, v1, p2, v2: np.array([v1, v2]) + [[-1], [1]] * push(v1 - v2, p2 - p1)

    return {
        "a bounce even when the balls are moving apart": by(lambda v, d: v @ d / (d @ d) * d),
        "the whole velocities swapped, and not just their parts along the line": by(
            lambda v, d: v * (v @ d > 0)
        ),
        "a normal that is not of length 1": by(lambda v, d: max(v @ d, 0) * unit(d)),
    }


def hit_test(right: Right) -> Mistakes:
    return {
        "the distance to an endless line, where the segment stops": lambda p, a, b, reach: right(
            p, a - 1e4 * (b - a), b + 1e4 * (b - a), reach
        ),
        "a division by 0 when both ends are in one place": failing(
            right, lambda p, a, b, _: (a == b).all(), ZeroDivisionError
        ),
        "< in place of ≤": lambda p, a, b, reach: right(p, a, b, reach - 1e-9),
        "a distance held against the reach squared": lambda p, a, b, reach: right(
            p, a, b, reach**2
        ),
    }


def pivot_matrix(right: Right) -> Mistakes:
    return {
        "the turn before the scaling: the right matrix acts first": lambda p, angle, sx, sy: (
            right(p, 0 * angle, sx, sy) @ right(p, angle, 1, 1)
        ),
        "the moves to and from the pivot swapped": lambda pivot, *rest: right(-pivot, *rest),
        "degrees given to sin and cos, which take radians": lambda pivot, angle, *rest: right(
            pivot, np.degrees(angle), *rest
        ),
        "the transpose: rows and columns swapped": lambda *given: right(*given).T,
    }


def bilinear(right: Right) -> Mistakes:
    def weighted(change: Callable[[Array, Array], tuple[Array, Array]]) -> Right:
        def sample(image: Array, x: Array, y: Array) -> Array:
            j, i = min(int(x), image.shape[1] - 2), min(int(y), len(image) - 2)
            return right(image[i : i + 2, j : j + 2], *change(x - j, y - i))

        return sample

    return {
        "a read past the last column": failing(
            right, lambda image, x, _: x == image.shape[1] - 1, IndexError
        ),
        "a read past the last column or row": failing(
            right, lambda image, x, y: x == image.shape[1] - 1 or y == len(image) - 1, IndexError
        ),
        "the two rows' weights swapped": weighted(lambda a, b: (a, 1 - b)),
        "the weights for x and y swapped": weighted(lambda a, b: (b, a)),
        "the nearest pixel, with no mixing": lambda image, x, y: right(image, x.round(), y.round()),
    }


def triangle_fill(right: Right) -> Mistakes:
    def area(_: Array, a: Array, b: Array, c: Array) -> float:
        return float((b - a)[0] * (c - a)[1] - (b - a)[1] * (c - a)[0])

    def open_ended(p: Array, a: Array, b: Array, c: Array) -> Array:
        wa, wb = np.divide([area(p, p, b, c), area(p, a, p, c)], area(p, a, b, c))
        return np.array([wa, wb, 1 - wa - wb]) if wa >= 0 and wb >= 0 else _NONE

    return {
        "a test that takes only one winding": lambda *it: right(*it) if area(*it) > 0 else _NONE,
        "> 0 in place of ≥ 0": lambda *it: right(*it) if right(*it).min() > 0 else _NONE,
        "a division by an area of 0": failing(right, lambda *it: not area(*it), ZeroDivisionError),
        "weights in the wrong order": lambda *given: np.roll(right(*given), 1),
        "a test of only two of the three weights": open_ended,
    }


def attenuation(right: Right) -> Mistakes:
    return {
        "f(r) without the limit of 1": lambda r, c0, c1, c2: 1 / (c2 * r * r + c1 * r + c0),
        "c0 and c2 swapped": lambda r, c0, c1, c2: right(r, c2, c1, c0),
        "an r that is not squared": lambda r, c0, c1, c2: right(r, c0, c1 + c2, 0),
        "max in place of min": lambda r, c0, c1, c2: max(1 / (c2 * r * r + c1 * r + c0), 1),
    }


def phong(right: Right) -> Mistakes:
    def lit(change: Callable[[Any, Any, Any], tuple[Any, Any]]) -> Right:
        """`change` gets N·L, R·L and N·H, and gives the two factors."""

        def light(n: Array, to_light: Array, v: Array, kd: Array, ks: Array, g: Array) -> Array:
            gleam = (2 * (n @ v) * n - v) @ to_light
            diffuse, specular = change(n @ to_light, gleam, n @ unit(to_light + v))
            return kd * diffuse + (0 if specular is None else ks * specular**g)

        return light

    return {
        "N·L without the clamp": lit(lambda n, r, h: (n, max(r, 0))),
        "R·L without the clamp": lit(lambda n, r, h: (n, r) if n > 0 else (0, None)),
        "a highlight from a light behind the surface": lit(lambda n, r, h: (max(n, 0), max(r, 0))),
        "Blinn's N·H in place of R·L": lit(lambda n, r, h: (n, h) if n > 0 else (0, None)),
    }


def look_at(right: Right) -> Mistakes:
    def up_as_it_is(eye: Array, target: Array, up: Array) -> Array:
        matrix = right(eye, target, up)
        matrix[1] = *unit(up), -unit(up) @ eye
        return matrix

    def stretched(eye: Array, target: Array, up: Array) -> Array:
        k = np.linalg.norm(np.cross(up, unit(eye - target)))
        return np.diag([k, k, 1, 1]) @ right(eye, target, up)

    return {
        "a camera that looks along +z": lambda *given: np.diag([-1, 1, -1, 1]) @ right(*given),
        "`up` taken as the y axis, though it may be slanted": up_as_it_is,
        "an x axis that is not of length 1": stretched,
        "−eye as the last column: it must be turned too": lambda eye, *rest: np.column_stack(
            [right(eye, *rest)[:, :3], [*-eye, 1]]
        ),
    }


def de_casteljau(right: Right) -> Mistakes:
    return {
        "t and 1 − t swapped": lambda points, t: right(points, 1 - t),
        "one step alone, between the first two points": lambda points, t: right(points[:2], t),
        "a recursion that does not stop at one point": failing(right, lambda *_: 1, RecursionError),
    }


def depth_test(right: Right) -> Mistakes:
    def winning(wins: Callable[[Array, Array], Any]) -> Right:
        return lambda z, *rest: np.array((z, rest[0]) if wins(z, rest[1]) else rest[1:])

    return {
        "the farther fragment winning": winning(lambda z, old: old < z <= 1),
        "≤ in place of <: in a tie the stored one stays": winning(lambda z, old: 0 <= z <= old),
        "no test against the near plane": winning(lambda z, old: z < old),
        "a depth that is never written": lambda *given: (given[2], right(*given)[1]),
    }


def spotlight(right: Right) -> Mistakes:
    def by(way: Callable[[Array], Array], angle: Callable[[Array], Any]) -> Right:
        def beam(point: Array, position: Array, axis: Array, cutoff: Array, power: Array) -> Any:
            cosine = unit(point - position) @ way(axis)
            return cosine**power if np.arccos(np.clip(cosine, -1, 1)) <= angle(cutoff) else 0

        return beam

    return {
        "an angle in radians held against a cutoff in degrees": by(unit, float),
        "the way from the point to the light, reversed": by(lambda axis: -unit(axis), np.radians),
        "an axis that is not brought to length 1": by(np.array, np.radians),
        "half the cutoff: it is measured from the axis": by(unit, lambda it: np.radians(it / 2)),
    }


def frustum(right: Right) -> Mistakes:
    def but(*entries: tuple[int, int, Callable[[Array, Array], Any]]) -> Right:
        def matrix(*given: Array) -> Array:
            values = right(*given)
            for row, column, value in entries:
                values[row, column] = value(*given[4:])
            return values

        return matrix

    return {
        "a window that is taken to be centred from left to right": but((0, 2, lambda *_: 0)),
        "a window that is taken to be centred": but((0, 2, lambda *_: 0), (1, 2, lambda *_: 0)),
        "w = z, where it should be −z": but((3, 2, lambda *_: 1)),
        "a depth from 0 to 1, as in Direct3D, and not from −1": but(
            (2, 2, lambda n, f: f / (n - f)), (2, 3, lambda n, f: f * n / (n - f))
        ),
        "a 1 left in the last corner": but((3, 3, lambda *_: 1)),
    }


def shadow_matrix(right: Right) -> Mistakes:
    return {
        "the transpose: rows and columns swapped": lambda *given: right(*given).T,
        "the plane's d left out": lambda plane, light: right(plane * (1, 1, 1, 0), light),
        "a light whose w is taken to be 1": lambda plane, light: right(plane, [*light[:3], 1]),
        "a matrix of zeros, which takes no point anywhere": lambda *_: np.zeros((4, 4)),
    }


def ray_sphere(right: Right) -> Mistakes:
    def picked(pick: Callable[[Any, Any], Any], is_unit: bool = False) -> Right:
        def hit(origin: Array, direction: Array, centre: Array, radius: Array) -> Any:
            a, m = 1 if is_unit else direction @ direction, origin - centre
            root = np.sqrt((m @ direction) ** 2 - a * (m @ m - radius**2))
            return pick((-m @ direction - root) / a, (-m @ direction + root) / a)

        return hit

    def ahead(*roots: Any) -> Any:
        return next((t for t in roots if t > 0), _NONE)

    return {
        "the far side of the sphere": picked(lambda near, far: ahead(far)),
        "the smaller root alone: from inside, the larger is the hit": picked(lambda t, _: ahead(t)),
        "a hit behind the ray's origin": picked(lambda near, far: near),
        "a direction that is taken to have length 1": picked(ahead, is_unit=True),
    }


def ray_triangle(right: Right) -> Mistakes:
    def slope(_: Array, direction: Array, a: Array, b: Array, c: Array) -> float:
        return float(direction @ np.cross(b - a, c - a))

    return {
        "a triangle with only one side": lambda *it: right(*it) if slope(*it) < 0 else _NONE,
        "a hit behind the ray's origin": lambda o, d, *it: np.fmin(
            right(o, d, *it), -right(o, -d, *it)
        ),
        "no test against the edge from b to c": lambda o, d, a, b, c: right(
            o, d, a, a + 1e3 * (b - a), a + 1e3 * (c - a)
        ),
        "a division by 0 for a parallel ray": failing(
            right, lambda *it: not slope(*it), ZeroDivisionError
        ),
    }


def refraction(right: Right) -> Mistakes:
    return {
        "n2 / n1 in place of n1 / n2": lambda d, normal, n1, n2: right(d, normal, n2, n1),
        "the root of a negative number: that is total reflection": failing(
            right, lambda *given: np.isnan(right(*given)).any(), ValueError
        ),
        "the wrong sign of cos θ₁, which is −direction·normal": lambda d, normal, n1, n2: (
            right(d, normal, n1, n2) + 2 * n1 / n2 * (d @ normal) * normal
        ),
    }
