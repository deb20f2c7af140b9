"""One or more starting points for each subject."""

from sandbox import Timeline

from .model import (
    Convolution,
    Kernel,
    Ring,
    Sampling,
    Segment,
    Signal,
    Supersampling,
    Triangle,
    Wheel,
)


def _kernel(name: str) -> Sampling:
    return Sampling(subject="convolution", convolution=Convolution(kernel=Kernel.examples()[name]))


def _samples(**values: object) -> Sampling:
    return Sampling(subject="supersampling", supersampling=Supersampling().but(**values))


_FILM = Timeline(duration=10)
_STEEP = Segment(method="dda", step=None, start=(4, 1), end=(10, 13), along_x=True)
_PAIR = Triangle(
    a=(2.25, 1.25), b=(13.5, 2.5), c=(3.5, 12.5), neighbour=(14.25, 13.75), ties="all",
    probe=(6.5, 5.5), step=None,
)  # fmt: skip

PRESETS = {
    "bresenham": Sampling(line=Segment(step=9)),
    "dda": Sampling(line=Segment(step=8, method="dda")),
    "gaps": Sampling(line=_STEEP),
    "wu": Sampling(line=Segment(step=11, method="wu")),
    "circle": Sampling(subject="circle", circle=Ring(step=4)),
    "edge-functions": Sampling(subject="triangle", triangle=Triangle(step=98)),
    "shared-edge": Sampling(subject="triangle", triangle=_PAIR),
    "signal": Sampling(subject="signal"),
    "square-wave": Sampling(subject="signal", signal=Signal(shape="square", frequency=3, rate=22)),
    "zone-plate": Sampling(subject="zone plate"),
    "wagon-wheel": Sampling(subject="wheel", timeline=_FILM),
    "motion-blur": Sampling(subject="wheel", wheel=Wheel(shutter=0.6, marked=True), timeline=_FILM),
    "supersampling": _samples(),
    "edge": _samples(scene="edge", turn=3, pattern="grid", probe=(0.59, 0.51)),
    "jitter": _samples(scene="spokes", pattern="jittered", across=3, probe=(0.6, 0.3)),
    "blur": _kernel("Gaussian"),
    "sharpen": _kernel("Sharpen"),
    "sobel": _kernel("Sobel x"),
}
