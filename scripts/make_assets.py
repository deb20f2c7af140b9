"""Makes the shipped meshes: `python -m scripts.make_assets`."""

from dataclasses import replace

import numpy as np

from labs.camera.presets import VILLAGE
from labs.lathe.model import mesh_of
from labs.lathe.presets import PRESETS as LATHE_PRESETS
from sandbox.folders import ASSETS
from sandbox.formats.saving import save_model
from sandbox.formats.writing import write_text
from sandbox.geometry.mesh import Mesh, merge
from sandbox.geometry.shapes import TAU, box, grid, sphere
from sandbox.geometry.sweeps import revolved
from sandbox.geometry.transforms import rotation, scaling, translation
from sandbox.params.declaring import XYZ
from sandbox.scene.model import Model, Part
from sandbox.viewing import save_camera


def shell(steps: int = 330, around: int = 48) -> Mesh:
    """A ribbed circle, carried along a logarithmic spiral and growing with it."""
    # The steps crowd towards the mouth, where the shell is large.
    turns = -5.5 * np.linspace(1, 0, steps + 1) ** 1.7
    theta, phi = np.meshgrid(TAU * turns, np.arange(around + 1) % around * TAU / around)
    size = np.exp(0.085 * theta)
    tube = 0.62 * (1 + 0.045 * np.cos(16 * theta))
    radius, y = size * (0.62 - tube * np.cos(phi)), size * (-1.75 - 1.2 * tube * np.sin(phi))
    mesh = grid(np.stack([radius * np.sin(theta), y, radius * np.cos(theta)], axis=-1))
    mesh = mesh.transformed(rotation(-62, (0, 0, 1)) @ rotation(-75, (0, 1, 0)))
    low, high = mesh.bounds()
    foot = [(low[0] + high[0]) / 2, low[1], (low[2] + high[2]) / 2]
    return mesh.transformed(scaling(2.6 / (high - low).max()) @ translation(np.negative(foot)))


def obj_text(mesh: Mesh, about: str) -> str:
    vertices = [f"v {x:.4f} {y:.4f} {z:.4f}" for x, y, z in mesh.positions]
    faces = [f"f {a} {b} {c}" for a, b, c in mesh.triangles + 1]
    return "\n".join([f"# {about} Made by scripts/make_assets.py.", *vertices, *faces, ""])


def roof() -> Mesh:
    """A prism on a square of side 1, with its ridge along x at height 1."""
    corners = [(x, y, z) for x in (-0.5, 0.5) for y, z in ((0, 0.5), (0, -0.5), (1, 0))]
    faces = [(0, 2, 1), (3, 4, 5), (0, 3, 5), (0, 5, 2), (1, 2, 5), (1, 5, 4), (0, 1, 4), (0, 4, 3)]
    return Mesh(np.array(corners), np.array(faces))


def village() -> Model:
    """Few triangles, so that its wireframe can be read. A part's number decides its colour."""
    wall, lawn, window, tile, leaf, wood = 8, 3, 4, 5, 6, 0
    block = box().transformed(translation((0, 0.5, 0)))
    spire, trunk = revolved([(0, 0), (1, 0), (0, 1)], 6), revolved([(1, 0), (1, 1)], 4)
    pyramid = revolved([(0, 0), (0.71, 0), (0, 1)], 4).transformed(rotation(45, (0, 1, 0)))
    pieces: list[tuple[Mesh, int, XYZ, XYZ]] = [(block, lawn, (0, -0.2, 0), (9, 0.2, 8))]
    for x, z, width, height, depth in [
        (-0.6, -2, 3, 1.6, 2),
        (2.6, 0.1, 1.8, 1.1, 1.5),
        (-1.6, 1.8, 1.9, 1, 1.4),
    ]:
        pieces += [
            (block, wall, (x, 0, z), (width, height, depth)),
            (roof(), tile, (x, height, z), (width + 0.25, 0.5 * depth, depth + 0.3)),
            (block, wood, (x - 0.2 * width, 0, z + depth / 2), (0.4, 0.7 * height, 0.08)),
            (block, window, (x + 0.2 * width, 0.4 * height, z + depth / 2), (0.45, 0.35, 0.08)),
        ]
    pieces += [
        (block, wall, (-2.7, 0, -2), (1.2, 3.1, 1.2)),
        (pyramid, tile, (-2.7, 3.1, -2), (1.5, 1.5, 1.5)),
    ]
    for x, z, height in [(2.4, -2.6, 2.3), (3.6, -2, 1.6), (-3.6, 0.6, 1.9), (0.7, 3.1, 1.1)]:
        pieces += [
            (trunk, wood, (x, 0, z), (0.12, 0.4, 0.12)),
            (spire, leaf, (x, 0.4, z), (0.33 * height, height, 0.33 * height)),
        ]
    meshes = [
        replace(
            mesh.transformed(translation(at) @ scaling(size)),
            parts=np.full(len(mesh.triangles), part),
        )
        for mesh, part, at, size in pieces
    ]
    return Model(rounded(merge(meshes)), [Part(f"part {number}") for number in range(9)])


def turned(preset: str, along: int, around: int) -> Mesh:
    """One of the lathe's presets, coarsely."""
    state = LATHE_PRESETS[preset]
    return rounded(mesh_of(state.but(sweep=state.sweep.but(angle=360, along=along, around=around))))


def rounded(mesh: Mesh) -> Mesh:
    return replace(mesh, positions=mesh.positions.round(4))


if __name__ == "__main__":
    folder = ASSETS / "meshes"
    write_text(folder / "shell.obj", obj_text(shell(), "A sea shell."))
    write_text(folder / "ball.obj", obj_text(sphere(16, 8), "A coarse sphere."))
    save_model(folder / "cube.geo", box().transformed(translation((0.5, 0.5, 0.5))))
    save_model(folder / "village.geo", village())
    save_camera(VILLAGE, folder / "village.cam")
    save_model(folder / "vase.geo", turned("vase", 24, 20))
    save_model(folder / "glass.geo", turned("glass", 42, 16))
    save_model(folder / "pawn.geo", turned("chess-pawn", 45, 16))
    save_model(folder / "teapot.geo", turned("teapot", 36, 24))
