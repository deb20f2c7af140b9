"""Between glTF's references to textures and our maps. Its v runs down, and ours runs up."""

import math

from sandbox.formats.gltf.document import Table
from sandbox.formats.gltf.values import Values
from sandbox.scene.maps import FARTHEST, Map

TRANSFORM = "KHR_texture_transform"
# A sampler's values, as OpenGL numbers them.
_REPEAT, _NEAREST, _LINEAR, _TRILINEAR = 10497, 9728, 9729, 9987
_WRAPS = {_REPEAT: "repeat", 33071: "clamp", 33648: "mirror"}
_MIPMAPS = range(9984, 9988)


def uv_number(reference: Values) -> int:
    """The n of the TEXCOORD_n that it follows."""
    own = reference.number("texCoord", 0, high=FARTHEST)
    return int(reference.extension(TRANSFORM).number("texCoord", own, high=FARTHEST))


def placed_map(reference: Values, sampler: Values) -> Map:
    """All but its picture and its set of coordinates."""
    moved, far = reference.extension(TRANSFORM), FARTHEST / 4
    angle = math.remainder(moved.number("rotation", 0, -far, far), math.tau)
    scale = moved.numbers("scale", [1, 1], -far, far)
    right, down = moved.numbers("offset", [0, 0], -far, far)
    wrap, wrap_v = (_WRAPS[sampler.choice(key, _REPEAT, _WRAPS)] for key in ("wrapS", "wrapT"))
    if sampler.choice("magFilter", _LINEAR, (_NEAREST, _LINEAR)) == _NEAREST:
        kind = "nearest"
    else:
        shrinking = sampler.choice("minFilter", _TRILINEAR, (_NEAREST, _LINEAR, *_MIPMAPS))
        kind = "trilinear" if shrinking in _MIPMAPS else "bilinear"
    # It scales and turns about the picture's top left corner, which is our (0, 1).
    offset = right + scale[1] * math.sin(angle), 1 - down - scale[1] * math.cos(angle)
    return Map().but(
        repeat=scale, rotate=math.degrees(angle), offset=offset, filter=kind,
        wrap=wrap, wrap_v=None if wrap_v == wrap else wrap_v,
    )  # fmt: skip


def transform_of(given: Map) -> Table:
    """Empty if the map lies as its coordinates do."""
    if (given.repeat, given.rotate, given.offset) == ((1, 1), 0, (0, 0)):
        return {}
    angle, times_v, (right, up) = math.radians(given.rotate), given.repeat[1], given.offset
    offset = [right - times_v * math.sin(angle), 1 - up - times_v * math.cos(angle)]
    return {"offset": offset, "rotation": angle, "scale": list(given.repeat)}


def sampler_of(given: Map) -> Table:
    numbers = {name: number for number, name in _WRAPS.items()}
    return {
        "magFilter": _NEAREST if given.filter == "nearest" else _LINEAR,
        "minFilter": {"nearest": _NEAREST, "bilinear": _LINEAR}.get(given.filter, _TRILINEAR),
        "wrapS": numbers[given.wrap],
        "wrapT": numbers[given.wrap_v or given.wrap],
    }
