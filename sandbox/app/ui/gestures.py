"""What the keys and the mouse are doing, beyond what ImGui tells."""

import math

from imgui_bundle import imgui


class _Input:
    is_escape_taken = False
    clicked_at: tuple[float, float] | None = None


def read_input() -> None:
    """Call it first in a frame."""
    _close_dropdown_on_escape()
    mouse = imgui.get_mouse_pos()
    if imgui.is_any_mouse_down():
        _Input.clicked_at = mouse.x, mouse.y
    elif _Input.clicked_at and math.dist(_Input.clicked_at, (mouse.x, mouse.y)) > 12:
        _Input.clicked_at = None


def _close_dropdown_on_escape() -> None:
    """ImGui does this only along with its keyboard navigation."""
    popups, _Input.is_escape_taken = imgui.get_current_context().open_popup_stack, False
    if imgui.is_key_pressed(imgui.Key.escape, False) and len(popups):
        window = popups[len(popups) - 1].window
        if window and not window.flags & imgui.WindowFlags_.modal:
            imgui.internal.close_popup_to_level(len(popups) - 1, True)
            _Input.is_escape_taken = True


def escapes() -> bool:
    """Whether Escape has been pressed, and no dropdown has taken it."""
    return imgui.is_key_pressed(imgui.Key.escape, False) and not _Input.is_escape_taken


def is_mouse_in_use() -> bool:
    """From a press to the frame of its release. Meanwhile nothing may move under the pointer."""
    return imgui.is_any_mouse_down() or any(map(imgui.is_mouse_released, range(3)))


def has_just_clicked() -> bool:
    """Whether the pointer is still where a button was last down."""
    return _Input.clicked_at is not None
