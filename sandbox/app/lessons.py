"""The lesson that is being played or built: opening it, moving between its steps, leaving it."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, Protocol

from sandbox.app.bench import Bench
from sandbox.app.course import Course
from sandbox.app.kept_lessons import KeptLessons
from sandbox.app.player import Player
from sandbox.app.progress import Record
from sandbox.documents.document import Document
from sandbox.errors import InputError
from sandbox.lab.discovery import Catalogue
from sandbox.learn.lessons.draft import Draft
from sandbox.learn.lessons.shipped import opened_lesson


class Host(Protocol):
    """What a lesson needs of the workspace."""

    catalogue: Catalogue
    bench: Bench
    is_presenting: bool

    def show(self, bench: Bench) -> None: ...
    def switch(self, name: str) -> None: ...
    def set_aside(self, document: Document) -> None: ...
    def start(self, label: str, work: Callable[[], Any], then: Callable[[Any], None]) -> None: ...


class Lessons:
    def __init__(self, host: Host, writable: bool) -> None:
        self._host = host
        self.course = Course(host.catalogue, Record(writable))
        self.kept = KeptLessons(writable)
        self.player: Player | None = None

    @property
    def playing(self) -> Player | None:
        """The lesson's player, while one of its steps is beside the views."""
        is_shown = self.player and self._host.bench.is_lesson and not self.player.is_editing
        return self.player if is_shown else None

    @property
    def editing(self) -> Player | None:
        is_shown = self.player and self.player.is_editing and not self._host.is_presenting
        return self.player if is_shown else None

    def read(self, path: Path) -> Draft:
        return opened_lesson(str(path), self._host.catalogue)

    def open(self, path: Path) -> None:
        self._host.start(f"Opening {path.name}", lambda: self.read(path), self.play)

    def play(self, draft: Draft, index: int | None = None, is_editing: bool = False) -> None:
        """Without `index`, from where the student left it; or, for a class, from its start."""
        if self.player and self.player.draft.is_unsaved:
            title = self.player.lesson.title
            raise InputError(f"Save or close the lesson that you are building first: {title}")
        self.player = Player(draft, self.course.record)
        self.player.is_editing = is_editing
        if index is None:
            index = 0 if self._host.is_presenting else self.course.place_in(draft.lesson)
        self.go_to_step(index)

    def go_to_step(self, index: int, afresh: bool = False) -> None:
        if self.player and (count := len(self.player.lesson.steps)):
            self._host.show(self.player.go_to(min(max(index, 0), count - 1), afresh))

    def start_step_again(self) -> None:
        if self.player:
            self._host.show(self.player.start_again())

    def leave(self) -> None:
        self._host.switch(self._host.bench.document.lab.name)

    def stop_playing(self) -> None:
        """A lesson that has been changed goes back to the editor. Any other is closed."""
        if self.player and not self.player.is_editing:
            self.player.is_editing = self.player.draft.is_unsaved
            self.player = self.player if self.player.is_editing else None

    def drop(self) -> None:
        """With any changes that it has."""
        if self.player:
            self.kept.discard(self.player.draft)
        self.player = None
        self.leave()

    def changed_step(self) -> Document | None:
        """A step that the teacher has changed, and has not put into the lesson."""
        bench = self._host.bench
        is_changed = bench.is_lesson and bench.in_lesson not in (None, bench.document.state)
        return bench.document if is_changed else None

    def keep_step(self) -> None:
        if step := self.changed_step():
            self._host.set_aside(step)

    def autosave(self) -> None:
        if self.player:
            self.kept.keep(self.player.draft)
