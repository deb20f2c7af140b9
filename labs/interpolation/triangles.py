"""The same random triangles from our scanline kernel and from OpenGL, and how fast they come."""

from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from sandbox import (
    RGB,
    Array,
    Camera,
    Difference,
    Frame,
    Image,
    InputError,
    Material,
    Mesh,
    Object,
    Picture,
    Render,
    Rendered,
    Scene,
    Size,
    View,
)
from sandbox.pixels import fill_triangles, timed

from .model import Interpolation, Triangles

MOST_PIXELS = 60e6  # in one frame: OpenGL cannot be stopped halfway
MEAN_AREA = 11 / 144  # of a triangle with random corners in a unit square


@dataclass(frozen=True)
class Batch:
    """The triangles of one moment."""

    triangles: Triangles
    sheet: Size
    background: RGB
    time: float

    def side(self) -> Array:
        return np.minimum(self.triangles.across, self.sheet)

    def check(self, size: Size) -> None:
        pixels = self.triangles.count * MEAN_AREA * np.prod(self.side() / self.sheet * size)
        if pixels > MOST_PIXELS:
            raise InputError(
                f"That is about {pixels / 1e6:.0f} million pixels a frame, and the limit is "
                f"{MOST_PIXELS / 1e6:.0f} million. Take fewer triangles, or smaller ones."
            )


@lru_cache(maxsize=2)
def generate(batch: Batch, size: Size) -> tuple[Array, Array]:
    """Corners and colours. Corners lie on sixteenths of a pixel, which OpenGL keeps exactly."""
    batch.check(size)
    random = np.random.default_rng([batch.triangles.seed, round(batch.time * 1000)])
    count, side = batch.triangles.count, batch.side() / batch.sheet
    corners = random.random((count, 1, 2)) * (1 - side) + random.random((count, 3, 2)) * side
    return np.round(corners * size * 16) / 16, random.random((count, 3, 3))


def with_rates(frame: Frame, count: int, shaded: int) -> Frame:
    facts = {"triangles": count, "pixels": shaded}
    facts |= {f"{name}_per_second": round(n / frame.seconds) for name, n in facts.items()}
    return replace(frame, facts=frame.facts | facts)


@dataclass(frozen=True)
class BySoftware(Picture):
    batch: Batch

    def render(self, size: Size) -> Frame:
        corners, colours = generate(self.batch, size)
        fill = partial(fill_triangles, size, corners, colours, self.batch.background)
        fill_triangles((1, 1), [], [], self.batch.background)  # loading is not part of the time
        (pixels, shaded), seconds = timed(fill)
        frame = Frame(pixels, seconds, note=f"{shaded:,} pixels shaded")
        return with_rates(frame, len(corners), shaded)


@dataclass(frozen=True)
class ByOpenGL(Picture):
    batch: Batch

    def render(self, size: Size) -> Frame:
        corners, colours = generate(self.batch, size)
        x, y = (corners.reshape(-1, 2) - np.divide(size, 2)).T
        positions = np.stack([x, -y, np.zeros_like(x)], axis=1)
        normals = np.broadcast_to((0, 0, 1), positions.shape)
        mesh = Mesh(positions, np.arange(len(x)), normals, colours=colours.reshape(-1, 3))
        scene = Scene(
            image=Image(background=self.batch.background),
            render=Render(renderer="gl", lit=False, depth_test=False),
            camera=Camera(height=size[1], near=1, far=9),  # one unit is one pixel
            materials={"white": Material(diffuse=(1, 1, 1))},
            objects=(Object(geometry=mesh, material="white"),),
        )
        # OpenGL does not say how many pixels it shaded, but that is the triangles' area.
        (ax, ay), (bx, by) = (corners[:, 1:] - corners[:, :1]).transpose(1, 2, 0)
        area = round(abs(ax * by - ay * bx).sum() / 2)
        return with_rates(Rendered(scene).render(size), len(corners), area)


def views(state: Interpolation, time: float) -> list[View]:
    batch = Batch(state.triangles, state.image.size, state.image.background, time)
    software, hardware = BySoftware(batch), ByOpenGL(batch)
    return [
        View("Software", software),
        View("OpenGL", hardware),
        View("Difference", Difference(software, hardware), shown=False),
    ]
