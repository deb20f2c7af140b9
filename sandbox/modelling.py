"""The public names for curves, surfaces and meshes of polygons, and for saving and sending them."""

from sandbox.documents.sending import send_actions
from sandbox.documents.store import stored_mesh
from sandbox.formats.curve import read_curves, write_curves
from sandbox.formats.faces import load_manifold
from sandbox.formats.saving import MESH_OUTPUTS, save_model
from sandbox.geometry.curves import convex_hull, de_casteljau, piece_at
from sandbox.geometry.half_edges import PolygonMesh
from sandbox.geometry.manifolds import Manifold, manifold_of
from sandbox.geometry.mesh import merge
from sandbox.geometry.splines import bspline_weights, catmull_rom_weights
from sandbox.geometry.subdivision import subdivided
from sandbox.geometry.sweeps import extruded, revolved
from sandbox.geometry.teapot import spout_and_handle
from sandbox.render.decimation.history import Simplification
from sandbox.scene.curves import MOST_POINTS, Curve

__all__ = [
    "MESH_OUTPUTS",
    "MOST_POINTS",
    "Curve",
    "Manifold",
    "PolygonMesh",
    "Simplification",
    "bspline_weights",
    "catmull_rom_weights",
    "convex_hull",
    "de_casteljau",
    "extruded",
    "load_manifold",
    "manifold_of",
    "merge",
    "piece_at",
    "read_curves",
    "revolved",
    "save_model",
    "send_actions",
    "spout_and_handle",
    "stored_mesh",
    "subdivided",
    "write_curves",
]
