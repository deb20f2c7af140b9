"""How long the explanation of a pixel takes, on the bunny."""

from collections.abc import Iterator
from functools import partial

from benchmarks.lit_mesh import SIZE, lit_bunny
from benchmarks.measure import Figure, Options, milliseconds
from sandbox import Difference, Rendered
from sandbox.render.core.pictures import Frames, sharing

MIDDLE = SIZE[0] // 2, SIZE[1] // 2


def figures(options: Options) -> Iterator[Figure]:
    name, scene = lit_bunny(options)
    for renderer in ("raster", "ray"):
        (took,) = milliseconds(partial(Rendered(scene.rendered_by(renderer)).explain, SIZE, MIDDLE))
        yield Figure(f"{name}, a pixel by {renderer}", took, 100)

    # As in the window, the two pictures are there already. New ones each time defeat the cache.
    pictures = Rendered(scene), Rendered(scene.rendered_by("gl"))
    shown: list[Frames] = [{(each, SIZE): each.render(SIZE) for each in pictures} for _ in range(8)]

    def sort_pixels() -> None:
        with sharing(shown.pop()):
            Difference(*pictures).explain(SIZE, MIDDLE)

    (took,) = milliseconds(sort_pixels, rounds=7)
    yield Figure(f"{name}, all differences sorted", took, 100)
