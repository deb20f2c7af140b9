"""Drags in the shadows lab, in the window, whose views are coarse meanwhile; and on textures."""

from collections.abc import Iterator

from benchmarks.measure import Figure, Options, output_of_window
from benchmarks.pixel_labs import TARGET, drags, milliseconds
from sandbox.lab.discovery import shipped_labs


def figures(options: Options) -> Iterator[Figure]:
    for preset in ("point-light", "shadow-map", "sun-map", "cube-map", "filtered-map"):
        lines = output_of_window("benchmarks._shadow_drag", preset)
        yield _slowest(
            f"shadows, {preset}", {name: float(ms) for name, ms in map(str.split, lines)}
        )
    lab = shipped_labs().labs["opengl"]
    for preset in ("textured-square", "texture-filters", "textured-teapot"):
        state = lab.preset(preset)
        taken = {what: milliseconds(lab, state, drag) for what, drag in drags(lab, state)}
        yield _slowest(f"opengl, {preset}", taken)


def _slowest(name: str, taken: dict[str, float]) -> Figure:
    slowest = max(taken, key=taken.__getitem__)
    return Figure(name, taken[slowest], TARGET, remark=f"{slowest}, of {len(taken)} drags")
