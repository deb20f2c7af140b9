"""One zip with a scene and every file that it uses."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from sandbox.documents.linked_files import Link, links_of, relocated
from sandbox.documents.opening import BUNDLED_SCENE
from sandbox.errors import FileError
from sandbox.folders import ASSETS, SCENES, relative_name
from sandbox.formats.archives import write_zip
from sandbox.formats.reports import reported
from sandbox.formats.scene_file import scene_text
from sandbox.lab.discovery import file_of
from sandbox.lab.lab import Lab
from sandbox.params.paths import put
from sandbox.params.state import State


def pack(lab: Lab[Any], state: State, path: Path, more: Mapping[str, Any] = {}) -> int:
    """Returns how many files went in beside the scene. Every sandbox has the shipped ones."""
    check_bundle_name(path)
    if code := file_of(lab):
        reported().append(f"a zip runs no code, so send {code.name} too; it must be opened first")
    # The zip itself stands for the folder that it will unpack to.
    write_zip(path, files := bundled(lab, state, path.absolute(), more))
    return len(files) - 1


def check_bundle_name(path: Path) -> None:
    if path.suffix.lower() != ".zip":
        raise FileError(path, "a bundle's name must end in .zip")


def is_shipped(file: Path) -> bool:
    return any(map(file.is_relative_to, (ASSETS, SCENES)))


def bundled(
    lab: Lab[Any], state: State, root: Path, more: Mapping[str, Any] = {}
) -> dict[str, Path | str]:
    """The scene's text, and the files that it uses, by their names in the folder `root`."""
    own = [link for link in links_of(state) if not is_shipped(link.file)]
    files = [link for link in own if link.kind.holds != "folder" and not link.is_missing]
    state, sources = relocated(
        put(state, "image.output", None), files, root / "files", family_layout
    )
    for link in own:
        if link.kind.holds == "folder":  # only the files that are in use go along
            is_used = any(link.file in file.parents for file in sources.values())
            state = put(state, link.parameter, root / "files" if is_used else None)
        elif link.is_missing:
            reported().append(f"{link.file} is missing, so it is not in {root.name}")
            state = put(state, link.parameter, root / "missing" / link.file.name)
    named = {new.relative_to(root).as_posix(): old for new, old in sources.items()}
    return {BUNDLED_SCENE: scene_text(lab.name, state, root, more), **named}


def family_layout(link: Link) -> dict[Path, Path]:
    """A mesh's companions keep their places relative to it, less any leading "..", which is how
    `find_companion` looks for them."""
    names = {file: Path(relative_name(file, link.file.parent)) for file in link.family()}
    # The family is nested so deep that no ".." in it can find another family's file.
    climb = max(name.parts.count("..") for name in names.values())
    home = Path(link.file.stem, *["in"] * climb) if len(names) > 1 else Path()
    return {
        file: home.joinpath(*(part for part in name.parts if part not in ("..", name.anchor)))
        for file, name in names.items()
    }
