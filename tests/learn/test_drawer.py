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
