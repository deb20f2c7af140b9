"""A picture in few levels, with and without dithering, and a patch of it step by step."""

from functools import partial

from sandbox import Pixels, View
from sandbox.pixels import fitted_size

from .common import follow, spot
from .model import Colour, Dithering
from .patch import close_up, visit
from .quantised import explain, original, picture, without_patch

_QUICK_SIDE = 256  # a larger picture comes coarse first


def views(state: Colour, time: float) -> list[View]:
    job = without_patch(state.dithering)
    size, is_large = fitted_size(job.source, job.side), job.side > _QUICK_SIDE
    patch = close_up(state.dithering, is_large and job.method == "floyd-steinberg")
    pictures = {
        "Dithered": Pixels(picture, job, explain=explain, coarsens=is_large),
        "Rounded": Pixels(picture, job.but(method="none"), explain=explain, coarsens=is_large),
        "Source": Pixels(original, Dithering(source=job.source, grey=job.grey)),
    }
    probe = [spot(state, "dithering.probe", size, "Patch", is_probe=True)]
    drag = partial(follow, "dithering.probe")
    return [
        *(
            View(title, each, size, drag, probe, shown=title != "Source")
            for title, each in pictures.items()
        ),
        View(
            "Patch",
            patch,
            (940, 740),
            visit,
            is_diagram=True,
            readout=lambda x, y: "",
        ),
    ]
