"""The light and the plane as numbers, and the matrix that they make."""

import numpy as np

from sandbox import Array, InputError, Light, Panel, put, unit
from sandbox.viewing import linked_matrix

from .casting import shadow_matrix, source_of
from .model import Plane, Shadows


def draw(panel: Panel) -> None:
    state: Shadows = panel.state
    if not (shown := state.shown()):
        panel.text("A shadow needs a light and a plane: add one of each.", dim=True)
        return
    light, plane = state.lights[shown[0]], state.planes[shown[1]]
    equation = plane.equation if unit(plane.normal).any() else np.zeros(4)
    for column in panel.columns(1, 1, 0.9):
        if column == 0:
            source = panel.matrix(
                "Light L = (x, y, z, w)", source_of(light).round(3), editable=True
            )
            if source is not None:
                panel.edit(put(state, f"lights.{shown[0]}", _light_at(light, source[0])))
            edited = panel.matrix("Plane π = (a, b, c, d)", equation.round(3) + 0.0, editable=True)
            if edited is not None and edited[0, :3].any():
                panel.edit(put(state, f"planes.{shown[1]}", _plane_of(plane, edited[0])))
            panel.text("w = 0 makes the light directional.", dim=True)
        elif column == 1:
            try:
                linked_matrix(panel, "M = I − L π^T / (π·L)", _matrix, _made_from(state, *shown))
            except InputError as error:
                panel.text(str(error), dim=True)
        else:
            panel.formula(f"π·L = {equation @ source_of(light):.3g}")
            panel.text(
                "Each vertex p is drawn again at M·p, divided by its w. Parts with w ≤ 0 are "
                "beyond the light, and are cut off first.",
                dim=True,
            )


def _matrix(state: Shadows) -> Array:
    light, plane = state.shown() or (0, 0)
    return shadow_matrix(state.lights[light], state.planes[plane])


def _made_from(state: Shadows, light: int, plane: int) -> list[str]:
    place = "direction" if state.lights[light].kind == "directional" else "position"
    return [f"lights.{light}.{place}", f"planes.{plane}.normal", f"planes.{plane}.centre"]


def _light_at(light: Light, source: Array) -> Light:
    if source[3] < 1e-3:
        return light.but(kind="directional", direction=-source[:3])
    return light.but(kind="point", position=source[:3] / source[3])


def _plane_of(plane: Plane, equation: Array) -> Plane:
    """The square moves straight on to the new plane."""
    height = equation @ (*plane.centre, 1) / np.linalg.norm(equation[:3])
    return plane.but(normal=equation[:3], centre=plane.centre - height * unit(equation[:3]))
