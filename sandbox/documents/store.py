"""Files that a scene needs but that the user has not saved: meshes that a lab has made, and
what was in a zip. They are kept among the settings for a while. Saving copies them out."""

import hashlib
import os
import shutil
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from sandbox.errors import FileError
from sandbox.folders import settings_folder, unsaved_folder
from sandbox.formats.archives import unpack
from sandbox.formats.files import byte_blocks
from sandbox.formats.saving import save_model
from sandbox.formats.writing import make_folder
from sandbox.geometry.mesh import Mesh

ALWAYS_KEPT = 10  # the latest of each kind
KEPT_FOR = 7 * 86_400  # seconds; the others may be in a window's history


def store_folder() -> Path:
    return (settings_folder() / "meshes").absolute()


def unpacked_folder() -> Path:
    return (settings_folder() / "unpacked").absolute()


def stored_mesh(mesh: Mesh, name: str) -> Path:
    """The file's name comes from the mesh, so a later one never changes an earlier scene."""
    digest = hashlib.sha256()
    attributes = mesh.normals, mesh.uvs, mesh.colours, mesh.parts
    for values in (mesh.positions, mesh.triangles, *attributes):
        digest.update(b"none" if values is None else values.tobytes())
    path = store_folder() / f"{name}-{digest.hexdigest()[:10]}.obj"
    make_folder(path.parent)
    save_model(path, mesh)
    _forget_old(store_folder(), "*.obj")
    return path


def unpacked(archive: Path) -> Path:
    """The folder with a zip's contents. It appears only when it is whole."""
    digest = hashlib.sha256()
    for block in byte_blocks(archive):
        digest.update(block)
    folder = unpacked_folder() / digest.hexdigest()[:12]
    make_folder(folder.parent)
    try:
        if not folder.is_dir():
            with TemporaryDirectory(dir=folder.parent, ignore_cleanup_errors=True) as scratch:
                (draft := Path(scratch) / "draft").mkdir()
                unpack(archive, draft)
                with suppress(OSError):  # another window may have been quicker
                    draft.rename(folder)
        os.utime(folder)
    except OSError as error:
        raise FileError(folder, error) from None
    _forget_old(folder.parent, "*")
    return folder


def _forget_old(folder: Path, pattern: str) -> None:
    """But nothing that unsaved work names."""
    with suppress(OSError):  # another window may be doing the same
        ages = sorted((time.time() - p.stat().st_mtime, p) for p in folder.glob(pattern))
        old = [path for age, path in ages[ALWAYS_KEPT:] if age > KEPT_FOR]
        unsaved = [file.read_bytes() for file in unsaved_folder().glob("*/*.toml") if old]
        for path in old:
            if not any(os.fsencode(path.name) in text for text in unsaved):
                (shutil.rmtree if path.is_dir() else Path.unlink)(path)
