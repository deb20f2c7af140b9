"""A forest: one routine, called with many places, sizes and colours."""

import math
from collections.abc import Iterator

import numpy as np

from sandbox import RGB, Pointer, put, without_item
from sandbox.draw import Circle, Line, Shape, rectangle

from .model import Forest, Sketchbook, Tree
from .shapes import Point, within

HORIZON = 0.5  # of the sheet's height
SKY, HAZE, GRASS, BARK = (0.3, 0.55, 0.82), (0.8, 0.88, 0.86), (0.3, 0.5, 0.24), (0.33, 0.22, 0.14)


def mixed(start: RGB, end: RGB, share: float) -> RGB:
    r, g, b = ((1 - share) * first + share * last for first, last in zip(start, end, strict=True))
    return r, g, b


def draw_tree(foot: Point, height: float, leaves: RGB, bark: RGB, tiers: int) -> Iterator[Shape]:
    """A trunk, and triangles that narrow towards the top. The right half of each is in shade."""
    x, y = foot
    yield rectangle(x - 0.03 * height, y - 0.2 * height, 0.06 * height, 0.2 * height, fill=bark)
    step, shade = 0.86 * height / (tiers + 1), mixed(leaves, (0, 0.05, 0.1), 0.22)
    for tier in range(tiers):
        base, half = y - 0.14 * height - tier * step, 0.27 * height * (1 - tier / (tiers + 1))
        apex = x, base - 2 * step
        yield Line([apex, (x - half, base), (x + half, base)], None, leaves, closed=True)
        yield Line([apex, (x, base), (x + half, base)], None, shade, closed=True)


def wild_trees(forest: Forest) -> list[Tree]:
    """Raising the count adds trees, and moves none."""
    chances = np.random.default_rng(forest.seed).random((forest.count, 4)).tolist()
    return [
        Tree(
            at=(x, HORIZON + 0.02 + 0.46 * near**2),
            size=0.75 + 0.5 * size,
            leaves=mixed((0.06, 0.36, 0.27), (0.36, 0.6, 0.2), hue),
        )
        for x, near, size, hue in chances
    ]


def nearness(tree: Tree) -> float:
    return max(tree.at[1] - HORIZON, 0) / (1 - HORIZON)


def height_of(tree: Tree, sheet: Point) -> float:
    return tree.size * sheet[1] * (0.07 + 0.33 * nearness(tree))


def draw_forest(forest: Forest, sheet: Point) -> Iterator[Shape]:
    width, height = sheet
    shares = np.linspace(0, 1, 48, endpoint=False).tolist()
    for share in shares:
        yield rectangle(
            0, share * HORIZON * height, width, height / 40, fill=mixed(SKY, HAZE, share)
        )
    yield Circle((0.2 * width, 0.2 * height), 0.07 * height, None, "#fff4cf")
    x = np.linspace(0, 1, 120)
    for rise, pace, haze in ((0.15, 7, 0.7), (0.07, 11, 0.5)):
        ridge = HORIZON - rise * (1 + 0.45 * np.sin(pace * x + 3) + 0.15 * np.sin(3.3 * pace * x))
        outline = np.array([(0, 0.6), *zip(x, ridge, strict=True), (1, 0.6)]) * sheet
        yield Line(outline, None, mixed((0.2, 0.36, 0.5), HAZE, haze), closed=True)
    for share in shares:
        top = (HORIZON + share * (1 - HORIZON)) * height
        yield rectangle(0, top, width, height / 40, fill=mixed(GRASS, HAZE, 0.5 * (1 - share) ** 2))
    # The painter's algorithm: far trees first, so that near ones cover them.
    for tree in sorted([*wild_trees(forest), *forest.planted], key=nearness):
        foot, haze = (tree.at[0] * width, tree.at[1] * height), 0.5 * (1 - nearness(tree)) ** 4
        leaves, bark = mixed(tree.leaves, HAZE, haze), mixed(BARK, HAZE, haze)
        yield from draw_tree(foot, height_of(tree, sheet), leaves, bark, forest.tiers)


def plant(state: Sketchbook, pointer: Pointer) -> Sketchbook:
    if not pointer.is_click:
        return state
    planted, sheet = state.forest.planted, pointer.extent
    if pointer.button == "left":
        at = within(pointer.x / sheet[0], 0, 1), within(pointer.y / sheet[1], HORIZON + 0.02, 1)
        return put(state, "forest.planted", (*planted, Tree(at=at)))
    for index, tree in sorted(enumerate(planted), key=lambda each: -nearness(each[1])):
        half = height_of(tree, sheet) / 2
        middle = tree.at[0] * sheet[0], tree.at[1] * sheet[1] - half
        miss = math.hypot(2 * (pointer.x - middle[0]), pointer.y - middle[1])
        if miss < half + 6 * pointer.point:
            return without_item(state, f"forest.planted.{index}")
    return state
