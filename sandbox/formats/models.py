"""Loading a 3D file of any format."""

from collections.abc import Callable
from pathlib import Path

import numpy as np

from sandbox.errors import FileError
from sandbox.formats.collada import read_collada
from sandbox.formats.course import read_brs
from sandbox.formats.fbx.reader import read_fbx
from sandbox.formats.foreign import refuse_foreign
from sandbox.formats.geo import read_geo
from sandbox.formats.gltf.reader import read_gltf
from sandbox.formats.limits import FURTHEST, SMALLEST, check_limit
from sandbox.formats.memory import Memory
from sandbox.formats.nff import read_nff
from sandbox.formats.obj.reader import read_obj
from sandbox.formats.off import read_off
from sandbox.formats.placeholders import needs_placeholder, placeholder_model
from sandbox.formats.ply.reader import read_ply
from sandbox.formats.stl.reader import read_stl
from sandbox.formats.three_mf import read_3mf
from sandbox.scene.model import Model

_READERS: dict[str, Callable[[Path], Model]] = {
    ".obj": read_obj,
    ".geo": read_geo,
    ".nff": read_nff,
    ".brs": read_brs,
    ".ply": read_ply,
    ".stl": read_stl,
    ".gltf": read_gltf,
    ".glb": read_gltf,
    ".off": read_off,
    ".3mf": read_3mf,
    ".dae": read_collada,
    ".fbx": read_fbx,
}
MODEL_SUFFIXES = tuple(_READERS)


_MEMORY = Memory[Model](lambda model: 100 * len(model.mesh.positions), 1_000_000_000)


def load_model(path: Path) -> Model:
    """The file's contents. It is read again only when it, or a companion, has changed."""
    if path.suffix.lower() not in _READERS:
        refuse_foreign(path)
        raise FileError(path, f"a 3D file's name must end in {', '.join(MODEL_SUFFIXES)}")
    if needs_placeholder(path := path.absolute()):
        return placeholder_model()
    return _MEMORY.recall(path, lambda: _read(path), lambda model: model.companions)


def sources_of(path: Path) -> dict[Path, tuple[int, int]]:
    """The files that a model was last read from, or looked for, with their stamps at that time."""
    return _MEMORY.stamps(path.absolute())


def _read(path: Path) -> Model:
    model = _READERS[path.suffix.lower()](path)
    check_limit(path, "triangles", len(model.mesh.triangles))
    if not (np.abs(model.bounds) <= FURTHEST).all():
        raise FileError(path, f"it reaches further from the origin than the limit, {FURTHEST:g}")
    if 0 < (extent := np.ptp(model.bounds, axis=0).max()) < SMALLEST:
        raise FileError(path, f"it is only {extent:.2g} across: the limit is {SMALLEST:g}")
    return model
