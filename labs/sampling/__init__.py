"""From shapes and signals to pixels: rasterising, aliasing, supersampling and convolution."""

from pathlib import Path

from sandbox import IMAGE_SUFFIXES, Action, Lab, View, load_image, put

from . import convolution, lines, plate, signals, supersampling, text, triangles, wheel
from .model import STEPPED, Sampling
from .presets import PRESETS
from .stepping import on_key

SUBJECTS = {
    "line": lines,
    "circle": lines,
    "triangle": triangles,
    "signal": signals,
    "zone plate": plate,
    "wheel": wheel,
    "supersampling": supersampling,
    "convolution": convolution,
}


def views(state: Sampling, time: float) -> list[View]:
    return SUBJECTS[state.subject].views(state, time)


def open_picture(state: Sampling, path: Path) -> Sampling:
    load_image(path)  # a bad file is refused before anything changes
    return put(state.but(subject="convolution"), "convolution.source", path)


LAB = Lab(
    name="sampling",
    title="Sampling",
    topic="2D",
    order=70,
    state=Sampling,
    views=views,
    presets=PRESETS,
    panel=f"{__name__}.panel",
    panel_when=lambda state: state.subject in (*STEPPED, "convolution"),
    key=on_key,
    opens=dict.fromkeys(IMAGE_SUFFIXES, open_picture),
    actions=[
        Action(
            "Open a picture…", open_picture, opens=IMAGE_SUFFIXES,
            when=lambda state: state.subject == "convolution",
        )
    ],
    text=text.text_of,
    read_first=text.read_first,
    mouse=lambda state: text.MOUSE[state.subject],
)  # fmt: skip
