"""COLLADA, by way of pycollada. trimesh uses that too, but drops the up axis and sets no limits."""

import io
from dataclasses import replace
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, tostring

import numpy as np

from sandbox.errors import InputError
from sandbox.formats.assembly import Node, Shape, assembled
from sandbox.formats.collada_effects import Effects
from sandbox.formats.files import read_as
from sandbox.formats.limits import check_limit
from sandbox.formats.markup import parse_xml
from sandbox.formats.text import read_text
from sandbox.geometry.marks import Marks
from sandbox.geometry.mesh import Mesh, point_cloud
from sandbox.geometry.polygons import triangulate
from sandbox.geometry.transforms import Array, rotation
from sandbox.scene.materials import Material
from sandbox.scene.model import Y_UP, Z_UP, Model

_UNUSED = {"animation": "animations", "camera": "cameras", "light": "lights"}


def read_collada(path: Path) -> Model:
    warnings: list[str] = []
    with read_as(path, "COLLADA"):
        root = parse_xml(path, [read_text(path, warnings).lstrip()], {})
        if root.tag != "COLLADA":
            raise InputError("this is not a COLLADA file")
        up = root.findtext("asset/up_axis", "").strip().upper()
        tool = root.findtext("asset/contributor/authoring_tool", "")
        _simplify(root, warnings)
        document = _document(root, warnings)
        scene = document.scene or next(iter(document.scenes), None)
        effects = Effects(path, warnings, culls="sketchup" in tool.lower())
        reader = _Reader(path, warnings, effects)
        nodes = [reader.node(each, 1) for each in (scene.nodes if scene else ())]
        turn = rotation(90, Z_UP) if up == "X_UP" else None
        if document.errors and not any(node.totals[1] for node in nodes):
            raise InputError(f"not valid COLLADA: {document.errors[0].msg:.200}")
        model = assembled(Node(path, "", turn, nodes))
    warnings += effects.omissions.warnings()
    return replace(
        model, materials=reader.materials, warnings=list(dict.fromkeys(warnings + model.warnings)),
        companions=effects.companions, up=Z_UP if up == "Z_UP" else Y_UP,
    )  # fmt: skip


def _simplify(root: Element, warnings: list[str]) -> None:
    """Takes out what is not used, so that a fault in it does no harm, and mends the rest."""
    for kind, plural in _UNUSED.items():
        if root.find(f"library_{plural}/{kind}") is not None:
            warnings.append(f"passed over its {plural}")
    if root.find(".//polygons/ph") is not None:
        warnings.append("passed over its polygons with holes")
    unwanted = {f"library_{plural}" for plural in _UNUSED.values()}
    _remove(root, unwanted | {"asset", "instance_camera", "instance_light"})
    for image in root.iterfind("library_images/image/init_from"):  # as version 1.5 writes it
        image.text = image.findtext("ref", image.text)
    for numbers in root.iter("float_array"):  # decimal commas, from some systems' exporters
        numbers.text = (numbers.text or "").replace(",", ".")


def _remove(root: Element, tags: set[str]) -> None:
    for parent in root.iter():
        parent[:] = [child for child in parent if child.tag not in tags]


def _document(root: Element, warnings: list[str]) -> Any:
    """pycollada gets only XML that we have written, and is never asked to open a file."""
    import collada

    def parsed() -> Any:
        try:
            return collada.Collada(io.BytesIO(tostring(root)), ignore=[collada.DaeError])
        except (collada.DaeError, SyntaxError, RuntimeError, ArithmeticError, NameError) as error:
            raise InputError(f"not valid COLLADA: {error!s:.200}") from None

    root.set("xmlns", "http://www.collada.org/2005/11/COLLADASchema")
    document = parsed()
    # It drops a mesh whose material is faulty, so such a material is taken off the mesh.
    known = {f"#{material.id}" for material in document.materials}
    if faulty := [e for e in root.iter("instance_material") if e.get("target") not in known]:
        for element in faulty:
            warnings.append(f"passed over the faulty material '{element.get('target')!s:.80}'")
            element.tag = "faulty"
        document = parsed()
    warnings += [f"passed over a faulty part: {error.msg:.200}" for error in document.errors[:5]]
    return document


class _Reader:
    def __init__(self, path: Path, warnings: list[str], effects: Effects) -> None:
        self.path, self.warnings, self._effects = path, warnings, effects
        self.materials: dict[str, Material] = {}
        self._nodes: dict[int, Node] = {}
        self._shapes: dict[int, Mesh | Marks] = {}

    def node(self, source: Any, level: int) -> Node:
        check_limit(self.path, "levels of nesting", level)
        source = getattr(source, "node", source)  # an instance of a node stands for that node
        if id(source) not in self._nodes:
            self._nodes[id(source)] = self._new_node(source, level)
        return self._nodes[id(source)]

    def _new_node(self, source: Any, level: int) -> Node:
        if hasattr(source, "children"):
            below = [self.node(child, level + 1) for child in source.children]
            name = source.xmlnode.get("name") or source.id or ""
            return Node(self.path, name, np.array(source.matrix, float), below)
        owner, matrix = getattr(source, "controller", source), None
        if owner is not source:
            self.warnings.append("passed over its skins and morphs: it is shown as it was modelled")
            matrix = np.array(getattr(owner, "bind_shape_matrix", np.eye(4)), float)
        geometry = getattr(owner, "geometry", None) or getattr(owner, "source_geometry", None)
        if geometry is None:
            return Node(self.path)
        bound = {each.symbol: each.target for each in source.materials}
        shapes: list[Shape] = []
        for primitive in filter(len, geometry.primitives):
            if id(primitive) not in self._shapes:
                self._shapes[id(primitive)] = _shape(primitive)
            name = self._material_name(bound.get(primitive.material))
            shapes.append((self._shapes[id(primitive)], name))
        return Node(self.path, "", matrix, shapes=shapes)

    def _material_name(self, material: Any) -> str:
        if material is not None and material.id not in self.materials:
            self.materials[material.id] = self._effects.material(material.effect)
        return "" if material is None else material.id


def _shape(primitive: Any) -> Mesh | Marks:
    """Each corner has an index for each of the primitive's inputs, and becomes a vertex."""
    corners = primitive.index.reshape(-1, primitive.nindices)

    def values(meaning: str, width: int) -> Array | None:
        for offset, _, _, _, source in primitive.sources.get(meaning, ()):
            if corners[:, offset].min() < 0:
                raise InputError("an index is negative")
            rows = np.array(source.data[corners[:, offset], :width], float)
            return rows if meaning == "VERTEX" else np.nan_to_num(rows, posinf=0, neginf=0)
        return None

    if (positions := values("VERTEX", 3)) is None:
        raise InputError("a mesh in it has no positions")
    colours = values("COLOR", 3)
    cloud = point_cloud(positions, None if colours is None else colours.clip(0, 1))
    order = np.arange(len(corners))
    if type(primitive).__name__ == "LineSet":
        return Marks(cloud, order[:0], order.reshape(-1, 2))
    if hasattr(primitive, "vcounts"):
        sizes = np.array(primitive.vcounts, int)
        if sizes.min() < 0 or sizes.sum() != len(corners):
            raise InputError("a list of polygons does not have as many corners as it says")
        order = order[np.repeat(sizes >= 3, sizes)]
        order = order[triangulate(positions[order], sizes[sizes >= 3])[0]]
    return replace(cloud, triangles=order, normals=values("NORMAL", 3), uvs=values("TEXCOORD", 2))
