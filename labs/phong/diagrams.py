"""The angles at one point of the surface, and the plot of f(r).

N, V and L do not lie in one plane, so no single flat figure can show all their angles. There are
three figures instead, each in the plane of the vectors that it shows.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sandbox import Array, Light, Scene, Size, unit
from sandbox.draw import (
    ACCENT,
    BRIGHT,
    DIM,
    FAINT,
    WARM,
    Deferred,
    Dots,
    Drawing,
    Ink,
    Line,
    Pen,
    Shape,
    Text,
    round_step,
)

from .highlights import alpha_of, ggx
from .probe import Probe, fixed_probe

ANGLES_SHEET, PLOT_SHEET = (330, 160), (240, 160)
_RADIUS, _GROUND = 62, 96  # the length of an arrow, and the y at which it starts
_MOST_NUMBERED = 8  # lights on the plot
Profile = Callable[[Array], Array]  # a lobe's radius, from the cosine of the angle to its axis


def diagram(draw: Callable[[Probe], Drawing], sheet: Size, scene: Scene, size: Size) -> Deferred:
    """A drawing about the fixed point. Its ray is traced only when the drawing is needed."""
    return Deferred(_at_fixed_point, (draw, sheet, scene, size), sheet)


def _at_fixed_point(
    draw: Callable[[Probe], Drawing], sheet: Size, scene: Scene, size: Size
) -> Drawing:
    if probe := fixed_probe(scene, size):
        return draw(probe)
    return Drawing([Text("No surface is in view.", (sheet[0] / 2, sheet[1] / 2), 13, DIM)], sheet)


@dataclass(frozen=True)
class _Figure:
    """Directions from one point. Angles are in radians, clockwise from straight up."""

    x: float

    def at(self, angle: ArrayLike, length: ArrayLike) -> Array:
        offsets = np.stack([np.sin(angle), -np.cos(angle)], axis=-1)
        return (self.x, _GROUND) + _RADIUS * np.asarray(length)[..., None] * offsets

    def arrow(self, angle: float, name: str, ink: Ink, side: int, length: float = 1) -> list[Shape]:
        """The name is on the left of the tip if `side` is −1, and on its right if it is 1."""
        x, y = tip = self.at(angle, length)
        return [
            Line([self.at(0, 0), tip], Pen(ink, 1.6), arrow=True),
            Text(name, (x + 5 * side, y - 7), 13, ink, anchor=((1 - side) / 2, 0.5)),
        ]

    def surface(self, left: float, right: float) -> Shape:
        return Line([(self.x + left, _GROUND), (self.x + right, _GROUND)], Pen(DIM, 2))

    def lobe(self, profile: Profile, ink: str) -> Shape:
        angles = np.linspace(-1, 1, 71) ** 3 * np.pi / 2
        outline = self.at(angles, 0.8 * profile(np.cos(angles).clip(0)))
        return Line(outline, Pen(ink, 1), ink + "30", closed=True)

    def light(self, angle: float, name: str, profile: Profile) -> list[Shape]:
        """L or H, with a dot where it leaves the lobe. Pointing down, it is cut short."""
        cosine = math.cos(angle)
        length = min(1, 0.35 / -cosine) if cosine < 0 else 1
        dot = Dots(self.at(angle, 0.8 * profile(np.array(cosine)) if cosine > 0 else 0), 2.5, WARM)
        return [*self.arrow(angle, name, WARM, 1, min(length, 0.9)), dot]


def _angle(a: Array, b: Array) -> float:
    return math.acos(min(max(float(a @ b), -1), 1))


def _caption(x: float, title: str, first: str, second: str) -> list[Shape]:
    return [
        Text(title, (x, 10), 13, DIM),
        Text(first.replace("-", "−"), (x, 130), 13, BRIGHT),
        Text(second, (x, 148), 13, DIM),
    ]


def angles(probe: Probe) -> Drawing:
    """V mirrored about N, or H between V and L; and the angles in the two terms."""
    point, mirror, diffuse, specular = probe.point, _Figure(60), _Figure(145), _Figure(248)
    view_angle = _angle(point.normal, point.mirrored)
    shapes = [
        mirror.surface(-45, 45),
        *mirror.arrow(-view_angle, "V", DIM, -1, 0.7),
        *mirror.arrow(view_angle, "R", ACCENT, 1, 0.7),
        *mirror.arrow(0, "N", BRIGHT, -1),
        *_caption(60, "Mirror", "R mirrors V", f"{math.degrees(view_angle):.0f}° from N"),
    ]
    note = f"At pixel {probe.pixel}"
    if not point.lights:
        shapes.append(Text("There is no light.", (220, 70), 13, DIM))
        return Drawing(shapes, ANGLES_SHEET, note=note)

    index = probe.strongest_first()[0]
    to_light, name = point.lights[index].to_light, f"L{index + 1}"
    theta, alpha = _angle(point.normal, to_light), _angle(point.mirrored, to_light)
    n_dot_l, axis, product = f"N·L = {math.cos(theta):.2f}", "R", "R·L"
    if point.model in ("blinn", "pbr"):
        half = unit(point.to_viewer + to_light)
        alpha, axis, product = _angle(point.normal, half), "N", "N·H"
        aside = _angle(half, to_light)
        shapes = [
            *mirror.arrow(-aside, "V", DIM, -1, 0.55),
            *mirror.arrow(aside, name, WARM, 1, 0.55),
            *mirror.arrow(0, "H", ACCENT, -1),
            *_caption(60, "Half vector", "H is halfway", f"{math.degrees(aside):.0f}° from each"),
        ]

    def profile(cosine: Array) -> Array:
        if point.model != "pbr":
            return cosine**point.shininess
        return ggx(alpha_of(point.roughness), cosine) / ggx(alpha_of(point.roughness), 1)

    alpha_words = f"{math.degrees(alpha):.0f}° from {axis}" if theta < np.pi / 2 else "L is behind"
    shapes += [
        diffuse.surface(-27, 60),
        diffuse.lobe(np.abs, DIM),
        *diffuse.arrow(0, "N", BRIGHT, -1),
        *diffuse.light(theta, name, np.abs),
        *_caption(165, "Diffuse", n_dot_l, f"{math.degrees(theta):.0f}° from N"),
        specular.lobe(profile, ACCENT),
        *specular.arrow(0, axis, ACCENT if axis == "R" else BRIGHT, -1),
        *specular.light(alpha, name if axis == "R" else "H", profile),
        *_caption(270, "Specular", f"{product} = {math.cos(alpha):.2f}", alpha_words),
    ]
    return Drawing(shapes, ANGLES_SHEET, note=f"{note}, for Light {index + 1}, the strongest there")


def _hue(light: Light) -> tuple[float, float, float]:
    r, g, b = 0.25 + 0.75 * np.divide(light.intensity, max(*light.intensity, 1e-6))
    return r, g, b


def attenuation(probe: Probe) -> Drawing:
    """f(r), with the strongest lights marked at their distances from the point."""
    terms, (c0, c1, c2) = probe.point.lights, probe.scene.lighting.attenuation
    marked = [i for i in probe.strongest_first() if math.isfinite(terms[i].distance)]
    marked = sorted(marked[:_MOST_NUMBERED], key=lambda index: terms[index].distance)
    farthest = max([5, *(1.1 * terms[index].distance for index in marked)])
    step = round_step(farthest, 5)
    ticks = step * np.arange(math.ceil(farthest / step) + 1)
    left, right, top, bottom = 26, 224, 36, 124

    def on_curve(r: ArrayLike) -> Array:
        r = np.asarray(r)
        f = 1 / np.maximum(c2 * r * r + c1 * r + c0, 1)
        return np.stack([left + (right - left) * r / ticks[-1], bottom + (top - bottom) * f], -1)

    shapes: list[Shape] = [
        Text("Attenuation f(r)", (125, 10), 13, DIM),
        Text("distance r", (125, 150), 13, DIM),
        *(Text(f"{r:g}", (on_curve(r)[0], bottom + 11), 13, DIM) for r in ticks),
    ]
    for words, y in (("0", bottom), ("1", top)):
        shapes += [Line([(left, y), (right, y)], Pen(FAINT, 1)), Text(words, (13, y), 13, DIM)]
    shapes.append(Line(on_curve(np.linspace(0, ticks[-1], 60)), Pen(ACCENT, 2)))
    last = [-math.inf, -math.inf]  # the x of the latest label above the curve, and below it
    for rank, index in enumerate(marked):
        (x, y), ink = on_curve(terms[index].distance), _hue(probe.scene.lights[index])
        is_below = int(rank % 2 and y < bottom - 20)
        last[is_below] = min(max(x, last[is_below] + 19), PLOT_SHEET[0] - 9)
        label = Text(f"L{index + 1}", (last[is_below], y + (12 if is_below else -11)), 13, ink)
        shapes += [Dots((x, y), 3.5, ink), label]
    return Drawing(shapes, PLOT_SHEET, note=f"Distances from pixel {probe.pixel}")
