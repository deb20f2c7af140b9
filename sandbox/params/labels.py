"""What the user reads in place of a parameter's name or path."""

import re
from contextlib import suppress
from functools import lru_cache

from sandbox.params.declaring import Entries, Items, Params
from sandbox.params.kinds import Kind, ParameterError, Vector
from sandbox.params.paths import find

# Names in files are lower case and plain; these are not written so.
_PROPER = """
    OpenGL GL GPU CPU IOR XOR RGB HSV CIE HDR ACES DDA NURBS UV BRDF MIS PBR PCF GGX VRP VPN VUP
    C0 C1 G1 sRGB Blinn Bresenham Casteljau Clark Duff Gauss Gouraud Lagrange Perlin Phong Rom
    Sobol Steinberg Worley
"""
_SPELLINGS = {word.lower(): word for word in _PROPER.split()} | {"bezier": "Bézier"}
# A hyphen in a name stands for a space, except in these.
_HYPHENS = re.compile(
    r"\b(z-|counter-|cross-|dash-|look-(?=at)|left-(?=handed)|b-(?=spline)|half-(?=edge)"
    r"|catmull-|floyd-|porter-)|[-_]"
)
_SINGULARS = {"Children": "Child", "Vertices": "Vertex"}


@lru_cache(maxsize=2048)
def title_of(name: str) -> str:
    """A parameter's or a preset's name as a label."""
    words = _HYPHENS.sub(lambda found: found[1] or " ", name)
    words = re.sub(r"\w+", lambda word: _SPELLINGS.get(word[0], word[0]), words)
    return words if words.startswith("sRGB") else words[:1].upper() + words[1:]


def own_label(path: str, kind: Kind) -> str:
    return kind.label or title_of(path.rpartition(".")[2])


def item_label(list_label: str, index: int) -> str:
    return f"{_SINGULARS.get(list_label, list_label.removesuffix('s'))} {index + 1}"


def label_of(state: Params, path: str) -> str:
    """Such as "Light 2 position" for `lights.1.position`."""
    steps = path.split(".")
    words: list[str] = []
    holder: Kind | None = None
    for depth, step in enumerate(steps):
        kind, value = find(state, ".".join(steps[: depth + 1]))
        if isinstance(holder, Items):
            words[-1] = getattr(value, "name", "") or item_label(words[-1], int(step))
        elif isinstance(holder, Entries):
            words[-1] = title_of(step)
        elif isinstance(holder, Vector):
            axis = holder.axes[int(step)]
            words[-1] += "" if "_" in axis else f" {axis}"  # that is a symbol
        else:
            words.append(own_label(step, kind))
        holder = kind
    if len(words) > 1 and words[-1].split()[0] == words[-2].split()[0]:  # it names its owner itself
        return words[-1]
    first, *rest = (
        words if len(words) < 3 else (words[-3 if words[-2] == "Transform" else -2], words[-1])
    )
    return " ".join(
        [first, *(word[0].lower() + word[1:] if word[1:].islower() else word for word in rest)]
    )


def symbol_of(state: Params, path: str) -> str:
    """As the course writes it; empty if it has none."""
    parent, _, last = path.rpartition(".")
    if parent and isinstance(holder := find(state, parent).kind, Vector):
        return axis if "_" in (axis := holder.axes[int(last)]) else ""
    return find(state, path).kind.symbol


def in_words(state: Params, error: ParameterError) -> str:
    """Its message with a label in place of the path."""
    with suppress(ParameterError):
        if error.path:
            return f"{label_of(state, '.'.join(error.path))}: {error.problem}"
    return str(error)
