"""Choosing a file, inside the window."""

import os
import string
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import platformdirs
from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.folders import ASSETS, SCENES

Filter = tuple[str, Sequence[str]]  # a name, and its suffixes; with none, a folder is wanted
FOLDER: Filter = ("Folder", ())


class _Entry(NamedTuple):
    path: Path
    is_folder: bool
    size: int


class FileDialog:
    """Opens a file; or, given a `proposed` name, saves one. `chosen` gets the path."""

    def __init__(
        self,
        workspace: Workspace,
        title: str,
        filters: Sequence[Filter],
        chosen: Callable[[Path], None],
        proposed: Path | None = None,
    ) -> None:
        self.title = title
        self._workspace, self._filters, self._chosen = workspace, filters, chosen
        self._saves, self._name = proposed is not None, proposed.name if proposed else ""
        suffix = proposed.suffix.lower() if proposed else None
        self._filter = next((each for each in filters if suffix in each[1]), filters[0])
        self._recent = workspace.settings.recent_files()
        self._places = _places()
        self._entries: list[_Entry] = []
        self._problem = ""
        self._overwrites: Path | None = None
        self._shows_recent = False
        self._wants_focus = True
        starts = [proposed.parent] if proposed and proposed.is_absolute() else []
        # Work is not saved beside a mesh or a texture just because that was the last file used.
        own = [p for p in self._recent if not self._saves or p.suffix.lower() in (".toml", suffix)]
        starts += [path.parent for path in own if not path.is_relative_to(SCENES)]
        self._folder = Path.cwd()
        self._enter(next(filter(os.path.isdir, starts), self._folder))

    def draw(self) -> bool:
        room = imgui.get_main_viewport().size
        width, height = min(760, room.x - 60), min(360, room.y - 210)
        imgui.begin_child("places", ImVec2(140, height + imgui.get_frame_height_with_spacing()))
        self._draw_places()
        imgui.end_child()
        imgui.same_line()
        imgui.begin_group()
        self._draw_address(width - 146)
        imgui.push_style_color(imgui.Col_.child_bg, theme.rgba(theme.WELL))
        imgui.begin_child(
            "entries", ImVec2(width - 146, height), imgui.ChildFlags_.always_use_window_padding
        )
        is_chosen = self._draw_entries()
        imgui.end_child()
        imgui.pop_style_color()
        imgui.end_group()
        if self._overwrites:
            return self._draw_warning(self._overwrites, width)
        is_chosen |= self._draw_name(width)

        corner = imgui.get_cursor_screen_pos()
        ui.text_at(corner.x, corner.y + 3, self._problem, theme.BAD, width - 190)
        imgui.set_cursor_screen_pos(ImVec2(corner.x + width - 176, corner.y))
        if ui.button("Cancel", width=85):
            return False
        imgui.same_line()
        is_chosen |= ui.button("Save" if self._saves else "Open", width=85, primary=True)
        return self._choose() if is_chosen else True

    def _draw_places(self) -> None:
        if not self._saves and ui.row("recent", f"{Icon.RECENT}  Recent", self._shows_recent):
            self._shows_recent = True
            self._entries = [e for e in map(_entry, self._recent) if e and self._admits(e)]
        ui.mark("place Recent")
        for name, folder in self._places.items():
            if ui.row(
                name, f"{Icon.FOLDER}  {name}", folder == self._folder and not self._shows_recent
            ):
                self._enter(folder)
            ui.mark(f"place {name}")

    def _draw_address(self, width: float) -> None:
        if ui.icon_button(Icon.UP, "Up", "The folder above", theme.TEXT, 24):
            self._enter(self._folder.parent)
        imgui.same_line()
        imgui.set_next_item_width(width - 30)
        shown = "" if self._shows_recent else ui.typed(str(self._folder))
        entered, typed = imgui.input_text(
            "##folder", shown, imgui.InputTextFlags_.enter_returns_true
        )
        if entered:
            self._enter(self._typed_path(typed))

    def _draw_entries(self) -> bool:
        """Returns whether a file was double-clicked."""
        if not self._entries:
            ui.text(f"Nothing here fits the filter “{self._filter[0]}”.", theme.DIM)
        entries, clipper, clicked = self._entries, imgui.ListClipper(), None
        clipper.begin(len(entries))
        while clipper.step():
            for index in range(clipper.display_start, clipper.display_end):
                entry, corner = entries[index], imgui.get_cursor_screen_pos()
                name = str(entry.path) if self._shows_recent else entry.path.name
                right = corner.x + imgui.get_content_region_avail().x
                if ui.row(
                    index, "", name == self._name, flags=imgui.SelectableFlags_.allow_double_click
                ):
                    clicked = entry, name
                ui.mark(f"file {entry.path.name}")
                icon, ink = (Icon.FOLDER, theme.KEY) if entry.is_folder else (Icon.FILE, theme.DIM)
                ui.text_at(corner.x, corner.y, icon, ink)
                is_wanted = entry.is_folder or self._filter[1]
                ui.text_at(
                    corner.x + 22,
                    corner.y,
                    name,
                    theme.TEXT if is_wanted else theme.DIM,
                    width=right - corner.x - 95,
                )
                size = "" if entry.is_folder else _bytes(entry.size)
                ui.text_at(right - ui.width_of(size), corner.y, size, theme.DIM)
        if not clicked or not (clicked[0].is_folder or self._filter[1]):
            return False
        is_double = imgui.is_mouse_double_clicked(imgui.MouseButton_.left)
        if clicked[0].is_folder and is_double:
            self._enter(clicked[0].path)
        elif not (clicked[0].is_folder and self._saves):
            self._name = clicked[1]
        return is_double and not clicked[0].is_folder

    def _draw_name(self, width: float) -> bool:
        """Returns whether Enter was pressed."""
        if self._wants_focus:
            imgui.set_keyboard_focus_here()
            self._wants_focus = False
        imgui.set_next_item_width(width - 182)
        flags = imgui.InputTextFlags_.auto_select_all
        _, typed = imgui.input_text_with_hint(
            "##name", "A name, or a whole path", ui.typed(self._name), flags
        )
        self._name = self._name if typed == ui.printable(self._name) else typed
        ui.mark("file name")
        imgui.same_line()
        imgui.set_next_item_width(176)
        picked = ui.combo("filter", self._filter[0], [name for name, _ in self._filters])
        if picked is not None:
            self._filter = self._filters[picked]
            if self._saves and Path(self._name).name:
                self._name = str(Path(self._name).with_suffix([*self._filter[1], ""][0]))
            self._enter(self._folder)
        return any(
            imgui.is_key_pressed(key, False) for key in (imgui.Key.enter, imgui.Key.keypad_enter)
        )

    def _draw_warning(self, path: Path, width: float) -> bool:
        corner = imgui.get_cursor_screen_pos()
        fate = (
            "has files in it; frames of the same number" if path.is_dir() else "exists already, and"
        )
        words = f"{Icon.WARNING}  “{ui.fitted(path.name, 260)}” {fate} will be replaced."
        ui.text_at(corner.x, corner.y + 3, words, theme.KEY, width)
        imgui.set_cursor_screen_pos(
            ImVec2(corner.x + width - 176, corner.y + imgui.get_frame_height_with_spacing())
        )
        if ui.button("Keep it", width=85):
            self._overwrites, self._wants_focus = None, True
        imgui.same_line()
        return self._finish(path) if ui.button("Replace", width=85, primary=True) else True

    def _choose(self) -> bool:
        """Returns whether the dialog stays open."""
        path, suffixes = self._typed_path(self._name), self._filter[1]
        self._wants_focus = True
        if suffixes and os.path.isdir(path):  # noqa: PTH112  (unlike Path's, it never raises)
            self._name = ""
            self._enter(path)
        elif not self._saves:
            if (os.path.isfile if suffixes else os.path.isdir)(path):
                return self._finish(path)
            self._problem = f"There is no “{path.name}” in {path.parent}."
        elif not os.path.isdir(path.parent):  # noqa: PTH112
            self._problem = f"There is no folder {path.parent}."
        else:
            if suffixes and not any(path.suffix.lower() in each for _, each in self._filters):
                path = path.with_name(path.name + suffixes[0])
            if not os.path.exists(path):  # noqa: PTH110
                return self._finish(path)
            self._overwrites = path
        return True

    def _finish(self, path: Path) -> bool:
        self._workspace.dialog = None  # `chosen` may open the next one
        with self._workspace.guarded():
            self._chosen(path)
        return False

    def _typed_path(self, typed: str) -> Path:
        return Path(os.path.normpath(self._folder / os.path.expanduser(typed.strip().strip('"'))))  # noqa: PTH111

    def _admits(self, entry: _Entry) -> bool:
        """When a folder is wanted, its files show too, so that the user can tell it."""
        suffixes = self._filter[1]
        return entry.is_folder or not suffixes or entry.path.suffix.lower() in suffixes

    def _enter(self, folder: Path) -> None:
        try:
            found = [_entry(path) for path in folder.iterdir() if not path.name.startswith(".")]
        except (OSError, ValueError) as error:
            self._problem = f"{folder}: {getattr(error, 'strerror', error)}"
            return
        entries = [entry for entry in found if entry and self._admits(entry)]
        self._entries = sorted(entries, key=lambda e: (not e.is_folder, e.path.name.casefold()))
        self._name = self._name if self._saves else ""
        self._folder, self._problem, self._shows_recent, self._overwrites = folder, "", False, None


def _entry(path: Path) -> _Entry | None:
    try:
        return _Entry(path, path.is_dir(), path.stat().st_size)
    except (OSError, ValueError):
        return None


def _places() -> dict[str, Path]:
    places = {
        "Working folder": Path.cwd(),
        "Home": Path.home(),
        "Desktop": platformdirs.user_desktop_path(),
        "Documents": platformdirs.user_documents_path(),
        "Downloads": platformdirs.user_downloads_path(),
        "Pictures": platformdirs.user_pictures_path(),
        "Shipped scenes": SCENES,
        "Shipped assets": ASSETS,
    }
    if sys.platform == "win32":
        places |= {f"{drive}:": Path(f"{drive}:/") for drive in string.ascii_uppercase[2:]}
    else:
        places["Computer"] = Path("/")
    return {name: folder for name, folder in places.items() if _entry(folder)}


def _bytes(size: int) -> str:
    return f"{size / 1e6:.1f} MB" if size >= 1e6 else f"{-(-size // 1000)} kB"
