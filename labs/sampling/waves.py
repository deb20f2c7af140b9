"""The sampling theorem in one dimension: a signal is a sum of waves, and each can alias."""

import math
from typing import NamedTuple

import numpy as np

from sandbox import Array

HARMONICS = 9


class Wave(NamedTuple):
    """amplitude · cos(2π · frequency · t + phase)"""

    frequency: float
    amplitude: float = 1
    phase: float = 0


def alias(frequency: float, rate: float) -> float:
    """The frequency nearest to 0 that has the same samples. A negative one runs backwards."""
    return frequency - rate * math.floor(frequency / rate + 0.5)


def harmonics(shape: str, frequency: float, phase: float) -> list[Wave]:
    """The first terms of the shape's Fourier series, in which the k-th has the strength 1/k."""
    every = range(1, HARMONICS + 1)
    orders = {"sine": every[:1], "square": every[::2], "sawtooth": every}[shape]
    scale = 0.65 if shape == "sawtooth" else 1
    return [Wave(k * frequency, scale / k, k * phase - math.pi / 2) for k in orders]


def low_pass(waves: list[Wave], rate: float) -> list[Wave]:
    """The ideal prefilter."""
    return [wave for wave in waves if wave.frequency < rate / 2]


def value(waves: list[Wave], t: Array) -> Array:
    parts = (amplitude * np.cos(math.tau * f * t + phase) for f, amplitude, phase in waves)
    return sum(parts, np.zeros_like(t))


def rebuilt(waves: list[Wave], rate: float, by: str, t: Array) -> Array:
    """The curve that a filter makes from the samples, which go on for ever both ways."""
    if by == "sinc":  # the endless sum of sincs comes to each wave's alias
        return value([wave._replace(frequency=alias(wave.frequency, rate)) for wave in waves], t)
    if by == "nearest":
        return value(waves, np.floor(t * rate + 0.5) / rate)
    before, share = np.divmod(t * rate, 1)
    return (1 - share) * value(waves, before / rate) + share * value(waves, (before + 1) / rate)


def gain(by: str, frequency: Array, rate: float) -> Array:
    """How much of each frequency that filter lets through."""
    if by == "sinc":
        return 1.0 * (frequency <= rate / 2)
    return abs(np.sinc(frequency / rate)) ** (1 if by == "nearest" else 2)
