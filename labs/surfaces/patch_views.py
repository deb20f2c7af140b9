"""A patch in its net, with the handles that move it."""

from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from sandbox import Array, Handle, InputError, Mesh, Pointer, View, orbit, put, unit
from sandbox.draw import BRIGHT, WARM, Pen, Sketch
from sandbox.modelling import PolygonMesh, merge
from sandbox.viewing import point_gizmo

from .curve_views import reweighted
from .figures import (
    EDGE_PEN,
    GLOW,
    GREEN,
    NEW,
    Drawn,
    Figure,
    Sheet,
    Solid,
    sheet_of,
    tint_for,
    vertex_under,
)
from .model import Patch, Surfaces
from .patch_plots import plot_view
from .patches import STEPS, Net, held_of, move_point, nets_of


def patch_mesh(state: Surfaces) -> Mesh:
    return merge([net.mesh(state.patch.sections) for net in nets_of(state.patch)])


@lru_cache(maxsize=2)
def _tinted(patch: Patch, glow: tuple[float, ...]) -> Mesh:
    """Where the held point has a weight. A joint is left plain, so that only its crease shows."""
    meshes = [net.mesh(patch.sections) for net in nets_of(patch)]
    if patch.seam():
        return merge(meshes)
    steps = np.linspace(0, 1, patch.sections + 1)
    shares = nets_of(patch)[0].shares(steps, steps, held_of(patch)[1]).reshape(-1, 1)
    return replace(meshes[0], colours=1 + shares / (shares.max() or 1) * np.subtract(glow, 1))


def _sides(lines: Array) -> Array:
    """The segments of polylines."""
    return np.stack([lines[:, :-1], lines[:, 1:]], axis=2).reshape(-1, 2, 3)


def surface(state: Surfaces, sheet: Sheet) -> Drawn:
    patch, (u, v), nets = state.patch, state.patch.at, nets_of(state.patch)
    mesh = _tinted(patch, tuple(tint_for(state, GLOW)))
    solid = Solid(state, sheet, mesh)
    for net in nets:
        lines = net.at(STEPS, STEPS[::4])[0], net.at(STEPS[::4], STEPS)[0].swapaxes(0, 1)
        if patch.sections >= 8:  # on a coarser mesh they would float
            solid.seen_segments(_sides(np.concatenate(lines)), EDGE_PEN)
        legs = np.concatenate([_sides(net.points), _sides(net.points.swapaxes(0, 1))])
        solid.seen_segments(legs, Pen(WARM + "d0", 1), Pen(WARM + "48", 0))
    if patch.construction:
        _construction(solid, nets[0], u, v)
    solid.dots([net.points for net in nets], 2, WARM)
    number, own = held_of(patch)
    held, weight = nets[number].points.reshape(-1, 3)[own], nets[number].weights.flat[own]
    point_gizmo(solid, held, "")  # it draws the arms of the handles
    if weight != 1:
        solid.label(f"w = {weight:.3g}", held)
    if len(nets) == 2:
        for net, side, pen in ((nets[0], 1, Pen(BRIGHT, 3)), (nets[1], 0, Pen(NEW, 1.5))):
            point, by_u, by_v = (each[0, 0] for each in net.at(side, v))
            solid.arrow(point, point + 0.7 * unit(np.cross(by_u, by_v)), pen)
            solid.line(line := net.at(STEPS, v)[0][0], Pen(pen.ink, 1.5))
            solid.dots(line[::4], 2.4, pen.ink)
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
        sketch.line(row.at(STEPS, 0)[0][0], Pen(GREEN, 1.5))
    across, _ = net.construction(u, v)
    sketch.line(across, Pen(NEW, 1, (3, 3)))
    sketch.dots(across, 3, NEW)
    sketch.line(net.at(u, STEPS)[0][:, 0], Pen(NEW, 2))


def _net_handles(state: Surfaces, sketch: Sketch) -> list[Handle]:
    patch, held, handles = state.patch, held_of(state.patch), []
    for number, net in enumerate(nets_of(patch)):
        for own, point in enumerate(net.points.reshape(-1, 3)):
            (j, i), is_held = divmod(own, patch.columns), (number, own) == held
            if number and not i:  # the common edge belongs to the first net
                continue
            is_at_joint = abs(number * (patch.columns - 1) + i - (patch.columns - 1)) <= 1
            is_tied = is_at_joint and patch.seam() in ("g1", "c1")
            made = point_gizmo(
                sketch, point, partial(move_point, number * len(patch.points) + own),
                f"Point {i + 1}, {j + 1}", BRIGHT if is_held else GREEN if is_tied else WARM,
                axes="xyz" * is_held,
            )  # fmt: skip
            if patch.kind == "nurbs":
                wheel = partial(reweighted, "patch", own)
                made = [replace(handle, wheel=wheel) for handle in made]
            handles += made
    return handles


def _on_surface(state: Surfaces, pointer: Pointer) -> Surfaces:
    if not (pointer.is_click and pointer.button == "left"):
        return orbit(state, pointer)
    grid = merge([net.mesh(50) for net in nets_of(state.patch)])
    mesh = PolygonMesh.from_faces(grid.positions, grid.triangles.tolist())
    if (vertex := vertex_under(state, mesh, pointer)) is None:
        return state
    return put(state, "patch.at", grid.attribute("uvs")[vertex].round(2))


def patch_views(state: Surfaces) -> list[View]:
    sheet = sheet_of(state)
    try:
        handles = _net_handles(state, Sketch(state.camera, sheet))
    except InputError:  # the picture says what is wrong
        handles = []
    return [
        View("Surface", Figure(surface, state, sheet), None, _on_surface, handles),
        plot_view(state),
    ]
