"""Seeded random clicks, drags, scrolls and keys."""

import numpy as np
import pygame

from sandbox import InputError
from sandbox.app import ui

KEYS = [pygame.K_DELETE, pygame.K_ESCAPE, pygame.K_LEFT, pygame.K_RIGHT, pygame.K_UP, pygame.K_DOWN]
# These lead out of the lab, or measure the computer for seconds.
AVOIDED = ("menu ", "lab ", "panel ", "search", "To ", "Measure", "Record", "export ")
AVOIDED += ("Lab", "Present")


def gesture(window, random):
    """The events of one scroll, key press, click or drag, somewhere in the window."""
    views = [name for name in ui.landmarks if name.startswith(("view ", "handle "))]
    others = [name for name in ui.landmarks if not name.startswith(AVOIDED)]
    name = str(random.choice(views if random.random() < 0.6 else others))
    low, high = np.reshape(ui.landmarks[name], (2, 2))
    start = low + random.random(2) * (high - low)
    if not (0 < start[0] < 1280 and 25 < start[1] < 695):  # scrolled out of sight
        return
    yield pygame.Event(pygame.MOUSEMOTION, pos=tuple(start))
    match random.integers(6):
        case 0:
            for notches in random.integers(-3, 4, 3):
                yield pygame.Event(pygame.MOUSEWHEEL, x=0, y=int(notches))
        case 1:
            key = int(random.choice(KEYS))
            yield pygame.Event(pygame.KEYDOWN, key=key, mod=0)
            yield pygame.Event(pygame.TEXTINPUT, text=str(random.choice([*"xXyZ+-09"])))
            yield pygame.Event(pygame.KEYUP, key=key, mod=0)
        case kind:
            button = int(random.choice([1, 1, 1, 2, 3]))
            path = start + random.normal(0, [0, 4, 30, 200][kind - 2], (4, 2)).cumsum(axis=0)
            yield pygame.Event(pygame.MOUSEBUTTONDOWN, pos=tuple(start), button=button)
            for point in path:
                yield pygame.Event(pygame.MOUSEMOTION, pos=tuple(point))
            yield pygame.Event(pygame.MOUSEBUTTONUP, pos=tuple(path[-1]), button=button)


def play(window, random, events):
    """Posts at least so many events in the open lab, and returns how many."""
    bench, posted = window.workspace.bench, 0
    while posted < events:
        posted += sum(pygame.event.post(event) for event in gesture(window, random))
        window.frames()
        while window.app._events.are_waiting():
            window.frames()
        if window.workspace.dialog:
            window.frames(2)
            window.key("escape")
        window.workspace.switch(bench.document.lab.name)
        bench.document.is_playing = False
        for error in (
            bench.trouble,
            *(result.error for result in window.workspace.scheduler.results.values()),
        ):
            if error and not isinstance(error, InputError):
                raise error
    return posted
