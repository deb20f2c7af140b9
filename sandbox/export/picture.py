"""From a lab's state to pixels and to picture files. The window and the commands share this."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from sandbox.documents.linked_files import with_stored_files_beside
from sandbox.errors import FileError, InputError, suggestion
from sandbox.export.layout import arrange
from sandbox.folders import font_file
from sandbox.formats.images import check_image_name, save_image
from sandbox.formats.scene_file import scene_text
from sandbox.lab.lab import Lab
from sandbox.lab.view import View
from sandbox.params.animation import posed
from sandbox.params.state import Size, State
from sandbox.render.canvas.drawing import VECTOR_SUFFIXES, Drawing
from sandbox.render.canvas.shapes import BRIGHT, PAPER
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Picture, sharing

ALL_VIEWS = "all"
_FORMER_TITLES = {"tests a ray": "tests per ray"}  # `--view` still takes these


@dataclass(frozen=True)
class Shot:
    """What to take a picture of."""

    lab: Lab[Any]
    # Titles; or ALL_VIEWS, for those shown at first; or none, for the main one.
    views: Sequence[str] = ()
    size: Size | None = None

    def compose(self, state: State, time: float) -> tuple[Picture, Size]:
        views = self._chosen(self.lab.views(posed(state, time), time))
        views = [replace(view, picture=view.exported or view.picture) for view in views]
        if len(views) == 1:
            return views[0].picture, self.size or views[0].pixel_size(state)
        aspects = tuple(width / height for width, height in (v.extent(state) for v in views))
        sheet = _SideBySide(tuple((view.title, view.picture) for view in views), aspects)
        return sheet, self.size or sheet.natural_size(views[0].pixel_size(state)[1])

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

    def natural_size(self, height: int) -> Size:
        """One row for up to three views, and otherwise two. Each is about `height` tall."""
        rows = 1 if len(self.views) < 4 else 2
        per_row = -(-len(self.views) // rows)
        width = max(sum(self.aspects[:per_row]), sum(self.aspects[per_row:])) * height
        gaps = 0.024 * height * (per_row + 1)
        with_captions = rows * height * 1.1
        return round((width + gaps) / 2) * 2, round(with_captions / 2) * 2  # even, as video needs

    def render(self, size: Size) -> Frame:
        unit = min(size[1], size[0] / 1.5)
        gap, caption = round(unit * 0.02), round(unit * 0.05)
        room = (size[0] - 2 * gap, size[1] - 2 * gap)
        sheet = Image.new("RGBA", size, PAPER)
        seconds = 0.0
        font = ImageFont.truetype(font_file("Roboto/Roboto-Regular.ttf"), max(caption * 0.62, 1))
        cells = arrange(self.aspects, room, gap, caption, 0)
        for (title, picture), cell in zip(self.views, cells, strict=True):
            frame = picture.frame((max(round(cell.width), 1), max(round(cell.height), 1)))
            left, top = round(cell.left + gap), round(cell.top + gap)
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
        picture.save_vectors(path, size)
        return None
    check_image_name(path)
    frame = take(picture, size)
    timed = state.but(timeline=state.timeline.but(time=time))
    if path.suffix.lower() == ".png":
        timed = with_stored_files_beside(timed, path)
    save_image(path, frame.pixels, scene_text(shot.lab.name, timed, path.parent))
    return frame
