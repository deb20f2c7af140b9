"""The numbers: the calls that traverse the tree, and the matrix stack or the tree itself."""

from imgui_bundle import ImVec2, ImVec4, imgui

from sandbox import Action, Array, Panel
from sandbox.viewing import linked_matrix

from .model import Hierarchy
from .traversal import START, Level, after_call, calls_made, moment_shown, moments_of, stepped
from .tree import layout, progress_of

_NODE = ImVec2(104, 21)


def draw(panel: Panel) -> None:
    for column in panel.columns(1, 1.85):
        if column == 0:
            _calls(panel)
            continue
        tab = panel.memory.get("tab", "stack")
        panel.memory["tab"] = tab = panel.radio(["stack", "tree"], tab) or tab
        (_stack if tab == "stack" else _tree)(panel)


def _ink(style: imgui.Col_) -> int:
    return imgui.get_color_u32(style.value)


def _tree(panel: Panel) -> None:
    state: Hierarchy = panel.state
    draw, corner = imgui.get_window_draw_list(), imgui.get_cursor_screen_pos()
    room, (drawn, current) = imgui.get_content_region_avail(), progress_of(state)
    node = ImVec2(min(_NODE.x, max(room.x / 3 - 8, 1)), _NODE.y)
    centres = {
        p: corner + ImVec2(x * room.x, y * room.y) for p, (x, y) in layout(state.root()).items()
    }
    dim = _ink(imgui.Col_.text_disabled)
    for part, centre in centres.items():
        for child in part.children:
            end, bend = centres[child], (centre.x + centres[child].x) / 2
            draw.add_line(centre, (bend, centre.y), dim)
            draw.add_line((bend, centre.y), (bend, end.y), dim)
            draw.add_line((bend, end.y), end, dim)
        imgui.set_cursor_screen_pos(centre - node * 0.5)
        fill = imgui.Col_.header if part is current else imgui.Col_.frame_bg
        imgui.push_style_color(imgui.Col_.button.value, _ink(fill))
        imgui.push_style_color(
            imgui.Col_.text.value,
            imgui.color_convert_float4_to_u32(ImVec4(*part.tint, 1)) if part in drawn else dim,
        )
        imgui.push_style_var(imgui.StyleVar_.frame_padding, ImVec2(0, 0))
        if imgui.button(part.title, node):
            panel.edit(state.but(selected=part.name))
        imgui.pop_style_var()
        imgui.pop_style_color(2)


def _calls(panel: Panel) -> None:
    panel.button(Action("Back", lambda state: stepped(state, -1), "Undo one call (↑)."))
    imgui.same_line()
    panel.button(Action("Step", lambda state: stepped(state, 1), "Make the next call (↓)."))
    state: Hierarchy = panel.state
    moments, made, shown = moments_of(state), calls_made(state), moment_shown(state)
    imgui.same_line()
    panel.text(f"{made} of {len(moments)}", dim=True)

    imgui.begin_child("calls")
    imgui.push_style_var(imgui.StyleVar_.item_spacing, ImVec2(6, 2))
    line, height = imgui.get_text_line_height_with_spacing(), imgui.get_window_height()
    for count, moment in enumerate(moments, 1):
        indent = "  " * (len(moment.stack) - 1 - (moment.verb == "push"))
        ink = _ink(imgui.Col_.text if count <= made else imgui.Col_.text_disabled)
        imgui.push_style_color(imgui.Col_.text.value, ink)
        if imgui.selectable(f"{indent}{moment.code}###{count}", moment is shown)[0]:
            panel.edit(after_call(state, count))
        imgui.pop_style_color()
        if moment is shown and panel.memory.get("followed") != (state.subject, count):
            panel.memory["followed"] = state.subject, count
            imgui.set_scroll_y(line * max(count - 1 - height // line // 2, 0))
    imgui.dummy(ImVec2(0, height % line))  # so that the last page starts with a whole line too
    imgui.pop_style_var()
    imgui.end_child()


def _stack(panel: Panel) -> None:
    """Every level, from the bottom on the left to the top on the right."""
    *saved, top = _stack_of(panel.state)
    imgui.same_line(spacing=16)
    panel.text("The top of the stack is on the right.", dim=True)
    for depth, level in enumerate(saved, 1):
        imgui.begin_group()
        panel.text("Saved", dim=True)
        _numbers(f"level {depth}", level.matrix)
        panel.text(f"{depth}: {level.name}")
        imgui.end_group()
        imgui.same_line(spacing=14)
    joints = [panel.state.path_of(part) for part in panel.state.root().family()]
    imgui.begin_group()
    linked_matrix(
        panel, "On top: the current matrix", lambda now: _stack_of(now)[-1].matrix, joints
    )
    panel.text(f"{len(saved) + 1}: {top.name}")
    imgui.end_group()


def _numbers(name: str, matrix: Array) -> None:
    """A read-only matrix that is no wider than its numbers, so that the whole stack fits."""
    flags = imgui.TableFlags_.sizing_fixed_fit | imgui.TableFlags_.no_host_extend_x
    imgui.push_style_var(imgui.StyleVar_.cell_padding, ImVec2(4, 2.75))
    if imgui.begin_table(name, 4, flags | imgui.TableFlags_.borders_outer_v):
        for value in (matrix.round(3) + 0.0).flat:
            imgui.table_next_column()
            words = f"{value:g}".replace("-", "−")
            spare = imgui.get_content_region_avail().x - imgui.calc_text_size(words).x
            imgui.set_cursor_pos_x(imgui.get_cursor_pos_x() + max(spare // 2, 0))
            (imgui.text if value else imgui.text_disabled)(words)
        imgui.end_table()
    imgui.pop_style_var()


def _stack_of(state: Hierarchy) -> tuple[Level, ...]:
    moment = moment_shown(state)
    return moment.stack if moment else START
