"""What each step puts in the window: a lab, a state, and what to show of them."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from sandbox.documents.linked_files import check_files
from sandbox.documents.opening import open_file
from sandbox.errors import InputError, suggestion
from sandbox.formats.files import find_companion, stamp
from sandbox.formats.images import load_image
from sandbox.formats.reports import reported
from sandbox.lab.discovery import Catalogue, file_of
from sandbox.lab.lab import Lab
from sandbox.lab.view import View
from sandbox.learn.lessons.changes import changed
from sandbox.learn.lessons.goal import Goal, parameter
from sandbox.learn.lessons.lesson import Lesson, read_pin
from sandbox.learn.lessons.markdown import pictures_in
from sandbox.params.animation import posed
from sandbox.params.kinds import File, ParameterError, shown
from sandbox.params.paths import find, put
from sandbox.params.plain import from_plain
from sandbox.params.state import Size, State


@dataclass(frozen=True)
class Moment:
    """A lab at one time, as a goal sees it."""

    lab: Lab[Any]
    state: Any  # its `timeline.time` is the time
    pin: tuple[int, int] | None = None
    main: str = ""  # the title of the view that the pin and `pixel` mean, if not the lab's first
    arrival: "Moment | None" = field(default=None, repr=False)

    @property
    def time(self) -> float:
        return self.state.timeline.time

    @property
    def start(self) -> "Moment":
        return self.arrival or self

    @cached_property
    def pose(self) -> State:
        return posed(self.state, self.time)

    @cached_property
    def views(self) -> Sequence[View]:
        return self.lab.views(self.pose, self.time)

    def view(self, title: str = "") -> View:
        """A title may change with the state; then the step's main view is the lab's first."""
        by_title = {view.title.lower(): view for view in self.views}
        if title and title.lower() not in by_title:
            nearest = suggestion(title, [view.title for view in self.views])
            raise InputError(f"{self.lab.name} has no view '{title}' here{nearest}")
        return by_title.get((title or self.main).lower(), self.views[0])

    def size_with(self, x: float, y: float, title: str = "") -> Size:
        """The size of a view, which must have that pixel."""
        width, height = self.view(title).pixel_size(self.state)
        if not (isinstance(x, int | float) and isinstance(y, int | float)):
            raise InputError(f"expected two numbers for a pixel, not {shown(x)} and {shown(y)}")
        if not (0 <= x < width and 0 <= y < height):
            raise InputError(f"{x:g}, {y:g} is outside the picture, which is {width}x{height}")
        return width, height

    def pixel(self, x: float, y: float, view: str = "") -> tuple[float, ...]:
        size, seen = self.size_with(x, y, str(view)), self.view(str(view))
        pixels = (seen.exported or seen.picture).frame(size).pixels
        return tuple(int(level) / 255 for level in pixels[int(y), int(x), :3])

    def after(self, table: Mapping[str, Any], folder: Path) -> "Moment":
        """With a solution carried out. Beside parameters, that may give `time` and `pin`."""
        table = {"timeline.time" if key == "time" else key: data for key, data in table.items()}
        try:
            pin = read_pin(table.pop("pin")) if "pin" in table else self.pin
        except ParameterError as error:
            raise error.under("pin") from None
        return replace(self, state=changed(self.state, table, folder), pin=pin, arrival=self.start)


@dataclass(frozen=True)
class Stage:
    """A step, with what it leaves out filled in from the steps before."""

    base: Any  # the state before the step's `set`
    start: Moment
    solved: Moment
    goal: Goal | None
    controls: tuple[str, ...] | None  # None for the lab's own choice, as in the next two
    views: tuple[str, ...] | None
    details: bool | None
    plays: bool

    @property
    def lab(self) -> Lab[Any]:
        return self.start.lab


def stages_of(lesson: Lesson, catalogue: Catalogue, checks_names: bool = True) -> list[Stage]:
    """Raises FileError if a step names anything that is not there. It renders nothing."""
    stages: list[Stage] = []
    for index in range(len(lesson.steps)):
        stages.append(stage_of(lesson, index, stages[-1] if stages else None, catalogue))
        if checks_names:
            check_names(lesson, index, stages[-1])
    return stages


def stage_of(lesson: Lesson, index: int, before: Stage | None, catalogue: Catalogue) -> Stage:
    step = lesson.steps[index]
    lab, base = _base(lesson, index, before, catalogue)
    kept = before if step.goes_on else None
    views = kept.views if kept and step.views is None else step.views
    with lesson.blaming(index, "set"):
        state = with_settings(base, lesson, index)
        reported().extend(check_files(state) if step.set else [])
    start = Moment(lab, state, step.pin, views[0] if views else "")
    with lesson.blaming(index, "solution"):
        solved = start.after(step.solution, lesson.folder)
        reported().extend(check_files(solved.state) if step.solution else [])
    plays = (kept.plays if kept else lab.plays) and step.time is None
    return Stage(
        base, start, solved, Goal(step.goal) if step.goal else None,
        kept.controls if kept and step.controls is None else step.controls,
        views,
        kept.details if kept and step.details is None else step.details,
        plays if step.play is None else step.play,
    )  # fmt: skip


def with_settings(base: State, lesson: Lesson, index: int) -> State:
    step = lesson.steps[index]
    state = changed(base, step.set, lesson.folder)
    return state if step.time is None else put(state, "timeline.time", step.time)


def file_named(name: str, folder: Path) -> Path:
    """As in a scene file, `assets:` and `scenes:` begin the names of shipped files."""
    path = from_plain(File(holds="image"), name, folder)
    found = find_companion(folder, name) if stamp(path)[1] < 0 else None
    return Path(os.path.normpath(found)) if found else path


def _base(
    lesson: Lesson, index: int, before: Stage | None, catalogue: Catalogue
) -> tuple[Lab[Any], State]:
    step = lesson.steps[index]
    labs = Catalogue({n: lab for n, lab in catalogue.labs.items() if not file_of(lab)})
    labs.broken = catalogue.broken
    with lesson.blaming(index, *["scene"] * bool(step.scene), *["lab"] * bool(step.lab)):
        file = file_named(step.scene, lesson.folder) if step.scene else Path(step.lab)
        if file.suffix.lower() == ".py":
            raise InputError("a lesson runs no code, so it cannot name a .py file")
        if step.scene:
            opened = open_file(file, labs, step.preset or None)
            reported().extend(opened.warnings)
            return opened.lab, put(opened.state, "image.output", None)
        if not (step.lab or before):
            raise InputError("the first step needs a `lab` or a `scene`")
        lab = before.lab if before and not step.lab else labs.find(step.lab)
    with lesson.blaming(index, "preset"):
        return lab, before.solved.state if before and step.goes_on else lab.preset(step.preset)


def check_names(lesson: Lesson, index: int, stage: Stage) -> None:
    """A name may be of something that the student adds, so the solved state counts too."""
    step, moments = lesson.steps[index], (stage.start, stage.solved)

    def in_either(key: str, look: Any, name: Any) -> None:
        with lesson.blaming(index, key):
            try:
                look(moments[0], name)
            except InputError:
                look(moments[1], name)

    def control(moment: Moment, path: str) -> None:
        try:
            find(moment.pose, path)
        except ParameterError as error:
            if path not in [action.label for action in stage.lab.actions]:
                raise InputError(str(error)) from None

    for path in step.controls or ():
        in_either("controls", control, path)
    for title in step.views or ():
        in_either("views", Moment.view, title)
    for steps in stage.goal.paths if stage.goal else ():
        in_either("goal", lambda moment, steps: parameter(moment.pose, steps), steps)
    for key, moment in zip(("pin", "solution"), moments, strict=True):
        with lesson.blaming(index, key):
            if moment.pin:
                moment.size_with(*moment.pin)
    for key, text in step.texts().items():
        with lesson.blaming(index, key):
            for name in pictures_in(text):
                load_image(file_named(name, lesson.folder))
