"""Porter and Duff's algebra of compositing. A colour here is red, green, blue and alpha."""

import numpy as np

from sandbox import Array

# For each operator, how much it keeps of A and of B. Each depends on the other's alpha.
OPERATORS = {
    "over": ("1", "1 − α"),
    "in": ("α", "0"),
    "out": ("1 − α", "0"),
    "atop": ("α", "1 − α"),
    "b over a": ("1 − α", "1"),
    "b in a": ("0", "α"),
    "b out a": ("0", "1 − α"),
    "b atop a": ("1 − α", "α"),
    "xor": ("1 − α", "1 − α"),
    "a": ("1", "0"),
    "b": ("0", "1"),
    "clear": ("0", "0"),
}


def premultiplied(colour: Array) -> Array:
    """(r, g, b, α) becomes (αr, αg, αb, α)."""
    alpha = colour[..., 3:]
    return np.concatenate([colour[..., :3] * alpha, alpha], axis=-1)


def factor(rule: str, other_alpha: Array) -> Array | int:
    if rule == "α":
        return other_alpha
    return 1 - other_alpha if rule == "1 − α" else int(rule)


def composite(operator: str, a: Array, b: Array) -> Array:
    """Of premultiplied colours. Then one formula serves all four channels."""
    keep_a, keep_b = OPERATORS[operator]
    return factor(keep_a, b[..., 3:]) * a + factor(keep_b, a[..., 3:]) * b
