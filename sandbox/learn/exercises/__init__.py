"""The exercises, by name, in the order of the handbook's chapters."""

from sandbox.learn.exercises import curves, lighting, plane, raster, rays, viewing

_ALL = [
    *plane.EXERCISES,
    *raster.EXERCISES,
    *lighting.EXERCISES,
    *viewing.EXERCISES,
    *curves.EXERCISES,
    *rays.EXERCISES,
]
EXERCISES = {each.name: each for each in sorted(_ALL, key=lambda each: each.chapter)}
