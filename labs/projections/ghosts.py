"""Flare. Light that is reflected at two surfaces goes on to the film, and leaves a ghost there."""

import math
from functools import cache, lru_cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from sandbox import Array

from .beams import beams_of, middle_rays
from .optics import INDICES, STOP, SURFACES, Iris, route, side_by_side

GLASS = [i for i in range(len(SURFACES)) if i != STOP]
Pair = tuple[int, int]
_RGB = np.array([610, 540, 460])  # wavelengths, in nanometres
_COATING = 1.38  # the index of magnesium fluoride
_TUNED_TO = (470, 640, 540)  # the wavelength that each surface's coating is best for, in turn
# Where two glasses are cemented, less than a thousandth is reflected: too little to see.
IN_AIR = [i for i in GLASS if 1 in INDICES[i : i + 2]]
PAIRS: list[Pair] = list(combinations(IN_AIR, 2))


@cache
def reflectance(surface: int, is_coated: bool) -> Array:
    """The share of red, green and blue that is reflected, by Fresnel's equation for a ray along
    the normal. A coating a quarter of a wavelength thick adds a reflection that cancels it."""
    low, high = sorted(INDICES[surface : surface + 2])
    if not is_coated or low > 1:
        return np.full(3, ((high - low) / (high + low)) ** 2)
    outer, inner = (1 - _COATING) / (1 + _COATING), (_COATING - high) / (_COATING + high)
    delay = np.exp(1j * math.pi * _TUNED_TO[surface % 3] / _RGB)
    shares: Array = abs((outer + inner * delay) / (1 + outer * inner * delay)) ** 2
    return shares


class Ghost(NamedTuple):
    mirrors: Pair
    outline: Array
    share: Array  # of the light that the whole pupil takes in, for red, green and blue
    area: float  # mm² of film that it is spread over


@lru_cache(maxsize=2)
def ghosts_of(
    sun: tuple[float, float],
    iris: Iris,
    film: float,
    is_coated: bool,
    only: Pair | None,
    spokes: int,
) -> list[Ghost]:
    """Those whose light reaches the film's plane. `sun` is its slope to the right and up."""
    pairs, source = [only] if only else PAIRS, np.array([*sun, 0])
    ways = side_by_side([route(pair) for pair in pairs])
    middles, room = middle_rays(source, iris, ways, len(pairs))
    if not len(lit := np.flatnonzero(room[:, 0] > 0)):
        return []
    beams = beams_of(source, iris, ways[:, :, lit], film, middles[lit], room[lit], spokes)
    ghosts = []
    for i, outline, pupil_area, area in zip(lit, *beams, beams.areas(), strict=True):
        front, back = (reflectance(surface, is_coated) for surface in pairs[i])
        share = front * back * pupil_area / (math.pi * iris.pupil_radius() ** 2)
        if pupil_area:
            ghosts.append(Ghost(pairs[i], outline, share, max(area, 1e-3)))
    return ghosts
