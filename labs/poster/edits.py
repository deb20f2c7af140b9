"""What the mouse, the keys and the buttons do to the poster."""

import cmath
import math

import numpy as np

from sandbox import Array, Pointer, reordered, without_item

from .desk import CELL, ROOM, caret_x, first_row, offers, pictures_of, to_desk
from .model import Element, Hold, Point, PosterState, about, translation

PICK_RADIUS = 9  # points on the screen
SMALL_ANGLE = 1.0
NUDGES = {"left": (-1, 0), "right": (1, 0), "up": (0, -1), "down": (0, 1)}


def _pick(state: PosterState, point: Point, reach: float) -> tuple[int | None, str]:
    """The grips of the selected and the hovered element come first, and then the top element."""
    elements = state.poster.elements
    for index in (state.selected, state.hovered):
        if index is not None and index < len(elements):
            if math.dist(elements[index].centre, point) <= reach:
                return index, "centre"
            if np.linalg.norm(elements[index].corners() - point, axis=1).min() <= reach:
                return index, "corner"
    for index, element in list(enumerate(elements))[::-1]:
        if np.linalg.norm(element.corners() - point, axis=1).min() <= reach:
            return index, "corner"
        if element.covers(point):
            return index, "centre"
    return None, ""


def mouse(state: PosterState, pointer: Pointer) -> PosterState:
    to_poster = np.linalg.inv(to_desk(state.poster))
    x, y, _ = (to_poster @ [pointer.x, pointer.y, 1]).tolist()
    is_on_shelves = pointer.x < ROOM[0]
    if state.hold and pointer.kind in ("drag", "release"):
        return _drag(state, state.hold, (x, y), pointer)
    if pointer.kind == "wheel" and is_on_shelves:
        if abs(pointer.wheel) < 1:
            return state
        count = len(pictures_of(state.poster)[0])
        state = state.but(first_row=first_row(state, count), scrolled=state.scrolled + 1)
        return state.but(first_row=first_row(state, count, -int(math.copysign(1, pointer.wheel))))
    if pointer.kind in ("move", "press"):
        state = state.but(point=pointer.point)
    reach = PICK_RADIUS * pointer.point * to_poster[0, 0]
    index, part = (None, "") if is_on_shelves else _pick(state, (x, y), reach)
    match pointer.kind, pointer.button:
        case "move" | "leave", _:
            return state.but(hovered=index if pointer.kind == "move" else None)
        case "press", "left" if is_on_shelves:
            for (across, down), element in offers(state):
                if max(abs(across - pointer.x), abs(down - pointer.y)) <= CELL / 2:
                    return state.but(hold=Hold("new", element.placed(translation(x, y)), (x, y)))
        case "press", "left":
            hold = (
                None
                if index is None
                else Hold(part, state.poster.elements[index], (x, y), index == state.selected)
            )
            return state.but(selected=index, hold=hold, caret=None)
        case "press", "right" if index is not None:
            return remove(state.but(selected=index))
    return state


def _drag(state: PosterState, hold: Hold, point: Point, pointer: Pointer) -> PosterState:
    """Each position is worked out from where the drag began, so that no error builds up."""
    if hold.what == "new":
        element = hold.element.placed(translation(*point))
        if pointer.kind == "drag":
            return state.but(hold=hold._replace(element=element))
        is_on_poster = all(
            0 <= at <= side for at, side in zip(point, state.poster.size, strict=True)
        )
        return (state.with_added(element) if is_on_poster else state).but(hold=None)
    if pointer.is_click and hold.was_selected and hold.element.kind == "text" and state.selection():
        return state.with_selection(hold.element).but(
            hold=None, caret=_caret_at(hold.element, point), selects_all=False
        )
    if pointer.kind == "release" or not state.selection():
        return state.but(hold=None)
    change = translation(point[0] - hold.start[0], point[1] - hold.start[1])
    if hold.what == "corner":
        # The vectors from the centre, divided as complex numbers, give the scale and the angle.
        centre = hold.element.centre
        before, after = (complex(*each) - complex(*centre) for each in (hold.start, point))
        scale, angle = cmath.polar(after / before) if before else (1, 0)
        change = about(centre, max(scale, 0.02), 0 if pointer.shift else math.degrees(angle))
    return state.with_selection(hold.element.then(change))


def _caret_at(text: Element, point: Point) -> int:
    """The gap between characters that is nearest to a point of the poster."""
    local = text.to_local(point)
    x = 0 if local is None else local[0]
    return min(range(len(text.words) + 1), key=lambda count: abs(caret_x(text, count) - x))


def _applied(state: PosterState, matrix: Array) -> PosterState:
    element = state.selection()
    return state.with_selection(element.then(matrix)) if element else state


def nudge(state: PosterState, way: str) -> PosterState:
    return _applied(state, translation(*NUDGES[way]))


def turn(state: PosterState, degrees: float) -> PosterState:
    element = state.selection()
    return _applied(state, about(element.centre, 1, degrees)) if element else state


def homothety(state: PosterState) -> PosterState:
    given = state.poster.homothety
    return _applied(state, about(given.centre, given.factor))


def restack(state: PosterState, to_front: bool) -> PosterState:
    if state.selected is None or not state.selection():
        return state
    order = [index for index in range(len(state.poster.elements)) if index != state.selected]
    order.insert(len(order) if to_front else 0, state.selected)
    moved = reordered(state, "poster.elements", order)
    return moved.but(selected=order.index(state.selected), hovered=None)


def remove(state: PosterState) -> PosterState:
    if not state.selection():
        return state
    return without_item(state, f"poster.elements.{state.selected}").but(
        selected=None, hovered=None, caret=None
    )


def _typed(state: PosterState, text: Element, before: str, after: str, name: str) -> PosterState:
    """Applies a key to the text being edited, which is `before` and `after` the caret."""
    if state.selects_all:
        state = state.but(selects_all=False)
        if name == "delete" or len(name) == 1:
            before = ""
        name = {"left": "up", "right": "down"}.get(name, name)
    match name:
        case "enter" | "escape":
            return state.but(caret=None)
        case "left":
            before, after = before[:-1], before[-1:] + after
        case "right":
            before, after = before + after[:1], after[1:]
        case "up":
            before, after = "", before + after
        case "down":
            before, after = before + after, ""
        case "delete":
            before = before[:-1]
        case _ if name.isprintable():
            before += name
    return state.with_selection(text.but(words=before + after)).but(caret=len(before))


def key(state: PosterState, name: str) -> PosterState:
    element = state.selection()
    if element and element.kind == "text" and name == "select all":
        return state.but(caret=len(element.words), selects_all=True)
    if element and (text := state.split_text()):
        return _typed(state, element, *text, name)
    if element and element.kind == "text" and name == "enter":
        return state.but(caret=len(element.words), selects_all=False)
    if name in NUDGES:
        return nudge(state, name)
    if name == "delete":
        return remove(state)
    return state.but(selected=None) if name == "escape" else state
