"""Transforms, projections, meshes and shapes, in NumPy alone."""
