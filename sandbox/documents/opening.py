"""Opening a source: a lab's name, a lab's file, a scene file, or anything that a lab reads."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from sandbox.documents.arrangement import KEY, Arrangement
from sandbox.documents.course_views import views_of
from sandbox.documents.linked_files import allow_missing, check_files, with_missing_found
from sandbox.documents.models import framed
from sandbox.documents.store import unpacked
from sandbox.errors import FileError, InputError, suggestion
from sandbox.formats.cam import camera_beside
from sandbox.formats.files import blamed_on, check_is_file, find_companion
from sandbox.formats.foreign import refuse_foreign
from sandbox.formats.images import embedded_scene
from sandbox.formats.models import MODEL_SUFFIXES, load_model
from sandbox.formats.reports import gathering
from sandbox.formats.scene_file import SceneFile
from sandbox.formats.text import read_text
from sandbox.lab.discovery import Catalogue, load_lab
from sandbox.lab.lab import Lab
from sandbox.params.kinds import ParameterError
from sandbox.params.paths import put
from sandbox.params.state import State
from sandbox.scene.scene import Render, Scene

BUNDLED_SCENE, BUNDLED_LESSON = "scene.toml", "lesson.toml"  # in a zip
# These mean nothing alone. Opening one opens the file that it goes with.
_OWNERS = {".mtl": (".obj",), ".atr": (".geo", ".cam", ".brs"), ".lgt": (".geo", ".cam", ".brs")}


@dataclass(frozen=True)
class Opened:
    lab: Lab[Any]
    state: Any
    path: Path | None = None  # the scene file that Save writes back to
    warnings: list[str] = field(default_factory=list)
    is_framed: bool = False  # the camera was fitted to the picture's size, not given
    arrangement: Arrangement = field(default_factory=Arrangement)


def openable_suffixes(catalogue: Catalogue) -> list[str]:
    of_labs = [suffix for lab in catalogue.labs.values() for suffix in lab.opens]
    return list(dict.fromkeys([".toml", ".png", ".zip", *of_labs, *_OWNERS, ".py"]))


def open_source(
    source: str, catalogue: Catalogue, preset: str | None = None, renderer: str | None = None
) -> Opened:
    """A model that is to be path traced goes to that renderer's lab, which lights it to suit."""
    path = Path(source)
    if source in catalogue.labs or not (path.suffix or path.exists()):
        lab = catalogue.find(source)
        return Opened(lab, lab.preset(preset))
    is_for_paths = renderer and Render(renderer=renderer).traces_paths()
    homes = [lab for lab in catalogue.labs.values() if is_for_paths and renderer in lab.home_of]
    return open_file(path, catalogue, preset, {lab.name: lab.state() for lab in homes})


def open_file(
    path: Path,
    catalogue: Catalogue,
    preset: str | None = None,
    open_labs: Mapping[str, State] = {},
) -> Opened:
    """`open_labs` has the states that a mesh or an image may go into, the preferred lab first."""
    suffix, warnings = path.suffix.lower(), list[str]()
    check_is_file(path)
    if suffix in _OWNERS:
        return open_file(_owner_of(path), catalogue, preset, open_labs)
    if suffix == ".zip":
        return _open_zip(path, catalogue, preset, open_labs)
    if suffix == ".py":
        lab = load_lab(path)
        return Opened(lab, lab.preset(preset))
    text = read_text(path, warnings) if suffix == ".toml" else None
    if text and _has_steps(text):
        raise FileError(path, "this is a lesson, not a scene; `open` plays it")
    if text is not None or (suffix == ".png" and (text := embedded_scene(path))):
        with gathering(warnings):
            scene = SceneFile.parse(path, text)
        return _open_scene(scene, catalogue, preset, warnings)

    able = [lab for lab in catalogue.labs.values() if suffix in lab.opens]
    if not able:
        refuse_foreign(path)
        if suffix == ".png":
            raise FileError(path, "this picture does not carry a scene")
        known = openable_suffixes(catalogue)
        raise FileError(path, f"'{suffix}' files cannot be opened{suggestion(suffix, known)}")
    preferred = next(iter(open_labs), None)
    lab = max(able, key=lambda each: (each.name == preferred, suffix in each.home_of))
    before = open_labs.get(lab.name) or lab.preset(preset)
    with blamed_on(path), gathering(warnings):
        state = lab.opens[suffix](before, path.absolute())
    warnings = list(dict.fromkeys(warnings + check_files(state)))
    is_framed = isinstance(state, Scene) and suffix in MODEL_SUFFIXES and not _has_camera(path)
    return Opened(lab, state, None, warnings, is_framed)


def lesson_file(path: Path) -> Path | None:
    """The file itself if it is a lesson, or the lesson that a zip holds."""
    files = [path]
    if path.suffix.lower() == ".zip":
        check_is_file(path)
        files = [file for file in unpacked(path).rglob("*") if file.name[0] != "."]
        files.sort(key=lambda file: (len(file.parts), file.name != BUNDLED_LESSON, file))
    for file in files:
        with suppress(FileError):
            if file.suffix.lower() == ".toml" and _has_steps(read_text(file, [])):
                return file
    return None


def _has_steps(text: str) -> bool:
    """A saved scene names its lab above its tables, and a student's own lab may have steps."""
    top = re.split(r"(?m)^\s*(?:\[|steps\s*=)", text)[0]
    steps = re.search(r"(?m)^\s*(\[\[?\s*steps?\s*\]|steps\s*=\s*\[)", text)
    keys = re.findall(r"(?m)^\s*(\w+)\s*=", top)
    return bool(steps) and ("title" in keys or "lab" not in keys)


def _has_camera(model: Path) -> bool:
    """In the file itself, or in one that goes with it."""
    is_beside = bool(views_of(model)) or camera_beside(model).exists()
    return is_beside or "camera" in load_model(model).staging


def _owner_of(path: Path) -> Path:
    names = [path.stem + suffix for suffix in _OWNERS[path.suffix.lower()]]
    for name in names:
        if owner := find_companion(path.parent, name):
            return owner
    raise FileError(path, f"it opens with the file that it belongs to, and {names[0]} is not here")


def _open_scene(
    scene: SceneFile, catalogue: Catalogue, preset: str | None, warnings: list[str]
) -> Opened:
    try:
        lab = catalogue.find(scene.lab or _home_of(scene, catalogue))
    except InputError as error:
        raise scene.error(ParameterError(str(error), "lab")) from None
    try:
        arrangement = Arrangement.read(scene.tables.pop(KEY, {}))
    except ParameterError as error:
        raise scene.error(error) from None
    state = scene.state(lab.preset(preset) if preset else lab.state())
    with gathering(warnings):
        state = with_missing_found(state, scene.path.absolute().parent)
        allow_missing(state)
    try:
        warnings = list(dict.fromkeys(warnings + check_files(state)))
    except ParameterError as error:
        raise scene.error(error) from None
    is_framed = isinstance(state, Scene) and state.camera == Scene().camera
    is_framed = is_framed and "camera" not in scene.tables
    path = scene.path.absolute() if scene.path.suffix.lower() == ".toml" else None
    return Opened(
        lab, framed(state) if is_framed else state, path, warnings, is_framed, arrangement
    )


def _home_of(scene: SceneFile, catalogue: Catalogue) -> str:
    table = scene.tables.get("render")
    renderer = str(table.get("renderer")).lower() if isinstance(table, dict) else ""
    for wanted in (renderer, Scene().render.renderer):
        for lab in catalogue.labs.values():
            if wanted in lab.home_of:
                return lab.name
    raise InputError("the file must name its lab")


def _open_zip(
    path: Path, catalogue: Catalogue, preset: str | None, open_labs: Mapping[str, State]
) -> Opened:
    """Its scene, or else its model. No file in it is ever run."""
    folder = unpacked(path)
    files = [file for file in folder.rglob("*") if file.is_file() and file.name[0] != "."]
    scenes = [file for file in files if file.suffix.lower() == ".toml" and _is_scene(file)]
    found = scenes or [file for file in files if file.suffix.lower() in MODEL_SUFFIXES]
    if not found:
        for file in sorted(files, key=lambda file: -file.stat().st_size):
            refuse_foreign(file, path)
        raise FileError(path, f"it holds no scene, and no model ({', '.join(MODEL_SUFFIXES)})")
    first = min(found, key=_rank)
    try:
        opened = open_file(first, catalogue, preset, open_labs)
    except InputError as error:
        raise InputError(str(error).replace(str(folder), str(path))) from None
    warnings = [warning.replace(str(folder), path.name) for warning in opened.warnings]
    if len(found) > 1:
        warnings.append(f"{path.name} holds {len(found)} files that open; this is {first.name}")
    state = put(opened.state, "image.output", None)  # a stranger's file says nowhere to write
    return replace(opened, state=state, path=None, warnings=warnings)


def _rank(file: Path) -> tuple[int, bool, bool, int, Path]:
    """A model often comes in several formats, and less is read of FBX and COLLADA."""
    is_lesser = file.suffix.lower() in (".fbx", ".dae")
    return len(file.parts), file.name != BUNDLED_SCENE, is_lesser, -file.stat().st_size, file


def _is_scene(path: Path) -> bool:
    with suppress(FileError):
        return bool(re.search(r"^\s*format\s*=", read_text(path, []), re.MULTILINE))
    return False
