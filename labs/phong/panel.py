"""The terms at the pointer, the vectors there, and the plot of f(r)."""

import math
from functools import lru_cache
from itertools import pairwise

import numpy as np
from imgui_bundle import ImVec2, ImVec4, imgui, implot

from sandbox import Array, Light, LightTerm, LitPoint, Panel, Scene, trace_pixel, unit

from .model import PhongScene, shown_scene

_GREY, _WHITE, _BLUE = (0.54, 0.58, 0.64), (0.9, 0.91, 0.93), (0.35, 0.66, 1.0)


@lru_cache(maxsize=2)
def _point(scene: Scene, pixel: tuple[int, int]) -> LitPoint | None:
    return trace_pixel(scene, scene.image.size, pixel)[0].point


def draw(panel: Panel) -> None:
    state: PhongScene = panel.state
    width, height = state.image.size
    scene, point = shown_scene(state), None
    # The point under the pointer; where there is none, the last one, or else the middle.
    for x, y in (
        (panel.pointer or ("", -1, -1))[1:],
        panel.memory.get("pixel", (-1, -1)),
        (width * 0.36, height * 0.3),
    ):
        if 0 <= x < width and 0 <= y < height and (point := _point(scene, (int(x), int(y)))):
            panel.memory["pixel"] = int(x), int(y)
            break
    if point is None:
        panel.text("Point at a sphere to see the terms of its colour.", dim=True)
        return
    for column in panel.columns(1.85, 1.25, 1.2):
        if column == 0:
            _terms(panel, point)
        elif column == 1:
            _diagram(point, state.lights)
        else:
            _attenuation(state, point)


def _terms(panel: Panel, point: LitPoint) -> None:
    def channels(colour: Array) -> str:
        return "  ".join(f"{value:.2f}" for value in colour)

    rows = [
        [f"Light {n}", channels(t.diffuse), channels(t.specular)]
        for n, t in enumerate(point.lights, 1)
    ]
    panel.table([f"Pixel {panel.memory['pixel']}", "k_d f E N·L", "k_s f E (R·L)^g"], rows)
    levels = " ".join(str(int(255 * min(max(value, 0), 1) + 0.5)) for value in point.colour)
    rows = [["Emission", channels(point.emission), ""], ["Ambient", channels(point.ambient), ""]]
    panel.table(["", "R, G, B", "bytes"], [*rows, ["Sum", channels(point.colour), levels]], lit=2)


def _hue(light: Light) -> tuple[float, float, float]:
    r, g, b = 0.25 + 0.75 * np.divide(light.intensity, max(*light.intensity, 1e-6))
    return r, g, b


def _diagram(point: LitPoint, lights: tuple[Light, ...]) -> None:
    """The plane through N and the viewer, with N upright. Each L keeps its true angle to N."""
    draw = imgui.get_window_draw_list()
    corner, room = imgui.get_cursor_screen_pos(), imgui.get_content_region_avail()
    reach = max(min(room.x / 2 - 22, room.y - 60), 10)
    foot = ImVec2(corner.x + room.x / 2, corner.y + (room.y + reach) / 2 - 12)
    across = unit(point.mirrored - (point.mirrored @ point.normal) * point.normal)

    names: list[ImVec2] = []

    def ink(colour: tuple[float, float, float], alpha: float = 1) -> int:
        return imgui.color_convert_float4_to_u32(ImVec4(*colour, alpha))

    def angle_of(vector: Array) -> float:
        return math.copysign(math.acos(np.clip(vector @ point.normal, -1, 1)), vector @ across)

    def at(angle: float, length: float) -> ImVec2:
        return foot + ImVec2(math.sin(angle), -math.cos(angle)) * (reach * length)

    def arrow(angle: float, name: str, colour: int) -> None:
        length = 1.0
        draw.add_line(foot, at(angle, length - 0.08), colour, 1.6)
        barbs = [at(angle + side, length - 0.13) for side in (0.055, -0.055)]
        draw.add_triangle_filled(at(angle, length), barbs[0], barbs[1], colour)
        # A name that would lie on another moves farther out.
        spot = at(angle, length + 10 / reach)
        while any(abs(spot.x - each.x) < 13 and abs(spot.y - each.y) < 12 for each in names):
            length += 4 / reach
            spot = at(angle, length + 10 / reach)
        names.append(spot)
        draw.add_text(spot - imgui.calc_text_size(name) * 0.5, colour, name)

    draw.add_rect_filled(foot - ImVec2(reach + 8, 0), foot + ImVec2(reach + 8, 5), ink(_GREY, 0.45))
    # How much a light from each direction would give: cos θ, and cos^g of the angle from R.
    mirrored = angle_of(point.mirrored)
    draw.add_circle(at(0, 0.4), 0.4 * reach, ink(_GREY, 0.6))
    off_axis = np.linspace(-1, 1, 81) ** 3 * np.pi / 2
    off_axis = off_axis[abs(mirrored + off_axis) <= np.pi / 2]
    lobe = [
        at(mirrored + each, 0.8 * max(math.cos(each), 0) ** point.shininess) for each in off_axis
    ]
    for first, second in pairwise(lobe):
        draw.add_triangle_filled(foot, first, second, ink(_BLUE, 0.25))
        draw.add_line(first, second, ink(_BLUE))
    arrow(0, "N", ink(_WHITE))
    arrow(-mirrored, "V", ink(_GREY))
    arrow(mirrored, "R", ink(_BLUE))
    for number, (light, term) in enumerate(zip(lights, point.lights, strict=False), 1):
        if term.to_light @ point.normal > 0:
            arrow(angle_of(term.to_light), f"L{number}", ink(_hue(light)))

    if point.lights:
        number, main = max(enumerate(point.lights, 1), key=lambda each: _brightness(each[1]))
        n_dot_l, r_dot_l = main.to_light @ point.normal, main.to_light @ point.mirrored
        words = f"N·L{number} {n_dot_l:.2f}   R·L{number} {r_dot_l:.2f}"
        draw.add_text(foot + ImVec2(-imgui.calc_text_size(words).x / 2, 12), ink(_GREY), words)


def _brightness(term: LightTerm) -> float:
    return float((term.diffuse + term.specular).sum())


def _attenuation(state: PhongScene, point: LitPoint) -> None:
    marks = [
        (n, light, t)
        for n, (light, t) in enumerate(zip(state.lights, point.lights, strict=False), 1)
        if math.isfinite(t.distance)
    ]
    farthest = 5 * math.ceil(max((term.distance for _, _, term in marks), default=1) * 1.1 / 5)
    c0, c1, c2 = state.lighting.attenuation

    def f(r: Array) -> Array:
        return 1 / np.maximum(c2 * r * r + c1 * r + c0, 1)

    if implot.begin_plot(
        "##attenuation", ImVec2(-1, -1), implot.Flags_.canvas_only | implot.Flags_.no_inputs
    ):
        implot.setup_axes("distance r", "f(r)")
        implot.setup_axes_limits(0, farthest, 0, 1.2, implot.Cond_.always)
        distances = np.linspace(0, farthest, 200)
        implot.plot_line(
            "f", distances, f(distances), implot.Spec(line_color=ImVec4(*_BLUE, 1), line_weight=2)
        )
        for rank, (number, light, term) in enumerate(sorted(marks, key=lambda m: m[2].distance)):
            r, colour = np.array([term.distance]), ImVec4(*_hue(light), 1)
            spec = implot.Spec(
                marker=implot.Marker_.circle,
                marker_size=4,
                marker_fill_color=colour,
                marker_line_color=colour,
            )
            implot.plot_scatter(f"##{number}", r, f(r), spec)
            implot.plot_text(str(number), r[0], f(r)[0], ImVec2(0, 13 if rank % 2 else -12))
        implot.end_plot()
