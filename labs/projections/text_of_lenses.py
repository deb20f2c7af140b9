"""The text and the controls for reshaping, tiles, curved surfaces and the real lens."""

from sandbox import About

RESHAPE = About(
    "The reshape callback gives the frustum the viewport's shape, so nothing is stretched. The "
    "short side keeps its view, and the long side shows more of the world.",
    "if w ≤ h:\n" r"  r = s,  t = s \frac{h}{w}" "\nelse:\n" r"  r = s \frac{w}{h},  t = s",
    (
        "Drag the viewport's corner from wide to tall. Which arguments of glFrustum change?",
        "Make the viewport very narrow. Is any of the model lost?",
        "Choose Grows in y, as the slides have it. For which shapes is that wrong?",
    ),
    ("viewport", "reshape", "model"),
)
SURFACES = {
    "fisheye": r"θ = r \frac{α}{2},  r = \sqrt{x^2 + y^2}"
    "\n"
    r"d = (\frac{x}{r} sin θ, \frac{y}{r} sin θ, −cos θ)",
    "cylinder": r"φ = x \frac{α}{2},  h = y \frac{α}{2}" "\nd = (sin φ, h, −cos φ)",
    "panorama": r"φ = x \frac{α}{2},  ψ = y \frac{α}{2}"
    "\nd = (cos ψ sin φ, sin ψ,\n        −cos ψ cos φ)",
    "plane": r"d = (x tan \frac{α}{2}, y tan \frac{α}{2}, −1)",
}
SUBJECTS = {
    "tiles": About(
        "A picture too large to draw at once is drawn in tiles. Each tile's frustum has its own "
        "part of the same window, so most are asymmetric. Export picture, in the File menu, "
        "saves it at full size.",
        r"l_i = l + (r − l) \frac{i}{m},  r_i = l_{i+1}"
        "\n"
        r"t_j = t − (t − b) \frac{j}{n},  b_j = t_{j+1}",
        (
            "Drag the blue dot from tile to tile. Which two entries of P change?",
            "Use 3 columns and 3 rows. Which tile's frustum is symmetric?",
            "Aim the tiles by turning. Why do straight edges break at the seams?",
        ),
        ("tiles.columns", "tiles.rows", "tiles.by", "image.size"),
    ),
    "curved surface": About(
        "A line and the eye lie in one plane, which cuts a curved surface in a curve. So straight "
        "lines bend, which no matrix can do. Each place (x, y) in the picture has its ray d.",
        SURFACES["fisheye"],
        (
            "Drag the rod until its image is straight. Where does it lie on each surface?",
            "Choose the plane, at 170°. What is the price of straight lines?",
            "Open the fisheye to 360°. Where is the point behind you?",
        ),
        ("curve.kind", "curve.angle", "curve.start", "curve.end"),
    ),
    "real lens": About(
        "A double Gauss lens has six glasses round a stop, and each ray is refracted ten times. "
        "The rays from a point meet again at one distance only. A film at any other distance "
        "shows a patch in the shape of the opening.",
        "n sin θ = n′ sin θ′\n" r"\frac{1}{s} + \frac{1}{s′} ≈ \frac{1}{f},   N = \frac{f}{D}",
        (
            "Drag the film until the lamps are sharp. Does it move towards the lens or away?",
            "Close the stop to f/16. What happens to the depth of field?",
            "At f/2, drag the light far up. What blocks its rays, and how do the corners look?",
        ),
        ("optics.focus", "optics.f_number", "optics.blades", "optics.distance"),
    ),
    "flare": About(
        "Each glass surface reflects a little light. What is reflected twice goes on to the film, "
        "out of focus, and leaves a ghost of the opening. Only a very bright light shows them.",
        r"R = (\frac{n − n′}{n + n′})^2" "\n" r"light = P \frac{R_i R_j}{area}",
        (
            "Drag the sun through the middle. Which ghosts move with it, and which against it?",
            "Click two surfaces of the lens, and show their ghost alone.",
            "Take the coating off. What happens to the ghosts' brightness and colour?",
        ),
        ("optics.f_number", "optics.blades", "optics.coated", "optics.ghost", "optics.alone",
         "optics.power"),
    ),
    "glare": About(
        "Light is a wave, and bends at the edges of the opening. Each straight edge throws two "
        "spikes at right angles to itself. Dust scatters light all round, as glare that hides "
        "what is near it.",
        "I = S |F(opening)|^2\nF is the Fourier transform\nsize ∝ λ N",
        (
            "Count the spikes with 6 blades, and with 7. Why does an odd number give more?",
            "Close the aperture. Why does the star grow?",
            "Make the opening round, and add dust. Which colour reaches farthest?",
        ),
        ("optics.blades", "optics.f_number", "optics.turn", "optics.dust", "optics.star"),
    ),
}  # fmt: skip
