"""A renderer runs in pieces, so that a slow picture is not taken for an endless loop."""

from collections import namedtuple
from pathlib import Path
from types import SimpleNamespace

from sandbox.learn.programs import drawing


def test_a_piece_stays_short_when_cheap_pixels_are_followed_by_costly_ones(monkeypatch):
    clock, drawn = [0.0], []

    def loop(unpacked, image, depths, first, last):
        drawn.extend(range(first, last))
        clock[0] += sum(1e-5 if pixel < 20_000 else 0.01 for pixel in range(first, last))

    monkeypatch.setattr(drawing, "time", SimpleNamespace(perf_counter=lambda: clock[0]))
    monkeypatch.setattr(drawing.Drawer, "_start_compiler", lambda *_: None)
    tables = namedtuple("Tables", "points")([(0.0, 0.0, 0.0)] * 5)
    drawer = drawing.Drawer(lambda *it: it, lambda: loop, [], Path("raytracer.py"))
    times = [clock[0] for _ in drawer(drawing.Question((2, 2), tables, tables, 21_000, 1))]
    assert drawn == list(range(21_000))
    assert max(b - a for a, b in zip([0, *times], times, strict=False)) < 0.12


def test_the_preview_stays_under_the_rows_that_are_not_drawn_yet(monkeypatch):
    clock = [0.0]

    def loop(unpacked, image, depths, first, last):
        image.reshape(-1, 3)[first:last] = 1 if len(image) == 2 else 0.2
        clock[0] += 0.06

    monkeypatch.setattr(drawing, "time", SimpleNamespace(perf_counter=lambda: clock[0]))
    monkeypatch.setattr(drawing.Drawer, "_start_compiler", lambda *_: None)
    drawer = drawing.Drawer(lambda *it: it, lambda: loop, [], Path("raytracer.py"), by_rows=True)

    def first_column(side, eye):
        tables = namedtuple("Tables", "points")([(eye, 0.0, 0.0), *[(0.0, 0.0, 0.0)] * 4])
        steps = drawer(drawing.Question((side, side), tables, tables, side * side, 1))
        return next(it.pixels for it in steps if it.pixels is not None)[:, 0, 0].tolist()

    assert first_column(2, eye=0.0) == [255, 255]
    assert first_column(4, eye=0.0) == [51, 51, 255, 255]
    assert first_column(4, eye=1.0) == [51, 51, 0, 0]
