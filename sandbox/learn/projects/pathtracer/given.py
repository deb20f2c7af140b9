"""The path tracer's own helpers. What follows the mark is copied into the starter."""

from sandbox.learn.programs.things import Vec
from sandbox.learn.projects.vectors import cross, unit

YOUR_OWN = """
# Your ray tracer does the geometry. Keep raytracer.py in this folder. Or paste its eye_ray,
# hit_sphere, hit_triangle, nearest_hit and refracted below this block.
try:
    from raytracer import eye_ray, nearest_hit, refracted
except ImportError:

    def eye_ray(*arguments):
        raise ImportError("your raytracer.py must be in the same folder as this file")

    nearest_hit = refracted = eye_ray
"""


# given
def tangents(normal: Vec) -> tuple[Vec, Vec]:
    """Two unit directions, at right angles to the normal and to each other."""
    tangent = unit(cross((0.0, 1.0, 0.0) if abs(normal[1]) < 0.9 else (0.0, 0.0, -1.0), normal))
    return tangent, cross(normal, tangent)
