"""Posters to start from."""

from sandbox import ASSETS

from .model import Element, Poster, PosterState, about, translation


def _at(x: float, y: float, degrees: float = 0, **fields: object) -> Element:
    return Element().but(**fields).placed(translation(x, y) @ about((0, 0), 1, degrees))


def _photo(name: str, x: float, y: float, degrees: float, width: float, height: float) -> Element:
    source = ASSETS / "images" / name
    return _at(x, y, degrees, kind="picture", source=source, size=(width, height), border=8)


_EXHIBITION = (
    _at(690, 110, kind="circle", colour="#ed553b", size=(330, 330)),
    _at(120, 560, 28, colour="#20a39e", size=(330, 330)),
    _photo("spheres.jpg", 235, 300, -7, 340, 255),
    _photo("knot.jpg", 650, 290, 8, 180, 240),
    _photo("marbles.jpg", 470, 410, 3, 190, 190),
    _at(300, 75, kind="text", words="Grafika na żywo", colour="#f5f1e6", size=(66, 66)),
    _at(590, 560, kind="text", words="Wystawa prac · Łódź", colour="#f2b134", size=(34, 34)),
)
# Copy n is the same element, with the same turn and scaling applied n times.
_SPIRAL = tuple(
    _at(660, 300, kind="picture", source=ASSETS / "images" / "shell.png", size=(256, 208)).then(
        about((390, 270), 0.9**n, 42 * n)
    )
    for n in range(24)
)

PRESETS = {
    "exhibition": PosterState(poster=Poster(elements=_EXHIBITION)),
    "spiral": PosterState(poster=Poster(elements=_SPIRAL)),
    "blank": PosterState(),
}
