"""The dialogs that export a picture and record a film."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.app.dialogs.files import FileDialog, Filter
from sandbox.app.workspace import Workspace
from sandbox.export.film import (
    LiveMoments,
    Moment,
    Progress,
    frame_count,
    record,
    timeline_moments,
)
from sandbox.export.picture import Shot, export
from sandbox.formats.video import FASTEST_GIF
from sandbox.params.kinds import Kind, ParameterError
from sandbox.params.paths import find
from sandbox.params.state import State

_SIDE_BY_SIDE = "All shown, side by side"
_WIDTH, _LABEL = 400, 110
_SIZES = {"1280 × 720": (1280, 720), "1920 × 1080": (1920, 1080), "3840 × 2160": (3840, 2160)}


class _Capture:
    """What both ask: which view, how large, and in what format."""

    title: str
    formats: dict[str, Filter]

    def __init__(self, workspace: Workspace, view: str | None = None) -> None:
        self.workspace, self.document = workspace, workspace.document
        self.view = (
            view or min(workspace.bench.shown_views(), key=workspace.bench.views.index).title
        )
        self.format = next(iter(self.formats))
        self.size = list(self._natural_size())

    def shot(self, size: Any = None) -> Shot:
        shown = [view.title for view in self.workspace.bench.shown_views()]
        return Shot(self.document.lab, shown if self.view == _SIDE_BY_SIDE else [self.view], size)

    def _natural_size(self) -> tuple[int, int]:
        return self.shot().compose(self.document.state, self.document.time)[1]

    def draw_choices(self, formats: list[str]) -> None:
        titles = [view.title for view in self.workspace.bench.views]
        titles += [_SIDE_BY_SIDE] * (len(self.workspace.bench.shown_views()) > 1)
        _label("View")
        if (picked := ui.combo("View", self.view, titles)) is not None:
            self.view = titles[picked]
            self.size = list(self._natural_size())

        _label("Size", 170)
        self.size = imgui.input_int2("##size", self.size)[1]
        ui.mark("Size")
        imgui.same_line()
        imgui.set_next_item_width(_WIDTH - _LABEL - 176)
        if (
            picked := ui.combo("Sizes", "pixels", ["As it is", "Twice that", *_SIZES], theme.DIM)
        ) is not None:
            width, height = self._natural_size()
            self.size = list([(width, height), (2 * width, 2 * height), *_SIZES.values()][picked])

        self.format = self.format if self.format in formats else formats[0]
        _label("Format")
        if (picked := ui.combo("Format", self.format, formats)) is not None:
            self.format = formats[picked]

    def draw_buttons(
        self, verb: str, problem: str, remark: str, proposed: Path | None = None
    ) -> bool:
        problem = _problem("Size", find(State(), "image.size").kind, self.size) or problem
        imgui.push_text_wrap_pos(_WIDTH)
        imgui.text_colored(theme.rgba(theme.BAD if problem else theme.DIM), problem or remark)
        imgui.pop_text_wrap_pos()
        imgui.dummy(ImVec2(_WIDTH - 182, 0))
        imgui.same_line()
        if ui.button("Cancel", width=85):
            return False
        imgui.same_line()
        imgui.begin_disabled(bool(problem))
        if ui.button(verb, width=85, primary=True):
            chosen = self.formats[self.format]
            name = proposed or Path(self.document.stem + [*chosen[1], ""][0])
            self.workspace.dialog = FileDialog(
                self.workspace, self.title, self.filters(), self.start, name
            )
        imgui.end_disabled()
        return True

    def filters(self) -> list[Filter]:
        """The chosen format first. Typing another's suffix picks that one."""
        return sorted(self.formats.values(), key=lambda each: each is not self.formats[self.format])

    def start(self, path: Path) -> None:
        raise NotImplementedError


class ExportDialog(_Capture):
    title = "Export picture"
    formats = {  # noqa: RUF012
        "PNG": ("PNG", (".png",)),
        "JPEG": ("JPEG", (".jpg", ".jpeg")),
        "SVG": ("SVG", (".svg",)),
        "PDF": ("PDF", (".pdf",)),
    }

    def draw(self) -> bool:
        views = self.workspace.bench.views
        is_drawing = any(view.title == self.view and view.picture.area() for view in views)
        self.draw_choices(list(self.formats)[: 4 if is_drawing else 2])
        is_png = self.format == "PNG"
        remark = "A PNG carries the scene: open it here to carry on." if is_png else ""
        return self.draw_buttons(
            "Export…", "", remark, self.document.state.image.output if is_png else None
        )

    def start(self, path: Path) -> None:
        shot, state, time = self.shot(tuple(self.size)), self.document.state, self.document.time

        def done(_: object) -> None:
            self.workspace.notify(f"Saved {path}")
            self.workspace.settings.remember(path)

        self.workspace.start(
            f"Exporting {path.name}", lambda: export(shot, state, time, path), done
        )


class RecordDialog(_Capture):
    title = "Record"
    formats = {  # noqa: RUF012
        "MP4": ("MP4", (".mp4",)),
        "WebM": ("WebM", (".webm",)),
        "GIF": ("GIF", (".gif",)),
        "Numbered PNGs": ("Folder of PNGs", ()),
    }

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        timeline = self.document.state.timeline
        self.seconds, self.fps, self.is_live = timeline.duration, timeline.fps, False

    def draw(self) -> bool:
        _label("What")
        for label, is_live in (("The timeline", False), ("Live, as I work", True)):
            if imgui.radio_button(label, self.is_live == is_live):
                self.is_live = is_live
            ui.mark(label)
            imgui.same_line(spacing=16)
        imgui.new_line()
        self.draw_choices(list(self.formats))
        _label("Frames a second", 170)
        self.fps = imgui.input_double("##fps", self.fps, format="%g")[1]
        if not self.is_live:
            _label("Seconds", 170)
            self.seconds = imgui.input_double("##seconds", self.seconds, format="%g")[1]
            ui.mark("Seconds")

        problem = _problem("Frames a second", find(State(), "timeline.fps").kind, self.fps)
        problem = problem or _problem(
            "Seconds", find(State(), "timeline.duration").kind, self.seconds
        )
        if self.format == "GIF" and self.fps > FASTEST_GIF:
            problem = f"A GIF cannot play faster than {FASTEST_GIF} frames a second."
        remark = "Every change that you make is recorded, until you press Stop."
        if not (self.is_live or problem):
            remark = f"{frame_count(self.seconds, self.fps)} frames, each rendered in full."
            if not (self.document.state.tracks or self.document.lab.plays):
                remark += " There are no keyframes yet."
        return self.draw_buttons("Record…", problem, remark)

    def start(self, path: Path) -> None:
        shot, fps, workspace = self.shot(tuple(self.size)), self.fps, self.workspace
        moments: Iterable[Moment]
        if self.is_live:
            workspace.stop_live()
            moments = workspace.live = LiveMoments(fps)
            progress = workspace.live.progress
        else:
            progress = Progress(frame_count(self.seconds, fps))
            moments = timeline_moments(self.document.state, range(progress.total), fps)
        workspace.start(
            f"Recording {path.name}",
            lambda: record(shot, moments, path, fps, progress.advance),
            lambda written: workspace.notify(f"Saved {written} frames in {path}"),
            progress,
        )


def _label(words: str, width: float = _WIDTH - _LABEL) -> None:
    imgui.align_text_to_frame_padding()
    ui.text(words)
    imgui.same_line(_LABEL + imgui.get_style().window_padding.x)
    imgui.set_next_item_width(width)


def _problem(name: str, kind: Kind, value: Any) -> str:
    try:
        kind.check(value)
    except ParameterError as error:
        return f"{name}: {error}."
    return ""
