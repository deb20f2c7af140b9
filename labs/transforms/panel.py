"""The numbers: each matrix and the product, the GL calls, or one vertex's coordinates."""

import math
from functools import partial

import numpy as np
from imgui_bundle import ImVec2, imgui

from sandbox import Action, Array, InputError, Panel, put
from sandbox.viewing import linked_matrix

from .calls import camera_calls, program, shape_calls, step_calls
from .model import NUMBERS, Transforms, journey, swapped
from .steps import AMOUNTS
from .turn_numbers import euler_numbers, slerp_numbers

_STEP_WIDTH, _PRODUCT_WIDTH, _GAP = 152, 172, 6  # the least that their numbers need
_FITS = imgui.ChildFlags_.auto_resize_y
_SPACES = ("Object p", "World M·p", "Eye V·M·p", "Clip P·V·M·p", "Device ÷ w", "Window")


def draw(panel: Panel) -> None:
    if panel.state.subject != "steps":
        (slerp_numbers if panel.state.subject == "slerp" else euler_numbers)(panel)
        return
    if tab := panel.radio(NUMBERS, panel.state.numbers):
        panel.edit(panel.state.but(numbers=tab))
    [_matrices, _calls, _vertex][NUMBERS.index(panel.state.numbers)](panel)


def _amounts(state: Transforms) -> list[str]:
    return [f"steps.{index}.{AMOUNTS[step.kind]}" for index, step in enumerate(state.steps)]


def _step_under_way(state: Transforms) -> int | None:
    if not 0 < state.scrub.progress < 1:
        return None
    begun = math.ceil(state.scrub.progress * len(state.steps) - 1e-9)
    return len(state.steps) - begun if state.scrub.start == "right" else begun - 1


def _matrices(panel: Panel) -> None:
    state: Transforms = panel.state
    product = state.stages[-1]
    imgui.same_line(spacing=16)
    factors = "·".join(f"M_{place}" for place in range(1, len(state.steps) + 1)) or "I"
    if len(state.steps) > 3:
        factors = f"M_1·…·M_{len(state.steps)}"
    so_far = "" if state.scrub.progress == 1 else f", {state.scrub.progress:.0%} applied"
    imgui.set_cursor_pos_y(imgui.get_cursor_pos_y() + 3)
    determinant = f"{np.linalg.det(product) + 0.0:.3g}".replace("-", "−")
    panel.formula(f"M = {factors}{so_far}      det M = {determinant}")

    room = imgui.get_content_region_avail().x
    fitting = max(int((room - _PRODUCT_WIDTH) // (_STEP_WIDTH + _GAP)), 1)
    count = min(fitting, len(state.steps))
    spare = min(max((room - _PRODUCT_WIDTH - count * (_STEP_WIDTH + _GAP)) / (count + 1), 0), 40)
    imgui.begin_child("product", ImVec2(_PRODUCT_WIDTH + spare, 0), _FITS)
    linked_matrix(panel, "Product M", lambda now: now.stages[-1], _amounts(state))
    first = _first_shown(panel, len(state.steps) - count)
    imgui.end_child()
    for index in range(first, first + count):
        imgui.same_line(spacing=_GAP)
        size = ImVec2(_STEP_WIDTH + spare, 0)
        imgui.begin_child(f"step {index}", size, _FITS, imgui.WindowFlags_.no_scrollbar)
        _step(panel, index)
        imgui.end_child()


def _first_shown(panel: Panel, hidden: int) -> int:
    """The index of the first step in sight. If some do not fit, two buttons scroll the list."""
    first: int = panel.memory.get("first step", 0)
    if hidden:
        first -= imgui.button("← Steps")
        imgui.same_line()
        first += imgui.button("Steps →")
    panel.memory["first step"] = first = min(max(first, 0), hidden)
    return first


def _step(panel: Panel, index: int) -> None:
    state: Transforms = panel.state
    step, corner = state.steps[index], imgui.get_cursor_pos()
    shown = step.matrix.round(2)
    title = f"M_{index + 1}"  # without the kind, which may change during a drag
    if (edited := panel.matrix(title, shown, editable=True)) is not None:
        row, column = np.argwhere(edited != shown)[0]
        panel.edit(put(state, f"steps.{index}", step.with_entry(row, column, edited[row, column])))
    if index == _step_under_way(state):
        ink = imgui.get_color_u32(imgui.Col_.check_mark.value)
        low, high = imgui.get_item_rect_min(), imgui.get_item_rect_max()
        imgui.get_window_draw_list().add_rect(low + ImVec2(0, 21), high, ink, 3)
    imgui.set_cursor_pos(corner + ImVec2(24, 0))
    panel.text(step.kind, dim=True)
    if index + 1 < len(state.steps):
        imgui.set_cursor_pos(corner + ImVec2(imgui.get_window_width() - 52, 0))
        imgui.push_style_var(imgui.StyleVar_.frame_padding, ImVec2(5, 1))
        label = f"{index + 1} ⇄ {index + 2}"
        panel.button(Action(label, lambda now: swapped(now, index), "Swap this step and the next."))
        imgui.pop_style_var()


def _calls(panel: Panel) -> None:
    state: Transforms = panel.state
    imgui.same_line(spacing=16)
    if imgui.button("Copy"):
        imgui.set_clipboard_text(program(state))
    rows = [
        (index, call) for index, step in enumerate(state.steps) for call in step_calls(step)
    ] + [(-1, call) for call in shape_calls(state.shape)]
    under_way = _step_under_way(state)
    for column in panel.columns(1.1, 1):
        imgui.push_style_var(imgui.StyleVar_.item_spacing, ImVec2(6, 1))
        if column == 0:
            panel.text("The camera", dim=True)
            try:
                panel.text("\n".join(camera_calls(state)))
            except InputError as error:
                panel.text(str(error), dim=True)
        else:
            panel.text("The model: the last call acts first", dim=True)
            for index, call in rows:
                panel.text(call, dim=under_way not in (None, index))
        imgui.pop_style_var()


def _vertex(panel: Panel) -> None:
    places = journey(panel.state)
    imgui.same_line(spacing=16)
    imgui.align_text_to_frame_padding()
    panel.text(places.verdict(), dim=True)
    for column in panel.columns(0.25, *[1] * len(places)):
        space = column - 1
        if column == 0:
            _row_names(panel)
        elif places[space] is None:
            panel.text(f"{_SPACES[space]}: none", dim=True)
        else:  # the steps can move the vertex anywhere but in the object's own coordinates
            paths = _amounts(panel.state) if space else []
            linked_matrix(panel, _SPACES[space], partial(_coordinates, space), paths)


def _row_names(panel: Panel) -> None:
    for row, name in enumerate("xyzw"):
        imgui.set_cursor_pos(ImVec2(8, 24 + 21 * row))
        panel.text(name, dim=True)


def _coordinates(space: int, state: Transforms) -> Array:
    if (values := journey(state)[space]) is None:
        raise InputError("The vertex is in the plane of the eye.")
    return values[:, None]
