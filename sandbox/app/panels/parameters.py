"""The Parameters panel. All of it is made from the lab's declarations."""

from collections.abc import Iterable
from itertools import count
from typing import Any

from imgui_bundle import imgui

from sandbox.app import commands, theme, ui
from sandbox.app.panels.rows import ICON, Rows, label, title_of
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.documents.course_views import views_in
from sandbox.lab.view import Action
from sandbox.params import animation
from sandbox.params.declaring import Entries, Group, Items
from sandbox.params.kinds import ParameterError, Toggle
from sandbox.params.paths import Found, children, find, get, put, root
from sandbox.scene.scene import Scene

_MOST_LISTED = 200
_STANDARD = children(*root(Scene())).keys()


class Parameters:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self.rows = Rows(workspace)

    def draw(self) -> None:
        workspace = self._workspace
        lab, document = workspace.lab, workspace.document
        names = lab.preset_names()
        width = label("Preset")
        imgui.same_line()
        imgui.set_next_item_width(width)
        shown = ui.title_of(document.name) if document.name in names else document.name
        if (picked := ui.combo("Preset", shown, [ui.title_of(name) for name in names])) is not None:
            with workspace.guarded():
                workspace.load_preset(names[picked])
        self._course_views()
        actions = [
            action for action in lab.actions if not action.when or action.when(document.pose)
        ]
        for index, action in enumerate(actions):
            if index:
                ui.flow(action.label)
            self.button(action)

        imgui.begin_child(lab.name)
        tables = children(*root(document.pose))
        del tables["tracks"]
        plain = (name for name, (kind, _) in tables.items() if not kind.advanced)
        first = lab.about(document.pose).controls or sorted(plain, key=_STANDARD.__contains__)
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
            width, names = label("View"), [view.name for view in views]
            imgui.same_line()
            imgui.set_next_item_width(width)
            name = self._workspace.document.name
            if (
                picked := ui.combo("Course view", name if name in names else names[0], names)
            ) is not None:
                self._workspace.open_file(views[picked])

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
        if not _applies(pose, path):
            return
        if not isinstance(kind, Group | Items | Entries):
            self.rows.draw(path, kind, value)
            return
        imgui.spacing()
        with ui.font(theme.Fonts.bold):
            is_open = self._node(path, title_of(path, kind), is_open, theme.TEXT, kind.help)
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
        imgui.same_line(imgui.get_cursor_pos_x() + imgui.get_content_region_avail().x - ICON)
        return ui.icon_button(icon, name, help, width=ICON)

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
        # A check box needs little room, so long labels may push a group's boxes along together.
        members = list(members)
        titles = [title_of(name, kind) for name, (kind, _) in members if isinstance(kind, Toggle)]
        widest = max(map(ui.width_of, titles), default=0) + 2
        for name, (kind, value) in members:
            if isinstance(kind, Group | Items | Entries):
                imgui.indent()
                self.show(f"{path}.{name}", is_open=not kind.advanced)
                imgui.unindent()
            else:
                self.rows.draw(
                    f"{path}.{name}", kind, value, widest if isinstance(kind, Toggle) else 0
                )

    def _examples(self, path: str, group: Any) -> None:
        if examples := group.examples():
            width = label("Like")
            imgui.same_line()
            imgui.set_next_item_width(width - ICON - 3)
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


def _applies(state: Any, path: str) -> bool:
    """A parameter shows only if the groups above it do."""
    parent = path.rpartition(".")[0]
    holder = get(state, parent) if parent else state
    return find(state, path).kind.applies(holder) and (not parent or _applies(state, parent))


def _rows(group: Found) -> int:
    """How many of its parameters are in sight when a group is open."""
    kinds = [kind for kind, _ in children(*group).values()]
    return sum(not kind.advanced and kind.applies(group.value) for kind in kinds)
