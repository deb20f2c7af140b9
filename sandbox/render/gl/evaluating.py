"""Calls a GLSL function for many arguments at once, and reads its answers back as numbers."""

import math
from collections.abc import Sequence
from typing import Any

import moderngl
import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.render.gl.device import Device, current_device, shader_text
from sandbox.render.gl.draw_list import ShaderText
from sandbox.render.gl.programs import MOST_TURNS, bounded, errors_in


class ShaderFailed(Exception):
    def __init__(self, words: str, line: int) -> None:
        super().__init__(words)
        self.line = line  # of the source, or 0


def evaluate(source: str, name: str, columns: Sequence[Array], types: Sequence[str]) -> Array:
    """A column has a row for each call, and a matrix is given by its rows. `types` are GLSL's
    names for the arguments', and then for the answer's. The answers come flat, a row for each."""
    device = current_device()
    return device.call(lambda: _evaluated(device, source, name, columns, tuple(types)))


def _evaluated(
    device: Device, source: str, name: str, columns: Sequence[Array], types: tuple[str, ...]
) -> Array:
    """Each call is a vertex, and transform feedback keeps what its shader puts out."""
    context, count = device.context, len(columns[0])
    program = device.keep((source, name, types), lambda: _program(context, source, name, types))
    content = []
    for index, column in enumerate(columns):
        if program.get(key := f"given{index}_", None):  # the driver drops one that is not used
            rows = np.array(column.swapaxes(1, -1) if column.ndim > 2 else column, "f4", order="C")
            content.append((context.buffer(rows), f"{math.prod(rows.shape[1:])}f", key))
    length = {"float": 1, "mat4": 16}.get(types[-1]) or int(types[-1][-1])
    answers = context.buffer(reserve=4 * length * count)
    device.cleared_target((1, 1), (0, 0, 0))  # nothing runs without a framebuffer
    context.vertex_array(program, content).transform(answers, moderngl.POINTS, count)
    flat = np.frombuffer(answers.read(), "f4").astype(float).reshape(count, length)
    return flat.reshape(-1, 4, 4).swapaxes(1, 2).reshape(count, 16) if length == 16 else flat


def _program(context: Any, source: str, name: str, types: tuple[str, ...]) -> Any:
    names = [f"given{index}_" for index in range(len(types) - 1)]
    main = [
        *(f"in {kind} {each};" for kind, each in zip(types, names, strict=False)),
        f"out {types[-1]} answer_;",
        f"void main() {{ answer_ = {name}({', '.join(names)}); }}",
    ]
    text = shader_text([f"int turns_left_ = {MOST_TURNS};", bounded(source), *main])
    try:
        return context.program(vertex_shader=text, varyings=["answer_"])
    except moderngl.Error as error:
        place, line, words = errors_in(str(error), ShaderText("", "", shared=source))[0]
        raise ShaderFailed(words, line * (place == "shared")) from None
