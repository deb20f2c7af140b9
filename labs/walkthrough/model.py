"""The lab's state, and the camera of each tour."""

from typing import NamedTuple

import numpy as np

from sandbox import (
    XYZ,
    Array,
    Camera,
    Params,
    choice,
    group,
    look_at,
    number,
    rotation,
    translation,
    vector,
)
from sandbox.meshes import Showroom

from .maze import Maze

X, Y, Z = np.eye(3)
EARTH_RADIUS = 2.0
EYE_HEIGHT = 0.5  # of the walker


class Cube(Params):
    angles: XYZ = vector(
        (0, 0, 0), -3600, 3600, slider=(-180, 180), unit="°", label="Cube's turn",
        help="The cube is placed by Rx·Ry·Rz.",
    )  # fmt: skip

    def matrix(self) -> Array:
        about_x, about_y, about_z = map(rotation, self.angles, (X, Y, Z))
        return about_x @ about_y @ about_z


class Billboards(Params):
    facing: str = choice(
        "upright", ["fixed", "upright", "eye", "screen"],
        help="Fixed ones never turn. Upright ones turn about y towards the eye. Others point "
        "straight at the eye, or lie parallel to the screen.",
    )  # fmt: skip

    def frame(self, foot: Array, camera: Camera) -> Array:
        """Places a flat picture that was drawn facing +z, with its foot at the origin."""
        towards = camera.position() - foot
        if self.facing == "upright":
            towards[1] = 0
        turn = np.eye(4)
        if self.facing == "screen":
            turn[:3, :3] = camera.view_matrix()[:3, :3].T  # undoes the camera's own rotation
        elif self.facing != "fixed" and np.linalg.norm(towards) > 1e-9:
            turn = look_at((0, 0, 0), -towards, Y).T
        return translation(foot) @ turn


class Move(NamedTuple):
    """A rotation by `degrees` about `vector`, or without them a translation by it."""

    vector: Array
    degrees: float | None = None

    def matrix(self) -> Array:
        return (
            translation(self.vector)
            if self.degrees is None
            else rotation(self.degrees, self.vector)
        )

    def undone(self) -> "Move":
        return Move(-self.vector) if self.degrees is None else Move(self.vector, -self.degrees)


def frame_of(moves: list[Move]) -> Array:
    return np.linalg.multi_dot([np.eye(4), *(move.matrix() for move in moves)])


class Aeroplane(Params):
    roll: float = number(
        0, -3600, 3600, slider=(-180, 180), unit="°", symbol="φ",
        help="About its z: the left wing goes down.",
    )  # fmt: skip
    pitch: float = number(
        -15,
        -3600,
        3600,
        slider=(-90, 90),
        unit="°",
        symbol="θ",
        help="About its x: the nose goes up.",
    )
    yaw: float = number(
        0,
        -3600,
        3600,
        slider=(-180, 180),
        unit="°",
        symbol="ψ",
        help="About y: the nose goes left.",
    )
    position: XYZ = vector(
        (0, 2.4, 4.5), -1000, 1000, symbol="p",
        help="Of the aeroplane; or, with a distance, of the point that it flies towards.",
    )  # fmt: skip
    distance: float = number(
        0, 0, 1000, slider=(0, 8), symbol="d", help="From its nose to that position, dead ahead."
    )

    def moves(self) -> list[Move]:
        turns = [Move(Y, self.yaw), Move(X, self.pitch), Move(Z, self.roll)]
        return [Move(np.array(self.position)), *turns, Move(self.distance * Z)]


class Satellite(Params):
    longitude: float = number(20, -3600, 3600, slider=(-180, 180), unit="°", symbol="θ")
    latitude: float = number(25, -90, 90, unit="°", symbol="φ")
    radius: float = number(
        5,
        0,
        1000,
        slider=(2.1, 8),
        symbol="r",
        help="From the Earth's centre. Its surface is at 2.",
    )

    def moves(self) -> list[Move]:
        return [Move(Y, self.longitude), Move(X, -self.latitude), Move(self.radius * Z)]


class Walkthrough(Showroom):
    subject: str = choice("cube", ["cube", "maze", "billboards", "aeroplane", "satellite"])
    cube: Cube = group(Cube(), when=lambda state: state.subject == "cube")
    maze: Maze = group(Maze(), when=lambda state: state.subject == "maze")
    billboards: Billboards = group(Billboards(), when=lambda state: state.subject == "billboards")
    aeroplane: Aeroplane = group(Aeroplane(), when=lambda state: state.subject == "aeroplane")
    satellite: Satellite = group(Satellite(), when=lambda state: state.subject == "satellite")
    camera: Camera = group(
        Camera(eye=(3, 2, 4), fov=50), help="The maze, aeroplane and satellite use only its lens."
    )
    spectator: Camera = group(
        Camera(eye=(-3, 8, 15), target=(0.9, 0.4, 0.8), fov=34),
        help="The camera of the World view.",
    )

    def moves(self) -> list[Move]:
        """The transformations that place the camera. The list is empty if look-at places it."""
        if self.subject == "maze":
            (x, z), heading = self.maze.shown_pose()
            return [Move(np.array([x, EYE_HEIGHT, z])), Move(Y, heading)]
        if self.subject == "aeroplane":
            return self.aeroplane.moves()
        return self.satellite.moves() if self.subject == "satellite" else []

    def viewer(self) -> Camera:
        if not (moves := self.moves()):
            return self.camera
        _, up, back, eye = frame_of(moves)[:3].T
        return self.camera.but(eye=eye, target=eye - back, up=up, turn=0)
