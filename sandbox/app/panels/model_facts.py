"""The Model section: the materials, the maps and the warnings of the files in the scene."""

from functools import partial
from pathlib import Path
from typing import NamedTuple

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.app.errands import Errands
from sandbox.app.panels.thumbnails import Thumbnails, source_of
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.formats.files import stamp
from sandbox.formats.models import load_model
from sandbox.scene.editing import walk
from sandbox.scene.maps import Map
from sandbox.scene.materials import Material, Texture
from sandbox.scene.scene import Scene

_MOST_FILES, _MOST_LISTED, _TILE = 8, 100, 32


class _Facts(NamedTuple):
    materials: dict[str, Material]
    warnings: list[str]


def _read(path: Path) -> _Facts:
    model = load_model(path)
    return _Facts(model.materials, model.warnings)


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count > 1)}" if count else ""


class ModelFacts:
    def __init__(self, workspace: Workspace, thumbnails: Thumbnails) -> None:
        self._workspace, self._thumbnails = workspace, thumbnails
        self._facts = Errands[_Facts](workspace.woken.set, 2 * _MOST_FILES)
        self._objects: object = None
        self._files: list[Path] = []

    def draw(self) -> None:
        """Nothing, if no file has anything to tell."""
        if not isinstance(scene := self._workspace.document.state, Scene):
            return
        if scene.objects is not self._objects:
            files = dict.fromkeys(thing.mesh for _, thing in walk(scene.objects) if thing.mesh)
            self._objects, self._files = scene.objects, list(files)[:_MOST_FILES]
        read = {it: self._facts.get((it, stamp(it)), partial(_read, it)) for it in self._files}
        if not (models := {file: facts for file, facts in read.items() if facts and any(facts)}):
            return
        counts = (
            _counted(sum(len(facts.materials) for facts in models.values()), "material"),
            _counted(sum(len(facts.warnings) for facts in models.values()), "warning"),
        )
        if not ui.section("model", f"Model  ·  {', '.join(filter(None, counts))}", False):
            return
        for file, facts in models.items():
            ui.text(file.name, theme.DIM, wrap=True)
            for index, warning in enumerate(facts.warnings[:_MOST_LISTED]):
                ui.text(Icon.WARNING, theme.KEY)
                imgui.same_line()
                ui.text(warning, wrap=True)
                ui.mark(f"model warning {index}")
            for name, material in list(facts.materials.items())[:_MOST_LISTED]:
                self._material(name, material)
            if max(map(len, facts)) > _MOST_LISTED:
                ui.text(f"Only the first {_MOST_LISTED} are listed.", theme.DIM)

    def _material(self, name: str, material: Material) -> None:
        corner, side = imgui.get_cursor_screen_pos(), imgui.get_font_size()
        red, green, blue = (min(share, 1) for share in material.diffuse)
        ink = imgui.get_color_u32(imgui.ImVec4(red, green, blue, 1))
        imgui.get_window_draw_list().add_circle_filled(corner + ImVec2(side, side) / 2, 6, ink)
        imgui.indent(side + 5)
        ui.text(name or "(no name)", theme.ACCENT, wrap=True)
        ui.mark(f"model material {name}")
        terms = f"roughness {material.roughness:.2g}, metalness {material.metalness:.2g}"
        terms = terms if material.model == "pbr" else f"shininess {material.shininess:.4g}"
        maps: list[tuple[str, Map | Texture]] = list(material.maps.used())
        maps += [(material.texture.attribute, material.texture)] * material.texture.is_used()
        with ui.font(None, 13):
            ui.text(f"{ui.title_of(material.model)}: {terms}", theme.DIM, wrap=True)
            for use, given in maps:
                low, room = imgui.get_cursor_screen_pos(), imgui.get_content_region_avail().x
                imgui.dummy(ImVec2(room, _TILE))
                self._thumbnails.draw(f"{name} {use}", given, low, _TILE)
                left, source = low.x + _TILE + 6, ui.abridged(source_of(given), room - _TILE - 6)
                ui.text_at(left, low.y + 2, f"{ui.title_of(use)} map")
                ui.text_at(left, low.y + 17, source, theme.DIM)
        imgui.unindent(side + 5)
