"""Measurements of the path tracer, each made from small pictures of the open scene."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, replace
from itertools import cycle

import numpy as np

from sandbox import Array, Bsdf, Frame, Rendered, Scene, Size
from sandbox.draw import (
    ACCENT,
    BRIGHT,
    DIM,
    FAINT,
    WARM,
    Deferred,
    Dots,
    Drawing,
    Group,
    Line,
    Pen,
    Plot,
    Segments,
    Shape,
    Text,
    rectangle,
)

from .model import GRAZING, to_viewer, traced

SHEET = 480, 360
COUNTS = (1, 4, 16, 64, 256)  # of samples
SAMPLERS = {"random": WARM, "sobol": ACCENT}
MOST_BARS = 8
_SMALL = 36, 30  # the pictures that are measured
_ROWS = 48  # of those that `Judged` measures
_INKS = WARM, ACCENT, "#e39bff", BRIGHT


def measuring(chart: Callable[..., Drawing], *arguments: Hashable) -> Deferred:
    """It is its own preview: the window gives its pictures a little more time in each round."""
    return Deferred(chart, arguments, SHEET, rough=chart)


def _light(scene: Scene, size: Size = _SMALL, **settings: object) -> Array | None:
    """None while the window has not yet had time for all the samples."""
    scene = traced(scene, **settings)
    frame = Rendered(scene).render(size)
    return frame.light if frame.facts["samples"] == scene.render.samples else None


def errors(scene: Scene) -> Iterator[list[float]]:
    """For each of COUNTS, each sampler's root mean square error.

    Two pictures with different seeds differ by √2 times the error of one, so the true picture is
    not needed. Pixels at a lamp are left out: its edge would outweigh all the rest.
    """
    if (glow := _light(scene, samples=1, depth=1, bounce=0, clamp=None)) is None:
        return
    lamps = np.pad(glow.max(axis=2) > 1, 1)
    is_kept = ~np.lib.stride_tricks.sliding_window_view(lamps, (3, 3)).any(axis=(2, 3))
    for count in COUNTS:
        seeds = [(scene.render.seed + 2 * count + n) % 2**31 for n in (0, 1)]
        pairs = [[_light(scene, samples=count, sampler=s, seed=n) for n in seeds] for s in SAMPLERS]
        gaps = [(a - b)[is_kept] for a, b in pairs if a is not None and b is not None]
        if len(gaps) < len(pairs):
            return
        yield [float(np.sqrt((gap**2).sum() / max(2 * gap.size, 1))) for gap in gaps]


def error_chart(scene: Scene) -> Drawing:
    found = np.log10(np.maximum(np.reshape([*errors(scene)], (-1, 2)), 1e-9))
    counts, start = np.log10(COUNTS), found[0, 0] if len(found) else 0
    top = np.ceil(2 * start + 0.2) / 2
    plot = Plot((0, counts[-1]), (top - 3, top), SHEET)
    left, upper, width, height = plot.box
    shapes: list[Shape] = [
        Text("samples n", (left + width / 2, upper + height + 29), 13, DIM),
        Text("error", (8, upper - 18), 13, DIM, (0, 0.5)),
        *plot.legend({"1/√n": DIM, "random": WARM, "Sobol": ACCENT}),
        Segments(plot.places(counts[:, None], plot.y), Pen(FAINT, 1)),
    ]
    for count, x in zip(COUNTS, counts, strict=True):
        shapes.append(Text(f"{count}", (plot.place(x, 0)[0], upper + height + 12), 13, DIM))
    for power in range(int(np.ceil(top - 3)), int(np.floor(top)) + 1):
        shapes.append(Line(plot.places(plot.x, power), Pen(FAINT, 1)))
        name = f"{10.0**power:g}" if abs(power) < 4 else f"1e{power}"
        shapes.append(Text(name, (left - 5, plot.place(0, power)[1]), 13, DIM, (1, 0.5)))
    if len(found) < 2:
        return Drawing(shapes, SHEET, note="Measuring…")
    if found.max() < -6:
        return Drawing(shapes, SHEET, note="This picture has no noise")
    counts = counts[: len(found)]
    through = np.mean(found[:, 0] + counts / 2)
    curves: list[Shape] = [
        Line(plot.places(plot.x, through - np.divide(plot.x, 2)), Pen(DIM, 1.5, (6, 4)))
    ]
    for ink, column in zip(SAMPLERS.values(), found.T, strict=True):
        places = plot.places(counts, column)
        curves += [Line(places, Pen(ink, 2)), Dots(places, 3.5, ink)]
    shapes.append(Group(tuple(curves), clip=(left - 4, upper - 4, width + 8, height + 8)))
    slopes = np.polyfit(counts, found, 1)[0]
    note = "Slopes: random {:.2f}, Sobol {:.2f}".format(*slopes).replace("-", "−")
    return Drawing(shapes, SHEET, note=note)


def light_by_bounce(scene: Scene) -> Iterator[Array]:
    """The picture's mean red, green and blue, for each number of bounces from 1."""
    for count in range(1, MOST_BARS + 1):
        light = _light(scene, samples=8, depth=count, bounce=count, strategy="mis")
        if light is None:
            return
        yield light.mean(axis=(0, 1))


def bounce_chart(scene: Scene, depth: int) -> Drawing:
    """The bars past `depth` are hollow."""
    means = np.reshape([*light_by_bounce(scene)], (-1, 3)).mean(axis=1)
    is_measured = len(means) == MOST_BARS
    if not (is_measured and means.any()):
        means = np.zeros(0)
    plot = Plot((0.4, MOST_BARS + 0.6), (0, 1.15 * means.max(initial=1e-3)), SHEET)
    shapes = [*plot.axes("bounces", "mean light")]
    for count, mean in enumerate(means, 1):
        (left, top), (right, bottom) = plot.place(count - 0.35, mean), plot.place(count + 0.35, 0)
        ink = WARM if count == depth else ACCENT if count < depth else DIM
        fill = ink if count <= depth else None
        shapes.append(rectangle(left, top, right - left, bottom - top, Pen(ink, 1), fill))
        shapes.append(Text(f"{mean / means.sum():.0%}", ((left + right) / 2, top - 10), 13, ink))
    if not len(means):
        return Drawing(shapes, SHEET, note="" if is_measured else "Measuring…")
    share = means[:depth].sum() / means.sum()
    return Drawing(shapes, SHEET, note=f"Depth {depth} has {share:.0%} of {len(means)} bounces")


def albedo_chart(scene: Scene) -> Drawing:
    """The share of light that each material gives back. It is the mean weight of its samples."""
    plot, angles = Plot((0, 90), (0, 1.2), SHEET), np.linspace(0, GRAZING, 24)
    inks = dict(zip(list(scene.materials)[: len(_INKS)], cycle(_INKS)))
    shapes = [*plot.axes("the viewer's angle from the normal, °", "albedo ρ"), *plot.legend(inks)]
    for index, (name, ink) in enumerate(inks.items()):
        bsdfs = (Bsdf(scene.materials[name], to_viewer(angle)) for angle in angles)
        albedos = [bsdf.samples(1024)[1].mean() for bsdf in bsdfs]
        dashes = (7, 7) if index % 2 else ()  # so that two curves at 1 both show
        shapes.append(Line(plot.places(angles, albedos), Pen(ink, 2.2, dashes)))
    return Drawing(shapes, SHEET, note="Of one bounce. At 1, nothing is absorbed")


@dataclass(frozen=True)
class Judged(Rendered):
    """Its note has the true error, from a small copy of the picture and one with far more samples.

    The renderer's own figure of noise would miss the light that no sample has found.
    """

    def render(self, size: Size) -> Frame:
        render, small = self.scene.render, (max(round(_ROWS * size[0] / size[1]), 1), _ROWS)
        many, seed = min(max(8 * render.samples, 256), 8192), render.seed ^ 1
        ours = _light(self.scene, small)
        true = _light(self.scene, small, samples=many, seed=seed, strategy="mis", sampler="sobol")
        frame = super().render(size)
        note = frame.note.partition(", noise")[0]
        is_done = frame.facts["samples"] == render.samples
        if is_done and ours is not None and true is not None and true.any():
            shown = np.clip([ours, true], 0, 1) ** (1 / render.gamma)
            note += f", error {np.sqrt(np.mean((shown[0] - shown[1]) ** 2)):.1%}"
        return replace(frame, note=note)


@dataclass(frozen=True)
class Furnace(Rendered):
    """The pointer reads each pixel as a share of the background."""

    def render(self, size: Size) -> Frame:
        frame, around = super().render(size), np.mean(self.scene.image.background)
        if frame.light is None or not around:
            return frame
        shares = frame.light.mean(axis=2) / around
        note = f"{frame.note}; {shares.mean():.1%} of the furnace's light"
        return replace(frame, values=shares, value_name="share", note=note)
