"""The selected element's matrix, and the buttons that change it."""

from functools import partial

from imgui_bundle import imgui

from sandbox import Action, Panel

from . import edits

ROWS = [
    [
        Action(way.capitalize(), partial(edits.nudge, way=way), "By one unit of the poster.")
        for way in edits.NUDGES
    ],
    [
        Action(f"Turn {way}", partial(edits.turn, degrees=sign * edits.SMALL_ANGLE), "By 1°.")
        for way, sign in (("left", -1), ("right", 1))
    ],
    [
        Action("To front", partial(edits.restack, to_front=True)),
        Action("To back", partial(edits.restack, to_front=False)),
    ],
    [
        Action("Homothety", edits.homothety, "Scale it by s about C."),
        Action("Delete", edits.remove),
    ],
]


def draw(panel: Panel) -> None:
    state = panel.state
    if len(state.poster.elements) == 1:  # its matrix shows even before it is clicked
        state = state.but(selected=0)
    element = state.selection()
    for column in panel.columns(1, 1):
        if column == 0:
            imgui.begin_disabled(not panel.state.selection())
            for row in ROWS:
                for action in row:
                    panel.button(action)
                    imgui.same_line()
                imgui.new_line()
            imgui.end_disabled()
            panel.file_buttons()
        elif not element:
            panel.text("Select an element to see its matrix.", dim=True)
        else:
            if (edited := panel.matrix("M", element.array, editable=True)) is not None:
                panel.edit(state.with_selection(element.placed(edited)))
            panel.text("The last row stays 0, 0, 1: the map is affine.", dim=True)
