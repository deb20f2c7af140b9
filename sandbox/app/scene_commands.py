"""What the buttons, keys and drops that build a scene do."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from sandbox.app.workspace import Workspace
from sandbox.documents import building
from sandbox.formats.images import IMAGE_SUFFIXES, embedded_scene
from sandbox.formats.models import MODEL_SUFFIXES
from sandbox.params.animation import without_item


def start_new(workspace: Workspace) -> None:
    """A lab that takes any scene gets an empty one, and any other its defaults."""
    bench, lab = workspace.bench, workspace.lab
    if bench.takes_any_scene():
        workspace.load(building.new_scene(bench.document.state), "Untitled")
        bench.use_tool("move")
    else:
        workspace.load(lab.preset("blank") if "blank" in lab.presets else lab.state(), "Untitled")


def add(workspace: Workspace, make: Callable[..., tuple[Any, str]], *arguments: Any) -> None:
    """`make(scene, *arguments)` gives the new scene, and the path of what to select."""
    with workspace.guarded():
        scene, path = make(workspace.document.pose, *arguments)
        workspace.document.edit(scene)
        workspace.bench.select(path)


def add_mesh(workspace: Workspace, file: Path) -> None:
    bench, before = workspace.bench, workspace.document.pose

    def take(result: tuple[Any, str]) -> None:
        workspace.take_result(bench.document, result[0], before)
        workspace.settings.remember(file)
        bench.select(result[1])

    workspace.start(f"Opening {file.name}", lambda: building.with_mesh(before, file), take)


def paint(workspace: Workspace, path: str, picture: Path) -> None:
    bench, before = workspace.bench, workspace.document.pose

    def take(scene: Any) -> None:
        workspace.take_result(bench.document, scene, before)
        bench.select(path)

    label = f"Opening {picture.name}"
    workspace.start(label, lambda: building.with_picture(before, path, picture), take)


def drop(workspace: Workspace, file: Path, object_under: Callable[[], str | None]) -> None:
    """A picture goes on an object, and a mesh joins a scene that is being built. Others open."""
    bench, suffix = workspace.bench, file.suffix.lower()
    is_picture = suffix in IMAGE_SUFFIXES and not (suffix == ".png" and embedded_scene(file))
    path = (object_under() or bench.selected()) if is_picture else None
    if path and path.startswith("objects."):
        paint(workspace, path, file)
    elif suffix in MODEL_SUFFIXES and bench.is_building():
        add_mesh(workspace, file)
    else:
        workspace.open_file(file)


def duplicate(workspace: Workspace) -> None:
    if path := workspace.bench.selected():
        add(workspace, building.duplicated, path)


def delete(workspace: Workspace) -> None:
    if path := workspace.bench.selected():
        workspace.change(without_item, path)
        workspace.bench.selection = None
