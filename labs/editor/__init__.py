"""A vector editor: a drawing is a list of shapes, and the mouse edits the list."""

import math
from functools import partial

from sandbox import Handle, Lab, View
from sandbox.draw import DIM, Circle, Dots, Drawing, Line, Pen, Shape, Text, rectangle

from . import panel
from .gestures import drag_handle, key, mouse, snap_target, would_draw
from .model import SHEET, EditorState, Figure, Grip
from .presets import PRESETS

_MARK, _SNAP = "#1f7ae0", "#e0761f"
_FINEST_GRID_SHOWN = 5


def outline(figure: Figure, pen: Pen) -> Shape:
    (x0, y0), (x1, y1) = figure.start, figure.end
    if figure.kind == "circle":
        return Circle(figure.start, math.dist(figure.start, figure.end), pen)
    if figure.kind == "rectangle":
        return rectangle(x0, y0, x1 - x0, y1 - y0, pen)
    return Line([figure.start, figure.end], pen)


def marks(state: EditorState) -> list[Shape]:
    """What exports leave out: the grid, highlights, the snap target and the unfinished shape."""
    shapes: list[Shape] = []
    editor, point = state.editor, state.point
    if (step := editor.grid) >= _FINEST_GRID_SHOWN:
        grid = [(x, y) for x in range(0, SHEET[0] + 1, step) for y in range(0, SHEET[1] + 1, step)]
        shapes.append(Dots(grid, max(min(step / 30, 1.3), 0.6), "#808080c0"))
    for index, figure in enumerate(editor.figures):
        if index == state.selected:
            shapes.append(outline(figure, Pen(_MARK + "50", figure.width + 6)))
        elif state.hot and state.hot.figure == index and editor.mode != "draw":
            shapes.append(outline(figure, Pen(_MARK + "28", figure.width + 6)))
            shapes.append(Dots(list(state.grips(index).values()), 4.5 * point, _MARK))
        elif figure.kind != "line" or (state.hot and state.hot.figure == index):
            shapes.append(Circle(figure.grips()["centre"], 1.8 * min(point, 1), None, _MARK + "70"))
    if not (editor.figures or state.draft or editor.mode == "select"):
        shapes.append(Text("Drag here to draw", (SHEET[0] / 2, SHEET[1] / 2), 18, DIM))
    if state.draft:
        shapes.append(outline(state.draft, Pen(state.draft.colour, 1.5, (5, 4))))
    if state.cursor and would_draw(state) and (target := snap_target(state, state.cursor)):
        shapes.append(Circle(target, 7 * point, Pen(_SNAP, 2 * point)))
    return shapes


def handles(state: EditorState) -> list[Handle]:
    """The selected shape's grips. The Draw tool has none, so that a new shape can start there."""
    if state.selected is None or not state.selection() or state.editor.mode == "draw":
        return []
    return [
        Handle(at, partial(drag_handle, Grip(state.selected, part), at), colour=_MARK)
        for part, at in state.grips(state.selected).items()
    ]


def views(state: EditorState, time: float) -> list[View]:
    shapes = [outline(each, Pen(each.colour, each.width)) for each in state.editor.figures]
    paper = state.image.background
    count = "1 shape" if len(shapes) == 1 else f"{len(shapes)} shapes"
    plain = Drawing(shapes, SHEET, paper)
    view = View(
        "Drawing",
        Drawing([*shapes, *marks(state)], SHEET, paper, note=count),
        gesture=mouse,
        handles=handles(state),
        exported=plain,
        bare=plain,
        readout=lambda x, y: f"x = {x:.1f}   y = {y:.1f}",
    )
    return [view]


def controls(state: EditorState) -> list[str]:
    paths = ["editor.colour", "editor.width", "editor.snap", "editor.grid"]
    if state.selection():
        paths += [f"editor.figures.{state.selected}.{name}" for name in ("colour", "width")]
    return paths


MOUSE = {
    "draw": "Drag to draw. Choose Select to move or resize a shape.",
    "select": "Drag a shape to move it, or an end, a corner or a circle's grip to resize it.",
    "both": "Drag on the paper to draw. Drag a line's end, or any shape's centre, to move it.",
}
_ANY_TOOL = " Click a shape to select it. Right-click its centre, or press Delete, to remove it."

LAB = Lab(
    name="editor",
    title="Vector editor",
    topic="2D",
    order=40,
    state=EditorState,
    views=views,
    panel=panel.draw,
    key=key,
    presets=PRESETS,
    controls=controls,
    idea="The program keeps a list of shapes, not pixels. Each mouse event finds what is near the "
    "pointer and changes the list, and the picture is drawn again from it.",
    equation="near: (x − x_0)^2 + (y − y_0)^2 ≤ r^2\ngrid: x′ = g · round(\\frac{x}{g})",
    read_first="outline",
    things_to_try=[
        "Draw a line, and read the log: which three kinds of event make one drag?",
        "Choose Draw, and make a triangle from three lines. Can you close it with Snap off?",
        "Select a shape and zoom in with Ctrl+scroll. Why does it stay sharp?",
    ],
    mouse=lambda state: MOUSE[state.editor.mode] + _ANY_TOOL,
)
