"""The text and the controls beside each subject."""

from sandbox import About

from .model import AnimationState

TEXTS = {
    "clock": About(
        "Each frame is drawn afresh from the time t. The hands turn at steady rates, and the "
        "pendulum's angle θ follows a sine.",
        r"θ(t) = A sin(\frac{2πt}{T})",
        [
            "Set the period to 4 s. How many ticks of the second hand does one whole swing take?",
            "Raise the amplitude to 90°. Does a swing take longer? Would a real pendulum's?",
            "Pause, and step through the frames. Where does the bob move farthest in one frame?",
        ],
        ["clock.period", "clock.amplitude", "clock.start"],
    ),
    "solar system": About(
        "Each frame is drawn afresh from the time t. A planet goes round a circle of radius r in P "
        "years. The Moon does the same about the moving Earth.",
        r"θ = θ_0 + \frac{2πt}{P · Y}"
        "\n"
        "x = r cos θ,   y = r sin θ",
        [
            "Count Mercury's orbits during one of the Earth's. What is its period P?",
            "Set the year to 1 s. Which planets still hardly move?",
            "Turn the single buffer on. Which planets flicker most, and why those?",
        ],
        ["planets.year", "planets.orbits", "planets.names"],
    ),
    "snooker": About(
        "The balls move in small steps of time, and friction slows them. When two collide, they "
        "swap the parts of their velocities along n, the line between their centres.",
        "u = ((v_1 − v_2)·n) n\nv_1′ = v_1 − u,   v_2′ = v_2 + u\n|v|′ = max(|v| − f·Δt, 0)",
        [
            "Set the friction to 0, and strike the pack. Does the energy change as it breaks?",
            "With no friction, watch the momentum. Which collisions change it?",
            "Turn on Trails, and strike one ball gently, off centre. At what angle do they part?",
        ],
        ["snooker.friction", "snooker.stir", "snooker.trails"],
    ),
    "rain": About(
        "No drop is stored. Drop n falls at a steady speed v, so its place follows from the time "
        "t. Random numbers made from n choose where and when it starts.",
        r"t_n ≈ \frac{n}{λ}"
        "\n"
        "y = v · (t − t_n)\n"
        "x = x_n + y tan φ",
        [
            "Scrub the rain backwards. How can it know where each drop was?",
            "Pause, and change the wind. Which drops move farther, the high or the low?",
            "Lower the intensity to 5. Do the large drops or the small ones fall faster?",
        ],
        ["rain.intensity", "rain.wind"],
    ),
}
SINGLE_BUFFER = About(
    "With one buffer, the screen shows each frame while it is still being drawn. Double buffering "
    "draws out of sight, and swaps the buffers when the frame is whole.",
    "single: clear, draw on the screen\ndouble: clear, draw, then swap",
    [
        "Pause, and step through the frames. How many of ten are whole?",
        "Play. Which shapes flicker most: those drawn first, or those drawn last?",
        "Turn the single buffer off. What does the second buffer cost?",
    ],
    [],
)


def text_of(state: AnimationState) -> About:
    text = TEXTS[state.subject]
    return SINGLE_BUFFER._replace(controls=text.controls) if state.animation.single_buffer else text
