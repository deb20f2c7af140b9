"""The table of triangles and pixels a second."""

from dataclasses import dataclass, field
from time import perf_counter

from sandbox import Frame, Panel
from sandbox.draw import abbreviated

from .model import Interpolation

WINDOW = 1.0  # seconds over which frames are counted


@dataclass
class Meter:
    """Counts the new frames of one view that reach the screen."""

    last: Frame | None = None
    arrivals: list[float] = field(default_factory=list)
    frames_a_second: float | None = None

    def see(self, frame: Frame, now: float) -> None:
        if frame is self.last:
            return
        # A gap much longer than the frame took to make is a pause, not slowness.
        if self.arrivals and now - self.arrivals[-1] > WINDOW + 10 * frame.seconds:
            self.arrivals = []
        self.last, self.arrivals = frame, [*self.arrivals, now]
        if len(self.arrivals) > 2 and now - self.arrivals[0] >= WINDOW:
            self.frames_a_second = (len(self.arrivals) - 1) / (now - self.arrivals[0])
            self.arrivals = [now]


def draw(panel: Panel) -> None:
    state: Interpolation = panel.state
    # Another job, or another set of views that share the time, is measured afresh.
    job = state.triangles, state.image.size, sorted(panel.frames)
    if panel.memory.get("job") != job:
        panel.memory.update(job=job, Software=Meter(), OpenGL=Meter())
    rows = []
    for title in ("Software", "OpenGL"):
        if not (frame := panel.frames.get(title)):
            continue
        meter: Meter = panel.memory[title]
        meter.see(frame, perf_counter())
        for where, rate in (
            ("into a buffer", 1 / frame.seconds),
            ("on to the screen", meter.frames_a_second),
        ):
            counts = frame.facts["triangles"], frame.facts["pixels"], 1
            cells = [abbreviated(n * rate) for n in counts] if rate else ["press Play", "", ""]
            rows.append([f"{title}, {where}", *cells])
    panel.table(["", "triangles/s", "pixels/s", "frames/s"], rows)
    panel.text(
        "The screen's rate counts all of the window's work, and cannot pass the monitor's. "
        "Hide one view to time the other alone.",
        dim=True,
    )
