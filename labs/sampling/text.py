"""The text and the controls beside each subject."""

from sandbox import About

from .model import Sampling

_LINE = ["line.method", "line.step", "line.start", "line.end"]
_TEXTS = {
    "dda": About(
        "The DDA walks along the line in equal steps, and rounds each point to a pixel. It takes "
        "one step for each pixel along the longer axis, so it leaves no gap.",
        "n = max(|Δx|, |Δy|)\n" r"x ← x + \frac{Δx}{n},   y ← y + \frac{Δy}{n}",
        [
            "Step with the arrow keys. Say which pixel comes next before you look.",
            "Turn on Always along x, press End, and make the line steep. When do gaps open?",
            "Change to Bresenham. Does any pixel change?",
        ],
        ["line.method", "line.step", "line.along_x"],
    ),
    "bresenham": About(
        "Only two pixels can come next: straight on, or diagonal. The sign of one whole number, "
        "d, says on which side of their midpoint the line passes. L and S are the line's lengths "
        "along its longer and its shorter axis.",
        "d = 2S − L\nd ≤ 0: straight,  d ← d + 2S\nd > 0: diagonal,  d ← d + 2S − 2L",
        [
            "Step with the arrow keys. Work out the next d before you look.",
            "Drag an end until the line is steep. Which two pixels can come next now?",
            "Show the Error view. How far from the line can a pixel be?",
        ],
        _LINE,
    ),
    "wu": About(
        "Wu's line does not choose between two pixels. It draws both, and the nearer gets more "
        "ink. From afar the stairs are gone.",
        "f = y − floor(y)\nink(x, floor(y)) = 1 − f\nink(x, floor(y) + 1) = f",
        [
            "Add up the two numbers in a column. What do you always get?",
            "Find three directions in which Wu's line is the same as Bresenham's.",
            "Look from afar. Why are the diagonal lines a little dimmer than the level ones?",
        ],
        _LINE,
    ),
    "circle": About(
        "In the first eighth of a circle, each step goes right, or right and down. The sign of d "
        "says which is nearer to the circle. The other seven eighths are mirror images.",
        "d = 3 − 2r\nd ≤ 0:  d ← d + 4x + 6\nd > 0:  d ← d + 4(x − y) + 10,\n   y ← y − 1",
        [
            "Step with the arrow keys. Do diagonal steps come early or late?",
            "Turn off Mirrored. Why must the walk stop at the diagonal?",
            "Make the radius 1, 2 and 3. Which is the first that looks round?",
        ],
        ["circle.step", "circle.radius", "circle.mirrored"],
    ),
    "triangle": About(
        "An edge function is positive on the inner side of an edge. A pixel is drawn if all three "
        "are positive at its centre. Divided by their sum, they are the barycentric weights that "
        "mix the corners' colours.",
        "E_{AB}(P) = (B − A) × (P − A)\n" r"α = \frac{E_{BC}}{E_{BC} + E_{CA} + E_{AB}}",
        [
            "Step along a row. By how much does each E change from pixel to pixel?",
            "Drag P out of the triangle. Which weight becomes negative?",
            "Open Shared edge, and try each choice of Edges kept. Which has no wrong pixels?",
        ],
        ["triangle.step", "triangle.ties", "triangle.neighbour"],
    ),
    "signal": About(
        "Samples cannot tell a frequency from one that differs by the sample rate. So all that is "
        "above half that rate comes back as a lower frequency, its alias. Only a filter before "
        "sampling can stop this.",
        r"alias = |f − f_s · round(\frac{f}{f_s})|" "\n" r"safe if f < \frac{f_s}{2}",
        [
            "Drag the frequency up from 1 Hz. Where does the yellow curve begin to slow down?",
            "Make the rate exactly twice the frequency, and drag the signal sideways.",
            "Choose Square, and turn on the prefilter. What is lost, and what is gained?",
        ],
        [f"signal.{name}" for name in ("shape", "frequency", "rate", "prefilter", "rebuilt")],
    ),
    "zone plate": About(
        "There is only one set of rings here, and they grow finer from the middle outwards. All "
        "the others are aliases. The spectrum shows the true frequency at the probe, and the one "
        "that is measured in the pixels there.",
        "I = ½ + ½ cos(πkr^2)\n" r"frequency = kr,   k = \frac{F}{half width}",
        [
            "Drag the probe out from the middle. When does the glow part from the blue dot?",
            "Put the probe in the middle of some false rings. What is the true frequency there?",
            "Take 2 samples across, then raise F to 3. Are the false rings gone, or only moved?",
        ],
        ["plate.reach", "plate.across"],
    ),
    "wheel": About(
        "A film samples time. If the wheel moves on by almost one spoke between frames, it seems "
        "to have gone a little way back. Press Play to see it.",
        "f = n·v\n" r"seen = f − f_s · round(\frac{f}{f_s})",
        [
            "Find two speeds above 0 at which the filmed wheel stands still.",
            "Mark a spoke. Which way does the marked one go, and which way the rest?",
            "Open the shutter fully. What becomes of the false motion?",
        ],
        [f"wheel.{name}" for name in ("speed", "spokes", "rate", "shutter", "marked")],
    ),
    "supersampling": About(
        "A pixel should be the mean of the scene over its square. Supersampling estimates that "
        "from a few points. Where they lie matters as much as how many there are.",
        r"pixel = \frac{1}{n^2} \sum_{i} scene(x_i, y_i)",
        [
            "On the edge, count the greys that Grid gives, and then Rotated grid.",
            "Compare Grid with Jittered near the horizon. What takes the place of the false bands?",
            "Drag the four samples yourself. Can you get a lower error than Rotated grid?",
        ],
        [f"supersampling.{name}" for name in ("scene", "turn", "pattern", "across")],
    ),
    "convolution": About(
        "Each pixel becomes a weighted sum of its neighbours. The same weights, the kernel, are "
        "used everywhere. They weaken some frequencies and strengthen others, as the view "
        "Response shows.",
        r"out(x, y) = b + \sum_{i, j} k(i, j)·in(x − i, y − j)",
        [
            "Show Response, and compare Box with Gaussian. Which lets fine stripes through?",
            "Put a single 1 at the kernel's right. Which way does the picture move?",
            "Make the weights add up to 0. What becomes of flat colour?",
        ],
        ["convolution.kernel", "convolution.border", "convolution.source"],
    ),
}
_STEP = "Click a pixel to go to its step. The arrow keys step."
MOUSE = {
    "line": f"Drag an end of the line. {_STEP}",
    "circle": f"Drag the centre or the radius. {_STEP}",
    "triangle": f"Drag a corner, or the point P. {_STEP}",
    "signal": "Drag the frequency or the rate in the spectrum. Drag the signal to slide it.",
    "zone plate": "Drag the probe, or the blue dot to scale it. Click a pixel to explain it.",
    "wheel": "Drag the speed or the frame rate in the spectrum. Click a pixel to explain it.",
    "supersampling": "Drag the probe. Drag a sample, right-click to remove it, or Shift-click to "
    "add one. Click a pixel to explain it.",
    "convolution": "Drag the probe. Click, right-click or scroll over a weight to change it. "
    "Click a pixel to explain it.",
}
_GAPS = About(
    "A common mistake: this DDA takes one step for each column, however steep the line is. Where "
    "y changes by more than 1 in a step, pixels are left out.",
    "n = |Δx|\n" r"x ← x ± 1,   y ← y + \frac{Δy}{n}",
    [
        "Drag an end until the line is less steep. At which slope do the gaps close?",
        "Look at From afar. Which directions have the widest gaps?",
        "Turn off Always along x. How many steps does the line take now?",
    ],
    _TEXTS["dda"].controls,
)
_ALGORITHMS = {
    "circle": "bresenham_circle",
    "triangle": "fill_triangle",
    "signal": "alias",
    "zone plate": "zone_plate",
    "wheel": "apparent_speed",
    "supersampling": "sample_place",
    "convolution": "convolved_pixel",
}


def text_of(state: Sampling) -> About:
    topic = state.line.method if state.subject == "line" else state.subject
    about = _GAPS if topic == "dda" and state.line.along_x else _TEXTS[topic]
    return about._replace(controls=["subject", *about.controls])


def read_first(state: Sampling) -> str:
    return _ALGORITHMS.get(state.subject, state.line.method)
