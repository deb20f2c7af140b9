"""The text and the controls beside the views, for each topic of the lab."""

from sandbox import About

from .model import Transforms

_PRODUCT = About(
    "Each step is a 4×4 matrix, and the list of steps is their product M. Points are column "
    "vectors, so the last step acts first.",
    "p′ = M p\nM = M_1 M_2 … M_n",
    (
        "Swap steps 1 and 2 with the button above their matrices. Which entries of M change?",
        "Slide Progress from 0 to 1. Which step acts first?",
        "Drag a number in the last column of M. What does that column hold?",
    ),
    ("steps", "scrub", "shape.kind"),
)
_FROM_THE_RIGHT = About(
    "Read from the right, each step moves the object in the world's fixed axes. The outlines "
    "show where it was before each step.",
    "p′ = M_1 (M_2 (… (M_n p)))",
    (
        "Slide Progress from 0 to 1. Which step acts first?",
        "Read the list from the left. Does the object end in the same place?",
        "Swap steps 1 and 2. Does it end in the same place now?",
    ),
    ("scrub", "steps", "shape.kind"),
)
_FROM_THE_LEFT = _FROM_THE_RIGHT._replace(
    idea="Read from the left, each step moves the object's frame along its own axes x′, y′, z′. "
    "OpenGL calls are written in this order.",
    equation="p′ = (((M_1 M_2) …) M_n) p",
    things_to_try=(
        "Slide Progress from 0 to 1. Does the translation follow x or x′?",
        "Read the list from the right. Does the object end in the same place?",
        "Swap steps 1 and 2. Does it end in the same place now?",
    ),
)
_ONE_VERTEX = About(
    "The model, view and projection matrices take a vertex to clip coordinates. Dividing by w "
    "gives device coordinates, which the viewport scales to pixels.",
    "p_{clip} = P V M p\n" r"p_{device} = \frac{p_{clip}}{w}",
    (
        "Click another vertex, and follow its numbers from left to right.",
        "Drag the shape out of the right of Picture, and watch x pass w in clip coordinates.",
        "Change the field of view. Which columns stay the same?",
    ),
    ("steps", "camera.fov", "shape.kind"),
)
_FIXED_POINT = About(
    "A rotation matrix turns about the origin. To turn about a point q, move q to the origin, "
    "rotate, and move it back.",
    "M = T(q) R(θ) T(−q)",
    (
        "Change the angle. Which point stays still?",
        "Drag q. Which of the GL calls change?",
        "Show Matrices, and drag q again. Which column of M changes?",
    ),
    ("steps.0.angle", "steps.0.fixed_point", "steps.0.axis", "shape.kind"),
)
_ROTATION = About(
    "A rotation turns by the angle θ about an axis through the origin. With the axis a at unit "
    "length, Rodrigues' formula gives each new point.",
    "p′ = p cos θ + (a × p) sin θ\n      + a (a·p) (1 − cos θ)",
    (
        "Turn by 120° about (1, 1, 1). Where do x′, y′ and z′ point?",
        "Make the axis (0, 0, 1). Find cos θ and sin θ in M.",
        "Change the angle, and watch det M. Why does it stay 1?",
    ),
    ("steps.0.angle", "steps.0.axis", "shape.kind", "shape.style"),
)
_SHEAR = About(
    "A shear adds a multiple of one coordinate to another. Parallel lines stay parallel, but "
    "angles change.",
    r"M = \matrix{1 & h_{xy} & h_{xz} & 0 \\ h_{yx} & 1 & h_{yz} & 0 \\ "
    r"h_{zx} & h_{zy} & 1 & 0 \\ 0 & 0 & 0 & 1}",
    (
        "Change xy alone. Does the volume, det M, change?",
        "Drag the green dot. Which column of M says where it is?",
        "Set both xy and yx to 1. What is left of the shape?",
    ),
    ("steps.0.shear", "shape.kind", "shape.style"),
)
_SCALE = About(
    "A scale multiplies each coordinate by its own factor. The matrix acts only on the vertices, "
    "and the edges and faces follow them.",
    r"S = \matrix{s_x & 0 & 0 & 0 \\ 0 & s_y & 0 & 0 \\ 0 & 0 & s_z & 0 \\ 0 & 0 & 0 & 1}",
    (
        "Double one factor. What happens to det M?",
        "Draw the shape as points, then as wire, then as a solid.",
        "Set one factor to 0. Could any matrix undo that?",
    ),
    ("steps.0.factors", "shape.style", "shape.kind"),
)
_MIRROR = About(
    "A negative scale factor is a reflection. It makes the determinant negative, and turns a "
    "right-handed frame into a left-handed one.",
    _SCALE.equation + "\ndet S = s_x s_y s_z",
    (
        "Slide Progress slowly up from 0. What is det M when the shape is flat?",
        "Make a second factor negative. Which rotation does the same?",
        "In World, compare x′, y′, z′ with your right hand.",
    ),
    _PRODUCT.controls,
)
_TWO_STEPS = (
    "Add a step to the list, and change its kind. Does the order of two steps matter?",
    *_PRODUCT.things_to_try[1:],
)
_EULER = About(
    "Euler angles are three turns, each carried by those before it. At a pitch of 90°, yaw and "
    "roll turn about the same axis: gimbal lock. A quaternion holds one turn α about one axis u, "
    "and has no such place.",
    "R = R_y(ψ) R_x(θ) R_z(φ)\n" r"q = (cos \frac{α}{2}, u sin \frac{α}{2})",
    (
        "Drag each ring's dot. Which other rings does each carry along?",
        "At a pitch of 90°, add 20° to both yaw and roll. What does the aeroplane do?",
        "From there, move the quaternion's axis a little. How far do the angles jump?",
    ),
    ("subject", "attitude.yaw", "attitude.pitch", "attitude.roll"),
)
_SLERP = About(
    "Slerp moves along a great circle between two unit quaternions. So the object turns about one "
    "axis at one speed. Mixing Euler angles takes a detour, and nlerp hurries in the middle.",
    r"\frac{sin((1 − t)Ω) p + sin(tΩ) q}{sin Ω}" "\ncos Ω = p·q",
    (
        "Press Play, and show Speed. Which aeroplane turns farther on its way?",
        "Drag the noses until both ways are the same. Which angles differ then?",
        "Choose the preset Nlerp, and turn Short way on. Why are the two now so alike?",
    ),
    ("subject", "blend.share", "blend.rival", "blend.short_way"),
)


def text_of(state: Transforms) -> About:
    if state.subject != "steps":
        return _SLERP if state.subject == "slerp" else _EULER
    topic = _of_steps(state)
    return (
        topic._replace(controls=("subject", *topic.controls)) if len(topic.controls) < 7 else topic
    )


def _of_steps(state: Transforms) -> About:
    if state.numbers == "one vertex":
        return _ONE_VERTEX
    if len(state.steps) > 1:
        if state.scrub.trail:
            return _FROM_THE_RIGHT if state.scrub.start == "right" else _FROM_THE_LEFT
        is_mirrored = any(step.kind == "scale" and min(step.factors) < 0 for step in state.steps)
        return _MIRROR if is_mirrored else _PRODUCT
    for step in state.steps:
        rotation = _FIXED_POINT if any(step.fixed_point) else _ROTATION
        if topic := {"rotate": rotation, "shear": _SHEAR, "scale": _SCALE}.get(step.kind):
            return topic._replace(controls=("steps.0.kind", *topic.controls))
    return _PRODUCT._replace(things_to_try=_TWO_STEPS)
