"""The shadows by matrix, with their gizmos, beside the ray tracer's."""

from contextlib import suppress
from functools import lru_cache

from sandbox import Camera, Hint, InputError, Light, Rendered, View, orbit
from sandbox.draw import Drawing

from .casting import Cast
from .gizmos import SHEET, gizmos, place_of, rays
from .map_views import map_views
from .model import Caster, Plane, Shadow, Shadows

_LAMP = Camera(fov=60)


@lru_cache(maxsize=4)
def _cast(
    caster: Caster, lights: tuple[Light, ...], planes: tuple[Plane, ...], lift: float
) -> Cast:
    """Meshes are compared by identity: keeping them spares the renderers when the camera moves."""
    return Cast(Shadows(caster=caster, lights=lights, planes=planes, shadow=Shadow(lift=lift)))


def views(state: Shadows, time: float) -> list[View]:
    if state.method == "shadow map":
        return map_views(state)
    cast = _cast(state.caster, state.lights, state.planes, state.shadow.lift)
    traced = cast.scene(state, with_polygons=False)
    views = [
        _by_matrix(state, cast),
        View("Ray traced", Drawing((), SHEET, under=Rendered(traced)), gesture=orbit),
    ]
    if state.lights:
        lamp = _camera_at(state, state.lights[state.shown_light()])
        from_light = Drawing((), SHEET, under=Rendered(traced.but(camera=lamp)))
        views.append(View("From the light", from_light, shown=False, is_diagram=True))
    return views


def _by_matrix(state: Shadows, cast: Cast) -> View:
    try:
        sketch, handles = gizmos(state)
    except InputError as error:
        return View("By matrix", Hint(str(error)))
    if shown := state.shown():
        with suppress(InputError):  # no matrix means no rays, and `cast.notes` says why
            handles = rays(sketch, state, shown[0], state.planes[shown[1]]) + handles
    note = "Flattened copies, drawn dark" if cast.shadows else "Nothing is between light and plane"
    bare = Drawing((), SHEET, under=Rendered(cast.scene(state, with_polygons=True)))
    drawing = sketch.drawing(bare.under, cast.notes[0] if cast.notes else note)
    return View("By matrix", drawing, gesture=orbit, handles=handles, bare=bare)


def _camera_at(state: Shadows, light: Light) -> Camera:
    height = 7 if light.kind == "directional" else None
    eye, target = place_of(state, light), state.caster.position
    return _LAMP.but(eye=eye, target=target, height=height)
