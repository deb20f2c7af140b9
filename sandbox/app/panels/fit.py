"""Finding how tall a panel must be, by watching what is drawn in it."""

import ctypes
import math
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from imgui_bundle import imgui

from sandbox.app import ui

_SPARE = 6  # points under the content


class Fit:
    """It grows with the content but never shrinks, until the panel is about something else."""

    def __init__(self) -> None:
        self._about: object = None
        self._needed = self._height = math.inf
        self._ends: list[float] = []

    def height(self) -> float:
        """It stays the same during a drag."""
        if not ui.is_mouse_in_use():
            self._height = self._needed
        return self._height

    @contextmanager
    def measuring(self, about: object) -> Iterator[None]:
        """Round all that the current window holds."""
        self._ends, window = [], imgui.internal.get_current_window()
        with self.part():
            yield
        needed = max(self._ends) - window.pos.y + window.window_padding.y
        if abs(needed - window.size.y) < _SPARE - 2:  # as a plot, it fills any room that it gets
            needed = math.inf
        about = about, window.size.x
        self._needed = max(needed + _SPARE, self._needed if about == self._about else 0)
        self._about = about

    @contextmanager
    def part(self) -> Iterator[None]:
        """Round a column. It is as tall as what holds it, so only its content counts."""
        count, window = len(self._ends), imgui.internal.get_current_window()
        first = window.draw_list.vtx_buffer.size()
        yield
        if len(self._ends) == count:
            end = window.dc.cursor_max_pos.y
            # What a lab paints itself takes no room in the layout, and may be scaled to fit.
            paints = _lowest_vertex(window.draw_list, first) > end + _SPARE
            self._ends.append(math.inf if paints else end + window.scroll.y)


def _lowest_vertex(draw: imgui.ImDrawList, first: int) -> float:
    """Of those from `first` on."""
    if (count := draw.vtx_buffer.size()) <= first:
        return 0
    data = ctypes.string_at(draw.vtx_buffer.data_address(), count * imgui.VERTEX_SIZE)
    return float(np.frombuffer(data, np.float32).reshape(count, -1)[first:, 1].max())
