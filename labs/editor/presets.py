"""Drawings to start from."""

import math

from .model import Editor, EditorState, Figure


def _preset(
    *figures: tuple[str, float, float, float, float, str], mode: str = "draw"
) -> EditorState:
    made = [
        Figure().but(kind=kind, start=(a, b), end=(c, d), colour=ink)
        for kind, a, b, c, d, ink in figures
    ]
    return EditorState(editor=Editor(mode=mode, snap=True, figures=tuple(made)))


_RAYS = [(math.cos(n * math.tau / 8), math.sin(n * math.tau / 8)) for n in range(8)]

PRESETS = {
    "house": _preset(
        ("line", 40, 310, 600, 310, "#3f9b4b"),
        ("rectangle", 150, 170, 350, 310, "#b5532d"),
        ("line", 130, 184, 250, 80, "#c9302c"),
        ("line", 250, 80, 370, 184, "#c9302c"),
        ("rectangle", 180, 225, 225, 310, "#6b4423"),
        ("rectangle", 270, 205, 325, 255, "#2b74c9"),
        ("circle", 250, 135, 266, 135, "#2b74c9"),
        ("line", 440, 310, 440, 245, "#6b4423"),
        ("circle", 440, 205, 480, 205, "#3f9b4b"),
        ("circle", 545, 80, 571, 80, "#eda612"),
        *(
            ("line", 545 + 35 * x, 80 + 35 * y, 545 + 60 * x, 80 + 60 * y, "#eda612")
            for x, y in _RAYS
        ),
    ),
    "string-art": _preset(
        *(("line", 160, 30 + 20 * n, 180 + 20 * n, 330, "#7a3fd0") for n in range(15)),
        *(("line", 480, 330 - 20 * n, 460 - 20 * n, 30, "#e0488b") for n in range(15)),
    ),
    "blank": _preset(),
}
