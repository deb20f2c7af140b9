"""Building a scene in a view: selecting a thing, and dragging its gizmo."""

import math
from contextlib import suppress

import numpy as np

from sandbox.app.panels.gizmo import Gizmo
from sandbox.app.panels.viewport import Viewport
from sandbox.errors import InputError
from sandbox.lab.view import Pointer
from sandbox.render import picking


def gizmo_in(port: Viewport) -> Gizmo | None:
    bench = port.workspace.bench
    if not ((path := bench.selected()) and bench.is_editable(port.view)):
        return None
    size = port.extent[0] * port.scale, port.extent[1] * port.scale
    with suppress(InputError):  # the view says what is wrong
        return Gizmo(bench.document.pose, path, bench.tool, port.to_screen(0, 0), size)
    return None


def draw_gizmo(port: Viewport) -> None:
    if not (gizmo := gizmo_in(port)):
        return
    grip, lit = port.grip, None
    if grip.gizmo:
        lit = grip.gizmo[1]
    elif grip.last and not grip.holds:
        lit = gizmo.part_at(np.array(port.to_screen(*grip.last)))
    gizmo.draw(lit)


def drag(port: Viewport, gizmo: Gizmo, part: int, pointer: Pointer) -> None:
    start, now = np.array([port.to_screen(*port.grip.start), port.to_screen(pointer.x, pointer.y)])
    port.workspace.change(gizmo.dragged, part, start, now, pointer.shift)


def object_at(port: Viewport, x: float, y: float) -> str | None:
    """The path of the object at that place on the screen."""
    left, top, right, bottom = port.pane.edges
    is_inside = left <= x < right and top <= y < bottom
    if not (is_inside and port.workspace.bench.is_editable(port.view)):
        return None
    return picking.object_at(port.workspace.document.pose, port.to_view(x, y), port.extent)


def select(port: Viewport, pointer: Pointer) -> None:
    bench, handle = port.workspace.bench, port.grip.handle
    if handle and handle.icon == "light":
        scene = bench.document.pose
        at = [
            scene.camera.pixel_of(light.position, port.extent) or (math.inf, 0)
            for light in scene.lights
        ]
        bench.selection = f"lights.{np.argmin([math.dist(each, handle.at) for each in at])}"
    elif not (handle or port.grip.gizmo):
        with port.workspace.guarded():
            bench.selection = object_at(port, *port.to_screen(pointer.x, pointer.y))
