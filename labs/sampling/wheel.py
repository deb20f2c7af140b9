"""Aliasing in time: a wheel, and what a camera with few frames makes of it."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from sandbox import Array, Explanation, Frame, Handle, Pixels, Size, Table, Term, View, put
from sandbox.draw import ACCENT, DIM, WARM, Drawing, Line, Pen, Plot, Shape

from .model import Sampling, Wheel
from .signals import spectrum
from .waves import Wave, alias

SIZE = 360, 360
SPECTRUM = Plot((-16, 38), (0, 1.25), (760, 190))
_WIDTH = 0.22  # of a spoke, as a share of the angle from one to the next
_HUB, _RIM, _OUTSIDE = 0.13, 0.82, 0.92  # radii, with 1 for half the picture
_INKS = {"ground": (0.08, 0.086, 0.106), "wood": (0.9, 0.74, 0.5), "mark": (0.35, 0.66, 1.0)}


def spoke_share(start: Array, sweep: Array | float, width: float) -> Array:
    """Spokes lie from each whole number to `width` past it. For how much of the way from `start`
    to `start + sweep` is there one? The mean of a function is the change in its integral."""

    def integral(x: Array) -> Array:
        whole = np.floor(x)
        return whole * width + np.minimum(x - whole, width)

    return (integral(start + sweep) - integral(start)) / sweep


@lru_cache(maxsize=2)
def _polar(size: Size) -> tuple[Array, Array, Array, Array]:
    """Of the pixels between the hub and the rim: which they are, their angles in turns clockwise
    from the top, and their widths in turns. Then how much of every pixel is hub or rim."""
    half = min(size) / 2
    y, x = np.indices(size[::-1]) + 0.5 - np.reshape(size[::-1], (2, 1, 1)) / 2
    r = np.hypot(x, y)
    solid = np.maximum(_HUB * half - r, np.minimum(r - _RIM * half, _OUTSIDE * half - r)) + 0.5
    between = np.flatnonzero((solid < 1) & (r < _RIM * half + 1))
    angles, r = (np.arctan2(x, -y) / math.tau).ravel()[between], r.ravel()[between]
    widths = 1 / (math.tau * np.maximum(r, 0.5))
    return between, angles.astype("f4"), widths.astype("f4"), solid.clip(0, 1).astype("f4")


def shares(size: Size, wheel: Wheel, turn: float, blur: float) -> tuple[Array, Array]:
    """How much wood and how much of the marked spoke each pixel sees, while the wheel turns on
    by `blur`."""
    (between, angles, widths, solid), n = _polar(size), wheel.spokes
    sweep = np.maximum(widths, blur)
    start = angles - (turn + blur / 2 - _WIDTH / n / 2) % 1 - sweep / 2
    wood, mark = solid.copy(), np.zeros_like(solid)
    free = 1 - solid.ravel()[between]
    wood.ravel()[between] += free * spoke_share(n * start, n * sweep, _WIDTH)
    if wheel.marked:
        mark.ravel()[between] = free * spoke_share(start, sweep, _WIDTH / n)
    return wood - mark, mark


def picture(size: Size, wheel: Wheel, turn: float, blur: float, note: str) -> Frame:
    (wood, mark), pixels = shares(size, wheel, turn, blur), np.full((*size[::-1], 4), 255, np.uint8)
    for channel, (ground, light, blue) in enumerate(zip(*_INKS.values(), strict=True)):
        pixels[:, :, channel] = (
            255 * (ground + (light - ground) * wood + (blue - ground) * mark) + 0.5
        )
    return Frame(pixels, note=note)


def explain(
    size: Size, pixel: Size, wheel: Wheel, turn: float, blur: float, note: str
) -> Explanation:
    wood, mark = (float(each[pixel[::-1]]) for each in shares(size, wheel, turn, blur))
    seen = dict(zip(_INKS, (1 - wood - mark, wood, mark), strict=True))
    terms = [Term(name, share * np.array(_INKS[name])) for name, share in seen.items()]
    rows = [[name, f"{abs(share):.3f}"] for name, share in seen.items()]
    formula = f"The shutter is open from {360 * (turn % 1):.1f}° to {360 * (turn % 1 + blur):.1f}°"
    return Explanation(terms, [Table("Exposure", ["Sees", "Share"], rows, formula)])


def apparent_speed(wheel: Wheel) -> float:
    """One spoke looks like the next, so the picture repeats n times in each turn."""
    return alias(wheel.spokes * wheel.speed, wheel.rate) / wheel.spokes


def motion(speed: float) -> str:
    way = "clockwise" if speed > 0 else "backwards"
    return f"{abs(speed):.2f} turns/s {way}" if abs(speed) > 1e-9 else "standing still"


def _spectrum(wheel: Wheel) -> Iterator[Shape]:
    f = np.linspace(*SPECTRUM.x, 217)
    yield from SPECTRUM.axes("spokes that pass in a second; below 0 is backwards")
    yield from SPECTRUM.legend({"wheel": ACCENT, "copies made by sampling": DIM, "alias": WARM})
    if wheel.shutter:
        passed = abs(np.sinc(f * wheel.shutter / wheel.rate))
        yield Line(SPECTRUM.places(f, passed), Pen(ACCENT + "70", 1.5))
    yield from spectrum(SPECTRUM, [_wave(wheel)], wheel.rate)


def _wave(wheel: Wheel) -> Wave:
    """An open shutter is a box filter in time, which weakens the wave."""
    frequency = wheel.spokes * wheel.speed
    return Wave(frequency, abs(float(np.sinc(frequency * wheel.shutter / wheel.rate))))


def _move_speed(state: Sampling, x: float, y: float) -> Sampling:
    frequency = round(SPECTRUM.point_at(x, y)[0], 1)
    return put(state, "wheel.speed", min(max(frequency / state.wheel.spokes, 0), 3))


def _move_rate(state: Sampling, x: float, y: float) -> Sampling:
    return put(state, "wheel.rate", min(max(round(SPECTRUM.point_at(x, y)[0], 1), 2), 30))


def views(state: Sampling, time: float) -> list[View]:
    wheel, taken = state.wheel, math.floor(time * state.wheel.rate + 1e-9) / state.wheel.rate
    blur, seen = wheel.speed * wheel.shutter / wheel.rate, motion(apparent_speed(wheel))
    filmed = Pixels(picture, wheel, wheel.speed * taken, blur, f"Seems: {seen}", explain=explain)
    real = Pixels(picture, wheel, wheel.speed * time, 0, motion(wheel.speed), explain=explain)
    handles = [
        Handle(SPECTRUM.place(*_wave(wheel)[:2]), _move_speed, "Speed", ACCENT),
        Handle(SPECTRUM.place(wheel.rate, 0.5), _move_rate, "Frame rate"),
    ]
    spikes = Drawing(_spectrum(wheel), SPECTRUM.sheet)
    return [
        View("Filmed", filmed, SIZE),
        View("Wheel", real, SIZE),
        View(
            "Spectrum",
            spikes,
            (1520, 380),
            None,
            handles,
            is_diagram=True,
            readout=SPECTRUM.readout,
        ),
    ]
