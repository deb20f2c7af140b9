"""The views of the three subjects that look through a real lens."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sandbox import Array, Handle, Picture, Pointer, Size, View, put
from sandbox.draw import (
    BRIGHT,
    DIM,
    PAPER,
    WARM,
    Circle,
    Dots,
    Drawing,
    Line,
    Pen,
    Shape,
    Text,
    rectangle,
    text_width,
)

from .diffraction import MAGNIFIED, specks
from .handles import steer
from .lens import Lens
from .model import Optics, Viewing
from .optics import FILM, FOCAL_LENGTH
from .photograph import Photograph
from .picture import marked, seen
from .section import focusing, reflecting, surface_near
from .sunlight import Sunlit

_SCALE = 12  # units of the sheet to a millimetre of film
_PRINT = FILM[0] * _SCALE, FILM[1] * _SCALE
_FRONT, _WIDE_OPEN = (280, 288), 120  # the sheet of the aperture, and its radius there at f/2


def real_lens_views(state: Viewing) -> list[View]:
    optics = state.optics
    photograph = Photograph(seen(state, state.pose.camera()).scene, optics.iris(), optics.film())
    note = f"Focused at {optics.focus:.3g} m, f/{optics.f_number:.3g}"
    return [_print(state, photograph, note), _diagram("Lens", *focusing(optics))]


def flare_views(state: Viewing) -> list[View]:
    optics = state.optics
    section, handles, landing = reflecting(optics)
    only = optics.mirrors() if optics.alone else None
    picture = replace(_sunlit(state), power=optics.power, is_coated=optics.coated, only=only)
    marks: list[Shape] = []
    if landing is not None:
        x, y = _on_print(np.multiply(optics.sun, landing / (math.hypot(*optics.sun) or 1)))
        words = "{} and {}".format(*sorted(optics.ghost))
        # The words keep clear of the sun's icon.
        left = x + (22 if math.dist((x, y), _on_print(optics.sun)) < 14 else 7)
        marks = [
            rectangle(x - 6, y - 8, left - x + text_width(words, 12) + 10, 16, fill=PAPER + "90"),
            Circle((x, y), 3, Pen(BRIGHT, 1)),
            Text(words, (left, y), 12, anchor=(0, 0.5)),
        ]
    note = "The ghosts lie on a line through the sun and the middle"
    return [
        _print(state, picture, note, marks, [_sun_handle(optics)]),
        replace(_diagram("Lens", section, handles), gesture=_choose_surface),
    ]


def glare_views(state: Viewing) -> list[View]:
    note = f"The star is drawn {MAGNIFIED} times its true size"
    return [
        _print(state, _sunlit(state), note, (), [_sun_handle(state.optics)]),
        _diagram("Aperture", *_aperture(state.optics)),
    ]


def _sunlit(state: Viewing) -> Sunlit:
    optics, scene = state.optics, seen(state, state.pose.camera()).scene
    return Sunlit(scene, optics.iris(), optics.sun, optics.dust, optics.star)


def _print(
    state: Viewing, picture: Picture, note: str, marks: Sequence[Shape] = (),
    handles: Sequence[Handle] = (),
) -> View:  # fmt: skip
    width = state.image.size[0]
    size: Size = width, max(width * FILM[1] // FILM[0], 1)
    view = marked("Picture", Drawing(marks, _PRINT, under=picture, note=note))
    return replace(view, size=size, gesture=_orbit, handles=handles, readout=_millimetres)


def _diagram(title: str, drawing: Drawing, handles: list[Handle]) -> View:
    return replace(marked(title, drawing), handles=handles, place=-1, is_diagram=True)


def _orbit(state: Viewing, pointer: Pointer) -> Viewing:
    """As with a plain lens that has the same field of view."""
    plain = Lens(call="lens", focal=FOCAL_LENGTH, aspect=FILM[0] / FILM[1])
    return state.but(pose=steer(state.but(lens=plain), pointer).pose)


def _choose_surface(state: Viewing, pointer: Pointer) -> Viewing:
    """A click takes the place of the older of the two."""
    number = surface_near(pointer.x, pointer.y) if pointer.is_click else None
    if number is None or number in state.optics.ghost:
        return state
    return put(state, "optics.ghost", (state.optics.ghost[1], number))


def _on_print(place: Sequence[float] | Array) -> tuple[float, float]:
    return _PRINT[0] / 2 + _SCALE * place[0], _PRINT[1] / 2 - _SCALE * place[1]


def _on_film(x: float, y: float) -> tuple[float, float]:
    return (x - _PRINT[0] / 2) / _SCALE, (_PRINT[1] / 2 - y) / _SCALE


def _millimetres(x: float, y: float) -> str:
    return "Film ({:.1f}, {:.1f}) mm".format(*_on_film(x, y))


def _sun_handle(optics: Optics) -> Handle:
    def move(state: Viewing, x: float, y: float) -> Viewing:
        half = np.divide(FILM, 2)
        return put(state, "optics.sun", np.clip(_on_film(x, y), -half, half).round(2))

    return Handle(_on_print(optics.sun), move, "Sun", WARM, "light")


def _aperture(optics: Optics) -> tuple[Drawing, list[Handle]]:
    """From behind, and larger than life when it is small: its radius goes as 1 / √N."""
    middle = complex(*_FRONT) / 2

    def move(state: Viewing, x: float, y: float) -> Viewing:
        arm = complex(x, y) - middle
        f_number = min(max(round(2 * (_WIDE_OPEN / max(abs(arm), 1)) ** 2, 1), 2), 22)
        turn = round(-math.degrees(np.angle(arm)), 1)
        return state.but(optics=state.optics.but(f_number=f_number, turn=turn))

    def spots(places: Array) -> Array:
        return np.column_stack([middle.real + places.real, middle.imag - places.imag])

    count, radius = optics.blades or 90, _WIDE_OPEN * math.sqrt(2 / optics.f_number)
    corners = radius * np.exp(
        1j * (math.radians(optics.turn) + np.arange(count) * math.tau / count)
    )
    centre, housing = (middle.real, middle.imag), _WIDE_OPEN + 12
    shapes: list[Shape] = [Circle(centre, housing, Pen(DIM, 2), "#262b34")]
    for corner, previous in zip(corners[: optics.blades or 0], np.roll(corners, 1), strict=False):
        # A blade's edge goes on past its corner, as far as the housing.
        along = (corner - previous) / abs(corner - previous)
        ahead = (corner / along).real
        end = corner + along * (math.sqrt(ahead**2 + housing**2 - radius**2) - ahead)
        shapes.append(Line(spots(np.array([corner, end])), Pen(DIM + "90", 1)))
    x, y = dust = specks(optics.dust)
    on_opening = (x + 1j * y)[optics.iris().reach(*dust) < 1]
    shapes += [
        Line(spots(corners), None, "#fff1d6", closed=True),
        Dots(spots(radius * on_opening), 0.018 * radius, PAPER),
    ]
    blades = optics.blades or 0
    note = f"{blades} blades, {blades * (1 + blades % 2)} spikes" if blades else "Rings, no spikes"
    corner = Handle(tuple(spots(corners)[0]), move, "Open and turn", WARM)
    return Drawing(shapes, _FRONT, note=f"{note}; not to scale"), [corner]
