"""What each mouse and key event does."""

import math

from sandbox import Pointer, put, without_item

from .model import EditorState, Figure, Grip, Point

PICK_RADIUS = 11  # points on the screen, so a grip is as easy to hit at any zoom
LOG_LINES = 5


def grip_at(state: EditorState, point: Point) -> Grip | None:
    """The nearest grip within the pick radius, or else the nearest outline. The top wins a tie."""
    numbered = list(enumerate(state.editor.figures))[::-1]
    grips = [
        (math.dist(point, at), Grip(index, part))
        for index, _ in numbered
        for part, at in state.grips(index).items()
    ]
    outlines = [(f.distance(point) - f.width / 2, Grip(i, "outline")) for i, f in numbered]
    for candidates in (grips, outlines):
        distance, grip = min(candidates, key=lambda each: each[0], default=(math.inf, None))
        if distance <= PICK_RADIUS * state.point:
            return grip
    return None


def snap_target(state: EditorState, point: Point, moving: int | None = None) -> Point | None:
    """The nearest grip of another shape within the pick radius, or else the nearest grid point."""
    editor = state.editor
    others = [figure for index, figure in enumerate(editor.figures) if index != moving]
    targets = [at for figure in others for at in figure.grips().values()] if editor.snap else []
    nearest = min(targets, key=lambda at: math.dist(at, point), default=None)
    if nearest and math.dist(nearest, point) <= PICK_RADIUS * state.point:
        return nearest
    if step := editor.grid:
        return step * round(point[0] / step), step * round(point[1] / step)
    return None


def logged(state: EditorState, kind: str, detail: str) -> EditorState:
    """Adds an event to the log. Consecutive moves, or drags, share one line."""
    repeats = kind in ("move", "drag") and state.log and state.log[-1][0] == kind
    earlier = state.log[:-1] if repeats else state.log
    return state.but(log=(*earlier, (kind, detail))[-LOG_LINES:])


def mouse(state: EditorState, pointer: Pointer) -> EditorState:
    if pointer.kind == "wheel":  # left to the window, which zooms
        return state
    point, mode = (round(pointer.x, 2), round(pointer.y, 2)), state.editor.mode
    if pointer.kind == "leave":
        return logged(state, "leave", "off the paper").but(hot=None, cursor=None)
    state = logged(
        state, pointer.kind, f"{pointer.button or ''} at ({point[0]:.0f}, {point[1]:.0f})".strip()
    )
    state = state.but(cursor=point, point=pointer.point)
    if pointer.kind in ("move", "press"):
        state = state.but(hot=grip_at(state, point))
    grip = state.hot if state.hot and state.hot.figure < len(state.editor.figures) else None
    match pointer.kind, pointer.button:
        case "press", "right" if grip and grip.part == "centre":
            return _without(state, grip.figure)
        case "press", "left" if grip and not would_draw(state):
            state = state.but(selected=grip.figure)
            is_end = grip.part not in ("centre", "outline")
            return dragged(state, grip, point) if is_end else state  # an end jumps to the pointer
        case "press", "left" if mode == "select":
            return state.but(selected=None)
        case "press", "left":
            pen, start = state.editor, snap_target(state, point) or point
            draft = Figure(
                kind=pen.tool, start=start, end=start, colour=pen.colour, width=pen.width
            )
            return state.but(draft=draft)
        case "drag", "left" if state.draft:
            return state.but(draft=state.draft.but(end=snap_target(state, point) or point))
        case "drag", "left" if grip and grip.part == "outline":
            figure = state.editor.figures[grip.figure].moved(pointer.dx, pointer.dy)
            return put(state, f"editor.figures.{grip.figure}", figure)
        case "drag", "left" if grip:
            return dragged(state, grip, point)
        case "release", "left" if state.draft:
            if pointer.is_click or state.draft.start == state.draft.end:
                return state.but(draft=None, selected=grip and grip.figure)
            figures = (*state.editor.figures, state.draft)
            return put(state, "editor.figures", figures).but(
                draft=None, hot=None, selected=len(figures) - 1
            )
    return state


def would_draw(state: EditorState) -> bool:
    """Whether a drag from where the pointer is now would draw a new shape."""
    if state.editor.mode == "both":
        return not state.hot or state.hot.part == "outline"
    return state.editor.mode == "draw"


def dragged(state: EditorState, grip: Grip, point: Point) -> EditorState:
    point = snap_target(state, point, grip.figure) or point
    figure = state.editor.figures[grip.figure].with_grip(grip.part, point)
    return put(state, f"editor.figures.{grip.figure}", figure)


def drag_handle(grip: Grip, start: Point, state: EditorState, x: float, y: float) -> EditorState:
    """The window keeps a handle's offset from the pointer. We undo that, so that it jumps there."""
    if state.cursor and math.dist(state.cursor, start) <= PICK_RADIUS * state.point:
        x, y = x + state.cursor[0] - start[0], y + state.cursor[1] - start[1]
    state = logged(state, "drag", f"left at ({x:.0f}, {y:.0f})")
    return dragged(state, grip, (round(x, 2), round(y, 2)))


def _without(state: EditorState, index: int) -> EditorState:
    return without_item(state, f"editor.figures.{index}").but(selected=None, hot=None)


def key(state: EditorState, name: str) -> EditorState:
    state = logged(state, "key", "space" if name == " " else name)
    if name == "delete" and state.selected is not None and state.selection():
        return _without(state, state.selected)
    return state.but(selected=None) if name == "escape" else state
