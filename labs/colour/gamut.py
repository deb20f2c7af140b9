"""The CIE chromaticity diagram with a gamut to drag, and a light made of peaks."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from pathlib import Path

import numpy as np

from sandbox import (
    Array,
    Explanation,
    Frame,
    Handle,
    InputError,
    Pixels,
    Pointer,
    Size,
    Table,
    Term,
    View,
    get,
    put,
    unit,
    without_item,
)
from sandbox.draw import (
    AXIS_INKS,
    BRIGHT,
    DIM,
    PAPER,
    Bitmap,
    Circle,
    Deferred,
    Dots,
    Drawing,
    Group,
    Line,
    Pen,
    Plot,
    Shape,
    Text,
)
from sandbox.pixels import fitted_size

from .common import LIGHT_OF_BYTE, bytes_of, rgba, shown
from .model import Colour, Gamut, Peak, Space
from .observer import MATCHING, WAVELENGTHS, spectrum_to_xyz
from .spaces import (
    PRIMARIES,
    SRGB_TO_XYZ,
    XYZ_TO_SRGB,
    as_rgb,
    chromaticity,
    encode,
    rgb_to_xyz,
)

DIAGRAM = Plot((-0.05, 0.8), (-0.05, 0.9), (402, 456))
SPECTRUM = Plot((380, 720), (0, 2), (420, 456))
LOCUS = chromaticity(MATCHING[WAVELENGTHS <= 700])  # beyond, it moves no further
_PLOTTED = np.count_nonzero(SPECTRUM.x[1] >= WAVELENGTHS)
_DASHES = (), (0.5, 2.5), (4, 3), (10, 4)
_ROUNDING = 1e-4  # a channel may be this far below 0, and the colour still be in the gamut


def matrix_of(space: Space) -> Array:
    return rgb_to_xyz((space.red, space.green, space.blue), space.white)


def power_of(peaks: Sequence[Peak]) -> Array:
    bells = (p.power * 0.5 ** ((2 * (WAVELENGTHS - p.wavelength) / p.width) ** 2) for p in peaks)
    return sum(bells, np.zeros(len(WAVELENGTHS)))


def on_screen(xyz: Array) -> Array:
    """As bright as can be. A colour that needs less than none of a primary gets none."""
    light = np.maximum(xyz @ XYZ_TO_SRGB.T, 0)
    return encode(light / np.maximum(light.max(axis=-1, keepdims=True), 1e-12))


@cache
def _horseshoe() -> Group:
    """The colours fill the axes, and a frame with the locus as its hole hides those outside."""
    y, x = np.meshgrid(*(np.linspace(*r, 200) for r in (DIAGRAM.y[::-1], DIAGRAM.x)), indexing="ij")
    colours = rgba(on_screen(np.dstack([x, y, 1 - x - y])))
    locus, (width, height) = DIAGRAM.places(*LOCUS.T), DIAGRAM.sheet
    frame = [(0, height), (width, height), (width, 0), (0, 0), (0, height)]
    shapes = [Bitmap(colours, DIAGRAM.box), Line([*locus, locus[0], *frame], None, PAPER)]
    shapes += [*DIAGRAM.axes("x", "y"), Line(locus, Pen(BRIGHT, 1), closed=True)]
    for wavelength in (460, 480, 490, 500, 520, 540, 560, 580, 600, 620):
        before, at, after = locus[wavelength - 380 + np.array([-2, 0, 2])]
        along = unit(after - before)
        x, y = at + 17 * np.array([along[1], -along[0]])
        shapes += [Dots(at, 2), Text(str(wavelength), (x, y), 11, DIM)]
    return Group(tuple(shapes), is_still=True)


@cache
def _others() -> Group:
    shapes: list[Shape] = []
    for row, ((name, corners), dashes) in enumerate(zip(PRIMARIES.items(), _DASHES, strict=True)):
        places, y = DIAGRAM.places(*np.transpose(corners)), 52 + 18 * row
        shapes.append(Line(places, Pen("#000000c0", 1, dashes), closed=True))
        shapes.append(Line([(268, y), (300, y)], Pen(BRIGHT, 1, dashes)))
        shapes.append(Text(name, (308, y), 12, BRIGHT, (0, 0.5)))
    return Group(tuple(shapes))


def _diagram(gamut: Gamut) -> Iterator[Shape]:
    yield Group((_horseshoe(), *[_others()] * gamut.others), is_still=True)
    if gamut.dots and gamut.source:
        light = LIGHT_OF_BYTE[bytes_of(gamut.source, fitted_size(gamut.source, 40))]
        yield Dots(DIAGRAM.places(*chromaticity(light @ SRGB_TO_XYZ.T).T), 0.9, "#000000a0")
    corners = DIAGRAM.places(*np.transpose([gamut.space.red, gamut.space.green, gamut.space.blue]))
    yield from (Line(corners, pen, closed=True) for pen in (Pen(PAPER, 3.5), Pen("#ffffff", 1.5)))
    if not (xyz := spectrum_to_xyz(power_of(gamut.peaks))).any():
        return
    parts = [chromaticity(power_of([peak]) @ MATCHING) for peak in gamut.peaks if peak.power]
    mixed = DIAGRAM.place(*chromaticity(xyz))
    for part in parts:
        yield Line([DIAGRAM.place(*part), mixed], Pen(PAPER, 1.2))
        yield Circle(DIAGRAM.place(*part), 3.5, Pen(PAPER, 1.2), "#ffffff")
    yield Circle(mixed, 8, Pen(PAPER, 2), as_rgb(on_screen(xyz)))


def _chromaticities(gamut: Gamut) -> Drawing:
    note = fault_in(gamut.space) or "Colours outside sRGB are shown as near as sRGB can"
    return Drawing(_diagram(gamut), DIAGRAM.sheet, note=note)


@cache
def _rainbow() -> Array:
    seen = MATCHING[:_PLOTTED]
    return rgba((on_screen(seen) * np.minimum(4 * seen.sum(axis=1), 1)[:, None] ** 0.45)[None])


def _spectrum(gamut: Gamut) -> Iterator[Shape]:
    (left, _, width, _), power = SPECTRUM.box, power_of(gamut.peaks)
    curve = SPECTRUM.places(WAVELENGTHS, np.minimum(power, 2))[:_PLOTTED]
    above = [*curve, (left + width + 1, curve[-1, 1]), (left + width + 1, 0), (left - 1, 0)]
    yield Bitmap(_rainbow(), SPECTRUM.box)
    yield Line([*above, (left - 1, curve[0, 1])], None, PAPER)
    yield from SPECTRUM.axes("wavelength, in nm", "power")
    yield from SPECTRUM.legend(
        dict(zip(("the eye's weights for X", "Y", "Z"), AXIS_INKS, strict=True))
    )
    for weights, ink in zip(MATCHING.T, AXIS_INKS, strict=True):
        yield Line(SPECTRUM.places(WAVELENGTHS, weights)[:_PLOTTED:5], Pen(ink, 1.2))
    yield Line(curve, Pen(BRIGHT, 2))


def _in_space(size: Size, path: Path, space: Space) -> Array:
    to_space = np.linalg.solve(matrix_of(space), SRGB_TO_XYZ).astype(np.float32)
    light = LIGHT_OF_BYTE.take(np.moveaxis(bytes_of(path, size), -1, 0))
    return np.moveaxis(np.einsum("ij,jyx->iyx", to_space, light), 0, -1)


def _is_outside(channels: Array) -> Array:
    return np.minimum(np.minimum(channels[..., 0], channels[..., 1]), channels[..., 2]) < -_ROUNDING


def marked(size: Size, path: Path, space: Space) -> Frame:
    """The picture, in grey where the primaries cannot mix its colour."""
    outside = _is_outside(_in_space(size, path, space))
    pixels = np.where(outside[:, :, None], np.uint8(128), bytes_of(path, size))
    return Frame(pixels, note=f"{outside.mean():.0%} is outside the gamut, and shown grey")


def explain(size: Size, pixel: Size, path: Path, space: Space) -> Explanation:
    stored, channels = bytes_of(path, size)[pixel[::-1]], _in_space(size, path, space)[pixel[::-1]]
    xyz = SRGB_TO_XYZ @ LIGHT_OF_BYTE[stored]
    rows = [
        ["sRGB bytes", shown(stored, 0)],
        ["linear light", shown(LIGHT_OF_BYTE[stored])],
        ["X, Y, Z", shown(xyz)],
        ["x, y", shown(chromaticity(xyz))],
        ["the gamut's R, G, B", shown(channels)],
    ]
    term = Term("grey mark", np.full(3, 128 / 255)) if _is_outside(channels) else None
    return Explanation([term or Term("picture", stored / 255)], [Table("Steps", ["", ""], rows)])


def _move_primary(path: str, state: Colour, x: float, y: float) -> Colour:
    """It stops where white would leave the triangle."""
    moved = put(state, path, np.round(DIAGRAM.point_at(x, y), 3).clip(0, 1))
    return state if fault_in(moved.gamut.space) and not fault_in(state.gamut.space) else moved


def fault_in(space: Space) -> str:
    try:
        matrix_of(space)
    except InputError as error:
        return str(error)
    return ""


def _peak_at(peak: Peak, x: float, y: float) -> Peak:
    wavelength, power = SPECTRUM.point_at(x, y)
    return peak.but(wavelength=min(max(round(wavelength), 400), 700), power=round(power, 2))


def _move_peak(index: int, state: Colour, x: float, y: float) -> Colour:
    return put(state, f"gamut.peaks.{index}", _peak_at(state.gamut.peaks[index], x, y))


def _widen(index: int, state: Colour, notches: float) -> Colour:
    width = state.gamut.peaks[index].width * 1.2**notches
    return put(state, f"gamut.peaks.{index}.width", min(max(width, 1), 300))


def add_peak(state: Colour, pointer: Pointer) -> Colour:
    if not (pointer.is_click and pointer.button == "left" and len(state.gamut.peaks) < 6):
        return state
    return put(state, "gamut.peaks", (*state.gamut.peaks, _peak_at(Peak(), pointer.x, pointer.y)))


def _in_diagram(x: float, y: float) -> str:
    return "x = {:.3f}   y = {:.3f}".format(*DIAGRAM.point_at(x, y)).replace("-", "−")


def _in_spectrum(x: float, y: float) -> str:
    return "{:.0f} nm, power {:.2f}".format(*SPECTRUM.point_at(x, y))


def views(state: Colour, time: float) -> list[View]:
    gamut, paths = state.gamut, {n: f"gamut.space.{n}" for n in ("red", "green", "blue", "white")}
    primaries = [
        Handle(DIAGRAM.place(*get(state, path)), partial(_move_primary, path), name.title(), ink)
        for (name, path), ink in zip(paths.items(), (*AXIS_INKS, "#ffffff"), strict=True)
    ]
    peaks = [
        Handle(
            SPECTRUM.place(peak.wavelength, peak.power), partial(_move_peak, i), f"Peak {i + 1}",
            wheel=partial(_widen, i), remove=partial(without_item, path=f"gamut.peaks.{i}"),
        )
        for i, peak in enumerate(gamut.peaks)
    ]  # fmt: skip
    diagram = Deferred(_chromaticities, (gamut,), DIAGRAM.sheet)
    spectrum = Drawing(_spectrum(gamut), SPECTRUM.sheet)
    found = [
        View("Chromaticity", diagram, (804, 912), None, primaries, readout=_in_diagram),
        View("Spectrum", spectrum, (840, 912), add_peak, peaks, readout=_in_spectrum),
    ]
    if gamut.source and gamut.dots:
        picture = Pixels(marked, gamut.source, gamut.space, explain=explain)
        found.insert(1, View("Picture", picture, fitted_size(gamut.source, 360)))
    return found
