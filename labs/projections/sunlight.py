"""A picture with the sun in it: the scene, the sun's star, and its ghosts."""

import math
from dataclasses import dataclass
from functools import lru_cache, reduce

import numpy as np

from sandbox import Array, Explanation, Frame, Picture, Rendered, Scene, Size, Table
from sandbox.pixels import timed

from .beams import patches, spokes_for
from .diffraction import MAGNIFIED, WAVELENGTHS, in_colour, spread
from .ghosts import Ghost, Pair, ghosts_of
from .optics import FILM, FOCAL_LENGTH, Iris, film_for
from .photograph import as_levels, as_light, name_of, on_film, opaque, terms_of

_SUN_COLOUR = np.array([1, 0.92, 0.8], np.float32)
_WHITEST = 1.1  # so that ten times the light of white paper is white
_BACKLIT = 0.2  # against the sun, the exposure is short and the model is dark


def developed(lights: dict[str, Array]) -> Array:
    """Film answers less and less to more light, so one ghost still shows over another."""
    light = reduce(np.add, lights.values())
    return as_levels(light / (1 + light) * _WHITEST)


@lru_cache(maxsize=2)
def _backlit(scene: Scene, size: Size) -> Array:
    """The model's light, which stays the same while the sun or the stop is dragged."""
    camera = scene.camera.but(
        fov=2 * math.degrees(math.atan(FILM[1] / 2 / FOCAL_LENGTH)), aspect=FILM[0] / FILM[1]
    )
    return as_light(Rendered(scene.but(camera=camera)).render(size).pixels[:, :, :3]) * _BACKLIT


@dataclass(frozen=True)
class Sunlit(Picture):
    """The lens is focused on the sun, and the scene is drawn as a pinhole would see it."""

    scene: Scene
    iris: Iris
    sun: tuple[float, float]  # in the picture, in millimetres
    dust: int
    # In mm² of film that the light could turn white. The star is magnified, so it has its own.
    star_power: float
    power: float = 0  # with none, there are no ghosts
    is_coated: bool = False
    only: Pair | None = None

    def coarsens(self) -> bool:
        return True

    def render(self, size: Size) -> Frame:
        pixels, seconds = timed(lambda: developed(self._lights(size)))
        return Frame(opaque(pixels), seconds)

    def ghosts(self, size: Size) -> list[Ghost]:
        slopes = self.sun[0] / FOCAL_LENGTH, self.sun[1] / FOCAL_LENGTH
        return ghosts_of(
            slopes, self.iris, film_for(math.inf), self.is_coated, self.only, spokes_for(size)
        )

    def _lights(self, size: Size) -> dict[str, Array]:
        lights = {"the model": _backlit(self.scene, size)}
        lights["the sun's star"] = in_colour(self._star(size)) * (self.star_power * _SUN_COLOUR)
        if self.power:
            lights["ghosts"] = self._flare(size, self.ghosts(size))
        return lights

    def _star(self, size: Size) -> Array:
        right, down = (
            ((np.arange(count) + 0.5) / count - 0.5) * side
            for count, side in zip(size, FILM, strict=True)
        )
        return spread(self.iris, self.dust, right - self.sun[0], down + self.sun[1])

    def _flare(self, size: Size, ghosts: list[Ghost]) -> Array:
        colours = [self.power * _SUN_COLOUR * ghost.share / ghost.area for ghost in ghosts]
        return patches(size, np.array([ghost.outline for ghost in ghosts]), np.array(colours))

    def explains(self) -> bool:
        return True

    def explain(self, size: Size, pixel: tuple[int, int]) -> Explanation:
        lights = {name: light[pixel[::-1]] for name, light in self._lights(size).items()}
        away = math.dist(on_film(size, pixel), self.sun)
        rows = [
            [f"{1e6 * length:.0f} nm", f"{away / (MAGNIFIED * length * self.iris.f_number):.1f}",
             f"{layer[pixel[::-1]]:.3g}"]
            for length, layer in zip(WAVELENGTHS, self._star(size), strict=True)
        ]  # fmt: skip
        header = ["λ", "Distance ÷ λN", "Share of the light on 1 mm²"]
        tables = [Table("The star", header, rows, "I = |F(opening)|^2")]
        if self.power:
            tables.insert(0, self._ghosts_at(size, pixel))
        note = f"The pixel is {away:.2f} mm from the sun's image."
        drawn = developed(lights)
        return Explanation(terms_of(lights, drawn), tables, note)

    def _ghosts_at(self, size: Size, pixel: tuple[int, int]) -> Table:
        found = [(self._flare(size, [each])[pixel[::-1]], each) for each in self.ghosts(size)]
        rows = [
            [" and ".join(map(name_of, ghost.mirrors)), f"{1e6 * ghost.share[1]:.3g}",
             f"{ghost.area:.3g}", "  ".join(f"{each:.3f}" for each in light)]
            for light, ghost in sorted(found, key=lambda pair: -pair[0].sum())
            if light.max() > 1e-5
        ]  # fmt: skip
        header = ["Reflected at", "Share, in millionths", "Area, mm²", "Light here"]
        return Table("Ghosts", header, rows, "light = power · share / area", lit=0)
