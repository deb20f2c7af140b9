"""The public names for projection matrices, and for gizmos, cameras and their numbers."""

from sandbox.documents.camera_files import OPENS_CAMERAS, save_camera
from sandbox.formats.cam import four_points
from sandbox.geometry.clipping import clip_triangles
from sandbox.geometry.projections import (
    frustum,
    oblique,
    onto_plane,
    ortho,
    perspective,
    volume_corners,
)
from sandbox.geometry.transforms import project_points
from sandbox.lab.gizmos import angle_gizmo, draw_camera, draw_volume, point_gizmo
from sandbox.lab.gl_calls import gl_call
from sandbox.lab.matrix_solver import linked_matrix
from sandbox.render.still import Still, scene_bounds

__all__ = [
    "OPENS_CAMERAS",
    "Still",
    "angle_gizmo",
    "clip_triangles",
    "draw_camera",
    "draw_volume",
    "four_points",
    "frustum",
    "gl_call",
    "linked_matrix",
    "oblique",
    "onto_plane",
    "ortho",
    "perspective",
    "point_gizmo",
    "project_points",
    "save_camera",
    "scene_bounds",
    "volume_corners",
]
