"""One frame of a drag in the shadows lab and on OpenGL's textures: the slowest of each preset."""

from collections.abc import Iterator

from benchmarks.measure import Figure, Options
from benchmarks.pixel_labs import TARGET, drags, milliseconds
from sandbox.lab.discovery import shipped_labs


def figures(options: Options) -> Iterator[Figure]:
    labs = shipped_labs().labs
    chosen = [("shadows", name) for name in labs["shadows"].preset_names()]
    chosen += [("opengl", name) for name in labs["opengl"].preset_names() if "texture" in name]
    for name, preset in chosen:
        lab, state = labs[name], labs[name].preset(preset)
        taken = {what: milliseconds(lab, state, drag) for what, drag in drags(lab, state)}
        slowest = max(taken, key=taken.__getitem__)
        remark = f"{slowest}, of {len(taken)} drags"
        yield Figure(f"{name}, {preset}", taken[slowest], TARGET, remark=remark)
