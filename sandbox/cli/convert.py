"""Save a 3D file, or the objects of a scene, as .geo, OBJ or STL."""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from sandbox.cli._options import add_source_options, open_from_options
from sandbox.errors import FileError, InputError
from sandbox.formats.models import MODEL_SUFFIXES, load_model
from sandbox.formats.saving import check_mesh_output, save_model
from sandbox.lab.discovery import shipped_labs
from sandbox.render.pictures import Hint
from sandbox.render.rendered import Rendered
from sandbox.render.world import model_of
from sandbox.scene.animation import posed
from sandbox.scene.model import Model
from sandbox.scene.scene import Scene


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source_options(parser)
    parser.add_argument("output", metavar="OUT", type=Path, help="a .geo, .obj or .stl file")


def run(options: argparse.Namespace) -> None:
    source, output = Path(options.source), options.output
    check_mesh_output(output)
    if source.exists() and output.exists() and source.samefile(output):
        raise FileError(output, "this is the file to convert; give the new one another name")
    is_bare = source.suffix.lower() in MODEL_SUFFIXES and not options.set
    model = load_model(source) if is_bare else _shown_by(options)
    if not (len(model.mesh.triangles) or model.quadrics):
        raise FileError(source, "there are no surfaces in it to convert")
    for warning in [*model.warnings, *save_model(output, model)]:
        print("warning:", warning, file=sys.stderr)
    print(f"Saved {output}")


def _shown_by(options: argparse.Namespace) -> Model:
    """What the lab's main view shows, which may be a mesh that the lab has made."""
    opened = open_from_options(options, shipped_labs())
    time = opened.state.timeline.time
    scene = posed(opened.state, time)
    picture = opened.lab.views(scene, time)[0].picture
    if isinstance(picture, Hint):
        raise InputError(picture.reason)
    if isinstance(picture, Rendered):
        scene = picture.scene
    if not isinstance(scene, Scene):
        raise InputError(f"convert is for meshes and 3D labs, and {opened.lab.name} is not one")
    return replace(model_of(scene.objects, scene.materials), warnings=opened.warnings)
