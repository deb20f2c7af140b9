"""A scene's light through an exposure and a tone curve, beside plain clipping."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from sandbox import Array, Explanation, Frame, Handle, Pixels, Pointer, Size, Table, Term, View, put
from sandbox.draw import ACCENT, DIM, WARM, Drawing, Line, Pen, Plot, Shape
from sandbox.pixels import fitted_size, load_fitted_light

from .common import encoded_bytes, is_drag, shown
from .model import Colour, Tones
from .spaces import encode, luminance
from .sunset import sunset
from .tone_curves import tone_curve, tone_map

SIZE = 440, 330
CURVE = Plot((-10, 10), (0, 1), (880, 220))
GREY = 0.18  # the middle grey of photography


def light_of(size: Size, path: Path | None) -> Array:
    return load_fitted_light(path, size) if path else sunset(size)


def _mapped(light: Array, job: Tones) -> Array:
    return tone_map(light, job.exposure, job.curve, job.white, job.by_luminance)


def picture(size: Size, job: Tones) -> Frame:
    pixels = encoded_bytes(_mapped(light_of(size, job.source), job))
    brightest = np.maximum(np.maximum(pixels[:, :, 0], pixels[:, :, 1]), pixels[:, :, 2])
    return Frame(
        pixels, note=f"{np.mean(brightest == 255):.1%} of the pixels have a channel at 255"
    )


def explain(size: Size, pixel: Size, job: Tones) -> Explanation:
    light = light_of(size, job.source)[pixel[::-1]].astype(float)
    mapped = _mapped(light, job)
    stages = {
        "scene's light": light,
        "exposure": light * 2**job.exposure,
        "tone curve": mapped,
        "encoding": encode(mapped),
    }
    changes = np.diff(list(stages.values()), axis=0, prepend=0)
    rows = [[name, shown(each)] for name, each in stages.items()]
    table = Table("Steps", ["After", "R, G, B"], rows)
    return Explanation([Term(*each) for each in zip(stages, changes, strict=True)], [table])


def _stops(size: Size, path: Path | None) -> Array:
    """The luminances of some of the pixels, as powers of 2."""
    return np.log2(np.maximum(luminance(light_of(size, path)[::3, ::3]), 1e-6))


def _size(job: Tones) -> Size:
    return fitted_size(job.source, SIZE[0]) if job.source else SIZE


def auto_exposure(state: Colour) -> Colour:
    """Brings the geometric mean of the luminances to middle grey."""
    exposure = np.log2(GREY) - _stops(_size(state.tones), state.tones.source).mean()
    return put(state, "tones.exposure", round(float(np.clip(exposure, -8, 8)), 3))


def _curve(job: Tones) -> Iterator[Shape]:
    counts, edges = np.histogram(_stops(_size(job), job.source).clip(*CURVE.x), 100, CURVE.x)
    heights = np.pad(np.repeat(0.8 * np.sqrt(counts / counts.max()), 2), 1)
    yield from CURVE.axes("the scene's light, in stops: 0 is 1, and each doubles it", "sRGB value")
    yield from CURVE.legend({"pixels": DIM, "clipped": WARM, "tone mapped": ACCENT})
    yield Line(CURVE.places(np.repeat(edges, 2), heights), None, DIM + "60", closed=True)
    stops = np.linspace(*CURVE.x, 241)
    for curve, pen in (("clip", Pen(WARM, 1.2)), (job.curve, Pen(ACCENT, 2.5))):
        values = encode(tone_curve(2 ** (stops + job.exposure), curve, job.white))
        yield Line(CURVE.places(stops, values), pen)


def _expose(state: Colour, exposure: float) -> Colour:
    return put(state, "tones.exposure", min(max(round(exposure, 2), -8), 8))


def _move_grey(state: Colour, x: float, y: float) -> Colour:
    return _expose(state, float(np.log2(GREY)) - CURVE.point_at(x, y)[0])


def _move_white(state: Colour, x: float, y: float) -> Colour:
    white = 2 ** (CURVE.point_at(x, y)[0] + state.tones.exposure)
    return put(state, "tones.white", min(max(round(white, 2), 1), 256))


def drag_exposure(state: Colour, pointer: Pointer) -> Colour:
    change = 10 * pointer.dx / pointer.extent[0]
    return _expose(state, state.tones.exposure + change) if is_drag(pointer) else state


def _handle_at(light: float, job: Tones) -> tuple[float, float]:
    stops = np.clip(np.log2(light) - job.exposure, *CURVE.x)
    value = encode(tone_curve(2 ** (stops + job.exposure), job.curve, job.white))
    return CURVE.place(stops, float(value))


def views(state: Colour, time: float) -> list[View]:
    job = state.tones
    handles = [Handle(_handle_at(GREY, job), _move_grey, "Exposure", ACCENT)]
    if job.curve == "white point":
        handles.append(Handle(_handle_at(job.white, job), _move_white, "White"))
    jobs = {
        "Tone mapped": job,
        "Clipped": Tones(exposure=job.exposure, curve="clip", source=job.source),
    }
    curve = Drawing(_curve(job), CURVE.sheet)
    return [
        *(
            View(t, Pixels(picture, each, explain=explain), _size(job), drag_exposure)
            for t, each in jobs.items()
        ),
        View("Curve", curve, (1760, 440), None, handles, is_diagram=True, readout=CURVE.readout),
    ]
