"""A poster: pictures, shapes and text, each placed by a matrix in homogeneous coordinates."""

from pathlib import Path

from sandbox import ASSETS, IMAGE_SUFFIXES, Lab, View, load_image

from .desk import Desk, Sheet, picture_element
from .edits import key, mouse
from .model import Element, Poster, PosterState, about, translation


def views(state: PosterState, time: float) -> list[View]:
    alone = Sheet(state.but(selected=None, hovered=None, hold=None, first_row=0, scrolled=0))
    return [View("Poster", Desk(state), gesture=mouse, exported=alone)]


def add_picture(state: PosterState, path: Path) -> PosterState:
    load_image(path)  # refuses what is no picture
    width, height = state.poster.size
    return state.with_added(picture_element(path).placed(translation(width / 2, height / 2)))


def _at(x: float, y: float, degrees: float = 0, **fields: object) -> Element:
    return Element().but(**fields).placed(translation(x, y) @ about((0, 0), 1, degrees))


def _photo(
    name: str, x: float, y: float, degrees: float, width: float, height: float
) -> list[Element]:
    border = _at(x, y, degrees, colour="#f5f1e6", size=(width + 16, height + 16))
    return [
        border,
        _at(x, y, degrees, kind="picture", source=ASSETS / "images" / name, size=(width, height)),
    ]


_EXHIBITION = (
    _at(690, 110, kind="circle", colour="#ed553b", size=(330, 330)),
    _at(120, 560, 28, colour="#20a39e", size=(330, 330)),
    *_photo("spheres.jpg", 235, 300, -7, 340, 255),
    *_photo("knot.jpg", 650, 290, 8, 180, 240),
    *_photo("marbles.jpg", 470, 410, 3, 190, 190),
    _at(300, 75, kind="text", words="Grafika na żywo", colour="#f5f1e6", size=(66, 66)),
    _at(590, 560, kind="text", words="Wystawa prac · Łódź", colour="#f2b134", size=(34, 34)),
)
# One element, under the powers of one matrix.
_SPIRAL = tuple(
    _at(660, 300, kind="picture", source=ASSETS / "images" / "shell.png", size=(256, 208)).then(
        about((390, 270), 0.9**n, 42 * n)
    )
    for n in range(24)
)

LAB = Lab(
    name="poster",
    title="Poster",
    topic="2D",
    order=50,
    state=PosterState,
    views=views,
    panel=f"{__name__}.panel",
    key=key,
    presets={
        "exhibition": PosterState(poster=Poster(elements=_EXHIBITION)),
        "spiral": PosterState(poster=Poster(elements=_SPIRAL)),
        "blank": PosterState(),
    },
    opens=dict.fromkeys(IMAGE_SUFFIXES, add_picture),
    controls=["poster.folder", "image.background", "poster.homothety"],
    idea="With a third coordinate of 1, moving, turning and scaling are all 3×3 matrices. Each "
    "element keeps one, and every edit multiplies it by another.",
    equation="(x′, y′, 1) = M (x, y, 1)\nhomothety: P′ = sP + (1 − s)C",
    things_to_try=[
        "Drag an element's centre, then a corner. Which entries of M light up for each?",
        "Change one entry off the diagonal. What kind of map is that?",
        "Apply a homothety with s = −1 twice. Then try 2 and 0.5.",
    ],
    mouse="Drag a thumbnail or a shape on to the poster. Drag an element to move it, or a "
    "corner to turn and scale it (Shift: scale only). Right-click removes it.",
)
