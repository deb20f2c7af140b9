"""A picture before and after a kernel, the kernel over one pixel, and its frequency response."""

from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

import numpy as np

from sandbox import (
    Array,
    Explanation,
    Frame,
    Pixels,
    Pointer,
    Size,
    Table,
    Term,
    View,
    put,
)
from sandbox.draw import (
    BRIGHT,
    WARM,
    Bitmap,
    Deferred,
    Drawing,
    Line,
    Pen,
    PixelGrid,
    Plot,
    Shape,
    Text,
    rectangle,
)
from sandbox.pixels import fitted_size, load_fitted

from .kernels import convolve, convolved_pixel, kernel_text, products, read_kernel, response
from .model import Convolution, Kernel, Sampling
from .narration import shown
from .probing import probed, probed_view

_RESPONSE = Plot((-0.5, 0.5), (0.5, -0.5), (300, 314))
_QUICK_SIDE = 320  # a larger picture comes coarse first
_BLACK = 0.0, 0.0, 0.0


def divisor(kernel: Kernel) -> float:
    total = float(read_kernel(kernel.weights).sum())
    return total if kernel.normalised and abs(total) > 1e-9 else 1


def weights_of(kernel: Kernel) -> Array:
    return read_kernel(kernel.weights) / divisor(kernel)


def _bytes(size: Size, path: Path) -> Array:
    return load_fitted(path, size, _BLACK)[:, :, :3]


def source(size: Size, path: Path) -> Array:
    return _bytes(size, path) / np.float32(255)


def result(size: Size, path: Path, kernel: Kernel, border: str) -> Frame:
    pixels = convolve(source(size, path), weights_of(kernel), border) + np.float32(kernel.offset)
    return Frame(pixels, note=f"{weights_of(kernel).size} products for each pixel")


def explain(size: Size, pixel: Size, path: Path, kernel: Kernel, border: str) -> Explanation:
    found = list(products(source(size, path), weights_of(kernel), *pixel, border))
    names = [f"k({i}, {j})".replace("-", "−") for i, j, _, _ in found]
    terms = [Term(name, w * colour) for name, (_, _, w, colour) in zip(names, found, strict=True)]
    rows = [
        [
            name, f"({pixel[0] - i}, {pixel[1] - j})".replace("-", "−"), shown(weight, 4),
            "  ".join(shown(each, 3) for each in colour),
        ]
        for name, (i, j, weight, colour) in zip(names, found, strict=True)
    ]  # fmt: skip
    formula = "out(x, y) = b + Σ k(i, j)·in(x − i, y − j)"
    table = Table("Products", ["", "Source pixel", "Weight", "R, G, B"], rows, formula)
    return Explanation([*terms, Term("offset", np.full(3, kernel.offset))], [table])


def _grid(kernel: Kernel) -> PixelGrid:
    side = len(read_kernel(kernel.weights))
    return PixelGrid((side, side))


def _sheet(kernel: Kernel) -> tuple[float, float]:
    width, height = _grid(kernel).sheet
    return width + 40, height


def _close_up(job: Convolution, path: Path, size: Size) -> Drawing:
    """The source's pixels, each with the weight that it gets, and their sum."""
    grid, (x, y), image = _grid(job.kernel), probed(job.probe, size), _bytes(size, path)
    reach, total = grid.size[0] // 2, divisor(job.kernel)
    sheet, shapes = _sheet(job.kernel), list[Shape]()
    for i, j, weight, colour in products(image, read_kernel(job.kernel.weights), x, y, job.border):
        (red, green, blue), at = (colour / 255).tolist(), (reach - i, reach - j)
        shapes.append(grid.cell(*at, fill=(red, green, blue)))
        words = f"{weight:.3g}".replace("-", "−")
        shapes.append(grid.label(words, *at, min(13, 44 / len(words)), (red, green, blue)))
    shapes += [*grid.rules(9, (x - reach, y - reach)), grid.cell(reach, reach, Pen(WARM, 2))]

    out = convolved_pixel(image, weights_of(job.kernel), x, y, job.border) / 255 + job.kernel.offset
    (left, middle), right = grid.place(grid.size[0], grid.size[1] / 2), sheet[0] - 5
    shapes += [
        Line([(left + 4, middle), (right - 34, middle)], Pen(BRIGHT, 1), arrow=True),
        rectangle(right - 30, middle - 15, 30, 30, Pen(WARM, 2), tuple(out.clip(0, 1).tolist())),
        Text(f"÷ {total:.4g}".replace("-", "−") * (total != 1), (right - 15, middle - 26), 10),
    ]
    levels = " ".join(shown(255 * each, 0) for each in out)
    return Drawing(shapes, sheet, note=f"The kernel, flipped, gives {levels}")


def change_weight(state: Sampling, pointer: Pointer) -> Sampling:
    """A left click adds 1 to a weight and a right click takes 1 away, as does the wheel."""
    kernel = state.convolution.kernel
    change = {"left": 1, "right": -1}.get(pointer.button or "", 0) if pointer.is_click else 0
    if not (change := int(pointer.wheel) if pointer.kind == "wheel" else change):
        return state
    weights, (x, y) = read_kernel(kernel.weights), _grid(kernel).pixel_at(pointer.x, pointer.y)
    if not (0 <= x < len(weights) and 0 <= y < len(weights)):
        return state
    weights[-1 - y, -1 - x] += change
    return put(state, "convolution.kernel.weights", kernel_text(weights))


@lru_cache(maxsize=2)
def _response(kernel: Kernel) -> Drawing:
    gains = response(weights_of(kernel))
    stops, inks = (
        (0, 1, max(gains.max(), 2)),
        ((10, 90, 255), (12, 169, 196), (20, 255, 90), [255] * 3),
    )
    pixels = np.dstack([np.interp(gains, stops, channel) for channel in inks]).astype(np.uint8)
    shapes: Iterator[Shape] = _RESPONSE.axes("cycles in a pixel")
    legend = _RESPONSE.legend({"black: removed": BRIGHT, "kept": "#5aa9ff", "made stronger": WARM})
    note = f"Gain {gains[32, 32]:.2f} for flat colour, and at most {gains.max():.2f}"
    return Drawing([*shapes, *legend, Bitmap(pixels, _RESPONSE.box)], _RESPONSE.sheet, note=note)


def views(state: Sampling, time: float) -> list[View]:
    job = state.convolution
    size = fitted_size(job.source, job.side)
    assert job.source
    is_large = job.side > _QUICK_SIDE
    after = Pixels(result, job.source, job.kernel, job.border, explain=explain, coarsens=is_large)
    close_up = Deferred(_close_up, (job, job.source, size), _sheet(job.kernel))
    return [
        probed_view("Result", after, size, state, "convolution.probe"),
        probed_view("Source", Pixels(_bytes, job.source), size, state, "convolution.probe"),
        View(
            "One pixel",
            close_up,
            (960, 720),
            change_weight,
            is_diagram=True,
            readout=lambda x, y: "",
        ),
        View(
            "Response",
            _response(job.kernel),
            shown=False,
            is_diagram=True,
            readout=_RESPONSE.readout,
        ),
    ]
