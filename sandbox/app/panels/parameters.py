"""The controls of the parameters. All of them are made from the lab's declarations."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from itertools import count
from typing import Any, TypeVar

from imgui_bundle import imgui

from sandbox.app import commands, theme, ui
from sandbox.app.backend.painter import Painter
from sandbox.app.panels.optional_groups import OptionalGroups
from sandbox.app.panels.rows import ICON, Rows, corner_button, label
from sandbox.app.panels.thumbnails import Thumbnails
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.documents import building
from sandbox.documents.course_views import views_in
from sandbox.lab.view import Action
from sandbox.params import animation
from sandbox.params.declaring import Entries, Group, Items
from sandbox.params.kinds import ParameterError, Toggle
from sandbox.params.labels import item_label, label_of, own_label
from sandbox.params.paths import Found, children, find, put, root
from sandbox.params.showing import applies, is_optional, members_of
from sandbox.scene.editing import without_material
from sandbox.scene.scene import Scene

T = TypeVar("T")
_MOST_LISTED = 200
_BUILDERS: dict[str, Callable[[Any], tuple[Any, str]]] = {
    "lights": building.with_light,
    "objects": lambda scene: building.with_shape(scene, "sphere"),
}
_STANDARD = children(*root(Scene())).keys()


class Parameters:
    def __init__(self, workspace: Workspace, painter: Painter) -> None:
        self._workspace = workspace
        self.rows = Rows(workspace)
        self.thumbnails = Thumbnails(workspace, painter)
        self._optional = OptionalGroups(workspace, self.thumbnails, self.show_contents)

    def draw_actions(self) -> None:
        workspace, pose = self._workspace, self._workspace.document.pose
        self._course_views()
        actions = [each for each in workspace.lab.actions if not each.when or each.when(pose)]
        for index, action in enumerate(actions):
            if index:
                ui.flow(action.label)
            self.button(action)

    def draw_first(self, controls: Sequence[str]) -> None:
        imgui.push_id("first")
        for path, title in self._first_titles(controls).items():
            self.show(path, title=title)
        imgui.pop_id()

    def draw_half(self, controls: Sequence[str], half: int) -> None:
        """Half 0 or 1 of what `draw_first` draws. A lone group of plain members is halved too."""
        pose, titles = self._workspace.document.pose, list(self._first_titles(controls).items())
        if len(titles) == 1 and isinstance(find(pose, path := titles[0][0]).kind, Group):
            members = list(members_of(pose, path).items())
            if not any(kind.advanced or is_optional(kind) for _, (kind, _) in members):
                self._members(path, _halves(members)[half])
                return
        for path, title in _halves(titles)[half]:
            self.show(path, title=title)

    def _first_titles(self, controls: Sequence[str]) -> dict[str, str]:
        """The few that matter, by path. A lab that names none gets those that it has declared."""
        tables = self._tables()
        plain = [name for name, (kind, _) in tables.items() if not kind.advanced]
        own = [name for name in plain if name not in _STANDARD]
        paths, pose = controls or own, self._workspace.document.pose
        titles = {}
        for path in paths:
            with suppress(ParameterError):
                kind = find(pose, path).kind
                # Out of its group, "Position" needs to say whose it is.
                is_item = any(step.isdigit() for step in path.split("."))
                titles[path] = label_of(pose, path) if is_item else own_label(path, kind)
        uses = Counter(titles.values())
        return {path: label_of(pose, path) if uses[it] > 1 else it for path, it in titles.items()}

    def draw_all(self) -> None:
        """A control that shows twice keeps its first landmark."""
        before = dict(ui.landmarks)
        for name in self._tables():
            self.show(name, is_open=False)
        ui.landmarks.update(before)

    def show_contents(self, path: str) -> None:
        """A group's parameters, with no heading."""
        with suppress(ParameterError):
            self._contents(path, find(self._workspace.document.pose, path))

    def _tables(self) -> dict[str, Found]:
        tables = children(*root(self._workspace.document.pose))
        return {name: found for name, found in tables.items() if name != "tracks"}

    def _course_views(self) -> None:
        state = self._workspace.document.state
        if isinstance(state, Scene) and (views := views_in(state)):
            width, names = label("View"), [view.name for view in views]
            imgui.same_line()
            imgui.set_next_item_width(width)
            name = self._workspace.document.name
            picked = ui.combo("Course view", name if name in names else names[0], names)
            if picked is not None:
                self._workspace.open_file(views[picked])

    def button(self, action: Action) -> None:
        if ui.button(action.label, action.help):
            commands.perform(self._workspace, action)

    def show(self, path: str, is_open: bool = True, title: str = "") -> None:
        """A parameter, or a group as a section. One that the state lacks just now is left out."""
        pose = self._workspace.document.pose
        try:
            kind, value = find(pose, path)
        except ParameterError:
            return
        if not applies(pose, path):
            return
        if not isinstance(kind, Group | Items | Entries):
            self.rows.draw(path, kind, value, title=title)
            return
        imgui.spacing()
        is_open = ui.section(path, title or own_label(path, kind), is_open)
        ui.tooltip(kind.help)
        if isinstance(kind, Items | Entries):
            self._add_button(path, kind, value)
        if is_open:
            self._contents(path, Found(kind, value))

    def _add_button(self, path: str, kind: Items | Entries, value: Any) -> None:
        if not corner_button(Icon.ADD, f"add {path}", "Add one"):
            return
        if path in _BUILDERS and isinstance(self._workspace.document.pose, Scene):
            self._workspace.change(lambda scene: _BUILDERS[path](scene)[0])
            return
        if isinstance(kind, Items):
            more: Any = (*value, kind.new or kind.item.of()())
        else:
            name = next(name for n in count(1) if (name := f"new {n}") not in value)
            more = {**value, name: kind.item.of()()}
        self._workspace.change(put, path, more)

    def _group(self, path: str, holder: Found) -> None:
        """Its plain members; the optional groups that are in use, which no fold hides; the rest."""
        self._examples(path, holder.value)
        members = members_of(self._workspace.document.pose, path)
        optional = [name for name, found in members.items() if is_optional(found.kind)]
        unused = [name for name in optional if self._optional.is_unused(f"{path}.{name}")]
        folded = {n: it for n, it in members.items() if it.kind.advanced and n not in optional}
        offers = [name for name in unused if members[name].kind.advanced]
        self._members(path, (it for it in members.items() if it[0] not in {*optional, *folded}))
        for name in optional:
            if name not in unused:
                self._optional.draw(f"{path}.{name}")
        self._optional.offer(path, [name for name in unused if name not in offers])
        if (folded or offers) and ui.section(f"{path}.more", "More", False, theme.DIM, bold=False):
            self._members(path, folded.items())
            self._optional.offer(path, offers)

    def _contents(self, path: str, holder: Found) -> None:
        if isinstance(holder.kind, Group):
            self._group(path, holder)
            return
        members = children(*holder)
        plural = own_label(path, holder.kind)
        for name, found in list(members.items())[:_MOST_LISTED]:
            words = item_label(plural, int(name)) if isinstance(holder.kind, Items) else name
            caption = found.value.caption()
            if (
                caption
                and ui.width_of(f"{words}  ·  {caption}") < imgui.get_content_region_avail().x - 40
            ):
                words += f"  ·  {caption}"
            is_open = ui.section(
                f"{path}.{name}",
                words,
                len(members) <= 3 and len(members) * _rows(found) <= 9,
                theme.ACCENT,
                bold=False,
            )
            if corner_button(Icon.REMOVE, f"remove {path}.{name}", "Remove it"):
                self._remove(path, name)
                return
            if is_open:
                self._contents(f"{path}.{name}", found)
        if len(members) > _MOST_LISTED:
            ui.text(f"… and {len(members) - _MOST_LISTED} more", theme.DIM)

    def _remove(self, path: str, name: str) -> None:
        if path == "materials" and isinstance(self._workspace.document.pose, Scene):
            self._workspace.change(without_material, name)
        else:
            self._workspace.change(animation.without_item, f"{path}.{name}")

    def _members(self, path: str, members: Iterable[tuple[str, Found]]) -> None:
        # A check box needs little room, so long labels may push a group's boxes along together.
        members = list(members)
        titles = [own_label(name, kind) for name, (kind, _) in members if isinstance(kind, Toggle)]
        widest = max(map(ui.width_of, titles), default=0) + 4
        for name, (kind, value) in members:
            if isinstance(kind, Group) and _is_all_optional(Found(kind, value)):
                self.show_contents(f"{path}.{name}")  # their own headings are enough
            elif isinstance(kind, Group | Items | Entries):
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


def _halves(items: list[T]) -> tuple[list[T], list[T]]:
    middle = (len(items) + 1) // 2
    return items[:middle], items[middle:]


def _is_all_optional(group: Found) -> bool:
    return all(is_optional(kind) for kind, _ in children(*group).values())


def _rows(group: Found) -> int:
    """How many of its parameters are in sight when a group is open."""
    kinds = [kind for kind, _ in children(*group).values()]
    return sum(not kind.advanced and kind.applies(group.value) for kind in kinds)
