"""Draws ImGui's triangles with moderngl, and keeps the textures that they show."""

import ctypes
from itertools import count
from typing import Any

import moderngl
import numpy as np
from imgui_bundle import imgui

from sandbox.geometry.transforms import Array
from sandbox.params.state import Size

_VERTEX_SHADER = """
#version 330 core
uniform vec2 points;
in vec2 position, uv_in;
in vec4 colour_in;
out vec2 uv;
out vec4 colour;
void main() {
    uv = uv_in;
    colour = colour_in;
    gl_Position = vec4((2.0 * position / points - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
"""
_FRAGMENT_SHADER = """
#version 330 core
uniform sampler2D image;
in vec2 uv;
in vec4 colour;
out vec4 result;
void main() { result = colour * texture(image, uv); }
"""
_LARGEST = 8192  # texels along a side; a larger picture is thinned, to spare the graphics memory


class Painter:
    def __init__(self, context: Any) -> None:
        self._context = context
        self._program = context.program(_VERTEX_SHADER, _FRAGMENT_SHADER)
        self._vertices = context.buffer(reserve=1024, dynamic=True)
        self._indices = context.buffer(reserve=1024, dynamic=True)
        layout = [(self._vertices, "2f 2f 4f1", "position", "uv_in", "colour_in")]
        self._array = context.vertex_array(self._program, layout, self._indices, imgui.INDEX_SIZE)
        self._textures: dict[int, Any] = {}
        self._numbers = count(1)
        self.largest: int = min(context.info["GL_MAX_TEXTURE_SIZE"], _LARGEST)
        imgui.get_io().backend_flags |= imgui.BackendFlags_.renderer_has_textures
        platform = imgui.get_platform_io()
        platform.renderer_texture_max_width = platform.renderer_texture_max_height = self.largest

    def new_texture(self) -> int:
        """A number to draw with. Its pixels may be given later in the same frame."""
        return next(self._numbers)

    def upload(self, number: int, pixels: Array) -> None:
        step = -(-max(pixels.shape) // self.largest)
        pixels = np.ascontiguousarray(pixels[::step, ::step])
        size, texture = (pixels.shape[1], pixels.shape[0]), self._textures.get(number)
        if texture and texture.size == size:
            texture.write(pixels)
        else:
            texture = self._textures[number] = self._context.texture(size, 4, pixels)
            texture.repeat_x = texture.repeat_y = False
        texture.extra = None  # whether it has mipmaps
        texture.filter = moderngl.LINEAR, moderngl.LINEAR

    def fit_filter(self, number: int, pixels_per_texel: float) -> None:
        """Enlarged far enough, pixels show as squares; reduced, they are averaged."""
        if texture := self._textures.get(number):
            if pixels_per_texel < 0.5 and not texture.extra:
                texture.build_mipmaps()
                texture.extra = True
            reduced = moderngl.LINEAR_MIPMAP_NEAREST if pixels_per_texel < 0.5 else moderngl.LINEAR
            texture.filter = reduced, moderngl.NEAREST if pixels_per_texel >= 2 else moderngl.LINEAR

    def forget(self, number: int) -> None:
        self._textures.pop(number, None)

    def paint(self, data: imgui.ImDrawData, pixels: Size, background: tuple[float, ...]) -> None:
        self.serve_textures()
        context, screen = self._context, self._context.screen
        screen.use()
        screen.viewport = screen.scissor = (0, 0, *pixels)
        screen.clear(*background)
        context.enable_only(moderngl.BLEND)
        context.blend_func = moderngl.SRC_ALPHA, moderngl.ONE_MINUS_SRC_ALPHA
        self._program["points"] = data.display_size.x, data.display_size.y
        scale = data.framebuffer_scale.x
        for commands in data.cmd_lists:
            _refill(self._vertices, commands.vtx_buffer, imgui.VERTEX_SIZE)
            _refill(self._indices, commands.idx_buffer, imgui.INDEX_SIZE)
            for command in commands.cmd_buffer:
                left, top, right, bottom = (round(edge * scale) for edge in command.clip_rect)
                texture = self._textures.get(command.get_tex_id())
                if texture and right > left and bottom > top and command.elem_count:
                    screen.scissor = left, pixels[1] - bottom, right - left, bottom - top
                    texture.use()
                    self._array.render(
                        moderngl.TRIANGLES, command.elem_count, first=command.idx_offset
                    )
        screen.scissor = (0, 0, *pixels)

    def serve_textures(self) -> None:
        """ImGui draws letters into its atlas as they are first needed, and asks us to follow."""
        status = imgui.ImTextureStatus
        for atlas in imgui.get_platform_io().textures:
            if atlas.status in (status.want_create, status.want_updates):
                if atlas.status == status.want_create:
                    atlas.set_tex_id(self.new_texture())
                pixels = atlas.get_pixels_array().reshape(atlas.height, atlas.width, 4)
                self.upload(atlas.get_tex_id(), pixels)
                atlas.set_status(status.ok)
            elif atlas.status == status.want_destroy and atlas.unused_frames > 0:
                self.forget(atlas.get_tex_id())
                atlas.set_tex_id(0)
                atlas.set_status(status.destroyed)


def _refill(buffer: Any, vector: Any, item_size: int) -> None:
    if size := vector.size() * item_size:
        buffer.orphan(size)
        buffer.write((ctypes.c_char * size).from_address(vector.data_address()))
