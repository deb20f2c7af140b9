"""The terms at the pointer, the angles there, and the plot of f(r).

Tracing a ray and laying out a diagram are slow beside a frame, so their results are kept in the
panel's memory until the pointer or the state changes.
"""

from collections.abc import Callable
from functools import cached_property
from operator import methodcaller

import numpy as np
from imgui_bundle import ImVec2, ImVec4, imgui
from numpy.typing import ArrayLike

from sandbox import Array, Panel, unit
from sandbox.draw import Dots, Drawing, Ink, Line, Text

from .diagrams import angles, attenuation
from .highlights import microfacet_factors
from .model import DIAGRAM_TITLES, MODEL_TITLES, PhongScene, shown_scene, with_model
from .probe import Probe, fixed_probe, probe_at

_GAP = 12


def _channels(colour: Array) -> str:
    return " ".join(f"{value:.2f}" if value < 10 else f"{value:.3g}" for value in colour)


class _Reading:
    """What the panel shows about one point."""

    def __init__(self, probe: Probe) -> None:
        point = probe.point
        self.probe = probe
        self.lights = [[name, *map(_channels, terms)] for name, *terms in probe.light_rows()]
        self.totals = [_channels(each) for each in (point.emission, point.ambient, point.colour)]
        self.factors = ""
        if point.model == "pbr" and point.lights:
            to_light = point.lights[probe.strongest_first()[0]].to_light
            colour, vectors = point.k_d, (point.normal, point.to_viewer, to_light)
            d, g, f = microfacet_factors(point.roughness, point.metalness, colour, *vectors)
            self.factors = f":  D {d:.3g},  G {g:.2f},  F {f:.2f}"

    @cached_property
    def angles(self) -> "_Painter":
        return _Painter(angles(self.probe))

    @cached_property
    def attenuation(self) -> "_Painter":
        return _Painter(attenuation(self.probe))


def _reading(panel: Panel) -> _Reading | None:
    """For the point under the pointer; where there is none, the last one, or else the fixed one."""
    state: PhongScene = panel.state
    memory, pointer = panel.memory, panel.pointer
    last: _Reading | None = memory.get("reading")
    old_state, old_place, old_model = memory.get("inputs", (None, None, None))
    place, model = None, old_model if state.phong.topic == "models" else None
    if pointer and pointer[0] not in DIAGRAM_TITLES:
        place = int(pointer[1]), int(pointer[2])
        model = next((key for key, title in MODEL_TITLES.items() if title == pointer[0]), None)
    is_same_state = (state is old_state or state == old_state) and model == old_model
    if is_same_state and place == old_place:
        return last
    if last and imgui.is_any_mouse_down() and (is_same_state or state.camera != old_state.camera):
        return last  # an orbit needs the whole frame; the release brings this up to date

    scene, size = shown_scene(with_model(state, model) if model else state), state.image.size
    probe = probe_at(scene, size, place) if place else None
    if probe or not is_same_state:
        if not probe and last:
            probe = probe_at(scene, size, last.probe.pixel)
        probe = probe or fixed_probe(scene, size)
        memory["reading"] = _Reading(probe) if probe else None
        memory["pixel"] = probe.pixel if probe else None
    memory["inputs"] = state, place, model
    reading: _Reading | None = memory["reading"]
    return reading


def draw(panel: Panel) -> None:
    if not (reading := _reading(panel)):
        panel.text("Point at a sphere to see the terms of its colour.", dim=True)
        return
    room = imgui.get_content_region_avail().x
    table_width = min(imgui.calc_text_size("0.00 0.00 0.00").x * 3 + 40, 0.6 * room)
    for column in panel.columns(table_width, max(room - table_width - _GAP, 1)):
        if column == 0:
            # The headers name the tables, so they must not change: ImGui would size them afresh.
            panel.table(["R G B", "Diffuse", "Specular"], reading.lights)
            panel.table(["Emission", "Ambient", "Sum I"], [reading.totals], lit=0)
            panel.text(f"At pixel {reading.probe.pixel}{reading.factors}", dim=True)
        else:
            _diagrams(reading, panel.state.phong.topic == "attenuation")


def _diagrams(reading: _Reading, is_about_attenuation: bool) -> None:
    """The one that the text is about, and the other too if there is room."""
    corner, room = imgui.get_cursor_screen_pos(), imgui.get_content_region_avail()
    first = reading.attenuation if is_about_attenuation else reading.angles
    width, height = first.size
    scale = max(min(room.x / width, room.y / height, imgui.get_font_size() / 13), 0.01)
    first.paint(corner.x, corner.y, scale)
    if room.x >= 570 * scale + _GAP:
        second = reading.angles if is_about_attenuation else reading.attenuation
        second.paint(corner.x + width * scale + _GAP, corner.y, scale)


def _packed(ink: Ink) -> int:
    channels = [c / 255 for c in bytes.fromhex(ink[1:])] if isinstance(ink, str) else ink
    return imgui.color_convert_float4_to_u32(ImVec4(*(*channels, 1)[:4]))


class _Painter:
    """Paints a drawing's lines, dots and text with ImGui, by a list of calls that it keeps."""

    def __init__(self, drawing: Drawing) -> None:
        self.size, self._drawing = drawing.size, drawing
        self._placing: tuple[float, float, float] | None = None
        self._calls: list[Callable[[imgui.ImDrawList], None]] = []

    def paint(self, left: float, top: float, scale: float) -> None:
        if self._placing != (left, top, scale):
            self._placing = left, top, scale
            self._calls = self._calls_for(np.array([left, top]), scale)
        draw_list = imgui.get_window_draw_list()
        for call in self._calls:
            call(draw_list)

    def _calls_for(self, corner: Array, scale: float) -> list[Callable[[imgui.ImDrawList], None]]:
        calls: list[Callable[[imgui.ImDrawList], None]] = []

        def add(method: str, *arguments: object, **options: object) -> None:
            calls.append(methodcaller(method, *arguments, **options))

        def placed(points: ArrayLike) -> list[ImVec2]:
            flat = corner + scale * np.asarray(points, float).reshape(-1, 2)
            return [ImVec2(x, y) for x, y in flat.tolist()]

        add("add_rect_filled", *placed([(0, 0), self.size]), _packed(self._drawing.background), 4)
        for shape in self._drawing.shapes:
            if isinstance(shape, Text):
                size = 1.15 * shape.size * scale  # ImGui measures a font by its line, not its em
                extent = imgui.calc_text_size(shape.text) * (size / imgui.get_font_size())
                at = placed(shape.at)[0] - extent * ImVec2(*shape.anchor)
                add("add_text", imgui.get_font(), size, at, _packed(shape.ink), shape.text)
            elif isinstance(shape, Dots):
                for centre in placed(shape.array()):
                    add("add_circle_filled", centre, shape.radius * scale, _packed(shape.ink))
            elif isinstance(shape, Line) and shape.pen:
                points, ink = placed(shape.array()), _packed(shape.pen.ink)
                if shape.fill:
                    add("add_concave_poly_filled", points, _packed(shape.fill))
                add("add_polyline", points, ink, thickness=shape.pen.width * scale, flags=0)
                if shape.arrow:
                    add("add_triangle_filled", *placed(_arrowhead(shape.array())), ink)
        return calls


def _arrowhead(points: Array) -> Array:
    along = unit(points[-1] - points[-2])
    across = np.array([-along[1], along[0]])
    return points[-1] + np.array([2 * along, 3.5 * across - 7 * along, -3.5 * across - 7 * along])
