"""A patch of the dithered picture, step by step."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple, cast

import numpy as np

from sandbox import Array, Frame, Pointer, Size
from sandbox.draw import WARM, Deferred, Drawing, Pen, PixelGrid, Shape, Stepper
from sandbox.pixels import fitted_size

from .common import pixel_at, shown
from .dither import SHARES, Step, dither
from .model import Colour, Dithering
from .quantised import dithered, original, thresholds_of
from .spaces import decode, encode

PATCH = 8, 6
_ROUGH = "Without the errors from outside the patch"


class Patch(NamedTuple):
    corner: tuple[int, int]
    size: Size
    values: Array  # before the first step, with the errors from outside the patch
    thresholds: Array
    shades: list[float]


def _patch_size(job: Dithering) -> Size:
    width, height = fitted_size(job.source, job.side)
    return min(width, PATCH[0]), min(height, PATCH[1])


def patch_of(job: Dithering, is_alone: bool = False) -> Patch:
    """Of the grey or the green channel. Its steps end as the whole picture does; unless it
    `is_alone`, when it gets no errors from outside, and the whole need not be dithered."""
    size, (width, height) = fitted_size(job.source, job.side), _patch_size(job)
    middle, channel = pixel_at(job.probe, size), 0 if job.grey else 1
    left, top = (
        np.subtract(middle, (width // 2, height // 2))
        .clip(0, np.subtract(size, (width, height)))
        .tolist()
    )
    part, scale = (
        np.s_[top : top + height, left : left + width],
        decode if job.in_light else np.asarray,
    )
    shades = scale(np.linspace(0, 1, job.levels))
    if is_alone or job.method != "floyd-steinberg":
        values = scale(original(size, job, part)[:, :, channel] / 255)
    else:  # take back the errors that came from inside
        whole = dithered(size, job)
        values = whole.values[part][:, :, channel].copy()
        errors = np.pad(values - shades[whole.levels[part][:, :, channel]], 1)
        for right, down, share in SHARES:
            values -= share * np.roll(errors, (down, right), (0, 1))[1:-1, 1:-1]
    thresholds = thresholds_of(size, job)[part]
    return Patch((left, top), (width, height), values, thresholds, shades.tolist())


def _run(job: Dithering, patch: Patch, image: list[list[float]]) -> Iterator[Step]:
    yield Step(kind="start")
    yield from dither(image, patch.shades, patch.thresholds, job.method == "floyd-steinberg")
    yield Step(kind="end")


def steps_of(job: Dithering, patch: Patch) -> list[Step]:
    return list(_run(job, patch, patch.values.tolist()))


def _places(state: Colour) -> list[Step]:
    """The steps without their values. Moving through them needs no picture."""
    width, height = _patch_size(state.dithering)
    pixels = (Step(x, y, kind="pixel" if x else "row") for y, x in np.ndindex(height, width))
    return [Step(kind="start"), *pixels, Step(kind="end")]


STEPPER = Stepper("dithering.step", _places, {"pixel": (), "row": ("pixel",)})


def _close_up(job: Dithering, is_alone: bool = False) -> Drawing:
    """A pixel that is done has its shade. One that is not has its value so far."""
    patch, steps = patch_of(job, is_alone), list[Step]()
    grid, image = PixelGrid(patch.size), patch.values.tolist()
    for step in _run(job, patch, image):
        steps.append(step)
        if len(steps) - 1 == job.step:
            break
    done, now, shapes = {(each.x, each.y): each.level for each in steps}, steps[-1], list[Shape]()
    for x, y in np.ndindex(patch.size):
        value = patch.shades[done[x, y]] if (x, y) in done else image[y][x]
        grey = float(encode(value) if job.in_light else np.clip(value, 0, 1))
        words = shown(255 * value, 0)
        shapes += [
            grid.cell(x, y, fill=(grey,) * 3),
            grid.label(words, x, y, 11, (grey, grey, grey)),
        ]
    shapes += grid.rules(9, patch.corner)
    if now.x >= 0:
        for right, down, _ in SHARES if job.method == "floyd-steinberg" else ():
            if 0 <= now.x + right < patch.size[0] and now.y + down < patch.size[1]:
                shapes.append(grid.cell(now.x + right, now.y + down, Pen(WARM, 1, (2, 3))))
        shapes.append(grid.cell(now.x, now.y, Pen(WARM, 2.5)))
    what = f"{'Light' if job.in_light else 'Values'}{'' if job.grey else ' of green'}"
    return grid.drawing(shapes, f"{what}, from 0 to 255")


def _rough_close_up(job: Dithering) -> Drawing:
    return replace(_close_up(job, is_alone=True), note=_ROUGH)


@dataclass(frozen=True)
class _CloseUp(Deferred):
    """Its frame brings the panel its words, so that the window never waits for the dithering."""

    def render(self, size: Size) -> Frame:
        frame, job = super().render(size), cast(Dithering, self.arguments[0])
        return replace(frame, facts={"words": narration(job, is_alone=frame.note == _ROUGH)})


def narration(job: Dithering, is_alone: bool = False) -> str:
    patch = patch_of(job, is_alone)
    steps = steps_of(job, patch)
    now = len(steps) - 1 if job.step is None else min(job.step, len(steps) - 1)
    step, diffuses = steps[now], job.method == "floyd-steinberg"
    value, shade = 255 * step.value, 255 * patch.shades[step.level]
    words = (
        f"Pixel ({patch.corner[0] + step.x}, {patch.corner[1] + step.y}) holds {shown(value, 1)}"
    )
    if step.kind == "start":
        words = "Nothing is quantised yet." + " Errors from outside the patch are in." * diffuses
    elif step.kind == "end":
        after = 255 * np.mean([patch.shades[each.level] for each in steps[1:-1]])
        words = f"Finished. The mean was {255 * patch.values.mean():.0f}, and is now {after:.0f}."
    elif diffuses:
        parts = [shown(share * (value - shade), 1) for _, _, share in SHARES]
        words += (
            f", and becomes {shade:.0f}. Of the error, {shown(value - shade, 1)}, the next pixel "
            f"gets {parts[0]}, and the three below get {parts[1]}, {parts[2]} and {parts[3]}."
        )
    else:
        below = min(int(np.searchsorted(patch.shades, step.value, "right")), job.levels - 1) - 1
        low, high = (255 * each for each in patch.shades[below : below + 2])
        words += (
            f", which is {(value - low) / (high - low):.3f} of the way from {low:.0f} to "
            f"{high:.0f}. Its threshold is {step.threshold:.3f}, so it becomes {shade:.0f}."
        )
    return f"Step {now} of {len(steps) - 1}. {words}"


def visit(state: Colour, pointer: Pointer) -> Colour:
    if not (pointer.is_click and pointer.button == "left"):
        return state
    pixel = PixelGrid(PATCH).pixel_at(pointer.x, pointer.y)
    return STEPPER.visit(state, lambda step: step.x >= 0 and (step.x, step.y) == pixel)


def close_up(job: Dithering, comes_rough: bool) -> Deferred:
    sheet = PixelGrid(_patch_size(job)).sheet
    return _CloseUp(_close_up, (job,), sheet, _rough_close_up if comes_rough else None)
