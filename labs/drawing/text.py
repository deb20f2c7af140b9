"""The text and the controls beside each subject."""

from sandbox import About

from .model import Sketchbook

TEXTS = {
    "plot": About(
        "A graph is many short straight lines. Each point (x, y) is mapped to a point (X, Y) of a "
        "box that is W wide and H high. On the screen, Y points down.",
        r"X = W · \frac{x − x_{min}}{x_{max} − x_{min}}"
        "\n"
        r"Y = H · \frac{y_{max} − y}{y_{max} − y_{min}}",
        [
            "Add a curve, type sin(x)^2 + cos(x)^2, and guess its shape before you look.",
            "Type sin(x - t) as a curve, and press Play. Which way does it travel?",
            "Type sin(700*x), and then end the x range at 0.02. Was the first picture true?",
        ],
        ["plot.curves", "plot.x", "plot.in_pi", "plot.y"],
    ),
    "star": About(
        "A star with n points is a polygon with 2n corners. They lie at equal angles, on an outer "
        "and an inner circle in turn.",
        r"θ_k = φ + \frac{kπ}{n}"
        "\n"
        "r_k = R for even k, q·R for odd\n"
        "x = r_k sin θ_k,   y = r_k cos θ_k",
        [
            "Set the notch to 1. What shape is left?",
            "With 5 points, find the notch at which the edges line up in pairs.",
            "Turn a star of 6 points. After how many degrees does it look the same?",
        ],
        ["star.points", "star.radius", "star.notch", "star.angle", "star.fill"],
    ),
    "flag": About(
        "A flag is drawn once in its own units, W by H. One scale s for both axes fits it into a "
        "pane of w by h, and keeps its proportions.",
        r"s = min(\frac{w}{W}, \frac{h}{H})",
        [
            "Make the pane narrow, and then low. Which side sets the flag's size each time?",
            "Choose Japan, and reshape the pane. Why does the disc stay round?",
            "Choose Switzerland. Which shape of pane does it fill exactly?",
        ],
        ["flag.country", "pane"],
    ),
    "forest": About(
        "One routine draws every tree, with another place, size and colour each time. Far trees "
        "are drawn first, so near ones cover them: the painter's algorithm.",
        "d = 0 at the horizon, 1 in front\nheight ∝ 0.07 + 0.33 d",
        [
            "Click to plant a tree in front, and then one just behind it. Which covers which?",
            "Change the tiers. Why does every tree change at once?",
            "Change the seed, and change it back. Is the forest really random?",
        ],
        ["forest.count", "forest.tiers", "forest.seed"],
    ),
    "photo": About(
        "A picture of W by H goes into a pane of w by h. One scale for both axes keeps its "
        "proportions, but leaves bars or loses the edges. Two scales distort it.",
        r"fit: s = min(\frac{w}{W}, \frac{h}{H})"
        "\n"
        r"crop: s = max(\frac{w}{W}, \frac{h}{H})"
        "\n"
        r"stretch: s_x = \frac{w}{W},  s_y = \frac{h}{H}",
        [
            "Choose Fit, and drag the pane's corner. When do the bars vanish?",
            "Choose Stretch, and compare the two scales under the picture.",
            "Choose Crop, and make the pane narrow. Which parts are lost?",
        ],
        ["photo.fit", "pane", "photo.source"],
    ),
    "arc": About(
        "An oval is a circle, stretched to fill a rectangle of w by h. An arc is the part of it "
        "between two angles. They are the circle's angles, so the stretch changes them too.",
        r"θ_k = θ_0 + Δ \frac{k}{n}"
        "\n"
        r"x = \frac{w}{2} cos θ_k,   y = \frac{h}{2} sin θ_k",
        [
            "Start at 45°, and make the rectangle flat. Where does the first spoke point?",
            "Make the extent negative, and then 360°. What is drawn each time?",
            "Lower the lines until you see corners. Where on the oval do they show first?",
        ],
        ["arc.start", "arc.extent", "arc.closing", "arc.lines", "arc.fill"],
    ),
    "fragment": About(
        "The rectangle from s₁ to s₂ of a picture is drawn from d₁ to d₂ of the view. Each point "
        "d shows the point s that lies as far between its own corners. The same goes for x and y.",
        r"s = s_1 + (s_2 − s_1) \frac{d − d_1}{d_2 − d_1}",
        [
            "Drag d₂ to the left of d₁. What happens to the copy?",
            "Make the source very small, and turn Smooth off. How many pixels do you see?",
            "Make the two scales under the picture equal. What do the rectangles then share?",
        ],
        ["fragment.smooth", "photo.source"],
    ),
}
MODES = About(
    "The drawing mode says how the pen's colour p meets the colour b that is there already. "
    "These controls are for the first stamp.",
    "replace: c = p\nblend: c = (1 − α)·b + α·p\nXOR: c = b xor p\n(b xor p) xor p = b",
    [
        "Set Mode to XOR and Times to 2. What is left of the stamp?",
        "Set Mode to Blend, and raise Times. Which colour does the stamp approach?",
        "Draw once in XOR mode with a white fill, and then a black one. What does each do?",
    ],
    [f"stamps.0.{name}" for name in ("mode", "times", "opacity", "fill")],
)


def text_of(state: Sketchbook) -> About:
    return MODES if state.subject == "photo" and state.stamps else TEXTS[state.subject]
