"""The lab's parameters."""

from sandbox import (
    XYZ,
    Params,
    State,
    choice,
    computed,
    group,
    integer,
    items,
    number,
    toggle,
    vector,
)

SHEET = (640, 400)
TOP_SPEED = 12.0
LONGEST_GAME = 300.0  # seconds; the balls then stay where they are


class Options(Params):
    single_buffer: bool = toggle(False, help="Show each frame while it is still being drawn.")


class Clock(Params):
    period: float = number(
        2, 0.1, 60, slider=(0.5, 6), symbol="T", unit="s", help="Of a whole swing."
    )
    amplitude: float = number(16, 0, 90, symbol="A", unit="°", help="The widest angle.")
    start: XYZ = vector(
        (10, 9, 35), 0, 59, axes="hms", whole=True, help="The time of day at 0 s.", keyframes=False
    )


class Planets(Params):
    year: float = number(
        10,
        0.1,
        1000,
        slider=(1, 60),
        log=True,
        symbol="Y",
        unit="s",
        help="The time that the Earth takes to go round.",
    )
    orbits: bool = toggle(True)
    names: bool = toggle(True)


class Shot(Params):
    time: float = number(0, 0, LONGEST_GAME, unit="s", keyframes=False)
    angle: float = number(0, -360, 360, unit="°", help="Clockwise from the right.", keyframes=False)
    speed: float = number(3, 0, TOP_SPEED, unit="m/s", keyframes=False)

    def caption(self) -> str:
        return f"at {self.time:.1f} s"


class Snooker(Params):
    friction: float = number(
        0.25,
        0,
        2,
        symbol="f",
        unit="m/s²",
        help="How fast the cloth slows a ball.",
        keyframes=False,
    )
    stir: float = number(
        0,
        0,
        3,
        unit="m/s",
        help="Every ball starts this fast, in a random direction.",
        keyframes=False,
    )
    trails: bool = toggle(False, help="Show where each ball has been since the last shot.")
    shots: tuple[Shot, ...] = items(Shot, most=200)


class Rain(Params):
    intensity: float = number(
        250, 0, 5000, slider=(5, 2000), log=True, symbol="λ", help="Drops a second."
    )
    wind: float = number(6, -45, 45, symbol="φ", unit="°")
    seed: int = integer(1, 0, 9999, advanced=True, keyframes=False)


class AnimationState(State):
    subject: str = choice("solar system", ["clock", "solar system", "snooker", "rain"])
    animation: Options = group(Options())
    clock: Clock = group(Clock(), when=lambda state: state.subject == "clock")
    planets: Planets = group(Planets(), when=lambda state: state.subject == "solar system")
    snooker: Snooker = group(Snooker(), when=lambda state: state.subject == "snooker")
    rain: Rain = group(Rain(), when=lambda state: state.subject == "rain")
    cue_at: tuple[float, float] | None = computed()  # the pointer, while it draws the cue back
