"""The zone plate: rings whose frequency grows with the radius, so it holds every frequency."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from sandbox import (
    Array,
    Difference,
    Explanation,
    Handle,
    Picture,
    Pixels,
    Size,
    Table,
    Term,
    View,
    put,
)
from sandbox.draw import (
    ACCENT,
    BRIGHT,
    DIM,
    WARM,
    Bitmap,
    Circle,
    Dots,
    Drawing,
    Line,
    Pen,
    Plot,
    Shape,
    rectangle,
)

from .model import Plate, Point, Sampling
from .narration import shown
from .probing import probed, probed_view
from .waves import alias

SIZE = 168, 112
_WINDOW = 24  # pixels along the patch whose spectrum is measured


def zone_plate(x: Array, y: Array, k: float) -> Array:
    """At (x, y) from the centre, its frequency is (kx, ky) cycles in a pixel."""
    return 0.5 + 0.5 * np.cos(np.pi * k * (x * x + y * y))


def _k(plate: Plate, size: Size) -> float:
    return plate.reach / (size[0] / 2)


def _offsets(across: int) -> Array:
    return (np.arange(across) + 0.5) / across


def sampled(size: Size, plate: Plate) -> Array:
    """The mean of `zone_plate` on a grid in each pixel. Since cos(a + b) is the real part of
    e^ia · e^ib, the columns and the rows can be averaged apart."""
    x, y = (np.arange(side)[:, None] + _offsets(plate.across) - side // 2 - 0.5 for side in size)
    columns, rows = (np.exp(1j * np.pi * _k(plate, size) * v * v).mean(axis=1) for v in (x, y))
    return 0.5 + 0.5 * np.outer(rows, columns).real


def prefiltered(size: Size, plate: Plate) -> Array:
    """The rings fade to grey as they come to half a cycle in a pixel."""
    x, y = (np.arange(side) - side // 2 for side in size)
    k = _k(plate, size)
    kept = np.clip((0.5 - k * np.hypot(x, y[:, None])) / 0.12, 0, 1)
    return 0.5 + kept * (zone_plate(x, y[:, None], k) - 0.5)


def frequency_at(size: Size, pixel: Size, plate: Plate) -> Point:
    k = _k(plate, size)
    return k * (pixel[0] - size[0] // 2), k * (pixel[1] - size[1] // 2)


def frequencies(size: Size, pixel: Size, plate: Plate) -> str:
    x, y = frequency_at(size, pixel, plate)
    seen = f"({shown(alias(x, 1))}, {shown(alias(y, 1))})"
    return f"({shown(x)}, {shown(y)}) cycles/px shows as {seen}"


def explain(size: Size, pixel: Size, plate: Plate) -> Explanation:
    x, y = (
        at + _offsets(plate.across) - side // 2 - 0.5 for at, side in zip(pixel, size, strict=True)
    )
    values = zone_plate(x, y[:, None], _k(plate, size))
    samples = [
        (f"sample {n + 1}", x[i], y[j], v) for n, ((j, i), v) in enumerate(np.ndenumerate(values))
    ]
    terms = [Term(name, np.full(3, value / values.size)) for name, _, _, value in samples]
    rows = [[name, *(shown(each, 3) for each in numbers)] for name, *numbers in samples]
    formula = f"I = ½ + ½ cos(πk(x^2 + y^2)),   k = {_k(plate, size):.5f}\n"
    formula += frequencies(size, pixel, plate)
    return Explanation(terms, [Table("Samples", ["", "x", "y", "I"], rows, formula)])


def local_spectrum(plate: Plate) -> Array:
    """The Fourier transform of the pixels round the probe: 64×64 strengths, with the frequency 0
    at index 32. A full-strength wave gives about 1."""
    (x, y), half = probed(plate.probe, SIZE), _WINDOW // 2
    patch = np.pad(sampled(SIZE, plate) - 0.5, half)[y : y + _WINDOW + 1, x : x + _WINDOW + 1]
    window = np.outer(*[np.hanning(_WINDOW + 1)] * 2)
    return abs(np.fft.fftshift(np.fft.fft2(patch * window, (64, 64)))) * 4 / window.sum()


@lru_cache(maxsize=2)
def _glow(plate: Plate) -> Array:
    pixels = np.full((64, 64, 4), (255, 196, 90, 0), np.uint8)
    pixels[:, :, 3] = 255 * np.clip(1.6 * local_spectrum(plate), 0, 1)
    return pixels


def _spectrum(plot: Plot, plate: Plate) -> Iterator[Shape]:
    yield from plot.axes("cycles in a pixel, along x", "along y")
    yield from plot.legend({"true": ACCENT, "copies": DIM, "measured": WARM})
    left, top = plot.place(-0.5, -0.5)
    side = plot.place(0.5, 0.5)[0] - left
    yield rectangle(left, top, side, side, Pen(WARM, 1, (4, 4)), "#000000")
    yield Bitmap(_glow(plate), (left - side / 128, top - side / 128, side, side))
    x, y = frequency_at(SIZE, probed(plate.probe, SIZE), plate)
    whole = range(-math.ceil(2 * plot.x[1]), math.ceil(2 * plot.x[1]) + 1)
    copies = np.array([(s * x + i, s * y + j) for s in (1, -1) for i in whole for j in whole])
    yield Dots(plot.places(*copies[abs(copies).max(axis=1) <= plot.x[1]].T), 2.5, DIM)
    seen = plot.place(alias(x, 1), alias(y, 1))
    yield Line([plot.place(x, y), seen], Pen(BRIGHT, 1.2), arrow=True)
    yield Circle(seen, 7, Pen(BRIGHT, 1.2))
    yield Dots([plot.place(x, y), plot.place(-x, -y)], 5, ACCENT)


def _move_limit(state: Sampling, x: float, y: float) -> Sampling:
    radius = max(math.hypot(x - SIZE[0] // 2 - 0.5, y - SIZE[1] // 2 - 0.5), 1)
    return put(state, "plate.reach", min(max(round(SIZE[0] / 4 / radius, 3), 0.25), 4))


def views(state: Sampling, time: float) -> list[View]:
    plate = state.plate
    rings, reach = Plate(reach=plate.reach, across=plate.across), 1.03 * max(plate.reach, 1)
    plot = Plot((-reach, reach), (reach, -reach), (362, 376))
    along = 0.5 / _k(plate, SIZE) / math.sqrt(2)
    at = SIZE[0] // 2 + 0.5 - along, SIZE[1] // 2 + 0.5 + along
    limit = [Handle(at, _move_limit, "Half a cycle in a pixel", ACCENT)] * (at[1] <= SIZE[1])
    note = frequencies(SIZE, probed(plate.probe, SIZE), plate)
    spectrum = Drawing(_spectrum(plot, plate), plot.sheet, note=note)
    pictures: dict[str, Picture] = {
        "Sampled": Pixels(sampled, rings, explain=explain),
        "Done right": Pixels(prefiltered, rings),
    }
    pictures["Wrong pixels"] = Difference(pictures["Sampled"], pictures["Done right"], 128)
    return [
        *(probed_view(*each, SIZE, state, "plate.probe", *limit) for each in pictures.items()),
        View("Spectrum", spectrum, is_diagram=True, readout=plot.readout),
    ]
