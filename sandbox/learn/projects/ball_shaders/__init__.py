"""Assignment 11: a vertex shader and a fragment shader, in GLSL, for a grid of balls."""

from sandbox.learn.cases import Case, Dice
from sandbox.learn.project import Project
from sandbox.learn.projects.ball_shaders import pictures, reference
from sandbox.learn.projects.kit import slips
from sandbox.learn.shaders import ShaderExercise

_UNDER_LAMP, _UP, _RED = (-4, 0, 6), (0, 1, 0), (1, 0.2, 0, 4)


def _angles(dice: Dice) -> tuple[float, float]:
    return dice.number(-180, 180), dice.number(0, 80)


def _planes(dice: Dice) -> tuple[float, float]:
    return dice.number(0.5, 3), dice.number(5, 30)


_BOUNCE = ShaderExercise(
    title="A bouncing ball",
    task="Return the centre of a ball at this `time`. It goes round a circle at a steady speed, "
    "and bounces once a second along a parabola:\n\n"
    "    u = the fractional part of time\n    a = time·45°\n"
    "    (4·cos a, 0.5 + 8·u·(1 − u), 4·sin a)\n\n"
    "GLSL has fract(x), radians(degrees), cos, sin and vec3(x, y, z). Write a float with its "
    "point, as 4.0, and end each statement with a semicolon.",
    reference=reference.bounce,
    returns=(3,),
    chosen_cases=[
        Case(0.0),
        Case(0.5, about="the top of a bounce"),
        Case(2.0, about="a quarter of the way round"),
        Case(5.25, about="a later bounce"),
    ],
    random_case=lambda dice: Case(dice.number(0, 8)),
    draw=pictures.path,
    mistakes=slips(reference.bounce, {
        "only one bounce, without fract": ("time % 1", "time"),
        "degrees given to cos and sin, which take radians": ("np.pi / 4", "45"),
        "a ball that sinks halfway into the floor": ("0.5 + ", ""),
    }),
    body="// A first try, which rolls along a line. Replace it.\n"
    "return vec3(time - 4.0, 0.5, 3.5);",
)  # fmt: skip

_OBSERVER = ShaderExercise(
    title="The observer",
    task="The observer stands on a dome of radius 20. angles.x is φ, round the dome, and angles.y "
    "is θ, up from the floor. Both are in degrees. Return the observer's place:\n\n"
    "    20·(cos θ·sin φ, sin θ, cos θ·cos φ)",
    reference=reference.observer,
    returns=(3,),
    chosen_cases=[
        Case((0, 0)),
        Case((90, 0), about="from the right"),
        Case((0, 30), about="from higher up"),
        Case((-135, 60), about="from behind and above"),
    ],
    random_case=lambda dice: Case(_angles(dice)),
    draw=pictures.dome,
    mistakes=slips(reference.observer, {
        "degrees given to cos and sin, which take radians": ("np.radians", ""),
        "φ and θ swapped": ("phi, theta =", "theta, phi ="),
        "a cylinder, without cos θ": ("np.cos(theta) * ", ""),
    }),
)  # fmt: skip

_VIEW = ShaderExercise(
    title="The view matrix",
    task="Return the matrix for an observer at `eye` who looks at the origin. Their axes are\n\n"
    "    back = normalize(eye)\n    right = normalize(cross(vec3(0, 1, 0), back))\n"
    "    up = cross(back, right)\n\n"
    "Its rows are (right, 0), (up, 0), (back, −length(eye)) and (0, 0, 0, 1).\n\n"
    "Beware: mat4(a, b, c, d) takes four columns. To give it rows, write "
    "transpose(mat4(a, b, c, d)). vec4(right, 0.0) makes one row.",
    reference=reference.view_matrix,
    returns=(4, 4),
    chosen_cases=[
        Case((0, 0, 5)),
        Case((2, 0, 0), about="from the right"),
        Case((0, 3, 4), about="from higher up"),
        Case((-2, 1, -2), about="from behind"),
    ],
    random_case=lambda dice: Case((dice.number(1, 9), *dice.vector(2, -9, 9))),
    draw=pictures.viewed,
    mistakes=slips(reference.view_matrix, {
        "rows given to mat4, which takes columns": ("return matrix", "return matrix.T"),
        "a `right` that is not normalized": ("unit(np.cross", "(np.cross"),
        "length(eye) without its minus sign": ("-np.linalg", "np.linalg"),
    }),
)  # fmt: skip

_ORTHO = ShaderExercise(
    title="A parallel projection",
    task="Return the matrix that takes a box to the cube from −1 to 1. The box runs from −reach to "
    "reach in x and y, and from z = −near to z = −far. With d = near − far, the rows are\n\n"
    "    (1 / reach, 0, 0, 0)\n    (0, 1 / reach, 0, 0)\n    (0, 0, 2 / d, (near + far) / d)\n"
    "    (0, 0, 0, 1)\n\nmat4 also takes 16 numbers, column by column.",
    reference=reference.ortho_matrix,
    returns=(4, 4),
    chosen_cases=[
        Case(2.0, 1.0, 3.0),
        Case(1.0, -1.0, 1.0, about="a box round the eye"),
        Case(5.0, 0.0, 10.0, about="a near plane at 0"),
        Case(0.5, 2.0, 20.0, about="a long, thin box"),
    ],
    random_case=lambda dice: Case(dice.number(1, 9), *_planes(dice)),
    draw=pictures.parallel,
    mistakes=slips(reference.ortho_matrix, {
        "rows given to mat4, which takes columns": ("return matrix", "return matrix.T"),
        "far − near in place of near − far": ("near - far", "far - near"),
    }),
)  # fmt: skip

_LENS = ShaderExercise(
    title="A perspective projection",
    task="Return the matrix of gluPerspective for a square window. `fov` is in degrees. With "
    "f = 1 / tan(fov / 2) and d = near − far, the rows are\n\n"
    "    (f, 0, 0, 0)\n    (0, f, 0, 0)\n    (0, 0, (near + far) / d, 2·near·far / d)\n"
    "    (0, 0, −1, 0)\n\nThe last row makes w = −z. OpenGL divides by w, so far things shrink.",
    reference=reference.lens_matrix,
    returns=(4, 4),
    chosen_cases=[
        Case(90.0, 1.0, 3.0),
        Case(30.0, 1.0, 3.0, about="a narrow view"),
        Case(120.0, 2.0, 6.0, about="a wide view"),
        Case(60.0, 0.1, 100.0, about="planes far apart"),
    ],
    random_case=lambda dice: Case(dice.number(20, 120), *_planes(dice)),
    draw=pictures.wide,
    mistakes=slips(reference.lens_matrix, {
        "rows given to mat4, which takes columns": ("return matrix", "return matrix.T"),
        "the whole angle in place of half": ("(fov) / 2", "(fov)"),
        "a 1 in the last corner, left from the identity": ("far), 0]", "far), 1]"),
    }),
)  # fmt: skip

_VERTEX = ShaderExercise(
    title="The vertex shader",
    task="Return what a vertex shader puts in gl_Position:\n\n"
    "    projection·view·vec4(position, 1)\n\n"
    "The view is your view_matrix for observer(angles). The projection is "
    "ortho_matrix(5.4, 1.0, 40.0) if `parallel` is more than 0.5, and else "
    "lens_matrix(30.0, 1.0, 40.0). In GLSL, * multiplies matrices. Do not divide by w.",
    reference=reference.vertex,
    returns=(4,),
    calls=(_OBSERVER, _VIEW, _ORTHO, _LENS),
    chosen_cases=[
        Case((1, 2, 0), (0, 0), 0.0),
        Case((1, 2, 0), (0, 0), 1.0, about="the parallel projection"),
        Case((0, 0, 0), (40, 20), 0.0, about="the origin"),
        Case((3, 1, -2), (90, 30), 0.0, about="from the right and above"),
    ],
    random_case=lambda dice: Case(dice.vector(3, -4, 4), _angles(dice), float(dice.whole(0, 1))),
    draw=pictures.placed,
    mistakes=slips(reference.vertex, {
        "view·projection, the wrong order": (
            "projection @ view_matrix(observer(angles))",
            "view_matrix(observer(angles)) @ projection",
        ),
        "a fourth coordinate of 0, which is for directions": (" + matrix[:, 3]", ""),
        "the two projections swapped": ("> 0.5", "< 0.5"),
    }),
)  # fmt: skip

_FRAGMENT = ShaderExercise(
    title="The fragment shader",
    task="Return the colour of a point by OpenGL's lighting model. paint.rgb is its colour, and "
    "paint.a its shininess. N is the `normal`, L points from `position` to the lamp at "
    "(−4, 10, 6), and V from `position` to observer(angles). H is L + V. Normalize each of the "
    "four before you use it.\n\n"
    "    diffuse = max(N·L, 0)\n    gleam = max(N·H, 0)^shininess\n"
    "    paint.rgb·(0.2 + 0.8·diffuse) + 0.6·gleam\n\n"
    "There is no gleam where diffuse is 0. GLSL has dot, max, pow and normalize.",
    reference=reference.fragment,
    returns=(3,),
    calls=(_OBSERVER,),
    chosen_cases=[
        Case(_UNDER_LAMP, _UP, (0, 30), _RED),
        Case(_UNDER_LAMP, (0, 0.5, 0), (0, 30), _RED, about="a normal that is too short"),
        Case((2, 1, 0), (0, 0.6, 0.8), (20, 10), (0, 0.5, 1, 30), about="a glossy ball"),
        Case(_UNDER_LAMP, (0, -0.1, 1), (0, 10), _RED, about="just in the shade"),
        Case((0, 0, 0), (0, -1, 0), (0, 45), (1, 1, 1, 2), about="the underside"),
    ],
    random_case=lambda dice: Case(
        dice.vector(3, -3, 3),
        dice.direction(),
        _angles(dice),
        (*dice.vector(3, 0, 1), dice.number(2, 20)),
    ),
    draw=pictures.lit,
    mistakes=slips(reference.fragment, {
        "a normal that is not normalized": ("normalize(normal)", "normal"),
        "an H that is not normalized": ("halfway = normalize", "halfway = "),
        "a gleam on the side in the shade": (" * (diffuse > 0)", ""),
    }),
)  # fmt: skip

EXERCISE = Project(
    name="ball_shaders",
    title="Your own shaders, in GLSL",
    chapter=11,
    task="Write the two programs that OpenGL runs for each vertex and each pixel. Each stage is a "
    "function in GLSL 3.30, between the quotation marks below. At the last stage in the Exercises "
    "lab, your shaders draw a moving scene that you can walk round.\n\n"
    "For the speed experiment, this draws the same random triangles with OpenGL and with a "
    "software renderer, and gives the rate of each. Change their number and their size, and "
    "compare the rates with those of your own filling in image_warper.py:\n\n"
    "    python -m sandbox open opengl --preset random-triangles",
    stages=[_BOUNCE, _OBSERVER, _VIEW, _ORTHO, _LENS, _VERTEX, _FRAGMENT],
    program=pictures.GAME,
)
