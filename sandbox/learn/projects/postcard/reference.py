"""The right answers."""

import math

from sandbox.learn.projects.kit import Box, Point

Polygon = tuple[list[Point], str]  # its corners, and its colour

SKY, STAR, HILL, TRUNK = "#1d2b5c", "#ffe08a", "#dfe9f7", "#6b4630"
LEAVES = ["#14573f", "#1d7350", "#2c9163"]
STRIPES = ["#ffffff", "#dc143c"]


def sine_curve(phase: float, count: int, box: Box) -> list[Point]:
    left, top, width, height = box
    shares = [i / (count - 1) for i in range(count)]
    values = [(share, math.sin(4 * math.pi * share + phase)) for share in shares]
    return [(left + width * share, top + height * (1 - value) / 2) for share, value in values]


def dashes(a: Point, b: Point, dash: float, gap: float) -> list[tuple[Point, Point]]:
    length = math.dist(a, b)

    def at(distance: float) -> Point:
        share = min(distance, length) / length
        return a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])

    starts = [i * (dash + gap) for i in range(math.ceil(length / (dash + gap)))]
    return [(at(start), at(start + dash)) for start in starts]


def star_corners(centre: Point, radius: float, tips: int) -> list[Point]:
    corners = []
    for i in range(2 * tips):
        angle, r = math.pi * i / tips, 0.4 * radius if i % 2 else radius
        corners.append((centre[0] + r * math.sin(angle), centre[1] - r * math.cos(angle)))
    return corners


def fit(aspect: float, box: Box) -> Box:
    left, top, width, height = box
    new_width = min(width, height * aspect)
    new_height = new_width / aspect
    return left + (width - new_width) / 2, top + (height - new_height) / 2, new_width, new_height


def corners_of(box: Box) -> list[Point]:
    left, top, width, height = box
    return [(left, top), (left + width, top), (left + width, top + height), (left, top + height)]


def flag(colours: list[str], box: Box) -> list[Polygon]:
    left, top, width, height = fit(1.5, box)
    stripe = height / len(colours)
    boxes = [(left, top + i * stripe, width, stripe) for i in range(len(colours))]
    return list(zip(map(corners_of, boxes), colours, strict=True))


def tree(x: float, y: float, height: float) -> list[Polygon]:
    polygons = [(corners_of((x - height / 20, y - height / 5, height / 10, height / 5)), TRUNK)]
    for i in range(3):
        base, half = y - 0.2 * height * (i + 1), height * (0.3 - 0.06 * i)
        polygons.append(([(x - half, base), (x + half, base), (x, base - 0.4 * height)], LEAVES[i]))
    return polygons


def draw_card(box: Box, stars: list[tuple[float, float, int]], trees: list[Point]) -> list[Polygon]:
    left, top, w, h = card = fit(1.2, box)
    polygons = [(corners_of(card), SKY)]
    for u, v, tips in stars:
        polygons.append((star_corners((left + u * w, top + v * h), h / 30, tips), STAR))
    ridge = sine_curve(0, 41, (left, top + 0.5 * h, w, 0.06 * h))
    polygons.append(([*ridge, (left + w, top + h), (left, top + h)], HILL))
    for u, v in sorted(trees, key=lambda place: place[1]):
        polygons += tree(left + u * w, top + v * h, 0.7 * h * (v - 0.4))
    return polygons + flag(STRIPES, (left + 0.04 * w, top + 0.04 * h, 0.15 * w, 0.15 * h))
