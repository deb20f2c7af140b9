"""A vector editor: a drawing is a list of shapes, and the mouse edits the list."""

import math

from sandbox import Lab, View
from sandbox.draw import DIM, Circle, Drawing, Line, Pen, Shape, Text, rectangle

from .gestures import key, mouse
from .model import SHEET, Editor, EditorState, Figure

_MARK, _FAINT = "#1f7ae0", "#1f7ae070"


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
        is_selected, is_hot = index == state.selected, bool(state.hot and state.hot.figure == index)
        if is_selected or is_hot:
            shapes.append(
                outline(figure, Pen("#1f7ae050" if is_selected else "#1f7ae028", figure.width + 6))
            )
        for part, place in figure.grips().items():
            if is_selected or is_hot:
                shapes.append(
                    Circle(
                        place,
                        4.5,
                        Pen(_MARK, 1.5),
                        _MARK if state.hot == (index, part) else "#ffffff",
                    )
                )
            elif part == "centre":
                shapes.append(Circle(place, 1.8, None, _FAINT))
    if not (state.editor.figures or state.draft):
        shapes.append(Text("Drag here to draw", (SHEET[0] / 2, SHEET[1] / 2), 18, DIM))
    if state.draft:
        shapes.append(outline(state.draft, Pen(state.draft.colour, 1.5, (5, 4))))
    return shapes


def views(state: EditorState, time: float) -> list[View]:
    shapes, paper = (
        [outline(f, Pen(f.colour, f.width)) for f in state.editor.figures],
        state.image.background,
    )
    on_screen = Drawing([*shapes, *marks(state)], SHEET, paper, note=f"{len(shapes)} shapes")
    return [View("Drawing", on_screen, gesture=mouse, exported=Drawing(shapes, SHEET, paper))]


def _preset(*figures: tuple[str, float, float, float, float, str]) -> EditorState:
    made = [
        Figure().but(kind=kind, start=(a, b), end=(c, d), colour=ink)
        for kind, a, b, c, d, ink in figures
    ]
    return EditorState(editor=Editor(figures=tuple(made)))


_RAYS = [(math.cos(n * math.tau / 8), math.sin(n * math.tau / 8)) for n in range(8)]

LAB = Lab(
    name="editor",
    title="Vector editor",
    topic="2D",
    order=40,
    state=EditorState,
    views=views,
    panel=f"{__name__}.panel",
    key=key,
    presets={
        "house": _preset(
            ("line", 40, 310, 600, 310, "#3f9b4b"),
            ("rectangle", 150, 170, 350, 310, "#b5532d"),
            ("line", 130, 184, 250, 80, "#c9302c"),
            ("line", 250, 80, 370, 184, "#c9302c"),
            ("rectangle", 180, 225, 225, 310, "#6b4423"),
            ("rectangle", 270, 205, 325, 255, "#2b74c9"),
            ("circle", 250, 135, 266, 135, "#2b74c9"),
            ("line", 440, 310, 440, 245, "#6b4423"),
            ("circle", 440, 205, 480, 205, "#3f9b4b"),
            ("circle", 545, 80, 571, 80, "#eda612"),
            *(
                ("line", 545 + 35 * x, 80 + 35 * y, 545 + 60 * x, 80 + 60 * y, "#eda612")
                for x, y in _RAYS
            ),
        ),
        "string-art": _preset(
            *(("line", 160, 30 + 20 * n, 180 + 20 * n, 330, "#7a3fd0") for n in range(15)),
            *(("line", 480, 330 - 20 * n, 460 - 20 * n, 30, "#e0488b") for n in range(15)),
        ),
        "blank": _preset(),
    },
    controls=["editor.width"],
    idea="The program keeps a list of shapes, not pixels. Each mouse event finds what is near the "
    "pointer and changes the list, and the picture is drawn again from it.",
    equation="near: (x − x_0)^2 + (y − y_0)^2 ≤ r^2",
    things_to_try=[
        "Draw a line, and read the log: which three kinds of event make one drag?",
        "Zoom in with Ctrl+scroll. Why do the shapes stay sharp, and the grips as easy to hit?",
        "Save the drawing, and change a number in the file with a text editor.",
    ],
    mouse="Drag on the paper to draw. Drag a line's end, or any shape's centre, to move it. "
    "Click a shape to select it. Right-click its centre, or press Delete, to remove it.",
)
