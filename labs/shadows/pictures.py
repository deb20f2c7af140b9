"""The scene with shadow maps, and where that differs from the ray tracer's picture."""

from dataclasses import dataclass, replace

import numpy as np

from sandbox import Array, Explanation, Frame, Picture, Rendered, Scene, Size, Term
from sandbox.pixels import timed

from .casting import traced
from .depth_pass import ROUGH_CUBE, faces_of
from .explaining import explained
from .model import ShadowMap
from .opengl import two_passes
from .software import draw, mesh_of

_ROUNDING = 6  # levels by which two renderers may differ in a pixel that is right
_TOO_DARK, _TOO_LIGHT = (255, 92, 160), (70, 215, 255)


@dataclass(frozen=True)
class Mapped(Picture):
    scene: Scene
    settings: ShadowMap
    shown: int = 0  # the light that an explanation starts with

    def render(self, size: Size) -> Frame:
        if self.settings.renderer == "opengl":
            return two_passes(self.scene, self.settings, size).render(size)
        pixels, seconds = timed(lambda: draw(self.scene, self.settings, size))
        return Frame(pixels, seconds, note="Each pixel is looked up in the map")

    def coarsens(self) -> bool:
        return True

    def sampled_once(self) -> "Mapped":
        """With one sample a pixel."""
        if not self.scene.render.multisample and self.scene.render.samples == 1:
            return self
        render = self.scene.render.but(multisample=False, samples=1)
        return replace(self, scene=self.scene.but(render=render))

    def hurried(self) -> "Mapped":
        """A cube has six maps to draw, so they get no more texels than a preview can show."""
        quick, mesh = self.sampled_once(), mesh_of(self.scene)
        has_cube = any(len(faces_of(light, mesh)) > 1 for light in self.scene.lights)
        if has_cube and self.settings.resolution > ROUGH_CUBE:
            return replace(quick, settings=self.settings.but(resolution=ROUGH_CUBE))
        return quick

    def widened(self, size: Size, across: float, down: float) -> "Mapped | None":
        camera = self.scene.camera.widened(size, across, down)
        return replace(self, scene=self.scene.but(camera=camera)) if camera else None

    def explains(self) -> bool:
        return True

    def explain(self, size: Size, pixel: tuple[int, int]) -> Explanation:
        drawn = self.frame(size).pixels[pixel[::-1]][:3] / 255
        found = explained(self.scene, self.settings, self.shown, size, pixel, drawn)
        if self.settings.renderer == "opengl":
            return replace(found, note=f"{found.note} These are the software's numbers.")
        return found

    def truth(self) -> Rendered:
        return Rendered(self.scene.but(render=traced(self.scene.render)))


@dataclass(frozen=True)
class WrongPixels(Picture):
    """Pink is a false shadow, and blue is light that leaks into a true one."""

    mapped: Mapped

    def _sharp(self) -> Mapped:
        """With one sample a pixel, so that both pictures are of the very same points."""
        return self.mapped.sampled_once()

    def _gaps(self, size: Size) -> tuple[Array, Array]:
        """By how many levels each pixel is too light, and the right picture."""
        sharp = self._sharp()
        ours, right = (each.frame(size).pixels for each in (sharp, sharp.truth()))
        red, green, blue = np.moveaxis(ours.astype(np.int16) - right, 2, 0)[:3]
        return (red + green + blue) // 3, right

    def render(self, size: Size) -> Frame:
        (gaps, right), seconds = timed(lambda: self._gaps(size))
        pixels = (right.view("<u4") >> 1 & 0x7F7F7F | 255 << 24).view(np.uint8)  # halved
        counts = []
        for sign, ink in ((-1, _TOO_DARK), (1, _TOO_LIGHT)):
            wrong = np.nonzero(sign * gaps > _ROUNDING)
            strength = np.minimum(0.6 + abs(gaps[wrong]) / 150, 1)
            pixels[:, :, :3][wrong] = strength[:, None] * ink
            counts.append(len(strength))
        dark, light = (count / gaps.size for count in counts)
        note = f"Pink: {dark:.2%} too dark. Blue: {light:.2%} too light"
        facts = {"too_dark": counts[0], "too_light": counts[1]}
        return Frame(pixels, seconds, values=gaps, value_name="levels", note=note, facts=facts)

    def coarsens(self) -> bool:
        return True

    def widened(self, size: Size, across: float, down: float) -> Picture | None:
        mapped = self.mapped.widened(size, across, down)
        return WrongPixels(mapped) if mapped else None

    def explains(self) -> bool:
        return True

    def explain(self, size: Size, pixel: tuple[int, int]) -> Explanation:
        found, gap = self._sharp().explain(size, pixel), self._gaps(size)[0][pixel[::-1]]
        verdict = "agrees"
        if abs(gap) > _ROUNDING:
            verdict = f"has it {abs(gap)} levels {'darker' if gap > 0 else 'lighter'}"
        terms = [Term("colour", self.frame(size).pixels[pixel[::-1]][:3] / 255)]
        return replace(found, terms=terms, note=f"{found.note} The ray tracer {verdict}.")
