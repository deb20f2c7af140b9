"""One frame of a drag in the scanline, sampling and colour labs: the slowest of each preset."""

from collections.abc import Iterator

from benchmarks._gestures import slowest_drag
from benchmarks.measure import Figure, Options
from sandbox.lab.discovery import shipped_labs


def figures(options: Options) -> Iterator[Figure]:
    for name in ("scanline", "sampling", "colour"):
        for preset in shipped_labs().find(name).preset_names():
            yield slowest_drag(name, preset)
