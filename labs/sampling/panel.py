"""The strip under the views: the steps and their narration, or the kernel."""

import numpy as np
from imgui_bundle import imgui

from sandbox import Action, Panel, put

from .convolution import divisor
from .kernels import LARGEST_SIDE, kernel_text, read_kernel
from .model import STEPPED, Sampling
from .narration import narration, with_formulas_whole
from .stepping import stepper


def draw(panel: Panel) -> None:
    if panel.state.subject in STEPPED:
        _steps(panel)
    else:
        _kernel(panel)


def _steps(panel: Panel) -> None:
    told = narration(panel.state)
    for column in panel.columns(3, 2):
        if column == 0:
            for index, action in enumerate(stepper(panel.state).actions()):
                if index:
                    imgui.same_line()
                panel.button(action)
            panel.text(with_formulas_whole(told.words))
            if panel.state.subject != "triangle":
                # Take all the room, or the growing table would move the buttons at each step.
                imgui.dummy((0, max(imgui.get_content_region_avail().y, 0)))
        elif told.header:
            panel.table(told.header, told.rows, told.lit)


def _resized(state: Sampling, by: int) -> Sampling:
    """With a ring of zeros more, or without its outer ring."""
    weights = read_kernel(state.convolution.kernel.weights)
    weights = np.pad(weights, 1) if by > 0 else weights[1:-1, 1:-1]
    return put(state, "convolution.kernel.weights", kernel_text(weights))


def _kernel(panel: Panel) -> None:
    kernel = panel.state.convolution.kernel
    weights = read_kernel(kernel.weights)
    for column in panel.columns(3, 2):
        if column == 0:
            if (edited := panel.matrix("k(i, j)", weights, editable=True)) is not None:
                panel.edit(put(panel.state, "convolution.kernel.weights", kernel_text(edited)))
            continue
        total = f"The weights add up to {weights.sum():.4g}".replace("-", "−")
        panel.text(f"{total}, and are divided by that." if divisor(kernel) != 1 else f"{total}.")
        panel.text("Drag a weight, or double-click it to type.", dim=True)
        if len(weights) < LARGEST_SIDE:
            panel.button(Action("Larger", lambda state: _resized(state, 1), "Add a ring of zeros."))
            imgui.same_line()
        if len(weights) > 1:
            panel.button(
                Action("Smaller", lambda state: _resized(state, -1), "Drop the outer ring.")
            )
