"""Seeded random clicks, drags, scrolls and keys in every lab."""

import numpy as np
import pygame
import pytest

from sandbox import InputError, put
from sandbox.app import ui
from sandbox.lab.discovery import shipped_labs
from sandbox.scene.paths import leaves

GESTURES = 400
KEYS = [pygame.K_DELETE, pygame.K_ESCAPE, pygame.K_LEFT, pygame.K_RIGHT, pygame.K_UP, pygame.K_DOWN]
# These lead out of the lab, or measure the computer for seconds.
AVOIDED = ("menu ", "lab ", "panel ", "search", "To ", "Measure", "Record", "export ")


def work(state):
    return [(path, found.value) for path, found in leaves(state)]


def gesture(window, random):
    views = [name for name in ui.landmarks if name.startswith(("view ", "handle "))]
    others = [name for name in ui.landmarks if not name.startswith(AVOIDED)]
    start = np.array(
        window.place(
            str(random.choice(views if random.random() < 0.6 else others)), *random.random(2)
        )
    )
    if not (0 < start[0] < 1280 and 25 < start[1] < 695):  # scrolled out of sight
        return
    button, post = int(random.choice([1, 1, 1, 2, 3])), pygame.event.post
    post(pygame.Event(pygame.MOUSEMOTION, pos=tuple(start)))
    match random.integers(6):
        case 0:
            post(pygame.Event(pygame.MOUSEWHEEL, x=0, y=int(random.integers(-4, 5))))
        case 1:
            key = int(random.choice(KEYS))
            post(pygame.Event(pygame.KEYDOWN, key=key, mod=0))
            post(pygame.Event(pygame.TEXTINPUT, text=str(random.choice([*"xXyZ+-09"]))))
            post(pygame.Event(pygame.KEYUP, key=key, mod=0))
        case kind:
            end = tuple(start + random.normal(0, [0, 8, 60, 400][kind - 2], 2))
            post(pygame.Event(pygame.MOUSEBUTTONDOWN, pos=tuple(start), button=button))
            post(pygame.Event(pygame.MOUSEMOTION, pos=end))
            post(pygame.Event(pygame.MOUSEBUTTONUP, pos=end, button=button))
    window.frames()
    while window.app._events.are_waiting():
        window.frames()


@pytest.mark.parametrize("name", shipped_labs().labs)
def test_no_exception_and_undo_returns_to_the_start(open_window, monkeypatch, name):
    start = put(shipped_labs().find(name).preset(), "image.size", (120, 90))
    window, random = open_window(name, state=start), np.random.default_rng(7)
    document, bench = window.document, window.workspace.bench
    monkeypatch.setattr(
        window.app._painter, "paint", lambda *_: window.app._painter._serve_textures()
    )
    for _ in range(GESTURES):
        gesture(window, random)
        if window.workspace.dialog:
            window.frames(2)
            window.key("escape")
        window.workspace.switch(name)
        document.is_playing = False
        for error in (
            bench.trouble,
            *(result.error for result in window.workspace.scheduler.results.values()),
        ):
            if error and not isinstance(error, InputError):
                raise error
    window.settle()
    assert document.can_undo
    while document.can_undo:
        document.undo()
    assert work(document.state) == work(start)
