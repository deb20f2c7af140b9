"""Linear interpolation, twice over: resizing and warping pictures, and Gouraud's triangles."""

from pathlib import Path

from sandbox import IMAGE_SUFFIXES, Action, Image, Lab, View, load_image, put

from . import gouraud, panel, resizing, triangles, warping
from .model import PICTURES, Gouraud, Interpolation, Resize, Triangles, Warp
from .text import text_of

SUBJECTS = {"resize": resizing, "warp": warping, "gouraud": gouraud, "random triangles": triangles}


def views(state: Interpolation, time: float) -> list[View]:
    return SUBJECTS[state.subject].views(state, time)


def open_picture(state: Interpolation, path: Path) -> Interpolation:
    """The result gets the picture's proportions, at twice its size if that is not extreme."""
    height, width = load_image(path).shape[:2]
    state = put(put(state, "resize.source", path), "warp.source", path)
    if state.subject == "warp":
        return state
    scale = min(max(2, 960 / max(width, height)), 3000 / max(width, height))
    size = max(round(width * scale), 1), max(round(height * scale), 1)
    return put(state.but(subject="resize"), "resize.size", size)


def warp(picture: str, kind: str, strength: float) -> Interpolation:
    return Interpolation(
        subject="warp", warp=Warp(source=PICTURES / picture, kind=kind, strength=strength)
    )


MOUSE = {
    "resize": "Drag to move the loupe, or use the arrow keys. Click a pixel to explain it.",
    "warp": "Drag across the picture to change the strength. Click a pixel to explain it.",
    "gouraud": "Drag a corner, and scroll over it to colour it. The yellow dot moves the scanline. "
    "Click a pixel to explain it.",
    "random triangles": "Scroll to zoom in on the pixels, and drag to pan.",
}

_READ_FIRST = {
    "resize": "bilinear",
    "warp": "mapping",
    "gouraud": "gouraud_triangle",
    "random triangles": "gouraud_triangle",
}

LAB = Lab(
    name="interpolation",
    title="Interpolation",
    topic="2D",
    order=60,
    state=Interpolation,
    views=views,
    panel=panel.draw,
    panel_when=lambda state: state.subject == "random triangles",
    key=resizing.nudge,
    presets={
        "enlarge": Interpolation(),
        "speed": Interpolation(resize=Resize(source=PICTURES / "spheres.jpg", size=(3000, 2000))),
        "alpha": Interpolation(
            image=Image(size=(960, 720), background=(0.86, 0.92, 0.96)),
            resize=Resize(source=PICTURES / "shell.png", size=(1280, 1040), loupe=(0.626, 0.86)),
        ),
        "swirl": warp("spheres.jpg", "swirl", 0.6),
        "bulge": warp("marbles.jpg", "bulge", 0.7),
        "separable": warp("spheres.jpg", "squeeze", 0.65),
        "formula": warp("towers.jpg", "formula", 0.6),
        "gouraud": Interpolation(subject="gouraud"),
        "scanlines": Interpolation(subject="gouraud", gouraud=Gouraud(pixel=16, partly=True)),
        "random-triangles": Interpolation(subject="random triangles"),
        "small-triangles": Interpolation(
            subject="random triangles", triangles=Triangles(count=30_000, across=14)
        ),
    },
    opens=dict.fromkeys(IMAGE_SUFFIXES, open_picture),
    home_of=IMAGE_SUFFIXES,
    controls=lambda state: ["subject", *text_of(state).controls],
    actions=[
        Action(
            "Open a picture…",
            open_picture,
            opens=IMAGE_SUFFIXES,
            when=lambda state: state.subject in ("resize", "warp"),
        )
    ],
    text=text_of,
    read_first=lambda state: _READ_FIRST[state.subject],
    mouse=lambda state: MOUSE[state.subject],
)
