"""Drags in the shadows lab, in the window, whose views are coarse meanwhile; and on textures."""

from collections.abc import Iterator

from benchmarks._gestures import slowest, slowest_drag
from benchmarks.measure import Figure, Options, output_of_window


def figures(options: Options) -> Iterator[Figure]:
    for preset in ("point-light", "shadow-map", "sun-map", "cube-map", "filtered-map"):
        lines = output_of_window("benchmarks._shadow_drag", preset)
        taken = {name: float(ms) for name, ms in map(str.split, lines)}
        yield slowest(f"shadows, {preset}", taken)
    for preset in ("textured-square", "texture-filters", "textured-teapot"):
        yield slowest_drag("opengl", preset)
