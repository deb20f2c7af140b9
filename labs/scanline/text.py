"""The text and the controls beside the views, for each topic."""

from sandbox import About

from .model import ScanState

_TOPICS = {
    "spans": About(
        "A convex polygon meets each scanline in one span, between a left and a right edge. From "
        "line to line and from pixel to pixel, x and z change by constant amounts. So each step "
        "needs only additions.",
        "line: x ← x + Δx,  z ← z + Δz\n" r"pixel: z ← z + \frac{z_R − z_L}{x_R − x_L}",
        [
            "Step with the arrow keys, and say before each pixel whether it will be drawn.",
            "Step by line, and check that each active edge's x changes by its Δx.",
            "Press End, then change the first polygon's z. How does the crossing line move?",
        ],
    ),
    "clipping": About(
        "The Sutherland–Hodgman algorithm clips a polygon to one side of the window at a time. It "
        "keeps the corners that are inside, and adds one wherever an edge crosses that side.",
        r"t = \frac{d_P}{d_P − d_Q}"
        "\nnew corner = P + t (Q − P)\nd = signed distance from the side",
        [
            "Press Start, and step by line. How many corners does each side of the window add?",
            "Drag a corner into the window. How many corners are left after clipping?",
            "Make the grid smaller, until a corner of the window is inside the polygon.",
        ],
    ),
    "shared edges": About(
        "A pixel belongs to a polygon if its centre is inside. A centre exactly on an edge counts "
        "only for a top or a left edge. So neighbours leave no gap, and draw no pixel twice.",
        "x_L ≤ x + ½ < x_R\ny_{top} ≤ y + ½ < y_{bottom}",
        [
            "The shared edges run through pixel centres. Which polygon gets those pixels?",
            "Click a pixel on the diagonal twice. Does a second polygon ever test it?",
            "Change the first polygon's z. Why does the frame buffer stay the same?",
        ],
    ),
    "cycle": About(
        "Each bar lies over the next, so no order of whole polygons draws them right. The "
        "Z-buffer decides at each pixel, and needs no order.",
        "if z < depth[x, y]:\n  depth[x, y] ← z\n  colour[x, y] ← c",
        [
            "Press Start, and step by polygon. Where is the last bar hidden?",
            "Click a pixel where two bars overlap, then again, to see both of its tests.",
            "Press End, and lower the first bar's z until it is in front at both ends.",
        ],
    ),
}


def text_of(state: ScanState) -> About:
    return _TOPICS[state.scanline.topic]


def controls(state: ScanState) -> list[str]:
    first_polygon = ["polygons.0.z", "polygons.0.slope"] if state.polygons else []
    return ["scanline.step", "scanline.grid", *first_polygon]
