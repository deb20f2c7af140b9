"""The files that a state names: listing them, finding them again, and moving them with it."""

import filecmp
import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import count, filterfalse
from pathlib import Path
from typing import NamedTuple

from sandbox.documents.store import store_folder, unpacked_folder
from sandbox.errors import FileError
from sandbox.folders import relative_name
from sandbox.formats.files import find_companion, stamp
from sandbox.formats.images import is_stored_image, load_image
from sandbox.formats.models import load_model
from sandbox.formats.placeholders import allow_placeholder
from sandbox.formats.reports import reported
from sandbox.formats.writing import make_folder, replacing
from sandbox.jobs import current_job
from sandbox.params.kinds import File, ParameterError
from sandbox.params.paths import leaves, put
from sandbox.params.state import S, State
from sandbox.render.prepared.world import models_in, world_of
from sandbox.scene.scene import Scene


class Link(NamedTuple):
    parameter: str  # its path, such as "objects.0.mesh"
    kind: File
    file: Path

    @property
    def is_missing(self) -> bool:
        return stamp(self.file)[1] < 0

    def family(self) -> list[Path]:
        """The file, and for a mesh the materials and the textures that it has."""
        if self.kind.holds == "mesh":
            with suppress(FileError):
                own = filterfalse(is_stored_image, load_model(self.file).companions)
                companions = (Path(os.path.normpath(path)) for path in own)
                return [self.file, *(path for path in companions if stamp(path)[1] >= 0)]
        return [self.file]


def links_of(state: State) -> Iterator[Link]:
    """What the state reads; not where it writes."""
    for parameter, (kind, file) in leaves(state):
        if isinstance(kind, File) and file and not kind.output:
            yield Link(parameter, kind, file)


def files_used(state: State) -> list[Path]:
    return list(dict.fromkeys(file for link in links_of(state) for file in link.family()))


def missing_links(state: State) -> list[Link]:
    """Meshes and pictures. A lab that names a folder or a program copes without it."""
    return [k for k in links_of(state) if k.kind.holds in ("mesh", "image") and k.is_missing]


def with_missing_found(state: S, folder: Path) -> S:
    """Looks for each missing file in `folder`, whatever computer its name was written on."""
    for link in missing_links(state):
        if found := find_companion(folder, relative_name(link.file, folder)):
            state = put(state, link.parameter, Path(os.path.normpath(found)))
            if os.path.normpath(found).casefold() != str(link.file).casefold():
                reported().append(f"{link.file} is missing, so {found} is used")
    return state


def allow_missing(state: State) -> None:
    for link in missing_links(state):
        if not link.kind.may_be_missing:  # then the lab has a placeholder of its own
            allow_placeholder(link.file)
        reported().append(f"{link.file} is missing; a placeholder is shown")


def check_files(state: State) -> list[str]:
    """Loads the files that a state names, and returns the warnings about them."""
    warnings = []
    for parameter, kind, file in links_of(state):
        if kind.may_be_missing:
            continue
        try:
            if kind.holds == "mesh" and file.suffix.lower() == ".toml":
                raise FileError(file, "a scene cannot include itself or another scene, only meshes")
            if kind.holds == "mesh":
                warnings += [f"{file.name}: {warning}" for warning in load_model(file).warnings]
            elif kind.holds == "image":
                load_image(file)
        except FileError as error:
            raise ParameterError(str(error), *parameter.split(".")) from None
    if isinstance(state, Scene) and models_in(state.objects):
        current_job().check()
        world_of(state.objects)  # a large mesh's normals, while a progress bar is still showing
    return list(dict.fromkeys(warnings))


def relocated(
    state: S,
    links: list[Link],
    folder: Path,
    layout: Callable[[Link], dict[Path, Path]],
    is_free: Callable[[Path, Path], bool] = lambda new, old: True,
) -> tuple[S, dict[Path, Path]]:
    """The state as it would be with those files in `folder`, and the source of each new file.

    `layout` gives each file of a family its new name. A family whose names are taken gets a
    numbered subfolder.
    """
    sources: dict[Path, Path] = {}
    taken: dict[str, Path] = {}  # by names in lower case, as Windows and macOS compare them
    for link in links:
        names = layout(link)
        for number in count(1):
            home = folder / str(number) if number > 1 else folder
            wanted = {home / name: file for file, name in names.items()}
            if all(
                taken.get(str(new).casefold(), old) == old and is_free(new, old)
                for new, old in wanted.items()
            ):
                break
        sources |= wanted
        taken |= {str(new).casefold(): old for new, old in wanted.items()}
        state = put(state, link.parameter, home / names[link.file])
    return state, sources


def with_stored_files_beside(state: S, path: Path) -> S:
    """For a scene or a picture saved at `path`: copies what it needs out of the store."""

    def is_free(new: Path, old: Path) -> bool:
        return not new.exists() or filecmp.cmp(new, old, shallow=False)

    here = path.absolute().parent
    for store, folder in ((store_folder(), here), (unpacked_folder(), here / f"{path.stem}-files")):
        links = [k for k in links_of(state) if k.file.is_relative_to(store) and not k.is_missing]
        files = [link for link in links if link.kind.holds != "folder"]
        if files and not here.is_dir():
            raise FileError(path, "cannot be saved: its folder does not exist")
        state, sources = relocated(state, files, folder, partial(_as_stored, store), is_free)
        for new, old in sources.items():
            make_folder(new.parent)
            with replacing(new) as draft:
                shutil.copyfile(old, draft)
        for link in (link for link in links if link not in files):
            copies = (new.parent for new, old in sources.items() if old.parent == link.file)
            state = put(state, link.parameter, next(copies, None))
    return state


def _as_stored(store: Path, link: Link) -> dict[Path, Path]:
    """What was in a zip keeps the names that it had there."""
    inside = {f: f.relative_to(store).parts for f in link.family() if f.is_relative_to(store)}
    return {file: Path(*(parts[1:] or parts)) for file, parts in inside.items()}
