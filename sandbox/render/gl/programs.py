"""Compiling shaders that a user has typed, and finding the lines that the driver objects to."""

import re
from typing import Any, NamedTuple

import moderngl

from sandbox.render.gl.device import Device, shader_text
from sandbox.render.gl.draw_list import ShaderError, ShaderText

MOST_TURNS = 512  # of all loops together, for one vertex or one fragment

_COMMENT = re.compile(r"//[^\n]*|/\*.*?\*/", re.DOTALL)
_CONDITION = re.compile(r"(\bwhile\s*\(|\bfor\s*\([^;]*;)(?=(\s*;)?)")
# Mesa writes "0:12(5): error: …", NVIDIA "0(12) : error …", and most others "ERROR: 0:12: …".
_COMPLAINT = re.compile(r"(?:ERROR: )?\d+[:(](\d+)\)?(?:\(\d+\))? ?: (?!warning)(?:error: )?(.*)")
_PREAMBLE_LINES = 2  # the version, and the count of turns


class Compiled(NamedTuple):
    program: Any  # None if there are errors
    errors: list[ShaderError]


def compiled(device: Device, shaders: ShaderText) -> Compiled:
    def make() -> Compiled:
        start = [f"int turns_left_ = {MOST_TURNS};", bounded(shaders.shared)]
        stages = (
            shader_text([*start, bounded(each)]) for each in (shaders.vertex, shaders.fragment)
        )
        try:
            return Compiled(device.context.program(*stages), [])
        except moderngl.Error as error:
            return Compiled(None, errors_in(str(error), shaders))

    return device.keep(shaders, make)


def bounded(source: str) -> str:
    """With every loop made to end: half-typed code often would not, and nothing stops a shader."""

    def limit(found: re.Match[str]) -> str:
        return f"{found[1]} turns_left_-- <= 0 ? false : {'true' if found[2] else ''}"

    source = source.replace("\0", "?")
    return _CONDITION.sub(limit, _COMMENT.sub(lambda c: " " + "\n" * c[0].count("\n"), source))


def errors_in(log: str, shaders: ShaderText) -> list[ShaderError]:
    """From moderngl's message: a heading, the stage's name underlined, and the driver's log."""
    heading, _, rest = log.partition("==\n")
    stage = "vertex" if "vertex_shader" in heading else "fragment"
    lines = [line for line in (rest or log).splitlines() if line.strip()]
    shared_lines = shaders.shared.count("\n") + 1
    errors = []
    for found in filter(None, map(_COMPLAINT.match, lines)):
        line = int(found[1]) - _PREAMBLE_LINES
        place = ("shared", max(line, 1)) if line <= shared_lines else (stage, line - shared_lines)
        errors.append(ShaderError(*place, found[2]))
    return errors or [ShaderError("", 0, " ".join(lines).removeprefix("error: "))]
