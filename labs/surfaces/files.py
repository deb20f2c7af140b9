"""Opening a mesh, and saving or sending the one that the lab has made."""

from pathlib import Path

import numpy as np

from sandbox import OPENS_MODELS, Action, Camera, Mesh, Scene, put, unit
from sandbox.modelling import MESH_OUTPUTS, save_model, send_actions, stored_mesh

from .coarsening import coarse_of
from .figures import staged
from .model import MESH_SUBJECTS, Surfaces
from .patch_views import patch_mesh
from .sources import start_of
from .splines import with_knot, without_knots
from .subdividing import levels_of
from .walking import edited

MODEL_SUFFIXES = [suffix for suffix in OPENS_MODELS if suffix != ".cam"]
_DENSE = 20_000  # triangles; a mesh with more opens unsubdivided


def mesh_of(state: Surfaces) -> Mesh:
    """What the Surface view shows. Its vertices are shared, and all of them are in a face."""
    if state.subject == "patches":
        return patch_mesh(state)
    if state.subject == "subdivision":
        return levels_of(state)[-1].mesh()
    mesh = (edited(state) if state.subject == "half-edges" else coarse_of(state)).mesh
    used, corners = np.unique(mesh.links.origin, return_inverse=True)
    return Mesh(mesh.positions[used], corners)


def _as_in_file(state: Surfaces) -> Mesh:
    is_from_file = state.subject in MESH_SUBJECTS and state.mesh.file
    return mesh_of(state).transformed(start_of(state.mesh).to_file if is_from_file else np.eye(4))


def save(state: Surfaces, path: Path) -> str:
    mesh = _as_in_file(state)
    return "\n".join(
        [f"Saved {path.name} ({len(mesh.triangles):,} triangles)", *save_model(path, mesh)]
    )


def reset(state: Surfaces) -> Surfaces:
    """Forgets the dragged vertices and the edits."""
    tracks = [
        track for track in state.tracks if not track.path.startswith(("mesh.moves.", "walk.edits."))
    ]
    return state.but(mesh=state.mesh.but(moves=()), walk=state.walk.but(edits=()), tracks=tracks)


def keep(state: Surfaces) -> Surfaces:
    state = put(reset(state), "mesh.file", stored_mesh(_as_in_file(state), "surfaces"))
    return _at_level(state, 0)


def _at_level(state: Surfaces, level: int) -> Surfaces:
    """In a subject that shows the mesh."""
    subject = state.subject if state.subject in MESH_SUBJECTS else "subdivision"
    return put(state.but(subject=subject), "subdivision.level", level)


def open_mesh(state: Surfaces, path: Path) -> Surfaces:
    state = put(reset(state), "mesh.file", path)
    mesh = start_of(state.mesh).triangles
    usual = OPENS_MODELS[path.suffix.lower()](Scene(), path).camera  # it knows the front and top
    distance = np.linalg.norm(mesh.positions, axis=1).max() / np.sin(np.radians(15))
    eye = distance * unit(np.subtract(usual.eye, usual.target))
    state = state.but(camera=Camera(fov=30, up=usual.up).but(eye=eye))
    return _at_level(state, int(len(mesh.links.sizes) <= _DENSE))


def _has_mesh(state: Surfaces) -> bool:
    return state.subject != "curves"


def _is_changed(state: Surfaces) -> bool:
    return state.subject in MESH_SUBJECTS and bool(state.mesh.moves or state.walk.edits)


ACTIONS = [
    Action(
        "Insert knot",
        with_knot,
        "At t. It adds a control point, and leaves the curve as it is.",
        when=lambda state: state.subject == "curves" and state.spline.kind != "catmull-rom",
    ),
    Action(
        "Reset knots",
        without_knots,
        "Space them by the rule again.",
        when=lambda state: state.subject == "curves" and bool(state.spline.knots),
    ),
    Action(
        "Open mesh…",
        open_mesh,
        opens=MODEL_SUFFIXES,
        when=lambda state: state.subject in MESH_SUBJECTS,
    ),
    Action("Save mesh…", save, "As .geo, OBJ, STL or GLB.", saves=MESH_OUTPUTS, when=_has_mesh),
    Action(
        "Keep", keep, "Start from this result, to subdivide, edit or simplify it.", when=_has_mesh
    ),
    Action("Reset mesh", reset, "Forget the dragged vertices and the edits.", when=_is_changed),
    *send_actions("surfaces", mesh_of, staged, when=_has_mesh),
]
