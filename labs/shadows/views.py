"""The shadows by matrix, with their gizmos, beside the ray tracer's."""

from contextlib import suppress
from functools import lru_cache, partial

import numpy as np

from sandbox import Array, Camera, Handle, Hint, InputError, Light, Rendered, View, orbit, put, unit
from sandbox.draw import ACCENT, DIM, WARM, Drawing, Pen, Sketch
from sandbox.viewing import point_gizmo, project_points

from .casting import Cast, shadow_frustum, source_of
from .model import Caster, Plane, Shadow, Shadows

SHEET = (360, 300)
_SUN = 3.2  # how far from the object a directional light's handle is
_LAMP = Camera(fov=60)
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
    light, equation, centre = state.lights[index], plane.equation, np.array(state.caster.position)
    source, matrix, place = (
        source_of(light),
        shadow_frustum(light, plane)[0],
        _place_of(state, light),
    )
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
    return [Handle(tuple(spot), follow, "The shadow", DIM)] if is_handy else []


@lru_cache(maxsize=2)
def _gizmos(state: Shadows) -> tuple[Sketch, list[Handle]]:
    sketch, handles, shown = Sketch(state.camera, SHEET), [], state.shown()
    if shown and unit(state.planes[shown[1]].normal).any():
        plane, path = state.planes[shown[1]], f"planes.{shown[1]}.normal"
        foot = plane.centre + 0.75 * (plane.sides[0] + plane.sides[3])
        sketch.arrow(foot, tip := foot + plane.equation[:3], Pen(ACCENT))
        sketch.label("n", tip, ACCENT)
        handles += point_gizmo(
            sketch, tip, lambda s, to: put(s, path, unit(to - foot).round(3)),
            "The plane's normal", ACCENT, axes="",
        )  # fmt: skip
    handles += point_gizmo(sketch, state.caster.position, "caster.position", "Object", axes="")
    for index, light in enumerate(state.lights):
        place, axes = _place_of(state, light), "xyz" if shown and shown[0] == index else ""
        sketch.dots(place, 4, WARM)
        sketch.label(f"L{index + 1}", place, WARM)
        move = partial(_move_light, index)
        handles += point_gizmo(sketch, place, move, f"Light {index + 1}", WARM, "light", axes)
    return sketch, handles


def views(state: Shadows, time: float) -> list[View]:
    cast = _cast(state.caster, state.lights, state.planes, state.shadow.lift)
    traced = cast.scene(state, with_polygons=False)
    views = [
        _by_matrix(state, cast),
        View("Ray traced", Drawing((), SHEET, under=Rendered(traced)), gesture=orbit),
    ]
    if state.lights:
        lamp = _camera_at(state, state.lights[(state.shown() or (0, 0))[0]])
        from_light = Drawing((), SHEET, under=Rendered(traced.but(camera=lamp)))
        views.append(View("From the light", from_light, shown=False, is_diagram=True))
    return views


def _by_matrix(state: Shadows, cast: Cast) -> View:
    try:
        # The gizmos do not depend on the object's angle, so they stay cached while it turns.
        kept, handles = _gizmos(state.but(caster=state.caster.but(angle=0), tracks=()))
    except InputError as error:
        return View("By matrix", Hint(str(error)))
    sketch = kept.copy()
    if shown := state.shown():
        with suppress(InputError):  # no matrix means no rays, and `cast.notes` says why
            handles = _rays(sketch, state, shown[0], state.planes[shown[1]]) + handles
    note = "Flattened copies, drawn dark" if cast.shadows else "Nothing is between light and plane"
    bare = Drawing((), SHEET, under=Rendered(cast.scene(state, with_polygons=True)))
    drawing = sketch.drawing(bare.under, cast.notes[0] if cast.notes else note)
    return View("By matrix", drawing, gesture=orbit, handles=handles, bare=bare)


def _camera_at(state: Shadows, light: Light) -> Camera:
    height = 7 if light.kind == "directional" else None
    eye, target = _place_of(state, light), state.caster.position
    return _LAMP.but(eye=eye, target=target, height=height)
