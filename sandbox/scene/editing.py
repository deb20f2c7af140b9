"""Moving, turning and scaling one object, which is named by its path in the scene."""

import math
from collections.abc import Iterator
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from sandbox.geometry.transforms import Array, rotation, transform_points
from sandbox.params.animation import without_item
from sandbox.params.paths import get, put
from sandbox.scene.objects import Object, Transform
from sandbox.scene.scene import Scene

SceneT = TypeVar("SceneT", bound=Scene)


def walk(objects: tuple[Object, ...], holder: str = "objects") -> Iterator[tuple[str, Object]]:
    """Every object with its path, each before its children."""
    for index, thing in enumerate(objects):
        yield f"{holder}.{index}", thing
        yield from walk(thing.children, f"{holder}.{index}.children")


def parent_matrix(scene: Scene, path: str) -> Array:
    """From the space that the object's transform moves it in, to the scene's."""
    parent = path.rpartition(".children.")[0]
    return (
        parent_matrix(scene, parent) @ get(scene, parent).transform.matrix()
        if parent
        else np.eye(4)
    )


def turned(transform: Transform, degrees: float, axis: int, pivot: Array) -> Transform:
    """About one of the parent's axes. `pivot`, a point of the object, stays where it is."""
    m = (rotation(degrees, np.eye(3)[axis]) @ Transform(rotate=transform.rotate).matrix())[:3, :3]
    # m = Rz·Ry·Rx. In gimbal lock, x and z turn about the same line, so x can take it all.
    y = math.atan2(-m[2, 0], math.hypot(m[0, 0], m[1, 0]))
    if math.hypot(m[0, 0], m[1, 0]) > 1e-7:
        x, z = math.atan2(m[2, 1], m[2, 2]), math.atan2(m[1, 0], m[0, 0])
    else:
        x, z = math.atan2(-m[1, 2], m[1, 1]), 0.0
    return _keeping(pivot, transform, transform.but(rotate=np.degrees([x, y, z]).round(3) + 0))


def scaled(transform: Transform, factors: ArrayLike, pivot: Array) -> Transform:
    return _keeping(
        pivot, transform, transform.but(scale=tidy(np.multiply(transform.scale, factors)))
    )


def _keeping(pivot: Array, old: Transform, new: Transform) -> Transform:
    slip = transform_points(new.matrix(), pivot) - transform_points(old.matrix(), pivot)
    return new.but(translate=tidy(new.translate - slip))


def tidy(numbers: Array) -> list[float]:
    """Without the noise in their last digits, which would fill a scene file."""
    places = 6 - math.floor(math.log10(abs(numbers).max() or 1))
    return [round(float(each), places) + 0.0 for each in numbers]


def without_material(scene: SceneT, name: str) -> SceneT:
    """The objects that have it go back to their parent's material, or their own."""
    for path, thing in walk(scene.objects):
        if thing.material == name:
            scene = put(scene, f"{path}.material", "")
    return without_item(scene, f"materials.{name}")
