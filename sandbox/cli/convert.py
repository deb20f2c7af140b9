"""Save a 3D file, or the objects of a scene, as .geo, OBJ, STL or GLB."""

import argparse
from pathlib import Path

from sandbox.cli._options import add_source_options, opening
from sandbox.documents.linked_files import missing_links
from sandbox.documents.models import STUDIO
from sandbox.documents.opening import Opened
from sandbox.errors import FileError, InputError
from sandbox.formats.models import MODEL_SUFFIXES, load_model
from sandbox.formats.reports import reported
from sandbox.formats.saving import check_mesh_output, save_model
from sandbox.formats.writing import keeping_inputs
from sandbox.params.animation import posed
from sandbox.render.core.pictures import Hint
from sandbox.render.prepared.world import model_of
from sandbox.render.rendered import Rendered
from sandbox.scene.model import Model
from sandbox.scene.scene import Scene


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source_options(parser)
    parser.add_argument("output", metavar="OUT", type=Path, help="a .geo, .obj, .stl or .glb file")


def run(options: argparse.Namespace) -> None:
    source, output = Path(options.source), options.output
    check_mesh_output(output)
    if source.suffix.lower() in MODEL_SUFFIXES and not options.set:
        model = load_model(source)
        with keeping_inputs([source, *model.companions]):
            _save(model, source, output)
    else:
        with opening(options) as opened:
            _save(_shown_by(opened), source, output)
    print(f"Saved {output}")


def _save(model: Model, source: Path, output: Path) -> None:
    if not (len(model.mesh.triangles) or model.quadrics):
        raise FileError(source, "there are no surfaces in it to convert")
    reported().extend([*model.warnings, *save_model(output, model)])


def _shown_by(opened: Opened) -> Model:
    """What the lab's main view shows, which may be a mesh that the lab has made."""
    if missing := [link for link in missing_links(opened.state) if link.kind.holds == "mesh"]:
        raise FileError(missing[0].file, "no such file")
    time = opened.state.timeline.time
    scene = posed(opened.state, time)
    picture = opened.lab.views(scene, time)[0].picture
    if isinstance(picture, Hint):
        raise InputError(picture.reason)
    picture = getattr(picture.as_drawing(), "under", None) or picture
    if isinstance(picture, Rendered):
        scene = picture.scene
    if not isinstance(scene, Scene):
        raise InputError(f"convert is for meshes and 3D labs, and {opened.lab.name} is not one")
    if scene.lighting.environment not in (None, STUDIO):
        reported().append("a mesh's file cannot hold the environment")
    return model_of(scene.objects, scene.materials)
