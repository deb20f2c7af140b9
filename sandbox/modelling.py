"""The public names for curves, the surfaces that they sweep, and saving both."""

from sandbox.documents.store import stored_mesh
from sandbox.formats.curve import read_curves, write_curves
from sandbox.formats.saving import MESH_OUTPUTS, save_model
from sandbox.geometry.curves import convex_hull, de_casteljau, piece_at
from sandbox.geometry.mesh import merge
from sandbox.geometry.sweeps import extruded, revolved
from sandbox.geometry.teapot import spout_and_handle
from sandbox.scene.curves import MOST_POINTS, Curve

__all__ = [
    "MESH_OUTPUTS",
    "MOST_POINTS",
    "Curve",
    "convex_hull",
    "de_casteljau",
    "extruded",
    "merge",
    "piece_at",
    "read_curves",
    "revolved",
    "save_model",
    "spout_and_handle",
    "stored_mesh",
    "write_curves",
]
