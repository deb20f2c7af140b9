"""Shadows by projection matrix, beside ray-traced ones."""

from functools import lru_cache, partial

import numpy as np

from sandbox import (
    ORBIT_HELP,
    Array,
    Camera,
    Handle,
    Hint,
    InputError,
    Key,
    Lab,
    Light,
    Rendered,
    Timeline,
    Track,
    View,
    orbit,
    put,
    unit,
)
from sandbox.draw import ACCENT, WARM, Drawing, Pen, Sketch
from sandbox.viewing import point_gizmo, project_points

from .casting import Cast, shadow_matrix, source_of
from .model import Caster, Plane, Shadow, Shadows
from .panel import numbers

SHEET = (360, 300)
_SUN = 3.2  # how far from the object a directional light's handle is
_OCTANTS = np.array([(x, y, z) for x in (-1, 1) for y in (-1, 1) for z in (-1, 1)]).T


@lru_cache(maxsize=4)
def _cast(
    caster: Caster, lights: tuple[Light, ...], planes: tuple[Plane, ...], lift: float
) -> Cast:
    """Meshes are compared by identity: keeping them spares the renderers when the camera moves."""
    return Cast(Shadows(caster=caster, lights=lights, planes=planes, shadow=Shadow(lift=lift)))


def _place_of(state: Shadows, light: Light) -> Array:
    source = source_of(light)
    return source[:3] if source[3] else state.caster.position + _SUN * source[:3]


def _move_light(index: int, state: Shadows, point: Array) -> Shadows:
    if state.lights[index].kind == "directional":
        return put(state, f"lights.{index}.direction", unit(state.caster.position - point).round(3))
    return put(state, f"lights.{index}.position", point)


def _rays(sketch: Sketch, state: Shadows, index: int, plane: Plane) -> list[Handle]:
    """From the light past the object's corners; and a handle on the shadow that moves the light."""
    light, equation, centre = state.lights[index], plane.equation(), np.array(state.caster.position)
    source, matrix, place = source_of(light), shadow_matrix(light, plane), _place_of(state, light)
    if equation @ source < 0:
        return []
    vertices = state.caster.triangles().reshape(-1, 3)
    points = np.vstack([vertices[np.unique((vertices @ _OCTANTS).argmax(axis=0))], centre])
    w, heights = (points @ row[:3] + row[3] for row in (matrix[3], equation))
    casts = (w > 0.01) & (heights >= 0)
    ends = project_points(matrix, points)
    starts = np.broadcast_to(place, ends.shape) if source[3] else points + _SUN * source[:3]
    is_caught = casts & ((ends - plane.centre) @ plane.sides.T <= (plane.size / 2) ** 2).all(1)
    sketch.segments(np.stack([starts, ends], axis=1)[:-1][is_caught[:-1]], Pen(WARM + "90", 0.9))

    def follow(state: Shadows, x: float, y: float) -> Shadows:
        origin, sight = sketch.ray(x, y)
        if sight @ equation[:3] > -0.02:
            return state
        spot = origin - sight * (equation @ (*origin, 1)) / (sight @ equation[:3])
        moved = centre + np.linalg.norm(place - centre) * unit(centre - spot)
        return _move_light(index, state, moved.round(2))

    spot = sketch.project(ends[-1])
    is_handy = is_caught[-1] and heights[-1] > 0.01 and np.isfinite(spot).all()
    return [Handle(tuple(spot), follow, "The shadow", (0.6, 0.6, 0.65))] if is_handy else []


def _gizmos(sketch: Sketch, state: Shadows) -> list[Handle]:
    handles, shown = [], state.shown()
    if shown:
        plane, path = state.planes[shown[1]], f"planes.{shown[1]}.normal"
        handles += _rays(sketch, state, shown[0], plane)
        foot = plane.centre + 0.8 * plane.sides[3]
        sketch.arrow(foot, tip := foot + plane.equation()[:3], Pen(ACCENT))
        sketch.label("n", tip, ACCENT)
        handles += point_gizmo(
            sketch, tip, lambda s, to: put(s, path, unit(to - foot).round(3)),
            "The plane's normal", ACCENT, axes="",
        )  # fmt: skip
    handles += point_gizmo(sketch, state.caster.position, "caster.position", "Object", axes="")
    for index, light in enumerate(state.lights):
        place, axes = _place_of(state, light), "xyz" if shown and shown[0] == index else ""
        sketch.dots(place, 4, WARM)
        sketch.label(f" L{index + 1}", place, WARM)
        move = partial(_move_light, index)
        handles += point_gizmo(sketch, place, move, f"Light {index + 1}", WARM, "light", axes)
    return handles


def views(state: Shadows, time: float) -> list[View]:
    try:
        return _views(state)
    except InputError as error:  # as a hint, so that the numbers stay in reach to put it right
        return [View(title, Hint(str(error))) for title in ("By matrix", "Ray traced")]


def _views(state: Shadows) -> list[View]:
    cast = _cast(state.caster, state.lights, state.planes, state.shadow.lift)
    sketch, traced = Sketch(state.camera, SHEET), cast.scene(state, with_polygons=False)
    handles = _gizmos(sketch, state)
    note = "Flattened copies, drawn dark" if cast.shadows else "Nothing is between light and plane"
    projected = Drawing(sketch.shapes, SHEET, under=Rendered(cast.scene(state, True)), note=note)
    shown = [
        View("By matrix", projected, gesture=orbit, handles=handles),
        View("Ray traced", Drawing((), SHEET, under=Rendered(traced)), gesture=orbit),
    ]
    for light in state.lights[(state.shown() or (0, 0))[0] :][:1]:
        height = 7 if light.kind == "directional" else None
        lamp = Camera().but(eye=_place_of(state, light), target=state.caster.position, fov=60)
        from_light = Rendered(traced.but(camera=lamp.but(height=height)))
        shown.append(View("From the light", Drawing((), SHEET, under=from_light), shown=False))
    return shown


_FLOOR = Shadows(
    lights=(Light(position=(-2.2, 3.3, 0.2), intensity=(0.9, 0.86, 0.8)),), planes=(Plane(),)
)
_TRIANGLE = Caster(shape="triangle", position=(-0.8, 1.4, 0))
_CUBE = Caster(shape="cube", position=(0, 1.6, 0), angle=30, axis=(0.5, 1, 0.3))
_BOX = Shadows(
    caster=_CUBE.but(position=(0, 0, 0)),
    lights=tuple(Light().but(position=4 * axis, intensity=0.34) for axis in np.eye(3)[[1, 0, 2]]),
    planes=tuple(Plane().but(centre=0 - 2.4 * n, normal=n, size=4.8) for n in np.eye(3)[[1, 0, 2]]),
    camera=Camera(eye=(10, 7, 12), target=(0, 0.6, 0), fov=34),
    timeline=Timeline(duration=8),
    tracks=(
        Track(
            path="caster.angle", ease="linear", keys=(Key(time=0, value=30), Key(time=8, value=390))
        ),
    ),
)

LAB = Lab(
    name="shadows",
    title="Shadows",
    topic="Viewing",
    order=40,
    state=Shadows,
    views=views,
    presets={
        "point-light": _FLOOR,
        "directional-light": _FLOOR.but(
            lights=(Light().but(kind="directional", direction=(0.7, -1, 0.6), intensity=0.9),)
        ),
        "one-polygon": _FLOOR.but(caster=_TRIANGLE),
        "any-plane": _FLOOR.but(
            caster=_CUBE,
            lights=(Light().but(position=(2.2, 4, 1), intensity=0.8),),
            planes=(Plane(centre=(-0.8, 0, -0.6), normal=(0.45, 1, 0.5), size=6),),
        ),
        "cube-in-a-box": _BOX,
        "light-below": _FLOOR.but(
            caster=_CUBE.but(position=(0, 2.6, -0.4)), lights=(Light(position=(0.6, 1, 1.8)),)
        ),
        "z-fighting": _FLOOR.but(caster=_TRIANGLE, shadow=Shadow(lift=0)),
    },
    controls=["caster", "lights", "planes", "shadow"],
    panel=numbers,
    idea="A shadow on a plane is a picture of the object, taken from the light. So one matrix "
    "flattens the object on to the plane, and it is drawn there a second time, dark.",
    equation="M = I − L π^T / (π·L)\nshadow = M·p / w",
    things_to_try=[
        "Lower the light past the top of the chair, and on down into the floor.",
        "Find a shadow that the ray tracer has and the matrix lacks. Look at the seat.",
        "Play the Cube in a box preset, and show the view From the light. Where are its shadows?",
    ],
    mouse=f"Drag a light, the object, its shadow or the plane's normal. {ORBIT_HELP}",
)
