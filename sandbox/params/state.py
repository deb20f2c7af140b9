"""What every lab's state has: a picture to make, a timeline and keyframe tracks."""

from pathlib import Path
from typing import TypeVar

from sandbox.params.declaring import RGB, Params, colour, file, group, items, number, toggle, vector
from sandbox.params.kinds import ParameterError
from sandbox.params.paths import find
from sandbox.params.tracks import LONGEST, Track, can_animate

LARGEST_SIDE = 16_384  # pixels; the rasteriser's fixed-point arithmetic is exact up to here

NEVER_ANIMATED = ("tracks.", "timeline.", "image.size")

Size = tuple[int, int]


class Image(Params):
    size: Size = vector(
        (640, 480), 1, LARGEST_SIDE, axes="wh", whole=True, unit="px", help="Width and height."
    )
    background: RGB = colour(0.0, help="The colour where there is nothing.")
    backdrop: Path | None = file(
        "image", advanced=True, help="A picture behind a 3D scene, cropped to fill the view."
    )
    output: Path | None = file(
        "image", output=True, advanced=True, help="Where `render` and Export save the picture."
    )


class Timeline(Params):
    duration: float = number(4, 0.01, LONGEST, unit="s", help="The length of the animation.")
    fps: float = number(30, 0.01, 240, help="Frames a second, for stepping and recording.")
    loop: bool = toggle(True, help="Start again at the end.")
    time: float = number(0, 0, LONGEST, unit="s", advanced=True, help="The moment to open at.")


class State(Params):
    """The base of a lab's state. A lab adds tables of its own."""

    image: Image = group(Image())
    timeline: Timeline = group(Timeline(), advanced=True)
    tracks: tuple[Track, ...] = items(Track)

    def check(self) -> None:
        for index, track in enumerate(self.tracks):
            try:
                self._check_track(track, self.tracks[:index])
            except ParameterError as error:
                raise error.under("tracks", index) from None

    def _check_track(self, track: Track, earlier: tuple[Track, ...]) -> None:
        try:
            kind = find(self, track.path).kind
        except ParameterError as error:
            raise ParameterError(str(error), "path") from None
        if not can_animate(kind) or track.path.startswith(NEVER_ANIMATED):
            raise ParameterError(f"{track.path} cannot be animated", "path")
        if any(track.path == other.path for other in earlier):
            raise ParameterError(f"{track.path} has a track already", "path")
        if not track.keys:
            raise ParameterError("a track needs at least one key")
        for index, key in enumerate(track.keys):
            try:
                kind.convert(key.value)
            except ParameterError as error:
                raise error.under("keys", index, "value") from None


S = TypeVar("S", bound=State)
