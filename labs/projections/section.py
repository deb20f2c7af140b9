"""The lens cut along its axis, with a fan of rays and things to grab."""

import math
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from sandbox import Array, Handle, put
from sandbox.draw import ACCENT, BRIGHT, DIM, FAINT, WARM, Dots, Drawing, Line, Pen, Shape, Text

from .beams import middle_rays
from .ghosts import GLASS, IN_AIR
from .model import Optics, Viewing
from .optics import (
    FILM,
    FOCAL_LENGTH,
    PLACES,
    PUPIL,
    STOP,
    STOP_SCALE,
    SURFACES,
    Iris,
    Paths,
    distance_for,
    film_for,
    route,
    trace,
)

SECTION = (480, 290)
_SCALE, _LEFT = 4.7, -17.0  # units of the sheet to a millimetre; the z of its left edge
_START = _LEFT + 3  # of the rays
_HALF_FILM = math.hypot(*FILM) / 2  # the cut runs through the film's corners
_GHOST_INK = "#e58cff"


def _spot(z: ArrayLike, y: ArrayLike) -> Array:
    across, down = np.subtract(z, _LEFT) * _SCALE, SECTION[1] / 2 - np.multiply(y, _SCALE)
    return np.stack(np.broadcast_arrays(across, down), axis=-1)


def _at(z: float, y: float) -> tuple[float, float]:
    return (z - _LEFT) * _SCALE, SECTION[1] / 2 - y * _SCALE


def _height(down: float) -> float:
    return (SECTION[1] / 2 - down) / _SCALE


def _profile(i: int) -> Array:
    """A surface, from its bottom to its top."""
    radius, _, _, rim = SURFACES[i]
    y = np.linspace(-rim, rim, 25)
    return _spot(PLACES[i] + radius * (1 - np.sqrt(1 - (y / radius) ** 2)), y)


@cache
def _glass() -> tuple[Shape, ...]:
    shapes: list[Shape] = [Line([(0, SECTION[1] / 2), _at(200, 0)], Pen(FAINT, 1))]
    for i in (i for i in GLASS if SURFACES[i].ior > 1):
        (front, back), rim = (_profile(i), _profile(i + 1)), max(s.rim for s in SURFACES[i : i + 2])
        (_, top), (_, bottom) = _at(0, rim), _at(0, -rim)
        shoulders = [(front[-1, 0], top), (back[-1, 0], top)]
        feet = [(back[0, 0], bottom), (front[0, 0], bottom)]
        outline = np.vstack([front, shoulders, back[::-1], feet])
        tint = f"{round(20 + 330 * (SURFACES[i].ior - 1.6)):02x}"
        shapes.append(Line(outline, Pen(ACCENT + "c0", 1), ACCENT + tint, closed=True))
    return tuple(shapes)


def fan(slope: float, distance: float, iris: Iris, way: Array, heights: Array) -> Paths:
    """Rays in the plane of the cut, which runs through the corners of the opening."""
    return trace((0, slope, 1 / distance), 0, heights, Iris(iris.f_number), way)


def point_fan(optics: Optics, count: int = 13) -> Paths:
    """From the point that the student moves, over the whole pupil."""
    heights = np.linspace(-0.97, 0.97, count) * optics.iris().pupil_radius()
    slope = math.tan(math.radians(optics.angle))
    return fan(slope, 1000 * optics.distance, optics.iris(), route(), heights)


def blur_of(optics: Optics) -> float:
    """How far apart the point's rays land, in millimetres."""
    paths = point_fan(optics, 41)
    landed = paths.at(optics.film())[1][paths.clearance() >= 0]
    return float(np.ptp(landed)) if len(landed) else 0


def _rays(paths: Paths, film: float, ink: str, shows_blocked: bool = True) -> list[Shape]:
    """Each as far as the film, or dimly as far as whatever blocks it."""
    (_, y, z), (_, dy, dz) = paths.points[0], paths.directions[0]
    zs = np.vstack([0 * z + _START, paths.points[:, 2], 0 * z + film])
    ys = np.vstack([y + (_START - z) * dy / dz, paths.points[:, 1], paths.at(film)[1]])
    shapes: list[Shape] = []
    for spots, room in zip(_spot(zs.T, ys.T), paths.clearances.T, strict=True):
        if room.min() >= 0:
            shapes.append(Line(spots, Pen(ink, 0.9)))
        elif shows_blocked:
            shapes.append(Line(spots[: np.argmax(room < 0) + 2], Pen(ink[:7] + "48", 0.9)))
    return shapes


def _body(iris: Iris, film: float) -> tuple[list[Shape], Handle]:
    def open_to(state: Viewing, x: float, y: float) -> Viewing:
        f_number = FOCAL_LENGTH * STOP_SCALE / 2 / max(_height(y), 0.01)
        return put(state, "optics.f_number", min(max(round(f_number, 1), 2), 22))

    z, edge = PLACES[STOP], iris.radius()
    shapes = [
        *_glass(),
        *(Line(_spot(z, [side * edge, side * 13.5]), Pen(BRIGHT, 2.5)) for side in (1, -1)),
        Text(f"Stop, f/{iris.f_number:.3g}", _at(z, 16.5), 13),
        Line(_spot(film, [-_HALF_FILM, _HALF_FILM]), Pen(BRIGHT, 2.5)),
        Text("Film", _at(film, _HALF_FILM + 4), 13),
    ]
    return shapes, Handle(_at(z, edge), open_to, "Aperture", BRIGHT)


def _focal_length() -> list[Shape]:
    """From the principal plane H′, where a thin lens would stand, to the focal point F′."""
    focus = film_for(math.inf)
    plane, low = focus - FOCAL_LENGTH, -25.0
    return [
        *(Line(_spot(z, [0, low - 1]), Pen(DIM + "90", 1, (2, 3))) for z in (plane, focus)),
        Line(_spot([plane, focus], low), Pen(DIM, 1)),
        Dots(_spot([plane, focus], 0), 2, DIM),
        Text(f"f = {FOCAL_LENGTH:.2f} mm", _at((plane + focus) / 2, low + 2), 13, DIM),
        Text("H′", _at(plane, low - 3), 13, DIM),
        Text("F′", _at(focus, low - 3), 13, DIM),
    ]


def focusing(optics: Optics) -> tuple[Drawing, list[Handle]]:
    def focus(state: Viewing, x: float, y: float) -> Viewing:
        metres = distance_for(x / _SCALE + _LEFT) / 1000
        return put(state, "optics.focus", min(max(round(min(metres, 100), 3), 0.25), 100))

    def tilt(state: Viewing, x: float, y: float) -> Viewing:
        angle = math.degrees(math.atan(_height(y) / (PUPIL - _START)))
        return put(state, "optics.angle", min(max(round(angle, 1), -22), 22))

    film, rise = optics.film(), (PUPIL - _START) * math.tan(math.radians(optics.angle))
    body, aperture = _body(optics.iris(), film)
    shapes = [*_focal_length(), *body, *_rays(point_fan(optics), film, WARM + "d0")]
    note = f"A point {optics.distance:.3g} m away is spread over {blur_of(optics):.2f} mm"
    handles = [
        aperture,
        Handle(_at(film, _HALF_FILM), focus, "Focus", BRIGHT),
        Handle(_at(_START, rise), tilt, "Where the light comes from", WARM, "light"),
    ]
    return Drawing(shapes, SECTION, note=note), handles


def reflecting(optics: Optics) -> tuple[Drawing, list[Handle], float | None]:
    """With one ghost's rays. The number is where the middle one lands in the picture, in
    millimetres from the middle towards the sun."""
    iris, film, slope = Iris(optics.f_number), film_for(math.inf), math.hypot(*optics.sun)
    slope /= FOCAL_LENGTH
    shapes, aperture = _body(iris, film)
    direct = np.linspace(-0.95, 0.95, 5) * iris.pupil_radius()
    shapes += _rays(fan(slope, math.inf, iris, route(), direct), film, WARM + "70", False)
    landing, note = None, "No light that is reflected at these two gets out of the lens"
    if mirrors := optics.mirrors():
        way = route(mirrors)
        middle = middle_rays(np.array([0, slope, 0]), iris, way, 1)[0][0, 0].imag
        heights = middle + np.linspace(-1.5, 1.5, 61) * iris.pupil_radius()
        paths = fan(slope, math.inf, iris, way, heights)
        passing = np.flatnonzero(paths.clearance() >= 0)
        drawn = passing[[len(passing) // 2, 0, -1]] if len(passing) else [len(heights) // 2]
        paths = Paths(*(each[..., drawn] for each in paths))  # the beam's middle and its edges
        shapes += [Line(_profile(i), Pen(_GHOST_INK, 2.2)) for i in mirrors]
        shapes += _rays(paths, film, _GHOST_INK)
        if paths.clearance()[0] >= 0:
            landing = -float(paths.at(film)[1, 0])
            note = f"Reflected back at {max(optics.ghost)}, and on again at {min(optics.ghost)}"
            if cemented := [n for n in optics.ghost if GLASS[n - 1] not in IN_AIR]:
                note = f"Surface {cemented[0]} joins two glasses, so this ghost is very faint"
    else:
        note = "A ghost needs two different surfaces"
    for number, i in enumerate(GLASS, 1):
        ink = _GHOST_INK if number in optics.ghost else DIM
        shapes.append(Text(str(number), _label_spot(number, i), 12, ink))
    return Drawing(shapes, SECTION, note=note), [aperture], landing


def _label_spot(number: int, surface: int) -> tuple[float, float]:
    """Under the surface's lower end. Neighbours are close, so they take turns in two rows."""
    return float(_profile(surface)[0, 0]), _at(0, -15.5 - 3 * (number % 2 == 0))[1]


def surface_near(x: float, y: float) -> int | None:
    """The number of the glass surface, or of the label, that is at this place on the sheet."""
    misses = [
        np.linalg.norm(np.vstack([_profile(i), _label_spot(number, i)]) - (x, y), axis=1).min()
        for number, i in enumerate(GLASS, 1)
    ]
    return int(np.argmin(misses)) + 1 if min(misses) < 10 else None
