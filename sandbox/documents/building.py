"""Building a scene by hand: adding things at a sensible size and place, and changing them.

An object or a light is named by its path, such as "objects.0.children.2" or "lights.1".
"""

import math
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np

from sandbox.documents.models import SceneT
from sandbox.formats.images import load_image
from sandbox.formats.models import load_model
from sandbox.formats.reports import reported
from sandbox.geometry.transforms import Array, box_corners, transform_points
from sandbox.params.paths import get, put
from sandbox.render.prepared.world import own_bounds
from sandbox.scene.camera import Camera
from sandbox.scene.editing import parent_matrix, walk
from sandbox.scene.lights import Lighting
from sandbox.scene.materials import MATERIALS, Material, Texture
from sandbox.scene.model import PAPER, Y_UP
from sandbox.scene.objects import Object, Transform
from sandbox.scene.scene import Scene
from sandbox.scene.studio import added_light

ADDABLE = ("sphere", "glass ball", "box", "cylinder", "cone", "torus", "knot", "teapot", "floor")
_PAINTS = ("matte plastic", "glossy plastic", "jade", "gold", "porcelain", "copper")
_FLOOR = Material().but(diffuse=0.62, ambient=0.62, mirror=0)
_SHARE = 0.3  # of the view's height that a new thing takes


def new_scene(scene: SceneT) -> SceneT:
    """Empty, with a camera and one light."""
    blank = type(scene)()
    empty = blank.but(
        image=blank.image.but(size=(960, 720), background=(0.13, 0.16, 0.22), backdrop=None),
        render=blank.render.but(renderer=scene.render.renderer),
        camera=Camera(eye=(2.5, 3.2, 7), target=(0, 0.7, 0), fov=35),
        lighting=Lighting().but(ambient=0.25),
        lights=(), objects=(), materials={}, tracks=(),
    )  # fmt: skip
    return with_light(empty)[0]


def bounds_of(scene: Scene, path: str) -> Array:
    """The box round an object, in the scene's coordinates."""
    thing: Object = get(scene, path)
    matrix = parent_matrix(scene, path) @ thing.transform.matrix()
    corners = transform_points(matrix, box_corners(own_bounds(thing)))
    return np.array([corners.min(axis=0), corners.max(axis=0)])


def with_light(scene: SceneT) -> tuple[SceneT, str]:
    light = added_light(scene.camera, scene.image.size, scene.lights, scene.lighting)
    return scene.but(lights=(*scene.lights, light)), f"lights.{len(scene.lights)}"


def with_shape(scene: SceneT, name: str) -> tuple[SceneT, str]:
    """`name` is one of ADDABLE. Also returns the new object's path."""
    if name == "floor":
        thing, material = Object(shape="plane"), _FLOOR
    elif name == "glass ball":
        thing, material = Object(shape="sphere"), MATERIALS["glass"]
        scene = scene.but(render=scene.render.but(depth=max(scene.render.depth, 5)))
    else:
        thing, material = Object(shape=name), MATERIALS[_PAINTS[len(scene.objects) % len(_PAINTS)]]
    return _with_object(scene, thing, name, material, is_y_up=True)


def with_mesh(scene: SceneT, path: Path) -> tuple[SceneT, str]:
    model = load_model(path)
    reported().extend(f"{path.name}: {warning}" for warning in model.warnings)
    plain = PAPER if model.drawn.colours is not None else MATERIALS["white plaster"]
    material = None if model.materials else plain
    return _with_object(scene, Object(mesh=path), path.stem, material, model.up == Y_UP)


def duplicated(scene: SceneT, path: str) -> tuple[SceneT, str]:
    """The copy stands beside the original, towards the middle of the view."""
    holder, thing = path.rpartition(".")[0], get(scene, path)
    right = scene.camera.view_matrix()[0, :3]
    if isinstance(thing, Object):
        box = bounds_of(scene, path)
        inward = -1 if (box.mean(axis=0) - scene.camera.target) @ right > 0 else 1
        step = 1.1 * inward * right * (abs(right) @ np.ptp(box, axis=0))
        step = np.linalg.pinv(parent_matrix(scene, path)[:3, :3]) @ step
        moved = thing.transform.but(translate=thing.transform.translate + step)
        names = [each.caption() for _, each in walk(scene.objects)]
        copy: Any = thing.but(transform=moved, name=unused(thing.caption(), names))
    else:
        copy = thing.but(position=thing.position + 0.1 * scene.camera.distance() * right)
    others = get(scene, holder)
    return put(scene, holder, (*others, copy)), f"{holder}.{len(others)}"


def with_picture(scene: SceneT, path: str, picture: Path) -> SceneT:
    """The object gets the picture as its texture, and no other object changes."""
    load_image(picture)
    thing: Object = get(scene, path)
    if thing.mesh and load_model(thing.mesh).mesh.uvs is None:
        reported().append(f"{thing.mesh.name} has no texture coordinates, so it gets one colour")
    users = [each for _, each in walk(scene.objects) if each.material == thing.material]
    is_own = bool(thing.material) and len(users) == 1
    name = thing.material if is_own else unused(_plain_name(thing.caption()), scene.materials)
    old = scene.materials.get(thing.material, PAPER.but(srgb=scene.render.gamma != 1))
    bare = old.but(diffuse=0.9, ambient=0.9, transmit=0, texture=Texture())
    if old.srgb or old.maps.colour.is_used():
        colour = old.maps.colour.but(image=picture, pattern=None, levels=(0, 1))
        material = bare.but(maps=old.maps.but(colour=colour))
    else:
        material = bare.but(texture=Texture(image=picture))
    return put(scene.but(materials={**scene.materials, name: material}), f"{path}.material", name)


def unused(name: str, names: Any) -> str:
    stem = name.rstrip("0123456789").rstrip() or name
    return (
        name
        if name not in names
        else next(n for i in count(2) if (n := f"{stem} {i}") not in names)
    )


def _plain_name(name: str) -> str:
    """A material's name is a step of a path, so it has no dot."""
    return " ".join(name.replace(".", " ").split()) or "material"


def _with_object(
    scene: SceneT, thing: Object, name: str, material: Material | None, is_y_up: bool
) -> tuple[SceneT, str]:
    names = [each.caption() for _, each in walk(scene.objects)]
    thing = thing.but(name=unused(name, names), transform=_placement(scene, thing, is_y_up))
    if material:
        own = unused(_plain_name(thing.name), scene.materials)
        scene = scene.but(materials={**scene.materials, own: material})
        thing = thing.but(material=own)
    return scene.but(objects=(*scene.objects, thing)), f"objects.{len(scene.objects)}"


def _placement(scene: Scene, thing: Object, is_y_up: bool) -> Transform:
    """Upright, on the ground, in view, and clear of the others. A floor goes under them all."""
    camera = scene.camera
    up = 2 if abs(camera.up[2]) > abs(camera.up[1]) else 1
    turn = Transform(rotate=(90 * ((up == 2) - (not is_y_up)), 0, 0))
    corners = transform_points(turn.matrix(), box_corners(own_bounds(thing)))
    view = camera.height or 2 * camera.distance() * math.tan(math.radians(camera.fov / 2))
    boxes = [bounds_of(scene, f"objects.{index}") for index in range(len(scene.objects))]
    ground = min((box[0, up] for box in boxes), default=0.0)
    solids = [box for box in boxes if np.ptp(box, axis=0).min() > 1e-3 * view]
    is_floor = thing.shape == "plane"
    size = 4 * view if is_floor else view * _SHARE * (1 if solids else 1.4)
    scale = size / (np.ptp(corners, axis=0).max() or 1)
    low, high = scale * corners.min(axis=0), scale * corners.max(axis=0)
    for spot in _spots(camera, up, size):
        move = spot - (low + high) / 2
        move[up] = ground - low[up]
        if is_floor or not any(((low + move < b[1]) & (b[0] < high + move)).all() for b in solids):
            break
    return turn.but(translate=[float(f"{x:.6g}") for x in move], scale=float(f"{scale:.6g}"))


def _spots(camera: Camera, up: int, size: float) -> Iterator[Array]:
    """Level with the target, and ever further from it: first beside it, then in front."""
    right = camera.view_matrix()[0, :3]
    front = np.cross(right, np.eye(3)[up])
    yield np.array(camera.target)
    for ring in range(3, 16):
        for degrees in (20, 160, 60, 120, 90, -30, -150):
            angle = math.radians(degrees)
            yield camera.target + ring * size / 4 * (
                math.cos(angle) * right + math.sin(angle) * front
            )
