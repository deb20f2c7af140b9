"""The Neutral File Format of the Standard Procedural Databases."""

import math
from array import array
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from sandbox.errors import FileError, InputError
from sandbox.formats.limits import check_limit
from sandbox.formats.numbers import parse_numbers, statements
from sandbox.formats.text import read_text
from sandbox.geometry import quadrics
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.polygons import triangulate
from sandbox.geometry.quadrics import Quadric
from sandbox.jobs import current_job
from sandbox.params.state import Image
from sandbox.scene.camera import Camera
from sandbox.scene.lights import Light, Lighting
from sandbox.scene.materials import SHINIEST, Material
from sandbox.scene.model import Model, Part
from sandbox.scene.scene import MOST_LIGHTS

_SETTINGS = {"from": 3, "at": 3, "up": 3, "angle": 1, "hither": 1, "resolution": 2, "b": 3}


def read_nff(path: Path) -> Model:
    return _Reader(path).model()


class _Reader:
    def __init__(self, path: Path) -> None:
        self.path, self.line = path, 0
        self.warnings: list[str] = []
        self.statements = statements(read_text(path, self.warnings))
        self.settings: dict[str, list[float]] = {}
        self.lights: list[list[float]] = []
        self.surfaces: dict[Material, int] = {}
        self.surface = Material()
        self.shapes: list[Quadric] = []
        self.corners = array("d")  # six numbers each: a position, then a normal
        self.polygons: list[tuple[int, int]] = []  # size and part

    def model(self) -> Model:
        try:
            for self.line, keyword, rest in self.statements:  # noqa: B020
                current_job().check()
                self._read(keyword, rest)
            self.line = 0
            staging = self._staging()
        except FileError:
            raise
        except InputError as error:
            raise FileError(self.path, str(error), self.line) from None
        if not (self.polygons or self.shapes or self.settings):
            raise FileError(self.path, "there is nothing in it; is it an NFF file?")
        materials = {f"surface {number}": surface for surface, number in self.surfaces.items()}
        names = [Part(name, name) for name in materials]
        return Model(self._mesh(), names, self.shapes, materials, staging, self.warnings)

    def _mesh(self) -> Mesh:
        """A polygon that was given no normals gets that of its plane."""
        corners = np.array(self.corners).reshape(-1, 6)
        sizes, parts = np.array(self.polygons, int).reshape(-1, 2).T
        triangles, owners = triangulate(corners[:, :3], sizes)
        faces = Mesh(corners[:, :3], triangles).face_normals()
        is_plain = ~corners[triangles[:, 0], 3:].any(axis=1)
        flat = np.zeros((len(sizes), 3))
        np.add.at(flat, owners[is_plain], faces[is_plain])
        normals = corners[:, 3:] + np.repeat(flat, sizes, axis=0)
        return Mesh(corners[:, :3], triangles, normals, parts=parts[owners])

    def _read(self, keyword: str, rest: str) -> None:
        match keyword:
            case "v":
                pass
            case _ if keyword in _SETTINGS:
                self.settings[keyword] = self._numbers(rest, _SETTINGS[keyword])
            case "l":
                self.lights.append(parse_numbers(self.path, self.line, rest, 3))
            case "f":
                self.surface = _material(self._numbers(rest, 8))
            case "s":
                *centre, radius = self._numbers(rest, 4)
                if radius:
                    self._add(quadrics.sphere(centre, abs(radius)))
            case "c":
                *base, base_radius, x, y, z, apex_radius = self._numbers(rest, 8)
                if (base_radius or apex_radius) and base != [x, y, z]:
                    self._add(quadrics.cone(base, abs(base_radius), (x, y, z), abs(apex_radius)))
            case "p" | "pp":
                (size,) = self._numbers(rest, 1)
                if size < 3 or not size.is_integer():
                    raise InputError(f"a polygon cannot have {size:g} corners")
                for _ in range(int(size)):
                    if keyword == "pp":  # a patch, whose corners have normals
                        self.corners.extend(self._numbers("", 6))
                    else:
                        self.corners.extend([*self._numbers("", 3), 0, 0, 0])
                self.polygons.append((int(size), self._part()))
                check_limit(self.path, "triangles", len(self.corners) // 6 - 2 * len(self.polygons))
            case _ if keyword.isalpha() and len(self.warnings) < 10:  # some other program's own
                self.warnings.append(f"passed over '{keyword[:20]}' on line {self.line}")
            case _:
                raise InputError(f"'{keyword[:20]}' is not an NFF statement")

    def _numbers(self, text: str, count: int) -> list[float]:
        """`count` numbers from `text` and, if it has too few, from the lines that follow."""
        numbers = parse_numbers(self.path, self.line, text, 0)
        while len(numbers) < count:
            if not (statement := next(self.statements, None)):
                raise InputError("the file ends in the middle of a statement")
            self.line, first, rest = statement
            numbers += parse_numbers(self.path, self.line, f"{first} {rest}", 0)
        if len(numbers) > count:
            raise InputError(f"expected {count} numbers, found {len(numbers)}")
        return numbers

    def _part(self) -> int:
        return self.surfaces.setdefault(self.surface, len(self.surfaces))

    def _add(self, shape: Quadric) -> None:
        self.shapes.append(replace(shape, part=self._part()))

    def _staging(self) -> dict[str, Any]:
        given = self.settings
        size = given.get("resolution", [512, 512])
        staging: dict[str, Any] = {"image": Image().but(size=size, background=given.get("b", 0))}
        if "from" in given and "at" in given:
            # The file's angle is between the centres of the outer rows; ours is edge to edge.
            half = math.tan(math.radians(given.get("angle", [45])[0]) / 2)
            fov = 2 * math.degrees(math.atan(half * size[1] / max(size[1] - 1, 1)))
            up = given.get("up", (0, 1, 0))
            staging["camera"] = Camera().but(eye=given["from"], target=given["at"], up=up, fov=fov)
        if len(self.lights) > MOST_LIGHTS:
            raise InputError(f"{len(self.lights)} lights are too many: the limit is {MOST_LIGHTS}")
        if self.lights:
            # The format gives no brightness. This one keeps the sum of n lights from burning out.
            share = 1 / math.sqrt(len(self.lights))
            staging["lighting"] = Lighting().but(ambient=0.15)
            staging["lights"] = [
                Light().but(position=light[:3], intensity=light[3:] or 0.85 * share)
                for light in self.lights
            ]
        return staging


def _material(numbers: list[float]) -> Material:
    *colour, diffuse, specular, shininess, transmit, ior = numbers
    tint = np.multiply(colour, diffuse)
    return Material().but(
        diffuse=tint,
        ambient=tint,
        specular=specular,
        shininess=min(shininess, SHINIEST),
        transmit=transmit,
        ior=ior or 1,
    )
