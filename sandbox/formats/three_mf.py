"""3MF, a zip of XML for 3D printers. trimesh drops its colours and textures."""

from array import array
from collections import defaultdict
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import unquote
from xml.etree.ElementTree import Element

import numpy as np

from sandbox.errors import InputError
from sandbox.formats.archives import unpack
from sandbox.formats.assembly import Node, Shape, assembled
from sandbox.formats.files import byte_blocks, read_as, read_bytes
from sandbox.formats.images import load_image, stored_image
from sandbox.formats.limits import check_limit
from sandbox.formats.markup import parse_xml
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.transforms import Array
from sandbox.scene.maps import Map, Maps
from sandbox.scene.materials import Material, Texture
from sandbox.scene.model import PAPER, Z_UP, Model

_UNREAD = {"beamlattice": "beam lattices", "slicestack": "slices", "displacementmesh": "reliefs"}
_WRAPS = {"mirror": "mirror", "clamp": "clamp", "none": "clamp"}
_NONE = -1  # for a property that a triangle leaves to its object


def read_3mf(path: Path) -> Model:
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder, read_as(path, "3MF"):
        unpack(path, Path(folder))
        return _Package(path, Path(folder)).model()


class _Package:
    """The unpacked files. Each of its model files numbers its own resources."""

    def __init__(self, path: Path, folder: Path) -> None:
        self.path = path
        files = filter(Path.is_file, folder.rglob("*"))
        self.files = {file.relative_to(folder).as_posix().lower(): file for file in files}
        self.rows: dict[Element, array[float]] = defaultdict(lambda: array("d"))
        self.resources: dict[Path, dict[int, Element]] = {}
        self.nodes: dict[Element, Node] = {}
        self.tables: dict[Element, Array] = {}
        self.materials: dict[str, Material] = {}
        self.warnings: list[str] = []
        self.textures: list[Path] = []

    def model(self) -> Model:
        with closing(byte_blocks(self._file("_rels/.rels"))) as blocks:
            links = parse_xml(self.path, blocks, {})
        targets = [e.attrib["Target"] for e in links if e.get("Type", "").endswith("/3dmodel")]
        file = self._file(targets[0] if targets else "3D/3dmodel.model")
        items = [self._placed(file, item, 1) for item in self._parse(file).iterfind("build/item")]
        model = assembled(Node(self.path, children=items))
        return replace(
            model, materials=self.materials, warnings=list(dict.fromkeys(self.warnings)),
            companions=self.textures, up=Z_UP,
        )  # fmt: skip

    def _file(self, name: str) -> Path:
        name = name.strip("/").lower()
        if not (file := self.files.get(name) or self.files.get(unquote(name))):
            raise InputError(f"not valid 3MF: '{name:.200}' is not in it")
        if not file.stat().st_size:
            raise InputError(f"not valid 3MF: '{name:.200}' is empty")
        return file

    def _parse(self, file: Path) -> Element:
        def vertex(parent: Element, row: dict[str, str]) -> None:
            (rows := self.rows[parent]).extend((float(row["x"]), float(row["y"]), float(row["z"])))
            check_limit(self.path, "vertices", len(rows) // 3)

        def triangle(parent: Element, row: dict[str, str]) -> None:
            first = row.get("p1", _NONE)
            properties = row.get("pid", _NONE), first, row.get("p2", first), row.get("p3", first)
            (rows := self.rows[parent]).extend(map(int, (row["v1"], row["v2"], row["v3"])))
            rows.extend(map(int, properties))
            check_limit(self.path, "triangles", len(rows) // 7)
            if "paint_color" in row or "slic3rpe:mmu_segmentation" in row:
                lost.add("colours painted in a slicer")

        def uv(parent: Element, row: dict[str, str]) -> None:
            self.rows[parent].extend((float(row["u"]), float(row["v"])))

        def colour(parent: Element, row: dict[str, str]) -> None:
            digits = bytes.fromhex((row.get("color") or row["displaycolor"]).removeprefix("#"))
            red, green, blue, *alpha = digits
            self.rows[parent].extend(n / 255 for n in (red, green, blue, *alpha, 255)[:4])

        lost: set[str] = set()
        takers = {"vertex": vertex, "triangle": triangle, "tex2coord": uv}
        with closing(byte_blocks(file)) as blocks:  # or Windows could not remove it after an error
            root = parse_xml(self.path, blocks, takers | {"color": colour, "base": colour})
        self.resources[file] = {int(e.attrib["id"]): e for e in root.iterfind("resources/*[@id]")}
        lost |= {what for tag, what in _UNREAD.items() if root.find(f".//{tag}") is not None}
        self.warnings += [f"passed over its {what}" for what in sorted(lost)]
        return root

    def _resource(self, file: Path, number: int) -> Element:
        if file not in self.resources:
            self._parse(file)
        if number not in self.resources[file]:
            raise InputError(f"it names resource {number}, which it does not have")
        return self.resources[file][number]

    def _placed(self, file: Path, reference: Element, level: int) -> Node:
        """An item of the build, or a component of an object."""
        check_limit(self.path, "levels of nesting", level)
        file = self._file(reference.attrib["path"]) if "path" in reference.attrib else file
        thing = self._resource(file, int(reference.attrib["objectid"]))
        if thing not in self.nodes:
            below = [self._placed(file, c, level + 2) for c in thing.iterfind("components/*")]
            shapes = self._shapes(file, thing)
            self.nodes[thing] = Node(self.path, thing.get("name", ""), None, below, shapes)
        matrix = np.eye(4)
        if "transform" in reference.attrib:  # which is written for row vectors
            matrix[:3] = np.array(reference.attrib["transform"].split(), float).reshape(4, 3).T
        return Node(self.path, "", matrix, [self.nodes[thing]])

    def _shapes(self, file: Path, thing: Element) -> list[Shape]:
        """A mesh for each group of properties that its triangles use."""
        vertices, triangles = thing.find("mesh/vertices"), thing.find("mesh/triangles")
        if vertices is None or triangles is None:
            return []
        rows = np.array(self.rows[triangles]).astype(np.int64).reshape(-1, 7)
        whole = Mesh(np.array(self.rows[vertices]), rows[:, :3])
        groups, places = rows[:, 3], rows[:, 4:]
        groups[(groups == _NONE) | (places[:, 0] == _NONE)] = int(thing.get("pid", _NONE))
        places[places[:, 0] == _NONE] = int(thing.get("pindex", 0))
        if (groups == _NONE).all():
            return [(whole, "")]
        shapes: list[Shape] = []
        order = np.argsort(groups, kind="stable")
        for chosen in np.split(order, np.flatnonzero(np.diff(groups[order])) + 1):
            mesh = replace(whole, triangles=whole.triangles[chosen]).unshared()
            shapes.append(self._painted(file, mesh, groups[chosen[0]], places[chosen].ravel()))
        return shapes

    def _painted(self, file: Path, mesh: Mesh, number: int, places: Array) -> Shape:
        group = self.resources[file].get(number)
        if group is None or group.tag not in ("basematerials", "colorgroup", "texture2dgroup"):
            if number != _NONE:
                self.warnings.append("passed over its mixed, layered or missing materials")
            return mesh, ""
        if group not in self.tables:
            self.tables[group] = np.nan_to_num(np.array(self.rows[group]), posinf=0, neginf=0)
        if group.tag != "texture2dgroup":
            self.materials["colours"] = PAPER
            colours, alphas = np.hsplit(self.tables[group].reshape(-1, 4)[places], [3])
            is_clear = alphas.min() < 1 and self.tables[group][3::4].any()  # some write 0 for all
            return replace(mesh, colours=colours, opacities=alphas if is_clear else None), "colours"
        texture = self._resource(file, int(group.attrib["texid"]))
        name = f"{texture.attrib['path']} {texture.attrib['id']}"
        if name not in self.materials:
            self.materials[name] = self._textured(texture)
        return replace(mesh, uvs=self.tables[group].reshape(-1, 2)[places]), name

    def _textured(self, texture: Element) -> Material:
        """A texture's alpha counts only between layers, so the surface is solid."""
        image = self._image(texture.attrib["path"])
        wrap, wrap_v = (_WRAPS.get(texture.get(f"tilestyle{axis}", ""), "repeat") for axis in "uv")
        kind = "nearest" if texture.get("filter") == "nearest" else "trilinear"
        if (wrap, wrap_v, kind) == ("repeat", "repeat", "trilinear"):
            return PAPER.but(texture=Texture(image=image))
        return PAPER.but(maps=Maps(colour=Map(image=image, wrap=wrap, wrap_v=wrap_v, filter=kind)))

    def _image(self, name: str) -> Path | None:
        try:
            load_image(image := stored_image(read_bytes(self._file(name))))
        except InputError:
            self.warnings.append(f"passed over the texture '{name}', which is missing or damaged")
            return None
        self.textures.append(image)
        return image
