"""A preset for each point of the lecture."""

from sandbox import Camera, Timeline, Track

from .attitudes import Attitude, Blend
from .model import Scrub, Shape, Transforms
from .steps import Step

_MOVE, _TURN = Step(offset=(2, 0, 0)), Step(kind="rotate", angle=50)
_THREE = (
    Step(offset=(0.8, 1.2, 0)),
    Step(kind="rotate", angle=-25),
    Step(kind="scale", factors=(1, 1.2, 1)),
)
_SHRINK = Step(kind="scale", factors=(0.6, 0.6, 0.6))
_CUBE = Shape(kind="cube")


def _scrubbed(start: str) -> Transforms:
    return Transforms(
        steps=(_TURN, _MOVE, _SHRINK),
        shape=_CUBE,
        scrub=Scrub(start=start, trail=True),
        timeline=Timeline(duration=7, time=3.5),
        tracks=(Track.through("scrub.progress", {0: 0, 6: 1}),),
    )


def _blended(blend: Blend) -> Transforms:
    return Transforms(
        subject="slerp",
        blend=blend,
        spectator=Camera(eye=(1.5, 3.6, 7), target=(0, 0.15, 0), fov=27),
        timeline=Timeline(duration=5, time=1.4),
        tracks=(Track.through("blend.share", {0: 0, 4: 1}),),
    )


_GIMBALS = Transforms(subject="euler angles", spectator=Camera(eye=(7, 4.5, 8.5), fov=29))

PRESETS = {
    "scale-turn-move": Transforms(steps=_THREE),
    "the-object-moves": _scrubbed("right"),
    "the-frame-moves": _scrubbed("left"),
    "fixed-point": Transforms(
        steps=(Step(kind="rotate", angle=-45, fixed_point=(1, -1, 0)),),
        shape=_CUBE,
        numbers="gl calls",
    ),
    "fixed-point-by-hand": Transforms(
        steps=(Step(offset=(1, -1, 0)), Step(kind="rotate", angle=-45), Step(offset=(-1, 1, 0))),
        scrub=Scrub(trail=True),
        shape=_CUBE,
    ),
    "any-axis": Transforms(
        steps=(Step(kind="rotate", angle=80, axis=(1, 1, 1)),),
        shape=Shape(kind="torus", style="wire", slices=20, stacks=8),
    ),
    "shear": Transforms(
        steps=(Step(kind="shear", shear=(0.7, 0, 0, 0, 0, 0)),),
        shape=Shape(kind="cylinder", slices=48, stacks=1),
    ),
    "mirror": Transforms(
        steps=(Step(offset=(-1.2, 0.75, 0)), Step(kind="scale", factors=(-1, 1, 1)))
    ),
    "one-vertex": Transforms(
        steps=(Step(offset=(0.5, 0.5, 0)), Step(kind="rotate", angle=30, axis=(0, 1, 0))),
        shape=Shape(kind="cube", style="wire"),
        numbers="one vertex",
    ),
    "points": Transforms(
        steps=(Step(kind="scale", factors=(2, 1.2, 1.2)),),
        shape=Shape(kind="sphere", style="points", slices=24, stacks=12, vertex=40),
    ),
    "euler-angles": _GIMBALS,
    "gimbal-lock": _GIMBALS.but(attitude=Attitude(yaw=-20, pitch=90, roll=35)),
    "slerp": _blended(Blend()),
    "nlerp": _blended(
        Blend(
            rival="nlerp",
            short_way=False,
            start=Attitude(yaw=-140, pitch=10),
            end=Attitude(yaw=140, pitch=10),
        )
    ),
}
