"""Beside a patch: one point's weight over (u, v), or what jumps at a joint."""

import numpy as np

from sandbox import Handle, Pointer, View, put, unit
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
    Text,
    rectangle,
)

from .figures import NEW, SIDE_SHEET, SIDE_SIZE, Drawn, Figure, Sheet
from .model import Surfaces
from .patches import STEPS, held_of, nets_of
from .report import lowered

_LEFT, _TOP, _SIDE = 40, 76, 280  # of the square of u and v


def domain(state: Surfaces, sheet: Sheet) -> Drawn:
    patch, net, index = state.patch, nets_of(state.patch)[0], held_of(state.patch)[1]
    steps = (np.arange(96) + 0.5) / 96
    shares = net.shares(steps, steps[::-1], index)[..., None]
    colours = (28, 48, 84, 255) + shares / (shares.max() or 1) * (227, 140, -20, 0)
    (j, i), (u, v), bottom = divmod(index, patch.columns), patch.at, _TOP + _SIDE
    x, y = _LEFT + u * _SIDE, bottom - v * _SIDE
    knots = [[(at, _TOP), (at, bottom)] for at in _LEFT + _SIDE * net.u_knots.clip(0, 1)]
    knots += [[(_LEFT, at), (_LEFT + _SIDE, at)] for at in bottom - _SIDE * net.v_knots.clip(0, 1)]
    # A weight may peak on an edge or at a knot, which the pixels' centres miss.
    us, vs = (np.union1d(steps, each.clip(0, 1)) for each in (net.u_knots, net.v_knots))
    most = net.shares(us, vs, index).max()
    shapes: list[Shape] = [
        Text(f"The weight of P{lowered(i)},{lowered(j)}", (_LEFT + _SIDE / 2, 30), 15, WARM),
        Text(
            f"{net.shares(u, v, index)[0, 0]:.3f} at the dot, {most:.2f} at most",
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
    has_inner_knots = any(0 < knot < 1 for knot in (*net.u_knots, *net.v_knots))
    note = "The grey lines are knots" if has_inner_knots else "One piece, with no inner knots"
    return Drawn(Drawing(shapes, sheet, note=note))


def jumps(state: Surfaces, sheet: Sheet) -> Drawn:
    """The normal and ∂S/∂u, along the line that crosses the joint at v."""
    found = np.array([net.at(STEPS, state.patch.at[1]) for net in nets_of(state.patch)])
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
                    Line(np.column_stack([_LEFT + (side + STEPS) * _SIDE / 2, ys]), Pen(ink, 2))
                )
                shapes += [Text(name, (_LEFT - 12, ys[0]), 13, ink)] * (not side)
    return Drawn(Drawing(shapes, sheet, note="Along the dotted line on the surface"))


def _on_domain(state: Surfaces, pointer: Pointer) -> Surfaces:
    return _move_dot(state, pointer.x, pointer.y) if pointer.button == "left" else state


def _move_dot(state: Surfaces, x: float, y: float) -> Surfaces:
    return put(
        state, "patch.at", np.clip([(x - _LEFT) / _SIDE, 1 - (y - _TOP) / _SIDE], 0, 1).round(3)
    )


def plot_view(state: Surfaces) -> View:
    if state.patch.seam():
        return View(
            "Across the joint", Figure(jumps, state, SIDE_SHEET, False), SIDE_SIZE, is_diagram=True
        )
    (u, v), figure = state.patch.at, Figure(domain, state, SIDE_SHEET, False)
    dot = Handle((_LEFT + u * _SIDE, _TOP + (1 - v) * _SIDE), _move_dot, "Point to explain", NEW)
    return View("Domain", figure, SIDE_SIZE, _on_domain, [dot], is_diagram=True)
