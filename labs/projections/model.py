"""The lab's state."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from sandbox import (
    Array,
    Camera,
    Image,
    Params,
    Render,
    State,
    choice,
    group,
    number,
    toggle,
    vector,
)
from sandbox.draw import PAPER

from .lens import Lens
from .pose import Pose

SHEET = (360, 300)  # of each view; for glViewport, it is the window's size
SUBJECTS = ("camera", "normalisation", "viewport", "four viewports", "any plane", "stereo")


def _about(subject: str) -> Callable[["Viewing"], bool]:
    return lambda state: state.subject == subject


class Stereo(Params):
    separation: float = number(
        0.3, 0, 100, slider=(0, 1.5), symbol="Δx",
        help="Between the eyes. Their pictures coincide at the target's depth.",
    )  # fmt: skip
    layout: str = choice(
        "side by side", ["side by side", "cross-eyed", "anaglyph"],
        help="An anaglyph is for glasses with red on the left and cyan on the right.",
    )  # fmt: skip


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
    plane: tuple[float, float, float, float] = vector(
        (0.5, 0.2, 1, -2.6), -1e4, 1e4, axes="abcd", slider=(-4, 4), when=_about("any plane"),
        symbol="π", help="The plane ax + by + cz + d = 0. The eye is the centre of projection.",
    )  # fmt: skip
    stereo: Stereo = group(Stereo(), when=_about("stereo"))
    model: str = choice("house", ["house", "cube", "street"])
    guides: Guides = group(Guides())
    pose: Pose = group(Pose(), label="Camera")
    lens: Lens = group(Lens(), label="Projection", when=lambda state: state.subject != "any plane")
    spectator: Camera = group(
        Camera(eye=(-9, 8, 14), target=(1, 0.5, 1.5)), help="The camera of the World view."
    )
    render: Render = group(Render(renderer="gl", lit=False, multisample=True))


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
