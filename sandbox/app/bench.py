"""One lab as the window has it."""

import time
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from sandbox.app.pin import Pin
from sandbox.documents.arrangement import Arrangement
from sandbox.documents.document import Document
from sandbox.folders import PACKAGE
from sandbox.lab.guests import with_guest
from sandbox.lab.view import View
from sandbox.params.kinds import ParameterError
from sandbox.params.paths import get
from sandbox.render.rendered import Rendered
from sandbox.scene.scene import Scene

_GLIDE = 0.25  # seconds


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


def _check_comparable(view: View) -> None:
    """The window compares pictures in every frame, to know which to render again."""
    try:
        hash(view.picture)
    except TypeError as error:
        advice = "give its picture tuples, not lists or dictionaries"
        raise TypeError(f"the view '{view.title}' has an {error}; {advice}") from None


class _Glide(NamedTuple):
    between: Callable[[Any, Any, float], Any]  # as a lab's `glide`
    before: Any
    started: float  # by the clock
    seconds: float


@dataclass
class Bench:
    """It stays as it is while another lab is open."""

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
    beside_pin: tuple[str, ...] = ()  # views that stay in sight while a pixel is explained
    tool: str = "explain"  # or, while a scene is built, "move", "turn" or "scale"
    selection: str | None = None  # the path of an object or a light
    gliding: _Glide | None = None
    hides_others: bool = False  # a view that is not in `shown` is hidden, but for the main one
    is_lesson: bool = False  # it holds a lesson's step, which is nobody's work to save
    in_lesson: Any = None  # while that lesson is edited: the last state that it has taken

    def is_shown(self, view: View) -> bool:
        is_usual = view.shown and not (self.hides_others and view is not self.views[0])
        return self.shown.get(view.title, is_usual)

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
        pose, moment = self._glided(document.pose), document.time
        if self.views_of and self.views_of[0] is pose and self.views_of[1] == moment:
            return
        self.views_of = pose, moment
        try:
            views = list(with_guest(document.lab.views(pose, moment)))
            if not views or not all(isinstance(view, View) for view in views):
                raise TypeError("views() must return a list with at least one View")
            for view in views:
                _check_comparable(view)
            self.views, self.trouble = views, None
        except Exception as error:
            self.trouble = error

    def start_glide(
        self, between: Callable[[Any, Any, float], Any] | None = None, seconds: float = 0
    ) -> None:
        """`between` is for a lab with no glide of its own. Without `seconds`, the usual time."""
        if (between := self.document.lab.glide or between) and self.views_of:
            self.gliding = _Glide(between, self.views_of[0], time.perf_counter(), seconds)

    def _glided(self, pose: Any) -> Any:
        if self.gliding:
            glide, before, started, seconds = self.gliding
            if (share := (time.perf_counter() - started) / (seconds or _GLIDE)) < 1:
                try:
                    return glide(before, pose, share)
                except Exception as error:
                    self.fault = Fault.of(error)
        self.gliding = None
        return pose

    def start_afresh(self) -> None:
        """For other work: what was picked out in the last, or went wrong there, no longer holds."""
        self.pin = self.selection = self.fault = None

    def arrangement(self) -> Arrangement:
        plain = Arrangement(dict(self.shown), self.alone or "")
        return replace(plain, pinned=self.pin.view, pin=self.pin.at) if self.pin else plain

    def arrange(self, arrangement: Arrangement) -> None:
        """A file that says nothing of the window leaves it as it is."""
        if arrangement.tables():
            self.shown, self.alone = dict(arrangement.views), arrangement.alone or None
            self.pin = Pin(arrangement.pinned, arrangement.pin) if arrangement.pinned else None

    def is_editable(self, view: View) -> bool:
        """Whether it shows the state's own objects through the state's own camera."""
        state, picture = self.document.pose, getattr(view.picture, "under", None) or view.picture
        if not (isinstance(state, Scene) and isinstance(picture, Rendered) and not view.size):
            return False
        scene = picture.scene
        # Two scenes may well both be empty. One that a lab has made up has other materials.
        is_own = bool(state.objects) or scene.materials == state.materials
        return is_own and scene.camera == state.camera and scene.objects == state.objects

    def shows_own_lighting(self) -> bool:
        """Whether some view is lit as the state says."""
        state = self.document.pose
        pictures = (getattr(view.picture, "under", None) or view.picture for view in self.views)
        scenes = (picture.scene for picture in pictures if isinstance(picture, Rendered))
        return isinstance(state, Scene) and any(it.lighting == state.lighting for it in scenes)

    def takes_any_scene(self) -> bool:
        return any(map(self.is_editable, self.views))

    def is_building(self) -> bool:
        return self.tool != "explain" and isinstance(self.document.state, Scene)

    def use_tool(self, tool: str) -> None:
        self.tool = tool
        if tool != "explain":
            self.pin = None

    def select(self, path: str) -> None:
        self.selection = path
        if self.tool == "explain":
            self.use_tool("move")

    def selected(self) -> str | None:
        """Undo may have taken it away."""
        with suppress(ParameterError):
            if self.selection and self.is_building() and get(self.document.pose, self.selection):
                return self.selection
        return None
