"""Saving the mesh with its curve, loading a curve, and sending the mesh to another lab."""

from pathlib import Path

from sandbox import Action, put
from sandbox.modelling import MESH_OUTPUTS, read_curves, save_model, send_actions, write_curves

from .model import LatheScene, mesh_of, with_surface
from .sheet import HEIGHT, WIDTH


def save(state: LatheScene, path: Path) -> str:
    mesh, beside = mesh_of(state), path.with_suffix(".curve")
    curves = {"profile": state.profile, "path": state.path}
    if state.sweep.kind == "revolve":
        del curves["path"]
    warnings = save_model(path, mesh)
    write_curves(beside, curves)
    saved = f"Saved {path.name} ({len(mesh.triangles):,} triangles) and {beside.name}"
    return "\n".join([saved, *warnings])


def load(state: LatheScene, path: Path) -> LatheScene:
    curves = read_curves(path)
    sweep = state.sweep.but(kind="extrude" if "path" in curves else "revolve", spout=False)
    tracks = [track for track in state.tracks if track.path.split(".")[0] not in curves]
    state = state.but(sweep=sweep, tracks=tracks, **curves)
    # A curve from another program may be in pixels, or in metres.
    shares = [abs(each.array() * [1, WIDTH / HEIGHT]).max(initial=0) for each in curves.values()]
    needed, reach = max(shares), state.guides.reach
    if needed < 1e-5 or reach / 4 <= needed <= reach:
        return state
    factor = 1.15 * needed / reach
    eye, target = ([factor * x for x in point] for point in (state.camera.eye, state.camera.target))
    camera = state.camera.but(
        eye=eye, target=target, height=state.camera.height and factor * state.camera.height
    )
    return put(state.but(camera=camera), "guides.reach", factor * reach)


def clear(state: LatheScene) -> LatheScene:
    tracks = [track for track in state.tracks if not track.path.startswith("profile.points.")]
    sweep = state.sweep.but(spout=False)
    return state.but(profile=state.profile.through([]), sweep=sweep, tracks=tracks)


ACTIONS = [
    Action("Clear", clear, "Delete the profile's points, to draw a new one."),
    Action(
        "Save mesh…",
        save,
        "As .geo, OBJ, STL or GLB, with its curve.",
        saves=MESH_OUTPUTS,
    ),
    Action("Load curve…", load, opens=[".curve"]),
    *send_actions("lathe", mesh_of, with_surface),
]
