"""Noting where controls are, and what went wrong in drawing them."""

from collections.abc import Iterator
from contextlib import contextmanager

from imgui_bundle import imgui

Rectangle = tuple[float, float, float, float]  # left, top, right, bottom

# Where the named controls were last drawn, for scripts and tests that drive the window.
landmarks: dict[str, Rectangle] = {}

# What went wrong in the last frame: words that did not fit, and controls that share an ID.
clipped: list[str] = []
_ids: set[int] = set()
clashes: list[str] = []


def new_frame() -> None:
    for each in (landmarks, clipped, _ids, clashes):
        each.clear()


def mark(name: str) -> None:
    """Notes where the last item is."""
    low, high = imgui.get_item_rect_min(), imgui.get_item_rect_max()
    landmarks[name] = low.x, low.y, high.x, high.y
    if item := imgui.get_item_id():
        if high.x > imgui.get_window_draw_list().get_clip_rect_max().x + 4:
            note_overflow(name)
        if item in _ids:
            clashes.append(name)
        _ids.add(item)


def note_overflow(words: str) -> None:
    """Words that run past the right edge are lost, unless the window scrolls that way."""
    window = imgui.internal.get_current_window()
    if not (window.scrollbar_x or window.hidden or window.appearing) and imgui.is_item_visible():
        clipped.append(words)


@contextmanager
def recovering() -> Iterator[None]:
    """If the body raises, closes whatever it left open in ImGui, so that the frame can go on."""
    state, io = imgui.internal.ErrorRecoveryState(), imgui.get_io()
    imgui.internal.error_recovery_store_state(state)
    try:
        yield
    except BaseException:
        io.config_error_recovery_enable_assert = False
        imgui.internal.error_recovery_try_to_recover_state(state)
        io.config_error_recovery_enable_assert = True
        raise
