"""Convolution: one pixel in plain Python, a whole picture in NumPy, and kernels as text."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from sandbox import Array, InputError

LARGEST_SIDE, LARGEST_WEIGHT = 7, 10_000
KERNELS = {
    "Identity": "0 0 0; 0 1 0; 0 0 0",
    "Box": "1 1 1; 1 1 1; 1 1 1",
    "Gaussian": "1 4 6 4 1; 4 16 24 16 4; 6 24 36 24 6; 4 16 24 16 4; 1 4 6 4 1",
    "Motion blur": "1 0 0 0 0; 0 1 0 0 0; 0 0 1 0 0; 0 0 0 1 0; 0 0 0 0 1",
    "Sharpen": "0 -1 0; -1 5 -1; 0 -1 0",
    "Sobel x": "1 0 -1; 2 0 -2; 1 0 -1",
    "Sobel y": "1 2 1; 0 0 0; -1 -2 -1",
    "Laplacian": "0 1 0; 1 -4 1; 0 1 0",
    "Emboss": "2 1 0; 1 1 -1; 0 -1 -2",
}


def inside(index: int, length: int, border: str) -> int | None:
    """The row or column that stands in for one outside the picture. None is black."""
    if border == "clamp":
        return min(max(index, 0), length - 1)
    if border == "wrap":
        return index % length
    if border == "mirror":
        return min(index % (2 * length), (-1 - index) % (2 * length))
    return index if 0 <= index < length else None


def products(
    image: Array, kernel: Array, x: int, y: int, border: str
) -> Iterator[tuple[int, int, float, Array]]:
    """i, j, the weight and the colour of each term. Note the minus signs: the kernel is flipped."""
    reach, (height, width) = len(kernel) // 2, image.shape[:2]
    for j in range(-reach, reach + 1):
        for i in range(-reach, reach + 1):
            column, row = inside(x - i, width, border), inside(y - j, height, border)
            colour = np.zeros(3) if column is None or row is None else image[row, column]
            yield i, j, kernel[reach + j, reach + i], colour


def convolved_pixel(image: Array, kernel: Array, x: int, y: int, border: str) -> Array:
    """Each neighbour's colour times its weight, added up."""
    total = np.zeros(3)
    for _, _, weight, colour in products(image, kernel, x, y, border):
        total += weight * colour
    return total


def convolve(image: Array, kernel: Array, border: str) -> Array:
    """The same for all pixels at once: a sum of shifted copies of the picture."""
    reach, (height, width) = len(kernel) // 2, image.shape[:2]
    margins = (reach, reach), (reach, reach), (0, 0)
    modes = {"clamp": "edge", "zero": "constant", "wrap": "wrap", "mirror": "symmetric"}
    padded = np.pad(image, margins, modes[border])  # type: ignore[call-overload]
    total = np.zeros_like(image)
    for (row, column), weight in np.ndenumerate(kernel[::-1, ::-1]):
        if weight:
            total += float(weight) * padded[row : row + height, column : column + width]
    return total


def response(kernel: Array, side: int = 65) -> Array:
    """How much it strengthens each frequency. 0 is in the middle, and ±½ cycle at the edges."""
    return abs(np.fft.fftshift(np.fft.fft2(kernel, (side, side))))


def read_kernel(text: str) -> Array:
    words = [row.replace(",", " ").replace("−", "-").split() for row in text.split(";")]
    rows = [[_weight(word) for word in row] for row in words if row]
    if len(rows) % 2 == 0 or len(rows) > LARGEST_SIDE:
        raise InputError(
            f"A kernel needs 1, 3, 5 or 7 rows, with semicolons between them. This has {len(rows)}."
        )
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows):
            raise InputError(
                f"A kernel is square, so row {number} needs {len(rows)} weights. It has {len(row)}."
            )
    return np.array(rows)


def _weight(word: str) -> float:
    try:
        weight = float(word)
    except ValueError:
        weight = math.nan
    if not abs(weight) <= LARGEST_WEIGHT:
        raise InputError(
            f"A weight must be a number within ±{LARGEST_WEIGHT:,}, not “{word[:20]}”."
        )
    return weight


def kernel_text(kernel: Sequence[Sequence[float]] | Array) -> str:
    rows = np.clip(kernel, -LARGEST_WEIGHT, LARGEST_WEIGHT) + 0.0
    return "; ".join(" ".join(f"{weight:g}" for weight in row) for row in rows)
