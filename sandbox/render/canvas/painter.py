"""Shapes on to a Skia canvas. Importing Skia is slow, so this module is imported late."""

import cmath
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import skia

from sandbox.formats.images import load_image, load_reduced, picture_size
from sandbox.formats.reports import reported
from sandbox.formats.text import character_name
from sandbox.geometry.transforms import Array
from sandbox.render.canvas.shapes import (
    Bitmap,
    Circle,
    Dots,
    Group,
    Ink,
    Line,
    Pen,
    Segments,
    Shape,
    Text,
)
from sandbox.render.canvas.shaping import layout
from sandbox.render.core.same import Same

_SMOOTH = skia.SamplingOptions(skia.FilterMode.kLinear, skia.MipmapMode.kLinear)


def paint(canvas: Any, shapes: Iterable[Shape]) -> None:
    for shape in shapes:
        match shape:
            case Line():
                _line(canvas, shape)
            case Segments():
                ends = _points(shape.array())
                canvas.drawPoints(canvas.kLines_PointMode, ends, _stroke(shape.pen))
            case Dots():
                pen = _stroke(Pen(shape.ink, 2 * shape.radius))
                canvas.drawPoints(canvas.kPoints_PointMode, _points(shape.array()), pen)
            case Circle():
                for style in _styles(shape.pen, shape.fill):
                    canvas.drawCircle(*shape.centre, shape.radius, style)
            case Text():
                _text(canvas, shape)
            case Bitmap():
                _bitmap(canvas, shape)
            case Group(is_still=True) if canvas.getSurface():
                _paste_still(canvas, shape)
            case Group():
                canvas.save()
                canvas.concat(skia.Matrix.MakeAll(*shape.matrix[0], *shape.matrix[1], 0, 0, 1))
                if shape.clip:
                    canvas.clipRect(skia.Rect.MakeXYWH(*shape.clip), True)
                paint(canvas, shape.shapes)
                canvas.restore()
            case _:
                raise TypeError(f"a drawing cannot hold {shape!r}")


def _paste_still(canvas: Any, group: Group) -> None:
    box = canvas.getDeviceClipBounds()
    if not box.isEmpty():
        matrix = tuple(canvas.getTotalMatrix().get9())
        layer = _layer(group, matrix, (box.left(), box.top(), box.width(), box.height()))
        canvas.save()
        canvas.resetMatrix()
        canvas.drawImage(layer, box.left(), box.top())
        canvas.restore()


@lru_cache(maxsize=4)
def _layer(group: Group, matrix: tuple[float, ...], box: tuple[int, int, int, int]) -> Any:
    surface = skia.Surface(*box[2:])
    surface.getCanvas().translate(-box[0], -box[1])
    surface.getCanvas().concat(skia.Matrix.MakeAll(*matrix))
    paint(surface.getCanvas(), [replace(group, is_still=False)])
    return surface.makeImageSnapshot()


def colour_of(ink: Ink) -> Any:
    if isinstance(ink, str):
        ink = tuple(byte / 255 for byte in bytes.fromhex(ink.removeprefix("#")))
    return skia.Color4f(*(*ink, 1.0)[:4])


@lru_cache(maxsize=512)
def _fill(ink: Ink) -> Any:
    return skia.Paint(Color4f=colour_of(ink), AntiAlias=True)


@lru_cache(maxsize=512)
def _stroke(pen: Pen) -> Any:
    style = skia.Paint(_fill(pen.ink))
    style.setStyle(skia.Paint.kStroke_Style)
    style.setStrokeWidth(pen.width)
    style.setStrokeCap(skia.Paint.kRound_Cap)
    style.setStrokeJoin(skia.Paint.kRound_Join)
    if pen.dashes:
        style.setPathEffect(skia.DashPathEffect.Make(list(pen.dashes) * 2, 0))
    return style


def _styles(pen: Pen | None, fill: Ink | None) -> list[Any]:
    return ([_fill(fill)] if fill else []) + ([_stroke(pen)] if pen else [])


def _points(points: Array) -> list[Any]:
    return list(map(skia.Point, *points.T.tolist()))


def _line(canvas: Any, line: Line) -> None:
    points, path = line.array(), skia.Path()
    if line.arrow and line.pen and len(points) > 1:
        points = points.copy()
        points[-1] = _arrowhead(canvas, points[-2].tolist(), points[-1].tolist(), line.pen)
    runs = [points]
    if not np.isfinite(points).all():
        first, *rest = np.split(points, np.flatnonzero(~np.isfinite(points).all(axis=1)))
        runs = [first, *(run[1:] for run in rest)]
    for run in runs:
        path.addPoly(_points(run), line.closed)
    for style in _styles(line.pen, line.fill):
        canvas.drawPath(path, style)


def _arrowhead(canvas: Any, start: list[float], end: list[float], pen: Pen) -> tuple[float, float]:
    """Draws it, and returns where the shaft should stop. Points are complex numbers here."""
    tip = complex(*end)
    shaft = tip - complex(*start)
    if not (shaft and cmath.isfinite(shaft)):
        return tip.real, tip.imag
    back = shaft * min((4 + 3 * pen.width) / abs(shaft), 1)
    corners = [tip, tip - back * (1 + 0.38j), tip - back * (1 - 0.38j)]
    head = skia.Path().addPoly([skia.Point(each.real, each.imag) for each in corners], True)
    canvas.drawPath(head, _fill(pen.ink))
    stop = tip - 0.8 * back
    return stop.real, stop.imag


def _text(canvas: Any, text: Text) -> None:
    path, width, pictures, missing = layout(text.text, text.bold)
    if missing:
        names = ", ".join(map(character_name, missing[:3])) + ", …" * (len(missing) > 3)
        reported().append(f"no font on this computer has {names}; a box is drawn for each")
    canvas.save()
    canvas.translate(*text.at)
    canvas.scale(text.size / 100, text.size / 100)
    canvas.translate(-width * text.anchor[0], 85 - 100 * text.anchor[1])  # capitals are centred
    canvas.drawPath(path, _fill(text.ink))
    for picture, box in pictures:
        canvas.drawImageRect(picture, box, _SMOOTH)
    canvas.restore()


def image_of(pixels: Array) -> Any:
    rgba, straight = skia.kRGBA_8888_ColorType, skia.kUnpremul_AlphaType
    return skia.Image.fromarray(np.ascontiguousarray(pixels), rgba, straight)


def _kept_image(pixels: Same) -> Any:
    """Skia copies the pixels, so only small pictures are worth keeping."""
    return _small_image(pixels) if pixels.array.nbytes < 5_000_000 else image_of(pixels.array)


@lru_cache(maxsize=96)
def _small_image(pixels: Same) -> Any:
    return image_of(pixels.array)


def _bitmap(canvas: Any, bitmap: Bitmap) -> None:
    source = bitmap.source
    _, _, width, height = bitmap.rectangle
    mipmaps = skia.MipmapMode.kLinear
    if isinstance(source, Same):
        pixels = source.array
    elif isinstance(source, Path) and canvas.getSurface() and bitmap.smooth:
        # On pixels, a copy of about the size that it is drawn at. A document gets the whole file.
        shape = picture_size(source) or (1, 1)
        across = canvas.getTotalMatrix().mapVector(width, 0).length() / shape[0]
        down = canvas.getTotalMatrix().mapVector(0, height).length() / shape[1]
        pixels = load_reduced(source, max(across, down) * max(shape))
        mipmaps = skia.MipmapMode.kNone
    else:
        assert isinstance(source, Path)
        pixels = load_image(source)
    smooth = skia.SamplingOptions(skia.FilterMode.kLinear, mipmaps)
    sampling = smooth if bitmap.smooth else skia.SamplingOptions()
    box = skia.Rect.MakeXYWH(*bitmap.rectangle)
    canvas.drawImageRect(_kept_image(Same(pixels)), box, sampling, _fill("#ffffff"))
