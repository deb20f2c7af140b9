"""One point of the surface, and the terms of its colour, from the kernel that draws it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from sandbox import Array, LitPoint, Scene, Size, trace_pixel

Pixel = tuple[int, int]
MOST_ROWS = 4  # of lights in the table


class Probe(NamedTuple):
    scene: Scene
    pixel: Pixel
    point: LitPoint

    def strongest_first(self) -> list[int]:
        """The indices of the lights, by how much each adds to the colour."""
        added = [float((term.diffuse + term.specular).sum()) for term in self.point.lights]
        return sorted(range(len(added)), key=lambda index: -added[index])

    def light_rows(self) -> list[tuple[str, Array, Array]]:
        """Names, with diffuse and specular terms. If there are many, the weaker share a row."""
        order, terms = self.strongest_first(), self.point.lights
        named = len(order) if len(order) <= MOST_ROWS else MOST_ROWS - 1
        groups = {f"Light {index + 1}": [index] for index in sorted(order[:named])}
        if others := order[named:]:
            groups[f"{len(others)} others"] = others
        colours = np.array([(term.diffuse, term.specular) for term in terms])
        sums = {name: colours[group].sum(axis=0) for name, group in groups.items()}
        return [(name, diffuse, specular) for name, (diffuse, specular) in sums.items()]


def _fixed_places(scene: Scene, size: Size) -> Iterator[tuple[float, float]]:
    """Beside the presets' highlight; failing that, the middle of the picture or of an object."""
    yield 0.405 * size[0], 0.395 * size[1]
    yield 0.5 * size[0], 0.5 * size[1]
    for thing in scene.objects[:4]:
        if place := scene.camera.pixel_of(thing.center, size):
            yield place


def probe_at(scene: Scene, size: Size, place: tuple[float, float]) -> Probe | None:
    """None if no surface is there."""
    if not (0 <= place[0] < size[0] and 0 <= place[1] < size[1]):
        return None
    pixel = int(place[0]), int(place[1])
    point = trace_pixel(scene, size, pixel)[0].point
    return Probe(scene, pixel, point) if point else None


def fixed_probe(scene: Scene, size: Size) -> Probe | None:
    """The point to explain when there is no pointer."""
    probes = (probe_at(scene, size, place) for place in _fixed_places(scene, size))
    return next(filter(None, probes), None)
