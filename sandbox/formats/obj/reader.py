"""Wavefront OBJ meshes."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from sandbox.errors import FileError
from sandbox.formats.files import find_companion
from sandbox.formats.obj.lines import FLAT, NO_GROUP, Elements, ObjLines
from sandbox.formats.obj.mtl import read_mtl
from sandbox.formats.omissions import Omissions
from sandbox.formats.text import encoding_hint
from sandbox.geometry.marks import Marks
from sandbox.geometry.mesh import Mesh, distinct_rows, point_cloud
from sandbox.geometry.normals import faceted
from sandbox.geometry.polygons import triangulate
from sandbox.geometry.transforms import Array, unit
from sandbox.jobs import current_job
from sandbox.scene.maps import Maps
from sandbox.scene.materials import Material
from sandbox.scene.model import CLAY, Model, Part


def read_obj(path: Path) -> Model:
    warnings: list[str] = []
    lines = ObjLines(path, warnings)
    table = lines.take_table("v", 3)
    vertices = point_cloud(np.ascontiguousarray(table[:, :3]), _colours(table))
    marks = _marks(vertices, lines.elements)
    if not lines.elements["f"]:
        return Model(point_cloud(np.zeros((0, 3))), [], warnings=warnings).with_marks(marks)

    corners, totals = _triangles(vertices.positions, lines.elements["f"])
    lengths = np.diff(totals[[run.first for run in lines.runs]], append=totals[-1])
    runs = [run for run, length in zip(lines.runs, lengths, strict=True) if length]
    lengths = lengths[lengths > 0]
    parts = {part: number for number, part in enumerate(dict.fromkeys(run.part for run in runs))}
    groups = np.repeat(np.array([run.group for run in runs], np.int32), lengths)
    numbers = np.repeat(np.array([parts[run.part] for run in runs], np.int32), lengths)

    mesh = replace(_mesh(vertices, corners, groups, lines), parts=numbers)
    omissions = Omissions()
    materials, companions = _materials(path, lines.libraries, list(parts), warnings, omissions)
    if mesh.uvs is None and any(materials.get(part.material, CLAY).images() for part in parts):
        omissions.note("no uvs")  # one texel must not make it vanish
        materials = {name: each.but(maps=Maps()) for name, each in materials.items()}
    warnings += omissions.warnings()
    return Model(mesh, list(parts), [], materials, {}, warnings, companions).with_marks(marks)


def _triangles(positions: Array, blocks: list[Elements]) -> tuple[Array, Array]:
    """Rows of v, vt and vn, with three columns for each triangle; and how many triangles come
    before each face. It uses up `blocks`, to spare memory."""
    room = sum(len(corners) - 2 * len(sizes) for corners, sizes in blocks)
    table = np.full((3, 3 * room), -1, np.int32)
    counts, start = [np.zeros(1, np.int32)], 0
    while blocks:
        corners, sizes = blocks.pop(0)
        if sizes.max() > 3:
            triangles, owners = triangulate(positions.take(corners[:, 0], axis=0), sizes)
            corners = corners.take(triangles.ravel(), axis=0)
            sizes = 2 + np.bincount(owners, minlength=len(sizes))
        table[: corners.shape[1], start : start + len(corners)] = corners.T
        counts.append(sizes - 2)
        start += len(corners)
        current_job().check()
    return table[:, :start], np.cumsum(np.concatenate(counts))


def _mesh(vertices: Mesh, corners: Array, groups: Array, lines: ObjLines) -> Mesh:
    """One vertex for each different corner."""
    v, vt, vn = corners
    uvs = np.nan_to_num(lines.take_table("vt", 2), copy=False)
    normals = lines.take_table("vn", 3)
    for numbers, table in ((vt, uvs), (vn, normals)):
        if not len(table):  # some programs number what they never wrote
            numbers[:] = -1
    ungiven = (groups != NO_GROUP) & ((vn[::3] < 0) | (vn[1::3] < 0) | (vn[2::3] < 0))
    if ungiven.all() and (groups == FLAT).all():  # no corner is shared, so none need be compared
        mesh = faceted(replace(vertices, triangles=v))
        return replace(mesh, uvs=_looked_up(uvs, vt))
    if ungiven.any():
        bare = Mesh(vertices.positions, v.reshape(-1, 3)[ungiven])
        indices, worked_out = _group_normals(bare, groups[ungiven])
        vn[np.repeat(ungiven, 3)] = len(normals) + indices
        normals = np.vstack([normals, worked_out])
    current_job().reach(0.9)

    given = [numbers for numbers in (vt, vn) if numbers.max(initial=-1) >= 0]
    firsts, triangles = _distinct_corners(v, given)
    return replace(
        vertices.reindexed(v[firsts], triangles),
        uvs=_looked_up(uvs, vt[firsts]),
        normals=_looked_up(normals, vn[firsts]),
    )


def _looked_up(table: Array, indices: Array) -> Array | None:
    """With zeros for −1."""
    if (indices < 0).all():
        return None
    rows = table.take(indices, axis=0)
    rows[indices < 0] = 0
    return rows


def _distinct_corners(vertices: Array, others: list[Array]) -> tuple[Array, Array]:
    """One corner of each sort, and every corner's number among those.

    Most corners at a vertex are alike, so each vertex elects one, and only those that differ from
    it have to be sorted.
    """
    elected = np.full(vertices.max(initial=0) + 1, -1, np.int32)
    elected[vertices] = np.arange(len(vertices), dtype=np.int32)
    firsts = elected[elected >= 0]
    numbers = (np.cumsum(elected >= 0, dtype=np.int32) - 1)[vertices]
    differs = np.zeros(len(vertices), bool)
    for other in others:
        differs |= other != other[firsts][numbers]
    current_job().check()
    rest = np.flatnonzero(differs)
    more, places = distinct_rows(np.stack([each[rest] for each in (vertices, *others)], axis=1))
    numbers[rest] = len(firsts) + places
    return np.concatenate([firsts, rest[more]]), numbers


def _group_normals(mesh: Mesh, groups: Array) -> tuple[Array, Array]:
    """Each corner's index among some normals, which are shared within each smoothing group."""
    faces, is_smooth = mesh.face_normals(), groups != FLAT
    shared = mesh.triangles[is_smooth].ravel()
    firsts, numbers = _distinct_corners(shared, [np.repeat(groups[is_smooth], 3)])
    sums = [np.bincount(numbers, np.repeat(axis, 3)) for axis in faces[is_smooth].T]
    indices = np.repeat(len(firsts) + np.cumsum(~is_smooth) - 1, 3)
    indices[np.repeat(is_smooth, 3)] = numbers
    return indices, unit(np.vstack([np.stack(sums, axis=1), faces[~is_smooth]]))


def _colours(table: Array) -> Array | None:
    """A `v` line with six numbers or more has a colour after its position, 0–1 or 0–255."""
    if table.shape[1] < 6:
        return None
    full = 255 if np.nanmax(table[:, 3:]) > 1.5 else 1
    return np.where(np.isnan(table[:, 5:]), 1, table[:, 3:] / full).clip(0, 1)


def _marks(vertices: Mesh, elements: dict[str, list[Elements]]) -> Marks:
    """The `p` and `l` statements. A file of nothing but vertices is a cloud of points."""
    if not any(elements.values()):
        return Marks.cloud(vertices.positions, vertices.colours)
    points = [np.zeros(0, int), *(corners[:, 0] for corners, _ in elements["p"])]
    lines = [np.zeros((0, 2), int)]
    for corners, sizes in elements["l"]:
        starts = np.delete(np.arange(len(corners)), np.cumsum(sizes) - 1)
        lines.append(corners[starts[:, None] + (0, 1), 0])
    return Marks(vertices, np.unique(np.concatenate(points)), np.concatenate(lines))


def _materials(
    path: Path, libraries: list[str], parts: list[Part], warnings: list[str], omissions: Omissions
) -> tuple[dict[str, Material], list[Path]]:
    """And the files that they come from, or would if those were there."""
    surfaces: dict[str, Material] = {}
    # A line has one name with spaces in it, or several names.
    names = [name for line in libraries for name in re.split(r"(?i)(?<=\.mtl)\s+", line)]
    found = {name: find_companion(path.parent, name) for name in names}
    files = [library or path.parent / name for name, library in found.items()]
    warnings += [
        f"the material file '{name}' was not found{encoding_hint(name, warnings)}"
        for name in found
        if not found[name]
    ]
    present = [library for library in found.values() if library]
    if names and not present and (namesake := find_companion(path.parent, f"{path.stem}.mtl")):
        warnings.append(f"{namesake.name} was used in its place")  # both have been renamed
        present, files = [namesake], [*files, namesake]
    for library in present:
        try:
            surfaces |= read_mtl(library, path, warnings, files, omissions)
        except FileError as error:
            warnings.append(f"materials were passed over: {error}")
    # Failing an exact match, case is ignored; failing that, what follows a # was a comment.
    loose = {_bare(name): surface for name, surface in surfaces.items()}
    by_lower_case = {name.lower(): surface for name, surface in surfaces.items()}
    for name in dict.fromkeys(part.material for part in parts):
        match = by_lower_case.get(name.lower()) or by_lower_case.get(_bare(name))
        if match := match or loose.get(name.lower()):
            surfaces.setdefault(name, match)
        elif name and by_lower_case:
            warnings.append(f"the material '{name}' is not defined")
    return surfaces, files


def _bare(name: str) -> str:
    return name.partition(" #")[0].strip().lower()
