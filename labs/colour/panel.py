"""The strip under the views: the numbers of the subject, or the steps of dithering."""

import numpy as np
from imgui_bundle import imgui

from sandbox import Panel

from . import blending, compositing, gamut
from .common import shown
from .dither import bayer
from .observer import spectrum_to_xyz
from .patch import STEPPER
from .spaces import chromaticity


def draw(panel: Panel) -> None:
    state = panel.state
    if state.subject == "gamut":
        _gamut(panel)
    elif state.subject == "dithering":
        _dithering(panel)
    elif state.subject == "blending":
        job = state.blending
        table = blending.mixtures(job.first, job.second, job.share)
        panel.table(table.header, table.rows)
    elif frame := panel.frames.get("One pixel"):
        panel.table(["At the probe", *compositing.COLUMNS], frame.facts["rows"], lit=2)
    else:
        panel.text("The One pixel view brings the numbers at the probe.", dim=True)


def _gamut(panel: Panel) -> None:
    matrix = gamut.matrix_of(panel.state.gamut.space)
    xyz = spectrum_to_xyz(gamut.power_of(panel.state.gamut.peaks))
    channels = np.linalg.solve(matrix, xyz)
    lacking = [name for name, c in zip(("red", "green", "blue"), channels, strict=True) if c < 0]
    for column in panel.columns(2, 3):
        if column == 0:
            panel.matrix("From linear R, G, B to X, Y, Z", matrix)
            continue
        rows = [["X, Y, Z", shown(xyz)], ["x, y", shown(chromaticity(xyz))]]
        panel.table(["The light", ""], [*rows, ["R, G, B", shown(channels)]])
        verdict = f"It is outside the gamut: it needs less than no {' and '.join(lacking)}."
        panel.text(verdict if lacking else "The three primaries can match it.")


def _dithering(panel: Panel) -> None:
    job = panel.state.dithering
    for column in panel.columns(5, 2):
        if column == 0:
            for index, action in enumerate(STEPPER.actions()):
                if index:
                    imgui.same_line()
                panel.button(action)
            facts = panel.frames["Patch"].facts if "Patch" in panel.frames else {}
            panel.text(facts.get("words", "The Patch view shows each step."))
        elif job.method == "bayer" and job.matrix < 3:
            panel.matrix("M", bayer(job.matrix))
        elif job.method == "floyd-steinberg":
            panel.table(["", "Shares", " "], [["", "here", "7/16"], ["3/16", "5/16", "1/16"]])
