"""The handbook's geometry file: vertices, triangles, their parts, and perhaps spheres."""

import colorsys
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from sandbox.errors import FileError
from sandbox.formats.cam import camera_beside, read_cam
from sandbox.formats.words import Words, number_lines, read_words
from sandbox.formats.writing import write_text
from sandbox.geometry import quadrics
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.transforms import Array
from sandbox.scene.materials import Material
from sandbox.scene.model import CLAY, Model, Part
from sandbox.scene.objects import Object

_COLOURS = 24  # after which they repeat


def read_geo(path: Path) -> Model:
    """With the camera of the `.cam` file beside it, if there is one."""
    warnings: list[str] = []
    mesh, spheres = read_words(path, _parse, warnings)
    model = model_of_parts(mesh, spheres, warnings)
    staging: dict[str, Any] = {}
    if (camera := camera_beside(path)).exists():
        try:
            thing = Object(mesh=path, material="" if model.materials else "surface")
            staging = read_cam(camera, warnings).tables([thing])
        except FileError as error:
            warnings.append(f"the camera was passed over: {error}")
    return replace(model, staging=staging, companions=[camera])


def model_of_parts(mesh: Mesh, spheres: Array, warnings: list[str]) -> Model:
    """From numbered parts. `spheres` has a row of centre, radius and part for each."""
    numbers, parts = np.unique(np.append(mesh.part_numbers(), spheres[:, 4]), return_inverse=True)
    shapes = [
        replace(quadrics.sphere(sphere[:3], sphere[3]), part=part)
        for sphere, part in zip(spheres, parts[len(mesh.triangles) :], strict=True)
    ]
    mesh = replace(mesh, parts=parts[: len(mesh.triangles)])
    named = [Part(f"part {n}", f"colour {n % _COLOURS}") for n in numbers.astype(int).tolist()]
    materials = {f"colour {n}": _colour(n) for n in np.unique(numbers % _COLOURS).astype(int)}
    if not named:
        warnings.append("there are no triangles, so there is nothing to draw")
    if len(named) == 1:  # the scene gives it a material, which the user can change
        named, materials = [Part(named[0].name)], {}
    return Model(mesh, named, shapes, materials, {}, warnings)


def parse_triangles(words: Words) -> Mesh:
    """The vertices and the triangles, each after its count, which its name may come before."""
    words.accept("vertices")
    count = words.count_of("vertices")
    positions = words.numbers(3 * count, "the vertices")
    words.accept("triangles")
    corners = words.whole_numbers(3 * words.count_of("triangles"), "the triangles")
    if (is_outside := corners >= count).any():
        first = int(is_outside.argmax())
        cause = f"there is no vertex {corners[first]}: the file has {count}, numbered from 0"
        raise words.error(cause, words.position - len(corners) + first)
    return Mesh(positions, corners)


def _parse(words: Words) -> tuple[Mesh, Array]:
    """The mesh, and a row of centre, radius and part for each sphere."""
    mesh = parse_triangles(words)
    if words:
        mesh = replace(mesh, parts=words.whole_numbers(len(mesh.triangles), "the parts"))
    elif len(mesh.triangles):
        words.warnings.append("the file ends before the parts, so every triangle is in part 0")
    words.accept("spheres")
    spheres = []
    for _ in range(words.count("the count of spheres") if words else 0):
        *centre, radius = words.numbers(4, "a sphere's centre and radius")
        if radius <= 0:
            raise words.error(f"a sphere's radius must be above 0, not {radius:g}")
        spheres.append([*centre, radius, words.count("a sphere's part")])
    words.finish("the parts and the spheres")
    return mesh, np.reshape(spheres, (-1, 5))


def _colour(part: int) -> Material:
    """The file has no surfaces. Hues a golden angle apart tell its parts from each other."""
    tint = colorsys.hsv_to_rgb(0.08 + 0.382 * part, 0.45, 0.85)
    return CLAY.but(diffuse=tint, ambient=tint)


def write_geo(path: Path, model: Model) -> None:
    """The model's triangles, and its quadrics, each of which `is_ball`."""
    mesh, spheres = model.mesh.welded(), model.quadrics
    # Parts that came from such a file keep their numbers.
    given = [int(m[1]) for part in model.parts if (m := re.fullmatch(r"part (\d{1,9})", part.name))]
    count = max(len(model.parts), 1)
    numbers = np.array(given if len(set(given)) == count else range(count))
    sections = [
        f"{len(mesh.positions)}\n{number_lines(mesh.positions)}",
        f"{len(mesh.triangles)}\n{number_lines(mesh.triangles)}",
        number_lines(numbers[mesh.part_numbers(), None]),
        f"{len(spheres)}\n" if spheres else "",
    ]
    for sphere in spheres:
        row = np.array([[*sphere.matrix[:3, 3], np.linalg.norm(sphere.matrix[:3, 0])]])
        sections.append(f"{number_lines(row).strip()} {numbers[sphere.part]}\n")
    write_text(path, "".join(sections))


def is_ball(shape: quadrics.Quadric) -> bool:
    """A sphere that no transform has stretched."""
    squares = shape.matrix[:3, :3].T @ shape.matrix[:3, :3]
    return shape.form == quadrics.Form.SPHERE and np.allclose(squares / squares[0, 0], np.eye(3))
