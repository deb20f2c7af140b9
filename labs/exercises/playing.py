"""Passes the pointer and the keys on to a student's game."""

from sandbox import Pointer
from sandbox.learn import Event

from .model import Classroom, game_of

_SHEET = 480


class Clock:
    """The time of the views that are shown, which a key press does not bring with it."""

    now = 0.0


def _after(state: Classroom, event: Event) -> Classroom:
    """What was played after this moment, before the time was turned back, is forgotten."""
    return state.but(events=(*(it for it in state.events if it.time <= event.time), event))


def point(state: Classroom, pointer: Pointer) -> Classroom:
    if pointer.kind in ("move", "leave"):
        return state
    (width, height), side = pointer.extent, min(pointer.extent)
    x, y = (
        (at - whole / 2) * _SHEET / side + _SHEET / 2
        for at, whole in ((pointer.x, width), (pointer.y, height))
    )
    return _after(
        state, Event(pointer.kind, Clock.now, x, y, pointer.button or "", amount=pointer.wheel)
    )


def press(state: Classroom, key: str) -> Classroom:
    game = game_of(state)
    if not game or (game.keys is not None and key not in game.keys):
        return state
    return _after(state, Event("key", Clock.now, key=key))


def starts_clock(before: Classroom, after: Classroom) -> bool:
    game = game_of(after)
    return bool(game and not game.is_still and after.events and after.events is not before.events)
