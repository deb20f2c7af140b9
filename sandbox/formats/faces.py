"""A 3D file as a manifold of polygons. Readers give triangles, so the faces are found again."""

from functools import lru_cache
from pathlib import Path

import numpy as np

from sandbox.errors import FileError, InputError
from sandbox.formats.models import load_model
from sandbox.formats.obj.lines import ObjLines
from sandbox.geometry.manifolds import Manifold, manifold_of
from sandbox.geometry.transforms import Array
from sandbox.scene.model import Model


def load_manifold(path: Path) -> Manifold:
    """The same one, for as long as the file stays the same."""
    return _manifold(load_model(path), path)


@lru_cache(maxsize=2)
def _manifold(model: Model, path: Path) -> Manifold:
    if not (count := len(model.mesh.triangles)):
        raise FileError(path, "there are no triangles in it")
    is_obj = path.suffix.lower() == ".obj" and path.is_file()
    try:
        return manifold_of(model.mesh, _obj_owners(path, count) if is_obj else None)
    except InputError as error:
        raise FileError(path, str(error)) from None


def _obj_owners(path: Path, triangles: int) -> Array | None:
    """The face that each triangle was cut from; None if the file has only triangles."""
    sizes = np.concatenate([sizes for _, sizes in ObjLines(path, []).elements["f"]])
    owners = np.repeat(np.arange(len(sizes)), sizes - 2)
    return owners if len(sizes) < len(owners) == triangles else None
