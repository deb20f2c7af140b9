"""The small picture that stands for a map or a texture."""

from functools import partial

import numpy as np
from imgui_bundle import ImVec2, imgui
from PIL import Image

from sandbox.app import theme, ui
from sandbox.app.backend.painter import Painter
from sandbox.app.errands import Errands
from sandbox.app.workspace import Workspace
from sandbox.formats.files import stamp
from sandbox.formats.images import is_stored_image, load_reduced
from sandbox.geometry.transforms import Array
from sandbox.render.prepared.textures import texels_of
from sandbox.scene.maps import Map
from sandbox.scene.materials import Texture

_TEXELS, _MOST = 160, 200


def source_of(given: Map | Texture) -> str:
    if given.image:
        return "inside the model" if is_stored_image(given.image) else given.image.name
    return given.pattern or "no picture"


def _small(given: Map | Texture) -> Array:
    texels = load_reduced(given.image, _TEXELS) if given.image else texels_of(given)
    assert texels is not None
    picture = Image.fromarray(texels if given.image else texels[:, :, 0].copy()).convert("RGBA")
    return np.asarray(picture.resize((_TEXELS, _TEXELS), Image.Resampling.BOX))


class Thumbnails:
    def __init__(self, workspace: Workspace, painter: Painter) -> None:
        self._painter = painter
        self._pixels = Errands[Array](workspace.woken.set, _MOST)
        self._textures: dict[object, int] = {}

    def draw(self, name: str, given: Map | Texture, low: ImVec2, side: float) -> None:
        """It takes no room in the layout. Under the pointer, it shows larger."""
        draw, high = imgui.get_window_draw_list(), low + ImVec2(side, side)
        draw.add_rect_filled(low, high, theme.packed(theme.WELL), 3)
        if (
            given.is_used()
            and imgui.is_rect_visible(low, high)
            and (number := self._texture(given))
        ):
            texture, whole = imgui.ImTextureRef(number), (ImVec2(0, 0), ImVec2(1, 1))
            draw.add_image_rounded(texture, low, high, *whole, theme.packed("#ffffff"), 3)
            ui.landmarks[f"thumbnail {name}"] = low.x, low.y, high.x, high.y
            is_pointed_at = imgui.is_window_hovered() and imgui.is_mouse_hovering_rect(low, high)
            if is_pointed_at and imgui.begin_tooltip():
                imgui.image(texture, ImVec2(_TEXELS, _TEXELS))
                ui.text(source_of(given), wrap=340)
                imgui.end_tooltip()
        draw.add_rect(low, high, theme.packed(theme.LINE), 3)

    def _texture(self, given: Map | Texture) -> int | None:
        key = (given.image, stamp(given.image)) if given.image else given.pattern
        if key not in self._textures:
            if (pixels := self._pixels.get(key, partial(_small, given))) is None:
                return None
            if len(self._textures) >= _MOST:
                self._painter.forget(self._textures.pop(next(iter(self._textures))))
            self._textures[key] = number = self._painter.new_texture()
            self._painter.upload(number, pixels)
            self._painter.fit_filter(number, 0.25)
        return self._textures[key]
