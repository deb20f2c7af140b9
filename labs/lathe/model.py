"""The lab's state, and the mesh that it describes."""

from functools import lru_cache

import numpy as np

from sandbox import (
    MATERIALS,
    Camera,
    Image,
    InputError,
    Light,
    Mesh,
    Object,
    Params,
    Render,
    Scene,
    choice,
    group,
    integer,
    items,
    number,
    toggle,
)
from sandbox.draw import PAPER
from sandbox.modelling import Curve, extruded, merge, revolved, spout_and_handle

_MOST_SECTIONS = 512


def _revolves(sweep: "Sweep") -> bool:
    return sweep.kind == "revolve"


def _extrudes(sweep: "Sweep") -> bool:
    return sweep.kind == "extrude"


class Sweep(Params):
    kind: str = choice(
        "revolve", ["revolve", "extrude"], label="Sweep",
        help="Turn the profile about the y axis, or move it along a path.",
    )  # fmt: skip
    angle: float = number(
        360, 0, 360, unit="°", symbol="φ", when=_revolves, help="How far it turns."
    )
    along: int = integer(
        64, 1, _MOST_SECTIONS, slider=(1, 128), log=True, label="Profile", symbol="n_t",
        help="Sections along the profile.",
    )  # fmt: skip
    around: int = integer(
        48, 1, _MOST_SECTIONS, slider=(3, 128), log=True, label="Sections", symbol="n_φ",
        help="Sections round the axis, or along the path.",
    )  # fmt: skip
    scale: float = number(
        0.25, 0.001, 100, slider=(0.02, 1), when=_extrudes, help="The profile's size on the path."
    )
    follows: bool = toggle(
        True, when=_extrudes,
        help="On, the profile turns to stay perpendicular to the path. Off, it is only translated.",
    )  # fmt: skip
    twist: float = number(
        0, -36_000, 36_000, slider=(-720, 720), unit="°", when=_extrudes,
        help="How far the profile turns about the path, from end to end.",
    )  # fmt: skip
    depth: float = number(
        0, -1e6, 1e6, slider=(-3, 3), when=_extrudes, advanced=True,
        help="The path also moves this far along z, which makes a loop a spring.",
    )  # fmt: skip
    spout: bool = toggle(
        False, label="Spout, handle", when=_revolves, advanced=True,
        help="Adds the teapot's spout and handle, which are circles swept along Bézier curves.",
    )  # fmt: skip


class Guides(Params):
    polygon: bool = toggle(True, help="The control polygon.")
    hull: bool = toggle(False, label="Convex hull", help="Of each piece's control points.")
    vertices: bool = toggle(False, help="The points of the curve that the mesh is made from.")
    t: float | None = number(
        None, 0, 1, unset="not shown", start=0.4, label="Point at", symbol="t",
        help="Marks P(t), with de Casteljau's construction on a Bézier curve or piece.",
    )  # fmt: skip
    reach: float = number(
        1.2, 1e-6, 1e7, slider=(0.5, 5), advanced=True, label="Half width", keyframes=False,
        help="From the y axis to the side of the sheet.",
    )  # fmt: skip


_LIGHTS = (
    Light(kind="directional", direction=(0.55, -0.75, -0.65), intensity=(0.85, 0.82, 0.76)),
    Light(kind="directional", direction=(-0.8, 0, -0.45), intensity=(0.22, 0.27, 0.36)),
    Light(kind="directional", direction=(-0.6, -0.5, 0.8), intensity=(0.4, 0.4, 0.45)),
)


class LatheScene(Scene):
    image: Image = group(Image().but(size=(600, 800), background=PAPER))
    render: Render = group(Render(shading="gouraud"))
    camera: Camera = group(Camera(eye=(0, 3.2, 9), height=3.2))
    lights: tuple[Light, ...] = items(Light, _LIGHTS, most=256)
    profile: Curve = group(Curve())
    path: Curve = group(
        Curve().through([(-0.7, -1.1), (0.5, -0.5), (-0.5, 0.5), (0.7, 1.1)]),
        when=lambda state: _extrudes(state.sweep),
    )
    sweep: Sweep = group(Sweep())
    guides: Guides = group(Guides())


def mesh_of(state: LatheScene) -> Mesh:
    """The swept mesh, in its own coordinates. Turning the view does not change it."""
    return _swept(state.profile, state.path, state.sweep)


@lru_cache(maxsize=2)
def _swept(profile: Curve, path: Curve, sweep: Sweep) -> Mesh:
    outline = profile.sampled(sweep.along)
    if profile.closed and sweep.along < 3:
        raise InputError("A closed profile needs at least 3 sections.")
    if _extrudes(sweep):
        if path.closed and sweep.around < 3:
            raise InputError("A closed path needs at least 3 sections.")
        depths = np.linspace(-0.5, 0.5, sweep.around + 1) * sweep.depth
        centres = np.column_stack([path.sampled(sweep.around), depths])
        return extruded(sweep.scale * outline, centres, sweep.follows, sweep.twist)
    if not outline[:, 0].any():
        raise InputError("Every vertex is on the axis. Move a point off it, or use more sections.")
    if sweep.angle >= 180 * sweep.around:
        raise InputError("Each section must turn less than 180°. Use more of them.")
    mesh = revolved(outline, sweep.around, sweep.angle)
    return (
        merge([mesh, spout_and_handle(sweep.around, sweep.along // 2 + 1)]) if sweep.spout else mesh
    )


def with_surface(state: LatheScene, surface: Object) -> LatheScene:
    """With the surface among its objects, in the material "surface"."""
    materials = {"surface": MATERIALS["glossy plastic"], **state.materials}
    return state.but(objects=[surface.but(material="surface"), *state.objects], materials=materials)
