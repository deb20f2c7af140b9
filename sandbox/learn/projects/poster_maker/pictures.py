"""What each matrix does, and the poster's window with its tray of things to add."""

import math
from functools import cache
from itertools import product
from typing import Any

from sandbox.learn.programs.game import Event, Game
from sandbox.learn.projects.kit import CORAL, GOLD, INKS, MINT, file_lines, photo
from sandbox.learn.projects.poster_maker import reference
from sandbox.learn.projects.poster_maker.reference import placement
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import (
    BRIGHT,
    DIM,
    Bitmap,
    Circle,
    Dots,
    Group,
    Line,
    Pen,
    Shape,
    Text,
    rectangle,
)
from sandbox.render.core.pictures import as_rgba

_SQUARE = (-1, -1), (1, -1), (1, 1), (-1, 1)
_LETTER = [(x / 5, y / 5) for x, y in (
    (-3, -5), (4, -5), (4, -3), (-1, -3), (-1, -1), (2, -1), (2, 1), (-1, 1), (-1, 5), (-3, 5)
)]  # fmt: skip
_THINGS = "island", "marbles", "towers", "square", "circle", "title"
_TRAY = 64  # its width
_POSTER = [
    ("circle", placement(350, 150, 0, 105)),
    ("square", placement(175, 345, 20, 70)),
    ("island", placement(200, 165, -8, 100)),
    ("marbles", placement(355, 310, 10, 85)),
    ("title", placement(190, 385, -8, 80)),
]


@cache
def _look(name: str) -> tuple[Shape, ...]:
    """A thing on the square from −100 to 100."""
    if name == "square":
        return (rectangle(-100, -100, 200, 200, fill=CORAL),)
    if name == "circle":
        return (Dots((0, 0), 100, GOLD),)
    if name == "title":
        return tuple(
            Text(it, (0, y), 62, BRIGHT, bold=True) for it, y in (("OPEN", -32), ("DAY", 32))
        )
    pixels = as_rgba(photo(f"{name}.jpg", (256, 256)))
    return rectangle(-100, -100, 200, 200, fill=BRIGHT), Bitmap(pixels, (-94, -94, 188, 188))


def _shown(elements: Any) -> list[Shape]:
    return [
        Group(_look(name), ((a / 100, b / 100, x), (c / 100, d / 100, y)))
        for name, ((a, b, x), (c, d, y), _) in elements
    ]


def _letter(matrix: Any, ink: str, apply: Any = reference.apply) -> Shape:
    return Line([tuple(apply(matrix, at)) for at in _LETTER], Pen(ink, 2), f"{ink}70", closed=True)


def letters(apply: Any, size: Size) -> list[Shape]:
    matrices = (
        placement(100, 110, 0, 70),
        placement(340, 120, 50, 90),
        [[-60, 0, 90], [0, 60, 350], [0, 0, 1]],
        [[50, -45, 250], [0, 80, 340], [0, 0, 1]],
        [[40, 0, 410], [0, -110, 345], [0, 0, 1]],
    )
    return [_letter(matrix, ink, apply) for matrix, ink in zip(matrices, INKS, strict=True)]


def spiral(multiply: Any, size: Size) -> list[Shape]:
    matrices = [placement(110, 330, -10, 70)]
    for _ in range(24):
        matrices.append(multiply(matrices[-1], placement(0.5, -2.1, 42, 0.9)))
    return [_letter(matrix, INKS[i % 5]) for i, matrix in enumerate(matrices)]


def fan(placement: Any, size: Size) -> list[Shape]:
    matrices = [placement(90 + 48 * i, 370 - 36 * i, 12 * i - 36, 40 + 6 * i) for i in range(7)]
    return _shown((_THINGS[i % 3], matrix) for i, matrix in enumerate(matrices))


def undone(inverse: Any, size: Size) -> list[Shape]:
    """Above, three matrices at work. Below, each is followed by its inverse."""
    shapes: list[Shape] = []
    for i, (a, b, c, d) in enumerate([(40, -40, 40, 40), (50, -30, 0, 60), (-30, 0, 20, 70)]):
        matrix, x = [[a, b, 90 + 150 * i], [c, d, 130], [0, 0, 1]], 90 + 150 * i
        back = reference.multiply(placement(x, 360, 0, 60), inverse(matrix))
        shapes += [_letter(matrix, INKS[i]), _letter(reference.multiply(back, matrix), INKS[i])]
        shapes.append(Line([(x, 225), (x, 275)], Pen(DIM, 2), arrow=True))
    return shapes


def hits(element_at: Any, size: Size) -> list[Shape]:
    found = [(at, element_at(_POSTER, at)) for at in product(range(6, 480, 12), repeat=2)]
    dots = [Dots([at for at, it in found if it == i], 4, ink) for i, ink in enumerate(INKS)]
    return [*dots, *(_frame(matrix, reference.apply)[0] for _, matrix in _POSTER)]


def _frame(matrix: Any, apply: Any) -> list[Shape]:
    corners = [tuple(apply(matrix, at)) for at in _SQUARE]
    knobs = [Circle(at, 5, Pen(BRIGHT), MINT) for at in corners]
    return [Line(corners, Pen(BRIGHT, 1.2, (5, 4)), closed=True), *knobs]


def turns(drag_corner: Any, size: Size) -> list[Shape]:
    ends = [reference.apply(placement(240, 240, -13 * i, 160 * 0.84**i), (1, 1)) for i in range(8)]
    start = placement(240, 240, 0, 160)
    photos = [("island", drag_corner(start, ends[0], end)) for end in ends]
    return [*_shown(photos), Line(ends, Pen(MINT, 3), arrow=True)]


def saved(poster_text: Any, size: Size) -> list[Shape]:
    rounded = [(name, [[round(it) for it in row] for row in matrix]) for name, matrix in _POSTER]
    return file_lines(poster_text(rounded))


def loaded(read_poster: Any, size: Size) -> list[Shape]:
    return _shown(read_poster(reference.poster_text(_POSTER)))


def _poster() -> dict[str, Any]:
    return {"elements": list(_POSTER), "chosen": None, "last": (0, 0), "by_corner": False}


def _window(poster: dict[str, Any], apply: Any) -> list[Shape]:
    elements, chosen = poster["elements"], poster["chosen"]
    tray = [(name, placement(32, 40 + 80 * i, 0, 25)) for i, name in enumerate(_THINGS)]
    return [
        rectangle(0, 0, 480, 480, fill="#23305e"),
        *_shown(elements),
        *([] if chosen is None else _frame(elements[chosen][1], apply)),
        rectangle(0, 0, _TRAY, 480, fill="#1d212a"),
        *_shown(tray),
    ]


def session(on_input: Any, size: Size) -> list[Shape]:
    """A photo is moved, turned by keys, and brought to the top."""
    poster = _poster()
    events = [Event("press", x=200, y=165, button="left"), Event("drag", x=215, y=180)]
    for event in [*events, *(Event("key", key=key) for key in "qqt")]:
        on_input(poster, event)
    return _window(poster, reference.apply)


def _update(code: Any, poster: dict[str, Any], event: Event) -> dict[str, Any]:
    elements, point = poster["elements"], (event.x, event.y)
    if event.key == "s":
        return poster | {"file": code.poster_text(elements)}
    if event.key == "l":
        return poster | {"elements": list(code.read_poster(poster["file"])), "chosen": None}
    if event.kind == "press":
        chosen = poster["chosen"]
        corners = [] if chosen is None else [code.apply(elements[chosen][1], it) for it in _SQUARE]
        poster["by_corner"] = event.x > _TRAY and any(math.dist(it, point) < 12 for it in corners)
        if poster["by_corner"]:
            return poster | {"last": point}
        if event.x <= _TRAY:
            name = _THINGS[min(max(int(event.y // 80), 0), len(_THINGS) - 1)]
            elements.append((name, code.placement(*point, 0, 50)))
    if event.kind in ("press", "drag", "key"):
        code.on_input(poster, event)
    elif event.kind == "release" and event.x <= _TRAY and poster["chosen"] is not None:
        code.on_input(poster, event._replace(kind="press", button="right"))  # back in the tray
    return poster


GAME = Game(
    start=_poster() | {"file": reference.poster_text(_POSTER)},
    update=_update,
    draw=lambda code, poster, time: _window(poster, code.apply),
    is_still=True,
    keys=(*reference.ARROWS, *"qetbsl"),
    mouse="Drag things from the tray, or by a green corner. Right-click deletes. "
    "Keys: arrows, Q and E turn, T top, B bottom, S save, L load.",
)
