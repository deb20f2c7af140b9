"""A project that ends as something to play with: time and the pointer reach the student's code."""

import time
from collections.abc import Callable, Collection, Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np

from sandbox.learn.program import Answerer, Program, Progress
from sandbox.learn.sheet import painted
from sandbox.params.state import Size
from sandbox.render.core.pictures import as_rgba

TICK = 1 / 60  # seconds
_TICKS_AT_ONCE = 60


class Event(NamedTuple):
    kind: str  # "tick", "press", "drag", "release", "wheel" or "key"
    time: float = 0.0  # in seconds
    x: float = 0.0  # on the sheet of 480×480, with y down
    y: float = 0.0
    button: str = ""  # "left", "right" or "middle"
    key: str = ""  # a character, or "left", "right", "up", "down", "delete", "enter" or "escape"
    amount: float = 0.0  # a tick's seconds, or the wheel's notches


class Moment(NamedTuple):
    size: Size
    events: tuple[Event, ...]  # all the user's so far, in order
    time: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Game(Program):
    """`code` has the stages' functions as attributes: the student's, or the references."""

    start: Any = None  # the state at time 0
    update: Callable[[Any, Any, Event], Any] = lambda code, state, event: state
    draw: Callable[[Any, Any, float], Any]  # (code, state, time) → shapes, or pixels
    mouse: str = ""  # how to play, for the status bar
    is_still: bool = False  # time plays no part in it, as in an editor
    keys: Collection[str] | None = None  # those that it takes from the window; None for all

    def answerer(self, functions: Mapping[str, Any], path: Path) -> Answerer:
        return _Player(self, SimpleNamespace(**functions))


class _Player:
    """The picture depends on the events and the time alone. It goes on from the last one if it
    can, and else plays everything again."""

    def __init__(self, game: Game, code: SimpleNamespace) -> None:
        self._game, self._code = game, code
        self._restart()

    def _restart(self) -> None:
        self._state, self._ticks, self._seen = deepcopy(self._game.start), 0, list[Event]()

    def __call__(self, moment: Moment) -> Iterator[Progress]:
        started, game, ticks = time.perf_counter(), self._game, _ticks_by(moment.time)
        events = sorted(
            (it for it in moment.events if it.time <= moment.time), key=lambda e: e.time
        )
        is_late = any(_ticks_by(it.time) < self._ticks for it in events[len(self._seen) :])
        if ticks < self._ticks or is_late or events[: len(self._seen)] != self._seen:
            self._restart()
        try:
            for event in [*events[len(self._seen) :], None]:
                while self._ticks < (_ticks_by(event.time) if event else ticks):
                    self._ticks += 1
                    tick = Event("tick", self._ticks * TICK, amount=TICK)
                    self._state = game.update(self._code, self._state, tick)
                    if not self._ticks % _TICKS_AT_ONCE:
                        yield Progress(self._ticks / (ticks + 1))
                if event:
                    self._state = game.update(self._code, self._state, event)
                    self._seen.append(event)
        except Exception:
            self._restart()
            raise
        drawn = game.draw(self._code, deepcopy(self._state), moment.time)
        pixels = as_rgba(drawn) if isinstance(drawn, np.ndarray) else painted(drawn, moment.size)
        yield Progress(1, pixels, seconds=time.perf_counter() - started)


def _ticks_by(seconds: float) -> int:
    return int(seconds / TICK + 1e-6)
