"""Drawing directions: each function maps two even numbers to a unit vector of a known density."""

from sandbox.kernels.compiler import inline
from sandbox.kernels.lanes import Floats, Vec3, fma, maximum, sqrt
from sandbox.kernels.maths import dot, normalize, reflect
from sandbox.render.ray.rays import perpendiculars
from sandbox.render.ray.sampling import on_circle


@inline
def around(axis: Vec3, drop: Floats, turn: Floats) -> Vec3:
    """The direction with cos θ = 1 − drop from the axis, that share of a turn round it."""
    across, up = perpendiculars(axis)
    x, y = on_circle(turn)
    sine = sqrt(maximum(drop * (2.0 - drop), 0.0))
    return normalize(fma(fma(across, x, up * y), sine, axis * (1.0 - drop)))


@inline
def off_microfacet(normal: Vec3, to_viewer: Vec3, alpha: Floats, u: Floats, v: Floats) -> Vec3:
    """Mirrored in a GGX normal, drawn by how much of it the viewer sees (Dupuy and Benyoub).

    Stretched by 1/α the microfacets are a hemisphere, which mirrors evenly into a spherical cap.
    """
    height = dot(to_viewer, normal)
    stretched = normalize(fma(fma(normal, -height, to_viewer), alpha, normal * height))
    half = stretched + around(normal, u * (1.0 + dot(stretched, normal)), v)
    height = dot(half, normal)
    return reflect(-to_viewer, normalize(fma(fma(normal, -height, half), alpha, normal * height)))
