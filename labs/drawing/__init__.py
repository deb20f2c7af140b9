"""Drawing with a pen: plots, a star, flags, a forest, a fitted picture, and the drawing modes."""

from dataclasses import replace
from pathlib import Path

from sandbox import ASSETS, IMAGE_SUFFIXES, Action, Lab, View, load_image
from sandbox.draw import Drawing

from .figures import figure_of
from .model import Arc, Flag, Photo, Plot, Sketchbook, Stamp, Stroke, curve
from .stamps import stamp_handles, stamped
from .text import text_of


def views(state: Sketchbook, time: float) -> list[View]:
    figure = figure_of(state, time)
    bare = Drawing(figure.shapes, state.sheet(), state.image.background, note=figure.note)
    drawing = replace(bare, shapes=(*figure.guides, *figure.shapes))
    view = View(
        "Drawing",
        stamped(drawing, state.stamps),
        gesture=figure.gesture,
        handles=[*figure.handles, *stamp_handles(state)],
        bare=stamped(bare, state.stamps) if figure.guides else None,
        readout=figure.readout,
    )
    return [view]


def open_photo(state: Sketchbook, path: Path) -> Sketchbook:
    load_image(path)
    subject = "fragment" if state.subject == "fragment" else "photo"
    return state.but(subject=subject, photo=state.photo.but(source=path))


def over(picture: str, *stamps: Stamp) -> Sketchbook:
    photo = Photo(source=ASSETS / "images" / picture, fit="crop")
    return Sketchbook(subject="photo", photo=photo, stamps=stamps)


FUNCTIONS = Plot(
    x=(-6, 6),
    y=(-4, 4),
    in_pi=False,
    curves=(
        curve("3 * exp(-x^2 / 8) * cos(4*x - 2*pi*t)", "#ffc45a"),
        curve("x^3 / 20 - x", "#6cc870", dashes="dashed"),
        curve("tan(x)", "#b58cff", width=2),
    ),
)
DISC = Stamp().but(pen=Stroke(width=0), fill="#ffc45a", size=104)
LABEL = Stamp(shape="text", size=34)
MODES = [
    stamp
    for x, name in ((0.18, "Replace"), (0.5, "Blend"), (0.82, "XOR"))
    for stamp in (DISC.but(mode=name, at=(x, 0.52)), LABEL.but(words=name, at=(x, 0.9)))
]

MOUSE = {
    "plot": "Drag to pan the plot, and scroll to zoom it.",
    "star": "Drag the tip or the notch, and scroll over either for more points.",
    "flag": "Drag the pane's corner to give it another shape.",
    "forest": "Click to plant a tree, and right-click to fell it.",
    "photo": "Drag the pane's corner to give it another shape.",
    "arc": "Drag the rectangle's corners, or the arc's ends. Point to read the angle.",
    "fragment": "Drag a rectangle's corner, or the source's middle. Point to read a pixel.",
}
STAMP_HELP = " Drag a stamp's dot, scroll over it to resize it, or right-click to remove it."

_READ_FIRST = {
    "plot": "draw_plot",
    "star": "_star",
    "flag": "draw_flag",
    "forest": "draw_tree",
    "photo": "_photo",
    "arc": "on_oval",
    "fragment": "carried",
}

LAB = Lab(
    name="drawing",
    title="Drawing",
    topic="2D",
    order=20,
    state=Sketchbook,
    views=views,
    presets={
        "sine-and-cosine": Sketchbook(),
        "functions": Sketchbook(plot=FUNCTIONS),
        "star": Sketchbook(subject="star"),
        "oval": Sketchbook(subject="arc", arc=Arc(start=0, extent=360)),
        "arc": Sketchbook(subject="arc"),
        "flag": Sketchbook(subject="flag", flag=Flag(country="poland"), pane=(0.86, 0.86)),
        "forest": Sketchbook(subject="forest"),
        "photo": Sketchbook(subject="photo", pane=(0.9, 0.7)),
        "fragment": Sketchbook(subject="fragment"),
        "modes": over("island.jpg", *MODES),
        "xor": over(
            "island.jpg",
            Stamp(mode="xor", shape="star", size=220, pen=Stroke(width=0), fill=(1, 1, 1)),
        ),
    },
    opens=dict.fromkeys(IMAGE_SUFFIXES, open_photo),
    controls=lambda state: ["subject", *text_of(state).controls],
    actions=[
        Action(
            "Open a picture…",
            open_photo,
            opens=IMAGE_SUFFIXES,
            when=lambda state: state.subject in ("photo", "fragment"),
        )
    ],
    text=text_of,
    read_first=lambda state: _READ_FIRST[state.subject],
    mouse=lambda state: MOUSE[state.subject] + (STAMP_HELP if state.stamps else ""),
)
