"""Loading a 3D file of any format."""

from collections.abc import Callable
from functools import lru_cache
from pathlib import Path

from sandbox.errors import FileError
from sandbox.formats.files import stamp
from sandbox.formats.nff import read_nff
from sandbox.formats.obj import read_obj
from sandbox.scene.model import Model

_READERS: dict[str, Callable[[Path], Model]] = {".obj": read_obj, ".nff": read_nff}
MODEL_SUFFIXES = tuple(_READERS)


def load_model(path: Path) -> Model:
    """The file's contents. It is read again only when it has changed."""
    if path.suffix.lower() not in _READERS:
        raise FileError(path, f"a 3D file's name must end in {', '.join(MODEL_SUFFIXES)}")
    return _load(path.absolute(), stamp(path))


@lru_cache(maxsize=16)
def _load(path: Path, _stamp: tuple[int, int]) -> Model:
    return _READERS[path.suffix.lower()](path)
