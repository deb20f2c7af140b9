"""A small drawing under each stage, and the editor's window with its tool bar."""

from itertools import product
from typing import Any

from sandbox.learn.programs.game import Event, Game
from sandbox.learn.projects.kit import CORAL, GOLD, INKS, MINT, SKY, VIOLET, file_lines
from sandbox.learn.projects.vector_editor import reference
from sandbox.learn.projects.vector_editor.reference import Figure
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import (
    BRIGHT,
    DIM,
    FAINT,
    PAPER,
    Circle,
    Dots,
    Line,
    Pen,
    Shape,
    Text,
    rectangle,
)

_HOUSE: list[Figure] = [
    ("line", (30, 420), (450, 420), MINT),
    ("rectangle", (80, 270), (270, 410), SKY),
    ("line", (60, 270), (175, 160), CORAL),
    ("line", (175, 160), (290, 270), CORAL),
    ("rectangle", (200, 320), (245, 410), VIOLET),
    ("circle", (130, 320), (154, 320), GOLD),
    ("circle", (390, 120), (435, 120), GOLD),
    ("line", (370, 410), (370, 330), CORAL),
    ("circle", (370, 285), (415, 285), MINT),
]
_BAR = 40  # its height
_BUTTONS = {
    "line": (6, 44),
    "rectangle": (54, 78),
    "circle": (136, 52),
    "paint": (192, 48),
    **{ink: (250 + 25 * i, 22) for i, ink in enumerate(INKS)},
    "save": (382, 44),
    "load": (430, 44),
}  # the left edge and the width


def _lines(shapes: Any, outline: Any = reference.outline, alpha: str = "") -> list[Shape]:
    return [Line(list(outline(shape)), Pen(shape[3] + alpha, 3)) for shape in shapes]


def _knobs(shapes: Any, handles: Any = reference.handles) -> list[Shape]:
    return [
        Circle(tuple(at), 3.5, Pen(BRIGHT, 1.2), PAPER if number else BRIGHT)
        for shape in shapes
        for number, at in enumerate(handles(shape))
    ]


def house(outline: Any, size: Size) -> list[Shape]:
    return _lines(_HOUSE, outline)


def knobs(handles: Any, size: Size) -> list[Shape]:
    return _lines(_HOUSE) + _knobs(_HOUSE, handles)


def reaches(pick: Any, size: Size) -> list[Shape]:
    """A dot wherever a click picks something, in that shape's colour."""
    every = [at for shape in _HOUSE for at in reference.handles(shape)]
    near = [(x + dx, y + dy) for x, y in every for dx, dy in product(range(-15, 16, 3), repeat=2)]
    picked = [(at, found) for at in near if (found := pick(list(_HOUSE), at))]
    dots = [
        Dots([at for at, found in picked if found[0] == index], 1.4, shape[3])
        for index, shape in enumerate(_HOUSE)
    ]
    return [*_lines(_HOUSE, alpha="50"), *dots]


def drags(dragged: Any, size: Size) -> list[Shape]:
    moves = (6, 0, (90, 90)), (8, 1, (440, 285)), (1, 2, (40, 290)), (4, 0, (315, 365))
    moved = [dragged(_HOUSE[index], handle, to) for index, handle, to in moves]
    arrows = [
        Line([reference.handles(_HOUSE[index])[handle], to], Pen(BRIGHT), arrow=True)
        for index, handle, to in moves
    ]
    return [*_lines(_HOUSE, alpha="50"), *_lines(moved), *arrows]


def saved(to_text: Any, size: Size) -> list[Shape]:
    return [*_lines(_HOUSE, alpha="38"), *file_lines(to_text(list(_HOUSE)))]


def loaded(from_text: Any, size: Size) -> list[Shape]:
    return _lines(from_text(reference.to_text(_HOUSE)))


def _editor(shapes: list[Figure]) -> dict[str, Any]:
    return {"shapes": list(shapes), "tool": "line", "colour": CORAL, "held": None}


def _bar(editor: dict[str, Any]) -> list[Shape]:
    shapes: list[Shape] = [rectangle(0, 0, 480, _BAR, fill="#1d212a")]
    for name, (left, width) in _BUTTONS.items():
        is_on = name in (editor["tool"], editor["colour"])
        pen, fill = Pen(BRIGHT, 2) if is_on else None, name if name in INKS else FAINT
        shapes.append(rectangle(left, 8, width, 24, pen, fill))
        if name not in INKS:
            shapes.append(Text(name.title(), (left + width / 2, 20), 14, BRIGHT if is_on else DIM))
    return shapes


def session(on_event: Any, size: Size) -> list[Shape]:
    """The house is drawn by presses and drags. Then the sun is moved."""
    editor = _editor([])
    for kind, a, b, colour in [*_HOUSE[:3], ("line", (290, 270), (175, 160), CORAL), *_HOUSE[4:]]:
        editor.update(tool=kind, colour=colour)
        for step, (x, y) in (("press", a), ("drag", b), ("release", b)):
            on_event(editor, Event(step, x=x, y=y, button="left"))
    for step, x in (("press", 390), ("drag", 340), ("release", 340)):
        on_event(editor, Event(step, x=x, y=120, button="left"))
    return _lines(editor["shapes"]) + _knobs(editor["shapes"]) + _bar(editor)


def _update(code: Any, state: Any, event: Event) -> Any:
    editor, text = state
    if event.kind == "press" and event.y < _BAR:
        for name, (left, width) in _BUTTONS.items():
            if not 0 <= event.x - left <= width:
                continue
            if name == "save":
                text = code.to_text(editor["shapes"])
            elif name == "load":
                editor.update(shapes=list(code.from_text(text)), held=None)
            else:
                editor["colour" if name in INKS else "tool"] = name
    elif event.kind in ("press", "drag", "release") and event.button != "middle":
        code.on_event(editor, event)
    return editor, text


def _draw(code: Any, state: Any, time: float) -> list[Shape]:
    shapes = state[0]["shapes"]
    return _lines(shapes, code.outline) + _knobs(shapes, code.handles) + _bar(state[0])


GAME = Game(
    start=(_editor(_HOUSE), reference.to_text(_HOUSE)),
    update=_update,
    draw=_draw,
    is_still=True,
    keys=(),
    mouse="Drag on empty paper to draw, or drag a handle. Right-click a handle to delete.",
)
