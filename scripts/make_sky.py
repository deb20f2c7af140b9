"""Computes the environments in assets/skies: an afternoon sky, and a photographer's studio."""

from itertools import groupby

import numpy as np
from PIL import Image

from sandbox import Array, unit
from sandbox.folders import ASSETS

WIDTH, HEIGHT = 1024, 512
SUN = unit((-0.62, 0.52, 0.58))
_SUN_RADIUS = np.radians(1.5)  # wider than the real one, so that it covers several texels
_SUNLIGHT = 3.4  # its irradiance above the air
# How much light the air scatters on the way straight up: molecules by Rayleigh's λ⁻⁴, and haze.
_RAYLEIGH, _MIE = np.array([0.046, 0.108, 0.265]), 0.03


def _air_mass(up: Array) -> Array:
    """The length of a way out of the air, in vertical ones. The Earth's curve keeps it finite."""
    return 1 / (up.clip(0) + 0.06 * np.exp(-11 * up.clip(0)))


def _noise(x: Array, y: Array, octaves: int) -> Array:
    """Smooth random values from 0 to 1, with detail at several scales."""
    grid, total = np.random.RandomState(3).rand(64, 64), np.zeros_like(x)
    for octave in range(octaves):
        (i, s), (j, t) = (np.divmod(each * 2**octave + 7 * octave, 1) for each in (x, y))
        s, t = s * s * (3 - 2 * s), t * t * (3 - 2 * t)
        for di, dj in np.ndindex(2, 2):
            corner = grid[(i.astype(int) + di) % 64, (j.astype(int) + dj) % 64]
            total += corner * abs(1 - di - s) * abs(1 - dj - t) / 2 ** (octave + 1)
    return total


def sky() -> Array:
    rows, columns = np.indices((HEIGHT, WIDTH))[..., None] + 0.5
    theta, phi = np.pi * rows / HEIGHT, 2 * np.pi * (columns / WIDTH - 0.5)
    x, y, z = np.sin(theta) * np.sin(phi), np.cos(theta), -np.sin(theta) * np.cos(phi)
    cosine, depth = x * SUN[0] + y * SUN[1] + z * SUN[2], _RAYLEIGH + _MIE
    sunlight = _SUNLIGHT * np.exp(-0.6 * depth * _air_mass(SUN[1:2]))

    # Single scattering, made stronger to stand for the rest. The haze has Henyey and Greenstein's
    # phase function.
    rayleigh = 3 / (16 * np.pi) * (1 + cosine**2)
    mie = (1 - 0.7**2) / (4 * np.pi * (1 + 0.7**2 - 1.4 * cosine) ** 1.5)
    phase = (_RAYLEIGH * rayleigh + _MIE * mie) / depth
    light = 3.8 * _SUNLIGHT * phase * (1 - np.exp(-depth * _air_mass(y)))

    height = y.clip(0) + 0.12
    cover = ((_noise(1.3 * x / height, 1.3 * z / height, 6) - 0.55) * 6).clip(0, 1)
    cover *= (y * 8).clip(0, 1) * ((0.97 - cosine) * 8).clip(0, 1)
    light += cover * ((sunlight + sunlight.mean()) * (0.2 - 0.05 * cover) - light)

    for ridge, haze in ((0.1, 0.55), (0.05, 0.25)):
        top = ridge * (_noise(3 * np.sin(phi) + 90 * ridge, 3 * np.cos(phi), 5) * 1.8 - 0.4)
        share = ((top - y) * HEIGHT / np.pi + 0.5).clip(0, 1)
        mist = haze * np.exp(6 * y.clip(max=0))
        light += share * ((1 - mist) * [0.13, 0.14, 0.09] + mist * [0.3, 0.4, 0.52] - light)

    disc = ((_SUN_RADIUS - np.arccos(cosine.clip(-1, 1))) * HEIGHT / np.pi + 0.5).clip(0, 1)
    return light + disc * sunlight / (np.pi * _SUN_RADIUS**2)


def studio() -> Array:
    """A dark floor, walls that brighten upwards, and soft lamps."""
    longitude, latitude = np.meshgrid(np.linspace(-180, 180, 256), np.linspace(90, -90, 128))
    light = np.interp(latitude, [-90, -20, -4, 4, 30, 90], [0.08, 0.04, 0.01, 0.14, 0.2, 0.5])
    lamps = (150, 35, 24, 18), (-115, 15, 9, 30), (70, 10, 7, 26), (-25, 40, 18, 12)
    for x, y, half_width, half_height in lamps:
        across, up = abs((longitude - x + 180) % 360 - 180), abs(latitude - y)
        inside = np.minimum(half_width - across, half_height - up)
        light += (1 - light) * np.interp(inside, [-6, 4], [0, 1]) ** 2
    return light


def radiance_file(light: Array) -> bytes:
    """Three mantissas and a shared exponent for each pixel, with each row's channels in runs."""
    exponent = np.frexp(light.max(axis=2, keepdims=True))[1]
    stored = np.dstack([np.ldexp(light, 8 - exponent), exponent + 128]).astype(np.uint8)
    data = bytearray(f"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y {HEIGHT} +X {WIDTH}\n".encode())
    for row in stored:
        data += b"\2\2" + WIDTH.to_bytes(2)
        for piece in row.T.reshape(-1, 64).tolist():
            runs = [(128 + len(list(run)), value) for value, run in groupby(piece)]
            data += min(bytes(np.ravel(runs).tolist()), bytes([len(piece), *piece]), key=len)
    return bytes(data)


if __name__ == "__main__":
    (ASSETS / "skies" / "sky.hdr").write_bytes(radiance_file(sky()))
    levels = (255 * studio() ** (1 / 2.2)).round().astype(np.uint8)
    Image.fromarray(levels).save(ASSETS / "skies" / "studio.png")
