"""Drawing a `Shaded` picture."""

from collections.abc import Mapping, Sequence
from itertools import pairwise, product
from typing import Any

import moderngl
import numpy as np

from sandbox.errors import InputError
from sandbox.geometry.primitives import faces_of
from sandbox.geometry.transforms import Array
from sandbox.params.state import Size
from sandbox.render.gl.device import MOST_MULTISAMPLED, Device
from sandbox.render.gl.draw_list import DepthPass, DrawCall, DrawList, ShaderText
from sandbox.render.gl.programs import compiled
from sandbox.render.gl.samplers import check_side, sampler_object, texture_of
from sandbox.render.gl.shaders import FIRST_MAP_UNIT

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
_SAMPLER_2D = 0x8B5E
Box = tuple[int, int, int, int]  # a viewport


def draw(device: Device, picture: DrawList, size: Size, texels: Mapping[str, Array]) -> Array:
    """Call it in the device's thread. `texels` has the picture of each `Sampler`."""
    context, program = device.context, _program(device, picture.shaders)
    _bind_samplers(device, program, picture, texels)
    target = drawn = device.cleared_target(size, picture.background)
    if picture.multisample and size[0] * size[1] <= MOST_MULTISAMPLED:
        drawn = device.cleared_target(size, picture.background, samples=4)
    culls = moderngl.CULL_FACE if picture.cull else 0
    context.enable_only(moderngl.DEPTH_TEST | moderngl.PROGRAM_POINT_SIZE | culls)
    context.depth_func = "<"
    context.cull_face = picture.cull or "back"
    context.front_face = "cw" if picture.clockwise else "ccw"
    try:
        _draw_calls(device, program, picture.calls, picture.uniforms, drawn, (0, 0, *size))
    finally:
        context.cull_face = "back"
        drawn.viewport = (0, 0, *size)
    if drawn is not target:
        context.copy_framebuffer(target, drawn)  # which averages the samples
    pixels = np.empty((size[1], size[0], 4), np.uint8)
    target.read_into(pixels, components=4)
    pixels = pixels[::-1].copy()  # GL puts row 0 at the bottom
    pixels[:, :, 3] = 255
    return pixels


def _program(device: Device, shaders: ShaderText) -> Any:
    program, errors = compiled(device, shaders)
    if errors:
        raise InputError(f"The shaders do not compile: {errors[0]}")
    _check_inputs(program)
    return program


def _bind_samplers(
    device: Device, program: Any, picture: DrawList, texels: Mapping[str, Array]
) -> None:
    given = dict(picture.samplers)
    for name in program:
        is_sampler = getattr(program[name], "gl_type", None) == _SAMPLER_2D
        if is_sampler and isinstance(program[name], moderngl.Uniform) and name not in given:
            known = f" There is: {', '.join(given)}." if given else ""
            raise InputError(f"The sampler '{name}' has no picture.{known}")
    # The lower units are left without sampler objects, as the scene renderer and ImGui expect.
    for unit, (name, each) in enumerate(given.items(), FIRST_MAP_UNIT):
        if program.get(name, None) is None:
            continue
        if isinstance(each, DepthPass):
            _depth_texture(device, each, unit).use(unit)
            sampler_object(device, "nearest", "clamp", "clamp").use(unit)
        else:
            texture_of(device, texels[name]).use(unit)
            sampler_object(device, each.filter, each.wrap, each.wrap).use(unit)
        _set(program, name, [unit])


def _depth_texture(device: Device, wanted: DepthPass, unit: int) -> Any:
    """Each unit keeps its last one, so a pass that has not changed is not drawn again."""
    context, side = device.context, wanted.side
    last: dict[str, Any] = device.keep(("depth pass", unit), dict)
    if last.get("pass") != wanted:
        last["pass"], size = None, (side, side * len(wanted.views))
        check_side(device, size[1])
        if "target" not in last or last["target"].size != size:
            try:
                last["target"] = context.framebuffer(depth_attachment=context.depth_texture(size))
            except moderngl.Error:  # the format is a required one, so only memory can be lacking
                raise MemoryError from None
        target, program = last["target"], _program(device, wanted.shaders)
        target.use()
        target.clear(depth=1.0)
        context.enable_only(moderngl.DEPTH_TEST | moderngl.PROGRAM_POINT_SIZE)
        context.depth_func = "<"
        for index, view in enumerate(wanted.views):
            _draw_calls(device, program, wanted.calls, view, target, (0, index * side, side, side))
        last["pass"] = wanted
    return last["target"].depth_attachment


def _draw_calls(
    device: Device, program: Any, calls: Sequence[DrawCall], uniforms: Any, target: Any, box: Box
) -> None:
    loaded: dict[str, Any] = {}
    for call in calls:
        for name, numbers in (dict(uniforms) | dict(call.uniforms)).items():
            if loaded.get(name) != numbers:
                _set(program, name, numbers)
                loaded[name] = numbers
        _draw_call(device, program, call, target, box)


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


def _draw_call(device: Device, program: Any, call: DrawCall, target: Any, box: Box) -> None:
    key = program, call.mesh, call.primitive
    array = device.keep(key, lambda: _vertex_array(device.context, program, call))
    if array is None:
        return
    # Only lines one pixel wide are promised, so thicker ones are drawn several times, shifted.
    reach = round(box[3] / 500) if "line" in (call.primitive or "") else 0
    for x, y in product(range(-reach, reach + 1), repeat=2):
        target.viewport = (box[0] + x, box[1] + y, *box[2:])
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
