"""A glTF file's graph of nodes, flattened into a list of placed nodes."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from sandbox.errors import InputError
from sandbox.formats.gltf.document import Document, Table, extension
from sandbox.formats.limits import check_limit
from sandbox.geometry.transforms import Array, scaling, translation, unit


class Placed(NamedTuple):
    name: str
    node: Table
    matrix: Array  # from the node to the world


class Graph:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._nodes = document.root.get("nodes", ())
        self._parents = {
            child: number
            for number, node in enumerate(self._nodes)
            for child in node.get("children", ())
        }
        self._sizes: dict[int, int] = {}
        self._world: dict[int, Array] = {}

    def placed(self) -> list[Placed]:
        """Those of the file's scene. Without one, every tree; without those, every mesh."""
        document, root = self._document, self._document.root
        if not self._nodes:
            meshes = range(len(root.get("meshes", ())))
            return [Placed(f"mesh {n}", {"mesh": n}, np.eye(4)) for n in meshes]
        if root.get("scenes"):
            tops = document.entry("scenes", root.get("scene", 0)).get("nodes", ())
        else:
            tops = [n for n in range(len(self._nodes)) if n not in self._parents] or [0]
        check_limit(document.path, "placed nodes", sum(self._size(n, ()) for n in tops))
        return [each for number in tops for each in self._walk(number, np.eye(4), 1)]

    def world_matrix(self, number: int, level: int = 1) -> Array:
        """Of any node: some files leave their joints out of the scene."""
        check_limit(self._document.path, "levels of nesting", level)
        if number not in self._world:
            matrix = _matrix(self._document.entry("nodes", number))
            if number in self._parents:
                matrix = self.world_matrix(self._parents[number], level + 1) @ matrix
            self._world[number] = matrix
        return self._world[number]

    def _size(self, number: int, above: tuple[int, ...]) -> int:
        """How many nodes it places. Where branches share a child, each level can double that."""
        node = self._document.entry("nodes", number)
        if number in above:
            raise InputError(f"the node '{node.get('name', number)}' includes itself")
        check_limit(self._document.path, "levels of nesting", len(above) + 1)
        if number not in self._sizes:
            below = (self._size(n, (*above, number)) for n in node.get("children", ()))
            self._sizes[number] = 1 + sum(below)
        return self._sizes[number]

    def _walk(self, number: int, matrix: Array, level: int) -> Iterator[Placed]:
        check_limit(self._document.path, "levels of nesting", level)
        node = self._document.entry("nodes", number)
        if not extension(node, "KHR_node_visibility").get("visible", True):
            return
        matrix = matrix @ _matrix(node)
        yield Placed(str(node.get("name", f"node {number}")), node, matrix)
        for child in node.get("children", ()):
            yield from self._walk(child, matrix, level + 1)


def instance_count(document: Document, node: Table) -> int:
    """How many times the node's mesh is drawn."""
    counts = {document.entry("accessors", n)["count"] for n in _instancing(node).values()} or {1}
    if len(counts) > 1 or min(counts) < 1:
        raise InputError("a node's instances need one count, above zero, for all their attributes")
    return counts.pop()


def instance_matrices(document: Document, placed: Placed) -> list[Array]:
    """From each copy of the node's mesh to the world."""
    if not (accessors := _instancing(placed.node)):
        return [placed.matrix]
    names = [name for name in ("TRANSLATION", "ROTATION", "SCALE") if name in accessors]
    columns = {name.lower(): document.array(accessors[name]) for name in names}
    for name in accessors.keys() - names:
        document.omissions.note("property", name)
    return [
        placed.matrix @ _matrix({name: rows[n] for name, rows in columns.items()})
        for n in range(instance_count(document, placed.node))
    ]


def _instancing(node: Table) -> Table:
    return extension(node, "EXT_mesh_gpu_instancing").get("attributes", {})


def _matrix(node: Table) -> Array:
    if "matrix" in node:
        return np.array(node["matrix"], float).reshape(4, 4).T  # it is stored by columns
    # A unit quaternion (v, w) turns by I + 2wK + 2K², where K·p = v × p.
    x, y, z, w = unit(np.array(node.get("rotation", (0, 0, 0, 1)), float))
    k = np.array([[0, -z, y, 0], [z, 0, -x, 0], [-y, x, 0, 0], [0, 0, 0, 0]])
    turn = np.eye(4) + 2 * w * k + 2 * k @ k
    return translation(node.get("translation", (0, 0, 0))) @ turn @ scaling(node.get("scale", 1))
