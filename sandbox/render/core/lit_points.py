"""The lighting equation at one point, term by term."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from sandbox.geometry.transforms import Array, unit
from sandbox.render.core.explanation import Table, Term, numbers

_FORMULAS = {
    "phong": "I = S + k_aA + Σ f(r) E (k_d N·L + k_s (R·L)^g)",
    "blinn": "I = S + k_aA + Σ f(r) E (k_d N·L + k_s (N·H)^g)",
    "pbr": "I = S + k_aA + Σ f(r) E N·L ((1 − m)(1 − F) k_d + π F D G / (4 N·L N·V))",
    "unlit": "I = S + k_d",
}


@dataclass(frozen=True)
class LightTerm:
    """What one light gives at one point."""

    intensity: Array  # E
    to_light: Array  # L
    distance: float  # r; infinite for a directional light
    strength: float  # f(r), times a spot's fall-off
    unshadowed: Array  # the share of the light that nothing stops
    diffuse: Array
    specular: Array


@dataclass(frozen=True)
class MapReading:
    """What one of a material's maps gives at a pixel."""

    name: str
    uv: Array  # in the picture, before wrapping
    across: Array  # the change of uv to the next pixel; with `down` it spans the footprint
    down: Array
    level: float  # of the mipmap
    probes: int
    value: Array  # the factor; or a normal in the tangent frame
    frame: Array  # rows: the tangent, the bitangent and the outward normal


@dataclass(frozen=True)
class LitPoint:
    """A point of a surface, in the scene's units."""

    position: Array
    normal: Array  # N
    mirrored: Array  # R
    k_d: Array
    k_s: Array
    shininess: float
    emission: Array
    ambient: Array  # kₐ·A
    lights: list[LightTerm]
    model: str = "phong"  # or "blinn", "pbr" or "unlit"
    roughness: float = 0
    metalness: float = 0
    opacity: float = 1
    maps: Sequence[MapReading] = ()

    @property
    def to_viewer(self) -> Array:
        return 2 * (self.mirrored @ self.normal) * self.normal - self.mirrored

    @property
    def colour(self) -> Array:
        return self.emission + self.ambient + sum(t.diffuse + t.specular for t in self.lights)


def terms_of(point: LitPoint) -> list[Term]:
    terms = [Term("emission", point.emission), Term("ambient", point.ambient)]
    for number, light in enumerate(point.lights, 1):
        terms.append(Term(f"light {number} diffuse", light.diffuse))
        terms.append(Term(f"light {number} specular", light.specular))
    return terms


def table_of(point: LitPoint, remark: str = "") -> Table:
    """A column for each light."""
    lights = point.lights
    quantities: dict[str, Sequence[Any]] = {
        "E": [light.intensity for light in lights],
        "L": [light.to_light for light in lights],
        "r,  f(r)": [(light.distance, light.strength) for light in lights],
        **_cosines(point),
        "unshadowed": [light.unshadowed for light in lights],
        "diffuse": [light.diffuse for light in lights],
        "specular": [light.specular for light in lights],
    }
    if all((light.unshadowed == 1).all() for light in lights):
        del quantities["unshadowed"]
    view, gloss = f"V = {_vector(point.to_viewer)}", f"g = {point.shininess:g}"
    shine = f"k_s = {_vector(point.k_s)}"
    if point.model == "phong":
        view = f"R = {_vector(point.mirrored)}"
    elif point.model == "pbr":
        gloss, shine = f"roughness = {point.roughness:.2f}", f"m = {point.metalness:.2f}"
    lines = [
        _FORMULAS[point.model] + (f"   {remark}" if remark else ""),
        f"N = {_vector(point.normal)}    {view}    {gloss}",
        f"k_d = {_vector(point.k_d)}    {shine}"
        + f"    opacity = {point.opacity:.2f}" * (point.opacity < 1),
    ]
    header = ["", *(f"Light {number + 1}" for number in range(len(lights)))]
    rows = [[name, *map(numbers, values)] for name, values in quantities.items() if lights]
    return Table("Lighting", header, rows, "\n".join(lines))


def _cosines(point: LitPoint) -> dict[str, Sequence[Any]]:
    normal, lights = point.normal, [light.to_light for light in point.lights]
    if point.model == "phong":
        return {"N·L,  R·L": [(each @ normal, each @ point.mirrored) for each in lights]}
    return {
        "N·L,  N·H": [(each @ normal, unit(each + point.to_viewer) @ normal) for each in lights]
    }


def tables_of_maps(point: LitPoint | None) -> list[Table]:
    """One, if the point has maps."""
    rows = [
        [each.name, numbers(each.uv, 3), numbers(each.level), f"{each.probes}", numbers(each.value)]
        for each in (point.maps if point else ())
    ]
    header = ["Map", "u,  v", "Mip level", "Probes", "Gives"]
    return [Table("Maps", header, rows, "level = log_2 (texels across a pixel / probes)")] * bool(
        rows
    )


def _vector(values: Array) -> str:
    return f"({numbers(values).replace('  ', ', ')})"


def facts_of(point: LitPoint) -> dict[str, Any]:
    def light(term: LightTerm) -> dict[str, Any]:
        distance = term.distance if np.isfinite(term.distance) else None
        return {
            "E": term.intensity, "L": term.to_light, "r": distance, "f": term.strength,
            "N_dot_L": term.to_light @ point.normal, "R_dot_L": term.to_light @ point.mirrored,
            "unshadowed": term.unshadowed, "diffuse": term.diffuse, "specular": term.specular,
        }  # fmt: skip

    return {
        "position": point.position, "N": point.normal, "R": point.mirrored,
        "k_d": point.k_d, "k_s": point.k_s, "g": point.shininess,
        "emission": point.emission, "ambient": point.ambient,
        "lights": [light(term) for term in point.lights], "model": point.model,
        "roughness": point.roughness, "metalness": point.metalness, "opacity": point.opacity,
        "maps": {each.name: vars(each) for each in point.maps},
    }  # fmt: skip
