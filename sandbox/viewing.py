"""The public names for projection matrices, and for gizmos and cameras in a 3D view."""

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

__all__ = [
    "angle_gizmo",
    "clip_triangles",
    "draw_camera",
    "draw_volume",
    "frustum",
    "oblique",
    "onto_plane",
    "ortho",
    "perspective",
    "point_gizmo",
    "project_points",
    "volume_corners",
]
