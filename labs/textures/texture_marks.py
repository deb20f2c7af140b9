"""Views of the texture: the mesh's layout on it, a pixel's footprint in it, and its wrapping."""

import math

import numpy as np

from sandbox import Array, Map
from sandbox.draw import (
    ACCENT,
    AXIS_INKS,
    BRIGHT,
    DIM,
    FAINT,
    Drawing,
    Group,
    Line,
    Pen,
    Segments,
    Shape,
    Text,
)
from sandbox.meshes import mipmap

from .ink import MARK, SHADE, outlined, ringed, tag
from .layout import inside, layout_edges, placed, vertex_uvs, wrapped, wraps_of
from .pictures import Texels, Window
from .probe import Probe, Study, probe_of

_SQUARE = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
_FEW_EDGES = 200


def texture_window(study: Study) -> Window:
    scale = min(study.sheet) / study.options.span
    is_sky = study.options.topic == "environment"  # which is twice as wide as high
    return Window(study.sheet, (0.5, 0.5), (scale * (1 + is_sky), scale))


def layout_marks(study: Study) -> Drawing:
    """Every edge of the mesh, over a faint copy of the picture."""
    probe, window = probe_of(study), texture_window(study)
    edges = _edges(window, probe)
    lines = Segments(edges, Pen(ACCENT, 1.3 if len(edges) < _FEW_EDGES else 0.6))
    shapes = [*_frame(window), Group((lines,), is_still=True), *_probed(window, probe, study)]
    note = f"{len(edges):,} edges" if np.ptp(edges, axis=1).any() else "The mesh has no coordinates"
    return Drawing(shapes, study.sheet, under=Texels(probe.map, window, None, (0.16, 0)), note=note)


def texture_marks(study: Study) -> Drawing:
    probe, window = probe_of(study), texture_window(study)
    shapes = _frame(window, probe.name == "environment")
    if probe.name != "environment" and len(edges := _edges(window, probe)) < _FEW_EDGES:
        shapes += [Segments(edges, Pen("#000000", 3.8)), Segments(edges, Pen("#ffffff", 1.8))]
    shapes += _probed(window, probe, study)
    note = f"The {probe.name} map" if probe.map.is_used() else "There is no picture yet"
    if probe.uv is not None:
        note += f" at u = {probe.uv[0]:.3f}, v = {probe.uv[1]:.3f}".replace("-", "−")
    if probe.reading and not probe.copies:
        note += f" gives {_in_words(probe.name, probe.reading['value'])}".replace("-", "−")
    picture = Texels(
        probe.map, window, None, (1, 0.5 if study.options.topic == "wrapping" else 0.14)
    )
    return Drawing(shapes, study.sheet, under=picture, note=note)


def _in_words(name: str, value: Array) -> str:
    if name in ("bump", "normal"):  # a normal in the tangent frame, for a strength of 1
        return "{:.2f} T + {:.2f} B + {:.2f} N".format(*value).replace("+ -", "- ")
    return ", ".join(f"{each:.2f}" for each in value[: 1 if name == "opacity" else 3])


def _frame(window: Window, is_sky: bool = False) -> list[Shape]:
    origin, right, _, top = corners = window.to_sheet(_SQUARE)
    shapes: list[Shape] = [Line(corners, Pen(BRIGHT, 1), closed=True)]
    if is_sky:
        return shapes + tag("longitude", (origin[0] + right[0]) / 2, origin[1] + 13, DIM)
    for end, step, ink, name in zip(
        (right, top), ((16, 0), (0, -16)), AXIS_INKS, "uv", strict=False
    ):
        x, y = end + step
        shapes.append(Line([origin, (x, y)], Pen(ink, 2), arrow=True))
        shapes += tag(name, x + (12 if name == "u" else -14), y + 4 * (name == "v"), ink)
    return shapes


def _edges(window: Window, probe: Probe) -> Array:
    edges = layout_edges(probe.mesh, probe.part, probe.map.uv_set)
    return window.to_sheet(placed(edges, probe.map))


def _probed(window: Window, probe: Probe, study: Study) -> list[Shape]:
    """The triangle's twin, the point in it, and the texel that stands in for a point outside."""
    shapes: list[Shape] = []
    if probe.fragment and study.options.topic in ("coordinates", "mappings"):
        corners = vertex_uvs(probe.mesh, probe.map)[probe.mesh.triangles[probe.fragment.triangle]]
        shapes += outlined(window.to_sheet(placed(corners, probe.map)))
    if probe.uv is None:
        return shapes
    at, read = window.to_sheet([probe.uv, inside(probe.uv, probe.map)])
    if math.dist(at, read) < 1 or (abs(at / window.sheet - 0.5) > 0.6).any():
        return shapes + ringed(read)
    shapes += [Line([at, read], Pen(SHADE, 3)), Line([at, read], Pen(MARK, 1.4, (5, 4)))]
    return shapes + ringed(read, ink=BRIGHT) + ringed(at)


def footprint(study: Study) -> Drawing:
    """The pixel as it lies in the texture, over the texels of the mip level that it reads."""
    probe = probe_of(study)
    if not (reading := probe.reading):
        middle = study.sheet[0] / 2, study.sheet[1] / 2
        return Drawing([Text("Point at a surface that has a map.", middle, 14, DIM)], study.sheet)
    given, levels, number = probe.map, mipmap(probe.map), int(reading["level"])
    uv, sides = np.asarray(reading["uv"], float), np.array([reading["across"], reading["down"]])
    fine, counts = (np.array(levels[each].shape[1::-1]) for each in (0, number))
    # Zoom in steps, so that the texels keep still while the footprint changes a little.
    needed = max((abs(sides).sum(axis=0) * counts / study.sheet).max() * 1.5, 4 / min(study.sheet))
    texel = 1 / 2 ** (math.ceil(2 * math.log2(needed)) / 2)  # in units of the sheet
    window = Window(study.sheet, (uv[0], uv[1]), (texel * counts[0], texel * counts[1]))

    shapes = _texel_grid(window, counts) if texel > 5 else []
    shapes += outlined(window.to_sheet(uv + (_SQUARE - 0.5) @ sides), fill="30")
    lengths, probes = np.linalg.norm(sides * fine, axis=1), reading["probes"]
    places = uv + ((np.arange(probes) + 0.5) / probes - 0.5)[:, None] * sides[lengths.argmax()]
    if probes == 1 and texel > 30:
        shapes += _weights(window, uv, counts, given.filter == "nearest")
    shapes += ringed(window.to_sheet(places), 2.5)
    note = f"{lengths.max():.3g} × {lengths.min():.3g} texels: "
    note += f"level {reading['level']:.2f}, {probes} probe{'s' * (probes > 1)}"
    return Drawing(shapes, study.sheet, under=Texels(given, window, number), note=note)


def level_tag(study: Study) -> list[Shape]:
    """Which mip level the footprint is shown on."""
    probe = probe_of(study)
    if not probe.reading:
        return []
    number = int(probe.reading["level"])
    height, width = mipmap(probe.map)[number].shape[:2]
    return tag(f"Level {number}: {width} × {height}", 8, 14, anchor=0)


def _texel_grid(window: Window, counts: Array) -> list[Shape]:
    """It goes beyond the sheet, since a pane may show more."""
    low, high = np.sort(window.to_uv(np.multiply(window.sheet, [[-1], [2]])), axis=0)
    us, vs = (
        np.arange(*ends) / n
        for *ends, n in zip(np.ceil(low * counts), high * counts, counts, strict=True)
    )
    lines = [[(u, low[1]), (u, high[1])] for u in us] + [[(low[0], v), (high[0], v)] for v in vs]
    return [Segments(window.to_sheet(lines), Pen("#80808070", 0.8))]


def _weights(window: Window, uv: Array, counts: Array, is_nearest: bool) -> list[Shape]:
    """The centres of the texels that are read, each with its share."""
    first, beyond = np.divmod(uv * counts - 0.5, 1)
    shares = np.where(_SQUARE, beyond, 1 - beyond).prod(axis=1)
    if is_nearest:
        shares = np.eye(4)[shares.argmax()]
    centres = window.to_sheet((first + _SQUARE + 0.5) / counts)
    shapes: list[Shape] = []
    for (x, y), share, (_, is_upper) in zip(centres, shares, _SQUARE, strict=True):
        if share or not is_nearest:
            shapes += [*ringed((x, y), 2, BRIGHT), *tag(f"{share:.2f}", x, y + 15 - 30 * is_upper)]
    return shapes


def wrap_plots(study: Study) -> Drawing:
    """The coordinate that is read, against the one that is asked for."""
    probe, (width, height) = probe_of(study), study.sheet
    shapes: list[Shape] = []
    for axis in (0, 1):
        window = Window(
            (width, height * (0.55 + 0.95 * axis)), (0.5, 0.5), (width / 5.8, height / 4.4)
        )
        shapes += _wrap_plot(window, probe.map, axis, None if probe.uv is None else probe.uv[axis])
    return Drawing(shapes, study.sheet)


def _wrap_plot(window: Window, given: Map, axis: int, asked: float | None) -> list[Shape]:
    mode, ink, name = wraps_of(given)[axis], AXIS_INKS[axis], "uv"[axis]

    def words(text: str, x: float, y: float, down: float, colour: str = DIM) -> Shape:
        across, up = window.to_sheet((x, y))
        return Text(text.replace("-", "−"), (across, up + down), 13, colour)

    grid = [[(x, 0), (x, 1)] for x in range(-2, 4)] + [[(-2, y), (3, y)] for y in (0, 1)]
    shapes = [Segments(window.to_sheet(grid), Pen(FAINT, 1)), words("1", -2.2, 1, 0)]
    shapes += [words("0", -2.2, 0, 0), *(words(f"{x}", x, 0, 13) for x in range(-2, 4))]
    ends = np.arange(-2, 3)[:, None] + (1e-9, 1 - 1e-9)
    shapes.append(Segments(window.to_sheet(np.dstack([ends, wrapped(ends, mode)])), Pen(ink, 2)))
    title = f"{mode} along {name}"
    if asked is not None:
        read = float(wrapped(asked, mode))
        title += f":  {asked:.2f} reads {read:.2f}"
        shapes += ringed(window.to_sheet((asked, read))) if -2 <= asked <= 3 else []
    return [*shapes, words(title, 0.5, 1, -14, BRIGHT)]
