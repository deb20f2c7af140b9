"""Makes the shipped meshes. Run it from the top of the checkout."""

import numpy as np

from sandbox.folders import ASSETS
from sandbox.formats.files import write_text
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.shapes import TAU, grid, sphere
from sandbox.geometry.transforms import rotation, scaling, translation


def shell(steps: int = 330, around: int = 32) -> Mesh:
    """A ribbed circle, carried along a logarithmic spiral and growing with it."""
    # The steps crowd towards the mouth, where the shell is large.
    turns = -5.5 * np.linspace(1, 0, steps + 1) ** 1.7
    theta, phi = np.meshgrid(TAU * turns, np.arange(around + 1) % around * TAU / around)
    size = np.exp(0.085 * theta)
    tube = 0.62 * (1 + 0.045 * np.cos(16 * theta) + 0.02 * np.cos(8 * phi))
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


if __name__ == "__main__":
    write_text(ASSETS / "meshes" / "shell.obj", obj_text(shell(), "A sea shell."))
    write_text(ASSETS / "meshes" / "ball.obj", obj_text(sphere(16, 8), "A coarse sphere."))
