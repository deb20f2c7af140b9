"""A vector editor: a drawing is a list of shapes, and the mouse edits the list."""

import math

from sandbox import Lab, View
from sandbox.draw import DIM, Circle, Drawing, Line, Pen, Shape, Text, rectangle

from .gestures import key, mouse
from .model import SHEET, EditorState, Figure
from .presets import PRESETS

_MARK = "#1f7ae0"


def outline(figure: Figure, pen: Pen) -> Shape:
    (x0, y0), (x1, y1) = figure.start, figure.end
    if figure.kind == "circle":
        return Circle(figure.start, math.dist(figure.start, figure.end), pen)
    if figure.kind == "rectangle":
        return rectangle(x0, y0, x1 - x0, y1 - y0, pen)
    return Line([figure.start, figure.end], pen)


def marks(state: EditorState) -> list[Shape]:
    """What only the screen shows: where each shape can be taken hold of, and the one being made."""
    shapes: list[Shape] = []
    for index, figure in enumerate(state.editor.figures):
        if index == state.selected or (state.hot and state.hot.figure == index):
            glow = _MARK + ("50" if index == state.selected else "28")
            shapes.append(outline(figure, Pen(glow, figure.width + 6)))
            for part, place in figure.grips().items():
                fill = _MARK if state.hot == (index, part) else "#ffffff"
                shapes.append(Circle(place, 4.5, Pen(_MARK, 1.5), fill))
        else:
            shapes.append(Circle(figure.grips()["centre"], 1.8, None, _MARK + "70"))
    if not (state.editor.figures or state.draft):
        shapes.append(Text("Drag here to draw", (SHEET[0] / 2, SHEET[1] / 2), 18, DIM))
    if state.draft:
        shapes.append(outline(state.draft, Pen(state.draft.colour, 1.5, (5, 4))))
    return shapes


def views(state: EditorState, time: float) -> list[View]:
    shapes = [outline(each, Pen(each.colour, each.width)) for each in state.editor.figures]
    paper = state.image.background
    on_screen = Drawing([*shapes, *marks(state)], SHEET, paper, note=f"{len(shapes)} shapes")
    return [View("Drawing", on_screen, gesture=mouse, exported=Drawing(shapes, SHEET, paper))]


LAB = Lab(
    name="editor",
    title="Vector editor",
    topic="2D",
    order=40,
    state=EditorState,
    views=views,
    panel=f"{__name__}.panel",
    key=key,
    presets=PRESETS,
    controls=["editor.width"],
    idea="The program keeps a list of shapes, not pixels. Each mouse event finds what is near the "
    "pointer and changes the list, and the picture is drawn again from it.",
    equation="near: (x − x_0)^2 + (y − y_0)^2 ≤ r^2",
    read_first="outline",
    things_to_try=[
        "Draw a line, and read the log: which three kinds of event make one drag?",
        "Zoom in with Ctrl+scroll. Why do the shapes stay sharp, and the grips as easy to hit?",
        "Save the drawing, and change a number in the file with a text editor.",
    ],
    mouse="Drag on the paper to draw. Drag a line's end, or any shape's centre, to move it. "
    "Click a shape to select it. Right-click its centre, or press Delete, to remove it.",
)
