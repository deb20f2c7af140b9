"""Animation: each frame is drawn afresh from the time."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from functools import partial

from sandbox import Action, Frame, Image, Lab, Picture, Size, Timeline, View, put
from sandbox.draw import Drawing, Shape

from . import billiards, scenes
from .model import SHEET, AnimationState, Options, Rain, Shot, Snooker

SUBJECTS: dict[str, Callable[[AnimationState, float], list[Shape]]] = {
    "clock": scenes.clock,
    "solar system": scenes.solar_system,
    "snooker": billiards.table,
    "rain": scenes.rain,
}
_GOLDEN = 0.618034


def drawing(state: AnimationState, time: float) -> Drawing:
    shapes = SUBJECTS[state.subject](state, time)
    if not state.animation.single_buffer:
        return Drawing(shapes, SHEET)
    # The screen keeps its own pace, and shows the buffer as far as the program has got with it.
    frame = round(time * state.timeline.fps)
    drawn = min(int((0.6 + frame * _GOLDEN) % 1 * 1.4 * len(shapes)), len(shapes))
    return Drawing(shapes[:drawn], SHEET, note=f"caught after {drawn} of {len(shapes)} shapes")


@dataclass(frozen=True)
class Simulated(Picture):
    """Snooker may have minutes to catch up on, so it is worked out off the window's thread."""

    state: AnimationState
    time: float

    def area(self) -> tuple[float, float]:
        return SHEET

    def render(self, size: Size) -> Frame:
        return drawing(self.state, self.time).render(size)

    def as_drawing(self) -> Drawing:
        return drawing(self.state, self.time)


def views(state: AnimationState, time: float) -> list[View]:
    if state.subject != "snooker":
        return [View("Animation", drawing(state, time))]
    return [View("Animation", Simulated(state, time), gesture=partial(billiards.cue, time=time))]


def set_to_now(state: AnimationState) -> AnimationState:
    now = datetime.now()
    state = put(state, "subject", "clock")
    return put(state, "clock.start", (now.hour, now.minute, now.second))


def _preset(
    subject: str, seconds: float, single_buffer: bool = False, **tables: object
) -> AnimationState:
    options = Options(single_buffer=single_buffer)
    image, timeline = Image(size=(1280, 800)), Timeline(duration=seconds)
    return AnimationState(image=image, timeline=timeline, animation=options).but(
        subject=subject, **tables
    )


_BREAK = Snooker(shots=(Shot(time=0.8, angle=0.7, speed=7),))

_WATCH = "Drag along the timeline to scrub. In the picture, scroll to zoom, and drag to pan."
MOUSE = {
    "clock": _WATCH,
    "solar system": _WATCH,
    "snooker": "Drag away from the white ball to draw the cue back, and let go to strike.",
    "rain": _WATCH,
}

_READ_FIRST = {
    "clock": "clock",
    "solar system": "solar_system",
    "snooker": "advance",
    "rain": "drops",
}

LAB = Lab(
    name="animation",
    title="Animation",
    topic="2D",
    order=30,
    state=AnimationState,
    views=views,
    plays=True,
    presets={
        "solar-system": _preset("solar system", 60),
        "clock": _preset("clock", 3600),
        "snooker": _preset("snooker", 30, snooker=_BREAK),
        "no-friction": _preset("snooker", 30, snooker=_BREAK.but(friction=0)),
        "rain": _preset("rain", 10),
        "downpour": _preset("rain", 10, rain=Rain(intensity=1800, wind=18)),
        "single-buffer": _preset("solar system", 60, single_buffer=True),
    },
    controls=["subject", "animation.single_buffer", "clock", "planets", "snooker", "rain"],
    actions=[
        Action(
            "Clock to now",
            set_to_now,
            "Start the clock at this computer's time.",
            when=lambda state: state.subject == "clock",
        )
    ],
    idea="Nothing moves: each frame is drawn afresh, with everything where it should be at that "
    "time. It is drawn out of sight, and shown only when it is whole.",
    equation="θ(t) = A sin(2πt / T)\nv_1′ = v_1 − ((v_1 − v_2)·n) n",
    read_first=lambda state: _READ_FIRST[state.subject],
    things_to_try=[
        "Turn the single buffer on, and step through the frames. What would the eye make of them?",
        "In No friction, watch the energy as the pack breaks. What changes the momentum?",
        "Scrub the rain backwards. How can it know where each drop was?",
    ],
    mouse=lambda state: MOUSE[state.subject],
)
