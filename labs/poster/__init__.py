"""A poster: pictures, shapes and text, each placed by a matrix in homogeneous coordinates."""

from pathlib import Path

from sandbox import IMAGE_SUFFIXES, Lab, View, load_image

from .desk import Desk, Sheet, picture_element
from .edits import key, mouse
from .model import PosterState, translation
from .presets import PRESETS


def views(state: PosterState, time: float) -> list[View]:
    alone = Sheet(state.but(selected=None, hovered=None, hold=None, first_row=0, scrolled=0))
    return [View("Poster", Desk(state), gesture=mouse, exported=alone)]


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
    controls=["poster.folder", "image.background", "poster.homothety"],
    idea="With a third coordinate of 1, moving, turning and scaling are all 3×3 matrices. Each "
    "element keeps one, and every edit multiplies it by another.",
    equation="(x′, y′, 1) = M (x, y, 1)\nhomothety: P′ = sP + (1 − s)C",
    read_first="homothety",
    things_to_try=[
        "Drag an element's centre, then a corner. Which entries of M light up for each?",
        "Change one entry off the diagonal. What kind of map is that?",
        "Apply a homothety with s = −1 twice. Then try 2 and 0.5.",
    ],
    mouse="Drag a thumbnail or a shape on to the poster. Drag an element to move it, or a "
    "corner to turn and scale it (Shift: scale only). Right-click removes it.",
)
