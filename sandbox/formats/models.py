"""Loading a 3D file of any format."""

from collections.abc import Callable
from functools import lru_cache
from pathlib import Path

from sandbox.errors import FileError
from sandbox.formats.course import read_brs
from sandbox.formats.files import stamp
from sandbox.formats.geo import read_geo
from sandbox.formats.interchange import read_gltf, read_stl
from sandbox.formats.nff import read_nff
from sandbox.formats.obj import read_obj
from sandbox.formats.ply import read_ply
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
}
MODEL_SUFFIXES = tuple(_READERS)


def load_model(path: Path) -> Model:
    """The file's contents. It is read again only when it, or a companion, has changed."""
    if path.suffix.lower() not in _READERS:
        raise FileError(path, f"a 3D file's name must end in {', '.join(MODEL_SUFFIXES)}")
    key = path.absolute(), stamp(path)
    model, stamps = _load(*key)
    now = tuple(map(stamp, model.companions))
    return model if now == stamps else _load(*key, now)[0]


@lru_cache(maxsize=16)
def _load(path: Path, *_stamps: object) -> tuple[Model, tuple[tuple[int, int], ...]]:
    model = _READERS[path.suffix.lower()](path)
    return model, tuple(map(stamp, model.companions))
