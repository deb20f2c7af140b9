"""The Parameters panel. All of it is made from the lab's declarations."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from imgui_bundle import ImVec2, imgui

from sandbox.app import commands, theme, ui
from sandbox.app.dialogs.files import FOLDER, FileDialog
from sandbox.app.panels.fields import field
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.lab.course_views import views_in
from sandbox.lab.sources import check_files
from sandbox.lab.view import Action
from sandbox.scene import animation
from sandbox.scene.kinds import Choice, File, Kind, Number, ParameterError, Text, Vector
from sandbox.scene.params import Entries, Group, Items
from sandbox.scene.paths import Found, children, find, get, put, root
from sandbox.scene.scene import Scene
from sandbox.scene.state import NEVER_ANIMATED
from sandbox.scene.tracks import can_animate

_ICON = 18
_MOST_LISTED = 200


class Parameters:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._refused: str | None = None  # told once the typing is over: "0" may become "0.5"

    def draw(self) -> None:
        workspace = self._workspace
        lab, document = workspace.lab, workspace.document
        names = lab.preset_names()
        width = self._label("Preset", "", theme.TEXT)
        imgui.same_line()
        imgui.set_next_item_width(width)
        shown = ui.title_of(document.name) if document.name in names else document.name
        if (picked := ui.combo("Preset", shown, [ui.title_of(name) for name in names])) is not None:
            workspace.load_preset(names[picked])
        self._course_views()
        for index, action in enumerate(lab.actions):
            if index:
                ui.flow(action.label)
            self.button(action)

        imgui.begin_child(lab.name)
        tables = children(*root(document.pose))
        del tables["tracks"]
        first = lab.controls or [name for name, (kind, _) in tables.items() if not kind.advanced]
        for path in first:
            self.show(path, is_open=True)
        for name in tables:
            members = [f"{name}.{member}" for member in children(*tables[name])] or [name]
            if name not in first and not set(members) <= set(first):
                self.show(name, is_open=False)
        imgui.end_child()

    def _course_views(self) -> None:
        state = self._workspace.document.state
        if isinstance(state, Scene) and (views := views_in(state)):
            width, names = self._label("View", "", theme.TEXT), [view.name for view in views]
            imgui.same_line()
            imgui.set_next_item_width(width)
            name = self._workspace.document.name
            if (
                picked := ui.combo("Course view", name if name in names else names[0], names)
            ) is not None:
                self._workspace.open_file(views[picked])

    def tell_refusal(self) -> None:
        if self._refused and not imgui.is_any_item_active():
            self._workspace.notify(self._refused, "error")
            self._refused = None

    def button(self, action: Action) -> None:
        if ui.button(action.label, action.help):
            commands.perform(self._workspace, action)

    def show(self, path: str, is_open: bool = True) -> None:
        """A parameter, or a group as a section. One that the state lacks just now is left out."""
        pose = self._workspace.document.pose
        try:
            kind, value = find(pose, path)
        except ParameterError:
            return
        parent, _, name = path.rpartition(".")
        if not kind.applies(get(pose, parent) if parent else pose):
            return
        if not isinstance(kind, Group | Items | Entries):
            self._row(path, kind, value)
            return
        imgui.spacing()
        with ui.font(theme.Fonts.bold):
            is_open = self._node(
                path, kind.label or ui.title_of(name), is_open, theme.TEXT, kind.help
            )
        if isinstance(kind, Items | Entries):
            self._add_button(path, kind, value)
        if is_open:
            self._contents(path, Found(kind, value))

    def _node(self, path: str, words: str, is_open: bool, ink: str, help: str = "") -> bool:
        flags = imgui.TreeNodeFlags_.no_tree_push_on_open | imgui.TreeNodeFlags_.span_avail_width
        flags |= imgui.TreeNodeFlags_.allow_overlap | imgui.TreeNodeFlags_.frame_padding
        corner, room = imgui.get_cursor_screen_pos(), imgui.get_content_region_avail().x
        imgui.push_id(path)
        imgui.push_style_color(
            imgui.Col_.text, theme.rgba(theme.PANEL, 0)
        )  # we draw a smaller arrow
        is_open = imgui.tree_node_ex("##node", flags | imgui.TreeNodeFlags_.default_open * is_open)
        imgui.pop_style_color()
        imgui.pop_id()
        ui.mark(f"section {path}")
        ui.tooltip(help)
        with ui.font(None, 11):
            ui.text_at(corner.x + 1, corner.y + 5, "\uf078" if is_open else "\uf054", theme.DIM)
        ui.text_at(corner.x + 14, corner.y + 3, words, ink, room - 40)
        return is_open

    def _corner_button(self, icon: str, name: str, help: str) -> bool:
        """At the right end of the heading that was just drawn."""
        imgui.same_line(imgui.get_cursor_pos_x() + imgui.get_content_region_avail().x - _ICON)
        return ui.icon_button(icon, name, help, width=_ICON)

    def _add_button(self, path: str, kind: Items | Entries, value: Any) -> None:
        if not self._corner_button(Icon.ADD, f"add {path}", "Add one"):
            return
        if isinstance(kind, Items):
            more: Any = (*value, kind.new or kind.item.of()())
        else:
            name = next(name for n in count(1) if (name := f"new {n}") not in value)
            more = {**value, name: kind.item.of()()}
        self._workspace.change(put, path, more)

    def _contents(self, path: str, holder: Found) -> None:
        members = children(*holder)
        if isinstance(holder.kind, Group):
            self._examples(path, holder.value)
            members = {n: found for n, found in members.items() if found.kind.applies(holder.value)}
            self._members(
                path, ((n, found) for n, found in members.items() if not found.kind.advanced)
            )
            folded = [(name, found) for name, found in members.items() if found.kind.advanced]
            if folded and self._node(f"{path}.more", "More", False, theme.DIM):
                self._members(path, folded)
            return
        singular = (
            ui.title_of(path.rpartition(".")[2]).replace("Children", "Child").removesuffix("s")
        )
        for name, found in list(members.items())[:_MOST_LISTED]:
            words = f"{singular} {int(name) + 1}" if isinstance(holder.kind, Items) else name
            words += f"  ·  {caption}" if (caption := found.value.caption()) else ""
            is_open = self._node(
                f"{path}.{name}",
                words,
                len(members) <= 3 and len(members) * _rows(found) <= 9,
                theme.ACCENT,
            )
            if self._corner_button(Icon.REMOVE, f"remove {path}.{name}", "Remove it"):
                self._workspace.change(animation.without_item, f"{path}.{name}")
                return
            if is_open:
                self._contents(f"{path}.{name}", found)
        if len(members) > _MOST_LISTED:
            ui.text(f"… and {len(members) - _MOST_LISTED} more", theme.DIM)

    def _members(self, path: str, members: Iterable[tuple[str, Found]]) -> None:
        for name, (kind, value) in members:
            if isinstance(kind, Group | Items | Entries):
                imgui.indent()
                self.show(f"{path}.{name}", is_open=not kind.advanced)
                imgui.unindent()
            else:
                self._row(f"{path}.{name}", kind, value)

    def _examples(self, path: str, group: Any) -> None:
        if examples := group.examples():
            width = self._label("Like", "", theme.TEXT)
            imgui.same_line()
            imgui.set_next_item_width(width - _ICON - 3)
            titles = [ui.title_of(name) for name in examples]
            same = [
                title
                for title, each in zip(titles, examples.values(), strict=True)
                if each == group
            ]
            picked = ui.combo(
                f"{path} like", [*same, "Choose…"][0], titles, theme.TEXT if same else theme.DIM
            )
            if picked is not None:
                self._workspace.change(put, path, list(examples.values())[picked])

    def _label(self, words: str, symbol: str, ink: str) -> float:
        """Returns the width that is left for the widget."""
        corner, room = imgui.get_cursor_screen_pos(), imgui.get_content_region_avail().x
        width = max(min(0.33 * room, 160), 20)
        imgui.dummy(ImVec2(width, imgui.get_frame_height()))
        tail = ui.formula_at(0, 0, symbol, draw=False) + 5 if symbol else 0
        words = ui.fitted(words, width - tail)
        ui.text_at(corner.x, corner.y + 3, words, ink)
        ui.formula_at(
            corner.x + ui.width_of(words) + 5 * bool(words), corner.y + 3, symbol, theme.DIM
        )
        return max(room - width - imgui.get_style().item_spacing.x, 60)

    def _row(self, path: str, kind: Kind, value: Any, title: str = "", symbol: str = "") -> None:
        title, symbol = (
            title or kind.label or ui.title_of(path.rpartition(".")[2]),
            symbol or kind.symbol,
        )
        if type(kind) is Vector and kind.element.slider and value is not None:  # a slider for each
            for index, axis in enumerate(kind.axes):
                element = Number(**vars(kind.element) | {"help": kind.help, "unit": kind.unit})
                self._row(f"{path}.{index}", element, value[index], title, axis)
            return
        imgui.push_id(path)
        original = self._original(path, value)
        width = self._label(title, symbol, theme.TEXT) - _ICON - 3
        ui.mark(f"label {path}")
        ui.tooltip(
            kind.help or title,
            f"{path}{f', in {kind.unit}' if kind.unit else ''}. Right-click for more.",
        )
        self._menu(path, kind, value, original)
        imgui.same_line()
        end = imgui.get_cursor_pos_x() + width + 3

        is_movable = can_animate(kind) and value is not None and not path.startswith(NEVER_ANIMATED)
        sweeps = is_movable and isinstance(kind, Number) and bool(kind.span())
        self._editor(path, kind, value, width - _ICON * sweeps)
        if sweeps:
            imgui.same_line(end - _ICON)
            if ui.icon_button(
                Icon.SWEEP, f"sweep {path}", "Sweep from end to end", "#5d6675", _ICON
            ):
                self._workspace.change(animation.swept, path)
                self._workspace.document.time, self._workspace.document.is_playing = 0, True
        if is_movable:
            imgui.same_line(end)
            self._key_button(path)
        imgui.pop_id()

    def _original(self, path: str, value: Any) -> Any:
        with suppress(ParameterError):
            return get(self._workspace.document.origin, path)
        parent, _, name = path.rpartition(".")  # in an item that was added since
        holder = get(self._workspace.document.pose, parent) if parent else None
        return getattr(type(holder), name, value)

    def _menu(self, path: str, kind: Kind, value: Any, original: Any) -> None:
        if value != original:  # a dot in the margin
            corner = imgui.get_item_rect_max()
            imgui.get_window_draw_list().add_circle_filled(
                (corner.x + 1, corner.y - 10), 2, theme.packed(theme.ACCENT)
            )
        if imgui.is_item_hovered() and imgui.is_mouse_double_clicked(imgui.MouseButton_.left):
            self._set(path, original)
        if not imgui.begin_popup_context_item("menu"):
            return
        if imgui.menu_item("Reset", "Double-click", False, value != original)[0]:
            self._set(path, original)
        ui.mark("Reset")
        if imgui.menu_item("Copy its path", "", False)[0]:
            imgui.set_clipboard_text(path)
        imgui.end_popup()

    def _editor(self, path: str, kind: Kind, value: Any, width: float) -> None:
        if isinstance(kind, File):
            self._file(path, kind, value, width)
            return
        if kind.unset and not isinstance(kind, Choice):
            if value is None:
                if ui.button(
                    f"{ui.title_of(kind.unset)}##{path}", "Click to give it a value.", width
                ):
                    self._set(path, kind.start)
                ui.mark(path)
                return
            if ui.icon_button(Icon.CLOSE, f"unset {path}", ui.title_of(kind.unset), width=_ICON):
                self._set(path, None)
                return
            imgui.same_line(spacing=0)
            width -= _ICON
        source = kind.options_from if isinstance(kind, Text) else ""
        options = list(get(self._workspace.document.pose, source)) if source else []
        if (new := field(path, kind, value, width, options)) != value:
            self._set(path, new)

    def _set(self, path: str, value: Any) -> None:
        document, self._refused = self._workspace.document, None
        try:
            pose = document.pose
            if value is None:
                pose = pose.but(
                    tracks=[t for t in pose.tracks if not f"{t.path}.".startswith(f"{path}.")]
                )
            document.edit(put(pose, path, value))
        except ParameterError as error:
            self._refused = str(error)

    def _key_button(self, path: str) -> None:
        document = self._workspace.document
        track = animation.track_of(document.state, path)
        is_keyed = track.key_at(document.time)
        ink = theme.KEY if is_keyed else "#a8864a" if track.keys else "#5d6675"
        help = (
            "Remove this keyframe" if is_keyed else "Set a keyframe here. Later changes add more."
        )
        if ui.icon_button(Icon.KEY, f"key {path}", help, ink, _ICON):
            self._workspace.change(animation.with_key_toggled, path, document.time)

    def _file(self, path: str, kind: File, value: Path | None, width: float) -> None:
        workspace, document = self._workspace, self._workspace.document

        def chosen(file: Path) -> None:
            before = document.pose
            changed = put(before, path, file)

            def take(warnings: list[str]) -> None:
                workspace.take_result(document, changed, before)
                workspace.settings.remember(file)
                workspace.warn(warnings)

            workspace.start(f"Opening {file.name}", lambda: check_files(changed), take)

        corner, width = imgui.get_cursor_screen_pos(), width - _ICON * bool(value)
        if imgui.button("##file", ImVec2(width, 0)):
            filters = [commands.FILE_KINDS.get(kind.holds, FOLDER)]
            proposed = (value or Path("picture.png")) if kind.output else None
            workspace.dialog = FileDialog(
                workspace, f"Choose the {kind.holds}", filters, chosen, proposed
            )
        ui.mark(path)
        ui.tooltip(str(value or ""))
        ui.text_at(
            corner.x + 6,
            corner.y + 3,
            f"{Icon.FOLDER}  {value.name if value else 'Choose…'}",
            width=width - 10,
        )
        if value:
            imgui.same_line(spacing=0)
            if ui.icon_button(Icon.CLOSE, f"unset {path}", "None", width=_ICON):
                self._set(path, None)


def _rows(group: Found) -> int:
    """How many of its parameters are in sight when a group is open."""
    kinds = [kind for kind, _ in children(*group).values()]
    return sum(not kind.advanced and kind.applies(group.value) for kind in kinds)
