"""Wavefront OBJ meshes."""

import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np

from sandbox.errors import FileError
from sandbox.formats.files import find_companion, read_text
from sandbox.formats.mtl import read_mtl
from sandbox.formats.numbers import Rows, statements, words_per_line
from sandbox.geometry.mesh import Mesh, distinct_rows
from sandbox.geometry.polygons import triangulate
from sandbox.geometry.transforms import Array, unit
from sandbox.scene.materials import Material
from sandbox.scene.model import Model, Part

_NO_GROUP, _FLAT = -1, 0  # smoothing: before any `s`, and after `s off`


def read_obj(path: Path) -> Model:
    return _Reader(path).model()


class _Reader:
    """Sorts the lines by keyword, then parses each sort in bulk."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.warnings: list[str] = []
        self.rows = {keyword: Rows(path) for keyword in ("v", "vt", "vn", "f")}
        self.libraries: list[str] = []
        # From each of these lines on, faces belong to this part and this smoothing group.
        self.changes: list[tuple[int, Part, int]] = [(0, Part("default"), _NO_GROUP)]
        self._sort(read_text(path, self.warnings))

    def _sort(self, text: str) -> None:
        passed_over: Counter[str] = Counter()
        for line, keyword, rest in statements(text):
            if (rows := self.rows.get(keyword)) is not None:
                rows.lines.append(line)
                rows.texts.append(rest)
                continue
            _, part, group = self.changes[-1]
            rest = rest.strip()
            if keyword in ("o", "g"):
                self.changes.append((line, part._replace(name=rest or "default"), group))
            elif keyword == "usemtl":
                self.changes.append((line, part._replace(material=rest), group))
            elif keyword == "s":
                group = int(rest[:9]) if rest.isdecimal() else int(rest.lower() == "on")
                self.changes.append((line, part, group))
            elif keyword == "mtllib":
                self.libraries.append(rest)
            else:
                passed_over[keyword[:20]] += 1
        if not self.rows["v"]:
            raise FileError(self.path, "there are no vertices in it; is it an OBJ file?")
        if passed_over:
            counts = ", ".join(f"{n} '{keyword}'" for keyword, n in passed_over.most_common(5))
            self.warnings.append(f"statements that were passed over: {counts}")

    def model(self) -> Model:
        vertices = self.rows["v"].table(3, 7)
        if not self.rows["f"]:
            self.warnings.append("there are no faces, so there is nothing to draw")
            return Model(Mesh(vertices[:, :3], np.zeros((0, 3), int)), [], warnings=self.warnings)

        corners, sizes = self._corners()
        triangles, faces = triangulate(vertices[corners[:, 0], :3], sizes)
        lines = np.array(self.rows["f"].lines)[faces]
        change = np.searchsorted([line for line, _, _ in self.changes], lines) - 1
        parts = list(dict.fromkeys(self.changes[index][1] for index in np.unique(change)))
        numbers = {part: number for number, part in enumerate(parts)}
        part_numbers = np.array([numbers.get(part, 0) for _, part, _ in self.changes], np.int32)
        groups = np.array([group for _, _, group in self.changes])[change]

        mesh = self._mesh(vertices, corners[triangles], groups)
        materials, companions = self._materials(parts)
        mesh = replace(mesh, parts=part_numbers[change])
        return Model(mesh, parts, [], materials, {}, self.warnings, companions)

    def _corners(self) -> tuple[Array, Array]:
        """Every corner's zero-based v, vt and vn, −1 where it has none, and each face's size."""
        faces = self.rows["f"]
        text = "\n".join(faces.texts).replace(",", " ").replace("//", "/0/") + "\n"
        text = text.replace("/ ", " ").replace("/\n", "\n")[:-1]
        sizes, word_starts = words_per_line(text)
        if (sizes < 3).any():
            raise faces.error(int(np.argmax(sizes < 3)), "a face needs at least three corners")
        slashes = np.flatnonzero(np.frombuffer(text.encode("ascii", "replace"), np.uint8) == 47)
        fields = 1 + np.diff(np.searchsorted(slashes, word_starts), append=len(slashes))
        values = faces.parse(text.replace("/", " "), int, int(fields.sum()))

        firsts, face_of = np.cumsum(fields) - fields, np.repeat(np.arange(len(sizes)), sizes)
        corners = np.full((len(fields), 3), -1)
        for column, keyword in enumerate(["v", "vt", "vn"]):
            given, rows = np.flatnonzero(fields > column), self.rows[keyword]
            if column and not rows:
                continue
            written = values[firsts[given] + column]
            index = written - 1
            if (written < 0).any():  # counted back from the last one before the face
                so_far = np.searchsorted(rows.lines, faces.lines)[face_of[given]]
                index = np.where(written < 0, so_far + written, index)
            is_bad = (index >= len(rows)) | ((index < 0) & ((written != 0) | (column == 0)))
            if is_bad.any():
                first = int(np.argmax(is_bad))
                cause = f"there is no '{keyword}' number {written[first]}: the file has {len(rows)}"
                raise faces.error(face_of[given[first]], cause)
            corners[given, column] = index
        return corners, sizes

    def _mesh(self, vertices: Array, corners: Array, groups: Array) -> Mesh:
        """One vertex for each different corner; `corners` has the shape (triangles, 3, 3)."""
        normals = np.vstack([self.rows["vn"].table(3, 3), np.zeros(3)])  # so that −1 gives zeros
        uvs = np.vstack([np.nan_to_num(self.rows["vt"].table(1, 2)), np.zeros(2)])
        ungiven = (corners[:, :, 2] < 0).any(axis=1) & (groups != _NO_GROUP)
        if ungiven.any():
            indices, worked_out = _group_normals(vertices, corners[ungiven, :, 0], groups[ungiven])
            corners[ungiven, :, 2] = len(normals) + indices
            normals = np.vstack([normals, worked_out, np.zeros(3)])

        corners = corners.reshape(-1, 3)
        keys = (corners[:, 0] * len(uvs) + corners[:, 1] % len(uvs)).astype(np.int64)
        firsts, triangles = distinct_rows(np.stack([corners[:, 2], keys], axis=1))
        v, vt, vn = corners[firsts].T
        return Mesh(
            vertices[v, :3],
            triangles,
            normals[vn] if (vn >= 0).any() else None,
            uvs[vt] if (vt >= 0).any() else None,
            _colours(vertices[v]),
        )

    def _materials(self, parts: list[Part]) -> tuple[dict[str, Material], list[Path]]:
        materials: dict[str, Material] = {}
        files: list[Path] = []
        for written in dict.fromkeys(self.libraries):
            # The line is one name with spaces in it, or several names.
            names = re.split(r"(?i)(?<=\.mtl)\s+", written)
            for name in names:
                if not (library := find_companion(self.path.parent, name)):
                    self.warnings.append(f"the material file '{name}' was not found")
                    continue
                files.append(library)
                try:
                    materials |= read_mtl(library, self.warnings)
                except FileError as error:
                    self.warnings.append(f"materials were passed over: {error}")
        by_lower_case = {name.lower(): material for name, material in materials.items()}
        for name in dict.fromkeys(part.material for part in parts):
            if name.lower() in by_lower_case:
                materials.setdefault(name, by_lower_case[name.lower()])
            elif name and files:
                self.warnings.append(f"the material '{name}' is not defined")
        return materials, files


def _group_normals(vertices: Array, triangles: Array, groups: Array) -> tuple[Array, Array]:
    """Normals shared within each smoothing group, and each corner's index among them."""
    faces = Mesh(vertices[:, :3], triangles).face_normals()
    groups = np.where(groups == _FLAT, -1 - np.arange(len(groups)), groups)
    _, indices = distinct_rows(np.stack([triangles.ravel(), np.repeat(groups, 3)], axis=1))
    sums = [np.bincount(indices, np.repeat(axis, 3)) for axis in faces.T]
    return indices.reshape(-1, 3), unit(np.stack(sums, axis=1))


def _colours(vertices: Array) -> Array | None:
    """A `v` line with six numbers or more has a colour after its position, 0–1 or 0–255."""
    has_colour = ~np.isnan(vertices[:, 5:6])
    if not has_colour.any():
        return None
    full = 255 if np.nanmax(vertices[:, 3:6]) > 1.5 else 1
    return np.where(has_colour, vertices[:, 3:6] / full, 1).clip(0, 1)
