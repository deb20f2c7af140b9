"""Dragging in each subject of the Surfaces lab, and simplifying the bunny."""

from collections.abc import Callable, Iterator
from itertools import count
from typing import Any

from benchmarks.measure import Figure, Options, milliseconds
from sandbox import Pointer, put
from sandbox.lab.discovery import shipped_labs
from sandbox.modelling import Simplification, manifold_of

_HEIGHT = 560  # of the views, in a window of 1440×900
_DRAGS = {
    "b-spline": "Curve",
    "nurbs-circle": "Basis functions",
    "bezier-patch": "Surface",
    "joint-g1": "Surface",
    "catmull-clark": "Surface",
    "half-edges": "Surface",
    "simplification": "Surface",
    "quadrics": "Close-up",
}


def figures(options: Options) -> Iterator[Figure]:
    lab = shipped_labs().find("surfaces")
    times = [milliseconds(dragging(lab.preset(name), title))[0] for name, title in _DRAGS.items()]
    slowest, name = max(zip(times, _DRAGS, strict=True))
    remark = f"that is {name}; the quickest takes {min(times):.1f} ms"
    yield Figure(
        f"the slowest of {len(times)} drags, both views redrawn", slowest, 33, remark=remark
    )

    state = lab.preset("catmull-clark")
    state = state.but(subdivision=state.subdivision.but(quads=False, level=6))
    state = put(state, "mesh.shape", "open sheet")
    (took,) = milliseconds(dragging(state, "Surface"))
    note = lab.views(state, 0)[0].picture.render((8, 8)).note
    yield Figure(f"a cage dragged under {note.split(', ')[1]}", took, 50)

    name, mesh = options.bunny()
    (took,) = milliseconds(lambda: Simplification(manifold_of(mesh).triangles).at(1000), rounds=3)
    yield Figure(f"{name} welded, and simplified to 1,000 triangles", took / 1000, 2, "s")


def dragging(state: Any, title: str) -> Callable[[], object]:
    """Each call moves the view's first handle to a new place, or else its camera."""
    lab, steps = shipped_labs().find("surfaces"), count(1)
    view = next(view for view in lab.views(state, 0) if view.title == title)

    def step() -> object:
        shift = next(steps)
        if view.handles:
            x, y = view.handles[0].at
            moved = view.handles[0].move(state, x + 8 + shift, y)
        else:
            assert view.gesture
            moved = view.gesture(state, Pointer("drag", 0, 0, (480, 440), "left", dx=shift))
        shown = [(each, each.extent(moved)) for each in lab.views(moved, 0) if each.shown]
        return [each.picture.render((round(_HEIGHT * w / h), _HEIGHT)) for each, (w, h) in shown]

    return step
