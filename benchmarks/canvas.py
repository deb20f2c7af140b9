"""Drawing with Skia: rain, a poster being dragged, and thumbnails."""

import importlib
import itertools
import os
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from PIL import Image

from benchmarks.measure import Figure, Options, milliseconds
from sandbox import ASSETS, put
from sandbox.lab.discovery import shipped_labs

SCREEN = (1280, 720)


def figures(options: Options) -> Iterator[Figure]:
    animation, poster = shipped_labs().find("animation"), shipped_labs().find("poster")
    ticks, rain = itertools.count(), put(animation.preset("downpour"), "rain.intensity", 1750)

    def next_rain() -> None:
        animation.views(rain, next(ticks) / 30)[0].picture.render(SCREEN)

    drawing: Any = animation.views(rain, 0)[0].picture
    count = sum(len(layer.shapes[0].array()) for layer in drawing.shapes[-3:])
    yield Figure(f"{count} raindrops", milliseconds(next_rain)[0], 33)

    with (
        tempfile.TemporaryDirectory() as name,
        Image.open(ASSETS / "images" / "spheres.jpg") as small,
    ):
        paths = [Path(name, f"{number:03}.jpg") for number in range(500)]
        small.resize((4000, 3000)).save(paths[0], quality=90)
        for path in paths[1:]:
            os.link(paths[0], path)
        state = put(poster.preset("blank"), "poster.folder", name)
        started = time.perf_counter()
        desk = poster.views(state, 0)[0].picture
        waited = time.perf_counter() - started
        desk.render(SCREEN)
        filled = f"thumbnails filled after {time.perf_counter() - started:.2f} s, by a worker"
        yield Figure("500 photographs: the window's own wait", 1000 * waited, 33, remark=filled)

        model = importlib.import_module("labs.poster.model")
        for n, path in enumerate(paths[:30]):
            place = model.translation(110 + n % 6 * 116, 90 + n // 6 * 105)
            turn = model.about((0, 0), 1, 7 * n)
            photograph = model.Element(kind="picture", source=path, size=(200, 150))
            state = state.with_added(photograph.placed(place @ turn))

        def drag() -> None:
            moved = state.selection().then(model.translation(-next(ticks), 0))
            poster.views(state.with_selection(moved), 0)[0].picture.render(SCREEN)

        yield Figure("a poster of 30 12-megapixel photographs, dragged", milliseconds(drag)[0], 33)
