"""The surface from the side, with L and V to drag: the three lobes, and the microfacets."""

import math
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from sandbox import Array, Handle, Material, put, unit
from sandbox.draw import (
    ACCENT,
    BRIGHT,
    DIM,
    FAINT,
    WARM,
    Dots,
    Drawing,
    Line,
    Pen,
    Segments,
    Shape,
    Text,
)

from .highlights import alpha_of, ggx, matched, microfacet_factors, specular
from .model import MODEL_TITLES, Options, PhongScene

SHEET = 340, 258
_ORIGIN, _REACH = np.array([170, 178]), 148
_UP = np.array([0.0, 1, 0])
_INKS = {"phong": "#ff8a7a", "blinn": ACCENT, "pbr": "#6fdca0"}
_FACETS = 44


def towards(degrees: ArrayLike) -> Array:
    """Clockwise from the normal."""
    angle = np.radians(degrees)
    return np.stack([np.sin(angle), np.cos(angle), 0 * angle], axis=-1)


def _at(directions: Array, length: ArrayLike = 1) -> Array:
    return _ORIGIN + _REACH * np.asarray(length)[..., None] * directions[..., :2] * (1, -1)


def _arrow(direction: Array, name: str, ink: str, length: float = 0.95) -> list[Shape]:
    x, y = _at(direction, length + (0.07 if length < 0.9 else 0.15))
    line = Line([_ORIGIN, _at(direction, length)], Pen(ink, 1.6), arrow=True)
    return [line, Text(name, (x, y), 13, ink)]


def _vectors(to_light: Array, to_viewer: Array) -> list[Shape]:
    half = unit(to_light + to_viewer)
    x, y = tip = _at(half, 0.7)
    light, viewer = np.degrees(np.arccos([to_light[1], to_viewer[1]]))
    return [
        *_arrow(_UP, "N", DIM, 0.85),
        Line([_ORIGIN, tip], Pen(BRIGHT, 1.2, (4, 4)), arrow=True),
        Text("H", (x + math.copysign(11, half[0]), y - 5), 13),  # clear of N, even on it
        *_arrow(to_light, "L", WARM),
        *_arrow(to_viewer, "V", BRIGHT),
        Text(f"L: {light:.0f}° from N", (6, 10), 11, WARM, (0, 0.5)),
        Text(f"V: {viewer:.0f}° from N", (SHEET[0] - 6, 10), 11, BRIGHT, (1, 0.5)),
    ]


def _columns(cells: list[tuple[str, str, str]]) -> list[Shape]:
    return [
        Text(words, (58 + 112 * column, y), 13, ink)
        for column, (upper, lower, own) in enumerate(cells)
        for words, y, ink in ((upper, 226, own), (lower, 244, DIM))
    ]


def lobes(material: Material, options: Options) -> Drawing:
    """The specular light that leaves in each direction, by each model."""
    to_light, to_viewer = towards(-options.light_angle), towards(options.view_angle)
    near_peak = options.light_angle + 20 * np.linspace(-1, 1, 81) ** 3
    angles = np.union1d(np.linspace(-89.9, 89.9, 181), near_peak[abs(near_peak) < 89.9])
    is_matched = options.matched if options.topic == "models" else material.model == "pbr"
    models = {model: matched(material, model, is_matched) for model in MODEL_TITLES}
    radii = {model: specular(it, _UP, towards(angles), to_light) for model, it in models.items()}
    shapes: list[Shape] = [Line(_at(towards(np.linspace(-90, 90, 61))), Pen(FAINT, 1))]
    cells = []
    for model, ink in _INKS.items():
        scale = 0.85 / max(radii[model].max(), 1e-30)
        outline = [_ORIGIN, *_at(towards(angles), scale * radii[model])]
        seen = float(specular(models[model], _UP, to_viewer, to_light))
        shapes.append(Line(outline, Pen(ink, 1.5), ink + "22", closed=True))
        shapes.append(Dots(_at(to_viewer, scale * seen), 3, ink))
        cells.append((MODEL_TITLES[model], f"{seen:.3f} to V", ink))
    shapes.append(Line(_at(towards([-90, 90]), 1.08), Pen(DIM, 2)))
    note = "For this L and V; scaled to each peak"
    return Drawing([*shapes, *_vectors(to_light, to_viewer), *_columns(cells)], SHEET, note=note)


def facets(material: Material, options: Options) -> Drawing:
    """A row of mirrors with GGX's slopes, and the lobe of their normals. Those near H are lit."""
    to_light, to_viewer = towards(-options.light_angle), towards(options.view_angle)
    material = matched(material, "pbr", scales_exponent=True)
    alpha, angles = alpha_of(material.roughness), 90 * np.linspace(-1, 1, 121) ** 3
    density = ggx(alpha, np.cos(np.radians(angles))) / ggx(alpha, 1)
    ink = _INKS["pbr"]
    shapes: list[Shape] = [
        Line(_at(towards(angles), 0.62 * density), Pen(ink, 1.5), ink + "22", True)
    ]

    # Each slope comes with its opposite, so that the surface stays level.
    shares = np.random.default_rng(2).permutation((np.arange(_FACETS // 2) + 0.5) / (_FACETS / 2))
    slopes = np.outer(alpha * shares / np.sqrt(1 - shares**2), [-1, 1]).ravel()
    heights = np.append(0, np.cumsum(slopes) * 320 / _FACETS).clip(-30, 0)
    points = np.column_stack([np.linspace(10, 330, _FACETS + 1), _ORIGIN[1] - heights])
    shapes.append(Line([*points, (330, 212), (10, 212)], None, FAINT, closed=True))
    shapes.append(Line(points, Pen(DIM, 1.2)))
    half = (options.view_angle - options.light_angle) / 2
    is_lit = abs(np.degrees(np.arctan(-slopes)) - half) < 3
    shapes.append(Segments(np.stack([points[:-1], points[1:]], axis=1)[is_lit], Pen(WARM, 3)))

    own = material.roughness, material.metalness, material.diffuse
    d, g, f = microfacet_factors(*own, _UP, to_viewer, to_light)
    cells = [(f"D = {d:.3g}", "face H", ink), (f"G = {g:.2f}", "lit and seen", BRIGHT)]
    cells.append((f"F = {f:.2f}", "reflected", BRIGHT))
    note = "The yellow mirrors face H within 3°"
    return Drawing([*shapes, *_vectors(to_light, to_viewer), *_columns(cells)], SHEET, note=note)


def angle_handles(state: PhongScene) -> list[Handle]:
    def move(key: str, side: int, state: PhongScene, x: float, y: float) -> PhongScene:
        degrees = side * math.degrees(math.atan2(x - _ORIGIN[0], _ORIGIN[1] - y))
        return put(state, f"phong.{key}", round(min(max(degrees, -89), 89), 1))

    light, viewer = _at(towards([-state.phong.light_angle, state.phong.view_angle]))
    return [
        Handle(tuple(light), partial(move, "light_angle", -1), "L", WARM),
        Handle(tuple(viewer), partial(move, "view_angle", 1), "V", BRIGHT),
    ]
