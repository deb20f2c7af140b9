"""The dialogs that export a picture and record a film."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.app.dialogs.files import FileDialog, Filter
from sandbox.app.workspace import Workspace
from sandbox.export.film import (
    LiveMoments,
    LiveWindow,
    Progress,
    evenly_sized,
    frame_count,
    record,
    timeline_moments,
    write_film,
)
from sandbox.export.picture import PAPERS, Shot, export
from sandbox.formats.video import FASTEST_GIF
from sandbox.params.kinds import Kind, ParameterError
from sandbox.params.paths import find
from sandbox.params.state import State

_SIDE_BY_SIDE = "All shown, side by side"
_WIDTH, _LABEL = 400, 110
_SCREENS = {"Fit 720p": (1280, 720), "Fit 1080p": (1920, 1080), "Fit 4K": (3840, 2160)}
_OVERLAYS = {
    "As the views are": None,
    "Nothing but the pictures": "none",
    "The changing values": "values",
    "Values, title, lights and diagrams": "all",
}
_NO_PAPER = "As the picture"
_SOURCES = "The timeline", "Live, as I work", "The whole window"


class _Capture:
    """What both ask: which view, how large, and in what format."""

    title: str
    formats: dict[str, Filter]

    def __init__(self, workspace: Workspace, view: str | None = None) -> None:
        self.workspace, self.document = workspace, workspace.document
        self.view = (
            view or min(workspace.bench.shown_views(), key=workspace.bench.views.index).title
        )
        first = next(iter(self.formats)), next(iter(_OVERLAYS))
        self.format, self.overlay = workspace.choices.get(self.title, first)
        self.words, self.paper = "", _NO_PAPER
        self.size, self.keeps_proportions = list(self._natural_size()), True

    def shot(self, size: Any = None) -> Shot:
        shown = [view.title for view in self.workspace.bench.shown_views()]
        views = shown if self.view == _SIDE_BY_SIDE else [self.view]
        overlay = _OVERLAYS[self.overlay]
        paper = None if self.paper == _NO_PAPER else self.paper
        return Shot(self.document.lab, views, size, overlay, self.words or None, paper=paper)

    def _natural_size(self) -> tuple[int, int]:
        return self.shot().compose(self.document.state, self.document.time)[1]

    def draw_contents(self) -> None:
        titles = [view.title for view in self.workspace.bench.views]
        titles += [_SIDE_BY_SIDE] * (len(self.workspace.bench.shown_views()) > 1)
        before = self.view, self.overlay
        self.view = _choice("View", self.view, titles)
        self.overlay = _choice("Overlay", self.overlay, list(_OVERLAYS))
        if (self.view, self.overlay) != before:
            self.size = list(self._natural_size())
        _label("Title")
        hint = self.document.lab.title if _OVERLAYS[self.overlay] == "all" else "None"
        self.words = imgui.input_text_with_hint("##title", hint, ui.typed(self.words))[1]
        ui.mark("Title")
        if self.format == "PDF":
            self.paper = _choice("Paper", self.paper, [_NO_PAPER, *PAPERS])
        if self.format != "PDF" or self.paper == _NO_PAPER:
            self._draw_size()

    def _draw_size(self) -> None:
        _label("Size", 170)
        changed, typed = imgui.input_int2("##size", self.size)
        ui.mark("Size")
        if changed:
            side, natural = int(typed[0] == self.size[0]), self._natural_size()
            kept = [max(round(each * typed[side] / natural[side]), 1) for each in natural]
            kept[side] = typed[side]
            self.size = kept if self.keeps_proportions and max(kept) < 2**31 else typed
        imgui.same_line()
        imgui.set_next_item_width(_WIDTH - _LABEL - 176)
        picked = ui.combo("Sizes", "pixels", ["As it is", "Twice that", *_SCREENS], theme.DIM)
        if picked is not None:
            width, height = self._natural_size()
            scale = [1, 2, *(min(w / width, h / height) for w, h in _SCREENS.values())][picked]
            self.size = [max(round(width * scale), 1), max(round(height * scale), 1)]
        _label("")
        self.keeps_proportions = imgui.checkbox("Keep proportions", self.keeps_proportions)[1]
        ui.mark("Keep proportions")

    def draw_format(self, formats: list[str]) -> None:
        self.format = _choice(
            "Format", self.format if self.format in formats else formats[0], formats
        )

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
            self.workspace.choices[self.title] = self.format, self.overlay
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
        self.draw_format(list(self.formats)[: 4 if is_drawing else 2])
        self.draw_contents()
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
        self.seconds, self.fps, self.source = timeline.duration, timeline.fps, _SOURCES[0]

    @property
    def is_live(self) -> bool:
        return self.source != _SOURCES[0]

    def draw(self) -> bool:
        for source in _SOURCES:
            if imgui.radio_button(source, self.source == source):
                self.source = source
            ui.mark(source)
            imgui.same_line(spacing=14)
        imgui.new_line()
        self.draw_format(list(self.formats))
        if self.source != _SOURCES[2]:
            self.draw_contents()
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
        if self.source == _SOURCES[2]:
            remark = "All of the window and the pointer are recorded, until you press Stop."
        if not (self.is_live or problem):
            remark = f"{frame_count(self.seconds, self.fps)} frames, each rendered in full."
            if not (self.document.state.tracks or self.document.lab.plays):
                remark += " There are no keyframes yet."
        return self.draw_buttons("Record…", problem, remark)

    def start(self, path: Path) -> None:
        shot, fps, workspace = self.shot(tuple(self.size)), self.fps, self.workspace
        if self.is_live:
            workspace.stop_live()
        if self.source == _SOURCES[2]:
            screens = workspace.live = LiveWindow(fps)
            progress, work = screens.progress, partial(write_film, evenly_sized(screens))
        elif self.is_live:
            moments = workspace.live = LiveMoments(fps)
            shot = replace(shot, since=self.document.state)
            progress, work = moments.progress, partial(record, shot, moments)
        else:
            self.document.is_playing = False  # which leaves the cores to the film
            progress = Progress(frame_count(self.seconds, fps))
            frames = timeline_moments(self.document.state, range(progress.total), fps)
            work = partial(record, shot, frames)
        workspace.start(
            f"Recording {path.name}",
            lambda: work(path, fps, progress.advance),
            lambda written: workspace.notify(f"Saved {written} frames in {path}"),
            progress,
        )


def _choice(name: str, chosen: str, options: list[str]) -> str:
    _label(name)
    picked = ui.combo(name, chosen, options)
    return chosen if picked is None else options[picked]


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
