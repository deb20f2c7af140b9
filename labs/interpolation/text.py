"""The text and the controls beside each subject."""

from sandbox import About

from .model import Interpolation

TEXTS = {
    "resize": About(
        "Each pixel of the result falls between four pixels of the source. Nearest takes the "
        "closest one. Bilinear interpolates across, and then down.",
        "X_{AB} = (1 − α)·A + α·B\nX_{CD} = (1 − α)·C + α·D\nX = (1 − β)·X_{AB} + β·X_{CD}",
        [
            "Walk the loupe with the arrow keys. When does one weight come close to 1?",
            "Drag the loupe on to a sharp edge. Which colour does X have that no neighbour has?",
            "Double the result's width and height. How much longer does it take?",
        ],
        ["resize.source", "resize.size", "resize.loupe"],
    ),
    "warp": About(
        "Each point (u, v) of the result takes its colour from a point (u′, v′) of the source. "
        "A warp is separable if u′ depends only on u, and v′ only on v.",
        "",
        [
            "Compare Squeeze with Swirl. In which do the lines of the grid stay straight?",
            "Choose Bulge. Where the grid on the source is dense, is the result larger or smaller?",
            "Set the strength to 0, and then below 0. What does its sign do?",
        ],
        ["warp.kind", "warp.strength"],
    ),
    "gouraud": About(
        "Gouraud shading interpolates the corners' colours down the edges, to the two ends L and R "
        "of each scanline. Then it interpolates across the scanline, from L to R.",
        "long edge, from top T to bottom U:\n"
        "c = (1 − β)·c_T + β·c_U\n"
        r"α = \frac{x − x_L}{x_R − x_L}"
        "\n"
        "c(x) = (1 − α)·c_L + α·c_R",
        [
            "Drag one corner below another. Which corner does the split line go through?",
            "Turn on Stop there, and move the scanline. Where does one end change edges?",
            "Set the pixel size to 30. Which pixels along an edge are filled?",
        ],
        ["gouraud.scan", "gouraud.partly", "gouraud.pixel", "gouraud.guides"],
    ),
    "random triangles": About(
        "Filling takes some time for each triangle, and some for each pixel. Small triangles are "
        "limited by the first, and large ones by the second.",
        r"pixels ≈ N · \frac{11}{144} a^2"
        "\n"
        "time ≈ N·t_{triangle} + pixels·t_{pixel}",
        [
            "Lower Across to 10. Which rate rises, and which falls?",
            "Press Play. Why is the rate on to the screen lower than into a buffer?",
            "Set the count to 10, and then to 10,000. Which gives more triangles a second?",
        ],
        ["triangles.count", "triangles.across", "triangles.seed"],
    ),
}
# r is the distance from the centre C, and R that from C to the nearest edge.
_FALLOFF = ["P = (u, v),   r = |P − C|", r"e = s · max(1 − \frac{r^2}{R^2}, 0)^2"]
# For each kind of warp: its equations, and the parameters that only it uses.
WARPS = {
    "power": (["u′ = u^k,   v′ = v^k", "k = 3^s"], []),
    "squeeze": ([r"u′ = u + s \frac{sin(2πu)}{2π}", "and v′ likewise"], []),
    "ripple": ([r"u′ = u + s \frac{sin(2πnu)}{2πn}", "and v′ likewise"], ["warp.waves"]),
    "swirl": ([*_FALLOFF, "P′ = C + rotate(P − C, πe)"], ["warp.centre"]),
    "bulge": ([*_FALLOFF, "P′ = C + (1 − e)(P − C)"], ["warp.centre"]),
    "waves": ([r"u′ = u + s \frac{sin(πu) sin(2πnv)}{2πn}", "and v′ likewise"], ["warp.waves"]),
    "formula": (["u′ = f(u, v, s, t)", "v′ = g(u, v, s, t)"], ["warp.u", "warp.v"]),
}


def text_of(state: Interpolation) -> About:
    text = TEXTS[state.subject]
    if state.subject != "warp":
        return text
    equations, controls = WARPS[state.warp.kind]
    return text._replace(equation="\n".join(equations), controls=[*text.controls, *controls])
