"""Interpolating between pixels, filling triangles, and the Z-buffer."""

import numpy as np

from sandbox.geometry.transforms import Array, unit
from sandbox.learn.arrays import ArrayExercise, Function
from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercises import mistakes
from sandbox.learn.exercises.easel import (
    INKS,
    NIGHT,
    SIDE,
    backdrop,
    length,
    mix,
    ramp,
    sheet_points,
)
from sandbox.params.state import Size


def bilinear(image: Array, x: Array, y: Array) -> Array:
    j, i = x.astype(int), y.astype(int)
    right, below = np.minimum(j + 1, image.shape[1] - 1), np.minimum(i + 1, len(image) - 1)
    alpha, beta = x - j, y - i
    upper = (1 - alpha) * image[i, j] + alpha * image[i, right]
    lower = (1 - alpha) * image[below, j] + alpha * image[below, right]
    return (1 - beta) * upper + beta * lower


def draw_bilinear(f: Function, size: Size) -> Array:
    """A picture of 6×6 pixels, enlarged. Each disc has the colour of one of them."""
    rows, columns = np.mgrid[:6, :6]
    brightness = np.random.RandomState(3).choice([0.25, 0.7, 1, 1], (6, 6, 1))
    image = ramp((2 * rows + 3 * columns) % 11 / 10) * brightness
    places = (sheet_points(size) - 30) * 5 / (SIDE - 60)
    within = places.clip(0, 5)
    x, y = within[..., 0], within[..., 1]
    colours = np.stack([f.each(image[..., channel], x, y) for channel in range(3)], axis=-1)
    j, i = np.moveaxis(within.round().astype(int), -1, 0)
    distance = length(places - within.round())
    colours[distance < 0.13] = NIGHT
    return np.where(distance[..., None] < 0.1, image[i, j], colours)


def _random_image(dice: Dice) -> Case:
    width, height = dice.whole(2, 4), dice.whole(2, 4)
    image = np.array([dice.vector(width, 0, 1) for _ in range(height)])
    return Case(image, dice.number(0, width - 1), dice.number(0, height - 1))


_GREYS = [[0, 0.4, 1], [0.8, 0.2, 0.6]]

BILINEAR = ArrayExercise(
    title="Bilinear sampling",
    chapter=6,
    task="`image` is a NumPy array of greys, and image[row][column] is the grey at x = column, "
    "y = row. Return the grey at (x, y), mixed from the four pixels round it: first along x in "
    "the two rows, and then along y. The place is always within the image, but it may be exactly "
    "on the last column or row, which has no neighbour beyond it.",
    reference=bilinear,
    mistakes=mistakes.bilinear(bilinear),
    chosen_cases=[
        Case(_GREYS, 0.25, 0),
        Case(_GREYS, 0, 0.75, about="between two rows"),
        Case(_GREYS, 1, 0, about="exactly on a pixel"),
        Case(_GREYS, 1.75, 0.25, about="among four pixels"),
        Case(_GREYS, 2, 0.5, about="on the last column"),
        Case(_GREYS, 0.5, 1, about="on the last row"),
        Case(_GREYS, 2, 1, about="the last pixel"),
    ],
    random_case=_random_image,
    draw=draw_bilinear,
)


def _twice_area(a: Array, b: Array, c: Array) -> Array:
    u, v = b - a, c - a
    return u[..., 0] * v[..., 1] - u[..., 1] * v[..., 0]


def triangle_fill(point: Array, a: Array, b: Array, c: Array) -> Array:
    parts = [_twice_area(point, b, c), _twice_area(a, point, c), _twice_area(a, b, point)]
    area = _twice_area(a, b, c)
    wa, wb, wc = (part / area for part in parts)
    is_inside = (area != 0) & (wa >= 0) & (wb >= 0) & (wc >= 0)
    return np.where(is_inside[..., None], np.stack([wa, wb, wc], axis=-1), np.nan)


def draw_triangle_fill(f: Function, size: Size) -> Array:
    """A pinwheel of Gouraud-shaded triangles, which wind each way in turn."""
    points = sheet_points(size)
    colours = backdrop(points)
    for k in range(5):
        angles = np.array([[0.2], [0], [0.85]]) + k * np.pi * 0.4 - 1.4
        corners = SIDE / 2 + np.hstack([np.cos(angles), np.sin(angles)]) * [[14], [228], [175]]
        tints = np.array([(1, 1, 1), INKS[k], INKS[(k + 1) % 5] * 0.55])
        order = [0, 2, 1] if k % 2 else [0, 1, 2]
        weights = f.each(points, *corners[order])
        is_inside = ~np.isnan(weights[..., 0])
        colours[is_inside] = weights[is_inside] @ tints[order]
    return colours


def _random_triangle(dice: Dice) -> Case:
    a, b, c = (dice.vector(2, 0, 20) for _ in range(3))
    wa, wb = dice.number(-0.2, 0.7) + 0.003, dice.number(-0.2, 0.7) + 0.003  # never on an edge
    point = np.array([wa, wb, 1 - wa - wb]) @ [a, b, c]
    return Case(tuple(point.round(4).tolist()), a, b, c)


TRIANGLE_FILL = ArrayExercise(
    title="Triangle fill",
    chapter=6,
    task="Is the pixel at `point` in the triangle a, b, c? All four are (x, y). If it is, return "
    "the weights (wa, wb, wc) that mix the corners' colours: they add up to 1, and point = wa·a + "
    "wb·b + wc·c. If it is not, return None. A point on an edge is inside. The corners may go "
    "round either way, and a triangle with no area has nothing inside.",
    reference=triangle_fill,
    mistakes=mistakes.triangle_fill(triangle_fill),
    returns=(3,),
    may_return_none=True,
    chosen_cases=[
        Case((1, 2), (0, 0), (8, 0), (0, 8)),
        Case((5, 5), (0, 0), (8, 0), (0, 8), about="beyond the edge from b to c"),
        Case((-1, 2), (0, 0), (8, 0), (0, 8), about="beyond the edge from c to a"),
        Case((2, -1), (0, 0), (8, 0), (0, 8), about="beyond the edge from a to b"),
        Case((1, 2), (0, 0), (0, 8), (8, 0), about="the corners go round the other way"),
        Case((2, 0), (0, 0), (8, 0), (0, 8), about="on an edge"),
        Case((0, 8), (0, 0), (8, 0), (0, 8), about="on a corner"),
        Case((1, 1), (0, 0), (2, 2), (4, 4), about="a triangle with no area"),
    ],
    random_case=_random_triangle,
    draw=draw_triangle_fill,
)


def depth_test(z: Array, colour: Array, stored_z: Array, stored_colour: Array) -> Array:
    wins = (z >= 0) & (z <= 1) & (z < stored_z)
    return np.stack([np.where(wins, z, stored_z), np.where(wins, colour, stored_colour)], axis=-1)


def draw_depth_test(f: Function, size: Size) -> Array:
    """Balls that cut into each other, drawn in no order of depth. The near plane opens one.

    A colour is the number of an ink, plus a fraction for its brightness.
    """
    points = sheet_points(size)
    buffer = np.broadcast_to([1.0, -1.0], (*points.shape[:2], 2)).copy()
    balls = [(150, 165, 230, 105), (335, 325, 70, 100), (250, 240, 260, 140)]
    balls += [(350, 135, 290, 95), (140, 345, 235, 100)]
    light = unit([-0.45, -0.6, -0.66])
    for number, (x, y, z, radius) in enumerate(balls):
        is_covered = length(points - (x, y)) < radius
        across = (points[is_covered] - (x, y)) / radius
        for side in (-1, 1):  # the front, then the back
            normal = np.column_stack([across, side * np.sqrt(1 - length(across) ** 2)])
            shade = (0.6 - 0.2 * (side > 0)) * (0.95 - 0.7 * side * normal @ light)
            depth, stored = (z + radius * normal[:, 2]) / SIDE, buffer[is_covered]
            buffer[is_covered] = f.each(depth, number + shade, stored[:, 0], stored[:, 1])
    inks, shade = np.divmod(buffer[..., 1], 1)
    colours = mix(0, ramp(inks / 4), shade) + shade[..., None] ** 60 * 0.7
    return np.where(inks[..., None] < 0, backdrop(points), colours)


DEPTH_TEST = ArrayExercise(
    title="The depth test",
    chapter=10,
    task="A fragment with the depth z and a colour arrives at a pixel whose buffers hold stored_z "
    "and stored_colour. Return the pair (depth, colour) that they hold afterwards. Depth is 0 on "
    "the near plane and 1 on the far one, and a fragment beyond either is thrown away. The nearer "
    "fragment wins; in a tie, the stored one stays. A colour is one number.",
    reference=depth_test,
    mistakes=mistakes.depth_test(depth_test),
    returns=(2,),
    chosen_cases=[
        Case(0.25, 7, 0.5, 3),
        Case(0.75, 7, 0.5, 3, about="a hidden fragment"),
        Case(0.5, 7, 0.5, 3, about="a tie"),
        Case(-0.25, 7, 0.5, 3, about="in front of the near plane"),
        Case(0, 7, 0.5, 3, about="exactly on the near plane"),
        Case(1.25, 7, 1, 3, about="behind the far plane"),
        Case(0.5, 0, 1, 3, about="the colour 0 is a colour too"),
        Case(0.5, 7, 0.50001, 3, about="nearer by a hair"),
    ],
    random_case=lambda d: Case(d.number(-0.3, 1.3), d.number(0, 9), d.number(0, 1), d.number(0, 9)),
    draw=draw_depth_test,
)

EXERCISES = BILINEAR, TRIANGLE_FILL, DEPTH_TEST
