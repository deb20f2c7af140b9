"""A poster: pictures, shapes and text, each placed by a matrix in homogeneous coordinates."""

from functools import partial
from pathlib import Path

from sandbox import IMAGE_SUFFIXES, Lab, View, load_image

from .desk import Desk, Sheet, picture_element, readout
from .edits import key, mouse
from .model import PosterState, translation
from .presets import PRESETS


def views(state: PosterState, time: float) -> list[View]:
    alone = Sheet(PosterState(image=state.image, poster=state.poster))
    place = partial(readout, state)
    return [View("Poster", Desk(state), gesture=mouse, exported=alone, bare=alone, readout=place)]


def controls(state: PosterState) -> list[str]:
    homothety = ["poster.homothety.factor", "poster.homothety.centre"]
    if not (element := state.selection()):
        return [*homothety, "poster.folder", "image.background"]
    names = {"picture": ["source", "border"], "text": ["words", "colour"]}.get(
        element.kind, ["colour"]
    )
    return [*homothety, *(f"poster.elements.{state.selected}.{name}" for name in [*names, "size"])]


def mouse_help(state: PosterState) -> str:
    if state.split_text():
        return "Type to edit. The arrow keys move the caret, Ctrl+A selects all, and Enter ends."
    return (
        "Drag a thumbnail or a shape on to the poster. Drag an element to move it, or a corner to "
        "turn and scale it (Shift: scale only). Right-click removes it. "
        "Click a selected text to edit it."
    )


def add_picture(state: PosterState, path: Path) -> PosterState:
    load_image(path)  # refuses what is no picture
    width, height = state.poster.size
    return state.with_added(picture_element(path).placed(translation(width / 2, height / 2)))


LAB = Lab(
    name="poster",
    title="Poster",
    topic="2D",
    order=50,
    state=PosterState,
    views=views,
    panel=f"{__name__}.panel",
    key=key,
    presets=PRESETS,
    opens=dict.fromkeys(IMAGE_SUFFIXES, add_picture),
    controls=controls,
    idea="With a third coordinate of 1, moving, turning and scaling are all 3×3 matrices. Each "
    "element keeps one, and every edit multiplies it by another.",
    equation=r"\matrix{x′ \\ y′ \\ 1} = M \matrix{x \\ y \\ 1}" + "\nhomothety: P′ = sP + (1 − s)C",
    read_first="homothety",
    things_to_try=[
        "Drag an element's centre, then a corner. Which entries of M light up for each?",
        "Select an element, and drag the middle entry of M's top row. What kind of map is that?",
        "Select an element, set s to −1, and press Homothety twice. Where does it end up?",
    ],
    mouse=mouse_help,
)
