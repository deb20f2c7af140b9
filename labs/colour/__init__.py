"""Colour, from a spectrum to a byte: models, gamuts, mixing, alpha, dithering and tone mapping."""

from pathlib import Path

from sandbox import IMAGE_SUFFIXES, Action, Lab, View, load_image, put

from . import blending, compositing, dithering, fringes, gamut, models, text, tones
from .model import Colour
from .patch import STEPPER
from .presets import PRESETS

SUBJECTS = {
    "models": models,
    "gamut": gamut,
    "blending": blending,
    "compositing": compositing,
    "fringes": fringes,
    "dithering": dithering,
    "tone mapping": tones,
}
_PICTURE_PATHS = {"compositing": "compositing.a.picture", "tone mapping": "tones.source"}


def views(state: Colour, time: float) -> list[View]:
    return SUBJECTS[state.subject].views(state, time)


def open_picture(state: Colour, path: Path) -> Colour:
    """It goes to the subject that is open, and is brought into sight there."""
    load_image(path)  # a bad file is refused before anything changes
    if state.subject == "blending":
        state = put(state, "blending.scene", "picture")
    elif state.subject == "gamut":
        state = put(state, "gamut.dots", True)
    return put(state, _PICTURE_PATHS.get(state.subject, f"{state.subject}.source"), path)


def has_panel(state: Colour) -> bool:
    is_ramp = state.subject == "blending" and state.blending.scene == "ramp"
    return is_ramp or state.subject in ("gamut", "compositing", "dithering")


def on_key(state: Colour, key: str) -> Colour:
    return STEPPER.key(state, key) if state.subject == "dithering" else state


LAB = Lab(
    name="colour",
    title="Colour",
    topic="2D",
    order=80,
    state=Colour,
    views=views,
    presets=PRESETS,
    panel=f"{__name__}.panel",
    panel_when=has_panel,
    key=on_key,
    opens=dict.fromkeys(IMAGE_SUFFIXES, open_picture),
    actions=[
        Action("Open a picture…", open_picture, opens=IMAGE_SUFFIXES),
        Action(
            "Auto exposure", tones.auto_exposure, "Bring the typical pixel to middle grey.",
            when=lambda state: state.subject == "tone mapping",
        ),
    ],
    text=text.text_of,
    read_first=lambda state: text.READ_FIRST[state.subject],
    mouse=text.mouse,
)  # fmt: skip
