"""The five subjects, and what each has."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from sandbox import Action, View

from .coarsening import step
from .curve_views import curve_views
from .model import Surfaces
from .patch_views import patch_views
from .patches import report_on_patch
from .report import Report
from .simplifying import simplification_views
from .splines import report_on_curve
from .subdividing import subdivision_views
from .walking import STEPS, report_on_walk, walk_views


class Subject(NamedTuple):
    views: Callable[[Surfaces], list[View]]
    mouse: str
    report: Callable[[Surfaces], Report] | None = None  # or else it comes with the pictures
    steps: Mapping[str, Action] = {}  # the panel's buttons, by their keys


def _go_levels(by: int, state: Surfaces) -> Surfaces:
    level = min(max(state.subdivision.level + by, 0), 10)
    return state.but(subdivision=state.subdivision.but(level=level))


SUBJECTS = {
    "curves": Subject(
        curve_views,
        "Drag a point or a knot. Click to add a point, right-click to delete it, scroll over it "
        "for a NURBS weight. Drag along the curve to move t.",
        report_on_curve,
    ),
    "patches": Subject(
        patch_views,
        "Drag a point of the net, and scroll over it for a NURBS weight. Click the surface to "
        "explain it there. Drag elsewhere to turn it.",
        report_on_patch,
    ),
    "subdivision": Subject(
        subdivision_views,
        "Drag a vertex of the cage. Click the surface for a vertex's stencil. "
        "Drag elsewhere to turn it.",
        steps={
            "left": Action("‹ Coarser", partial(_go_levels, -1), "Key: left arrow"),
            "right": Action("Finer ›", partial(_go_levels, 1), "Key: right arrow"),
        },
    ),
    "half-edges": Subject(
        walk_views,
        "Click beside an edge to go to its half-edge. Drag to turn the mesh. Keys: n, t, p and v "
        "walk; f, s and c edit.",
        report_on_walk,
        STEPS,
    ),
    "simplification": Subject(
        simplification_views,
        "Click a vertex to explain its cheapest edge, and drag to turn the mesh. In a close-up, "
        "drag the green trial point.",
        steps={
            "left": Action("‹ Back", partial(step, -1), "Undo one collapse. Key: left arrow"),
            "right": Action("Collapse ›", partial(step, 1), "The next edge. Key: right arrow"),
        },
    ),
}
