from dataclasses import replace

import pygame
import pytest

from sandbox import Pointer
from sandbox.app import ui
from sandbox.app.backend.window import placed
from sandbox.lab.discovery import shipped_labs
from sandbox.pixels import Pattern
from tests.support.driver import CTRL
from tests.support.films import CLOCK


def test_a_shortcut_works_when_ctrl_is_let_go_within_the_same_frame(open_window):
    window = open_window(CLOCK)
    window.hold("ctrl")
    pygame.event.post(pygame.Event(pygame.KEYDOWN, key=pygame.K_r, mod=CTRL))
    pygame.event.post(pygame.Event(pygame.KEYUP, key=pygame.K_LCTRL, mod=0))
    window.post(pygame.KEYUP, key=pygame.K_r, mod=0)
    window.frames(4)
    assert window.workspace.dialog.title == "Record"


def test_a_burst_of_keys_all_arrives_without_another_event(open_window):
    window = open_window(CLOCK)
    for kind in [pygame.KEYDOWN, pygame.KEYUP] * 25:
        pygame.event.post(pygame.Event(kind, key=pygame.K_RIGHT, mod=0))
    window.settle()
    assert window.document.time == 25 / 30


@pytest.mark.parametrize(
    ("key", "shift", "zoom"),
    [
        (pygame.K_EQUALS, 0, 1.1),
        (pygame.K_EQUALS, pygame.KMOD_LSHIFT, 1.1),
        (pygame.K_PLUS, 0, 1.1),  # on a German keyboard
        (pygame.K_KP_PLUS, 0, 1.1),
        (pygame.K_KP_MINUS, 0, 0.91),
    ],
)
def test_the_text_grows_by_any_plus_key(open_window, key, shift, zoom):
    window = open_window(CLOCK)
    window.post(pygame.KEYDOWN, key=key, mod=CTRL | shift)
    window.post(pygame.KEYUP, key=key, mod=0)
    window.frames(3)
    assert window.workspace.settings.zoom == zoom


def test_a_busy_clipboard_gets_a_notice(open_window, monkeypatch):
    def busy(*_):
        raise pygame.error("Couldn't open clipboard")

    window = open_window(CLOCK)
    monkeypatch.setattr(pygame.scrap, "get_text", busy)
    monkeypatch.setattr(pygame.scrap, "put_text", busy)
    window.key("ctrl+o")
    window.type("abc")
    for keys in ("ctrl+a", "ctrl+c", "ctrl+v"):
        window.key(keys)
    assert window.notices == ["Another program is using the clipboard. Try again."]


def test_a_trackpads_small_scrolls_add_up_to_notches(open_window):
    start = shipped_labs().find("patterns").preset()
    window = open_window("patterns", state=start.but(pattern=Pattern(kind="rays", arms=12)))
    for _ in range(9):
        window.scroll("view Picture", -0.25)
    assert window.state.pattern.arms == 14
    assert window.app.panels.views.viewports()[0].lens.zoom == 1


def test_alt_stands_in_for_the_right_button(open_window):
    window = open_window("phong")
    count = len(window.state.lights)
    window.hold("alt")
    window.click(next(name for name in ui.landmarks if name.startswith("handle ")))
    assert len(window.state.lights) == count - 1


def test_the_maze_is_walked_without_a_middle_button():
    lab = shipped_labs().find("walkthrough")
    state = lab.preset("maze").but(tracks=())
    walk, press = lab.views(state, 0)[0].gesture, Pointer("press", 0, 0, (9, 9), "middle")
    assert walk(state, press) != state
    assert walk(state, replace(press, button="left", shift=True)) == walk(state, press)


@pytest.mark.parametrize("area", [(0, 0, 1536, 824), (0, 0, 1280, 680), (60, 25, 1024, 700)])
def test_the_window_and_its_title_bar_fit_the_usable_area(area):
    (x, y), (width, height) = placed((1440, 860), area, may_shrink=True)
    assert area[0] <= x < x + width <= area[0] + area[2]
    assert area[1] + 32 <= y < y + height <= area[1] + area[3]
    assert height > 0.9 * area[3]
    assert placed((3000, 2000), area, may_shrink=False)[0][1] >= area[1] + 32
