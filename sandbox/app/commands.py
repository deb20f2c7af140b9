"""What menus, buttons and shortcuts do, where that takes a dialog."""

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from sandbox.app import lesson_commands
from sandbox.app.dialogs.files import FileDialog
from sandbox.app.dialogs.questions import Question
from sandbox.app.dialogs.restore import RecoverDialog, RestoreDialog
from sandbox.app.workspace import Workspace
from sandbox.documents.document import Document
from sandbox.documents.linked_files import check_files, missing_links, with_missing_found
from sandbox.documents.opening import openable_suffixes
from sandbox.export.bundle import pack
from sandbox.formats.images import IMAGE_SUFFIXES
from sandbox.formats.models import MODEL_SUFFIXES
from sandbox.formats.reports import gathering, reported
from sandbox.lab.view import Action
from sandbox.params.paths import put
from sandbox.params.state import State

FILE_KINDS = {
    "mesh": ("Meshes", MODEL_SUFFIXES),
    "image": ("Pictures", IMAGE_SUFFIXES),
    "program": ("Python files", (".py",)),
}


class Command(NamedTuple):
    label: str
    keys: str  # such as "Ctrl+Shift+S"; a space separates alternatives
    run: Callable[[], object]
    is_enabled: bool = True
    is_checked: bool = False


def ask_to_open(workspace: Workspace) -> None:
    filters = [
        ("All that opens", tuple(openable_suffixes(workspace.catalogue))),
        ("Scenes and lessons", (".toml", ".png", ".zip")),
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

    if (path := document.path) and not ask:
        if document.is_changed_outside:
            save_as = partial(save, workspace, document, True, then)
            workspace.dialog = Question(
                workspace, "Save over the other changes?",
                f"{path.name} has been changed by another program since it was opened here.",
                {"Overwrite": partial(write, path), "Save as…": save_as},
            )  # fmt: skip
        else:
            write(path)
        return
    name = document.path or Path(f"{document.stem}.toml")
    workspace.dialog = FileDialog(workspace, "Save scene", [("Scenes", (".toml",))], write, name)


def ask_to_pack(workspace: Workspace) -> None:
    lab, state = workspace.lab, workspace.document.snapshot()
    more = workspace.bench.arrangement().tables()

    def write(path: Path) -> None:
        def done(_: object) -> None:
            workspace.notify(f"Saved {path}, with every file that it uses")
            workspace.settings.remember(path)

        workspace.start(f"Packing {path.name}", lambda: pack(lab, state, path, more), done)

    name = Path(f"{workspace.document.stem}.zip")
    workspace.dialog = FileDialog(workspace, "Save as one file", [("Zip", (".zip",))], write, name)


def ask_to_close(workspace: Workspace) -> None:
    def ask() -> None:
        workspace.document.commit()
        workspace.lessons.keep_step()
        question = _CloseQuestion(workspace)
        if question.objections():
            workspace.dialog = question
        else:
            question.close()

    lesson_commands.unless_unsaved(workspace, ask)


class _CloseQuestion:
    """It follows the tasks, which may finish while it is open."""

    title = "Close the sandbox?"

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    def _unsaved(self) -> list[Document]:
        return [it.document for it in self._workspace.benches.values() if it.document.is_unsaved]

    def objections(self) -> list[str]:
        lines = [f"{it.lab.title} has changes that are not saved." for it in self._unsaved()]
        return lines + [f"{task.label} has not finished." for task in self._workspace.tasks]

    def close(self) -> None:
        self._workspace.is_closing = True

    def _save(self) -> None:
        workspace, document = self._workspace, self._unsaved()[0]
        workspace.switch(document.lab.name)
        save(workspace, document, then=lambda: ask_to_close(workspace))

    def draw(self) -> bool:
        objections = self.objections()
        words = "\n".join(objections) or "Nothing is under way any longer."
        answers = {"Close anyway" if objections else "Close": self.close}
        if self._unsaved():
            answers["Save…"] = self._save
        return Question(self._workspace, self.title, words, answers).draw()


def offer_kept_work(workspace: Workspace) -> None:
    """At the start: what a crash left, or what was replaced since the last start."""
    if not (recovery := workspace.recovery):
        return
    if recovery.crashed:
        workspace.dialog = RestoreDialog(workspace)
    elif any(it.when > workspace.settings.offered and not it.is_look for it in recovery.replaced()):
        workspace.settings.offered = time.time()
        words = "Unsaved work that you replaced last time is kept under File → Recover work."
        show = partial(setattr, workspace, "dialog", RecoverDialog(workspace))
        workspace.notify(words, "info", ("Show", show))


def offer_to_locate(workspace: Workspace) -> None:
    document = workspace.document
    if not (missing := missing_links(document.state)):
        return
    first = missing[0]

    def chosen(file: Path) -> None:
        """The others that are missing are looked for beside it."""
        before = found = document.pose
        for link in missing_links(before):
            found = put(found, link.parameter, file) if link.file == first.file else found

        def work() -> State:
            state = with_missing_found(found, file.parent)
            reported().extend(check_files(state))
            return state

        def take(state: State) -> None:
            workspace.take_result(document, state, before)
            offer_to_locate(workspace)

        workspace.start(f"Opening {file.name}", work, take)

    def ask() -> None:
        title = f"Locate the missing {first.kind.holds}"
        workspace.dialog = FileDialog(workspace, title, [FILE_KINDS[first.kind.holds]], chosen)

    others = len({link.file for link in missing}) - 1
    words = first.file.name + (f" and {others} more are" if others else " is")
    workspace.notify(f"{words} missing. Where is {first.file.name}?", "warning", ("Locate…", ask))


def perform(workspace: Workspace, action: Action) -> None:
    bench, document = workspace.bench, workspace.document

    def run(*path: Path) -> None:
        pose, warnings = document.pose, list[str]()
        # A picture joins the work. Any other file, such as a mesh, takes its place.
        replaces = bool(action.opens) and path[0].suffix.lower() not in IMAGE_SUFFIXES

        def work() -> object:
            with gathering(warnings):
                return action.run(pose, *path)

        def take(result: object) -> None:
            if replaces and isinstance(result, State):
                workspace.set_aside(document)
                bench.start_afresh()
            workspace.take_result(document, result, pose)
            workspace.warn(list(dict.fromkeys(warnings)))
            if replaces and document.pose is not pose:
                document.name_after(path[0])

        workspace.start(action.label.rstrip("…"), work, take)

    if not (suffixes := tuple(action.opens or action.saves)):
        run()
        return
    filters = [(suffix[1:].upper(), (suffix,)) for suffix in suffixes]
    if action.saves:
        name = Path(document.stem + suffixes[0])
        workspace.dialog = FileDialog(workspace, action.label.rstrip("…"), filters, run, name)
    else:
        workspace.dialog = FileDialog(
            workspace, action.label.rstrip("…"), [("Files", suffixes)], run
        )
