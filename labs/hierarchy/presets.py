"""Poses, and keyframes between them."""

from sandbox import Camera, Timeline, Track

from .model import Arm, Figure, Hierarchy, Traversal


def _track(path: str, seconds: float, *values: float) -> Track:
    """Keys at even gaps from 0 to `seconds`."""
    gap = seconds / (len(values) - 1)
    return Track.through(path, {n * gap: value for n, value in enumerate(values)}, "smooth")


_ARM = Hierarchy(arm=Arm(base=20, lower_arm=25, upper_arm=-85), selected="upper_arm")
_WAVING = Figure(
    torso=30, head=-20, left_arm=25, left_forearm=-45, right_arm=-100, right_forearm=-55,
    left_thigh=-30, left_shin=30, right_thigh=15, right_shin=20,
)  # fmt: skip
_FIGURE = Hierarchy(subject="figure", figure=_WAVING, selected="right_forearm")

PRESETS = {
    "robot-arm": _ARM,
    "pick-and-place": _ARM.but(
        timeline=Timeline(duration=6),
        tracks=(
            _track("arm.base", 6, 0, 0, 0, 160, 160, 160, 0),
            _track("arm.lower_arm", 6, -10, -45, -10, -10, -45, -10, -10),
            _track("arm.upper_arm", 6, -70, -120, -70, -70, -120, -70, -70),
        ),
    ),
    "figure": _FIGURE,
    "walk": _FIGURE.but(
        figure=Figure(torso=-40, left_forearm=-35, right_forearm=-35),
        selected="left_shin",
        timeline=Timeline(duration=1.6),
        tracks=(
            _track("figure.left_arm", 1.6, 30, -30, 30),
            _track("figure.right_arm", 1.6, -30, 30, -30),
            _track("figure.left_thigh", 1.6, -30, 20, -30),
            _track("figure.right_thigh", 1.6, 20, -30, 20),
            _track("figure.left_shin", 1.6, 8, 4, 20, 65, 8),
            _track("figure.right_shin", 1.6, 20, 65, 8, 4, 20),
        ),
    ),
    "traversal": _FIGURE.but(traversal=Traversal(progress=0.5)),
    "no-stack": _FIGURE.but(
        traversal=Traversal(stack=False),
        camera=Camera(eye=(5.5, 4.5, 5.5), target=(0, 4.4, 0), fov=48),
        spectator=Camera(eye=(-2, 8, 19), target=(2.6, 3.6, 2), fov=32),
    ),
}
