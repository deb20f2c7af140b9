"""The public names for projection matrices, and for gizmos, cameras and their numbers."""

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
from sandbox.lab.numbers import gl_call, linked_matrix

__all__ = [
    "angle_gizmo",
    "clip_triangles",
    "draw_camera",
    "draw_volume",
    "frustum",
    "gl_call",
    "linked_matrix",
    "oblique",
    "onto_plane",
    "ortho",
    "perspective",
    "point_gizmo",
    "project_points",
    "volume_corners",
]
