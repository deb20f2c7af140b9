"""Curves that bring any amount of light into a screen's range, from 0 to 1."""

import numpy as np

from sandbox import Array

from .spaces import luminance

CURVES = "clip", "reinhard", "white point", "aces"


def tone_curve(x: Array, curve: str, white: float) -> Array:
    if curve == "reinhard":  # it never quite reaches 1
        x = x / (1 + x)
    elif curve == "white point":  # Reinhard's too, but it reaches 1 at x = white
        x = x * (1 + x / white**2) / (1 + x)
    elif curve == "aces":  # Narkowicz's fit to the film industry's curve
        x = x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14)
    return np.minimum(x, 1)


def tone_map(light: Array, exposure: float, curve: str, white: float, by_luminance: bool) -> Array:
    """From the scene's light to the screen's. It is still to be encoded."""
    exposed = light * 2.0**exposure
    if not by_luminance:
        return tone_curve(exposed, curve, white)
    y = np.maximum(luminance(exposed), 1e-9)[..., None]
    return np.minimum(exposed * (tone_curve(y, curve, white) / y), 1)
