"""One lab's work in progress: its state, its history and its place on the timeline."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from sandbox.documents.linked_files import with_stored_files_beside
from sandbox.formats.files import stamp
from sandbox.formats.scene_file import scene_text
from sandbox.formats.writing import write_text
from sandbox.lab.lab import Lab
from sandbox.params.animation import keyed, posed
from sandbox.params.paths import children, get, leaves, root
from sandbox.params.state import State
from sandbox.scene.camera import Camera

_HISTORY = 5000  # steps; states share their unchanged parts, so these are small


class _Step(NamedTuple):
    state: Any
    origin: Any  # as it was opened: what Reset goes back to
    saved: Any  # None for work that was recovered
    name: str  # of the preset or the file
    path: Path | None


class Document:
    def __init__(
        self, lab: Lab[Any], state: Any = None, name: str | None = None, path: Path | None = None
    ) -> None:
        self.lab = lab
        self.state = state or lab.preset()
        self.time: float = self.state.timeline.time
        self.is_playing = lab.plays
        self._step = _Step(self.state, self.state, self.state, name or lab.preset_names()[0], path)
        self._stamps = {path: stamp(path)} if path else {}
        self._past: list[_Step] = []
        self._future: list[_Step] = []
        self._pose = (self.state, self.time, posed(self.state, self.time))
        self._unsaved = (self._step, False)

    @property
    def name(self) -> str:
        return self._step.name

    @property
    def stem(self) -> str:
        """A name for the files that come from this work."""
        return Path(self.name).stem if "." in self.name else f"{self.lab.name}-{self.name}"

    @property
    def path(self) -> Path | None:
        return self._step.path

    @property
    def file_stamp(self) -> tuple[int, int] | None:
        """Of its file, when that was last read or written."""
        return self._stamps.get(self.path) if self.path else None

    @property
    def is_changed_outside(self) -> bool:
        """Whether saving would overwrite what another program has written."""
        now = stamp(self.path) if self.path else None
        return now is not None and now[1] >= 0 and now != self.file_stamp

    @property
    def origin(self) -> Any:
        return self._step.origin

    @property
    def pose(self) -> Any:
        """The state at the current time."""
        if self._pose[0] is not self.state or (self._pose[1] != self.time and self.state.tracks):
            self._pose = (self.state, self.time, posed(self.state, self.time))
        return self._pose[2]

    @property
    def is_unsaved(self) -> bool:
        if self._unsaved[0] is not self._step:
            state, saved = self._step.state, self._step.saved
            is_same = state == saved or (saved is not None and _work(state) == _work(saved))
            self._unsaved = self._step, not is_same
        return self._unsaved[1]

    @property
    def has_only_looked(self) -> bool:
        """Whether nothing is unsaved but what orbiting, sliding and zooming a camera change."""
        saved = self._step.saved
        return saved is not None and _but_viewpoints(self.state) == _but_viewpoints(saved)

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def edit(self, pose: Any) -> None:
        """Takes a changed `pose`. Edits gather into one step until `commit`."""
        if not isinstance(pose, self.lab.state):
            raise TypeError(f"expected the lab's state, not {pose!r}")
        if pose is not self.pose and pose != self.pose:
            self.state = keyed(pose, self.pose, self.time)

    def commit(self) -> None:
        if self.state is self._step.state:
            return
        if self.state == self._step.state or _values(self.state) == _values(self._step.state):
            self._step = self._step._replace(state=self.state)
        else:
            self._push(self._step._replace(state=self.state))
            if self.name in self.lab.presets and not self.is_unsaved:
                self._step = self._step._replace(name=self._nearest_preset())

    def _nearest_preset(self) -> str:
        """Presets may differ only in what is no work, such as which exercise is open."""
        work, values = _work(self.state), dict(_values(self.state))
        differences = {
            name: sum(values.get(path) != value for path, value in _values(preset))
            for name, preset in self.lab.presets.items()
            if isinstance(preset, State) and _work(preset) == work
        }
        names = sorted(differences, key=lambda name: (differences[name], name != self.name))
        return names[0] if self.name in names else self.name

    def load(
        self,
        state: Any,
        name: str,
        path: Path | None = None,
        is_saved: bool = True,
        file_stamp: tuple[int, int] | None = None,
    ) -> None:
        """Puts other work in its place. That too can be undone."""
        self.commit()
        self.state, self.time = state, state.timeline.time
        if path:
            self._stamps[path] = file_stamp or stamp(path)
        step = _Step(state, state, state if is_saved else None, name, path)
        if step != self._step:
            self._push(step)

    def name_after(self, path: Path) -> None:
        """A file has been brought in, so the work is a preset no longer."""
        if not self.path:
            self._step = self._step._replace(name=path.name)

    def reset(self) -> None:
        self.commit()
        self.state = self.origin
        self.commit()

    def undo(self) -> None:
        self._travel(self._past, self._future)

    def redo(self) -> None:
        self._travel(self._future, self._past)

    def snapshot(self) -> Any:
        """The state, marked with the current time."""
        return self.state.but(timeline=self.state.timeline.but(time=self.time))

    def save(self, path: Path, more: Mapping[str, Any] = {}) -> None:
        self.state = with_stored_files_beside(self.state, path)
        self.commit()
        write_text(path, scene_text(self.lab.name, self.snapshot(), path.parent, more))
        self._stamps[path] = stamp(path)
        before = self._step
        self._step = before._replace(saved=self.state, name=path.name, path=path)
        # The steps of this same work now belong to the file too.
        for steps in (self._past, self._future):
            for index, step in enumerate(steps):
                if step.origin is before.origin:
                    steps[index] = self._step._replace(state=step.state)

    def advance(self, seconds: float) -> None:
        timeline = self.state.timeline
        self.time += seconds
        if self.time >= timeline.duration:
            self.time = self.time % timeline.duration if timeline.loop else timeline.duration
            self.is_playing = timeline.loop

    def seek(self, time: float) -> None:
        """Goes to the frame nearest to `time`."""
        timeline = self.state.timeline
        self.time = min(max(round(time * timeline.fps) / timeline.fps, 0.0), timeline.duration)

    def _push(self, step: _Step) -> None:
        self._past.append(self._step)
        del self._past[:-_HISTORY]
        self._future.clear()
        self._step = step

    def _travel(self, source: list[_Step], target: list[_Step]) -> None:
        self.commit()
        if source:
            target.append(self._step)
            self._step = source.pop()
            self.state = self._step.state


def _values(state: State) -> list[tuple[str, Any]]:
    """All but what is `computed`."""
    return [(path, it.value) for path, it in leaves(state)]


def _work(state: State) -> list[tuple[str, Any]]:
    """The values that are worth saving."""
    tables = children(*root(state))
    return [
        (path, it.value)
        for path, it in leaves(state)
        if it.kind.is_work and tables[path.partition(".")[0]].kind.is_work
    ]


def _but_viewpoints(state: State) -> list[tuple[str, Any]]:
    def is_viewpoint(path: str) -> bool:
        holder, _, name = path.rpartition(".")
        is_named_so = bool(holder) and name in ("eye", "target", "height")
        return is_named_so and isinstance(get(state, holder), Camera)

    return [(path, value) for path, value in _work(state) if not is_viewpoint(path)]
