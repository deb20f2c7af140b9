"""What menus, buttons and shortcuts do, where that takes a dialog."""

from collections.abc import Callable
from pathlib import Path

from sandbox.app.dialogs.files import FileDialog
from sandbox.app.workspace import Workspace
from sandbox.formats.images import IMAGE_SUFFIXES
from sandbox.formats.models import MODEL_SUFFIXES
from sandbox.formats.reports import gathering
from sandbox.lab.document import Document
from sandbox.lab.sources import openable_suffixes
from sandbox.lab.view import Action

FILE_KINDS = {
    "mesh": ("Meshes", MODEL_SUFFIXES),
    "image": ("Pictures", IMAGE_SUFFIXES),
    "program": ("Python files", (".py",)),
}


def ask_to_open(workspace: Workspace) -> None:
    filters = [
        ("All that opens", tuple(openable_suffixes(workspace.catalogue))),
        ("Scenes", (".toml", ".png")),
        FILE_KINDS["mesh"],
        FILE_KINDS["image"],
        ("Labs (runs their code)", (".py",)),
    ]
    workspace.dialog = FileDialog(workspace, "Open", filters, workspace.open_file)


def save(
    workspace: Workspace,
    document: Document,
    ask: bool = False,
    then: Callable[[], None] | None = None,
) -> None:
    def write(path: Path) -> None:
        workspace.save(document, path)
        if then:
            then()

    if document.path and not ask:
        write(document.path)
        return
    name = document.path or Path(f"{stem_of(document)}.toml")
    workspace.dialog = FileDialog(workspace, "Save scene", [("Scenes", (".toml",))], write, name)


def stem_of(document: Document) -> str:
    """A name for the files that come from this work."""
    return (
        Path(document.name).stem if "." in document.name else f"{document.lab.name}-{document.name}"
    )


def perform(workspace: Workspace, action: Action) -> None:
    document = workspace.document

    def run(*path: Path) -> None:
        pose, warnings = document.pose, list[str]()

        def work() -> object:
            with gathering(warnings):
                return action.run(pose, *path)

        def take(result: object) -> None:
            workspace.take_result(document, result, pose)
            workspace.warn(list(dict.fromkeys(warnings)))
            if action.opens and document.pose is not pose:
                document.name_after(path[0])

        workspace.start(action.label.rstrip("…"), work, take)

    if not (suffixes := tuple(action.opens or action.saves)):
        run()
        return
    filters = [(suffix[1:].upper(), (suffix,)) for suffix in suffixes]
    if action.saves:
        name = Path(stem_of(document) + suffixes[0])
        workspace.dialog = FileDialog(workspace, action.label.rstrip("…"), filters, run, name)
    else:
        workspace.dialog = FileDialog(
            workspace, action.label.rstrip("…"), [("Files", suffixes)], run
        )
