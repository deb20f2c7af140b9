"""The buttons that carry a mesh that a lab has made to the labs that render it."""

from collections.abc import Callable
from functools import partial
from typing import Any

from sandbox.documents.models import framed
from sandbox.documents.store import stored_mesh
from sandbox.errors import InputError
from sandbox.geometry.mesh import Mesh
from sandbox.lab.view import Action, Send
from sandbox.params.paths import put
from sandbox.scene.camera import Camera
from sandbox.scene.objects import Object
from sandbox.scene.scene import Scene

_LABS = (
    ("Camera", "camera", "raster"),
    ("Z-buffer", "zbuffer", "raster"),
    ("Ray tracer", "raytracer", "ray"),
)


def send_actions(
    name: str,
    mesh_of: Callable[[Any], Mesh],
    scene_of: Callable[[Any, Object], Scene],
    when: Callable[[Any], bool] | None = None,
) -> list[Action]:
    """`scene_of(state, thing)` is the scene to send, with the mesh in it as `thing`."""

    def send(lab: str, renderer: str, state: Any) -> Send:
        mesh = mesh_of(state)
        if not mesh.face_normals().any():
            raise InputError("The surface has no area yet, so there is nothing to send.")
        scene = scene_of(state, Object(mesh=stored_mesh(mesh, name))).rendered_by(renderer)
        camera = Camera(
            eye=scene.camera.eye, target=scene.camera.target, up=scene.camera.up, fov=50
        )
        scene = framed(put(scene, "image.size", (900, 600)).but(camera=camera))
        names = ("image", "render", "camera", "lighting", "lights", "materials", "objects")
        tables = {each: getattr(scene, each) for each in names}
        if lab == "camera":
            tables["elevations.include"] = scene.camera.eye
        return Send(lab, tables)

    return [
        Action(
            f"To {title}", partial(send, lab, renderer), f"Carry on in the {title} lab.", when=when
        )
        for title, lab, renderer in _LABS
    ]
