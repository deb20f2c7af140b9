"""Writing frames as MP4, WebM, GIF or a folder of numbered PNGs."""

import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np

from sandbox.errors import FileError, InputError
from sandbox.formats.files import check_name
from sandbox.formats.images import save_image
from sandbox.formats.reports import reported
from sandbox.formats.writing import replacing
from sandbox.geometry.transforms import Array

WriteFrame = Callable[[Array], None]

FASTEST_GIF = 50  # frames a second; players slow down any delay under 20 ms

# Players assume BT.709 for video, and ffmpeg would convert by BT.601 unless told.
_TO_BT709 = (
    "scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int,format=yuv420p,"
    "setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709"
)
_ENCODINGS = {
    # Written in fragments, so that what a crash leaves behind still plays.
    ".mp4": f"-vf {_TO_BT709} -c:v libx264 -preset veryfast -crf 16 -bf 0 -g 60"
    " -movflags frag_keyframe+empty_moov -f mp4",
    ".webm": f"-vf {_TO_BT709} -c:v libvpx-vp9 -crf 16 -b:v 0 -deadline realtime -cpu-used 6"
    " -row-mt 1 -f webm",
    # A palette for each frame: one for all would keep the whole film in memory.
    ".gif": "-vf split[a][b];[a]palettegen=stats_mode=single:reserve_transparent=0[p];"
    "[b][p]paletteuse=new=1:dither=bayer:bayer_scale=4 -gifflags 0 -f gif",
}
VIDEO_SUFFIXES = tuple(_ENCODINGS)


def check_video(path: Path, fps: float) -> None:
    """Refuses what cannot be recorded, before any frame is rendered."""
    check_name(path)
    suffix = path.suffix.lower()
    if suffix and suffix not in _ENCODINGS and not path.is_dir():
        endings = ", ".join(VIDEO_SUFFIXES)
        raise FileError(path, f"a recording's name must end in {endings}, or be a folder for PNGs")
    if suffix == ".gif" and fps > FASTEST_GIF:
        raise FileError(path, f"a GIF cannot play faster than {FASTEST_GIF} frames a second")


@contextmanager
def video_writer(path: Path, fps: float, first_number: int = 0) -> Iterator[WriteFrame]:
    """Gives a function that takes RGB frames of one size. Write at least one."""
    check_video(path, fps)
    if path.suffix.lower() not in _ENCODINGS:
        yield _numbered_pictures(path, first_number)
        return
    with replacing(path, is_costly=True) as draft:
        encoder = _Encoder(path, draft, fps)
        try:
            yield encoder.write
        except BaseException:
            encoder.abandon()
            raise
        encoder.finish()


def _numbered_pictures(folder: Path, number: int) -> WriteFrame:
    try:
        folder.mkdir(exist_ok=True)
    except OSError as error:
        raise FileError(folder, error) from None

    def write(frame: Array) -> None:
        nonlocal number
        save_image(folder / f"frame-{number:05}.png", frame)
        number += 1

    return write


def ffmpeg_path() -> str:
    import imageio_ffmpeg

    try:
        return imageio_ffmpeg.get_ffmpeg_exe()
    except RuntimeError:
        raise InputError("ffmpeg was not found; reinstall imageio-ffmpeg, or record PNGs") from None


class _Encoder:
    """One ffmpeg process, started when the first frame gives the size."""

    def __init__(self, path: Path, draft: Path, fps: float) -> None:
        self.path, self.draft, self.fps = path, draft, fps
        self.suffix = path.suffix.lower()
        self.process: subprocess.Popen[bytes] | None = None
        self.log = tempfile.TemporaryFile()  # noqa: SIM115  (a pipe could fill and stall ffmpeg)

    def write(self, frame: Array) -> None:
        frame = frame[:, :, :3]
        if self.suffix == ".mp4":  # H.264 needs even sizes: repeat the last row or column
            frame = np.pad(frame, [(0, len(frame) % 2), (0, frame.shape[1] % 2), (0, 0)], "edge")
        if not self.process:
            rate = Fraction(self.fps).limit_denominator(1001)
            source = f"-f rawvideo -pix_fmt rgb24 -s {frame.shape[1]}x{len(frame)} -r {rate} -i -"
            self._start(*source.split(), *_ENCODINGS[self.suffix].split(), f"file:{self.draft}")
        assert self.process and self.process.stdin
        try:
            self.process.stdin.write(frame.tobytes())
        except OSError:
            self._wait()
            raise FileError(self.path, "the encoder stopped early") from None

    def finish(self) -> None:
        self._wait()
        if self.suffix == ".mp4":
            self._join_fragments()
        self.log.close()

    def _join_fragments(self) -> None:
        """Slide programs cannot seek in fragments. Joining them needs room for a second copy."""
        try:
            with replacing(self.draft) as whole:
                copy = ["-c", "copy", "-movflags", "+faststart", "-f", "mp4"]
                self._start("-i", f"file:{self.draft}", *copy, f"file:{whole}")
                self._wait()
        except FileError as error:
            cause = str(error).rpartition(": ")[2]
            flaw = f"{self.path.name} is whole, but some players cannot seek in it"
            reported().append(f"{flaw}: the last step failed ({cause})")

    def abandon(self) -> None:
        if self.process:
            self.process.kill()
            with suppress(OSError):
                self.process.communicate()
        self.log.close()

    def _start(self, *arguments: str) -> None:
        # In a group of its own, so that Ctrl+C stops the rendering and lets the file be finished.
        apart: dict[str, Any] = {"start_new_session": True, "restore_signals": False}
        if sys.platform == "win32":
            apart = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
        command = [ffmpeg_path(), "-y", "-loglevel", "error", *arguments]
        try:
            self.process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=self.log, **apart
            )
        except OSError as error:
            raise FileError(self.path, f"the encoder did not start: {error}") from None

    def _wait(self) -> None:
        assert self.process, "a recording needs at least one frame"
        with suppress(OSError):
            self.process.communicate()
        if self.process.wait():
            self.log.seek(0)
            said = self.log.read().decode(errors="replace").strip().splitlines()
            reason = "; ".join(said[:2]) or f"exit status {self.process.returncode}"
            raise FileError(self.path, f"cannot be saved: the encoder failed: {reason}")
