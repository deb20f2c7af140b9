"""What the renderers' projects share: their given code, cases' parts, and small pictures."""

import ast
import inspect
import re
from collections.abc import Callable
from types import ModuleType
from typing import Any

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job
from sandbox.learn.cases import Dice
from sandbox.learn.programs.things import Light, Material, Vec
from sandbox.learn.sheet import BACKGROUND
from sandbox.params.state import Size

CORAL, GOLD, MINT, SKY = (0.9, 0.3, 0.24), (0.95, 0.7, 0.25), (0.3, 0.8, 0.6), (0.28, 0.55, 0.95)

SPEED = (
    "Points, directions and colours are tuples of three floats. Use the helpers below for them: "
    "+ joins tuples, and - and * do no arithmetic on them. In a formula, · is `dot` between two "
    "directions, `times` between two colours, and `scale` with a number; ^ is Python's **.\n\n"
    "numba makes your renderer many times faster if you keep to numbers, tuples, lists, loops and "
    "`math`. Write a tuple out as (x, y, z), since it cannot compile tuple(...). Other Python is "
    "right too, but slower."
)
# The usual mistakes in Phong's model. Each gets N·L and R·L, and gives the two terms' factors.
PHONG_SLIPS: dict[str, Callable[[float, float], tuple[float, float]]] = {
    "N·L without the clamp": lambda n, r: (n, max(r, 0)),
    "a highlight from a light that is behind the surface": lambda n, r: (max(n, 0), max(r, 0)),
    "R·L without the clamp": lambda n, r: (n, r) if n > 0 else (0, 0),
    "R pointing into the surface": lambda n, r: (n, max(-r, 0)) if n > 0 else (0, 0),
}


def given(*modules: ModuleType) -> str:
    """The modules' code after the line "# given", without the type annotations."""
    code = "\n\n".join(inspect.getsource(it).split("# given\n")[1] for it in modules)

    def plain(definition: re.Match[str]) -> str:
        function = ast.parse(f"{definition[0]} ...").body[0]
        assert isinstance(function, ast.FunctionDef)
        return f"def {function.name}({', '.join(each.arg for each in function.args.args)}):"

    code = re.sub(r"^def .*:$", plain, code, flags=re.MULTILINE)
    return (
        f"import math\n\n# These helpers are given. Your work begins at stage 1, below.\n\n\n{code}"
    )


def vec(values: Any) -> Vec:
    x, y, z = map(float, values)
    return x, y, z


def grey(level: float) -> Vec:
    return level, level, level


def off_grid(dice: Dice, low: float, high: float) -> float:
    """With enough digits that no pixel's centre is on an edge."""
    return round(dice.number(low, high) + dice.number(0.01, 0.99) / 100, 4)


def random_material(dice: Dice) -> Material:
    diffuse, specular, ambient = (vec(dice.vector(3, 0, top)) for top in (1, 1, 0.2))
    return Material(diffuse, specular, dice.number(1, 9), ambient, vec(dice.vector(3, 0, 0.1)))


def random_lights(dice: Dice) -> list[Light]:
    return [
        Light(vec(dice.vector(3, -6, 6)), vec(dice.vector(3, 0, 1)))
        for _ in range(dice.whole(1, 2))
    ]


def paint(tint: Vec, specular: float = 0.5, shininess: float = 40) -> Material:
    return Material(tint, grey(specular), shininess, vec(np.multiply(tint, 0.18)))


def by_pixel(size: Size, colour_at: Callable[[float, float], Any]) -> Array:
    """`colour_at(x, y)` gets places from −1 to 1, with y up, and may return None."""
    across, down = ((2 * np.arange(side) + 1 - side) / min(size) for side in size)
    found = []
    for y in down.tolist():
        current_job().check()
        found.append([colour_at(x, -y) for x in across.tolist()])
    return np.array([[BACKGROUND if it is None else vec(it) for it in row] for row in found])
