"""What can be grabbed: the lights, a spot's aim, the object, its shadow and a plane's normal."""

from functools import lru_cache, partial

import numpy as np

from sandbox import Array, Handle, Light, put, unit
from sandbox.draw import ACCENT, DIM, WARM, Pen, Sketch
from sandbox.viewing import point_gizmo, project_points

from .casting import shadow_frustum, source_of
from .model import Plane, Shadows

SHEET = (360, 300)
_SUN = 3.2  # how far from the object a directional light's handle is
_OCTANTS = np.array([(x, y, z) for x in (-1, 1) for y in (-1, 1) for z in (-1, 1)]).T


def place_of(state: Shadows, light: Light) -> Array:
    source = source_of(light)
    return source[:3] if source[3] else state.caster.position + _SUN * source[:3]


def _move_light(index: int, state: Shadows, point: Array) -> Shadows:
    if state.lights[index].kind == "directional":
        return put(state, f"lights.{index}.direction", unit(state.caster.position - point).round(3))
    if state.lights[index].kind == "spot":  # it stays aimed at the same place
        aim = _aim_of(state, state.lights[index])
        state = put(state, f"lights.{index}.direction", unit(aim - point).round(5))
    return put(state, f"lights.{index}.position", point)


def _aim_of(state: Shadows, spot: Light) -> Array:
    """Where its axis meets the first plane, if it does so nearby; else a point along the axis."""
    axis, reach = unit(spot.direction), _SUN
    for plane in state.planes[:1]:
        gap, closing = np.array([np.subtract(plane.centre, spot.position), axis]) @ plane.normal
        if closing and 0.1 < gap / closing < 30:
            reach = gap / closing
    return spot.position + reach * axis


def _aim(index: int, state: Shadows, point: Array) -> Shadows:
    way = unit(point - state.lights[index].position)
    return put(state, f"lights.{index}.direction", way.round(3))


def rays(sketch: Sketch, state: Shadows, index: int, plane: Plane) -> list[Handle]:
    """From the light past the object's corners; and a handle on the shadow that moves the light."""
    light, equation, centre = state.lights[index], plane.equation, np.array(state.caster.position)
    source, matrix, place = (
        source_of(light),
        shadow_frustum(light, plane)[0],
        place_of(state, light),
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


def gizmos(state: Shadows) -> tuple[Sketch, list[Handle]]:
    # They do not depend on the object's angle or the map, so they stay cached while those change.
    caster = state.caster.but(angle=0)
    sketch, handles = _gizmos(state.but(caster=caster, shadow_map=Shadows.shadow_map, tracks=()))
    return sketch.copy(), handles


@lru_cache(maxsize=2)
def _gizmos(state: Shadows) -> tuple[Sketch, list[Handle]]:
    sketch, handles, shown = Sketch(state.camera, SHEET), [], state.shown()
    if shown and unit(state.planes[shown[1]].normal).any():
        plane, path = state.planes[shown[1]], f"planes.{shown[1]}.normal"
        foot = plane.centre + 0.75 * (plane.sides[0] + plane.sides[3])
        sketch.arrow(foot, tip := foot + plane.equation[:3], Pen(ACCENT))
        sketch.label("n", tip)
        handles += point_gizmo(
            sketch, tip, lambda s, to: put(s, path, unit(to - foot).round(3)),
            "The plane's normal", ACCENT, axes="",
        )  # fmt: skip
    handles += point_gizmo(sketch, state.caster.position, "caster.position", "Object", axes="")
    for index, light in enumerate(state.lights):
        place, axes = place_of(state, light), "xyz" if state.shown_light() == index else ""
        sketch.dots(place, 4, WARM)
        sketch.label(f"L{index + 1}", place, WARM)
        move = partial(_move_light, index)
        handles += point_gizmo(sketch, place, move, f"Light {index + 1}", WARM, "light", axes)
        if light.kind == "spot":
            sketch.line([place, aim := _aim_of(state, light)], Pen(WARM + "90", 0.9, (3, 3)))
            label = f"The aim of light {index + 1}"
            handles += point_gizmo(sketch, aim, partial(_aim, index), label, WARM, "target", "")
    return sketch, handles
