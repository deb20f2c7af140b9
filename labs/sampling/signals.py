"""A sampled signal, and the spectrum that it shares with the wagon wheel."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from sandbox import Handle, Pointer, View, put
from sandbox.draw import (
    ACCENT,
    BRIGHT,
    DIM,
    WARM,
    Dots,
    Drawing,
    Line,
    Pen,
    Plot,
    Segments,
    Shape,
    Text,
    rectangle,
)

from .model import Sampling, Signal
from .waves import Wave, alias, gain, harmonics, low_pass, rebuilt, value

TIME = Plot((0, 1), (-1.5, 1.5), (900, 340))
SPECTRUM = Plot((0, 42), (0, 1.25), (900, 240))


def waves_of(signal: Signal) -> tuple[list[Wave], list[Wave]]:
    """Those of the signal, and those of them that reach the sampler."""
    waves = harmonics(signal.shape, signal.frequency, math.radians(signal.phase))
    return waves, low_pass(waves, signal.rate) if signal.prefilter else waves


def verdict(signal: Signal) -> str:
    """Which frequencies are not below the Nyquist limit, and what becomes of them."""
    high = [w.frequency for w in waves_of(signal)[0] if w.frequency >= signal.rate / 2]
    if not high:
        return f"All is below the Nyquist limit, {signal.rate / 2:.4g} Hz"
    true, seen = (
        ", ".join(f"{round(abs(f), 2):g}" for f in each)
        for each in (high, [alias(f, signal.rate) for f in high])
    )
    return (
        f"The prefilter removes {true} Hz" if signal.prefilter else f"{true} Hz shows as {seen} Hz"
    )


def _curves(signal: Signal) -> Iterator[Shape]:
    (waves, sampled), t = waves_of(signal), np.linspace(0, 1, 1201)
    moments = np.arange(math.floor(signal.rate) + 1) / signal.rate
    samples = value(sampled, moments)
    yield from TIME.axes("time, in seconds")
    yield from TIME.legend({"signal": ACCENT, "samples": BRIGHT, "rebuilt from them": WARM})
    yield Line(TIME.places(t, value(waves, t)), Pen(ACCENT + "b0", 1.2))
    yield Segments(TIME.places(moments[:, None], samples[:, None] * (0, 1)), Pen(DIM, 1))
    yield Line(TIME.places(t, rebuilt(sampled, signal.rate, signal.rebuilt, t)), Pen(WARM, 2.5))
    yield Dots(TIME.places(moments, samples), 4.5, BRIGHT)


def spike(plot: Plot, frequency: float, height: float, ink: str) -> Iterator[Shape]:
    if plot.x[0] <= frequency <= plot.x[1]:
        yield Line(plot.places(frequency, (0, height)), Pen(ink, 2.5))
        yield Dots(plot.place(frequency, height), 4, ink)


def spectrum(plot: Plot, waves: list[Wave], rate: float) -> Iterator[Shape]:
    """Sampling repeats each frequency at every multiple of the rate. The band below half the rate
    is what is seen. Where the plot has no negative side, that side is folded over."""
    low, high = plot.x
    left, top = plot.place(max(-rate / 2, low), plot.y[1])
    right, bottom = plot.place(rate / 2, 0)
    yield rectangle(left, top, right - left, bottom - top, fill=WARM + "1c")
    yield Line([(right, top), (right, bottom)], Pen(WARM, 1, (4, 4)))
    yield Text("Nyquist limit", (right, top - 10), 13, WARM)
    yield Line(plot.places(rate, plot.y), Pen(BRIGHT, 1, (4, 4)))
    yield Text("rate", (plot.place(rate, 0)[0] + 5, top + 9), 13, BRIGHT, (0, 0.5))
    for frequency, amplitude, _ in waves:
        first = math.ceil((-high - frequency) / rate)
        for k in range(first, math.floor((high - frequency) / rate) + 1):
            copy = frequency + k * rate
            ink = WARM if abs(copy) <= rate / 2 else "#5d6675"
            yield from spike(plot, copy if low < 0 else abs(copy), amplitude, ink) if k else ()
    for frequency, amplitude, _ in waves:
        yield from spike(plot, frequency, amplitude, ACCENT)


def _spectrum(signal: Signal) -> Iterator[Shape]:
    (waves, sampled), f = waves_of(signal), np.linspace(*SPECTRUM.x, 841)
    yield from SPECTRUM.axes("frequency, in Hz")
    yield from SPECTRUM.legend({"signal": ACCENT, "copies made by sampling": DIM, "alias": WARM})
    for wave in waves[len(sampled) :]:
        yield from spike(SPECTRUM, wave.frequency, wave.amplitude, ACCENT + "40")
    if signal.rebuilt != "sinc":
        passed = SPECTRUM.places(f, gain(signal.rebuilt, f, signal.rate))
        yield Line(passed, Pen(WARM + "90", 1.5))
    yield from spectrum(SPECTRUM, sampled, signal.rate)


def _move(path: str, low: float, high: float, state: Sampling, x: float, y: float) -> Sampling:
    return put(state, path, min(max(round(SPECTRUM.point_at(x, y)[0], 1), low), high))


def slide(state: Sampling, pointer: Pointer) -> Sampling:
    """A drag moves the signal under its samples."""
    if pointer.kind != "drag" or pointer.button != "left":
        return state
    phase = state.signal.phase - 360 * state.signal.frequency * pointer.dx / TIME.box[2]
    return put(state, "signal.phase", round((phase + 180) % 360 - 180, 1))


def views(state: Sampling, time: float) -> list[View]:
    signal = state.signal
    top = SPECTRUM.place(signal.frequency, waves_of(signal)[0][0].amplitude)
    handles = [
        Handle(top, partial(_move, "signal.frequency", 0.25, 20), "Frequency", ACCENT),
        Handle(SPECTRUM.place(signal.rate, 0.6), partial(_move, "signal.rate", 2, 40), "Rate"),
    ]
    curves, spikes = (
        Drawing(_curves(signal), TIME.sheet),
        Drawing(_spectrum(signal), SPECTRUM.sheet, note=verdict(signal)),
    )
    return [
        View("Signal", curves, (1800, 680), slide, readout=TIME.readout),
        View(
            "Spectrum",
            spikes,
            (1800, 480),
            None,
            handles,
            is_diagram=True,
            readout=SPECTRUM.readout,
        ),
    ]
