"""The text and the controls beside each subject."""

from sandbox import About

from .model import Colour
from .porter_duff import OPERATORS

_TEXTS = {
    "models": About(
        "A screen mixes red, green and blue, so its colours fill a cube. HSV names the same "
        "colours by hue, by how far they are from grey, and by their largest channel.",
        "V = max(R, G, B)\n" r"S = \frac{V − min(R, G, B)}{V}",
        [
            "Drag once round the wheel's rim. How many channels change at a time?",
            "Drag the value down. Along which line does the colour move in the cube?",
            "Pure yellow and pure blue both have V = 1. Do they look equally bright?",
        ],
        ["models.colour", "models.source"],
    ),
    "gamut": About(
        "The eye reduces a spectrum to three numbers. Without its brightness, a colour is a point "
        "(x, y), and a mixture lies between its parts. So three primaries reach only a triangle, "
        "their gamut.",
        r"X = \sum_{λ} power(λ)·weight_X(λ)"
        "\n"
        r"x = \frac{X}{X + Y + Z},   y = \frac{Y}{X + Y + Z}",
        [
            "Make white from two peaks. Then make the same white from two others.",
            "Remove a peak, and widen the other by scrolling. Where does its point go?",
            "Drag the primaries. Can real lights make a triangle that holds every colour?",
        ],
        ["gamut.others", "gamut.dots"],
    ),
    "blending": About(
        "An sRGB value is not an amount of light: 128 gives about a fifth of the light of 255. So "
        "a mixture of values is too dark. Decode first, then mix, and then encode.",
        "wrong = (1 − t)·a + t·b\nright = D^{−1}((1 − t)·D(a) + t·D(b))\nD(v) ≈ v^{2.2} decodes",
        [
            "Step back from the screen. Which patch matches the lines beside it?",
            "Mix black and white. Which byte gives half the light?",
            "Choose Picture. Between which colours does the wrong blur leave dark seams?",
        ],
        [
            "blending.scene",
            *(f"blending.{n}" for n in ("first", "second", "share", "radius", "source")),
        ],
    ),
    "compositing": About(
        "Alpha is the share of a pixel that a layer covers. Two layers cut the pixel into four "
        "parts, and an operator says which layer shows in each. With colours already multiplied by "
        "alpha, every operator is one weighted sum.",
        "out = F_A·A + F_B·B",
        [
            "Drag the probe over A's soft edge. Which areas grow?",
            "Set both opacities to 0.5. How much of the overlap does A over B cover?",
            "Which operator cuts a hole in B, in the shape of A?",
        ],
        [f"compositing.{name}" for name in ("operator", "a.opacity", "b.opacity", "a.softness")],
    ),
    "fringes": About(
        "A clear texel still stores a colour. Filtering mixes that into the edge, as a fringe. If "
        "each colour is multiplied by its alpha first, a clear texel adds nothing.",
        "straight:  mean(α)·mean(c)\npremultiplied:  mean(α·c)",
        [
            "Make the hidden colour black. On which backgrounds does the fringe still show?",
            "Click the same pixel of the fringe in both pictures, and compare its texels.",
            "Use more texels. Does the fringe get weaker, or only thinner?",
        ],
        [f"fringes.{name}" for name in ("hidden", "ground", "side", "source")],
    ),
    "dithering": About(
        "With few levels, rounding turns smooth shades into bands. Dithering rounds some pixels up "
        "and some down, so that their mean is right. It trades the bands for fine noise.",
        "",
        [
            "Step through the patch. Say whether a pixel goes up or down before you look.",
            "Compare Random, Bayer and Floyd-Steinberg. Which keeps the most detail?",
            "Show Source, step back from the screen, and turn on In light. Which is as bright?",
        ],
        [
            f"dithering.{name}"
            for name in ("method", "levels", "matrix", "grey", "in_light", "step")
        ],
    ),
    "tone mapping": About(
        "The sun here is many thousand times as bright as the wall, and a screen stops at 1. "
        "Exposure scales all the light. A tone curve then squeezes the bright end, where clipping "
        "would cut it off.",
        "",
        [
            "Drag across the clipped picture. Does any exposure show both the wall and the sun?",
            "Compare Reinhard with ACES. Which has more contrast, and which keeps more highlights?",
            "Turn on By luminance. What happens to the colours of the two lamps?",
        ],
        [f"tones.{name}" for name in ("exposure", "curve", "white", "by_luminance", "source")],
    ),
}
_THRESHOLD = "level = ceil((n − 1)·v − t)\n"
_EQUATIONS = {
    "none": _THRESHOLD + "t = ½",
    "random": _THRESHOLD + "t is random, from 0 to 1",
    "bayer": _THRESHOLD + r"t = \frac{M(x, y) + ½}{entries in M}",
    "floyd-steinberg": "level = round((n − 1)·v)\n" r"error = v − \frac{level}{n − 1}",
    "clip": "out = min(x, 1)",
    "reinhard": r"out = \frac{x}{1 + x}",
    "white point": r"out = \frac{x (1 + x / W^2)}{1 + x}",
    "aces": r"out = \frac{x (2.51x + 0.03)}{x (2.43x + 0.59) + 0.14}",
}
_EXPLAIN = "Click a pixel to explain it."
_MOUSE = {
    "models": "Drag along the cube's axes, or on the wheel. Click a picture to take its colour.",
    "gamut": "Drag a primary or a peak. Scroll over a peak to widen it, right-click to remove it, "
    "and click to add one.",
    "ramp": f"Drag the dot along the ramp. {_EXPLAIN}",
    "picture": f"Drag across a picture to change the blur. {_EXPLAIN}",
    "compositing": f"Drag a layer or the probe. Click an operator to choose it. {_EXPLAIN}",
    "fringes": f"Drag the sprite by its dot. {_EXPLAIN}",
    "dithering": f"Drag to move the patch, and step with the arrow keys. {_EXPLAIN}",
    "tone mapping": f"Drag across a picture, or drag the curve's dot, to expose. {_EXPLAIN}",
}
READ_FIRST = {
    "models": "rgb_to_hsv",
    "gamut": "spectrum_to_xyz",
    "blending": "mix_light",
    "compositing": "composite",
    "fringes": "over_ground",
    "dithering": "dither",
    "tone mapping": "tone_map",
}


def text_of(state: Colour) -> About:
    about = _TEXTS[state.subject]
    equation, controls = about.equation, ["subject", *about.controls]
    if state.subject == "dithering":
        equation = _EQUATIONS[state.dithering.method]
    elif state.subject == "tone mapping":
        equation = f"x = 2^e·light\n{_EQUATIONS[state.tones.curve]}"
    elif state.subject == "compositing":
        keep_a, keep_b = OPERATORS[state.compositing.operator]
        equation += f"\nF_A = {keep_a.replace('α', 'α_B')},   F_B = {keep_b.replace('α', 'α_A')}"
    elif state.subject == "gamut":
        controls.append("gamut.space")
    return about._replace(equation=equation, controls=controls)


def mouse(state: Colour) -> str:
    return _MOUSE[state.blending.scene if state.subject == "blending" else state.subject]
