"""The text and the controls beside the views, for each subject."""

from sandbox import About

from .model import GLState, Sources

_LIGHTING = "\n".join(
    [
        r"I = S + k_aA + \sum_{i} f_i spot_i I_i",
        "I_i = k_aA_i + k_dD_i max(0, N·L_i)",
        "  + k_sH_i max(0, R·L_i)^g",
    ]
)

_SUBJECTS = {
    "primitives": About(
        "OpenGL joins one list of vertices into points, lines or faces. The primitive's kind says "
        "which vertices go together.",
        "from n vertices:\ntriangles: n / 3, rounded down\nstrip or fan: n − 2",
        [
            "Join the same vertices in each of the ten ways. Arrange the vertices if they tangle.",
            "Choose flat shading. Which vertex gives each face its colour?",
            "Turn Lighting on. A material takes the place of the vertices' colours.",
        ],
        ["subject", "primitive.kind", "primitive.guides", "opengl.shading", "opengl.lit"],
    ),
    "lights": About(
        "Each light adds its own ambient, diffuse and specular terms. They are weakened by "
        "distance, and by a spotlight's cone. The shaders beside the picture compute the sum.",
        _LIGHTING,
        [
            "Change the shading to Smooth: the spots' edges now follow the floor's triangles.",
            "Widen the first light's cutoff, then raise its exponent.",
            "End the fragment shader with pixel = vec4(abs(world_normal), 1.0);",
        ],
        ["subject", "opengl.shading", "lights.0.cutoff", "lights.0.exponent", "lights.0.diffuse"],
    ),
    "bouncing ball": About(
        "The ball falls freely along y, and goes round a circle at a constant speed. Only its "
        "model matrix changes from frame to frame. τ is the time since the top of the bounce.",
        r"y = h − \frac{g τ^2}{2}" "\nx = r cos(2π t / T)\nz = −r sin(2π t / T)",
        [
            "Make the height h four times as large. How much longer does a bounce take?",
            "Set the gravity g to the Moon's, 1.62.",
            "Set the radius r to 0 to see the fall alone.",
        ],
        ["subject", "bounce.height", "bounce.gravity", "circle.radius", "circle.period"],
    ),
    "grid of balls": About(
        "Every ball is the same mesh, drawn with its own matrix and material. The hue changes one "
        "way. The other way, the finish goes from chalk through plastic to metal.",
        _LIGHTING,
        [
            "Compare the highlights on plastic and on metal. Which has the colour of the ball?",
            "Drag to move the eye. On which row does the shading stay still?",
            "Change the shading to Smooth, and look at the smallest highlights.",
        ],
        ["subject", "balls", "opengl.shading"],
    ),
    "orbit": About(
        "The cube's model matrix is a product, read from the right. It spins the cube, moves it "
        "out, carries it round the sphere, and tilts the orbit.",
        "M = R_{tilt} R_y(φ) Move(r) R_{spin}(2φ)\nφ = 360° · t / T",
        [
            "Set the radius r to 1. As it plays, the cube cuts through the sphere.",
            "Count the cube's spins in one orbit.",
            "Turn Lighting off: each vertex now has the colour of its normal.",
        ],
        ["subject", "circle.radius", "circle.period", "opengl.lit"],
    ),
    "texture": About(
        "Each vertex has a place (u, v) in a picture, which is interpolated across its faces. The "
        "fragment shader asks a sampler for the colour there.",
        "st = n · (u, v)\ncolour = texture(picture, st)",
        [
            "Drag a corner out of the picture, and try each wrap mode.",
            "Take n to 0.1, and then to 30. Which filters differ each time?",
            "End the fragment shader with pixel = vec4(fract(st), 0.0, 1.0);",
        ],
        ["subject", "texture.shape", "texture.wrap", "texture.filter", "texture.repeat"],
    ),
    "random triangles": About(
        "Both renderers draw the same triangles, timed until the pixels are in memory. Each view "
        "times one frame and the plot takes the median of three, so they can differ. The llvmpipe "
        "driver draws on the processor; a graphics card is far faster.",
        "time ≈ a · triangles + b · pixels",
        [
            "Double the count. Does the time double?",
            "Make the triangles 2 pixels across, then 100. Which rate rises, and which falls?",
            "Show Time against triangles. Which line is steeper?",
        ],
        ["subject", "triangles.count", "triangles.across"],
    ),
}
_TWO_SIDES = About(
    "A face's front is the side from which its vertices run counter-clockwise. Each side has its "
    "own material, and either side can be culled.",
    r"area = \frac{1}{2} \sum_{i} (x_i y_{i+1} − x_{i+1} y_i)" "\nfront if area > 0",
    [
        "Cull the back faces. Which way do the arrows turn on those that stay?",
        "Make the front face clockwise. Which faces are the back ones now?",
        "Join the same vertices as a triangle strip. Why do all its faces wind the same way?",
    ],
    ["subject", "primitive.kind", "opengl.front_face", "opengl.cull", "opengl.lit"],
)
_OWN_SHADER = About(
    "The fragment shader runs once for each pixel of a face, and can give it any colour. It is "
    "compiled as you type. Restore brings back the standard one.",
    "pixel = f(point, N, time)",
    [
        "Change a number in the shader, and watch the picture.",
        "End the shader with pixel = vec4(abs(world_normal), 1.0);",
        "Delete a semicolon, and read the driver's message.",
    ],
    ["subject", "circle.radius", "circle.period"],
)


def text_of(state: GLState) -> About:
    if state.subject == "primitives" and state.opengl.lit:
        return _TWO_SIDES
    if state.subject == "orbit" and state.shaders.fragment != Sources.fragment:
        return _OWN_SHADER
    return _SUBJECTS[state.subject]
