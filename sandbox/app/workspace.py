"""What the window is working on, and the things that can be done to it. Nothing here draws."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Protocol

from sandbox.app.bench import Bench, Fault
from sandbox.app.lessons import Lessons
from sandbox.app.notices import NoticeBoard
from sandbox.app.recovery import Kept, Recovery
from sandbox.app.scheduler import Result, Scheduler
from sandbox.app.settings import Settings
from sandbox.app.tasks import Task
from sandbox.documents.document import Document
from sandbox.documents.linked_files import files_used
from sandbox.documents.opening import Opened, lesson_file, open_file
from sandbox.errors import NO_MEMORY, InputError
from sandbox.export.film import LiveMoments, LiveWindow, Progress
from sandbox.formats.writing import keeping_inputs
from sandbox.jobs import Cancelled
from sandbox.lab.discovery import Catalogue
from sandbox.lab.lab import Lab
from sandbox.lab.view import Send, View
from sandbox.learn.lessons.draft import Draft
from sandbox.params.kinds import ParameterError
from sandbox.params.labels import in_words
from sandbox.params.paths import merged, put
from sandbox.render.core.explanation import Explanation
from sandbox.system import with_local_keys


class Dialog(Protocol):
    title: str

    def draw(self) -> bool:
        """Returns whether it stays open."""


class Workspace(NoticeBoard):
    def __init__(
        self, catalogue: Catalogue, settings: Settings, opened: Opened, name: str | None
    ) -> None:
        super().__init__()
        self.catalogue, self.settings = catalogue, settings
        self.woken = threading.Event()
        self.scheduler = Scheduler(self.woken.set)
        self.benches: dict[str, Bench] = {}
        self.tasks: list[Task] = []
        self.dialog: Dialog | None = None
        self.live: LiveMoments | LiveWindow | None = None
        self.is_closing = self.is_presenting = self.presents_details = False
        self.choices: dict[str, tuple[str, str]] = {}  # a dialog's last format and overlay
        self.recovery = Recovery() if settings.writable else None
        self.on_missing: Callable[[], None] = lambda: None  # after a file has been opened
        self.lessons = Lessons(self, settings.writable)
        catalogue.add(opened.lab)
        self.bench = Bench(Document(opened.lab, opened.state, name, opened.path))
        self.bench.arrange(opened.arrangement)
        self.benches[opened.lab.name] = self.bench
        self.warn(opened.warnings)

    @property
    def document(self) -> Document:
        return self.bench.document

    @property
    def lab(self) -> Lab[Any]:
        return self.document.lab

    def key_of(self, view: View) -> str:
        return f"{self.lab.name}/{view.title}"

    @property
    def explanation_key(self) -> str:
        return f"{self.lab.name}:explanation"

    def explained(self) -> Result:
        return self.scheduler.result(self.explanation_key)

    def explanation(self) -> Explanation | None:
        """The latest of the pinned pixel."""
        frame = self.explained().frame
        return frame.facts["explanation"] if frame and self.bench.pinned_view() else None

    @contextmanager
    def guarded(self) -> Iterator[None]:
        """Bad input becomes a notice, and any other exception a fault of the open lab."""
        try:
            yield
        except InputError as error:
            self.notify(self.in_words(error), "error")
        except MemoryError:
            self.notify(NO_MEMORY, "error")
        except Cancelled:
            pass
        except (Exception, SystemExit) as error:
            self.bench.fault = Fault.of(error)

    def in_words(self, error: Exception) -> str:
        return (
            in_words(self.document.pose, error) if isinstance(error, ParameterError) else str(error)
        )

    def change(self, function: Callable[..., Any], *arguments: Any) -> None:
        """Edits the open lab's state by `function(pose, *arguments)`."""
        with self.guarded():
            self.document.edit(function(self.document.pose, *arguments))

    def switch(self, name: str) -> None:
        """This leaves a lesson that is being played. One that has been changed stays in hand."""
        if name not in self.benches:
            self.benches[name] = Bench(Document(self.catalogue.find(name)))
        self.show(self.benches[name])
        self.lessons.stop_playing()

    def show(self, bench: Bench) -> None:
        self.document.commit()
        if self.bench is not bench:
            self.lessons.keep_step()
        if self.bench is not bench and isinstance(self.live, LiveMoments):
            self.stop_live()
        self.bench = bench

    def load_preset(self, name: str) -> None:
        self.load(self.lab.preset(name), name)
        self.bench.use_tool("explain")  # or the scene's list would hide the preset's idea

    def step_preset(self, steps: int) -> None:
        """To the next preset or the one before; past the last, on to the next lab."""
        names, labs = self.lab.preset_names(), list(self.catalogue.labs)
        index = names.index(self.document.name) + steps if self.document.name in names else 0
        if not 0 <= index < len(names):
            self.switch(labs[(labs.index(self.lab.name) + steps) % len(labs)])
            index = 0 if steps > 0 else -1
        self.load_preset(self.lab.preset_names()[index])

    def load(self, state: Any, name: str, path: Path | None = None) -> None:
        """Puts other work in the open lab."""
        if self.lessons.playing:
            self.lessons.leave()
        self.set_aside(self.document)
        self.document.load(state, name, path)
        self.bench.start_afresh()

    def reset(self) -> None:
        self.set_aside(self.document)
        self.document.reset()

    def set_aside(self, document: Document) -> None:
        """Call it before work is replaced. If that cannot be kept, it raises InputError."""
        document.commit()
        is_step = (
            self.bench.is_lesson and document is self.document and not self.lessons.changed_step()
        )
        if is_step or not (self.recovery and document.is_unsaved):
            return
        try:
            self.recovery.set_aside(document)
        except InputError as error:
            problem = f"no copy of them can be kept ({error})"
            raise InputError(f"Save or undo your changes first: {problem}") from None
        if self.is_presenting or document.has_only_looked:  # nobody needs to be told
            return
        ways = with_local_keys("Undo (Ctrl+Z) or ") * (not self.bench.is_lesson)
        ways += "File → Recover work"
        self.notify(f"Your unsaved changes are kept. {ways} brings them back.", "info")

    def autosave(self) -> bool:
        self.lessons.autosave()
        documents = (bench.document for bench in self.benches.values())
        return bool(
            self.recovery and self.recovery.autosave(documents, self.lessons.changed_step())
        )

    def restore(self, kept: Kept) -> None:
        opened = open_file(kept.file, self.catalogue)
        self.switch(opened.lab.name)
        self.set_aside(self.document)
        self.document.load(opened.state, kept.name, kept.path, False, kept.stamp)
        self.bench.start_afresh()
        self.warn(opened.warnings)
        self.on_missing()
        if self.recovery and self.autosave():
            self.recovery.discard(kept)

    def open_file(self, path: Path) -> None:
        states = {name: bench.document.state for name, bench in self.benches.items()}
        states = {self.lab.name: self.document.state} | states

        def read() -> Opened | Draft:
            if lesson_file(path):
                return self.lessons.read(path)
            return open_file(path, self.catalogue, None, states)

        def show(opened: Opened | Draft) -> None:
            if isinstance(opened, Draft):
                self.lessons.play(opened)
                self.settings.remember(path)
                return
            if self.catalogue.labs.get(opened.lab.name) is not opened.lab:
                self._add_lab(opened.lab)
            self.switch(opened.lab.name)
            self.load(opened.state, path.name, opened.path)
            self.bench.arrange(opened.arrangement)
            self.settings.remember(path)
            self.warn(opened.warnings)
            self.on_missing()

        self.start(f"Opening {path.name}", read, show)

    def _add_lab(self, lab: Lab[Any]) -> None:
        if (old := self.benches.get(lab.name)) and old.document.is_unsaved:
            raise InputError(
                f"Save your work in {old.document.lab.title} first: this lab has its name."
            )
        self.catalogue.add(lab)
        self.benches.pop(lab.name, None)

    def save(self, document: Document, path: Path) -> None:
        bench = self.bench if document is self.document else self.benches[document.lab.name]
        document.save(path, bench.arrangement().tables())
        self.settings.remember(path)
        self.notify(f"Saved {path}")

    def start(
        self,
        label: str,
        work: Callable[[], Any],
        then: Callable[[Any], None],
        progress: Progress | None = None,
    ) -> None:
        state, path = self.document.state, self.document.path

        def safely() -> Any:
            with keeping_inputs([*files_used(state), *filter(None, [path])]):
                return work()

        self.tasks.append(Task(label, safely, then, self.woken.set, progress))

    def take_result(self, document: Document, result: Any, before: Any) -> None:
        """Does what an action's result asks for. The user may have gone on since `before`."""
        if isinstance(result, Send):
            source = self.lab.title
            self.switch(result.lab)
            state = self.lab.state()
            for path, value in result.values.items():
                state = put(state, path, value)
            self.load(state, f"From {source}")
        elif isinstance(result, str):
            self.notify(result)
        elif result is not None:
            document.edit(merged(document.pose, before, result))
            document.commit()
            if result.timeline.duration != before.timeline.duration:  # it is another animation
                document.time = 0

    def stop_live(self) -> None:
        if self.live:
            self.live.close()
            self.live = None

    def tick(self, seconds: float, now: float) -> None:
        """Moves everything on by one frame's time."""
        if self.document.is_playing:
            self.document.advance(seconds)
        if isinstance(self.live, LiveMoments):
            self.live.sample((self.document.state, self.document.time), now)
        self.drop_old_notices()
        for task in [task for task in self.tasks if task.is_done]:
            self.tasks.remove(task)
            if self.live and task.progress is self.live.progress:
                self.stop_live()
            with self.guarded():
                if task.error:
                    raise task.error
                if task.progress or not task.job.is_cancelled:
                    task.then(task.result)
                    self.warn(task.warnings)
