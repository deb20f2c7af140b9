"""Animation: each frame is drawn afresh from the time."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial

from sandbox import Action, Frame, Image, Lab, Picture, Size, Timeline, View, put
from sandbox.draw import Drawing, Shape

from . import billiards, scenes
from .model import SHEET, AnimationState, Options, Rain, Shot, Snooker
from .text import text_of

SUBJECTS: dict[str, Callable[[AnimationState, float], list[Shape]]] = {
    "clock": scenes.clock,
    "solar system": scenes.solar_system,
    "snooker": billiards.table,
    "rain": scenes.rain,
}
_GOLDEN = 0.618034


def drawing(state: AnimationState, time: float, labels: bool = True) -> Drawing:
    if not labels:
        state = put(state, "planets.names", False)
    shapes = SUBJECTS[state.subject](state, time)
    if labels and state.subject == "snooker":
        shapes.append(billiards.totals(state, time))
    if not state.animation.single_buffer:
        years = f"After {time / state.planets.year:.2f} of the Earth's years"
        return Drawing(shapes, SHEET, note=years if state.subject == "solar system" else "")
    # The screen refreshes at its own rate, and shows the shapes that have been drawn so far.
    frame = round(time * state.timeline.fps)
    drawn = min(int((0.6 + frame * _GOLDEN) % 1 * 1.4 * len(shapes)), len(shapes))
    return Drawing(shapes[:drawn], SHEET, note=f"Caught after {drawn} of {len(shapes)} shapes")


@dataclass(frozen=True)
class Simulated(Picture):
    """Snooker may have minutes to catch up on, so it is worked out off the window's thread."""

    state: AnimationState
    time: float
    labels: bool = True
    aiming: bool = False

    def area(self) -> tuple[float, float]:
        return SHEET

    def render(self, size: Size) -> Frame:
        return self.as_drawing().render(size)

    def as_drawing(self) -> Drawing:
        table = drawing(self.state, self.time, self.labels)
        marks = billiards.aiming(self.state, self.time) if self.aiming else []
        return replace(table, shapes=(*table.shapes, *marks))


def views(state: AnimationState, time: float) -> list[View]:
    if state.subject != "snooker":
        bare = drawing(state, time, labels=False) if state.subject == "solar system" else None
        return [View("Animation", drawing(state, time), bare=bare)]
    view = View(
        "Animation",
        Simulated(state, time, aiming=True),
        gesture=partial(billiards.cue, time=time),
        exported=Simulated(state, time),
        bare=Simulated(state, time, labels=False),
        readout=billiards.readout,
    )
    return [view]


def set_to_now(state: AnimationState) -> AnimationState:
    now = datetime.now()
    state = put(state, "subject", "clock")
    return put(state, "clock.start", (now.hour, now.minute, now.second))


def _preset(
    subject: str, seconds: float, single_buffer: bool = False, **tables: object
) -> AnimationState:
    options = Options(single_buffer=single_buffer)
    # A game of snooker does not loop: that would put the balls back in the middle of a shot.
    image, timeline = Image(size=(1280, 800)), Timeline(duration=seconds, loop=subject != "snooker")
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
    plays_after=lambda before, after: before.snooker.shots != after.snooker.shots,
    presets={
        "solar-system": _preset("solar system", 60),
        "clock": _preset("clock", 3600),
        "snooker": _preset("snooker", 30, snooker=_BREAK),
        "no-friction": _preset("snooker", 30, snooker=_BREAK.but(friction=0)),
        "rain": _preset("rain", 10),
        "downpour": _preset("rain", 10, rain=Rain(intensity=1800, wind=18)),
        "single-buffer": _preset("solar system", 60, single_buffer=True),
    },
    controls=lambda state: ["subject", *text_of(state).controls, "animation.single_buffer"],
    actions=[
        Action(
            "Clock to now",
            set_to_now,
            "Start the clock at this computer's time.",
            when=lambda state: state.subject == "clock",
        )
    ],
    text=text_of,
    read_first=lambda state: _READ_FIRST[state.subject],
    mouse=lambda state: MOUSE[state.subject],
)
