"""Drawing a tree with a matrix stack: the calls, and the stack after each."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from sandbox import Array, put, rotation, translation
from sandbox.viewing import gl_call

from .model import Arm, Figure, Hierarchy, Part

Verb = Literal["push", "pop", "translate", "rotate", "draw"]


def calls(part: Part) -> Iterator[tuple[Verb, Part]]:
    """Depth first. A push saves a part's matrix only while another child still needs it."""
    if any(part.offset):
        yield "translate", part
    yield "rotate", part
    yield "draw", part
    for child in part.children[:-1]:
        yield "push", part
        yield from calls(child)
        yield "pop", part
    for child in part.children[-1:]:
        yield from calls(child)


class Level(NamedTuple):
    name: str  # of the last part that changed the matrix
    matrix: Array


class Moment(NamedTuple):
    """One call, and the stack that it leaves. The current matrix is the last."""

    verb: Verb
    part: Part
    code: str
    stack: tuple[Level, ...]

    @property
    def matrix(self) -> Array:
        return self.stack[-1].matrix


START = (Level("World", np.eye(4)),)


@lru_cache(maxsize=4)
def traverse(root: Part, angles: Arm | Figure, uses_stack: bool = True) -> list[Moment]:
    # The outer pair leaves the stack as it was found, for whatever is drawn next.
    program: list[tuple[Verb, Part]] = [("push", root), *calls(root), ("pop", root)]
    stack, moments = list(START), []
    for verb, part in program:
        match verb:
            case "push" | "pop" if not uses_stack:
                continue
            case "push":
                stack.append(stack[-1])
                code = "glPushMatrix();"
            case "pop":
                stack.pop()
                code = "glPopMatrix();"
            case "translate":
                stack[-1] = Level(part.title, stack[-1].matrix @ translation(part.offset))
                code = gl_call("glTranslatef", *part.offset)
            case "rotate":
                angle = getattr(angles, part.name)
                stack[-1] = Level(part.title, stack[-1].matrix @ rotation(angle, part.axis))
                code = gl_call("glRotatef", angle, *part.axis, places=1)
            case "draw":
                code = f'draw("{part.title}");'
        moments.append(Moment(verb, part, code, tuple(stack)))
    return moments


def moments_of(state: Hierarchy) -> list[Moment]:
    return traverse(state.root(), state.angles(), state.traversal.stack)


def calls_made(state: Hierarchy) -> int:
    return round(state.traversal.progress * len(moments_of(state)))


def after_call(state: Hierarchy, count: int) -> Hierarchy:
    return put(state, "traversal.progress", min(max(count / len(moments_of(state)), 0), 1))


def stepped(state: Hierarchy, by: int) -> Hierarchy:
    """A step past the end starts again."""
    return after_call(state, (calls_made(state) + by) % (len(moments_of(state)) + 1))


def moment_shown(state: Hierarchy) -> Moment | None:
    """The last call made; or, once all are, the one that draws the selected part."""
    moments, made = moments_of(state), calls_made(state)
    if made < len(moments):
        return moments[made - 1] if made else None
    selected = state.selected_part()
    return next(each for each in moments if each.verb == "draw" and each.part is selected)
