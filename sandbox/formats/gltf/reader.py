"""glTF 2 and GLB. trimesh drops their fans and sparse accessors, and trusts their counts."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from sandbox.errors import FileError, InputError
from sandbox.formats.gltf.document import Document
from sandbox.formats.gltf.extensions import check_extensions
from sandbox.formats.gltf.materials import Surface
from sandbox.formats.gltf.nodes import Graph, Placed, instance_count
from sandbox.formats.gltf.pictures import Pictures
from sandbox.formats.gltf.primitives import TRIANGLES
from sandbox.formats.gltf.shapes import Shapes, drawn_primitives
from sandbox.formats.gltf.staging import staging_of
from sandbox.formats.limits import check_limit
from sandbox.geometry.marks import Marks
from sandbox.geometry.mesh import Mesh, merge
from sandbox.scene.model import PAPER, Model, Part

_MARKS = "points and lines"


def read_gltf(path: Path) -> Model:
    try:
        with np.errstate(all="ignore"):  # a mesh refuses what is not finite
            return _model(Document(path))
    except FileError:
        raise
    except InputError as error:
        raise FileError(path, str(error)) from None
    except KeyError as error:
        raise FileError(path, f"not valid glTF: {error!s:.40} is missing or unknown") from None
    except (TypeError, ValueError, AttributeError, IndexError, OverflowError) as error:
        raise FileError(path, f"not valid glTF: a value is of the wrong kind ({error})") from None


def _model(document: Document) -> Model:
    check_extensions(document)
    graph = Graph(document)
    placed = graph.placed()
    model = _bare_model(document, graph, [each for each in placed if "mesh" in each.node])
    staging = staging_of(document, placed, model.bounds)
    if document.root.get("animations"):
        document.omissions.note("animation")
    if len(document.root.get("scenes", ())) > 1:
        document.omissions.note("scenes")
    warnings = [*dict.fromkeys(model.warnings), *document.omissions.warnings()]
    return replace(model, staging=staging, warnings=warnings, is_up_certain=True)


def _bare_model(document: Document, graph: Graph, placed: list[Placed]) -> Model:
    _check_size(document, placed)
    shapes = Shapes(document, graph)
    meshes: list[Mesh] = []
    marks: list[Marks] = []
    parts: list[Part] = []
    surfaces: dict[str, Surface] = {}
    for each in placed:
        for shape, surface in shapes.of(each):
            if isinstance(shape, Marks):
                marks.append(shape)
                continue
            meshes.append(replace(shape, parts=np.full(len(shape.triangles), len(parts))))
            parts.append(Part(each.name, surface.name))
            surfaces[surface.name] = surface
    if not (meshes or marks):
        raise InputError("there are no meshes in its scene")
    pictures = Pictures(document)
    pictures.preload(number for surface in surfaces.values() for number in surface.textures())
    materials = {name: surface.material(pictures) for name, surface in surfaces.items()}
    if marks:
        materials[_MARKS] = PAPER.but(srgb=True)
    model = Model(merge(meshes), parts, [], materials, {}, document.warnings, document.companions)
    return model.with_marks(Marks.joined(marks), _MARKS)


def _check_size(document: Document, placed: list[Placed]) -> None:
    """From the counts alone: a mesh may be placed many times, so a small file can be huge."""
    shapes = triangles = vertices = 0
    for _, node, _ in placed:
        copies = instance_count(document, node)
        primitives = drawn_primitives(document, node["mesh"])
        shapes += copies * max(len(primitives), 1)
        check_limit(document.path, "placed nodes", shapes)
        for primitive in primitives:
            positions = primitive["attributes"]["POSITION"]
            corners = document.entry("accessors", primitive.get("indices", positions))["count"]
            is_separate = primitive.get("mode", TRIANGLES) == TRIANGLES
            triangles += copies * (abs(corners) // (3 if is_separate else 1))
            vertices += copies * abs(document.entry("accessors", positions)["count"])
    check_limit(document.path, "triangles", triangles)
    check_limit(document.path, "vertices", vertices)
