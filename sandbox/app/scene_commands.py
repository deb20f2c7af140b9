"""What the buttons, keys and drops that build a scene do."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from sandbox.app.workspace import Workspace
from sandbox.documents import building
from sandbox.documents.models import PATHS, with_environment
from sandbox.formats.images import IMAGE_SUFFIXES, embedded_scene, holds_light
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


def surround(workspace: Workspace, picture: Path) -> None:
    """Makes the picture the scene's environment."""
    document, before = workspace.document, workspace.document.pose

    def take(scene: Any) -> None:
        workspace.take_result(document, scene, before)
        if (gamma := scene.render.gamma) != before.render.gamma:
            words = f"so Gamma is now {gamma:g}, and the materials are sRGB."
            workspace.notify(f"{picture.name} holds amounts of light, {words}", "info")

    workspace.start(f"Opening {picture.name}", lambda: with_environment(before, picture), take)


def choose_renderer(workspace: Workspace, name: str) -> None:
    """One path a pixel is only noise, and the other renderers would be slow with many samples."""
    before = workspace.document.pose
    scene, was_tracing = before.rendered_by(name), before.render.traces_paths()
    if scene.render.traces_paths() and not was_tracing and scene.render.samples == 1:
        scene = scene.but(render=scene.render.but(samples=PATHS))
        words = "The path tracer averages random paths, so the noise fades as they add up."
        workspace.notify(f"{words} Samples is now {PATHS}; raise it for less noise.", "info")
    elif was_tracing and not scene.render.traces_paths() and scene.render.samples == PATHS:
        scene = scene.but(render=scene.render.but(samples=1))
    workspace.document.edit(scene)


def drop(workspace: Workspace, file: Path, object_under: Callable[[], str | None]) -> None:
    """An HDR picture goes round a 3D scene, and another on an object. A mesh joins a scene that is
    being built. Other files open."""
    bench, suffix = workspace.bench, file.suffix.lower()
    if holds_light(file) and bench.shows_own_lighting():
        surround(workspace, file)
        return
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
