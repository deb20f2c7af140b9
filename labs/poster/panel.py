"""The selected element's matrix, and the buttons that change it."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from imgui_bundle import imgui

from sandbox import Action, Panel

from . import edits
from .model import PosterState

ROWS = [
    [
        *(
            Action(way.capitalize(), partial(edits.nudge, way=way), "By one unit of the poster.")
            for way in edits.NUDGES
        ),
        *(
            Action(f"Turn {way}", partial(edits.turn, degrees=sign * edits.SMALL_ANGLE), "By 1°.")
            for way, sign in (("left", -1), ("right", 1))
        ),
    ],
    [
        Action("To front", partial(edits.restack, to_front=True)),
        Action("To back", partial(edits.restack, to_front=False)),
        Action("Homothety", edits.homothety, "Scale it by s about C."),
        Action("Delete", edits.remove),
    ],
]


def _run(action: Action, state: PosterState) -> Any:
    return action.run(state.with_only_selected())


def draw(panel: Panel) -> None:
    state = panel.state.with_only_selected()
    element = state.selection()
    for column in panel.columns(1, 1):
        if column == 0:
            imgui.begin_disabled(not element)
            for row in ROWS:
                for action in row:
                    panel.button(replace(action, run=partial(_run, action)))
                    imgui.same_line()
                imgui.new_line()
            imgui.end_disabled()
            panel.file_buttons()
        elif not element:  # as tall as with one, so that a click does not resize the poster
            imgui.begin_disabled()
            panel.matrix("M", np.eye(3), editable=True)
            imgui.end_disabled()
            panel.text("Select an element to see its matrix.", dim=True)
        else:
            shown = element.array.round(3)
            if (edited := panel.matrix("M", shown, editable=True)) is not None:
                matrix = np.where(edited == shown, element.array, edited)
                panel.edit(state.with_selection(element.placed(matrix)))
            panel.text("The last row stays 0, 0, 1: the map is affine.", dim=True)
