"""The lab's state, and its two models as trees of parts."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from sandbox import RGB, XYZ, Camera, Params, choice, group, number, text, toggle
from sandbox.meshes import Showroom


def _angle(symbol: str = "θ") -> Any:
    return number(0, -3600, 3600, slider=(-180, 180), unit="°", symbol=symbol)


class Arm(Params):
    base: float = _angle("θ_1")
    lower_arm: float = _angle("θ_2")
    upper_arm: float = _angle("θ_3")


class Figure(Params):
    torso: float = _angle()
    head: float = _angle()
    left_arm: float = _angle()
    left_forearm: float = _angle()
    right_arm: float = _angle()
    right_forearm: float = _angle()
    left_thigh: float = _angle()
    left_shin: float = _angle()
    right_thigh: float = _angle()
    right_shin: float = _angle()


class Block(NamedTuple):
    """A standard shape, stretched to these half-sizes and moved to `centre`."""

    shape: str
    centre: XYZ
    half: XYZ
    tint: RGB | None = None  # if not its part's


@dataclass(frozen=True, eq=False)
class Part:
    """A node of the tree, modelled about its own joint at `offset` in its parent's frame."""

    name: str  # also that of its angle
    offset: XYZ
    axis: XYZ
    tint: RGB
    blocks: tuple[Block, ...]  # the first is its body
    children: tuple["Part", ...] = ()

    @property
    def title(self) -> str:
        return self.name.replace("_", " ").capitalize()

    def family(self) -> Iterator["Part"]:
        """This part and its descendants, depth first."""
        yield self
        for child in self.children:
            yield from child.family()


_X, _Y, _Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)
_STEEL, _DARK = (0.62, 0.66, 0.74), (0.2, 0.22, 0.27)
_ORANGE, _CREAM, _TEAL = (0.95, 0.55, 0.2), (0.92, 0.86, 0.72), (0.25, 0.68, 0.7)


def _limb(length: float, half_width: float) -> tuple[Block, ...]:
    """A bar along y, up or down, with a ball at its joint."""
    ball = 1.5 * half_width
    return (
        Block("cube", (0, length / 2, 0), (half_width, abs(length) / 2, half_width)),
        Block("sphere", (0, 0, 0), (ball, ball, ball), _STEEL),
    )


def _arm() -> Part:
    fingers = [Block("cube", (x, 1.55, 0), (0.035, 0.2, 0.09), _STEEL) for x in (-0.16, 0.16)]
    upper = Part("upper_arm", (0, 1.7, 0), _Z, _TEAL, (*_limb(1.4, 0.13), *fingers))
    lower = Part("lower_arm", (0, 0.5, 0), _Z, _ORANGE, _limb(1.7, 0.18), (upper,))
    drum = Block("cylinder", (0, 0.2, 0), (0.8, 0.2, 0.8))
    mark = Block("cube", (0.7, 0.22, 0), (0.15, 0.2, 0.08), _DARK)
    return Part("base", (0, 0, 0), _Y, _CREAM, (drum, mark), (lower,))


def _figure() -> Part:
    """It faces +z, so its left is towards +x."""
    skull = Block("cube", (0, 0.36, 0), (0.28, 0.27, 0.26))
    visor = Block("cube", (0, 0.42, 0.22), (0.22, 0.07, 0.06), _DARK)
    neck = Block("cube", (0, 0.05, 0), (0.09, 0.05, 0.09), _STEEL)
    parts = [Part("head", (0, 1.2, 0), _Y, _CREAM, (skull, visor, neck))]
    for upper, lower, (x, y), length, half_width in (
        ("arm", "forearm", (0.6, 1.05), 0.7, 0.1),
        ("thigh", "shin", (0.25, -0.1), 0.85, 0.13),
    ):
        for side, sign in (("left", 1), ("right", -1)):
            end = Part(f"{side}_{lower}", (0, -length, 0), _X, _TEAL, _limb(-length, half_width))
            limb = _limb(-length, 1.1 * half_width)
            parts.append(Part(f"{side}_{upper}", (sign * x, y, 0), _X, _ORANGE, limb, (end,)))
    trunk = Block("cube", (0, 0.6, 0), (0.45, 0.6, 0.24))
    return Part("torso", (0, 1.8, 0), _Y, _CREAM, (trunk,), tuple(parts))


MODELS = {"arm": _arm(), "figure": _figure()}


class Traversal(Params):
    progress: float = number(1, 0, 1, help="The share of the calls that have been made.")
    stack: bool = toggle(
        True, label="Push and pop",
        help="Off, nothing restores the matrix, so each branch starts where the last one ended.",
    )  # fmt: skip


class Hierarchy(Showroom):
    subject: str = choice("arm", list(MODELS), help="A chain of three parts, or a tree of ten.")
    arm: Arm = group(Arm(), label="Joints", when=lambda state: state.subject == "arm")
    figure: Figure = group(Figure(), label="Joints", when=lambda state: state.subject == "figure")
    traversal: Traversal = group(Traversal())
    selected: str = text(when=lambda _: False, keyframes=False)  # a part's name; empty for the root
    camera: Camera = group(Camera(eye=(1.2, 2.7, 5.4), target=(0, 1.9, 0), fov=48))
    spectator: Camera = group(
        Camera(eye=(-4.6, 5.6, 12), target=(1, 1.6, 1.7), fov=30),
        help="The camera of the World view.",
    )

    def root(self) -> Part:
        return MODELS[self.subject]

    def angles(self) -> Arm | Figure:
        return self.arm if self.subject == "arm" else self.figure

    def path_of(self, part: Part) -> str:
        return f"{self.subject}.{part.name}"

    def selected_part(self) -> Part:
        return next((p for p in self.root().family() if p.name == self.selected), self.root())
