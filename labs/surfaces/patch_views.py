"""A patch in its net; and beside it, one point's weight over (u, v), or what jumps at a joint."""

from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from sandbox import Array, Handle, InputError, Mesh, Pointer, View, orbit, put, unit
from sandbox.draw import (
    AXIS_INKS,
    BRIGHT,
    DIM,
    FAINT,
    WARM,
    Bitmap,
    Dots,
    Drawing,
    Line,
    Pen,
    Segments,
    Shape,
    Sketch,
    Text,
    rectangle,
)
from sandbox.modelling import PolygonMesh, merge
from sandbox.viewing import point_gizmo

from .curve_views import reweighted
from .figures import (
    EDGE_PEN,
    GLOW,
    GREEN,
    NEW,
    SIDE_SHEET,
    SIDE_SIZE,
    Drawn,
    Figure,
    Sheet,
    Solid,
    hit,
    nearest,
    sheet_of,
    tint_for,
)
from .model import Patch, Surfaces
from .patches import Net, move_point, nets_of
from .report import lowered

_LEFT, _TOP, _SIDE = 40, 76, 280  # of the square of u and v
_STEPS = np.linspace(0, 1, 33)


def _held(patch: Patch) -> tuple[int, int]:
    """Its net, and its number there."""
    return divmod(patch.held % (len(nets_of(patch)) * len(patch.points)), len(patch.points))


def patch_mesh(state: Surfaces) -> Mesh:
    return merge([net.mesh(state.patch.sections) for net in nets_of(state.patch)])


@lru_cache(maxsize=2)
def _tinted(patch: Patch, glow: tuple[float, ...]) -> Mesh:
    """Where the held point has a weight. A joint is left plain, so that only its crease shows."""
    meshes = [net.mesh(patch.sections) for net in nets_of(patch)]
    if patch.seam():
        return merge(meshes)
    steps = np.linspace(0, 1, patch.sections + 1)
    shares = nets_of(patch)[0].shares(steps, steps, _held(patch)[1]).reshape(-1, 1)
    return replace(meshes[0], colours=1 + shares / (shares.max() or 1) * np.subtract(glow, 1))


def _sides(lines: Array) -> Array:
    """The segments of polylines."""
    return np.stack([lines[:, :-1], lines[:, 1:]], axis=2).reshape(-1, 2, 3)


def surface(state: Surfaces, sheet: Sheet) -> Drawn:
    patch, (u, v), nets = state.patch, state.patch.at, nets_of(state.patch)
    mesh = _tinted(patch, tuple(tint_for(state, GLOW)))
    solid = Solid(state, sheet, mesh)
    for net in nets:
        lines = net.at(_STEPS, _STEPS[::4])[0], net.at(_STEPS[::4], _STEPS)[0].swapaxes(0, 1)
        if patch.sections >= 8:  # on a coarser mesh they would float
            solid.seen_segments(_sides(np.concatenate(lines)), EDGE_PEN)
        legs = np.concatenate([_sides(net.points), _sides(net.points.swapaxes(0, 1))])
        solid.seen_segments(legs, Pen(WARM + "d0", 1), Pen(WARM + "48", 0))
    if patch.construction:
        _construction(solid, nets[0], u, v)
    _net_handles(state, solid)
    if len(nets) == 2:
        for net, side, ink in ((nets[0], 1, BRIGHT), (nets[1], 0, NEW)):
            point, by_u, by_v = (each[0, 0] for each in net.at(side, v))
            solid.arrow(
                point, point + 0.7 * unit(np.cross(by_u, by_v)), Pen(ink, 3 - 1.5 * (not side))
            )
            solid.line(net.at(_STEPS, v)[0][0], Pen(ink, 1.5))
            solid.dots(net.at(_STEPS[::4], v)[0], 2.4, ink)
    else:
        point, by_u, by_v = (each[0, 0] for each in nets[0].at(u, v))
        for arm, name in ((by_u / 4, "u"), (by_v / 4, "v"), (unit(np.cross(by_u, by_v)) / 2, "N")):
            solid.arrow(point, point + arm, Pen(BRIGHT, 1.5), name)
        solid.dots(point, 4, NEW)
    return Drawn(solid.finished(f"{len(mesh.triangles):,} triangles"))


def _construction(sketch: Sketch, net: Net, u: float, v: float) -> None:
    for points, weights in zip(net.points, net.weights, strict=True):
        row = Net(
            np.array([points] * 2), np.array([weights] * 2), net.u_knots, np.array([0.0, 0, 1, 1])
        )
        sketch.line(row.at(_STEPS, 0)[0][0], Pen(GREEN, 1.5))
    across, _ = net.construction(u, v)
    sketch.line(across, Pen(NEW, 1, (3, 3)))
    sketch.dots(across, 3, NEW)
    sketch.line(net.at(u, _STEPS)[0][:, 0], Pen(NEW, 2))


def _net_handles(state: Surfaces, sketch: Sketch) -> list[Handle]:
    patch, handles = state.patch, []
    for number, net in enumerate(nets_of(patch)):
        for own, point in enumerate(net.points.reshape(-1, 3)):
            (j, i), is_held = divmod(own, patch.columns), (number, own) == _held(patch)
            if number and not i:  # the common edge belongs to the first net
                continue
            is_tied = patch.seam() in ("g1", "c1") and (
                i == 1 if number else i >= patch.columns - 2
            )
            made = point_gizmo(
                sketch, point, partial(move_point, number * len(patch.points) + own),
                f"Point {i + 1}, {j + 1}", BRIGHT if is_held else GREEN if is_tied else WARM,
                axes="xyz" * is_held,
            )  # fmt: skip
            if patch.kind == "nurbs":
                wheel = partial(_reweighted, own)
                made = [replace(handle, wheel=wheel) for handle in made]
                if net.weights[j, i] != 1 and is_held:
                    sketch.label(f"w = {net.weights[j, i]:.3g}", point)
            handles += made
    return handles


def _reweighted(index: int, state: Surfaces, notches: float) -> Surfaces:
    return reweighted(f"patch.points.{index}.weight", put(state, "patch.held", index), notches)


def domain(state: Surfaces, sheet: Sheet) -> Drawn:
    patch, net, index = state.patch, nets_of(state.patch)[0], _held(state.patch)[1]
    steps = (np.arange(96) + 0.5) / 96
    shares = net.shares(steps, steps[::-1], index)[..., None]
    colours = (28, 48, 84, 255) + shares / (shares.max() or 1) * (227, 140, -20, 0)
    (j, i), (u, v), bottom = divmod(index, patch.columns), patch.at, _TOP + _SIDE
    x, y = _LEFT + u * _SIDE, bottom - v * _SIDE
    knots = [[(at, _TOP), (at, bottom)] for at in _LEFT + _SIDE * net.u_knots.clip(0, 1)]
    knots += [[(_LEFT, at), (_LEFT + _SIDE, at)] for at in bottom - _SIDE * net.v_knots.clip(0, 1)]
    shapes: list[Shape] = [
        Text(f"The weight of P{lowered(i)},{lowered(j)}", (_LEFT + _SIDE / 2, 30), 15, WARM),
        Text(
            f"{net.shares(u, v, index)[0, 0]:.3f} at the dot, {shares.max():.2f} at most",
            (_LEFT + _SIDE / 2, 52),
            13,
            DIM,
        ),
        Bitmap(colours.astype(np.uint8), (_LEFT, _TOP, _SIDE, _SIDE)),
        Segments(knots, Pen(BRIGHT + "50", 1)),
        Segments([(x, _TOP), (x, bottom), (_LEFT, y), (_LEFT + _SIDE, y)], Pen(NEW + "90", 1)),
        Dots((x, y), 4, NEW),
        Text("u", (_LEFT + _SIDE / 2, bottom + 16), 15),
        Text("v", (_LEFT - 16, _TOP + _SIDE / 2), 15),
        Text("0", (_LEFT - 12, bottom + 14), 13, DIM),
        Text("1", (_LEFT + _SIDE, bottom + 14), 13, DIM),
        Text("1", (_LEFT - 12, _TOP), 13, DIM),
    ]
    return Drawn(Drawing(shapes, sheet, note="The grey lines are knots"))


def jumps(state: Surfaces, sheet: Sheet) -> Drawn:
    """The normal and ∂S/∂u, along the line that crosses the joint at v."""
    found = np.array([net.at(_STEPS, state.patch.at[1]) for net in nets_of(state.patch)])
    by_u, by_v = found[:, 1, 0], found[:, 2, 0]
    shapes: list[Shape] = []
    plots = (
        ("Normal: no jump means G¹", unit(np.cross(by_u, by_v))),
        ("∂S/∂u: no jump means C¹", by_u),
    )
    for top, (title, values) in zip((40, 250), plots, strict=True):
        low, high = values.min(initial=0), values.max(initial=1e-9)
        heights = top + 150 - 140 * (np.append(values, 0) - low) / (high - low)
        middle, zero = _LEFT + _SIDE / 2, heights[-1]
        shapes += [
            Text(title, (middle, top - 14), 14),
            rectangle(_LEFT, top, _SIDE, 160, fill="#1b1e25"),
            Segments([(_LEFT, zero), (_LEFT + _SIDE, zero)], Pen(FAINT, 1)),
            Text("0", (_LEFT + _SIDE + 9, zero), 12, DIM),
            Text("joint", (middle, top + 170), 12, DIM),
            Line([(middle, top), (middle, top + 160)], Pen(DIM, 1, (3, 3))),
        ]
        for side, own in enumerate(heights[:-1].reshape(values.shape)):
            for name, ys, ink in zip("xyz", own.T, AXIS_INKS, strict=True):
                shapes.append(
                    Line(np.column_stack([_LEFT + (side + _STEPS) * _SIDE / 2, ys]), Pen(ink, 2))
                )
                shapes += [Text(name, (_LEFT - 12, ys[0]), 13, ink)] * (not side)
    return Drawn(Drawing(shapes, sheet, note="Along the dotted line on the surface"))


def _on_domain(state: Surfaces, pointer: Pointer) -> Surfaces:
    return _move_dot(state, pointer.x, pointer.y) if pointer.button == "left" else state


def _move_dot(state: Surfaces, x: float, y: float) -> Surfaces:
    return put(
        state, "patch.at", np.clip([(x - _LEFT) / _SIDE, 1 - (y - _TOP) / _SIDE], 0, 1).round(3)
    )


def _on_surface(state: Surfaces, pointer: Pointer) -> Surfaces:
    if not (pointer.is_click and pointer.button == "left"):
        return orbit(state, pointer)
    grid, sketch = (
        merge([net.mesh(50) for net in nets_of(state.patch)]),
        Sketch(state.camera, sheet_of(state)),
    )
    mesh = PolygonMesh.from_faces(grid.positions, grid.triangles.tolist())
    if not len(corners := mesh.links.origin[hit(sketch, mesh, pointer.x, pointer.y)]):
        return state
    vertex = corners[nearest(sketch, mesh.positions[corners], pointer.x, pointer.y)]
    return put(state, "patch.at", grid.attribute("uvs")[vertex].round(2))


def patch_views(state: Surfaces) -> list[View]:
    sheet, (u, v) = sheet_of(state), state.patch.at
    try:
        handles = _net_handles(state, Sketch(state.camera, sheet))
    except InputError:  # the picture says what is wrong
        handles = []
    if state.patch.seam():
        side = View("Across the joint", Figure(jumps, state, SIDE_SHEET, False), SIDE_SIZE)
    else:
        dot = Handle(
            (_LEFT + u * _SIDE, _TOP + (1 - v) * _SIDE), _move_dot, "Point to explain", NEW
        )
        side = View(
            "Domain", Figure(domain, state, SIDE_SHEET, False), SIDE_SIZE, _on_domain, [dot]
        )
    main = View("Surface", Figure(surface, state, sheet), None, _on_surface, handles)
    return [main, replace(side, is_diagram=True)]
