"""Drives the real window by posting the events that a mouse and a keyboard would."""

from dataclasses import replace

import numpy as np
import pygame
from imgui_bundle import imgui

from sandbox import Lab
from sandbox.app import ui
from sandbox.app.app import App
from sandbox.app.settings import Settings
from sandbox.documents.opening import Opened, open_source
from sandbox.lab.discovery import shipped_labs
from sandbox.system import IS_MAC

BUTTONS = {"left": 1, "middle": 2, "right": 3}
CTRL = pygame.KMOD_LGUI if IS_MAC else pygame.KMOD_LCTRL
MODIFIERS = {"ctrl": CTRL, "shift": pygame.KMOD_LSHIFT, "alt": pygame.KMOD_LALT}


class Driver:
    """A place is a point in the window, or the name of a landmark: see `ui.mark`."""

    def __init__(self, source="phong", preset=None, state=None, size=(1280, 720), scale=None):
        catalogue = shipped_labs()
        if isinstance(source, Lab):
            opened = Opened(source, source.preset(preset))
        else:
            opened = open_source(str(source), catalogue, preset)
        opened = replace(opened, state=state or opened.state, warnings=[])
        self.app = App(catalogue, Settings.load(), opened, preset, size, scale)
        self.workspace = self.app.workspace
        self.document.is_playing = False
        self.at = (0, 0)
        self.expects_fault = False
        self._ignore_the_real_mouse()
        self._paint_only_when_asked()

    def _ignore_the_real_mouse(self):
        """And the real focus. On Windows and macOS, these windows are on the screen."""
        feed = self.app._events.feed
        self.app._events.feed = lambda event, zoom: hasattr(event, "window") or feed(event, zoom)

    def _paint_only_when_asked(self):
        """With a software driver, painting every frame would be half of a test's time."""
        painter, paint = self.app._painter, self.app._painter.paint
        self.paints = False
        painter.paint = lambda *given: paint(*given) if self.paints else painter.serve_textures()

    def screenshot(self, path=None):
        self.paints = True
        self.app.frame(path)
        self.paints = False

    def __enter__(self):
        self.settle()
        return self

    def __exit__(self, *error):
        try:
            self.screenshot()  # so whatever a test ends on is painted once
        finally:
            self.app.__exit__(*error)

    @property
    def document(self):
        return self.workspace.document

    @property
    def state(self):
        return self.document.pose

    @property
    def notices(self):
        return [notice.text for notice in self.workspace.notices]

    def frames(self, count=1):
        for _ in range(count):
            self.app.frame()
        fault = self.workspace.bench.fault
        assert self.expects_fault or not fault, fault.trace

    def settle(self):
        self.app.settle()
        self.frames(0)

    def result(self, title):
        return self.workspace.scheduler.result(f"{self.workspace.lab.name}/{title}")

    def pixels(self, title):
        self.settle()
        assert not self.result(title).error
        return self.result(title).frame.pixels

    def has(self, name):
        return name in ui.landmarks

    def place(self, where, across=0.5, down=0.5):
        if not isinstance(where, str):
            return where
        self.reveal(where)
        assert self.has(where), f"no {where!r} among {sorted(ui.landmarks)}"
        left, top, right, bottom = ui.landmarks[where]
        return left + across * (right - left), top + down * (bottom - top)

    def reveal(self, name):
        """Opens the sections that hide a parameter's control, and scrolls to it."""
        path = next((w for w in name.split() if w.split(".")[0] in vars(self.state)), None)
        steps = path.split(".") if path and not self.workspace.dialog else []
        holders = [".".join(steps[: n + 1]) for n in range(len(steps))]
        sections = ["all", *(each + more for each in holders for more in ("", ".more"))]
        for section in sections if steps else ():
            if not self.has(name) and self.has(f"closed {section}"):
                self.click(f"closed {section}")
        left, top, _, bottom = ui.landmarks["panel Parameters"]
        x, y, _, low = ui.landmarks.get(name, (0, 0, 0, 0))
        is_own = steps or name.startswith(("section ", "closed "))
        if is_own and ": " not in name and x >= left and not top <= y < low <= bottom:
            panel = imgui.internal.find_window_by_name("Parameters")
            imgui.internal.set_scroll_y(panel, panel.scroll.y + y - (top + bottom) / 2)
            self.frames(2)

    def in_view(self, title, x, y):
        """The point in the window that shows (x, y) of a view."""
        (viewport,) = [v for v in self.app.panels.views.viewports() if v.view.title == title]
        return viewport.to_screen(x, y)

    def post(self, kind, **fields):
        pygame.event.post(pygame.Event(kind, **fields))
        self.frames()

    def move(self, where):
        self.at = tuple(value * self.app.window.zoom for value in self.place(where))
        self.post(pygame.MOUSEMOTION, pos=self.at)
        self.frames()

    def press(self, button="left"):
        self.post(pygame.MOUSEBUTTONDOWN, pos=self.at, button=BUTTONS[button])

    def release(self, button="left"):
        self.post(pygame.MOUSEBUTTONUP, pos=self.at, button=BUTTONS[button])
        self.frames(2)

    def click(self, where, button="left", double=False):
        # Frames come faster or slower than a hand would: say outright what is a double click.
        self.move(where)
        for is_second in (False, True)[: 1 + double]:
            imgui.get_io().mouse_single_click_delay = 61
            imgui.get_io().mouse_double_click_time = 60 if is_second else 1e-9
            self.press(button)
            self.release(button)

    def drag(self, start, end, button="left", steps=4):
        start, end = np.array(self.place(start)), np.array(self.place(end))
        imgui.get_io().mouse_double_click_time = 1e-9
        self.move(tuple(start))
        self.press(button)
        for share in np.linspace(0, 1, steps + 1)[1:]:
            self.move(tuple(start + share * (end - start)))
        self.release(button)

    def scroll(self, where, notches):
        self.move(where)
        self.post(pygame.MOUSEWHEEL, x=0, y=notches)
        self.frames()

    def hold(self, *modifiers):
        """Holds these down, and lets go of the others."""
        self.post(pygame.KEYDOWN, key=0, mod=sum(MODIFIERS[name] for name in modifiers))

    def key(self, chord):
        """Such as "ctrl+z", "return" or "delete"."""
        *modifiers, name = chord.split("+")
        key, mod = pygame.key.key_code(name), sum(MODIFIERS[each] for each in modifiers)
        self.post(pygame.KEYDOWN, key=key, mod=mod)
        self.post(pygame.KEYUP, key=key, mod=0)
        self.frames(2)

    def type(self, text):
        self.post(pygame.TEXTINPUT, text=text)
        self.frames()

    def enter(self, where, text):
        """Clicks a box, and types over what it holds."""
        self.click(where)
        self.key("ctrl+a")
        self.type(text)
        self.key("return")

    def choose(self, combo, option):
        self.click(combo)
        self.click(f"{combo}: {option}")

    def menu(self, title, label):
        self.click(f"menu {title}")
        self.click(f"menu {label}")

    def answer_file_dialog(self, path):
        self.frames(3)
        self.enter("file name", str(path))
        if not self.workspace.live:
            self.settle()

    def drop(self, path, where=(-1, -1)):
        self.app.window.pointer = lambda: self.place(where)
        self.post(pygame.DROPFILE, file=str(path))
        self.settle()
