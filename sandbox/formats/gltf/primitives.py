"""A glTF primitive as triangles, lines or points, with its morph targets applied."""

from dataclasses import replace

import numpy as np

from sandbox.errors import InputError
from sandbox.formats.gltf.document import Document, Table
from sandbox.formats.gltf.draco import decompressed
from sandbox.formats.limits import check_limit
from sandbox.geometry.marks import Marks
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.polygons import strip_triangles
from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job

POINTS, LINES, LOOP, LINE_STRIP, TRIANGLES, STRIP, FAN = range(7)  # a primitive's modes


class Primitive:
    def __init__(self, document: Document, table: Table, weights: tuple[float, ...]) -> None:
        self._document, self._table, self._weights = document, table, weights
        self._unpacked, self._faces = decompressed(document, table)
        self.count = self._count_of("POSITION")
        check_limit(document.path, "vertices", self.count)

    def __contains__(self, name: str) -> bool:
        return name in self._table["attributes"]

    def attribute(self, name: str) -> Array:
        """A row for each vertex: its own value, plus each morph target's times its weight."""
        self._check_count(name, self._count_of(name))
        rows = self._unpacked.get(name)
        if rows is None:
            rows = self._document.array(self._table["attributes"][name])
        rows = rows.astype(float)
        if name == "COLOR_0" and rows.shape[1] == 3:
            rows = np.column_stack([rows, np.ones(len(rows))])
        for weight, target in zip(self._weights, self._table.get("targets", ()), strict=False):
            if weight and name in target:
                current_job().check()
                self._check_count(name, self._document.entry("accessors", target[name])["count"])
                shifts = self._document.array(target[name])
                rows[:, : shifts.shape[1]] += float(weight) * shifts
        return rows if name == "POSITION" else np.nan_to_num(rows, posinf=0, neginf=0)

    def connected(self, vertices: Mesh) -> Mesh | Marks:
        """These vertices, joined as its mode and its indices say."""
        if self._faces is not None:
            return replace(vertices, triangles=self._faces)
        order, mode = self._order(), self._table.get("mode", TRIANGLES)
        if mode == POINTS:
            return Marks(vertices, order)
        if mode in (LINES, LOOP, LINE_STRIP):
            loop = np.column_stack([order, np.roll(order, -1)])
            lines = {LOOP: loop, LINE_STRIP: loop[:-1], LINES: loop[:-1:2]}[mode]
            return Marks(vertices, order[:0], lines)
        if mode == TRIANGLES:
            return replace(vertices, triangles=order[: len(order) // 3 * 3])
        if mode == STRIP:
            return replace(vertices, triangles=strip_triangles(order))
        if mode == FAN:
            hub = np.resize(order[:1], len(order[2:]))
            return replace(vertices, triangles=np.column_stack([hub, order[1:-1], order[2:]]))
        raise InputError(f"a primitive's mode is {mode!s:.20}, and only 0 to 6 exist")

    def _order(self) -> Array:
        if "indices" not in self._table:
            return np.arange(self.count)
        order = self._document.array(self._table["indices"]).ravel().astype(np.int64)
        if (is_bad := (order < 0) | (order >= self.count)).any():
            cause = f"there is no vertex {order[is_bad][0]}"
            raise InputError(f"{cause}: its primitive has {self.count}")
        return order

    def _count_of(self, name: str) -> int:
        if name in self._unpacked:
            return len(self._unpacked[name])
        return self._document.entry("accessors", self._table["attributes"][name])["count"]

    def _check_count(self, name: str, count: int) -> None:
        if count != self.count:
            raise InputError(f"a primitive has {self.count:,} vertices, but {count:,} of {name}")
