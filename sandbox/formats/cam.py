"""Camera files: an eye, a target and a field of view; or an eye and three corners of a screen."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sandbox.errors import FileError, InputError, suggestion
from sandbox.formats.files import blamed_on, find_companion
from sandbox.formats.words import Words, number_lines, read_words
from sandbox.formats.writing import write_text
from sandbox.geometry.transforms import Array, unit
from sandbox.params.state import Image, Size
from sandbox.scene.camera import TINY, Camera
from sandbox.scene.objects import Object, Transform

# How many numbers follow each keyword.
_COUNTS = {
    "eye": 3, "target": 3, "up": 3, "fov": 1, "height": 1, "near": 1, "far": 1,
    "aspect": 1, "shift": 2, "skew": 1, "oblique": 2,
    "viewpoint": 3, "screen": 9, "resolution": 2, "left-handed": 0, "enddef": 0,
}  # fmt: skip
# What a file of bare numbers holds, by how many it has.
_BARE = {
    7: ("eye", "target", "fov"),
    12: ("viewpoint", "screen"),
    14: ("viewpoint", "screen", "resolution"),
}
_LENS = ("fov", "height", "near", "far", "aspect", "shift", "skew", "oblique")
_MIRROR = Transform(scale=(1, 1, -1))
MIRRORED = "left-handed"  # the name of the group that reverses z


@dataclass(frozen=True)
class CameraFile:
    """The camera is always right-handed. In a left-handed file, z has the opposite sign."""

    camera: Camera
    size: Size | None = None
    is_left_handed: bool = False

    def tables(self, objects: Sequence[Object]) -> dict[str, Any]:
        """A scene's tables, to see objects that are in the file's coordinates."""
        tables: dict[str, Any] = {"camera": self.camera}
        if self.size:
            tables["image"] = Image(size=self.size)
        if self.is_left_handed:
            tables["objects"] = [Object(name=MIRRORED, transform=_MIRROR, children=tuple(objects))]
        return tables


def unmirrored(objects: Sequence[Object]) -> tuple[tuple[Object, ...], bool]:
    """The objects in their files' coordinates, and whether those are left-handed."""
    if len(objects) == 1 and (objects[0].name, objects[0].transform) == (MIRRORED, _MIRROR):
        return objects[0].children, True
    return tuple(objects), False


def camera_beside(path: Path) -> Path:
    """The camera file that goes with a mesh, whether or not it exists."""
    named = path.with_suffix(".cam")
    return find_companion(path.parent, named.name) or named


def read_cam(path: Path, warnings: list[str]) -> CameraFile:
    given = read_words(path, _parse, warnings)
    with blamed_on(path):
        size = Image().but(size=given["resolution"]).size if "resolution" in given else None
        if "screen" in given:
            return _by_screen(given, size)
        return _by_target(given, size)


def _parse(words: Words) -> dict[str, Array]:
    if not words.peek()[:1].isalpha():
        if words.total() not in _BARE:
            cause = "expected 7 numbers (eye, target, field of view), 12 (four points) or 14"
            raise FileError(words.path, f"{cause} (with a resolution), not {words.total()}")
        return {name: words.numbers(_COUNTS[name], f"the {name}") for name in _BARE[words.total()]}
    given = {}
    while words:
        if (keyword := words.word()) == "camera":  # and its name
            words.skip_line()
        elif keyword in given:
            raise words.error(f"'{keyword}' is given twice")
        elif keyword in _COUNTS:
            given[keyword] = words.numbers(_COUNTS[keyword], f"the {keyword}")
        elif keyword[0].isalpha():
            raise words.error(f"'{keyword[:20]}' is unknown{suggestion(keyword, _COUNTS)}")
        else:
            raise words.error(f"{keyword[:20]} is one number too many")
    if "viewpoint" in given and "eye" in given:
        raise words.error("'eye' and 'viewpoint' mean the same, and both are given")
    return given


def _eye_of(given: dict[str, Array]) -> Array:
    if (eye := given.get("eye", given.get("viewpoint"))) is None:
        raise InputError("a camera needs an 'eye' or a 'viewpoint'")
    return eye


def _flipped(points: ArrayLike, is_left_handed: bool) -> Array:
    """Between a file's coordinates and ours, either way."""
    return np.multiply(points, (1, 1, -1 if is_left_handed else 1)) + 0  # which turns −0 into 0


def _by_target(given: dict[str, Array], size: Size | None) -> CameraFile:
    eye, is_left_handed = _eye_of(given), "left-handed" in given
    if "target" not in given:
        raise InputError("a camera needs a 'target' or a 'screen'")
    points = np.array([eye, given["target"], given.get("up", (0, 1, 0))])
    eye, target, up = _flipped(points, is_left_handed)
    lens = {name: given[name].squeeze().tolist() for name in _LENS if name in given}
    camera = Camera().but(eye=eye, target=target, up=up, **lens)
    if camera.distance() < TINY:
        raise InputError("the eye is on the target, so it looks nowhere")
    return CameraFile(camera, size, is_left_handed)


def _by_screen(given: dict[str, Array], size: Size | None) -> CameraFile:
    points = np.vstack([_eye_of(given), given["screen"].reshape(3, 3)])
    # The screen's right, its up and the way back to the eye make a right hand, or a left one.
    right, up, back = points[2] - points[1], points[1] - points[3], points[0] - points[1]
    handedness = np.linalg.det(unit([right, up, back]))
    if abs(handedness) < 1e-9:
        raise InputError("the viewpoint and the screen's three points lie in one plane")
    eye, upper_left, upper_right, lower_left = _flipped(points, handedness < 0)
    across, rise = upper_right - upper_left, upper_left - lower_left
    width = round(479 * math.hypot(*across) / math.hypot(*rise)) + 1
    size = size or Image().but(size=(max(width, 2), 480)).size
    if min(size) < 2:
        raise InputError("a screen needs a resolution of at least 2 each way")

    # The points are the centres of the corner pixels, so the screen reaches half a pixel further.
    column, row = across / (size[0] - 1), rise / (size[1] - 1)
    corner = upper_left + (row - column) / 2
    camera = Camera.through_screen(eye, corner, corner + size[0] * column, corner - size[1] * row)
    if math.isclose(camera.aspect or 0, size[0] / size[1], rel_tol=2e-3):
        camera = camera.but(aspect=None)  # square pixels: it may be rendered at any size
    if abs(unit(across)[1]) < 1e-6 and camera.up[1] > 1e-3:
        camera = camera.but(up=(0, 1, 0))  # the same picture, and it orbits about the vertical
    return CameraFile(camera, size, bool(handedness < 0))


def four_points(camera: Camera, size: Size) -> Array:
    """The eye, then the centres of the upper-left, upper-right and lower-left pixels, on the
    plane through the target."""
    pixels = [(0.5, 0.5), (size[0] - 0.5, 0.5), (0.5, size[1] - 0.5)]
    return np.array([camera.position(), *(camera.point_at(p, size, camera.target) for p in pixels)])


def write_cam(path: Path, file: CameraFile, as_four_points: bool = False) -> None:
    camera = file.camera
    camera.view_matrix()  # refuses an eye on its target
    rows: dict[str, Any]
    if as_four_points:
        size = file.size or Image().size
        if camera.height or min(size) < 2:
            raise InputError("Four points need a perspective view of at least 2×2 pixels.")
        eye, *corners = _flipped(four_points(camera, size), file.is_left_handed)
        rows = {"viewpoint": [eye], "screen": corners, "resolution": [size]}
    else:
        points = np.array([camera.position(), camera.target, camera.up])
        eye, target, up = _flipped(points, file.is_left_handed)
        rows = {"eye": [eye], "target": [target], "up": [up]}
        for name in _LENS:
            if (value := getattr(camera, name)) != getattr(Camera(), name) or name == "fov":
                rows[name] = [np.ravel(value)]
        if file.size:
            rows["resolution"] = [file.size]
    lines = [
        name + ("\n" if len(row) > 1 else "") + number_lines(np.array(row), " ")
        for name, row in rows.items()
    ]
    if file.is_left_handed and not as_four_points:  # four points show it by their order
        lines.append("left-handed\n")
    write_text(path, "".join(lines))
