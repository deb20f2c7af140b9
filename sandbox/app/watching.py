"""Following the open lab's files as other programs change them."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from sandbox.app.workspace import Workspace
from sandbox.documents.document import Document
from sandbox.documents.opening import Opened, open_file
from sandbox.errors import InputError
from sandbox.formats.files import stamp
from sandbox.formats.models import sources_of
from sandbox.lab.discovery import file_of, load_lab
from sandbox.lab.guests import guest_files
from sandbox.learn.lessons.draft import Draft
from sandbox.params.kinds import File
from sandbox.params.paths import leaves, put, root
from sandbox.params.plain import from_plain, to_plain


class Watcher:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._stamps: dict[Path, tuple[int, int]] = {}
        self._noticed: dict[Path, tuple[int, int]] = {}  # changes to scene files
        self._named: tuple[Any, list[Path]] = (None, [])  # a state, and the files in it

    def look(self) -> bool:
        """Returns whether anything has changed."""
        workspace, document = self._workspace, self._workspace.document
        if self._named[0] is not document.state:
            found = [each for _, each in leaves(document.state) if isinstance(each.kind, File)]
            self._named = document.state, [path for _, path in found if path]
        sources = {file: was for path in self._named[1] for file, was in sources_of(path).items()}
        self._stamps = sources | self._stamps  # one that is new here may have changed already
        files = dict.fromkeys([*self._named[1], *sources, *guest_files()])
        named = [path for path in files if self._has_changed(path)]
        if named:
            workspace.bench.views_of = None  # a lab may have read the file to make its views
            workspace.scheduler.refresh()
        if self._follow_lesson():
            return True
        code, scene = file_of(document.lab), document.path
        if code and self._has_changed(code):
            with workspace.guarded():
                self._reload_lab(code, document)
            return True
        if scene and stamp(scene) not in (document.file_stamp, self._noticed.get(scene)):
            self._noticed[scene] = stamp(scene)
            self._reload_scene(scene, document)
            return True
        return bool(named)

    def _follow_lesson(self) -> bool:
        """A teacher who writes a lesson by hand sees each save, at the same step."""
        workspace, player = self._workspace, self._workspace.lessons.player
        if not player or player.draft.is_unsaved or not (file := player.draft.file):
            return False
        if stamp(file) in (player.draft.stamp, self._noticed.get(file)):
            return False
        self._noticed[file] = stamp(file)

        def show(draft: Draft) -> None:
            workspace.withdraw_errors(file)
            if workspace.lessons.player is player:
                workspace.lessons.play(draft, player.index, player.is_editing)

        label = f"Reloading {file.name}"
        workspace.start(label, lambda: workspace.lessons.read(file), show)
        return True

    def _has_changed(self, path: Path) -> bool:
        before, self._stamps[path] = self._stamps.get(path), stamp(path)
        return before not in (None, self._stamps[path])

    def _reload_scene(self, path: Path, document: Document) -> None:
        workspace = self._workspace

        def show(opened: Opened) -> None:
            workspace.withdraw_errors(path)
            if document.is_unsaved or opened.lab is not document.lab:
                workspace.notify(
                    f"{path.name} has changed on disk. Open it to see that version.", "warning"
                )
            elif document.path == path:
                document.load(opened.state, path.name, path)

        workspace.start(
            f"Reloading {path.name}", lambda: open_file(path, workspace.catalogue), show
        )

    def _reload_lab(self, path: Path, old: Document) -> None:
        workspace, lab = self._workspace, load_lab(path)
        # A value that the user has left alone follows the file, in the preset that is open.
        preset = old.name if old.name in lab.presets and old.name in old.lab.presets else None
        document = Document(lab, lab.preset(preset), preset)
        document.edit(_carried_over(old.state, old.lab.preset(preset), document.pose))
        document.commit()
        document.time, document.is_playing = old.time, old.is_playing
        workspace.catalogue.add(lab)
        kept = replace(workspace.bench, document=document, views_of=None, fault=None, memory={})
        workspace.bench = workspace.benches[lab.name] = kept
        workspace.withdraw_errors(path)
        workspace.notify(f"Loaded {path.name} again")


def _carried_over(old: Any, origin: Any, state: Any) -> Any:
    """`state`, with each value in which `old` differs from `origin`, if it still fits."""
    was, here = dict(leaves(origin)), Path.cwd()
    if [path for path, _ in leaves(old)] != list(was):  # a list has changed its length
        with suppress(InputError):
            return from_plain(root(state).kind, to_plain(*root(old), here), here, state)
    for path, (_, value) in leaves(old):
        if path not in was or value != was[path].value:
            with suppress(InputError):
                state = put(state, path, value)
    return state
