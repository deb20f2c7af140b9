"""The stages that write and read the observer's file."""

from typing import Any

from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercise import Exercise
from sandbox.learn.projects.kit import same_words, slips
from sandbox.learn.projects.wireframe_viewer import pictures, reference


def _observer(dice: Dice) -> tuple[Any, Any, float]:
    return dice.vector(3, -5, 5), dice.vector(3, -5, 5), dice.number(20, 120)


SAVE = Exercise(
    title="Saving the observer",
    task="Return the text of a camera file, as one string of three lines. Do not round.\n\n"
    "    eye x y z\n    target x y z\n    fov degrees\n\n"
    "Write such a text to house.cam, and the sandbox's Camera lab opens house.geo with it.",
    reference=reference.camera_text,
    chosen_cases=[
        Case((0, 0, 5), (0, 0, 0), 60),
        Case((4, 3, 2), (1, 0, -1), 45, about="another target"),
        Case((0.125, -2, 7.5), (0, 0.0005, 0), 37.5, about="fractions"),
    ],
    random_case=lambda dice: Case(*_observer(dice)),
    agrees=same_words,
    draw=pictures.saved,
    mistakes=slips(reference.camera_text, {
        "points written with their brackets": ('*eye], ["target", *', 'eye], ["target", '),
        "everything on one line": ('"\\n".join', '" ".join'),
    }),
)  # fmt: skip

LOAD = Exercise(
    title="Loading the observer",
    task="Return (eye, target, fov) from a text such as `camera_text` makes: two points and a "
    "number. The three lines may come in any order, so look at the first word of each. Allow "
    "empty lines and extra spaces.",
    reference=reference.read_camera,
    chosen_cases=[
        Case("eye 0 0 5\ntarget 0 0 0\nfov 60"),
        Case("fov 45\ntarget 1 0 -1\neye 4 3 2", about="another order"),
        Case("eye 0.5 -2 7\ntarget 0 1 0\nfov 37.5", about="fractions"),
        Case("\n eye  1 2 3\n\ntarget 4 5 6\nfov 90\n", about="empty lines and extra spaces"),
    ],
    random_case=lambda dice: Case(reference.camera_text(*_observer(dice))),
    draw=pictures.loaded,
    mistakes=slips(reference.read_camera, {
        "numbers that are still text: use float()": ("float(word)", "word"),
        "a fov that is a list, where it should be a number": ('["fov"][0]', '["fov"]'),
        "no care for empty lines": (" if line.strip()", ""),
    }),
)  # fmt: skip
