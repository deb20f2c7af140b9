"""An exercise whose function is written in GLSL.

The student's file assigns the GLSL, as a string, to the function's name. OpenGL runs it for each
case. The reference is NumPy, as for any ArrayExercise, so only the student's side needs a driver.
"""

import textwrap
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from sandbox.errors import InputError
from sandbox.geometry.transforms import Array
from sandbox.learn.answers import FaultInText, Shape, Unfit
from sandbox.learn.arrays import ArrayExercise, Batch
from sandbox.learn.starters import wrapped

_TYPES: dict[Shape, str] = {(): "float", (2,): "vec2", (3,): "vec3", (4,): "vec4", (4, 4): "mat4"}
_SINGLE = 2e-3  # a GPU's pow and sin are this coarse
NO_OPENGL = "it was not checked, since GLSL needs OpenGL 3.3, which this computer lacks"


@cache
def _has_opengl() -> bool:
    from sandbox.render.gl.device import current_device

    try:
        current_device()
    except InputError:
        return False
    return True


def _are_near(numbers: Array, expected: Array) -> bool:
    return bool(abs(numbers - expected).max() <= _SINGLE * max(abs(expected).max(), 0.1))


@dataclass(frozen=True, kw_only=True, eq=False)
class ShaderExercise(ArrayExercise):
    """Arguments and the answer are floats, vectors of 2 to 4, or a mat4 given by its rows."""

    agrees: Callable[[Array, Array], bool] = _are_near
    body: str = ""
    calls: tuple["ShaderExercise", ...] = ()  # earlier stages, whose GLSL goes before this one's

    @property
    def types(self) -> list[str]:
        return [_TYPES[np.shape(each)] for each in self.example]

    def definition(self, about: Sequence[str] = ()) -> str:
        kind = _TYPES[self.returns]
        arguments = ", ".join(map(" ".join, zip(self.types, self.parameters, strict=True)))
        body = textwrap.indent(self.body or f"return {kind}(0.0);", "    ")
        comment = "".join(f"# {line}".rstrip() + "\n" for line in wrapped(about, 2).splitlines())
        return f'{comment}{self.name} = """\n{kind} {self.name}({arguments}) {{\n{body}\n}}\n"""'

    def advice(self) -> str:
        return "Write GLSL 3.30 between the quotation marks. It may define helpers too."

    def function_in(self, names: Mapping[str, Any]) -> "Shader":
        texts = [names.get(each.name) for each in (*self.calls, self)]
        for each, text in zip((*self.calls, self), texts, strict=True):
            if not isinstance(text, str):
                raise Unfit(f'the file does not have {each.name} = """…""", with GLSL in it')
        if not _has_opengl():
            raise Unfit(NO_OPENGL)
        return Shader(self, tuple(map(str, texts)))


@dataclass(frozen=True)
class Shader:
    """The student's GLSL as a function."""

    exercise: ShaderExercise
    texts: tuple[str, ...]

    def __call__(self, *arguments: Any) -> Array:
        return self.each(*arguments)

    def each(self, *arguments: Any) -> Array:
        from sandbox.render.gl.evaluating import ShaderFailed, evaluate

        exercise, source = self.exercise, "\n".join(self.texts)
        batch, types = Batch.of(exercise, arguments), [*exercise.types, _TYPES[exercise.returns]]
        if not batch.calls:
            return np.empty(batch.shape + exercise.returns)
        try:
            answers = evaluate(source, exercise.name, batch.columns, types)
            return answers.reshape(batch.shape + exercise.returns)
        except ShaderFailed as error:
            line = error.line
            for text in self.texts:
                if 0 < line <= text.count("\n") + 1:
                    raise FaultInText(f"GLSL: {error}", text, line) from None
                line -= text.count("\n") + 1
            raise Unfit(f"GLSL: {error}") from None
