"""Assignment 7: from a text file to a sphere under Phong's lighting."""

from typing import Any

from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercise import Exercise
from sandbox.learn.project import Project
from sandbox.learn.projects.kit import slips, vector_helpers
from sandbox.learn.projects.lit_sphere import pictures, reference

_FRONT, _TILTED, _KD, _KS = (0, 0, -1), (0.6, 0, -0.8), (0.8, 0.4, 0.2), (0.5, 0.5, 0.5)
_EVEN, _ODD = (0.36, 0.48, -0.8), (-0.36, 0.48, -0.8)  # points in two squares
_MATTE = (
    "ambient 0.1 0.1 0.1\nkd 1 0.5 0\nkd2 0 0 1\nks 0 0 0\nshininess 2\nsquares 90\nfading 1 0 0\n"
)
_LAMP, _BLUE_LAMP = "light 0 0 -3 1 1 1\n", "light 2 3 -1 0 0.5 1\n"


def _scene(text: str = "") -> Any:
    return reference.read_scene(_MATTE + text)


def _text(dice: Dice) -> str:
    def line(key: str, *numbers: float) -> str:
        return " ".join(map(str, [key, *numbers]))

    lines = [line(key, *dice.vector(3, 0, 0.7)) for key in ("ambient", "kd", "kd2", "ks")]
    lines += [line(key, dice.number(20, 40)) for key in ("shininess", "squares")]
    lines.append(line("fading", *dice.vector(3, 0.05, 0.3)))
    lamps = [(*dice.vector(2, -4, 4), -3, *dice.vector(3, 0, 2)) for _ in range(dice.whole(1, 2))]
    return "\n".join([*lines, *(line("light", *it) for it in lamps)])


_POINT = Exercise(
    title="The sphere",
    task="A sphere of radius 1 is at the origin, so its points have x² + y² + z² = 1. You look at "
    "it from far away at −z. Return the point (x, y, z) that you see at this x and y: the one with "
    "z ≤ 0. Return None if the sphere is not there. Its rim counts.",
    reference=reference.sphere_point,
    chosen_cases=[
        Case(0.6, 0),
        Case(0, 0, about="the middle"),
        Case(-0.36, -0.48, about="down and to the left"),
        Case(0, 1, about="on the rim"),
        Case(0.8, 0.8, about="outside, in the corner"),
    ],
    random_case=lambda dice: Case(dice.number(-1, 1) + 1 / 256, dice.number(-1, 1)),
    draw=pictures.normals,
    longest_side=320,
    mistakes=slips(reference.sphere_point, {
        "the positive root, which is the far side": ("-math.sqrt", "math.sqrt"),
        "no square root": ("math.sqrt", ""),
        "the root of a negative number, outside the sphere": ("rest < 0", "False"),
    }),
    body="# A first try, which draws a flat square. Replace it.\n"
    "return (x, y, 1) if abs(x) < 0.9 and abs(y) < 0.9 else None",
)  # fmt: skip

_FADING = Exercise(
    title="Fading with distance",
    task="Return the share of a lamp's light that arrives at the `distance` d, which is above 0. "
    "`c` holds three numbers:\n\n    1 / (c[0] + c[1]·d + c[2]·d²)\n\n"
    "Light never grows on its way, so return at most 1.",
    reference=reference.fading,
    chosen_cases=[
        Case(2, (1, 0.5, 0.5)),
        Case(5, (0, 1, 0), about="only the linear term"),
        Case(3, (0, 0, 1), about="the inverse square law"),
        Case(9, (2, 0, 0), about="only the constant"),
        Case(0.5, (0, 0, 1), about="very near"),
    ],
    random_case=lambda dice: Case(dice.number(0.1, 6), dice.vector(3, 0.05, 1)),
    draw=pictures.curves,
    mistakes=slips(reference.fading, {
        "a share that is not limited to 1": (", 1)", ", math.inf)"),
        "max in place of min": ("min(", "max("),
        "d·2 in place of d²": ("distance**2", "distance * 2"),
    }),
)  # fmt: skip

_PHONG = Exercise(
    title="Phong's model",
    task="Return the colour that a surface sends to the eye under a white light. `normal`, N, and "
    "`to_light`, L, have length 1. kd and ks are colours. The direction to the eye is always "
    "V = (0, 0, −1).\n\n    R = 2·(N·V)·N − V\n    kd·(N·L) + ks·max(R·L, 0)^shininess\n\n"
    "N·L, N·V and R·L are dot products. If N·L ≤ 0, the light is behind: return (0, 0, 0).",
    reference=reference.reflected_light,
    chosen_cases=[
        Case(_FRONT, _TILTED, _KD, _KS, 2),
        Case(_FRONT, _FRONT, _KD, _KS, 50, about="the middle of the highlight"),
        Case(_TILTED, _FRONT, _KD, _KS, 2, about="a tilted surface"),
        Case(_TILTED, (-0.6, 0, -0.8), _KD, _KS, 2, about="a negative R·L"),
        Case(_TILTED, (0.6, 0, 0.8), _KD, _KS, 2, about="a light behind the surface"),
    ],
    random_case=lambda dice: Case(
        dice.direction(), dice.direction(), dice.vector(3, 0, 1), _KS, dice.whole(1, 9)
    ),
    draw=pictures.finishes,
    longest_side=320,
    mistakes=slips(reference.reflected_light, {
        "a light that shines from behind, where N·L ≤ 0": ("facing <= 0", "False"),
        "R·L without the max": ("to_light), 0)", "to_light), -9)"),
        "an eye at +z": ("-1.0", "1.0"),
    }),
)  # fmt: skip

_CHEQUER = Exercise(
    title="A pattern on the sphere",
    task="A point (x, y, z) of the sphere has two angles, as a place on the Earth has:\n\n"
    "    longitude = atan2(x, −z)\n    latitude = asin(y)\n\n"
    "Turn both into degrees, divide each by `degrees`, and round each down. Return 0 if their sum "
    "is even, and 1 if it is odd.",
    reference=reference.chequer,
    chosen_cases=[
        Case(_EVEN, 30),
        Case(_EVEN, 25, about="the next row"),
        Case((0.48, 0.36, -0.8), 25, about="the next column"),
        Case(_ODD, 30, about="a negative longitude"),
        Case((-0.36, -0.48, -0.8), 30, about="both negative"),
        Case((0.36, 0.8, -0.48), 50, about="far north"),
        Case((0.36, 0.48, 0.8), 70, about="the far side"),
    ],
    random_case=lambda dice: Case(dice.direction(), dice.number(10, 45)),
    draw=pictures.globe,
    longest_side=320,
    mistakes=slips(reference.chequer, {
        "int(), which rounds a negative number up: use math.floor": ("math.floor", "int"),
        "angles that are still in radians": ("math.degrees", ""),
    }),
)  # fmt: skip

_READ = Exercise(
    title="The scene's file",
    task="Return a dictionary of what the text says. A line is a key and some numbers, with spaces "
    "between them. Store one number as a float, and several as a list of floats:\n\n"
    "    shininess 50\n    kd 0.9 0.2 0.1\n    light -3 3 -4 1 1 1\n\n"
    'A "light" line is different. It adds (position, intensity), three numbers each, to the list '
    'under "lights", which is there even if it is empty. Skip empty lines, and all that follows a '
    "# on its line.",
    reference=reference.read_scene,
    chosen_cases=[
        Case("kd 1 0.5 0"),
        Case("shininess 50\nsize 200", about="single numbers"),
        Case(_LAMP + _BLUE_LAMP, about="two lights"),
        Case("# A ball\n\n  ks  1 1 1  # white\n", about="comments and empty lines"),
        Case("", about="an empty file"),
    ],
    random_case=lambda dice: Case(_text(dice)),
    draw=pictures.plan,
    mistakes=slips(reference.read_scene, {
        "numbers that are still text: use float()": ("float(word)", "word"),
        "a single number kept in a list": ("len(numbers) > 1", "True"),
        "a comment that is read as numbers": ('.partition("#")[0]', ""),
    }),
)  # fmt: skip

_COLOUR = Exercise(
    title="All the lights",
    task="Return the colour of a point of the sphere, where the normal is the point itself. "
    "`scene` is as read_scene returns it. The surface's colour k is scene[\"kd\"] where "
    'chequer(point, scene["squares"]) is 0, and scene["kd2"] where it is 1.\n\n'
    'Begin with scene["ambient"] times k. For each light, add its intensity times reflected_light, '
    'scaled by `fading` for its distance from the point. Those need scene["ks"], '
    'scene["shininess"] and scene["fading"]. Colours multiply by `times`. Do not limit the result.',
    reference=reference.surface_colour,
    chosen_cases=[
        Case(_EVEN, _scene(_LAMP)),
        Case(_EVEN, _scene(), about="no lights"),
        Case(_ODD, _scene(_LAMP), about="the other colour"),
        Case(_EVEN, _scene(_LAMP + _BLUE_LAMP), about="two lights"),
        Case(_EVEN, _scene(f"{_LAMP}fading 0 0 1"), about="a light that fades"),
        Case(_EVEN, _scene(f"{_BLUE_LAMP}ks 1 1 1"), about="a coloured highlight"),
    ],
    random_case=lambda dice: Case(dice.direction(), reference.read_scene(_text(dice))),
    draw=pictures.lit,
    longest_side=280,
    mistakes=slips(reference.surface_colour, {
        "a direction to the light that does not have length 1": ("unit(offset)", "offset"),
        "a light measured from the origin, not the point": ("sub(position, point)", "position"),
        "ambient light that ignores k": ('times(scene["ambient"], kd)', 'scene["ambient"]'),
    }),
)  # fmt: skip

_RENDER = Exercise(
    title="The picture",
    task="Read the scene from the text, and return its picture: a list of rows of colours, from "
    'the top. It is n pixels wide and high, where n = int(scene["size"]). A pixel\'s centre is at'
    "\n\n    x = 1.1·(2·(column + 0.5) / n − 1)\n    y = 1.1·(1 − 2·(row + 0.5) / n)\n\n"
    "It is (0, 0, 0) where there is no sphere_point. Elsewhere it is the surface_colour, with each "
    "channel limited to 1.",
    reference=reference.render_sphere,
    chosen_cases=[
        Case(f"{_MATTE}size 2"),
        Case(f"{_MATTE}{_BLUE_LAMP}size 2", about="a lamp above and to the right"),
        Case(f"{_MATTE}light 0 0 -3 5 5 5\nsize 2", about="too bright"),
        Case(f"{_MATTE}{_LAMP}size 4", about="corners that miss the sphere"),
    ],
    random_case=lambda dice: Case(f"{_text(dice)}\nsize {2 * dice.whole(1, 2)}"),
    draw=pictures.whole,
    longest_side=320,
    mistakes=slips(reference.render_sphere, {
        "a picture that is upside down: y runs up": ("(x, -y)", "(x, y)"),
        "a pixel's corner in place of its centre": ("i + 0.5", "i"),
        "colours that are not limited to 1": ("min(channel, 1)", "channel"),
    }),
)  # fmt: skip

EXERCISE = Project(
    name="lit_sphere",
    title="A sphere under Phong's lighting",
    chapter=7,
    task="Write a program that reads a scene's file and draws a lit, patterned sphere. Each stage "
    "has its own picture in the Exercises lab.\n\nPoints, directions and colours are three numbers "
    "each. Use the helpers below for them: + joins tuples and does not add them.",
    given=vector_helpers("cross"),
    stages=[_POINT, _FADING, _PHONG, _CHEQUER, _READ, _COLOUR, _RENDER],
)
