"""The picture through the real lens, with its depth of field, distortion and dark corners.

All the rays that cross one point of the pupil are those of a pinhole camera at that point. So the
renderer takes a picture from each of many such points, the lens says where on the film each of its
rays lands, and the results are averaged.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from sandbox import Array, Explanation, Frame, Picture, Rendered, Scene, Size, Table, Term
from sandbox.pixels import sample, timed

from .beams import beams_of, middle_rays, patches, spokes_for
from .optics import FILM, FOCAL_LENGTH, INDICES, STOP, Iris, Paths, film_for, route, trace

UNIT = 50  # millimetres: the model is a toy, whose house is 10 cm wide
_SLOPES = np.array([0.42, 0.28])  # right and up, at the edges of a pinhole picture
_GRID = (13, 9)  # places on the film that are traced; those between are interpolated
_MOST_PINHOLES, _PIXELS_A_PINHOLE = 48, 6000
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))

# A string of small lamps, fixed in front of the camera and far behind the model.
LAMP_DISTANCE = 3000
_ALONG = np.linspace(-1, 1, 11)[:, None]
_LAMPS = np.array([0.3 * _ALONG, 0.155 + 0.04 * _ALONG**2, 0 * _ALONG + 1 / LAMP_DISTANCE])
_LAMP_COLOURS = np.resize([(1, 0.62, 0.2), (1, 0.25, 0.2), (0.25, 0.6, 1)], (len(_ALONG), 3))
_LAMP_RADIUS, _LAMP_POWER = 0.09, 1.3  # on the film when it is sharp; in white mm²


def as_light(pixels: Array) -> Array:
    """Light adds up, and a screen's levels do not. The light is about the level squared."""
    return np.square(pixels * np.float32(1 / 255))


def as_levels(light: Array) -> Array:
    return (255 * np.sqrt(light.clip(0, 1)) + 0.5).astype(np.uint8)


def opaque(levels: Array) -> Array:
    return np.dstack([levels, np.full(levels.shape[:2], 255, np.uint8)])


def terms_of(lights: dict[str, Array], drawn: Array) -> list[Term]:
    """Amounts of light, and the step from their sum to the pixel that is drawn."""
    terms = [Term(name, np.asarray(light, float)) for name, light in lights.items()]
    return [*terms, Term("light to levels", drawn[:3] / 255 - sum(lights.values()))]


def on_film(size: Size, pixel: tuple[int, int]) -> Array:
    """Millimetres right and up from the middle of the picture."""
    return (np.add(pixel, 0.5) / size - 0.5) * FILM * (1, -1)


def pinholes(iris: Iris, count: int) -> Array:
    """The x and y of points spread evenly over the pupil, along a spiral."""
    k = np.arange(count)
    x, y = np.cos(k * _GOLDEN_ANGLE), np.sin(k * _GOLDEN_ANGLE)
    return np.array([x, y]) * iris.pupil_radius() * np.sqrt(k / count) / iris.reach(x, y)


def rays_to(places: Array, holes: Array, iris: Iris, film: float) -> tuple[Array, Paths]:
    """The rays through points of the pupil that land at places of the picture: how far right and
    up they come from, and their paths. Each round corrects a guess by how far it missed."""
    scale = film - film_for(math.inf) + FOCAL_LENGTH
    slopes = places / scale + 0 * holes
    for _ in range(3):
        paths = trace((*slopes, 0), holes[0], holes[1], iris, route())
        slopes = slopes + np.nan_to_num(places + paths.at(film)).clip(-3, 3) / scale
    return slopes, paths


def _enlarged(marks: Array, size: Size) -> Array:
    """From values on a coarse grid, which reaches the picture's edges, to the pixels' centres."""
    for axis, count in ((-1, size[0]), (-2, size[1])):
        places = (np.arange(count, dtype=np.float32) + 0.5) / count * (marks.shape[axis] - 1)
        share, before = np.modf(places)
        rise = np.diff(marks, axis=axis).take(before.astype(int), axis)
        marks = marks.take(before.astype(int), axis) + rise * share.reshape(-1, *[1] * (-1 - axis))
    return marks


@dataclass(frozen=True)
class Photograph(Picture):
    scene: Scene  # its camera is at the middle of the pupil
    iris: Iris
    film: float

    def coarsens(self) -> bool:
        return True

    def render(self, size: Size) -> Frame:
        pixels, seconds = timed(lambda: as_levels(np.add(*self._lights(size).values())))
        return Frame(opaque(pixels), seconds)

    @lru_cache(maxsize=1)  # noqa: B019 (a click asks for the last picture again)
    def _lights(self, size: Size) -> dict[str, Array]:
        return {"the model": self.expose(size), "the lamps": self._lamps(size)}

    def _holes(self, size: Size) -> Array:
        """A larger picture shows its blur in more detail, and needs more of them."""
        return pinholes(self.iris, min(math.prod(size) // _PIXELS_A_PINHOLE + 1, _MOST_PINHOLES))

    def expose(self, size: Size) -> Array:
        """The light on the film, for an exposure that keeps the middle as bright as the scene."""
        holes = self._holes(size)
        x, y = (np.linspace(-side, side, n) / 2 for side, n in zip(FILM, _GRID, strict=True))
        places = np.array(np.meshgrid(x, -y))[:, None]
        slopes, paths = rays_to(places, holes[..., None, None], self.iris, self.film)
        passes = (1 + paths.clearance()).clip(0, 1)  # an edge fades over a millimetre
        light = np.zeros((3, *size[::-1]), np.float32)
        for k, hole in enumerate(holes.T):
            right, up = slopes[:, k] / _SLOPES[:, None, None]
            coarse = [(1 + right) * size[0] / 2 - 0.5, (1 - up) * size[1] / 2 - 0.5, passes[k]]
            column, row, share = _enlarged(np.array(coarse, np.float32), size)
            seen = sample(self._pinhole(hole).render(size).pixels, column, row)
            for channel, total in enumerate(light):
                total += share * as_light(seen[:, :, channel])
        return np.dstack(list(light / np.float32(passes.sum(axis=0).max())))

    def _pinhole(self, hole: Array) -> Rendered:
        camera = self.scene.camera
        step = hole / UNIT @ camera.view_matrix()[:2, :3]
        camera = camera.but(
            eye=camera.eye + step, target=camera.target + step, aspect=_SLOPES[0] / _SLOPES[1],
            fov=2 * math.degrees(math.atan(_SLOPES[1])),
        )  # fmt: skip
        return Rendered(self.scene.but(camera=camera))

    def _lamps(self, size: Size) -> Array:
        """A few pinholes would show a small lamp a few times, so its whole beam is traced."""
        middles = middle_rays(_LAMPS, self.iris, route(), len(_ALONG))
        beams = beams_of(_LAMPS, self.iris, route(), self.film, *middles, spokes_for(size))
        spokes = beams.outlines - beams.outlines.mean(axis=1, keepdims=True)
        beams = beams._replace(
            outlines=beams.outlines + _LAMP_RADIUS * np.exp(1j * np.angle(spokes))
        )
        power = _LAMP_POWER * beams.pupil_areas / beams.pupil_areas.max()
        return patches(size, beams.outlines, _LAMP_COLOURS * (power / beams.areas())[:, None])

    def explains(self) -> bool:
        return True

    def explain(self, size: Size, pixel: tuple[int, int]) -> Explanation:
        place, holes = on_film(size, pixel), self._holes(size)
        slopes, paths = rays_to(place[:, None], holes, self.iris, self.film)
        lights = {name: light[pixel[::-1]] for name, light in self._lights(size).items()}
        angles, blockers = np.degrees(np.arctan(slopes)), paths.clearances.argmin(axis=0)
        rays = [
            [f"{x:.2f}, {y:.2f}", f"{right:.2f}°", f"{up:.2f}°", _fate(room, blocker)]
            for x, y, right, up, room, blocker in zip(
                *holes, *angles, paths.clearance(), blockers, strict=True
            )
        ]
        tables = [
            refractions(Paths(*(each[..., 0] for each in paths))),
            Table("All its rays", ["Pupil, mm", "From the right", "From above", "It"], rays),
        ]
        note = "The pixel is {:.2f} mm right of the middle and {:.2f} mm up.".format(*place)
        return Explanation(terms_of(lights, as_levels(np.add(*lights.values()))), tables, note)


def _fate(room: float, blocker: int) -> str:
    return "passes" if room >= 0 else f"is blocked at {name_of(blocker)}"


def name_of(surface: int) -> str:
    """The glass surfaces are counted from 1, without the stop."""
    return "the stop" if surface == STOP else f"surface {surface + (surface < STOP)}"


def refractions(path: Paths) -> Table:
    """One ray's angles to the normal, at each glass surface."""
    rows = []
    for i, (x, y, _) in enumerate(path.points):
        if i != STOP:
            # Snell's law says that n′d′ − nd lies along the normal.
            before, after = path.directions[i : i + 2]
            normal = INDICES[i + 1] * after - INDICES[i] * before
            cosines = abs(np.array([before, after]) @ normal) / np.linalg.norm(normal)
            angles = [f"{angle:.2f}°" for angle in np.degrees(np.arccos(cosines.clip(0, 1)))]
            indices = [f"{index:g}" for index in INDICES[i : i + 2]]
            rows.append([name_of(i), f"{math.hypot(x, y):.2f}", *indices, *angles])
    header = ["At", "From the axis, mm", "n", "n′", "θ", "θ′"]
    return Table("Its middle ray", header, rows, "n sin θ = n′ sin θ′")
