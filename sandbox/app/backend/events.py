"""Passes pygame's events on to ImGui."""

import string
from collections.abc import Callable
from contextlib import suppress

import pygame
from imgui_bundle import imgui

Key = imgui.Key

_NAMED = "tab home end insert delete backspace space escape minus page_up page_down"
_KEYS = {
    **{getattr(pygame, f"K_{letter}"): getattr(Key, letter) for letter in string.ascii_lowercase},
    **{getattr(pygame, f"K_{digit}"): getattr(Key, f"_{digit}") for digit in string.digits},
    **{getattr(pygame, f"K_F{n}"): getattr(Key, f"f{n}") for n in range(1, 13)},
    **{
        getattr(pygame, f"K_{name.upper().replace('_', '')}"): getattr(Key, name)
        for name in _NAMED.split()
    },
    **{
        getattr(pygame, f"K_{side.upper()}"): getattr(Key, f"{side}_arrow")
        for side in ("left", "right", "up", "down")
    },
    pygame.K_RETURN: Key.enter,
    pygame.K_KP_ENTER: Key.keypad_enter,
    # Where + and − are depends on the keyboard's language.
    **dict.fromkeys((pygame.K_EQUALS, pygame.K_PLUS, pygame.K_KP_PLUS), Key.equal),
    pygame.K_KP_MINUS: Key.minus,
    pygame.K_KP_0: Key._0,
}
_MODIFIERS = {
    Key.mod_ctrl: pygame.KMOD_CTRL,
    Key.mod_shift: pygame.KMOD_SHIFT,
    Key.mod_alt: pygame.KMOD_ALT,
    Key.mod_super: pygame.KMOD_GUI,
}
_BUSY = "Another program is using the clipboard. Try again."
_BUTTONS = {pygame.BUTTON_LEFT: 0, pygame.BUTTON_RIGHT: 1, pygame.BUTTON_MIDDLE: 2}
_CURSORS: dict[int, int] = {
    imgui.MouseCursor_.text_input: pygame.SYSTEM_CURSOR_IBEAM,
    imgui.MouseCursor_.resize_all: pygame.SYSTEM_CURSOR_SIZEALL,
    imgui.MouseCursor_.resize_ns: pygame.SYSTEM_CURSOR_SIZENS,
    imgui.MouseCursor_.resize_ew: pygame.SYSTEM_CURSOR_SIZEWE,
    imgui.MouseCursor_.resize_nwse: pygame.SYSTEM_CURSOR_SIZENWSE,
    imgui.MouseCursor_.resize_nesw: pygame.SYSTEM_CURSOR_SIZENESW,
    imgui.MouseCursor_.hand: pygame.SYSTEM_CURSOR_HAND,
}


class Events:
    def __init__(self, typed: Callable[[str], str], complain: Callable[[str], None]) -> None:
        """All text that comes in passes through `typed`."""
        self._typed, self._complain = typed, complain
        self._cursor = pygame.SYSTEM_CURSOR_ARROW
        platform = imgui.get_platform_io()
        platform.platform_get_clipboard_text_fn = lambda _: self._paste()
        platform.platform_set_clipboard_text_fn = lambda _, text: self._copy(text)
        pygame.key.start_text_input()

    def _paste(self) -> str:
        try:
            return self._typed(pygame.scrap.get_text())
        except (pygame.error, ValueError):
            self._complain(_BUSY)
            return ""

    def _copy(self, text: str) -> None:
        try:
            pygame.scrap.put_text(text)
        except (pygame.error, ValueError):
            self._complain(_BUSY)

    def feed(self, event: pygame.Event, zoom: float) -> None:
        io = imgui.get_io()
        if event.type in (pygame.MOUSEMOTION, pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP):
            io.add_mouse_pos_event(event.pos[0] / zoom, event.pos[1] / zoom)
            if event.type != pygame.MOUSEMOTION and event.button in _BUTTONS:
                io.add_mouse_button_event(
                    _BUTTONS[event.button], event.type == pygame.MOUSEBUTTONDOWN
                )
        elif event.type == pygame.MOUSEWHEEL:
            across = getattr(event, "precise_x", event.x)
            along = getattr(event, "precise_y", event.y)
            io.add_mouse_wheel_event(-across, along)
        elif event.type in (pygame.KEYDOWN, pygame.KEYUP):
            self._key(event)
        elif event.type == pygame.TEXTINPUT:
            io.add_input_characters_utf8(self._typed(event.text))
        elif event.type in (pygame.WINDOWFOCUSGAINED, pygame.WINDOWFOCUSLOST):
            io.add_focus_event(event.type == pygame.WINDOWFOCUSGAINED)
        elif event.type == pygame.WINDOWLEAVE and not imgui.is_any_mouse_down():
            io.add_mouse_pos_event(-imgui.FLT_MAX, -imgui.FLT_MAX)

    def _key(self, event: pygame.Event) -> None:
        """ImGui takes, in each frame, as many events as it can without one key changing twice."""
        io, is_down, held = imgui.get_io(), event.type == pygame.KEYDOWN, getattr(event, "mod", 0)
        is_chord = is_down and event.key in _KEYS and held & (pygame.KMOD_CTRL | pygame.KMOD_GUI)
        if is_chord:  # pressed anew, so that a quick release cannot share the letter's frame
            for key in _MODIFIERS:
                io.add_key_event(key, False)
        for key, bit in _MODIFIERS.items():
            io.add_key_event(key, bool(held & bit))
        is_typing = is_down and 32 < event.key < 127 and not is_chord  # it also comes as text
        if event.key in _KEYS and not is_typing:
            io.add_key_event(_KEYS[event.key], is_down)

    def are_waiting(self) -> bool:
        """ImGui spreads a burst of events over frames, and has some left."""
        return bool(imgui.get_current_context().input_events_queue.size())

    def show_cursor(self) -> None:
        cursor = _CURSORS.get(imgui.get_mouse_cursor(), pygame.SYSTEM_CURSOR_ARROW)
        if cursor != self._cursor:
            self._cursor = cursor
            with suppress(pygame.error):  # not every video driver has cursors
                pygame.mouse.set_cursor(cursor)
