"""The viewing lecture, in order."""

import math
from typing import Any

import numpy as np

from sandbox import Camera, Image, rotation, unit
from sandbox.draw import Sketch
from sandbox.viewing import volume_corners

from .lens import Lens
from .model import SHEET, Curve, Guides, Optics, Stereo, Tiles, Viewing, rig_of
from .picture import ELEVATIONS
from .pose import Angles, Polar, Pose

ISOMETRIC = math.degrees(math.atan(math.sqrt(0.5)))  # 35.26°
_PLAIN = Guides(projectors=False)
_PARALLEL = Lens(call="ortho", near=3.5, far=8.5)


def _at(azimuth: float, elevation: float, distance: float = 6, way: str = "look-at") -> Pose:
    return Pose(way=way).by_polar(Polar(azimuth=azimuth, elevation=elevation, distance=distance))


def _view(pose: Pose, lens: Lens, **tables: Any) -> Viewing:
    """With the spectator to one side of the camera, where it sees the whole view volume."""
    rig = rig_of(pose, lens)
    points = np.vstack([volume_corners(rig.projection @ rig.view), pose.eye])
    if tables.get("subject") == "four viewports":
        points = np.vstack([1.25 * np.array([each.eye for each in ELEVATIONS.values()]), points])
    side = -80 if lens.call == "oblique" else -58
    back = rotation(pose.polar().azimuth + side, (0, 1, 0))[:3, :3] @ (0, 0.45, 1)
    room = 55 if pose.way in ("look-at", "azimuth, elevation") else 75  # for the eye's gizmo
    spectator = Camera().but(eye=30 * back, fov=24)
    for _ in range(4):
        spots = Sketch(spectator, SHEET).project(points)
        spots = np.vstack([spots, spots[-1] + room, spots[-1] - room])
        middle = (spots.min(axis=0) + spots.max(axis=0)) / 2
        target = spectator.point_at(tuple(middle), SHEET, spectator.target)
        distance = spectator.distance() * 1.06 * (np.ptp(spots, axis=0) / SHEET).max()
        eye = target + distance * unit(back)
        spectator = spectator.but(eye=eye.round(1), target=target.round(1))
    return Viewing(pose=pose, lens=lens, spectator=spectator, **tables)


def _oblique(depth_scale: float) -> Lens:
    """Depth runs off at 45°, at this scale."""
    slant = 90 - math.degrees(math.atan(depth_scale * math.sqrt(0.5)))
    return _window(_PARALLEL.but(call="oblique", theta=slant, phi=slant, near=4, far=8), 2.3)


def _window(lens: Lens, top: float, x: float = 0, y: float = 0) -> Lens:
    left, right, bottom, top = np.round([x - 1.2 * top, x + 1.2 * top, y - top, y + top], 4)
    return lens.but(left=left, right=right, bottom=bottom, top=top)


def _vanishing(pose: Pose, top: float, x: float, y: float) -> Viewing:
    """The window is wide enough, and slid far enough, to hold the vanishing points."""
    lens = _window(Lens(call="frustum", near=1, far=round(pose.distance() + 1.8, 1)), top, x, y)
    return _view(pose, lens, guides=Guides(projectors=False, vanishing=True))


def _photograph(focal: float) -> Viewing:
    """From the distance at which the front of the house is the same size with every lens."""
    distance = 1 + focal / 7.5
    lens = Lens(call="lens", focal=focal, near=round(0.5 * (distance - 1), 1), far=distance + 6)
    return _view(Pose().but(eye=(0, 0, distance)), lens, model="street", guides=_PLAIN)


def _curved(kind: str, angle: float, pitch: float) -> Viewing:
    """From the middle of the town."""
    return Viewing(
        subject="curved surface",
        curve=Curve(kind=kind, angle=angle),
        model="town",
        image=_DUSK,
        pose=Pose().by_angles((0, 0.6, 0), Angles(pitch=pitch)),
        spectator=Camera(eye=(3.5, 7.5, 10), target=(0, 0.6, -0.9), fov=36),
    )


def _through_glass(subject: str, optics: Optics) -> Viewing:
    pose = Pose(eye=(3.6, 1.2, 10), target=(0, 0.55, 0))
    image = _NIGHT if subject == "real lens" else _DUSK
    return Viewing(subject=subject, optics=optics, model="street", pose=pose, image=image)


def _reshape() -> Viewing:
    """A square window, which the wide viewport widens."""
    lens = _USUAL.but(call="frustum", left=-1.6, right=1.6, bottom=-1, top=1)
    wide = _view(_at(30, 20), lens, subject="viewport", viewport=(20, 50, 320, 200))
    return wide.but(reshape="follows", lens=lens.but(left=-1, right=1))


_DUSK = Image().but(size=(960, 800), background="#22344f")
_NIGHT = _DUSK.but(background="#111a2b")
_POSTER = Viewing().image.but(size=(4800, 4000))
_USUAL = Lens(fovy=36, near=3, far=8.5)
_STEREO = _at(25, 15)

PRESETS = {
    "perspective": _view(_at(30, 20), _USUAL),
    "front": _view(_at(0, 0), _PARALLEL),
    "top": _view(_at(0, 90), _PARALLEL),
    "side": _view(_at(90, 0), _PARALLEL),
    "multiview": _view(_at(45, ISOMETRIC), _PARALLEL, subject="four viewports", guides=_PLAIN),
    "isometric": _view(_at(-45, ISOMETRIC), _window(_PARALLEL, 2), model="cube"),
    "dimetric": _view(_at(45, 15), _window(_PARALLEL, 2), model="cube"),
    "trimetric": _view(_at(25, 30), _window(_PARALLEL, 2), model="cube"),
    "cavalier": _view(_at(0, 0), _oblique(1), model="cube"),
    "cabinet": _view(_at(0, 0), _oblique(0.5), model="cube"),
    "oblique": _view(_at(0, 0), _oblique(1).but(theta=120, phi=70)),
    "one-point": _vanishing(Pose(eye=(2.2, 1.7, 4), target=(2.2, 1.7, 0)), 0.65, -0.5, -0.4),
    "two-point": _vanishing(Pose(eye=(2.4, 1.6, 2.4), target=(0, 1.6, 0)), 0.95, 0, -0.5),
    "three-point": _vanishing(_at(45, 38, 3.4), 1.22, 0, -0.22),
    "frustum": _view(_at(30, 20), _window(_USUAL.but(call="frustum"), 1)),
    "asymmetric-frustum": _view(
        Pose(eye=(2.4, 1.8, 6), target=(2.4, 1.8, 0)),
        _window(_USUAL.but(call="frustum", far=8), 1, -1.2, -0.9),
    ),
    **{f"lens-{focal}-mm": _photograph(focal) for focal in (10, 20, 35, 200)},
    "vrp-vpn-vup": _view(_at(30, 25, way="vrp, vpn, vup"), _USUAL, guides=_PLAIN),
    "roll-pitch-yaw": _view(
        Pose(way="roll, pitch, yaw").by_polar(
            Polar(azimuth=30, elevation=20, twist=20, distance=6)
        ),
        _USUAL,
        guides=_PLAIN,
    ),
    "azimuth-elevation": _view(_at(50, 25, way="azimuth, elevation"), _USUAL, guides=_PLAIN),
    "normalisation": _view(_at(20, 10, 4), Lens(fovy=55, near=2, far=6), subject="normalisation"),
    "aspect-mismatch": _view(_at(30, 20), _USUAL, subject="viewport"),
    "reshape": _reshape(),
    "four-viewports": _view(_at(30, 20), _USUAL, subject="four viewports", guides=_PLAIN),
    "any-plane": Viewing(
        subject="any plane",
        pose=Pose(eye=(4, 2.2, 5)),
        lens=_USUAL,
        spectator=Camera(eye=(-6, 8, 17), target=(2, 1, 2.4), fov=27),
    ),
    "stereo-pair": _view(_STEREO, _USUAL.but(fovy=52, aspect=0.6), subject="stereo"),
    "anaglyph": _view(
        _STEREO,
        _USUAL.but(far=13),
        subject="stereo",
        stereo=Stereo(layout="anaglyph"),
        model="street",
    ),
    "tiles": _view(_at(30, 20), _USUAL, subject="tiles", image=_POSTER),
    "turned-tiles": _view(
        _at(30, 20, 4), Lens(fovy=60, near=1.5, far=6.5), subject="tiles", tiles=Tiles(by="turning")
    ),
    "fisheye": _curved("fisheye", 180, 5),
    "cylinder": _curved("cylinder", 220, 0),
    "panorama": _curved("panorama", 360, 0),
    "double-gauss": _through_glass("real lens", Optics()),
    "flare": _through_glass("flare", Optics(f_number=14, star=60, sun=(-5, 3))),
    "diffraction-star": _through_glass("glare", Optics(f_number=11, blades=7)),
    "glare": _through_glass("glare", Optics(f_number=11, blades=None, dust=200, star=1000)),
}
