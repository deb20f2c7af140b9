"""The buttons that step, what has just happened, the edge table and the active edges."""

from typing import SupportsFloat

from imgui_bundle import imgui

from sandbox import Panel

from .algorithm import Step, corner_name
from .fast import comparison
from .stepping import STEPPER

_BUTTONS = list(STEPPER.actions())


def _shown(value: SupportsFloat) -> str:
    return f"{float(value):.2f}".replace("inf", "∞").replace("-", "−")


def _same_line_if_room(label: str) -> None:
    """For the next button, which otherwise starts a new row."""
    style = imgui.get_style()
    right = imgui.get_cursor_screen_pos().x + imgui.get_content_region_avail().x
    width = imgui.calc_text_size(label).x + 2 * style.frame_padding.x
    if imgui.get_item_rect_max().x + style.item_spacing.x + width <= right:
        imgui.same_line()


def draw(panel: Panel) -> None:
    steps, now = STEPPER.progress(panel.state)
    step = steps[now]
    for index, action in enumerate(_BUTTONS):
        if index:
            _same_line_if_room(action.label)
        panel.button(action)
    for column in panel.columns(1, 1):
        if column == 0 and step.kind in ("polygon", "clip"):
            rows = [[corner_name(i), *map(_shown, p)] for i, p in enumerate(step.outline)]
            panel.table(["Corner", "x", "y", "z"], rows)
        elif column == 0 and step.kind == "end":
            panel.text(comparison(panel.state.polygons, panel.state.scanline.grid))
        elif column == 0 and step.kind == "clear":
            panel.text("There is no edge table yet.", dim=True)
        elif column == 0:
            _edge_table(panel, step)
        else:
            _active_edges(panel, step)
            panel.text(f"Step {now} of {len(steps) - 1}. {_description(step)}")
            # Take all the room, or a longer table would move the buttons from under the pointer.
            imgui.dummy((0, max(imgui.get_content_region_avail().y, 0)))


def _edge_table(panel: Panel, step: Step) -> None:
    rows = [
        [
            edge.name,
            f"{edge.lines[0]} to {edge.lines[-1]}",
            *map(_shown, (edge.x, edge.z, edge.dx, edge.dz)),
        ]
        for edge in step.table
    ]
    panel.table(["Edge", "Lines", "x_0", "z_0", "Δx", "Δz"], rows)


def _active_edges(panel: Panel, step: Step) -> None:
    rows = [
        [f"{side} {edge.name}", *map(_shown, (edge.x, edge.z, edge.dx, edge.dz))]
        for edge, side in zip(step.active, ("Left", "Right"), strict=False)
    ]
    if rows:
        panel.table(["Active", "x", "z", "Δx", "Δz"], rows)


def _description(step: Step) -> str:
    number, corners = step.polygon + 1, len(step.outline)
    verdict = "so both buffers are written" if step.is_drawn else "so it is hidden"
    test = f"{_shown(step.z)} {'<' if step.is_drawn else '≥'} {_shown(step.held)}"
    along = f"Along the line, z changes by {_shown(step.dz)} a pixel."
    return {
        "clear": "The frame buffer holds the background, 0, and the Z-buffer holds ∞.",
        "polygon": f"Polygon {number} is next. It has {corners} corners.",
        "clip": f"Clip polygon {number} to the window's {step.side} edge: keep the corners inside, "
        f"and add one where an edge crosses. It now has {corners}.",
        "table": f"The edge table of polygon {number} has each edge's x and z on its first line, "
        "and what is added to them for each line after. An edge that crosses no line is left out.",
        "line": f"Line {step.y}: the active edges cross y = {step.y + 0.5}. {along}",
        "pixel": f"Pixel ({step.x}, {step.y}): z = {test}, {verdict}. {along}",
        "end": "Finished. Each pixel shows the nearest polygon over its centre.",
    }[step.kind]
