"""A glTF file's graph of nodes, flattened into a list of placed meshes."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from sandbox.errors import InputError
from sandbox.formats.gltf.document import Document, Table
from sandbox.formats.limits import check_limit
from sandbox.geometry.transforms import Array, scaling, translation, unit


class Placed(NamedTuple):
    name: str
    mesh: int
    matrix: Array


def placed_meshes(document: Document) -> list[Placed]:
    """Those of the file's scene. Without one, every tree of nodes; without those, every mesh."""
    root, nodes = document.root, document.root.get("nodes", ())
    if not nodes:
        return [Placed(f"mesh {n}", n, np.eye(4)) for n in range(len(root.get("meshes", ())))]
    if root.get("scenes"):
        tops = document.entry("scenes", root.get("scene", 0)).get("nodes", ())
    else:
        children = {child for node in nodes for child in node.get("children", ())}
        tops = [number for number in range(len(nodes)) if number not in children] or [0]
    sizes: dict[int, int] = {}
    check_limit(document.path, "placed nodes", sum(_size(document, n, (), sizes) for n in tops))
    return [each for number in tops for each in _walk(document, number, np.eye(4), 1)]


def _size(document: Document, number: int, above: tuple[int, ...], known: dict[int, int]) -> int:
    """How many nodes it places. Where branches share a child, each level can double that."""
    node = document.entry("nodes", number)
    if number in above:
        raise InputError(f"the node '{node.get('name', number)}' includes itself")
    check_limit(document.path, "levels of nesting", len(above) + 1)
    if number not in known:
        below = (_size(document, n, (*above, number), known) for n in node.get("children", ()))
        known[number] = 1 + sum(below)
    return known[number]


def _walk(document: Document, number: int, matrix: Array, level: int) -> Iterator[Placed]:
    check_limit(document.path, "levels of nesting", level)
    node = document.entry("nodes", number)
    matrix = matrix @ _matrix(node)
    if "mesh" in node:
        yield Placed(str(node.get("name", f"node {number}")), node["mesh"], matrix)
    for child in node.get("children", ()):
        yield from _walk(document, child, matrix, level + 1)


def _matrix(node: Table) -> Array:
    if "matrix" in node:
        return np.array(node["matrix"], float).reshape(4, 4).T  # it is stored by columns
    # A unit quaternion (v, w) turns by I + 2wK + 2K², where K·p = v × p.
    x, y, z, w = unit(np.array(node.get("rotation", (0, 0, 0, 1)), float))
    k = np.array([[0, -z, y, 0], [z, 0, -x, 0], [-y, x, 0, 0], [0, 0, 0, 0]])
    turn = np.eye(4) + 2 * w * k + 2 * k @ k
    return translation(node.get("translation", (0, 0, 0))) @ turn @ scaling(node.get("scale", 1))
