"""Several samples in each pixel, beside the true coverage, with one pixel enlarged."""

from collections.abc import Iterator
from functools import lru_cache, partial

import numpy as np

from sandbox import (
    Array,
    Difference,
    Explanation,
    Frame,
    Handle,
    Pixels,
    Pointer,
    Size,
    Table,
    Term,
    View,
    put,
)
from sandbox.draw import BRIGHT, DIM, WARM, Bitmap, Dots, Drawing, Pen, Segments, Shape, rectangle

from .model import MOST_ACROSS, Point, Sample, Sampling, Supersampling
from .patterns import coverage, is_white, sample_places, supersampled
from .probing import probed, probed_view

SIZE = 96, 64
LOUPE, SIDE = (360, 240), 170  # the sheet, and the side of a pixel on it
CORNER = (LOUPE[0] - SIDE) / 2, (LOUPE[1] - SIDE) / 2


def sampled(size: Size, job: Supersampling) -> Frame:
    greys, count = supersampled(size, job), len(sample_places(size, job))
    error = 255 * np.sqrt(np.mean((greys - coverage(size, job.scene, job.turn)) ** 2))
    note = f"{count} in each pixel; RMS error {error:.1f} levels"
    return Frame(greys, note=note, facts={"samples": count, "error": float(error)})


def samples_of(size: Size, pixel: Size, job: Supersampling) -> tuple[Array, Array]:
    """Their places within the pixel, and whether each is white."""
    places = sample_places(size, job)[:, :, pixel[1], pixel[0]]
    x, y = (places + np.array(pixel, "f4")).T
    return places, is_white(job.scene, job.turn, size, x, y)


def explain(size: Size, pixel: Size, job: Supersampling) -> Explanation:
    places, whites = samples_of(size, pixel, job)
    terms = [Term(f"sample {n}", np.full(3, w / len(whites))) for n, w in enumerate(whites, 1)]
    rows = [
        [term.name, f"{x:.3f}", f"{y:.3f}", "white" if white else "black"]
        for term, (x, y), white in zip(terms, places, whites, strict=True)
    ]
    table = Table("Samples", ["", "x", "y", "Sees"], rows, verdict(size, pixel, job))
    return Explanation(terms, [table])


def verdict(size: Size, pixel: Size, job: Supersampling) -> str:
    whites, truth = samples_of(size, pixel, job)[1], coverage(size, job.scene, job.turn)
    found = f"{whites.sum()} of {len(whites)} are white: {whites.mean():.2f}"
    return f"{found}. The true share is {truth[pixel[::-1]]:.2f}"


@lru_cache(maxsize=2)
def _close_up(scene: str, turn: float, pixel: Size) -> Array:
    x, y = (
        (np.arange(side, dtype="f4") + 0.5 - corner) / SIDE + at
        for side, corner, at in zip(LOUPE, CORNER, pixel, strict=True)
    )
    inks = np.array([(24, 26, 32, 255), (150, 157, 170, 255)], np.uint8).view(np.uint32).ravel()
    white = is_white(scene, turn, SIZE, x, y[:, None])
    return np.where(white, inks[1], inks[0]).view(np.uint8).reshape(*LOUPE[::-1], 4)


def _loupe(job: Supersampling, pixel: Size) -> Iterator[Shape]:
    (left, top), (width, height) = CORNER, LOUPE
    yield Bitmap(_close_up(job.scene, job.turn, pixel), (0, 0, width, height))
    if job.pattern in ("grid", "rotated grid", "jittered"):
        cuts = np.arange(1, job.across) * SIDE / job.across
        ends = [end for at in cuts for end in ((at, 0), (at, SIDE), (0, at), (SIDE, at))]
        yield Segments(np.reshape(ends, (-1, 2)) + CORNER, Pen(WARM + "70", 1))
    ends = [(x, y) for x in (left, left + SIDE) for y in (0, height)]
    ends += [(x, y) for y in (top, top + SIDE) for x in (0, width)]
    yield Segments(ends, Pen(DIM, 1))
    yield rectangle(left, top, SIDE, SIDE, Pen(WARM, 2))
    places, whites = samples_of(SIZE, pixel, job)
    yield Dots(CORNER + SIDE * places, 5.5, WARM)
    yield Dots(CORNER + SIDE * places[whites], 4, "#ffffff")
    yield Dots(CORNER + SIDE * places[~whites], 4, "#000000")


def _places_in_loupe(job: Supersampling) -> list[Point]:
    places = samples_of(SIZE, probed(job.probe, SIZE), job)[0]
    return [(round(x, 4), round(y, 4)) for x, y in places.tolist()]


def _by_hand(state: Sampling, places: list[Point]) -> Sampling:
    """Every pixel gets these samples, if there are neither none nor too many."""
    if not 0 < len(places) <= MOST_ACROSS**2:
        return state
    samples = tuple(Sample(at=place) for place in places)
    return put(state, "supersampling", state.supersampling.but(pattern="by hand", samples=samples))


def _within_pixel(x: float, y: float) -> Point:
    across, down = (np.subtract((x, y), CORNER) / SIDE).clip(0, 1).round(3).tolist()
    return across, down


def _move_sample(index: int, state: Sampling, x: float, y: float) -> Sampling:
    places = _places_in_loupe(state.supersampling)
    places[index] = _within_pixel(x, y)
    return _by_hand(state, places)


def _remove_sample(index: int, state: Sampling) -> Sampling:
    places = _places_in_loupe(state.supersampling)
    return _by_hand(state, places[:index] + places[index + 1 :])


def add_sample(state: Sampling, pointer: Pointer) -> Sampling:
    if not (pointer.is_click and pointer.button == "left" and pointer.shift):
        return state
    new = _within_pixel(pointer.x, pointer.y)
    return _by_hand(state, [*_places_in_loupe(state.supersampling), new])


def views(state: Sampling, time: float) -> list[View]:
    job, pixel = state.supersampling, probed(state.supersampling.probe, SIZE)
    ours = Pixels(sampled, job.but(probe=(0, 0)), explain=explain)
    right = Pixels(coverage, job.scene, job.turn)
    pictures = {"Sampled": ours, "Done right": right, "Wrong pixels": Difference(ours, right, 128)}
    places, whites = samples_of(SIZE, pixel, job)
    handles = [
        Handle(
            (CORNER[0] + SIDE * x, CORNER[1] + SIDE * y), partial(_move_sample, index),
            f"Sample {index + 1}", BRIGHT if whites[index] else "#000000",
            remove=partial(_remove_sample, index),
        )
        for index, (x, y) in enumerate(places.tolist())
    ]  # fmt: skip
    loupe = Drawing(_loupe(job, pixel), LOUPE, note=verdict(SIZE, pixel, job))
    return [
        *(probed_view(*each, SIZE, state, "supersampling.probe") for each in pictures.items()),
        View(
            "One pixel", loupe, (1080, 720), add_sample, handles, is_diagram=True,
            readout=lambda x, y: "({:.2f}, {:.2f}) in the pixel".format(*_within_pixel(x, y)),
        ),
    ]  # fmt: skip
