"""The random numbers of a path: two at a time, from Sobol's sequence or from a plain hash.

Each pair of dimensions is the first two of Sobol's, in an order and with an Owen scrambling of its
own (Burley, "Practical Hash-based Owen Scrambling"). A number depends only on the seed, the pixel,
the sample and its place along the path, so neither threads nor passes can change a picture.
"""

from typing import NamedTuple

from sandbox.kernels.compiler import inline, routine
from sandbox.kernels.lanes import Floats, Ints, reversed_bits
from sandbox.kernels.tables import Index


class Sequence(NamedTuple):
    pixel: Index  # a hash of the pixel and the seed
    sample: Index
    is_sobol: Index


@inline
def _shifted(x: Ints, bits: int) -> Ints:
    """To the right, with zeros coming in."""
    return (x >> bits) & ((1 << (32 - bits)) - 1)


@inline
def hashed(x: Ints) -> Ints:
    """Every bit of the result depends on every bit of x."""
    x = (x ^ _shifted(x, 16)) * 0x21F0AAAD
    x = (x ^ _shifted(x, 15)) * 0x735A2D97
    return x ^ _shifted(x, 15)


@inline
def _scrambled(x: Ints, seed: Ints) -> Ints:
    """Flips each bit by a hash of those below it; then the lowest bit becomes the highest."""
    x ^= x * 0x3D20ADEA
    x = (x + seed) * (_shifted(seed, 16) | 1)
    x ^= x * 0x05526C56
    return reversed_bits(x ^ (x * 0x53A22864))


@inline
def _fraction(bits: Ints) -> Floats:
    return (_shifted(bits, 9) + 0.5) * 2.0**-23


@routine
def pair(sequence: Sequence, dimension: Ints) -> tuple[Floats, Floats]:
    """Two numbers between 0 and 1, and never either of those."""
    seed = hashed(sequence.pixel + dimension * 0x1E3779B9)
    if not sequence.is_sobol:
        x = hashed(seed ^ hashed(sequence.sample))
        return _fraction(x), _fraction(hashed(x + seed))
    x = y = _scrambled(reversed_bits(sequence.sample), seed)
    # Sobol's second dimension is the bits times Pascal's triangle, modulo 2.
    y ^= (y >> 1) & 0x55555555
    y ^= (y >> 2) & 0x33333333
    y ^= (y >> 4) & 0x0F0F0F0F
    y ^= (y >> 8) & 0x00FF00FF
    y ^= (y >> 16) & 0x0000FFFF
    seed = hashed(seed)
    return _fraction(_scrambled(x, seed)), _fraction(_scrambled(y, hashed(seed)))
