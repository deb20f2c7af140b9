"""The lab's state."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from sandbox import (
    XYZ,
    Array,
    Camera,
    Image,
    Params,
    Render,
    State,
    choice,
    group,
    integer,
    number,
    toggle,
    vector,
)
from sandbox.draw import PAPER

from .ghosts import GLASS
from .lens import RESHAPES, Lens
from .optics import Iris, film_for
from .pose import Pose
from .surfaces import KINDS

SHEET = (360, 300)  # of each view; for glViewport, it is the window's size
THROUGH_GLASS = ("real lens", "flare", "glare")
SUBJECTS = (
    "camera", "normalisation", "viewport", "four viewports", "any plane", "stereo", "tiles",
    "curved surface", *THROUGH_GLASS,
)  # fmt: skip
_WITHOUT_A_CALL = ("any plane", "curved surface", *THROUGH_GLASS)


def _about(*subjects: str) -> Callable[["Viewing"], bool]:
    return lambda state: state.subject in subjects


class Stereo(Params):
    separation: float = number(
        0.3, 0, 100, slider=(0, 1.5), symbol="Δx",
        help="Between the eyes. Their pictures coincide at the target's depth.",
    )  # fmt: skip
    layout: str = choice(
        "side by side", ["side by side", "cross-eyed", "anaglyph"],
        help="An anaglyph is for glasses with red on the left and cyan on the right.",
    )  # fmt: skip


class Tiles(Params):
    columns: int = integer(3, 1, 16, slider=(1, 6), symbol="m")
    rows: int = integer(2, 1, 16, slider=(1, 6), symbol="n")
    by: str = choice(
        "shifting", ["shifting", "turning"], label="Aimed by",
        help="Shifting the window keeps one projection plane. Turning the camera does not.",
    )  # fmt: skip
    at: tuple[float, float] = vector(
        (0.8, 0.25), 0, 1, axes="xy", advanced=True,
        help="A place in the tile whose frustum is shown, as shares of the picture.",
    )  # fmt: skip


class Curve(Params):
    kind: str = choice("fisheye", KINDS, label="Surface", help="What the world is projected on to.")
    angle: float = number(
        180,
        30,
        360,
        unit="°",
        symbol="α",
        help="The field of view, from the left edge to the right.",
    )
    start: XYZ = vector((-3, 2, -2), -1e4, 1e4, label="Rod from", help="One end of a straight rod.")
    end: XYZ = vector((3, 2, -2), -1e4, 1e4, label="Rod to")

    def half(self) -> float:
        return math.radians(self.angle / 2)


class Optics(Params):
    f_number: float = number(
        2.8, 2, 22, log=True, symbol="N", label="f-number",
        help="The focal length over the width of the entrance pupil. A large one is a small hole.",
    )  # fmt: skip
    blades: int | None = integer(
        6, 3, 12, unset="round", start=6, help="How many straight edges the opening has."
    )
    turn: float = number(15, slider=(-180, 180), unit="°", help="Turns the blades.")
    focus: float = number(
        0.5, 0.25, 100, slider=(0.25, 5), log=True, unit="m",
        help="The distance that is sharp, from the entrance pupil. It moves the film.",
    )  # fmt: skip
    distance: float = number(
        0.5, 0.25, 100, slider=(0.25, 5), log=True, unit="m", symbol="s", label="Point at",
        help="How far away the point is whose rays are drawn. The lamps are 3 m away.",
    )  # fmt: skip
    angle: float = number(8, -22, 22, unit="°", help="How far that point is above the axis.")
    sun: tuple[float, float] = vector(
        (-9, 6), -18, 18, axes="xy", unit="mm", help="Where its image is, from the middle."
    )
    power: float = number(
        50_000, 1, 1e7, slider=(1e3, 1e6), log=True, symbol="P", label="Sunlight",
        help="How many square millimetres of film the sun's light could turn white.",
    )  # fmt: skip
    star: float = number(
        300, 1, 1e5, slider=(10, 1e4), log=True, symbol="S", label="Star's light",
        help="The same for its star, which is magnified and so cannot share the ghosts' scale.",
    )  # fmt: skip
    dust: int = integer(0, 0, 400, help="Specks on the opening, like the fibres in an eye's lens.")
    coated: bool = toggle(True, help="A thin layer on each surface reflects less, and in colour.")
    ghost: tuple[int, int] = vector(
        (2, 5), 1, len(GLASS), axes="ij", whole=True,
        help="The two surfaces, counted from the front, whose ghost's rays are drawn.",
    )  # fmt: skip
    alone: bool = toggle(False, label="That one alone", help="Leaves out the other ghosts.")

    def iris(self) -> Iris:
        return Iris(self.f_number, self.blades, self.turn)

    def film(self) -> float:
        return film_for(1000 * self.focus)

    def mirrors(self) -> tuple[int, int] | None:
        front, back = sorted(GLASS[number - 1] for number in self.ghost)
        return (front, back) if front < back else None


class Guides(Params):
    projectors: bool = toggle(True, help="The lines that carry corners to the projection plane.")
    vanishing: bool = toggle(
        False, label="Vanishing points", help="Extends parallel edges to where they meet."
    )


class Viewing(State):
    image: Image = group(Image().but(size=(960, 800), background=PAPER))
    subject: str = choice("camera", SUBJECTS, help="What the views are about.")
    morph: float = number(
        0.6, 0, 1, symbol="s", when=_about("normalisation"),
        help="From the view volume, at 0, to the canonical cube, at 1.",
    )  # fmt: skip
    viewport: tuple[float, float, float, float] = vector(
        (30, 30, 150, 240), 0, 360, axes="xywh", slider=(0, 360), when=_about("viewport"),
        help="The arguments of glViewport, from the bottom left of a window of 360 by 300.",
    )  # fmt: skip
    reshape: str = choice(
        "stays", RESHAPES, label="The frustum", when=_about("viewport"),
        help="When the viewport changes shape, it stays as it is; or its long side follows; or "
        "it grows in y either way, as in the slides' reshape example.",
    )  # fmt: skip
    plane: tuple[float, float, float, float] = vector(
        (0.5, 0.2, 1, -2.6), -1e4, 1e4, axes="abcd", slider=(-4, 4), when=_about("any plane"),
        symbol="π", help="The plane ax + by + cz + d = 0. The eye is the centre of projection.",
    )  # fmt: skip
    stereo: Stereo = group(Stereo(), when=_about("stereo"))
    tiles: Tiles = group(Tiles(), when=_about("tiles"))
    curve: Curve = group(Curve(), label="Curved surface", when=_about("curved surface"))
    optics: Optics = group(Optics(), when=_about(*THROUGH_GLASS))
    model: str = choice("house", ["house", "cube", "street", "town"])
    guides: Guides = group(Guides())
    pose: Pose = group(Pose(), label="Camera")
    lens: Lens = group(
        Lens(), label="Projection", when=lambda it: it.subject not in _WITHOUT_A_CALL
    )
    spectator: Camera = group(
        Camera(eye=(-9, 8, 14), target=(1, 0.5, 1.5)), help="The camera of the World view."
    )
    render: Render = group(Render(renderer="gl", lit=False, multisample=True))

    def reshaped(self) -> Lens:
        """The projection, after the reshape callback has had its say."""
        width, height = self.viewport[2:]
        if self.subject != "viewport" or self.reshape == "stays" or min(width, height) < 1:
            return self.lens
        return self.lens.resolved(self.pose.distance()).reshaped(self.reshape, width, height)


class Rig(NamedTuple):
    """The camera's matrices, and the Camera that gives them to a renderer."""

    lens: Lens
    view: Array
    projection: Array
    camera: Camera


@lru_cache(maxsize=8)
def rig_of(pose: Pose, lens: Lens) -> Rig:
    camera, distance = pose.camera(), pose.distance()
    view, lens = camera.view_matrix(), lens.resolved(distance)
    return Rig(lens, view, lens.matrix(distance), lens.on(camera))
