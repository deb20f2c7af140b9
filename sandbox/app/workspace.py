"""What the window is working on, and the things that can be done to it. Nothing here draws."""

import threading
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Protocol

from sandbox.app.pin import Pin
from sandbox.app.recovery import Kept, Recovery
from sandbox.app.scheduler import Result, Scheduler
from sandbox.app.settings import Settings
from sandbox.app.tasks import Task
from sandbox.documents.document import Document
from sandbox.documents.linked_files import files_used
from sandbox.documents.opening import Opened, open_file
from sandbox.errors import NO_MEMORY, InputError
from sandbox.export.film import LiveMoments, Progress
from sandbox.folders import PACKAGE
from sandbox.formats.writing import keeping_inputs
from sandbox.jobs import Cancelled
from sandbox.lab.discovery import Catalogue
from sandbox.lab.lab import Lab
from sandbox.lab.view import Send, View
from sandbox.params.paths import merged, put
from sandbox.render.core.explanation import Explanation
from sandbox.system import with_local_keys


class Dialog(Protocol):
    title: str

    def draw(self) -> bool:
        """Returns whether it stays open."""


@dataclass
class Notice:
    text: str
    level: str  # "done", "info", "warning" or "error"
    until: float
    button: tuple[str, Callable[[], None]] | None = None  # its label, and what it does


@dataclass(frozen=True)
class Fault:
    """An exception in a lab's code."""

    summary: str
    trace: str

    @classmethod
    def of(cls, error: BaseException) -> "Fault":
        """The trace begins in the lab, and leaves out how the sandbox came to call it."""
        step = error.__traceback__
        while step and PACKAGE in Path(step.tb_frame.f_code.co_filename).parents:
            step = step.tb_next
        lines = traceback.format_exception(type(error), error, step or error.__traceback__)
        return cls(f"{type(error).__name__}: {error}", "".join(lines))


@dataclass
class Bench:
    """One lab as the window has it. It stays as it is while another lab is open."""

    document: Document
    views: Sequence[View] = ()
    views_of: tuple[Any, float] | None = None  # the pose and the time
    trouble: Exception | None = None  # why there are no views for those
    fault: Fault | None = None  # from a gesture, an action or the lab's panel
    shown: dict[str, bool] = field(default_factory=dict)  # the user's choices, by title
    alone: str | None = None  # the view that has all the room
    pointer: tuple[str, float, float] | None = None
    memory: dict[str, Any] = field(default_factory=dict)
    pin: Pin | None = None

    def is_shown(self, view: View) -> bool:
        return self.shown.get(view.title, view.shown)

    def shown_views(self) -> list[View]:
        alone = [view for view in self.views if view.title == self.alone]
        shown = sorted(filter(self.is_shown, self.views), key=lambda view: view.place)
        return alone or shown or list(self.views[:1])

    def pinned_view(self) -> View | None:
        """A pin waits while its view is hidden or gone."""
        shown = (view for view in self.views if self.is_shown(view) or view.title == self.alone)
        return next((view for view in shown if self.pin and view.title == self.pin.view), None)

    def update_views(self) -> None:
        document = self.document
        pose, moment = document.pose, document.time
        if self.views_of and self.views_of[0] is pose and self.views_of[1] == moment:
            return
        self.views_of = pose, moment
        try:
            views = list(document.lab.views(pose, moment))
            if not views or not all(isinstance(view, View) for view in views):
                raise TypeError("views() must return a list with at least one View")
            self.views, self.trouble = views, None
        except Exception as error:
            self.trouble = error


class Workspace:
    def __init__(
        self, catalogue: Catalogue, settings: Settings, opened: Opened, name: str | None
    ) -> None:
        self.catalogue, self.settings = catalogue, settings
        self.woken = threading.Event()
        self.scheduler = Scheduler(self.woken.set)
        self.benches: dict[str, Bench] = {}
        self.notices: list[Notice] = []
        self.tasks: list[Task] = []
        self.dialog: Dialog | None = None
        self.live: LiveMoments | None = None
        self.is_closing = False
        self.recovery = Recovery() if settings.writable else None
        self.on_missing: Callable[[], None] = lambda: None  # after a file has been opened
        catalogue.add(opened.lab)
        self.bench = Bench(Document(opened.lab, opened.state, name, opened.path))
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

    def notify(
        self, text: str, level: str = "done", button: tuple[str, Callable[[], None]] | None = None
    ) -> None:
        seconds = 30 if button else {"done": 4, "info": 8, "warning": 12, "error": 30}[level]
        others = [notice for notice in self.notices if notice.text != text]
        self.notices = [*others[-3:], Notice(text, level, time.perf_counter() + seconds, button)]

    def withdraw_errors(self, path: Path) -> None:
        """A file that has been put right is no longer complained of."""
        self.notices = [each for each in self.notices if not each.text.startswith(f"{path}:")]

    @contextmanager
    def guarded(self) -> Iterator[None]:
        """Bad input becomes a notice, and any other exception a fault of the open lab."""
        try:
            yield
        except InputError as error:
            self.notify(str(error), "error")
        except MemoryError:
            self.notify(NO_MEMORY, "error")
        except Cancelled:
            pass
        except (Exception, SystemExit) as error:
            self.bench.fault = Fault.of(error)

    def change(self, function: Callable[..., Any], *arguments: Any) -> None:
        """Edits the open lab's state by `function(pose, *arguments)`."""
        with self.guarded():
            self.document.edit(function(self.document.pose, *arguments))

    def switch(self, name: str) -> None:
        self.document.commit()
        if name not in self.benches:
            self.benches[name] = Bench(Document(self.catalogue.find(name)))
        if self.bench is not self.benches[name]:
            self.stop_live()
        self.bench = self.benches[name]

    def load_preset(self, name: str) -> None:
        self.load(self.lab.preset(name), name)

    def load(self, state: Any, name: str, path: Path | None = None) -> None:
        """Puts other work in the open lab."""
        self.set_aside(self.document)
        self.document.load(state, name, path)

    def reset(self) -> None:
        self.set_aside(self.document)
        self.document.reset()

    def set_aside(self, document: Document) -> None:
        """Call it before work is replaced. If that cannot be kept, it raises InputError."""
        document.commit()
        if not (self.recovery and document.is_unsaved):
            return
        try:
            self.recovery.set_aside(document)
        except InputError as error:
            problem = f"no copy of them can be kept ({error})"
            raise InputError(f"Save or undo your changes first: {problem}") from None
        ways = with_local_keys("Undo (Ctrl+Z) or File → Recover work")
        self.notify(f"Your unsaved changes are kept. {ways} brings them back.", "info")

    def autosave(self) -> bool:
        documents = (bench.document for bench in self.benches.values())
        return bool(self.recovery and self.recovery.autosave(documents))

    def restore(self, kept: Kept) -> None:
        opened = open_file(kept.file, self.catalogue)
        self.switch(opened.lab.name)
        self.set_aside(self.document)
        self.document.load(opened.state, kept.name, kept.path, False, kept.stamp)
        self.warn(opened.warnings)
        self.on_missing()
        if self.recovery and self.autosave():
            self.recovery.discard(kept)

    def open_file(self, path: Path) -> None:
        states = {name: bench.document.state for name, bench in self.benches.items()}
        states = {self.lab.name: self.document.state} | states

        def show(opened: Opened) -> None:
            if self.catalogue.labs.get(opened.lab.name) is not opened.lab:
                self._add_lab(opened.lab)
            self.switch(opened.lab.name)
            self.load(opened.state, path.name, opened.path)
            self.settings.remember(path)
            self.warn(opened.warnings)
            self.on_missing()

        self.start(
            f"Opening {path.name}", lambda: open_file(path, self.catalogue, None, states), show
        )

    def _add_lab(self, lab: Lab[Any]) -> None:
        if (old := self.benches.get(lab.name)) and old.document.is_unsaved:
            raise InputError(
                f"Save your work in {old.document.lab.title} first: this lab has its name."
            )
        self.catalogue.add(lab)
        self.benches.pop(lab.name, None)

    def save(self, document: Document, path: Path) -> None:
        document.save(path)
        self.settings.remember(path)
        self.notify(f"Saved {path.name}")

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

    def stop_live(self) -> None:
        if self.live:
            self.live.close()
            self.live = None

    def tick(self, seconds: float, now: float) -> None:
        """Moves everything on by one frame's time."""
        if self.document.is_playing:
            self.document.advance(seconds)
        if self.live:
            self.live.sample((self.document.state, self.document.time), now)
        self.notices = [notice for notice in self.notices if notice.until > time.perf_counter()]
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

    def warn(self, warnings: list[str]) -> None:
        if warnings := list(dict.fromkeys(warnings)):
            more = [f"… and {len(warnings) - 5} more; `info` lists them."] * (len(warnings) > 5)
            self.notify("\n".join(warnings[:5] + more), "warning")
