"""From a lab's state to pixels and to picture files. The window and the commands share this."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from sandbox.documents.linked_files import with_stored_files_beside
from sandbox.errors import FileError, InputError, suggestion
from sandbox.export.layout import arrange
from sandbox.export.overlay import ValueLine, title_band, value_lines, with_handles, with_words
from sandbox.folders import font_file
from sandbox.formats.images import check_image_name, save_image
from sandbox.formats.pictures.exr import save_exr
from sandbox.formats.scene_file import scene_text
from sandbox.lab.guests import with_guest
from sandbox.lab.lab import Lab
from sandbox.lab.view import View
from sandbox.params.animation import posed
from sandbox.params.paths import leaves
from sandbox.params.state import NEVER_ANIMATED, Size, State
from sandbox.render.canvas.drawing import VECTOR_SUFFIXES, Drawing
from sandbox.render.canvas.shapes import BRIGHT, PAPER
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Picture, sharing
from sandbox.scene.scene import Scene

ALL_VIEWS = "all"
PAPERS = {  # in points, of which an inch has 72
    "A4": (595, 842), "A3": (842, 1191), "A2": (1191, 1684), "A1": (1684, 2384),
    "A0": (2384, 3370), "Letter": (612, 792), "Tabloid": (792, 1224),
}  # fmt: skip
_FORMER_TITLES = {"tests a ray": "tests per ray"}  # `--view` still takes these


@dataclass(frozen=True)
class Shot:
    """What to take a picture of."""

    lab: Lab[Any]
    # Titles; or ALL_VIEWS, for those shown at first; or none, for the main one.
    views: Sequence[str] = ()
    size: Size | None = None
    overlay: str | None = None  # one of OVERLAYS; without it, the views as the lab draws them
    title: str | None = None  # the full overlay has the lab's, if none is given
    since: State | None = None  # what has changed since then counts as animated
    paper: str | None = None  # for a PDF: one of PAPERS

    def compose(self, state: State, time: float) -> tuple[Picture, Size]:
        pose = posed(state, time)
        every = with_guest(self.lab.views(pose, time))
        views = self._chosen(every)
        asked = len(views)
        if self.overlay == "all":
            views += [v for v in every if v.is_diagram and not any(v is each for each in views)]
        pictures = [self._dressed(view, state) for view in views]
        title = self.lab.title if self.title is None and self.overlay == "all" else self.title
        if len(views) == 1:
            picture, size = pictures[0], self.size or views[0].pixel_size(state)
        else:
            shapes = [width / height for width, height in (v.extent(state) for v in views)]
            aspects = tuple(  # a wide diagram must not dwarf the picture that it explains
                min(shape, 1.2) if index >= asked and view.picture.area() else shape
                for index, (view, shape) in enumerate(zip(views, shapes, strict=True))
            )
            titled = tuple(zip((view.title for view in views), pictures, strict=True))
            picture = _SideBySide(titled, aspects, bool(title))
            size = self.size or picture.natural_size(views[0].pixel_size(state)[1])
        lines = self._values(state, pose, time) if self.overlay in ("values", "all") else []
        return with_words(picture, size, title or "", lines), size

    def _dressed(self, view: View, state: State) -> Picture:
        picture = view.exported or view.picture
        if self.overlay == "all":
            return with_handles(picture, view.handles, view.extent(state))
        return view.bare or picture if self.overlay == "none" else picture

    def _values(self, state: State, pose: State, time: float) -> list[ValueLine]:
        paths = [track.path for track in state.tracks]
        if self.since:
            before = dict(leaves(self.since))
            changed = [path for path, found in leaves(state) if before.get(path, found) != found]
            paths += [path for path in changed if not path.startswith(NEVER_ANIMATED)]
        lines = value_lines(pose, list(dict.fromkeys(paths)))
        return lines or [("Time", "t", f"{time:.2f} s")] * self.lab.plays

    def _chosen(self, views: Sequence[View]) -> list[View]:
        if list(self.views) == [ALL_VIEWS]:
            return sorted((view for view in views if view.shown), key=lambda view: view.place)
        by_title = {view.title.lower(): view for view in views}
        by_title |= {old: by_title[new] for old, new in _FORMER_TITLES.items() if new in by_title}
        for title in self.views:
            if title.lower() not in by_title:
                nearest = suggestion(title, [*by_title, ALL_VIEWS])
                raise InputError(f"{self.lab.name} has no view '{title}'{nearest}")
        return [by_title[title.lower()] for title in self.views] or [views[0]]


@dataclass(frozen=True)
class _SideBySide(Picture):
    views: tuple[tuple[str, Picture], ...]
    aspects: tuple[float, ...]
    has_title: bool = False  # a band at the top is kept free for it

    def natural_size(self, height: int) -> Size:
        """One row for up to three views, and otherwise two. Each is about `height` tall."""
        rows = 1 if len(self.views) < 4 else 2
        per_row = -(-len(self.views) // rows)
        width = max(sum(self.aspects[:per_row]), sum(self.aspects[per_row:])) * height
        gaps = 0.024 * height * (per_row + 1)
        with_captions = rows * height * 1.1
        with_captions += title_band((width + gaps, 1.15 * with_captions)) * self.has_title
        return round((width + gaps) / 2) * 2, round(with_captions / 2) * 2  # even, as video needs

    def render(self, size: Size) -> Frame:
        unit = min(size[1], size[0] / 1.5)
        gap, caption = round(unit * 0.02), round(unit * 0.05)
        band = title_band(size) * self.has_title
        room = (size[0] - 2 * gap, size[1] - 2 * gap - band)
        sheet = Image.new("RGBA", size, PAPER)
        seconds = 0.0
        font = ImageFont.truetype(font_file("Roboto/Roboto-Regular.ttf"), max(caption * 0.62, 1))
        cells = arrange(self.aspects, room, gap, caption, 0)
        for (title, picture), cell in zip(self.views, cells, strict=True):
            frame = picture.frame((max(round(cell.width), 1), max(round(cell.height), 1)))
            left, top = round(cell.left + gap), round(cell.top + gap + band)
            sheet.paste(Image.fromarray(frame.pixels), (left, top))
            ImageDraw.Draw(sheet).text((left, top - caption * 0.3), title, BRIGHT, font, "ls")
            seconds += frame.seconds
        return Frame(np.asarray(sheet), seconds)


def take(picture: Picture, size: Size) -> Frame:
    """Renders a picture, making any that stands in it twice only once."""
    with sharing({}):
        return picture.frame(size)


def export(shot: Shot, state: State, time: float, path: Path) -> Frame | None:
    """Saves a picture. A PNG carries the state. Returns the frame, unless it is SVG or PDF."""
    picture, size = shot.compose(state, time)
    if path.suffix.lower() in VECTOR_SUFFIXES:
        if not isinstance(picture := picture.as_drawing(), Drawing):
            raise FileError(path, "only a single view that is a drawing can be saved as SVG or PDF")
        if shot.paper and path.suffix.lower() == ".pdf":  # turned the way the drawing is
            short, long = PAPERS[shot.paper]
            size = (long, short) if picture.size[0] > picture.size[1] else (short, long)
        picture.save_vectors(path, size)
        return None
    if path.suffix.lower() == ".exr":
        frame, gamma = take(picture, size), state.render.gamma if isinstance(state, Scene) else 1
        save_exr(
            path, (frame.pixels[:, :, :3] / 255) ** gamma if frame.light is None else frame.light
        )
        return frame
    check_image_name(path)
    frame = take(picture, size)
    timed = state.but(timeline=state.timeline.but(time=time))
    if path.suffix.lower() == ".png":
        timed = with_stored_files_beside(timed, path)
    save_image(path, frame.pixels, scene_text(shot.lab.name, timed, path.parent))
    return frame
