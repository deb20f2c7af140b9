"""What each mouse and key event does."""

import math

from sandbox import Pointer, put, without_item

from .model import EditorState, Figure, Grip, Point

REACH = 9  # points on the screen, so a grip is as easy to hit at any zoom
LOGGED = 7


def grip_at(figures: tuple[Figure, ...], point: Point, reach: float) -> Grip | None:
    """The nearest end or centre within reach, or else the nearest outline; on a tie, the top."""
    numbered = list(enumerate(figures))[::-1]
    grips = [
        (math.dist(point, at), Grip(i, part)) for i, f in numbered for part, at in f.grips().items()
    ]
    outlines = [(f.distance(point) - f.width / 2, Grip(i, "outline")) for i, f in numbered]
    for candidates in (grips, outlines):
        distance, grip = min(candidates, key=lambda each: each[0], default=(math.inf, None))
        if distance <= reach:
            return grip
    return None


def logged(state: EditorState, kind: str, detail: str) -> EditorState:
    """A run of moves, or of drags, takes one line."""
    repeats = kind in ("move", "drag") and state.log and state.log[-1][0] == kind
    return state.but(log=(*(state.log[:-1] if repeats else state.log), (kind, detail))[-LOGGED:])


def mouse(state: EditorState, pointer: Pointer) -> EditorState:
    if pointer.kind == "wheel":  # left to the window, which zooms
        return state
    point = round(pointer.x, 2), round(pointer.y, 2)
    state = logged(
        state, pointer.kind, f"{pointer.button or ''} at ({point[0]:.0f}, {point[1]:.0f})".strip()
    )
    if pointer.kind == "leave":
        return state.but(hot=None)
    if pointer.kind in ("move", "press"):
        state = state.but(hot=grip_at(state.editor.figures, point, REACH * pointer.point))
    grip = state.hot if state.hot and state.hot.figure < len(state.editor.figures) else None
    match pointer.kind, pointer.button:
        case "press", "right" if grip and grip.part == "centre":
            return _without(state, grip.figure)
        case "press", "left" if grip and grip.part != "outline":
            state = state.but(selected=grip.figure)
            return state if grip.part == "centre" else _dragged(state, grip, point)  # an end jumps
        case "press", "left":
            tools = state.editor
            draft = Figure(
                kind=tools.tool, start=point, end=point, colour=tools.colour, width=tools.width
            )
            return state.but(draft=draft)
        case "drag", "left" if state.draft:
            return state.but(draft=state.draft.but(end=point))
        case "drag", "left" if grip and grip.part != "outline":
            return _dragged(state, grip, point)
        case "release", "left" if state.draft and pointer.is_click:
            return state.but(draft=None, selected=grip and grip.figure)
        case "release", "left" if state.draft:
            figures = (*state.editor.figures, state.draft)
            return put(state, "editor.figures", figures).but(
                draft=None, hot=None, selected=len(figures) - 1
            )
    return state


def _dragged(state: EditorState, grip: Grip, point: Point) -> EditorState:
    figure = state.editor.figures[grip.figure]
    changes = {grip.part: point}
    if grip.part == "centre":
        x, y = figure.grips()["centre"]
        ends = {"start": figure.start, "end": figure.end}
        changes = {name: (a + point[0] - x, b + point[1] - y) for name, (a, b) in ends.items()}
    return put(state, f"editor.figures.{grip.figure}", figure.but(**changes))


def _without(state: EditorState, index: int) -> EditorState:
    return without_item(state, f"editor.figures.{index}").but(selected=None, hot=None)


def key(state: EditorState, name: str) -> EditorState:
    state = logged(state, "key", "space" if name == " " else name)
    if name == "delete" and state.selected is not None and state.selection():
        return _without(state, state.selected)
    return state.but(selected=None) if name == "escape" else state
