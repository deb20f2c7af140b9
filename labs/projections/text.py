"""The text and the controls beside the views, for each topic of the lab."""

from sandbox import About

from .model import Viewing
from .text_of_lenses import RESHAPE, SUBJECTS, SURFACES

_DEPTH_ROWS = r"0 & 0 & \frac{N+F}{N−F} & \frac{2NF}{N−F} \\ 0 & 0 & −1 & 0}"
_NEAR = "Drag the near plane through the model. Which entries of P light up?"
_ORTHO = (
    r"P = \matrix{\frac{2}{r−l} & 0 & 0 & \frac{l+r}{l−r} \\ "
    r"0 & \frac{2}{t−b} & 0 & \frac{b+t}{b−t} \\ "
    r"0 & 0 & \frac{2}{N−F} & \frac{N+F}{N−F} \\ 0 & 0 & 0 & 1}"
)
_WINDOW = ("lens.call", "lens.left", "lens.right", "lens.bottom", "lens.top", "lens.near")

_BY_CALL = {
    "perspective": About(
        "In perspective, all projectors meet at the eye. The matrix P copies depth into w, and "
        "dividing by w makes far things small.",
        r"P = \matrix{\frac{c}{a} & 0 & 0 & 0 \\ 0 & c & 0 & 0 \\ " + _DEPTH_ROWS + "\n"
        r"c = cot \frac{α}{2}",
        (
            _NEAR,
            "Widen the field of view. Why does the model shrink?",
            "Drag in Picture to move the camera. Which matrix changes, V or P?",
        ),
        ("lens.call", "lens.fovy", "lens.aspect", "lens.near", "lens.far"),
    ),
    "lens": About(
        "A longer lens has a narrower field of view. It only magnifies: perspective depends on "
        "where the camera stands. The film here is 36 mm wide.",
        r"fovy = 2 atan \frac{18}{a f}",
        (
            "Change the focal length. Do the trees move relative to the house?",
            "Compare the presets Lens 10 mm and Lens 200 mm. Where is the camera in each?",
            "Type 90 as fovy under gluPerspective. Which lens is that?",
        ),
        ("lens.call", "lens.focal", "lens.aspect", "pose.eye"),
    ),
    "frustum": About(
        "glFrustum takes the edges of a window on the near plane. The window may be off centre, "
        "which shears the view volume.",
        r"P = \matrix{\frac{2N}{r−l} & 0 & \frac{r+l}{r−l} & 0 \\ "
        r"0 & \frac{2N}{t−b} & \frac{t+b}{t−b} & 0 \\ " + _DEPTH_ROWS,
        (
            "Move Left and Right the same way. Does the camera turn?",
            "Make Near smaller. Why does the model shrink?",
            "Make Left equal to minus Right. Which entry of P is 0?",
        ),
        (*_WINDOW, "lens.far"),
    ),
    "ortho": About(
        "In an orthographic view, the projectors are parallel, and perpendicular to the projection "
        "plane. A face that is parallel to that plane keeps its true shape.",
        _ORTHO,
        (
            "In World, move the eye straight towards the model. Does the model grow?",
            "Read the bottom row of P. What is w?",
            "Drag in Picture until three faces show, and read the axes' scales below it.",
        ),
        (*_WINDOW, "lens.far"),
    ),
    "oblique": About(
        "In an oblique view, the projectors are parallel but slanted. The front keeps its true "
        "shape, and depth d behind the target is drawn along a diagonal.",
        "x′ = x + d cot θ\ny′ = y + d cot φ\nP = P_{ortho} H(θ, φ)",
        (
            "Set both angles to 90°. Which view is that?",
            "Compare the presets Cavalier and Cabinet. Which looks more like a cube?",
            "Change θ, and watch the front face. Does its shape change?",
        ),
        ("lens.call", "lens.theta", "lens.phi", "model"),
    ),
    "matrix": About(
        "Here P is given entry by entry, and World shows the view volume that it implies. P takes "
        "that volume to the cube from −1 to 1.",
        "p_{clip} = P V p\n" r"p_{device} = \frac{p_{clip}}{w}",
        (
            "Double the first entry of P. What happens to the view volume?",
            "Change the third entry of the top row. Which way does the volume lean?",
            "Set the first entry to 0. Why is there no picture?",
        ),
        ("lens.call", "model", "guides.projectors"),
    ),
}
_AXONOMETRIC = _BY_CALL["ortho"]._replace(
    idea="An axonometric view is an orthographic view that shows several faces. It is isometric "
    "if all three axes have the same scale, dimetric if two do, and otherwise trimetric.",
    things_to_try=(
        "Drag in Picture until the three scales below it are equal. What is their value?",
        "Square the three scales and add them. Try again from another direction.",
        "Follow two parallel edges. Do they ever meet?",
    ),
)
_VANISHING = About(
    "In perspective, parallel lines meet at a vanishing point. It is the image of their direction "
    "d, a point with w = 0. An axis that is parallel to the projection plane has none.",
    r"p_{clip} = P V \matrix{d_x \\ d_y \\ d_z \\ 0}",
    (
        "In the Two point preset, drag up or down in Picture: the vertical edges now converge.",
        "In the One point preset, drag sideways. Which axis gains a vanishing point?",
        "Right-drag in Picture to slide the camera. Do the vanishing points move?",
    ),
    ("guides.vanishing", "pose.eye", "pose.target", "model"),
)
_POSE = ("pose.way", "pose.eye", "pose.target")
_SAME_V = "Choose another way under Placed by. Does V change?"
_BY_WAY = {
    "vrp, vpn, vup": About(
        "The view reference point (VRP) places the camera, and the view plane normal (VPN) points "
        "back from the scene. With the view up vector (VUP), they give its axes u, v and n.",
        r"n = \frac{e − q}{|e − q|}" "\n" r"u = \frac{v_{up} × n}{|v_{up} × n|}" "\nv = n × u",
        (
            "Drag VUP sideways. What happens to the picture?",
            "Drag VPN, and find n in the third row of V.",
            _SAME_V,
        ),
        (*_POSE, "pose.up"),
    ),
    "roll, pitch, yaw": About(
        "A pilot gives a position and three angles. They place the camera by a matrix C, and the "
        "view matrix is its inverse.",
        "C = T(e) R\nR = R_y(yaw) R_x(pitch) R_z(roll)\nV = C^{−1}",
        (
            "Drag the blue dot to roll. Which row of V stays the same?",
            "Drag the green dot to yaw. Does the eye move?",
            _SAME_V,
        ),
        _POSE,
    ),
    "azimuth, elevation": About(
        "Polar coordinates put the eye on a sphere round the target. The azimuth goes round it, "
        "and the elevation goes up. The twist rolls the camera.",
        "C = T(q) R T(0, 0, distance)\nR = R_y(az) R_x(−el) R_z(twist)\nV = C^{−1}",
        (
            "Drag the green dot round. Which column of V stays the same?",
            "Drag the red dot up to 90°. What does the azimuth do now?",
            _SAME_V,
        ),
        _POSE,
    ),
}
_BY_SUBJECT = {
    **SUBJECTS,
    "normalisation": About(
        "P distorts the view volume, and all that is in it, into a cube. An orthographic view of "
        "that cube is the perspective picture.",
        r"p_{device} = \frac{P V p}{w}" "\n−1 ≤ x, y, z ≤ 1",
        (
            "Slide Morph to 1. Why does the picture not change?",
            "With Morph at 1, which end of the model has grown?",
            "With Morph at 1, make Near small. Where in the cube does the model go?",
        ),
        ("morph", "lens.fovy", "lens.near", "lens.far"),
    ),
    "viewport": About(
        "The viewport maps the device square to a rectangle of the window. If its shape differs "
        "from the view volume's, the picture is stretched.",
        r"x_{window} = x + w \frac{x_{device} + 1}{2}"
        "\n"
        r"y_{window} = y + h \frac{y_{device} + 1}{2}"
        "\n"
        r"No stretch if a = \frac{w}{h}",
        (
            "Drag the viewport's top right corner until the model looks right.",
            "Leave the viewport narrow, and change Aspect to match it instead.",
            "Move the viewport. Does V or P change?",
        ),
        ("viewport", "reshape", "lens.aspect", "model"),
    ),
    "four viewports": About(
        "One window can hold several viewports, each with its own camera. Three of these are the "
        "orthographic views of a technical drawing.",
        "Front: (x, y)\nTop: (x, −z)\nRight: (−z, y)",
        (
            "Find the chimney in Top, Front and Right. Which coordinate does each pair share?",
            "Drag in Picture. Which of the four views changes?",
            "Choose the cube. Could you tell its shape from one orthographic view?",
        ),
        ("model", "lens.call", "pose.eye"),
    ),
    "any plane": About(
        "One matrix projects from any centre e on to any plane π. Each point goes to where its "
        "line through e meets the plane.",
        r"M = I − \frac{e π^T}{π·e}",
        (
            "Drag the plane's yellow dot to tilt it, and watch the picture distort.",
            "Move the centre of projection far away. What becomes of the projectors?",
            "Change d alone. Does the image change its shape, or only its size and place?",
        ),
        ("plane", "pose.eye", "model", "guides.projectors"),
    ),
    "stereo": About(
        "Each eye has its own asymmetric frustum. The two pictures agree at the target's depth D, "
        "and differ by a parallax at any other depth d.",
        r"parallax = Δx (1 − \frac{D}{d})",
        (
            "Set Separation to 0. What is left of the difference?",
            "In the anaglyph layout, find the depth that has no coloured fringes.",
            "Widen Separation. Do near and far things shift the same way?",
        ),
        ("stereo.separation", "stereo.layout", "model"),
    ),
}


def text_of(state: Viewing) -> About:
    topic = _BY_SUBJECT.get(state.subject) or _BY_WAY.get(state.pose.way) or _by_lens(state)
    if state.subject == "viewport" and state.reshape != "stays":
        topic = RESHAPE
    if state.subject == "curved surface":
        topic = topic._replace(equation=SURFACES[state.curve.kind])
    if len(topic.controls) < 7:
        return topic._replace(controls=("subject", *topic.controls))
    return topic


def _by_lens(state: Viewing) -> About:
    pose, lens = state.pose, state.lens
    if state.guides.vanishing and not lens.is_parallel():
        return _VANISHING
    # A view straight along an axis has one coordinate in which eye and target differ.
    differing = sum(abs(a - b) > 1e-6 for a, b in zip(pose.eye, pose.target, strict=True))
    return _AXONOMETRIC if lens.call == "ortho" and differing > 1 else _BY_CALL[lens.call]
