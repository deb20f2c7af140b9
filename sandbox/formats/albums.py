"""The pictures in a folder."""

from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from sandbox.errors import FileError
from sandbox.formats.files import stamp
from sandbox.formats.images import picture_size


class Album(NamedTuple):
    pictures: tuple[Path, ...]
    skipped: tuple[Path, ...]  # the files that are not pictures


def album(folder: Path) -> Album:
    """The files in a folder, by name."""
    return _album(folder, stamp(folder))


@lru_cache(maxsize=8)
def _album(folder: Path, _stamp: tuple[int, int]) -> Album:
    try:
        files = [path for path in folder.iterdir() if path.is_file() and path.name[0] != "."]
    except OSError as error:
        raise FileError(folder, error) from None
    files.sort(key=lambda path: path.name.casefold())
    return Album(tuple(filter(picture_size, files)), tuple(p for p in files if not picture_size(p)))
