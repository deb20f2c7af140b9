"""A material's BRDF and the directions that are drawn from it: from the side, and from above."""

import math
from collections.abc import Iterator

import numpy as np

from sandbox import Array, Bsdf, Handle, put
from sandbox.draw import (
    ACCENT,
    BRIGHT,
    DIM,
    FAINT,
    WARM,
    Bitmap,
    Circle,
    Dots,
    Drawing,
    Line,
    Pen,
    Segments,
    Shape,
    Text,
    rectangle,
)

from .charts import SHEET
from .model import GRAZING, PathScene

_POINT, _REACH = np.array([240.0, 268.0]), 205  # from the side: the lit point, and a unit's length
_CENTRE, _RADIUS = np.array([240.0, 180.0]), 160  # from above: the hemisphere
_MOST_RAYS = 96


def _from_side(vectors: Array) -> Array:
    return _POINT + _REACH * np.asarray(vectors)[..., :2] * (1, -1)


def _from_above(directions: Array) -> Array:
    """Lambert's projection: equal solid angles get equal areas, so an even density looks even."""
    return _CENTRE + _RADIUS * directions[..., ::2] / np.sqrt(1 + directions[..., 1:2])


def viewer_handle(state: PathScene) -> Handle:
    def move(state: PathScene, x: float, y: float) -> PathScene:
        degrees = math.degrees(math.atan2(_POINT[0] - x, _POINT[1] - y))
        return put(state, "pathtracer.viewer", round(min(max(degrees, -GRAZING), GRAZING), 1))

    x, y = _from_side(np.array(state.bsdf().to_viewer))
    return Handle((x, y), move, "Viewer", icon="eye")


def side_view(bsdf: Bsdf, count: int) -> Drawing:
    """The slice through the normal and the viewer. Both curves have one scale."""
    angles = np.radians(np.linspace(-89.9, 89.9, 1441))
    ways = np.column_stack([np.sin(angles), np.cos(angles), 0 * angles])
    values, densities = bsdf.towards(ways)
    values = values.mean(axis=1)
    longest = math.sqrt(max(values.max(), densities.max(), 1e-9)) / 0.95

    def curve(amounts: Array) -> Array:
        """By the square root, so that a matte lobe still shows beside a highlight."""
        return np.vstack([_POINT, _from_side(ways * np.sqrt(amounts.clip(0))[:, None] / longest)])

    directions, weights, lobes = bsdf.samples(count)
    is_wide = np.isin(lobes, ("diffuse", "glossy"))
    drawn = directions[is_wide & (directions[:, 1] > 0)][:_MOST_RAYS]
    shapes: list[Shape] = [
        rectangle(0, _POINT[1], SHEET[0], SHEET[1] - _POINT[1], fill=FAINT + "80"),
        Line(_from_side(ways), Pen(FAINT, 1)),
        Line(_from_side(np.array([(0, 0), (0, 1.06)])), Pen(DIM, 1), arrow=True),
        Text("N", (_POINT[0], _POINT[1] - 1.12 * _REACH), 14, DIM),
        Segments(_from_side(np.stack([0 * drawn, drawn], axis=1)), Pen(BRIGHT + "24", 0.8)),
        Dots(_from_side(drawn), 1.5, BRIGHT + "b0"),
        Line(curve(values), Pen(WARM, 2), WARM + "40", closed=True),
        Line(curve(densities), Pen(ACCENT, 1.6, (5, 3)), closed=True),
        Line([_POINT, _from_side(np.array(bsdf.to_viewer))], Pen(BRIGHT, 1.6)),
        Text("f cos θ", (14, 18), 15, WARM, (0, 0.5)),
        Text("density p", (14, 38), 15, ACCENT, (0, 0.5)),
    ]
    for name in dict.fromkeys(lobes[~is_wide]):  # a mirror or glass has one direction
        way, share = directions[lobes == name][0], weights[lobes == name].mean(axis=1).sum() / count
        x, y = _from_side(way * (0.9 if way[1] > 0 else 0.35))
        shapes.append(Line([_POINT, np.array([x, y])], Pen(WARM, 1 + 3 * share), arrow=True))
        shapes.append(Text(f"{name} {share:.0%}", (x, y - math.copysign(11, way[1])), 13, WARM))
    return Drawing(shapes, SHEET, note="Lengths are square roots")


def top_view(bsdf: Bsdf, count: int) -> Drawing:
    directions, weights, _ = bsdf.samples(count)
    weights, (left, top) = weights.mean(axis=1), _CENTRE - _RADIUS
    shapes = [
        Bitmap(_glow(bsdf), (left, top, 2 * _RADIUS, 2 * _RADIUS)),
        *_rings(),
        *_dots(directions, weights, min(2.2, 36 / math.sqrt(count))),
        Circle(tuple(_from_above(np.array(bsdf.to_viewer))), 6, Pen(BRIGHT, 1.6)),
        Text("f cos θ", (14, 18), 15, WARM, (0, 0.5)),
        Text("samples", (14, 38), 15, ACCENT, (0, 0.5)),
        Text("viewer ○", (14, 58), 15, BRIGHT, (0, 0.5)),
    ]
    note = f"A dot's area is its weight: {weights.mean():.2f} ± {weights.std():.2f}"
    return Drawing(shapes, SHEET, note=note)


def _glow(bsdf: Bsdf, side: int = 128) -> Array:
    z, x = (np.indices((side, side)) + 0.5) * 2 / side - 1
    y = (1 - x * x - z * z).clip(0)
    values = bsdf.towards(np.dstack([x * np.sqrt(1 + y), y, z * np.sqrt(1 + y)]))[0].mean(axis=1)
    values = np.where(y > 0, values.reshape(side, side), 0)
    pixels = np.full((side, side, 4), [*bytes.fromhex(WARM[1:]), 0], np.uint8)
    pixels[:, :, 3] = 190 * np.sqrt(values.clip(0) / max(values.max(), 1e-9))
    return pixels


def _rings() -> Iterator[Shape]:
    for degrees in (30, 60, 90):
        radius = _RADIUS * math.sqrt(1 - math.cos(math.radians(degrees)))
        yield Circle(tuple(_CENTRE), radius, Pen(DIM + "60", 1))
        yield Text(f"{degrees}°", (_CENTRE[0], _CENTRE[1] - radius - 8), 12, DIM)


def _dots(directions: Array, weights: Array, unit: float) -> Iterator[Shape]:
    is_above = directions[:, 1] > 0
    places = _from_above(directions[is_above])
    radii = (unit * np.sqrt(weights[is_above].clip(0))).clip(0.7, 12).round(1)
    for radius in np.unique(radii):
        yield Dots(places[radii == radius], float(radius), ACCENT + "d8")
