"""The `gl` renderer: the same stage as the software rasteriser's, drawn by the graphics driver."""

from functools import cache, partial
from itertools import pairwise
from typing import Any, NamedTuple

import moderngl
import numpy as np

from sandbox.geometry.transforms import Array, scaling
from sandbox.jobs import current_job, timed
from sandbox.kernels.tables import columns
from sandbox.render.core.frame import Frame
from sandbox.render.gl.device import MOST_MULTISAMPLED, Device, current_device
from sandbox.render.gl.materials import DrawnMaterial, surface_texture
from sandbox.render.gl.pieces import pieces_of
from sandbox.render.gl.shaders import SURFACES_UNIT, Variant, scene_program, set_uniform
from sandbox.render.gl.sky import draw_sky, use_sky
from sandbox.render.prepared.buffers import rasterised_frame
from sandbox.render.prepared.lighting import LightData, SceneUniforms
from sandbox.render.prepared.materials import is_plain
from sandbox.render.prepared.mesh_tables import Geometry, Triangle, rasterised_geometry
from sandbox.render.prepared.stage import Stage, drawing_order
from sandbox.render.prepared.world import World

_SRC1_COLOR = 0x88F9  # the fragment shader's second output, as a blending factor
_MOST_CALLS = 64
# GL puts row 0 at the bottom. Drawing upside down gives pixels in our order, and top-left ties.
_FLIP = scaling([1, -1, 1])


class _Buffers(NamedTuple):
    geometry: Geometry
    vertices: Any
    lit_points: Any
    extras: Any
    indices: Any  # in the mesh's own order
    arrays: dict[Any, Any]  # vertex arrays, by program


def prepare(stage: Stage) -> tuple[_Buffers, float]:
    """Uploads the mesh, unless it is there already."""
    return stage.world.derive(_upload, current_device(), stage.scene.render.shading == "flat")


def _upload(world: World, device: Device, is_flat: bool) -> _Buffers:
    geometry = world.derive(rasterised_geometry, is_flat)[0]

    def buffer(array: Array) -> Any:
        return device.context.buffer(array if array.size else bytes(64))

    def upload() -> _Buffers:
        vertices = buffer(geometry.vertices)
        lit_points = buffer(geometry.lit_points) if is_flat else vertices
        indices = buffer(_corners(geometry.triangles))
        return _Buffers(geometry, vertices, lit_points, buffer(geometry.extras), indices, {})

    return device.call(upload)


def _corners(triangles: Array) -> Array:
    triangle = columns(Triangle, triangles)
    return np.stack([triangle.a, triangle.b, triangle.c], axis=1)


def render(stage: Stage, buffer: str) -> Frame:
    frame = rasterised_frame(stage, buffer, partial(draw, buffer=buffer), prepare(stage)[1])
    return current_device().signed(frame)


def draw(stage: Stage, buffer: str = "colour") -> tuple[Array, float]:
    """The "colour" buffer as RGBA bytes, or the "depth" buffer; and the driver's seconds.

    A draw call cannot be stopped, and the window waits for it. So a heavy picture is drawn in
    pieces, between which the window goes on and the job can be cancelled.
    """
    device, job, pieces = current_device(), current_job(), pieces_of(stage)
    job.advice = "Lower the size, or use fewer lights or triangles."
    targets: list[Any] = []
    order, opaque_count = drawing_order(stage)

    def draw_piece(index: int) -> Array | None:
        if not targets:
            targets.extend(_targets(device, stage, buffer, is_shared=len(pieces) == 1))
        rows, span = pieces[index]
        _draw_piece(device, stage, targets[-1], rows, order[span], opaque_count - span.start)
        if index < len(pieces) - 1:
            device.context.finish()
            return None
        return _read_back(device, stage, targets, buffer)

    seconds, result = 0.0, None
    for index in range(len(pieces)):
        if index:
            job.pace(seconds, index / len(pieces))
        result, took = device.call(partial(timed, partial(draw_piece, index)))
        seconds += took
    assert result is not None
    return result, seconds


def _targets(device: Device, stage: Stage, buffer: str, is_shared: bool) -> list[Any]:
    """The framebuffer to read; and after it, if it is another, the one to draw in."""
    (width, height), render = stage.size, stage.scene.render
    background = np.power(stage.scene.image.background, 1 / render.gamma)
    targets = [device.cleared_target(stage.size, background, 0, is_shared)]
    if stage.backdrop is not None:
        targets[0].color_attachments[0].write(np.ascontiguousarray(stage.backdrop[:height, :width]))
    elif render.multisample and buffer == "colour" and width * height <= MOST_MULTISAMPLED:
        targets.append(device.cleared_target(stage.size, background, 4, is_shared))
    if stage.sky.is_behind():
        draw_sky(device, stage)
    return targets


def _draw_piece(
    device: Device, stage: Stage, target: Any, rows: range, order: Array, opaque_count: int
) -> None:
    context, render = device.context, stage.scene.render
    target.use()
    # Disabling the test would stop depths being written too, and they are worth looking at.
    context.depth_func = "<" if render.depth_test else "1"
    context.front_face = "cw"  # the picture is upside down
    context.wireframe = render.shading == "wireframe"
    target.scissor = (0, rows.start, stage.size[0], len(rows))
    try:
        _draw_triangles(device, stage, target, order, opaque_count)
    finally:
        context.wireframe = False
        target.scissor = None


def _read_back(device: Device, stage: Stage, targets: list[Any], buffer: str) -> Array:
    (width, height), target = stage.size, targets[0]
    if len(targets) > 1:
        device.context.copy_framebuffer(*targets)  # which averages the samples
    if buffer == "depth":
        depths = target.read(components=1, attachment=-1, dtype="f4")
        return np.frombuffer(depths, np.float32).reshape(height, width)
    pixels = np.empty((height, width, 4), np.uint8)
    target.read_into(pixels, components=4)
    return pixels


def _draw_triangles(
    device: Device, stage: Stage, target: Any, order: Array, opaque_count: int
) -> None:
    context, render = device.context, stage.scene.render
    buffers, _ = prepare(stage)
    if not len(order):
        return
    materials = columns(Triangle, buffers.geometry.triangles).material
    indices = buffers.indices
    if opaque_count < len(order) or render.depth_sort or len(order) < len(materials):
        materials = materials[order]
        indices = context.buffer(_corners(buffers.geometry.triangles[order]))
    # One call for each run of triangles that share a material. Sorting shuffles the materials,
    # and then the shaders look them up, so that only a texture or a map breaks a run.
    calls = materials
    if np.count_nonzero(np.diff(materials)) > _MOST_CALLS:
        shares = [is_plain(m) and not (m.texture.is_used() or m.srgb) for m in stage.materials]
        shared_call = np.where(stage.is_transparent(), -2, -1)  # no material has these numbers
        calls = np.where(shares, shared_call, range(len(shares)))[materials]
        surface_texture(context, stage).use(SURFACES_UNIT)

    lights = columns(LightData, stage.lights)
    fields = "position", "cos_cutoff", "intensity", "exponent", "direction", "is_directional"
    block = np.column_stack([getattr(lights, name) for name in fields]).astype(np.float32)
    light_buffer = context.buffer(block.tobytes() + bytes(48))  # as the shaders' `Lights`
    light_buffer.bind_to_uniform_block(0)
    ready: dict[Variant, Any] = {}  # a vertex array for each program
    loaded: dict[Variant, int] = {}  # the material that each program has
    drawn = cache(partial(DrawnMaterial, stage))
    special_lights = bool(lights.is_directional.any() or (lights.cos_cutoff >= -1).any())
    changes = np.flatnonzero(np.diff(calls)) + 1
    for start, end in pairwise([0, *changes.tolist(), len(order)]):
        material = int(materials[start])
        is_transparent = start >= opaque_count
        variant = Variant(
            lights=len(stage.lights),
            special_lights=special_lights,
            per_vertex=render.shading in ("flat", "gouraud"),
            textured=stage.textures[material] is not None,
            transparent=is_transparent,
            gamma=render.gamma != 1,
            perspective_correct=render.perspective_correct,
            depth_levels=render.depth_levels(),
            mixed_materials=bool(calls[start] < 0),
            mapped=stage.maps is not None,
            sky=bool(len(stage.sky.texels)),
            extras=bool(len(buffers.geometry.extras)),
            material=drawn(material).switches,
        )
        if variant not in ready:
            program = device.keep(variant, partial(scene_program, context, variant))
            _set_scene(device, program, stage)
            ready[variant] = _vertex_array(context, program, buffers, indices)
        if not variant.mixed_materials and loaded.get(variant) != material:
            drawn(material).set_uniforms(ready[variant].program)
            loaded[variant] = material
        drawn(material).bind_textures(device)
        target.depth_mask = not is_transparent
        culls = moderngl.CULL_FACE if render.cull or drawn(material).is_single_sided else 0
        blends = moderngl.BLEND if is_transparent else 0
        context.enable_only(moderngl.DEPTH_TEST | culls | blends)
        context.blend_func = moderngl.ONE, _SRC1_COLOR if is_transparent else moderngl.ZERO
        ready[variant].render(moderngl.TRIANGLES, 3 * (end - start), first=3 * start)


def _vertex_array(context: Any, program: Any, buffers: _Buffers, indices: Any) -> Any:
    if indices is buffers.indices and program in buffers.arrays:
        return buffers.arrays[program]
    # The two layouts follow `Vertex`: position, u, normal, v, tint, material.
    layouts: list[tuple[Any, ...]] = [
        (buffers.vertices, "3f 1f 3f 1f 4x4", "position", "u", "own_normal", "v"),
        (buffers.lit_points, "3f 1x4 3f 1x4 3f 1i", "lit_position", "normal_in", "tint_in", "slot"),
    ]
    if len(buffers.geometry.extras):
        layouts.append((buffers.extras, "3f 1x4", "extra_in"))
    array = context.vertex_array(program, layouts, indices, skip_errors=True)
    if indices is buffers.indices:
        buffers.arrays[program] = array
    return array


def _set_scene(device: Device, program: Any, stage: Stage) -> None:
    scene_uniforms = columns(SceneUniforms, stage.scene_uniforms)
    set_uniform(program, "world_to_clip", (_FLIP @ stage.projection @ stage.view).T.ravel())
    set_uniform(program, "viewer", stage.viewer())
    set_uniform(program, "ambient_light", scene_uniforms.ambient[0])
    set_uniform(program, "c", scene_uniforms.attenuation[0])
    set_uniform(program, "surfaces", SURFACES_UNIT)
    set_uniform(program, "gamma", scene_uniforms.gamma[0])
    if len(stage.sky.texels):
        use_sky(device, program, stage)
