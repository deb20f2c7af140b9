"""Equations in the window. A symbol lights up its control, and a control lights up its symbol."""

from functools import lru_cache
from itertools import pairwise

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.render.canvas.notation import Box, typeset


class SymbolLinks:
    """Equations and controls are drawn in any order, so each sees the other's last frame."""

    def __init__(self) -> None:
        self.hot = self._next_hot = ""
        self._known: set[str] = set()
        self._next_known: set[str] = set()

    def new_frame(self) -> None:
        self.hot, self._known = self._next_hot, self._next_known
        self._next_hot, self._next_known = "", set()

    def control(self, symbol: str, is_pointed_at: bool) -> bool:
        """Says that a control with this symbol is in sight. Returns whether to light it up."""
        symbol = symbol.replace("{", "").replace("}", "")
        self._next_known.add(symbol)
        if is_pointed_at:
            self._next_hot = symbol
        return symbol == self.hot

    def control_for(self, symbol: str) -> str:
        """E_i finds the control for E. Empty if there is none."""
        base, _, index = symbol.partition("_")
        return symbol if symbol in self._known else base * (index == "i" and base in self._known)

    def point_at(self, symbol: str) -> None:
        self._next_hot = symbol


links = SymbolLinks()


def _measure(text: str, size: float) -> float:
    with ui.font(None, size):
        return ui.width_of(text)


@lru_cache(maxsize=1024)
def _typeset(source: str, size: float, room: float, _font: tuple[str, float]) -> Box:
    return typeset(source, size, _measure, room)


def laid_out(source: str, room: float = 1e9) -> Box:
    font = imgui.get_font().get_debug_name(), imgui.get_io().display_framebuffer_scale.x
    return _typeset(source, imgui.get_font_size(), room, font)


def _draw(box: Box, x: float, y: float, ink: str, is_linked: bool = False) -> None:
    draw, mouse = imgui.get_window_draw_list(), imgui.get_mouse_pos()
    for text, left, middle, size, symbol in box.letters:
        corner, own_ink = ImVec2(x + left, y + middle - size / 2), ink
        if is_linked and (control := symbol and links.control_for(symbol)):
            end, own_ink = corner + ImVec2(_measure(text, size), size), theme.ACCENT
            ui.landmarks.setdefault(f"symbol {control}", (corner.x, corner.y, end.x, end.y))
            is_under = corner.x - 2 <= mouse.x <= end.x + 2 and corner.y <= mouse.y <= end.y
            if is_under and imgui.is_window_hovered():
                links.point_at(control)
            if control == links.hot:
                own_ink = theme.KEY
                draw.add_rect_filled(corner, end, theme.packed(theme.KEY, 0.2), 3)
        with ui.font(None, size):
            ui.text_at(corner.x, corner.y, text, own_ink)
    for line in box.lines:
        for (x0, y0), (x1, y1) in pairwise(line):
            draw.add_line((x + x0, y + y0), (x + x1, y + y1), theme.packed(ink), 1.1)


def formula_at(x: float, y: float, source: str, ink: str = theme.TEXT) -> None:
    """One line, level with plain text that has its top at y."""
    box = laid_out(source)
    if box.letters:
        _draw(box, x, y - box.letters[0].y + imgui.get_font_size() / 2, ink)


def reach(source: str) -> tuple[float, float]:
    """How far one line goes above and below the middle of the text that it stands in."""
    above = laid_out(f"x {source}").letters[0].y  # a letter before it shows where the middle is
    return above, laid_out(source).height - above


def formula_in_line(x: float, y: float, source: str, ink: str) -> None:
    """Among words that have their top at y. Unlike `formula_at`, it may begin with a fraction."""
    _draw(laid_out(source), x, y + imgui.get_font_size() / 2 - reach(source)[0], ink, True)


def formula_cell(source: str, ink: str, height: float, margin: float = 0) -> None:
    """One line that takes up its own width, as a table's cell needs."""
    corner = imgui.get_cursor_screen_pos()
    formula_at(corner.x, corner.y, source, ink)
    imgui.dummy(ImVec2(laid_out(source).width + margin, height))


def formula(source: str, ink: str = theme.TEXT, is_linked: bool = False) -> None:
    """Wrapped at its spaces, and made smaller if it is still too wide."""
    room, corner = imgui.get_content_region_avail().x, imgui.get_cursor_screen_pos()
    size = imgui.get_font_size()
    with ui.font(None, max(size * min(room / max(laid_out(source, room).width, 1), 1) // 1, 10)):
        box = laid_out(source, room)
        _draw(box, corner.x, corner.y, ink, is_linked)
    imgui.dummy(ImVec2(min(box.width, room), box.height))


def main_equation(source: str) -> None:
    """A lab's own, larger than the text and with room round it."""
    if source:
        imgui.dummy(ImVec2(0, 2))
        with ui.font(None, 17):
            formula(source, is_linked=True)
        imgui.dummy(ImVec2(0, 2))
