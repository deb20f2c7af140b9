"""What the mouse does to the polygons. A change that would make a valid one invalid is ignored."""

import math
from functools import partial

from sandbox import Handle, Pointer, put, without_item

from .model import MOST_CORNERS, Corner, Polygon, ScanState
from .sheets import grid_of
from .stepping import visit


def _changed(state: ScanState, index: int, polygon: Polygon) -> ScanState:
    is_spoilt = polygon.fault() and not state.polygons[index].fault()
    return state if is_spoilt else put(state, f"polygons.{index}", polygon)


def _move(index: int, corner: int, state: ScanState, x: float, y: float) -> ScanState:
    place = grid_of(state).snapped(x, y)
    return _changed(state, index, put(state.polygons[index], f"corners.{corner}.at", place))


def _push(index: int, state: ScanState, notches: float) -> ScanState:
    z = round(state.polygons[index].z + 0.25 * notches, 2)
    return put(state, f"polygons.{index}.z", min(max(z, 0), 20))


def _remove(index: int, corner: int, state: ScanState) -> ScanState:
    is_triangle = len(state.polygons[index].corners) <= 3
    path = f"polygons.{index}" if is_triangle else f"polygons.{index}.corners.{corner}"
    return without_item(state, path)


def corner_handles(state: ScanState) -> list[Handle]:
    return [
        Handle(
            grid_of(state).place(*corner.at),
            partial(_move, index, number),
            colour=polygon.colour,
            wheel=partial(_push, index),
            remove=partial(_remove, index, number),
        )
        for index, polygon in enumerate(state.polygons)
        for number, corner in enumerate(polygon.corners)
    ]


def on_frame_buffer(state: ScanState, pointer: Pointer) -> ScanState:
    """A click goes to the step at that pixel. With Shift, it adds a corner to the nearest edge."""
    grid = grid_of(state)
    if not (pointer.is_click and pointer.button == "left"):
        return state
    if not pointer.shift:
        return visit(state, grid.pixel_at(pointer.x, pointer.y))
    new, options = Corner(at=grid.snapped(pointer.x, pointer.y)), []
    for index, polygon in enumerate(state.polygons):
        old = polygon.corners
        for i in range(len(old) if len(old) < MOST_CORNERS else 0):
            grown = polygon.but(corners=(*old[:i], new, *old[i:]))
            p, q = old[i - 1].at, old[i].at
            if not grown.fault() or len(old) < 3:
                detour = math.dist(p, new.at) + math.dist(new.at, q) - math.dist(p, q)
                options.append((detour, index, grown))
    if not options:
        return state
    _, index, grown = min(options, key=lambda option: option[0])
    return put(state, f"polygons.{index}", grown)


def on_z_buffer(state: ScanState, pointer: Pointer) -> ScanState:
    pixel = grid_of(state).pixel_at(pointer.x, pointer.y)
    return visit(state, pixel) if pointer.is_click and pointer.button == "left" else state
