"""The lighting equation at one point, term by term."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.render.core.explanation import Table, Term, numbers

_FORMULA = "I = S + k_aA + Σ f(r) E (k_d N·L + k_s (R·L)^g)"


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
        "N·L,  R·L": [(t.to_light @ point.normal, t.to_light @ point.mirrored) for t in lights],
        "unshadowed": [light.unshadowed for light in lights],
        "diffuse": [light.diffuse for light in lights],
        "specular": [light.specular for light in lights],
    }
    if all((light.unshadowed == 1).all() for light in lights):
        del quantities["unshadowed"]
    lines = [
        _FORMULA + (f"   {remark}" if remark else ""),
        f"N = {_vector(point.normal)}    R = {_vector(point.mirrored)}    g = {point.shininess:g}",
        f"k_d = {_vector(point.k_d)}    k_s = {_vector(point.k_s)}",
    ]
    header = ["", *(f"Light {number + 1}" for number in range(len(lights)))]
    rows = [[name, *map(numbers, values)] for name, values in quantities.items() if lights]
    return Table("Lighting", header, rows, "\n".join(lines))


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
        "lights": [light(term) for term in point.lights],
    }  # fmt: skip
