"""Drawing a `Shaded` picture."""

from itertools import pairwise, product
from typing import Any

import moderngl
import numpy as np

from sandbox.errors import InputError
from sandbox.geometry.primitives import faces_of
from sandbox.geometry.transforms import Array
from sandbox.params.state import Size
from sandbox.render.gl.device import Device
from sandbox.render.gl.draw_list import DrawCall, DrawList
from sandbox.render.gl.programs import compiled

# The core profile has dropped quads, quad strips and polygons. They are cut into triangles.
_MODES = {
    "points": moderngl.POINTS,
    "lines": moderngl.LINES,
    "line strip": moderngl.LINE_STRIP,
    "line loop": moderngl.LINE_LOOP,
    "triangles": moderngl.TRIANGLES,
    "triangle strip": moderngl.TRIANGLE_STRIP,
    "triangle fan": moderngl.TRIANGLE_FAN,
}
_INPUTS = {"position": 3, "normal": 3, "colour": 3, "uv": 2}


def draw(device: Device, picture: DrawList, size: Size) -> Array:
    """Call it in the device's thread, with shaders that compile."""
    context, program = device.context, compiled(device, picture.shaders).program
    _check_inputs(program)
    target = device.cleared_target(size, picture.background)
    culls = moderngl.CULL_FACE if picture.cull else 0
    context.enable_only(moderngl.DEPTH_TEST | moderngl.PROGRAM_POINT_SIZE | culls)
    context.depth_func = "<"
    context.cull_face = picture.cull or "back"
    context.front_face = "cw" if picture.clockwise else "ccw"
    loaded: dict[str, Any] = {}
    try:
        for call in picture.calls:
            for name, numbers in (dict(picture.uniforms) | dict(call.uniforms)).items():
                if loaded.get(name) != numbers:
                    _set(program, name, numbers)
                    loaded[name] = numbers
            _draw_call(device, program, call, target)
    finally:
        context.cull_face = "back"
        target.viewport = (0, 0, *size)
    pixels = np.empty((size[1], size[0], 4), np.uint8)
    target.read_into(pixels, components=4)
    pixels = pixels[::-1].copy()  # GL puts row 0 at the bottom
    pixels[:, :, 3] = 255
    return pixels


def _check_inputs(program: Any) -> None:
    for name in program:
        is_input = isinstance(program[name], moderngl.Attribute) and not name.startswith("gl_")
        if is_input and (program[name].dimension, program[name].shape) != (_INPUTS.get(name), "f"):
            known = ", ".join(f"vec{width} {each}" for each, width in _INPUTS.items())
            raise InputError(f"The vertex shader cannot have that '{name}'. Vertices have {known}.")


def _set(program: Any, name: str, numbers: Any) -> None:
    uniform = program.get(name, None)
    if not isinstance(uniform, moderngl.Uniform):
        return  # the compiler drops a uniform that is not used
    if len(numbers) != uniform.dimension * uniform.array_length:
        raise InputError(f"The uniform '{name}' is given {len(numbers)} numbers: change its type.")
    uniform.write(np.array(numbers, float).astype(uniform.fmt[-1]).tobytes())


def _draw_call(device: Device, program: Any, call: DrawCall, target: Any) -> None:
    key = program, call.mesh, call.primitive
    array = device.keep(key, lambda: _vertex_array(device.context, program, call))
    if array is None:
        return
    # Only lines one pixel wide are promised, so thicker ones are drawn several times, shifted.
    reach = round(target.height / 500) if "line" in (call.primitive or "") else 0
    for x, y in product(range(-reach, reach + 1), repeat=2):
        target.viewport = (x, y, *target.size)
        array.render(_MODES.get(call.primitive or "", moderngl.TRIANGLES))


def _vertex_array(context: Any, program: Any, call: DrawCall) -> Any:
    """None if there is nothing to draw."""
    mesh, indices = call.mesh, call.mesh.triangles
    if call.primitive in _MODES:
        indices = np.arange(len(mesh.positions))
    elif call.primitive:
        faces = faces_of(call.primitive, len(mesh.positions))
        indices = np.array([(*pair, face[-1]) for face in faces for pair in pairwise(face[:-1])])
    if not indices.size:
        return None
    columns = mesh.positions, *map(mesh.attribute, ("normals", "colours", "uvs"))
    layouts = [
        (context.buffer(column.astype(np.float32).tobytes()), f"{width}f", name)
        for column, (name, width) in zip(columns, _INPUTS.items(), strict=True)
        if isinstance(program.get(name, None), moderngl.Attribute)
    ]
    return context.vertex_array(program, layouts, context.buffer(indices.astype("i4").tobytes()))
