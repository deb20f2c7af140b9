"""The text and the controls beside the views, for each kind of curve and of sweep."""

from sandbox import About

from .model import LatheScene

_REVOLUTION = "\nS(t, φ) = R_y(φ) P(t)"

_CURVES = {
    "piecewise": About(
        "The profile is a chain of cubic Bézier pieces that join smoothly at your points. Turning "
        "it about the y axis sweeps out a surface of revolution.",
        r"P(t) = \sum_{i=1}^{4} B_i(t) P_i" + _REVOLUTION,
        [
            "Drag one point. How much of the curve moves? Try the other kinds of curve too.",
            "Lower the angle φ to 180° and look inside.",
            "Set k to 0. What becomes of the pieces?",
        ],
        ["profile.kind", "profile.k", "sweep.kind", "sweep.angle", "render.shading"],
    ),
    "bezier": About(
        "A Bézier curve is a weighted average of its control points, so it stays in their convex "
        "hull. De Casteljau's construction finds P(t) by repeated linear interpolation.",
        r"P(t) = \sum_{i} B_i(t) P_i" "\nP_i ← (1 − t) P_i + t P_{i+1}" + _REVOLUTION,
        [
            "Move t from 0 to 1. Each line of the construction is divided in the same ratio.",
            "With the convex hull shown, drag the points. Can the curve leave it?",
            "Show the Weights view. Which points have any weight at t = 0 and t = 1?",
        ],
        ["profile.kind", "guides.t", "guides.hull", "guides.polygon", "sweep.kind"],
    ),
    "lagrange": About(
        "A Lagrange curve is one polynomial through all the points. Its weights can be negative or "
        "above 1, so with many points it swings widely near the ends.",
        r"P(t) = \sum_{i} L_i(t) P_i" "\nL_i(t_i) = 1,  L_i(t_j) = 0 if j ≠ i" + _REVOLUTION,
        [
            "Drag the middle point a little. Where does the curve move most?",
            "Show the Weights view, and set t near 0.05. Which weights are negative?",
            "Change the curve to Piecewise. Where did the swings go?",
        ],
        ["profile.kind", "guides.t", "sweep.kind"],
    ),
}
_FACETS = About(
    "The mesh samples the surface at steps along the profile and round the axis. Each cell of that "
    "grid becomes two triangles, or one where it touches the axis.",
    "S(t, φ) = R_y(φ) P(t)\ntriangles ≤ 2 n_t n_φ",
    [
        "Compare uniform and even-length sampling. Where do the dots on the profile move?",
        "Go from flat to Gouraud shading. Which part of the picture still shows the facets?",
        "Lower Sections to 4. What solid is that?",
    ],
    ["profile.sampling", "sweep.along", "sweep.around", "render.shading", "guides.vertices"],
)
_EXTRUSION = About(
    "An extrusion moves the profile P along a path C. At each step the profile is scaled, turned "
    "to stay perpendicular to the path, and twisted about it.",
    "S(t, u) = C(u) + scale · R(u) P(t)",
    [
        "Set the twist to 0, then to 720°.",
        "Turn Follows off. What happens where the path runs sideways?",
        "Bend the path sharply, and raise the scale until the surface cuts itself.",
    ],
    ["sweep.kind", "sweep.scale", "sweep.twist", "sweep.follows", "sweep.around"],
)


def text_of(state: LatheScene) -> About:
    if state.sweep.kind == "extrude":
        return _EXTRUSION
    return _FACETS if state.guides.vertices else _CURVES[state.profile.kind]
