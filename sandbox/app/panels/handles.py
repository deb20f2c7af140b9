"""How a handle looks, and the pointer in a film."""

import math

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.lab.view import Handle


def draw_handle(handle: Handle, x: float, y: float, is_hot: bool) -> None:
    draw, centre, size = imgui.get_window_draw_list(), ImVec2(x, y), 1.25 if is_hot else 1.0
    ink = imgui.color_convert_float4_to_u32(imgui.ImVec4(*handle.rgb, 1))
    shadow = theme.packed("#000000", 0.65)
    if handle.icon == "dot":
        draw.add_circle_filled(centre, 4.5 * size + 1.5, shadow)
        draw.add_circle_filled(centre, 4.5 * size, ink)
        return
    draw.add_circle_filled(centre, 10.5 * size, shadow)
    if handle.icon == "target":  # its thin lines alone are lost on a busy picture
        draw.add_circle(centre, 11.5 * size, theme.packed("#000000"), thickness=5)
        draw.add_circle(centre, 11.5 * size, ink, thickness=2)
    if handle.icon == "light":
        draw.add_circle_filled(centre, 4 * size, ink)
        for eighth in range(8):
            dx, dy = math.cos(eighth * math.pi / 4) * size, math.sin(eighth * math.pi / 4) * size
            draw.add_line(
                ImVec2(x + 5.8 * dx, y + 5.8 * dy), ImVec2(x + 8.5 * dx, y + 8.5 * dy), ink, 1.4
            )
    else:
        glyph = {"eye": "\uf06e", "target": "\uf05b"}[handle.icon]
        draw.add_text(
            ImVec2(x - ui.width_of(glyph) / 2, y - imgui.get_font_size() / 2 - 0.5), ink, glyph
        )


def draw_pointing(handle: Handle, at: tuple[float, float], towards: tuple[float, float]) -> None:
    """An arrowhead beside a handle that stands in for something outside the picture."""
    way = (ImVec2(*towards) - ImVec2(*at)) / math.dist(at, towards)
    base, side = ImVec2(*at) + way * 12, ImVec2(-way.y, way.x) * 4.5
    ink = imgui.color_convert_float4_to_u32(imgui.ImVec4(*handle.rgb, 1))
    imgui.get_window_draw_list().add_triangle_filled(base + way * 7, base + side, base - side, ink)


def draw_pointer() -> None:
    """For a film of the window, which the system's pointer is not in. A ring shows a click."""
    if not imgui.is_mouse_pos_valid():
        return
    draw, tip = imgui.get_foreground_draw_list(), imgui.get_mouse_pos()
    if imgui.is_any_mouse_down():
        draw.add_circle_filled(tip, 14, theme.packed("#ffd24a", 0.5))
    for ink, corners in (
        ("#000000", ((-1, -2), (14, 13), (-1, 19))),
        ("#ffffff", ((0, 0), (12, 12), (0, 17))),
    ):
        a, b, c = (tip + ImVec2(*corner) for corner in corners)
        draw.add_triangle_filled(a, b, c, theme.packed(ink))
