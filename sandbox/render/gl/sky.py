"""The environment, as a texture for mirrors and as the picture behind the scene."""

from typing import Any

import moderngl

from sandbox.kernels.tables import columns
from sandbox.render.core.same import Same
from sandbox.render.gl.device import Device, shader_text
from sandbox.render.gl.shaders import SKY_UNIT, set_uniform, shader_file
from sandbox.render.prepared.sky import SkyUniforms
from sandbox.render.prepared.stage import Stage

# One triangle that covers the screen.
_VERTEX = (
    "void main() { gl_Position = vec4(gl_VertexID / 2 * 4 - 1, gl_VertexID % 2 * 4 - 1, 0, 1); }"
)
_FRAGMENT = """
uniform mat3 sight_lines;
uniform float gamma;
out vec4 out_colour;
void main() {
    vec3 light = sky_towards(sight_lines * vec3(1.0, gl_FragCoord.xy));
    out_colour = vec4(pow(clamp(light, 0.0, 1.0), vec3(1.0 / gamma)), 1.0);
}
"""


def use_sky(device: Device, program: Any, stage: Stage) -> None:
    width, height, turn, strength, _ = (
        each[0] for each in columns(SkyUniforms, stage.sky.uniforms)
    )

    def upload() -> Any:
        texture = device.context.texture((int(width), int(height)), 4, stage.sky.texels, dtype="f4")
        texture.repeat_y = False
        return texture

    device.keep_few("sky", Same(stage.sky.texels), upload).use(SKY_UNIT)
    for name, value in {"sky": SKY_UNIT, "sky_turn": turn, "sky_strength": strength}.items():
        set_uniform(program, name, value)


def draw_sky(device: Device, stage: Stage) -> None:
    """Over all of the framebuffer that is in use."""
    context = device.context

    def make() -> Any:
        fragment = shader_text([shader_file("sky.glsl"), _FRAGMENT])
        return context.vertex_array(context.program(shader_text([_VERTEX]), fragment), [])

    screen = device.keep("sky", make)
    use_sky(device, screen.program, stage)
    set_uniform(screen.program, "sight_lines", stage.sight_lines().ravel())
    set_uniform(screen.program, "gamma", stage.scene.render.gamma)
    context.enable_only(moderngl.NOTHING)
    screen.render(moderngl.TRIANGLES, 3)
