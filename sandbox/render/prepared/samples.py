"""Where within a pixel its samples lie. All three renderers use the same places."""

import math

import numpy as np

from sandbox.geometry.transforms import Array

_GOLDEN = (math.sqrt(5) - 1) / 2


def sample_offsets(count: int) -> Array:
    """Rows of (x, y) from 0 to 1, centred on (½, ½). No two share a row or a column."""
    k = np.arange(count)
    # The rows are dealt out in the order of the multiples of the golden ratio, which scatters them.
    rows = np.argsort(np.argsort((k * _GOLDEN + 0.5) % 1))
    return (np.column_stack([k, rows]) + 0.5) / count
