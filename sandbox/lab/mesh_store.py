"""Meshes that a lab has made, kept among the user's settings so that a scene can name them."""

import hashlib
import time
from contextlib import suppress
from pathlib import Path

from sandbox.folders import settings_folder
from sandbox.formats.files import make_folder, read_bytes, replacing
from sandbox.formats.saving import save_model
from sandbox.geometry.mesh import Mesh
from sandbox.scene.paths import leaves, put
from sandbox.scene.state import S

ALWAYS_KEPT = 10  # the latest meshes
KEPT_FOR = 7 * 86_400  # seconds; the others may be in a window's history, or in unsaved work


def store_folder() -> Path:
    return (settings_folder() / "meshes").absolute()


def stored_mesh(mesh: Mesh, name: str) -> Path:
    """The file's name comes from the mesh, so a later one never changes an earlier scene."""
    digest = hashlib.sha256()
    attributes = mesh.normals, mesh.uvs, mesh.colours, mesh.parts
    for values in (mesh.positions, mesh.triangles, *attributes):
        digest.update(b"none" if values is None else values.tobytes())
    path = store_folder() / f"{name}-{digest.hexdigest()[:10]}.obj"
    make_folder(path.parent)
    save_model(path, mesh)
    _forget_old_meshes()
    return path


def _forget_old_meshes() -> None:
    with suppress(OSError):  # another window may be doing the same
        ages = sorted((time.time() - p.stat().st_mtime, p) for p in store_folder().glob("*.obj"))
        for age, path in ages[ALWAYS_KEPT:]:
            if age > KEPT_FOR:
                path.unlink()


def with_meshes_beside(state: S, folder: Path) -> S:
    """Copies the stored meshes that it names into `folder`, where nothing will remove them."""
    for path, (_, value) in leaves(state):
        if isinstance(value, Path) and value.parent == store_folder() and value.is_file():
            with replacing(folder / value.name) as draft:
                draft.write_bytes(read_bytes(value))
            state = put(state, path, folder / value.name)
    return state
